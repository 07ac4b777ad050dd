package runner

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// difference is a field in which an entry is not what a match asks for. An
// empty value stands for an absent one.
type difference struct{ field, want, got string }

func (d difference) String() string {
	return fmt.Sprintf("%s: want %s, got %s",
		journal.Printable(d.field), journal.Printable(cmp.Or(d.want, "none")), journal.Printable(cmp.Or(d.got, "none")))
}

// differences is empty if the entry matches. The operation comes first.
func differences(m scenarios.Match, e *journal.Entry) (list []difference) {
	check := func(field, want, got string, holds func(got, want string) bool) {
		if want != "" && !holds(got, want) {
			list = append(list, difference{field, want, got})
		}
	}
	among := func(field, want string, got []string) {
		if !slices.Contains(got, want) {
			list = append(list, difference{field, want, strings.Join(got, ", ")})
		}
	}
	same := func(got, want string) bool { return got == want }

	check("operation", m.Operation, e.Operation, strings.EqualFold)
	check("ue", m.UE, e.UE, same)
	check("session", number(m.Session), number(e.Session), same)
	check("from", m.From, string(e.From), same)
	check("to", m.To, string(e.To), same)
	check("status", number(m.Status), number(e.Status), same)
	check("cause", m.Cause, e.Cause, strings.EqualFold)
	check("nasCause", number(m.NASCause), number(e.NASCause), same)
	check("reason", m.Reason, e.Reason, strings.Contains)
	if m.Hex != "" {
		check("hex", m.Hex, e.Hex(), strings.EqualFold)
	}
	if m.Carries != "" {
		among("carries", m.Carries, e.Carries())
	}
	if m.Finding != "" {
		var ids []string
		for _, f := range e.AllFindings() {
			ids = append(ids, f.ID)
		}
		among("finding", m.Finding, ids)
	}
	if len(m.JSON) > 0 {
		list = append(list, jsonDifferences(m.JSON, e)...)
	}
	return list
}

func number(n int) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n)
}

// jsonDifferences looks each pointer up in the request or, if it is not there,
// in the response. Null stands for absent.
func jsonDifferences(wanted map[string]json.RawMessage, e *journal.Entry) (list []difference) {
	var bodies []any
	for _, message := range []*journal.Message{e.Request, e.Response} {
		if message != nil {
			bodies = append(bodies, decode(message.JSON))
		}
	}
	for _, pointer := range slices.Sorted(maps.Keys(wanted)) {
		var got any
		for _, body := range bodies {
			if got == nil {
				got, _ = sbi.Lookup(body, pointer)
			}
		}
		if want := decode(wanted[pointer]); !reflect.DeepEqual(got, want) {
			list = append(list, difference{"json " + pointer, encode(want), encode(got)})
		}
	}
	return list
}

func decode(document []byte) (tree any) {
	_ = json.Unmarshal(document, &tree) // what is no JSON has no values
	return tree
}

func encode(tree any) string {
	if tree == nil {
		return ""
	}
	text, _ := json.Marshal(tree) // it came from JSON
	return string(text)
}
