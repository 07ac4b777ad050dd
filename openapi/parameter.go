package openapi

import (
	"encoding/json"
	"net/url"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// parameter checks one path variable, header or query parameter.
func (r *report) parameter(c *Contract, in, name string, p *openapi3.Parameter, m Message) {
	var texts []string
	switch {
	case in == openapi3.ParameterInPath && m.Path != nil:
		if text, ok := m.Path[name]; ok {
			texts = []string{text}
		}
	case in == openapi3.ParameterInHeader && m.Header != nil:
		texts = m.Header.Values(name)
	case in == openapi3.ParameterInQuery && m.Query != nil:
		if texts = m.Query[name]; texts == nil {
			if object := exploded(p, m.Query); len(object) > 0 {
				r.parameterValue(in, name, p, p.Schema.Value, object)
				return
			}
		}
	default:
		return
	}
	switch media := p.Content["application/json"]; {
	case len(texts) == 0:
		if p.Required {
			missing, _ := parameterCauses(in, true)
			r.add(label(in, name), "is required", missing)
		}
	case media != nil && media.Schema != nil:
		var value any
		if json.Unmarshal([]byte(texts[0]), &value) != nil {
			_, incorrect := parameterCauses(in, p.Required)
			r.add(label(in, name), "must be JSON", incorrect)
			return
		}
		r.parameterValue(in, name, p, media.Schema.Value, value)
	case p.Schema != nil && !c.shortcuts.of(p.Schema.Value).confirmsString(texts[0]):
		r.parameterValue(in, name, p, p.Schema.Value, fromText(p.Schema.Value, texts))
	}
}

func (r *report) parameterValue(in, name string, p *openapi3.Parameter, schema *openapi3.Schema, value any) {
	if r.matches(schema, value) {
		return
	}
	_, incorrect := parameterCauses(in, p.Required)
	inner := report{options: r.options}
	inner.explain(schema, value, "", false)
	for _, v := range inner.violations {
		r.add(label(in, name), strings.TrimSpace(clip(v.Param)+" "+v.Reason), incorrect)
	}
}

func label(in, name string) string {
	if in == openapi3.ParameterInPath {
		return "{" + name + "}"
	}
	return in + " " + name
}

func parameterCauses(in string, required bool) (missing, incorrect string) {
	switch {
	case in == openapi3.ParameterInQuery && required:
		return "MANDATORY_QUERY_PARAM_MISSING", "MANDATORY_QUERY_PARAM_INCORRECT"
	case in == openapi3.ParameterInQuery:
		return "", "OPTIONAL_QUERY_PARAM_INCORRECT"
	default:
		return bodyCauses(required)
	}
}

// exploded gathers an object whose attributes travel as query parameters of their own.
func exploded(p *openapi3.Parameter, query url.Values) map[string]any {
	if p.Schema == nil {
		return nil
	}
	object := map[string]any{}
	for name, attribute := range p.Schema.Value.Properties {
		if texts := query[name]; len(texts) > 0 {
			object[name] = fromText(attribute.Value, texts)
		}
	}
	return object
}

// fromText gives text the type that schema wants. What does not convert stays a string, and is refused as one.
func fromText(schema *openapi3.Schema, texts []string) any {
	switch {
	case schema.Type.Is(openapi3.TypeArray) && schema.Items != nil:
		var list []any
		for text := range strings.SplitSeq(strings.Join(texts, ","), ",") {
			list = append(list, fromText(schema.Items.Value, []string{text}))
		}
		return list
	case schema.Type != nil && !schema.Type.Is(openapi3.TypeString):
		var value any
		if json.Unmarshal([]byte(texts[0]), &value) == nil {
			return value
		}
	}
	return texts[0]
}
