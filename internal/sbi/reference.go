package sbi

import (
	"fmt"
	"strings"
)

// Ref is TS 29.571's RefToBinaryData.
type Ref struct {
	ContentID string `json:"contentId"`
}

// Want asks Resolve for the part that an attribute refers to.
type Want struct {
	Ref     *Ref   // nil when the attribute is absent
	Pointer string // of the attribute
	Type    string
	Kind    string // for the journal: the N1 message class or NGAP IE type
	Into    *[]byte
}

// Resolve finds the part for each reference: by Content-Id, or else as the one
// part of the right media type that no other reference names.
func (m *Message) Resolve(wants ...Want) *Problem {
	var used uint64 // a bit per part; MaxParts fit
	take := func(w Want, i int) {
		used |= 1 << i
		m.Parts[i].Kind, *w.Into = w.Kind, m.Parts[i].Data
		if *w.Into == nil {
			*w.Into = []byte{}
		}
	}
	var unnamed []Want
	for _, w := range wants {
		if w.Ref == nil {
			continue
		}
		named := func(i int) bool { return m.Parts[i].ID != "" && bareID(m.Parts[i].ID) == bareID(w.Ref.ContentID) }
		i, n := m.findPart(named)
		if n > 1 {
			if i, n = m.findPart(func(i int) bool { return named(i) && m.Parts[i].Type == w.Type }); n != 1 {
				return Incorrect(w.Pointer+"/contentId", "several parts have the Content-Id "+Quote(w.Ref.ContentID))
			}
		}
		if n == 0 {
			unnamed = append(unnamed, w)
			continue
		}
		if take(w, i); m.Parts[i].Type != w.Type {
			m.Note(violation("multipart-part-type", multipartClause,
				fmt.Sprintf("the part %s has the type %s, not %s", Quote(w.Ref.ContentID), Quote(m.Parts[i].Type), w.Type)))
		}
	}

	var missing *Problem
	for _, w := range unnamed {
		reason := "no part has the Content-Id " + Quote(w.Ref.ContentID)
		if i, n := m.findPart(func(i int) bool { return used&(1<<i) == 0 && m.Parts[i].Type == w.Type }); n == 1 {
			take(w, i)
			m.Note(violation("multipart-content-id", multipartClause, reason+"; the only "+w.Type+" part stands in"))
		} else if p := Missing(w.Pointer+"/contentId", reason); missing == nil {
			missing = p
		} else {
			missing.Detail += "; " + p.Detail
			missing.InvalidParams = append(missing.InvalidParams, p.InvalidParams...)
		}
	}
	if missing != nil {
		return missing
	}
	if i, n := m.findPart(func(i int) bool { return used&(1<<i) == 0 }); n > 0 {
		m.Note(warning("multipart-unused-part", multipartClause, "nothing refers to the part "+Quote(m.Parts[i].ID)))
	}
	return nil
}

// findPart returns the first part that matches, and how many do.
func (m *Message) findPart(match func(int) bool) (first, count int) {
	for i := range m.Parts {
		if match(i) {
			if count++; count == 1 {
				first = i
			}
		}
	}
	return first, count
}

// bareID drops the angle brackets of RFC 2045, which 3GPP's examples omit.
func bareID(id string) string {
	return strings.TrimSuffix(strings.TrimPrefix(id, "<"), ">")
}
