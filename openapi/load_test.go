package openapi

import (
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	communicationFile = "TS29518_Namf_Communication.yaml"
	// A made-up release: it lacks the callback, and has the tab and the dangling $ref of the real ones.
	smallAPI = `
paths:
  /ue-contexts/{ueContextId}/n1-n2-messages:
    parameters:
      - {name: ids, in: query, required: true, schema: {type: array, items: {type: integer, maximum: 9}}}
    post:
      parameters:
        - {name: slice, in: query, content: {application/json: {schema: {type: object, required: [sst]}}}}
        - {name: filter, in: query, schema: {type: object, properties: {active: {type: boolean}}}}
      requestBody:
        content:
          application/json: {schema: {$ref: 'Types.yaml#/components/schemas/Body'}}
      responses: {'204': {description: Done.}}
`
	smallTypes = "\t# a comment\n" + `
components:
  schemas:
    Unused: {$ref: 'Nowhere.yaml#/components/schemas/Nothing'}
    Body:
      allOf:
        - $ref: '#/components/schemas/Body'
        - type: object
          properties:
            description: {type: string, format: date-time}
            a/b: {type: string, format: byte}
            next: {$ref: '#/components/schemas/Body'}
`
)

// folder writes a release whose other APIs have no operations.
func folder(t *testing.T, types string) string {
	t.Helper()
	dir, files := t.TempDir(), map[string]string{}
	for api := range rowsByAPI() {
		files[api.official] = "paths: {}"
	}
	files[communicationFile], files["Types.yaml"] = smallAPI, types
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestEveryEmbeddedOperationLoads(t *testing.T) {
	c := Embedded()
	for _, name := range Operations() {
		if _, err := c.operation(name); err != nil {
			t.Error(err)
		}
	}
}

func TestLoad(t *testing.T) {
	c, err := Load(folder(t, smallTypes))
	if err != nil {
		t.Fatal(err)
	}
	body := func(text string) Message { return Message{MediaType: plainJSON, JSON: decode(t, text)} }
	wantViolations(t, c.CheckRequest(transfer, body(`{"ppi":8,"description":"2024-02-29T12:00:00Z","a/b":"AQ=="}`)))
	wantViolations(t, c.CheckRequest(transfer, body(`{"a/b":"A","next":{"description":"noon"}}`)),
		Violation{"/a~1b", "must be a string in byte format", "INVALID_MSG_FORMAT"},
		Violation{"/next/description", "must be a string in date-time format", "INVALID_MSG_FORMAT"})
	wantViolations(t, c.CheckRequest(notification, body(`{"cause":"UE_NOT_RESPONDING"}`)),
		Violation{"/n1n2MsgDataUri", "is required", "MANDATORY_IE_MISSING"})

	for text, want := range map[string][]Violation{
		`ids=1,2&ids=3&slice={"sst":1}&active=true`: nil,
		``:                 {{"query ids", "is required", "MANDATORY_QUERY_PARAM_MISSING"}},
		`ids=1,10`:         {{"query ids", "/1 must be an integer of at most 9", "MANDATORY_QUERY_PARAM_INCORRECT"}},
		`ids=1&slice={`:    {{"query slice", "must be JSON", "OPTIONAL_QUERY_PARAM_INCORRECT"}},
		`ids=1&slice={}`:   {{"query slice", "/sst is required", "OPTIONAL_QUERY_PARAM_INCORRECT"}},
		`ids=1&active=yes`: {{"query filter", "/active must be true or false", "OPTIONAL_QUERY_PARAM_INCORRECT"}},
	} {
		query, err := url.ParseQuery(text)
		if err != nil {
			t.Fatal(err)
		}
		wantViolations(t, c.CheckRequest(transfer, Message{Query: query}), want...)
	}
}

func TestLoadNamesTheFileAtFault(t *testing.T) {
	body := func(schema string) string { return folder(t, "components: {schemas: {Body: "+schema+"}}") }
	for dir, want := range map[string]string{
		t.TempDir():                                 "open TS29",
		folder(t, ""):                               "Types.yaml is empty",
		folder(t, "a: ["):                           "Types.yaml: yaml:",
		folder(t, "a: 1"):                           "Types.yaml has no /components/schemas/Body",
		body("{$ref: 'Gone.yaml#/x'}"):              "open Gone.yaml",
		body("{pattern: '('}"):                      "Types.yaml:1: the pattern",
		body("&self {items: *self}"):                "Types.yaml:1: refers to itself",
		body("{minimum: low}"):                      "Types.yaml",
		body("{properties: {a: null}}"):             "Types.yaml",
		body("{$ref: '#/components/schemas/Body'}"): "Types.yaml",
	} {
		if _, err := Load(dir); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
