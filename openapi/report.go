package openapi

import (
	"slices"
	"strconv"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

const (
	maxViolations = 10
	maxText       = 160 // of a pattern, a list or a peer's name for something, in a report

	invalidFormat      = "INVALID_MSG_FORMAT"
	mandatoryMissing   = "MANDATORY_IE_MISSING"
	mandatoryIncorrect = "MANDATORY_IE_INCORRECT"
)

// report collects the violations of one message.
type report struct {
	options    []openapi3.SchemaValidationOption
	violations []Violation
	found      int // with repeats, which the parts of an allOf can cause
}

func (r *report) full() bool { return len(r.violations) >= maxViolations }

func (r *report) add(param, reason, cause string) {
	r.found++
	if v := (Violation{param, reason, cause}); !r.full() && !slices.Contains(r.violations, v) {
		r.violations = append(r.violations, v)
	}
}

func (r *report) matches(schema *openapi3.Schema, value any) bool {
	return schema.VisitJSON(value, r.options...) == nil
}

// explain finds the places where a refused value is wrong. kin-openapi
// gives every verdict; its own list of errors has no bound and loses the path inside allOf.
// within holds the schemas whose allOf led here, in case one includes itself.
func (r *report) explain(schema *openapi3.Schema, value any, pointer string, mandatory bool, within ...*openapi3.Schema) {
	missing, incorrect := bodyCauses(mandatory)
	before := r.found

	own := *schema
	own.Required, own.Properties, own.Items, own.AllOf = nil, nil, nil, nil
	own.AdditionalProperties = openapi3.AdditionalProperties{}
	if !r.matches(&own, value) && !r.explainNearestList(schema.OneOf, value, pointer, mandatory) {
		r.add(pointer, expectation(&own, value), incorrect)
	}
	for _, part := range schema.AllOf {
		if !slices.Contains(within, part.Value) && !r.matches(part.Value, value) {
			r.explain(part.Value, value, pointer, mandatory, append(within, schema)...)
		}
	}
	switch value := value.(type) {
	case map[string]any:
		for _, name := range schema.Required {
			if _, ok := value[name]; !ok {
				r.add(pointer+"/"+escape(name), "is required", missing)
			}
		}
		for _, name := range sortedKeys(value) {
			if attribute := attributeSchema(schema, name); attribute != nil {
				r.descend(attribute, value[name], pointer+"/"+escape(name), mandatory && slices.Contains(schema.Required, name))
			}
		}
	case []any:
		for i := 0; schema.Items != nil && i < len(value) && !r.full(); i++ {
			r.descend(schema.Items.Value, value[i], pointer+"/"+strconv.Itoa(i), mandatory)
		}
	}
	if r.found == before && len(within) == 0 {
		r.add(pointer, expectation(schema, value), incorrect)
	}
}

// explainNearestList explains a list that is of none of its allowed kinds by
// the kind with the fewest faults, and reports whether it could.
func (r *report) explainNearestList(kinds openapi3.SchemaRefs, value any, pointer string, mandatory bool) bool {
	if _, isList := value.([]any); !isList {
		return false
	}
	var nearest []Violation
	for _, kind := range kinds {
		if kind.Value.Items == nil || len(kind.Value.OneOf) > 0 {
			continue
		}
		trial := report{options: r.options}
		if trial.descend(kind.Value, value, pointer, mandatory); len(trial.violations) == 0 {
			return false // it is of two kinds at once
		} else if nearest == nil || len(trial.violations) < len(nearest) {
			nearest = trial.violations
		}
	}
	for _, v := range nearest {
		r.add(v.Param, v.Reason, v.Cause)
	}
	return nearest != nil
}

func (r *report) descend(schema *openapi3.Schema, value any, pointer string, mandatory bool) {
	if !r.full() && !r.matches(schema, value) {
		r.explain(schema, value, pointer, mandatory)
	}
}

func attributeSchema(schema *openapi3.Schema, name string) *openapi3.Schema {
	if attribute := schema.Properties[name]; attribute != nil {
		return attribute.Value
	}
	if other := schema.AdditionalProperties.Schema; other != nil {
		return other.Value
	}
	return nil
}

// bodyCauses follows TS 29.500 §5.2.7.2: a schema violation inside an optional attribute is a format error.
func bodyCauses(mandatory bool) (missing, incorrect string) {
	if mandatory {
		return mandatoryMissing, mandatoryIncorrect
	}
	return invalidFormat, invalidFormat
}

// escape makes a name one step of a JSON pointer (RFC 6901).
func escape(name string) string {
	return strings.ReplaceAll(strings.ReplaceAll(clip(name), "~", "~0"), "/", "~1")
}

func clip(text string) string {
	if len(text) <= maxText {
		return text
	}
	return strings.ToValidUTF8(text[:maxText], "") + "..."
}
