package openapi

import (
	"maps"
	"slices"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// place is one spot in a message, with the schema that each side has for it.
type place struct {
	name           string
	official, ours *openapi3.Schema // ours is nil where we say nothing
	message        func(value any) Message
}

func isOpen(extensions map[string]any) bool { return extensions["x-open"] != nil }

// explore tries good and bad values at p, and then at every place inside it.
func (c *comparison) explore(p place) {
	open := p.ours != nil && isOpen(p.ours.Extensions)
	good, ok := c.valid(p.official, "")
	if !ok {
		c.unreachable(p.name, open)
		return
	}
	c.try(p.name, p.message(good), open)
	pair := [2]*openapi3.Schema{p.official, p.ours}
	if c.seen[pair] {
		return
	}
	c.seen[pair] = true

	official, ours := parts(p.official), parts(p.ours)
	values := mutations(good)
	// An old release that forgot to give a type does not thereby define values of every type.
	if c.exact || p.official.Type != nil {
		values = append(values, nil, true, false, 1.5, 0.0, -1.0, 1e10, "", "text", strings.Repeat("x", 300), []any{}, map[string]any{})
	}
	for _, part := range slices.Concat(official, ours) {
		values = append(values, c.edges(part, good)...)
		if part.Not != nil && len(part.Not.Value.Required) > 0 {
			values = append(values, c.object(official, []*openapi3.Schema{p.official, part.Not.Value}, ""))
		}
	}
	for _, value := range values {
		c.try(p.name, p.message(value), open)
	}

	if list, ok := good.([]any); ok && itemsOf(official) != nil && (!open || itemsOf(ours) != nil) {
		c.explore(place{p.name + "/0", itemsOf(official), itemsOf(ours), func(value any) Message {
			return p.message(append([]any{value}, list[1:]...))
		}})
	}
	for _, name := range attributeNames(official) {
		if mine := attributeOf(ours, name); mine != nil || !open {
			c.exploreAttribute(p, name, mine, open)
		}
	}
}

func (c *comparison) exploreAttribute(p place, name string, mine *openapi3.Schema, open bool) {
	good, ok := c.valid(p.official, name)
	object, isObject := good.(map[string]any)
	if !ok || !isObject {
		c.unreachable(p.name+"/"+name, open || mine != nil && isOpen(mine.Extensions))
		return
	}
	// Attributes may need or exclude each other: try without each, and together with those of another draw.
	values := mutations(object)
	for range min(8, 4*(len(parts(p.official))-1)) {
		if other, ok := c.value(p.official).(map[string]any); ok {
			maps.Copy(other, object)
			values = append(values, other)
		}
	}
	for _, value := range values {
		c.try(p.name, p.message(value), open)
	}
	c.explore(place{p.name + "/" + name, attributeOf(parts(p.official), name), mine, func(value any) Message {
		changed := maps.Clone(object)
		changed[name] = value
		return p.message(changed)
	}})
}

func attributeNames(schemas []*openapi3.Schema) []string {
	names := map[string]bool{}
	for _, p := range schemas {
		for name := range p.Properties {
			names[name] = true
		}
		if p.AdditionalProperties.Schema != nil {
			names[mapKey] = true
		}
	}
	return sortedKeys(names)
}

// mutations returns values that differ slightly from a good one.
func mutations(good any) (values []any) {
	switch good := good.(type) {
	case string:
		if last := len(good) - 1; last >= 0 {
			values = append(values, good[:last], good+good[last:], good[:last]+"g", "!"+good, good+"!", strings.ToUpper(good))
		}
	case []any:
		values = append(values, slices.Concat(good, good))
	case map[string]any:
		for _, name := range sortedKeys(good) {
			without := maps.Clone(good)
			delete(without, name)
			values = append(values, without)
		}
		unknown := maps.Clone(good)
		unknown["unknownAttribute"] = "text"
		values = append(values, unknown)
	}
	return values
}

// edges returns values on both sides of every limit that schema sets.
func (s *sampler) edges(schema *openapi3.Schema, good any) []any {
	values := slices.Clone(schema.Enum)
	for _, limit := range []*float64{schema.Min, schema.Max} {
		if limit != nil {
			values = append(values, *limit-1, *limit, *limit+1)
		}
	}
	for _, n := range around(schema.MinLength, schema.MaxLength) {
		values = append(values, strings.Repeat("x", n))
	}
	if list, ok := good.([]any); ok {
		for _, n := range around(schema.MinItems, schema.MaxItems) {
			values = append(values, slices.Repeat(list[:1], n))
		}
	}
	for i := 0; schema.Pattern != "" && i < 12; i++ {
		text := s.matching(schema.Pattern)
		values = append(append(values, text), mutations(text)...)
	}
	return values
}

func around(low uint64, high *uint64) (lengths []int) {
	if low > 0 {
		lengths = append(lengths, int(low)-1, int(low))
	}
	if high != nil {
		lengths = append(lengths, int(*high), int(*high)+1)
	}
	return lengths
}
