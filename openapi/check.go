package openapi

import (
	"encoding/json"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

const (
	multipartRelated = "multipart/related"
	problemJSON      = "application/problem+json"
	contentType      = "header Content-Type"
)

// Message is a request or an answer. Header, Path and Query are checked only when they are not nil.
type Message struct {
	Status    int    // of an answer
	MediaType string // lower case and without parameters; "" without a body
	Header    http.Header
	Path      map[string]string // path variables by name
	Query     url.Values
	JSON      any // the body or its JSON part: as encoding/json decodes it, or faster as a json.RawMessage
}

// Violation is one way in which a message breaks the contract.
type Violation struct {
	// Param is as in TS 29.571 InvalidParam: a JSON pointer ("" is the whole body),
	// "header X", "query x" or "{variable}". It is "status" or "operation" when those are unknown.
	Param string
	// Reason is one line that says what is expected.
	Reason string
	// Cause is from TS 29.500 §5.2.7.2.
	Cause string
}

// CheckRequest returns the first ten violations of a request, or of a callback, in a stable order.
func (c *Contract) CheckRequest(operation string, m Message) []Violation {
	op, err := c.operation(operation)
	if err != nil {
		return []Violation{{"operation", err.Error(), invalidFormat}}
	}
	r := report{options: c.requestOptions}
	for _, p := range op.Parameters {
		r.parameter(c, p.Value.In, p.Value.Name, p.Value, m)
	}
	if op.RequestBody == nil {
		r.body(c, nil, false, m)
	} else {
		// 3GPP seldom marks the body of a callback as required, but a notification is its body.
		r.body(c, op.RequestBody.Value.Content, op.RequestBody.Value.Required || c.callbacks[operation], m)
	}
	return r.violations
}

// CheckResponse returns the first ten violations of an answer, in a stable order.
func (c *Contract) CheckResponse(operation string, m Message) []Violation {
	op, err := c.operation(operation)
	if err != nil {
		return []Violation{{"operation", err.Error(), invalidFormat}}
	}
	listed := op.Responses.Value(strconv.Itoa(m.Status))
	if listed == nil {
		return []Violation{{"status", "must be one of " + strings.Join(sortedKeys(op.Responses.Map()), ", "), invalidFormat}}
	}
	response := listed.Value
	r := report{options: c.options}
	if len(response.Headers) > 0 {
		for _, name := range sortedKeys(response.Headers) {
			r.parameter(c, openapi3.ParameterInHeader, name, &response.Headers[name].Value.Parameter, m)
		}
	}
	// OpenAPI cannot say that an answer's body is optional. Those of redirects and plain errors are.
	optional := len(response.Content) == 0 || m.Status/100 == 3 || response.Content[problemJSON] != nil
	r.body(c, response.Content, !optional, m)
	return r.violations
}

func (r *report) body(c *Contract, content openapi3.Content, required bool, m Message) {
	var media *openapi3.MediaType
	for name, listed := range content {
		if strings.EqualFold(name, m.MediaType) { // 3GPP spells application/3gppHal+json so
			media = listed
		}
	}
	switch {
	case m.MediaType == "" && m.JSON == nil:
		if required {
			r.add("", "a body is required, as "+mediaTypes(content), mandatoryMissing)
		}
	case len(content) == 0:
		r.add(contentType, "there must be no body", invalidFormat)
	case media == nil:
		r.add(contentType, "must be "+mediaTypes(content), invalidFormat)
	case m.MediaType == multipartRelated && m.JSON == nil:
		r.add("", "a JSON part is required", mandatoryMissing)
	default:
		if schema := jsonSchema(m.MediaType, media); schema != nil {
			r.json(c, schema, m.JSON)
		}
	}
}

func (r *report) json(c *Contract, schema *openapi3.Schema, value any) {
	if text, raw := value.(json.RawMessage); raw {
		if c.confirms(schema, text, r.options) {
			return
		}
		var tree any
		if json.Unmarshal(text, &tree) != nil {
			r.add("", "must be JSON, with numbers that fit 64 bits", invalidFormat)
			return
		}
		value = tree
	}
	if !r.matches(schema, value) {
		r.explain(schema, value, "", true)
	}
}

// jsonSchema returns the schema for Message.JSON, or nil if the media type has none.
func jsonSchema(mediaType string, media *openapi3.MediaType) *openapi3.Schema {
	schema := media.Schema
	if schema != nil && mediaType == multipartRelated {
		schema = schema.Value.Properties["jsonData"]
	}
	if schema == nil {
		return nil
	}
	return schema.Value
}

func mediaTypes(content openapi3.Content) string {
	return strings.Join(sortedKeys(content), " or ")
}

func sortedKeys[V any](m map[string]V) []string {
	return slices.Sorted(maps.Keys(m))
}
