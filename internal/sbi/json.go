package sbi

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	// Unlike encoding/json, it takes "SkipInd" for an unknown attribute, as an AMF does.
	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

// MaxDepth bounds the nesting of JSON (TS 29.501 §6.2).
const MaxDepth = 32

// Marshal renders one of our own types, or raw JSON, which cannot fail.
func Marshal(value any) []byte {
	data, err := json.Marshal(value, jsontext.AllowInvalidUTF8(true), json.Deterministic(true))
	if err != nil {
		panic(fmt.Sprintf("sbi: %T is not JSON: %v", value, err))
	}
	return data
}

// CheckJSON refuses JSON that is broken or too deep. It builds nothing.
func (m *Message) CheckJSON() *Problem {
	if m.JSON == nil {
		return nil
	}
	if tooDeep(m.JSON) {
		return Malformed("the JSON is nested deeper than %d levels", MaxDepth)
	}
	if m.sound = jsontext.Value(m.JSON).IsValid(); m.sound {
		return nil
	}
	err := json.Unmarshal(m.JSON, new(jsontext.Value))
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		return Malformed("the JSON is broken at byte %d: %v", syntax.ByteOffset, syntax.Err)
	}
	return Malformed("the JSON is broken")
}

// Tree is the JSON decoded generically, or nil unless CheckJSON has passed it.
// Few requests need it, so it is built when first asked for.
func (m *Message) Tree() any {
	if m.sound && m.tree == nil && json.Unmarshal(m.JSON, &m.tree) != nil {
		m.tree, m.sound = nil, false // a number is out of range
	}
	return m.tree
}

func tooDeep(data []byte) bool {
	if bytes.Count(data, []byte("{"))+bytes.Count(data, []byte("[")) <= MaxDepth {
		return false
	}
	depth, quoted := 0, false
	for i := 0; i < len(data); i++ {
		switch c := data[i]; {
		case c == '"':
			quoted = !quoted
		case quoted:
			if c == '\\' {
				i++
			}
		case c == '{' || c == '[':
			if depth++; depth > MaxDepth {
				return true
			}
		case c == '}' || c == ']':
			depth--
		}
	}
	return false
}

// maxRepairs bounds the attributes that Decode leaves out of one message.
const maxRepairs = 16

// Decode reads the message's JSON as a T. An attribute of the wrong type is
// left out: the contract has reported it, and the message is to be served.
func Decode[T any](m *Message) (T, *Problem) {
	var tree any
	for data, repairs := m.JSON, 0; ; repairs++ {
		var value T
		if len(data) == 0 {
			return value, nil
		}
		err := json.Unmarshal(data, &value, jsontext.AllowDuplicateNames(m.sound)) // CheckJSON has looked
		if err == nil {
			return value, nil
		}
		wrong, ok := errors.AsType[*json.SemanticError](err)
		if !ok || wrong.JSONPointer == "" || repairs == maxRepairs {
			return value, Malformed("the JSON is not the object that the operation takes")
		}
		// The first round only respells: 1.0 is an integer to JSON Schema.
		if tree == nil {
			if json.Unmarshal(data, &tree) != nil {
				return value, Malformed("the JSON holds a number out of range")
			}
		} else {
			remove(tree, wrong.JSONPointer)
		}
		data = Marshal(tree)
	}
}

func remove(tree any, pointer jsontext.Pointer) {
	for ; pointer != ""; pointer = pointer.Parent() {
		parent, _ := Lookup(tree, string(pointer.Parent()))
		if object, ok := parent.(map[string]any); ok {
			delete(object, pointer.LastToken())
			return
		}
	}
}

// Lookup follows a JSON pointer (RFC 6901) into generically decoded JSON.
func Lookup(tree any, pointer string) (any, bool) {
	if pointer != "" && !strings.HasPrefix(pointer, "/") {
		return nil, false
	}
	for token := range jsontext.Pointer(pointer).Tokens() {
		switch node := tree.(type) {
		case map[string]any:
			var ok bool
			if tree, ok = node[token]; !ok {
				return nil, false
			}
		case []any:
			i, err := strconv.Atoi(token)
			if err != nil || i < 0 || i >= len(node) {
				return nil, false
			}
			tree = node[i]
		default:
			return nil, false
		}
	}
	return tree, true
}
