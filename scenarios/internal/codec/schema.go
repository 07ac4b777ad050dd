package codec

import (
	"encoding/json"
	"reflect"
	"regexp"
	"strings"
	"unicode"
)

// schema is the part of JSON Schema draft 7, which editors know best, that
// tags can express.
type schema struct {
	Dialect       string             `json:"$schema,omitempty"`
	Title         string             `json:"title,omitempty"`
	Description   string             `json:"description,omitempty"`
	Ref           string             `json:"$ref,omitempty"`
	Default       json.RawMessage    `json:"default,omitempty"`
	Type          []string           `json:"type,omitempty"`
	Enum          []string           `json:"enum,omitempty"`
	MaxLength     int                `json:"maxLength,omitempty"`
	Pattern       string             `json:"pattern,omitempty"`
	Minimum       *float64           `json:"minimum,omitempty"`
	Maximum       *float64           `json:"maximum,omitempty"`
	Items         *schema            `json:"items,omitempty"`
	Required      []string           `json:"required,omitempty"`
	MinProperties int                `json:"minProperties,omitempty"`
	MaxProperties int                `json:"maxProperties,omitempty"`
	PropertyNames *schema            `json:"propertyNames,omitempty"`
	Properties    map[string]*schema `json:"properties,omitempty"`
	Additional    json.RawMessage    `json:"additionalProperties,omitempty"`
	AnyOf         []*schema          `json:"anyOf,omitempty"`
	Definitions   map[string]*schema `json:"definitions,omitempty"`
}

const durationPattern = `^(([0-9]*\.?[0-9]+(ns|us|µs|ms|s|m|h))+|[0-9]*\.?[0-9]+)$`

type describer struct {
	Vocabulary
	definitions map[string]*schema
}

// Schema describes the documents that Decode reads into the struct type t.
func (v Vocabulary) Schema(title string, t reflect.Type) []byte {
	d := describer{v, map[string]*schema{}}
	root := d.object(t)
	root.Dialect, root.Title, root.Definitions = "http://json-schema.org/draft-07/schema#", title, d.definitions
	text, err := json.MarshalIndent(root, "", "  ")
	if err != nil {
		panic(err) // schema holds nothing that cannot be written
	}
	return append(text, '\n')
}

func (d describer) object(t reflect.Type) *schema {
	s := &schema{Type: []string{"object"}, Properties: map[string]*schema{}, Additional: json.RawMessage("false")}
	var bare []string
	for _, f := range fieldsOf(t) {
		member := d.value(f.typ, f)
		if f.is("required") {
			s.Required = append(s.Required, f.key)
		} else {
			member = nullable(member)
		}
		if f.is("bare") {
			bare = append(bare, f.key)
		}
		member.Description = f.tag.Get("doc")
		if n := newReport().parse([]byte(f.tag.Get("default"))); n != nil {
			member.Default = jsonNotation().write(nil, n)
		}
		s.Properties[f.key] = member
	}
	if isOneOf(t) {
		s.MinProperties, s.MaxProperties = 1, 1
		return &schema{AnyOf: []*schema{s, {Enum: bare}}}
	}
	return s
}

func nullable(s *schema) *schema {
	switch {
	case s.Type != nil:
		s.Type = append(s.Type, "null")
	case s.Ref != "":
		return &schema{AnyOf: []*schema{s, {Type: []string{"null"}}}}
	}
	return s
}

func (d describer) define(name string, build func() *schema) *schema {
	if d.definitions[name] == nil {
		d.definitions[name] = build()
	}
	return &schema{Ref: "#/definitions/" + name}
}

func (d describer) value(t reflect.Type, f field) *schema {
	switch t = deref(t); {
	case isRaw(t):
		return &schema{}
	case isDuration(t):
		low, high := f.durationBounds()
		return &schema{
			Type: []string{"string", "number"}, Pattern: durationPattern,
			Minimum: new(low.Seconds()), Maximum: new(high.Seconds()),
		}
	case t.Kind() == reflect.Struct:
		return d.define(t.Name(), func() *schema { return d.object(t) })
	case t.Kind() == reflect.Slice:
		return &schema{Type: []string{"array"}, Items: d.value(t.Elem(), f)}
	case t.Kind() == reflect.Map:
		s := &schema{Type: []string{"object"}}
		if form, ok := d.form(f); ok {
			s.PropertyNames = &schema{Pattern: form.Pattern.String()}
		}
		return s
	case t.Kind() == reflect.Int:
		low, high := f.intBounds()
		return &schema{Type: []string{"integer"}, Minimum: new(float64(low)), Maximum: new(float64(high))}
	case t.Kind() == reflect.Bool:
		return &schema{Type: []string{"boolean"}}
	}
	return d.text(f)
}

func (d describer) text(f field) *schema {
	if words := d.words(f); len(words) > 0 {
		// The list is for completion. The pattern admits any case, and null.
		return &schema{Type: []string{"string"}, AnyOf: []*schema{{Enum: words}, {Pattern: anyCase(words)}}}
	}
	form, ok := d.form(f)
	if !ok {
		return &schema{Type: []string{"string", "number", "boolean"}}
	}
	s := &schema{Type: []string{"string"}, Pattern: form.Pattern.String(), MaxLength: form.Longest}
	if form.Digits {
		s.Type = append(s.Type, "number")
	}
	return s
}

// anyCase spells out both cases, since JSON Schema's patterns have no flags.
func anyCase(words []string) string {
	var pattern strings.Builder
	for _, word := range words {
		pattern.WriteByte('|')
		for _, c := range regexp.QuoteMeta(word) {
			if unicode.IsLetter(c) {
				pattern.WriteString(string([]rune{'[', unicode.ToLower(c), unicode.ToUpper(c), ']'}))
			} else {
				pattern.WriteRune(c)
			}
		}
	}
	return "^(" + pattern.String()[1:] + ")$"
}
