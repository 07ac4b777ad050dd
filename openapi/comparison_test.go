package openapi

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// comparison holds our contract against one release, on messages made from that release's schemas.
type comparison struct {
	*sampler
	ours, official *Contract
	exact          bool        // we must also refuse what the release refuses
	earlier        []*Contract // their statuses and media types are ours too
	seen           map[[2]*openapi3.Schema]bool
	accepts        func(*Contract, Message) bool // for the operation and direction at hand

	accepted, refused int
	differences       []string
}

func compare(ours, official *Contract, exact bool, earlier []*Contract, operations ...string) *comparison {
	c := &comparison{sampler: newSampler(), ours: ours, official: official, exact: exact, earlier: earlier, seen: map[[2]*openapi3.Schema]bool{}}
	for _, name := range operations {
		theirs, err := official.operation(name)
		if err != nil && !exact {
			continue
		}
		mine, myErr := ours.operation(name)
		if err != nil || myErr != nil {
			c.differences = append(c.differences, fmt.Sprintf("%s: official: %v, ours: %v", name, err, myErr))
			continue
		}
		c.accepts = func(k *Contract, m Message) bool { return c.passes(k.CheckRequest, name, m) }
		c.request(name, theirs, mine)
		c.accepts = func(k *Contract, m Message) bool { return c.passes(k.CheckResponse, name, m) }
		c.responses(name, theirs, mine)
	}
	return c
}

// passes gives kin-openapi's verdict on the decoded body, and demands the same of the shortcut on its text.
func (c *comparison) passes(check func(string, Message) []Violation, operation string, m Message) bool {
	passed := len(check(operation, m)) == 0
	if text, err := json.Marshal(m.JSON); m.JSON != nil && err == nil {
		if m.JSON = json.RawMessage(text); passed != (len(check(operation, m)) == 0) {
			c.differences = append(c.differences, fmt.Sprintf("%s: as text, %s gets the other verdict", operation, text))
		}
	}
	return passed
}

// try compares the verdicts on m. Where the place is open, we may accept more.
func (c *comparison) try(where string, m Message, open bool) {
	official, ours := c.accepts(c.official, m), c.accepts(c.ours, m)
	if official {
		c.accepted++
	} else {
		c.refused++
	}
	if official && !ours || ours && !official && c.exact && !open {
		body, _ := json.Marshal(m.JSON)
		c.differences = append(c.differences, fmt.Sprintf("%s: official accepts: %t, ours: %t: %s %v %v %v %.400s",
			where, official, ours, m.MediaType, m.Path, m.Query, m.Header, body))
	}
}

func (c *comparison) tryEnvelope(where string, m Message) {
	c.try(where, m, slices.ContainsFunc(c.earlier, func(k *Contract) bool { return c.accepts(k, m) }))
}

// unreachable keeps a place from passing merely because nothing valid was tried there.
func (c *comparison) unreachable(where string, open bool) {
	if c.exact && !open {
		c.differences = append(c.differences, where+": found no value that the official schema accepts")
	}
}

func (c *comparison) request(name string, official, ours *openapi3.Operation) {
	content := func(op *openapi3.Operation) openapi3.Content {
		if op.RequestBody == nil {
			return nil
		}
		return op.RequestBody.Value.Content
	}
	good := c.bodies(name, Message{}, content(official), content(ours))
	c.parameters(name, good, official.Parameters, ours.Parameters, isOpen(ours.Extensions))
}

func (c *comparison) responses(name string, official, ours *openapi3.Operation) {
	statuses := maps.Clone(ours.Responses.Map())
	maps.Copy(statuses, official.Responses.Map())
	for _, key := range sortedKeys(statuses) {
		status, _ := strconv.Atoi(key)
		theirContent, theirHeaders := answer(official, key)
		myContent, myHeaders := answer(ours, key)
		good := c.bodies(name+" "+key, Message{Status: status}, theirContent, myContent)
		if official.Responses.Value(key) != nil {
			c.parameters(name+" "+key, good, theirHeaders, myHeaders, false)
		}
	}
}

func answer(op *openapi3.Operation, status string) (content openapi3.Content, headers openapi3.Parameters) {
	response := op.Responses.Value(status)
	if response == nil {
		return nil, nil
	}
	for _, name := range sortedKeys(response.Value.Headers) {
		header := response.Value.Headers[name].Value.Parameter
		header.In, header.Name = openapi3.ParameterInHeader, name
		headers = append(headers, &openapi3.ParameterRef{Value: &header})
	}
	return response.Value.Content, headers
}

// bodies compares no body and every media type of either side. It returns a message that the release accepts.
func (c *comparison) bodies(where string, empty Message, official, ours openapi3.Content) Message {
	c.tryEnvelope(where, empty)
	good := empty
	for _, mediaType := range slices.Concat(sortedKeys(official), sortedKeys(ours)) {
		message := func(value any) Message { return Message{Status: empty.Status, MediaType: mediaType, JSON: value} }
		var theirs, mine *openapi3.Schema
		if media := ours[mediaType]; media != nil {
			mine = jsonSchema(mediaType, media)
		}
		if media := official[mediaType]; media != nil {
			theirs = jsonSchema(mediaType, media)
		}
		if theirs == nil {
			c.tryEnvelope(where, message(c.value(mine)))
			continue
		}
		c.explore(place{where + " ", theirs, mine, message})
		good = message(c.value(theirs))
	}
	return good
}

// parameters compares path variables, headers and the query. An open operation may leave some undeclared.
func (c *comparison) parameters(where string, good Message, official, ours openapi3.Parameters, open bool) {
	required := map[*openapi3.Parameter]any{}
	for _, p := range official {
		if p.Value.Required {
			required[p.Value] = c.value(parameterSchema(p.Value))
		}
	}
	c.try(where, withParameters(good, required), false)
	for _, ref := range official {
		p, mine := ref.Value, ours.GetByInAndName(ref.Value.In, ref.Value.Name)
		if mine == nil && open {
			continue
		}
		name, others := where+" "+label(p.In, p.Name), maps.Clone(required)
		delete(others, p)
		c.tryEnvelope(name, withParameters(good, others))
		c.explore(place{name, parameterSchema(p), parameterSchema(mine), func(value any) Message {
			others[p] = value
			return withParameters(good, others)
		}})
	}
}

func parameterSchema(p *openapi3.Parameter) *openapi3.Schema {
	switch {
	case p == nil:
		return nil
	case p.Schema != nil:
		return p.Schema.Value
	default:
		return p.Content[plainJSON].Schema.Value
	}
}

func withParameters(m Message, values map[*openapi3.Parameter]any) Message {
	m.Path, m.Query, m.Header = map[string]string{}, url.Values{}, http.Header{}
	for p, value := range values {
		text := asText(value, p.Schema == nil)
		switch p.In {
		case openapi3.ParameterInPath:
			m.Path[p.Name] = text
		case openapi3.ParameterInHeader:
			m.Header.Set(p.Name, text)
		default:
			m.Query.Set(p.Name, text)
		}
	}
	return m
}

func asText(value any, asJSON bool) string {
	if text, ok := value.(string); ok && !asJSON {
		return text
	}
	if list, ok := value.([]any); ok && !asJSON {
		texts := make([]string, len(list))
		for i, item := range list {
			texts[i] = asText(item, false)
		}
		return strings.Join(texts, ",")
	}
	data, _ := json.Marshal(value)
	return string(data)
}
