package openapi

import (
	"bytes"
	"encoding/json"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/go-json-experiment/json/jsontext"
)

// shortcut is a schema laid out for checking JSON text without building it. It
// can only confirm that a value is valid. kin-openapi judges each value whose
// schema has a keyword that is not handled here, and all that is not confirmed.
type shortcut struct {
	schema *openapi3.Schema
	// plain is the type, if the schema has only keywords that are handled here.
	plain      string
	attributes map[string]attribute
	required   uint64 // a bit for each such attribute
	items      *shortcut
	pattern    *regexp.Regexp // of a string, if it has one
}

type attribute struct {
	*shortcut
	bit uint64
}

// shortcuts holds those that have been made, by schema.
type shortcuts struct{ made sync.Map }

func (s *shortcuts) of(schema *openapi3.Schema) *shortcut {
	made, ok := s.made.Load(schema)
	if !ok {
		made, _ = s.made.LoadOrStore(schema, layOut(schema, map[*openapi3.Schema]*shortcut{}))
	}
	return made.(*shortcut)
}

func layOut(schema *openapi3.Schema, seen map[*openapi3.Schema]*shortcut) *shortcut {
	if s := seen[schema]; s != nil {
		return s
	}
	s := &shortcut{schema: schema, plain: plainType(schema)}
	seen[schema] = s
	switch s.plain {
	case openapi3.TypeObject:
		s.attributes = map[string]attribute{}
		for name, property := range schema.Properties {
			a := attribute{shortcut: layOut(property.Value, seen)}
			if i := slices.Index(schema.Required, name); i >= 0 {
				a.bit = 1 << i
			}
			s.attributes[name] = a
		}
		s.required = 1<<len(schema.Required) - 1
	case openapi3.TypeArray:
		s.items = layOut(schema.Items.Value, seen)
	case openapi3.TypeString:
		if schema.Pattern != "" {
			// kin-openapi rewrites \u escapes, which Go lacks.
			if s.pattern, _ = regexp.Compile(schema.Pattern); s.pattern == nil || strings.Contains(schema.Pattern, `\u`) {
				s.plain = ""
			}
		}
	}
	return s
}

// plainType takes away what is handled and what is mere annotation, and sees
// whether anything is left. A keyword that is new to it therefore counts.
func plainType(schema *openapi3.Schema) string {
	if len(schema.Type.Slice()) != 1 {
		return ""
	}
	name, rest := schema.Type.Slice()[0], *schema
	rest.Type, rest.Extensions, rest.Origin, rest.Title, rest.Description, rest.Default, rest.Example = nil, nil, nil, "", "", nil, nil
	switch name {
	case openapi3.TypeObject:
		for _, property := range schema.Properties {
			if property.Value.ReadOnly || property.Value.WriteOnly {
				return ""
			}
		}
		if len(schema.Required) < 64 {
			rest.Properties, rest.Required = nil, nil
		}
	case openapi3.TypeArray:
		if schema.Items == nil {
			return ""
		}
		rest.Items, rest.MinItems = nil, 0
	case openapi3.TypeInteger:
		rest.Min, rest.Max = nil, nil
	case openapi3.TypeString:
		rest.Pattern = ""
	}
	if !reflect.ValueOf(rest).IsZero() {
		return ""
	}
	return name
}

type reader struct {
	text bytes.Buffer
	jsontext.Decoder
}

// confirms reports whether the text is known to match the schema.
func (c *Contract) confirms(schema *openapi3.Schema, text []byte, options []openapi3.SchemaValidationOption) bool {
	in, _ := c.readers.Get().(*reader)
	if in == nil {
		in = &reader{}
	}
	defer c.readers.Put(in)
	in.text = *bytes.NewBuffer(text)
	in.Reset(&in.text, jsontext.AllowDuplicateNames(true)) // each of them is checked
	return c.shortcuts.of(schema).confirms(&in.Decoder, options) && len(bytes.TrimSpace(text[in.InputOffset():])) == 0
}

func (s *shortcut) confirms(in *jsontext.Decoder, options []openapi3.SchemaValidationOption) bool {
	switch kind := in.PeekKind(); {
	case kind == '{' && s.plain == openapi3.TypeObject:
		return s.confirmsObject(in, options)
	case kind == '[' && s.plain == openapi3.TypeArray:
		return s.confirmsArray(in, options)
	case kind == '"' && s.plain == openapi3.TypeString && s.pattern == nil, (kind == 't' || kind == 'f') && s.plain == openapi3.TypeBoolean:
		return in.SkipValue() == nil
	}
	text, err := in.ReadValue()
	if err != nil {
		return false
	}
	if s.plain == openapi3.TypeInteger {
		if n, err := strconv.ParseInt(string(text), 10, 32); err == nil {
			return (s.schema.Min == nil || float64(n) >= *s.schema.Min) && (s.schema.Max == nil || float64(n) <= *s.schema.Max)
		}
	}
	if text.Kind() == '"' && bytes.IndexByte(text, '\\') < 0 && s.confirmsString(string(text[1:len(text)-1])) {
		return true
	}
	var value any
	return json.Unmarshal(text, &value) == nil && s.schema.VisitJSON(value, options...) == nil
}

func (s *shortcut) confirmsString(value string) bool {
	return s.plain == openapi3.TypeString && (s.pattern == nil || s.pattern.MatchString(value))
}

func (s *shortcut) confirmsObject(in *jsontext.Decoder, options []openapi3.SchemaValidationOption) bool {
	var present uint64
	_, err := in.ReadToken()
	for err == nil && in.PeekKind() == '"' {
		var name []byte
		if name, err = in.ReadValue(); err != nil || bytes.IndexByte(name, '\\') >= 0 {
			return false
		}
		a, known := s.attributes[string(name[1:len(name)-1])]
		if present |= a.bit; !known {
			err = in.SkipValue()
		} else if !a.confirms(in, options) {
			return false
		}
	}
	return err == nil && closes(in) && present == s.required
}

func (s *shortcut) confirmsArray(in *jsontext.Decoder, options []openapi3.SchemaValidationOption) bool {
	var count uint64
	_, err := in.ReadToken()
	for ; err == nil && in.PeekKind() != ']'; count++ {
		if !s.items.confirms(in, options) {
			return false
		}
	}
	return err == nil && closes(in) && count >= s.schema.MinItems
}

func closes(in *jsontext.Decoder) bool {
	_, err := in.ReadToken()
	return err == nil
}
