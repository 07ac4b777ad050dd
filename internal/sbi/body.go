package sbi

import (
	"bytes"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/sbimock/sbimock/internal/journal"
)

// The media types of the service-based interface.
const (
	TypeJSON      = "application/json"
	TypeProblem   = "application/problem+json"
	TypeMultipart = "multipart/related"
	TypeNAS       = "application/vnd.3gpp.5gnas"
	TypeNGAP      = "application/vnd.3gpp.ngap"
)

// Part is a binary part of a multipart body.
type Part = journal.Part

// Message is a request or an answer: its bytes and what was read from them.
type Message struct {
	journal.Message
	sound bool // CheckJSON has passed the JSON
	tree  any
	// Secret is a token in a JSON body, which the journal must not keep.
	Secret string
	// Findings are the ways in which the message is off-spec but readable.
	Findings []journal.Finding
}

// MediaType is the message's bare media type.
func (m *Message) MediaType() string { return bareType(m.Header.Get("Content-Type")) }

// Note records a finding.
func (m *Message) Note(f journal.Finding) { m.Findings = append(m.Findings, f) }

// Read splits Body by its media type and checks the JSON in it. A body of any
// other type is left for the contract to judge.
func (m *Message) Read() *Problem {
	switch mediaType := m.MediaType(); {
	case mediaType == TypeMultipart:
		if p := m.readMultipart(); p != nil {
			return p
		}
	case len(m.Body) > 0 && (mediaType == TypeJSON || strings.HasSuffix(mediaType, "+json")):
		m.JSON = m.Body
	default:
		return nil
	}
	return m.CheckJSON()
}

func (m *Message) readMultipart() *Problem {
	contentType := m.Header.Get("Content-Type")
	boundary, _ := typeParameter(contentType, "boundary")
	if boundary == "" {
		return Malformed("the Content-Type multipart/related has no boundary parameter")
	}
	parts, bareLF, p := splitParts(m.Body, boundary)
	if p != nil {
		return p
	}
	root, p := jsonPart(parts)
	if p != nil {
		return p
	}
	// A warning only: the specification's own example leaves it out.
	if _, ok := typeParameter(contentType, "type"); !ok {
		m.Note(warning("multipart-type-missing", multipartClause, `the Content-Type lacks type="application/json"`))
	}
	if bareLF {
		m.Note(violation("multipart-bare-lf", "RFC 2046 §5.1.1", "lines of the multipart body end in LF without CR"))
	}
	if root != 0 {
		m.Note(violation("multipart-json-not-first", multipartClause, fmt.Sprintf("the JSON is part %d, not the first", root+1)))
	}
	if parts[root].Type == "" {
		m.Note(violation("multipart-json-untyped", multipartClause, "the JSON part has no Content-Type"))
	}
	m.JSON = parts[root].Data
	m.Parts = slices.Delete(parts, root, root+1)
	return nil
}

// jsonPart finds the one part that is typed as JSON or, failing that, the one
// that has no type and starts like a JSON object.
func jsonPart(parts []Part) (int, *Problem) {
	typed := func(p Part) bool { return p.Type == TypeJSON || p.Type == TypeProblem }
	untyped := func(p Part) bool { return p.Type == "" && bytes.HasPrefix(bytes.TrimSpace(p.Data), []byte("{")) }
	for _, isJSON := range [...]func(Part) bool{typed, untyped} {
		first := slices.IndexFunc(parts, isJSON)
		if first < 0 {
			continue
		}
		if other := slices.IndexFunc(parts[first+1:], isJSON); other >= 0 {
			return 0, Malformed("parts %d and %d are both JSON; exactly one may be", first+1, first+other+2)
		}
		return first, nil
	}
	return 0, Malformed("the body has no application/json part")
}

// Framing is how a multipart body is written, where peers differ.
type Framing struct {
	// OmitType leaves the type parameter out of the Content-Type.
	OmitType bool
	// RootID is the Content-Id of the JSON part, if it is to have one.
	RootID string
}

// SetBody makes value the message's JSON, in a multipart body if there are parts.
func (m *Message) SetBody(mediaType string, value any, framing Framing, parts ...Part) {
	if m.Header == nil {
		m.Header = make(http.Header, 2)
	}
	m.JSON, m.Parts = Marshal(value), parts
	m.Body = m.JSON
	if len(parts) > 0 {
		var boundary string
		m.Body, boundary = joinParts(append([]Part{{ID: framing.RootID, Type: TypeJSON, Data: m.JSON}}, parts...))
		mediaType = TypeMultipart + "; boundary=" + boundary
		if !framing.OmitType {
			mediaType += `; type="application/json"`
		}
	}
	m.Header["Content-Type"] = []string{mediaType}
}
