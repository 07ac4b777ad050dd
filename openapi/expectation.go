package openapi

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// expectation says in one line what schema wants. It never quotes the refused value.
func expectation(schema *openapi3.Schema, value any) string {
	if _, isObject := value.(map[string]any); isObject {
		if names := requiredSets(schema.OneOf); names != "" {
			return "must have exactly one of: " + names
		}
		if names := requiredSets(schema.AnyOf); names != "" {
			return "must have at least one of: " + names
		}
		if schema.Not != nil && len(schema.Not.Value.Required) > 0 {
			return "must not have " + strings.Join(schema.Not.Value.Required, " together with ")
		}
	}
	return "must be " + describe(schema)
}

// requiredSets lists alternatives that each require attributes, or returns "" if they are of another kind.
func requiredSets(alternatives openapi3.SchemaRefs) string {
	var sets []string
	for _, a := range alternatives {
		if len(a.Value.Required) == 0 || len(a.Value.Properties) > 0 {
			return ""
		}
		sets = append(sets, strings.Join(a.Value.Required, " and "))
	}
	return clip(strings.Join(sets, ", "))
}

func describe(s *openapi3.Schema) string {
	switch {
	case len(s.Enum) > 0:
		words := make([]string, len(s.Enum))
		for i, word := range s.Enum {
			words[i] = fmt.Sprint(word)
		}
		return clip(strings.Join(words, " or "))
	case s.Type.Is(openapi3.TypeBoolean):
		return "true or false"
	case s.Type.Is(openapi3.TypeInteger):
		return "an integer" + bounds(s.Min, s.Max) + format(s)
	case s.Type.Is(openapi3.TypeNumber):
		return "a number" + bounds(s.Min, s.Max)
	case s.Type.Is(openapi3.TypeString):
		text := "a string" + length(s.MinLength, s.MaxLength) + format(s)
		if s.Pattern != "" {
			text += " that matches " + clip(s.Pattern)
		}
		return text
	case s.Type.Is(openapi3.TypeArray) && s.UniqueItems:
		return "an array" + length(s.MinItems, s.MaxItems) + " without duplicates"
	case s.Type.Is(openapi3.TypeArray):
		return "an array" + length(s.MinItems, s.MaxItems)
	case s.Type.Is(openapi3.TypeObject) && len(s.OneOf)+len(s.AnyOf) == 0:
		return "an object" + length(s.MinProps, s.MaxProps)
	case s.Type.Is(openapi3.TypeObject):
		return "an object of an allowed form"
	case slices.ContainsFunc(s.AnyOf, isPlainString): // an extensible enumeration
		return "a string"
	default:
		return "a value of an allowed form"
	}
}

func isPlainString(s *openapi3.SchemaRef) bool {
	return s.Value.Type.Is(openapi3.TypeString) && len(s.Value.Enum) == 0 && s.Value.Pattern == ""
}

func format(s *openapi3.Schema) string {
	if s.Format == "" {
		return ""
	}
	return " in " + s.Format + " format"
}

func bounds(low, high *float64) string {
	text := func(n *float64) string { return strconv.FormatFloat(*n, 'f', -1, 64) }
	switch {
	case low != nil && high != nil:
		return " from " + text(low) + " to " + text(high)
	case low != nil:
		return " of at least " + text(low)
	case high != nil:
		return " of at most " + text(high)
	default:
		return ""
	}
}

func length(low uint64, high *uint64) string {
	switch {
	case high != nil:
		return fmt.Sprintf(" of length %d to %d", low, *high)
	case low > 0:
		return fmt.Sprintf(" of length %d or more", low)
	default:
		return ""
	}
}
