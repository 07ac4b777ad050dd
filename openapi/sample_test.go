package openapi

import (
	"math/rand/v2"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// sampler makes small values that a schema accepts.
type sampler struct {
	rand  *rand.Rand
	judge report
}

func newSampler() *sampler {
	return &sampler{rand: rand.New(rand.NewPCG(29, 518)), judge: report{options: schemaOptions()}}
}

// valid draws values until schema accepts one. An object gets the attribute with, if that is not "".
func (s *sampler) valid(schema *openapi3.Schema, with string) (value any, ok bool) {
	for attempt := range 200 {
		shape := s.shape(schema)
		if with != "" && attributeOf(shape, with) == nil {
			continue
		}
		if names := attributeNames(shape); attempt >= 20 && len(names) > 0 { // it may need a companion
			shape = append(shape, &openapi3.Schema{Required: []string{names[s.rand.IntN(len(names))]}})
		}
		if value = s.draw(schema, shape, with); s.judge.matches(schema, value) {
			return value, true
		}
	}
	return value, false
}

func (s *sampler) value(schema *openapi3.Schema) any {
	if schema == nil {
		return "any"
	}
	value, _ := s.valid(schema, "")
	return value
}

// shape picks among the alternatives of schema, and returns the schemas that then all apply.
func (s *sampler) shape(schema *openapi3.Schema) []*openapi3.Schema {
	shape := []*openapi3.Schema{schema}
	for _, part := range schema.AllOf {
		shape = append(shape, s.shape(part.Value)...)
	}
	for _, choice := range []openapi3.SchemaRefs{schema.OneOf, schema.AnyOf} {
		if len(choice) > 0 {
			shape = append(shape, s.shape(choice[s.rand.IntN(len(choice))].Value)...)
		}
	}
	return shape
}

func (s *sampler) draw(schema *openapi3.Schema, shape []*openapi3.Schema, with string) any {
	for _, p := range shape {
		switch {
		case len(p.Enum) > 0:
			return p.Enum[s.rand.IntN(len(p.Enum))]
		case p.Pattern != "":
			return s.matching(p.Pattern)
		}
	}
	for _, p := range shape {
		switch {
		case p.Type.Is("boolean"):
			return s.rand.IntN(2) == 0
		case p.Type.Is("integer"), p.Type.Is("number"):
			if p.Min != nil {
				return *p.Min + float64(s.rand.IntN(2))
			}
			return float64(s.rand.IntN(3) - 1)
		case p.Type.Is("string"):
			if text, ok := formatSamples()[p.Format]; ok {
				return text
			}
			return strings.Repeat("x", max(1, int(p.MinLength)))
		case p.Type.Is("array"):
			list := make([]any, max(1, p.MinItems))
			for i := range list {
				list[i] = s.value(itemsOf(shape))
			}
			return list
		}
	}
	return s.object(append(shape, parts(schema)...), shape, with)
}

func (s *sampler) object(known, shape []*openapi3.Schema, with string) map[string]any {
	object := map[string]any{}
	var names []string
	if with != "" {
		names = append(names, with)
	}
	for _, p := range shape {
		names = append(names, p.Required...)
		for i := range int(p.MinProps) {
			names = append(names, mapKey+strings.Repeat("0", i))
		}
	}
	for _, name := range names {
		object[name] = s.value(attributeOf(known, name))
	}
	return object
}

func formatSamples() map[string]string {
	return map[string]string{
		"uuid":      "3fa85f64-5717-4562-b3fc-2c963f66afa6",
		"date":      "2024-02-29",
		"date-time": "2024-02-29T12:00:00Z",
		"byte":      "AQID",
	}
}

// matching draws a string from a pattern. The loader has refused those that do not compile.
func (s *sampler) matching(pattern string) string {
	re, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return ""
	}
	return s.spell(re)
}

func (s *sampler) spell(re *syntax.Regexp) string {
	times := 1
	switch re.Op {
	case syntax.OpLiteral:
		return string(re.Rune)
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return "x"
	case syntax.OpCharClass:
		i := 2 * s.rand.IntN(len(re.Rune)/2)
		return string(re.Rune[i+s.rand.IntN(2)]) // an end of a range, where mistakes show
	case syntax.OpAlternate:
		return s.spell(re.Sub[s.rand.IntN(len(re.Sub))])
	case syntax.OpQuest:
		times = s.rand.IntN(2)
	case syntax.OpStar:
		times = s.rand.IntN(4)
	case syntax.OpPlus:
		times = 1 + s.rand.IntN(3)
	case syntax.OpRepeat:
		times = []int{re.Min, max(re.Min, re.Max)}[s.rand.IntN(2)]
	}
	var text strings.Builder
	for range times {
		for _, sub := range re.Sub {
			text.WriteString(s.spell(sub))
		}
	}
	return text.String()
}

// mapKey stands for any key of an object that is a map.
const mapKey = "1"

// parts returns schema and all that it combines.
func parts(schema *openapi3.Schema) []*openapi3.Schema {
	if schema == nil {
		return nil
	}
	all := []*openapi3.Schema{schema}
	for _, part := range slices.Concat(schema.AllOf, schema.OneOf, schema.AnyOf) {
		all = append(all, parts(part.Value)...)
	}
	return all
}

func attributeOf(schemas []*openapi3.Schema, name string) *openapi3.Schema {
	for _, p := range schemas {
		if attribute := attributeSchema(p, name); attribute != nil {
			return attribute
		}
	}
	return nil
}

func itemsOf(schemas []*openapi3.Schema) *openapi3.Schema {
	for _, p := range schemas {
		if p.Items != nil {
			return p.Items.Value
		}
	}
	return nil
}
