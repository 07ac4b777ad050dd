package scenarios_test

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"go.yaml.in/yaml/v3"

	"github.com/sbimock/sbimock/scenarios"
)

var update = flag.Bool("update", false, "rewrite schema.json")

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestSchemaFileIsCurrent(t *testing.T) {
	if *update {
		if err := os.WriteFile("schema.json", scenarios.JSONSchema(), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(read(t, "schema.json"), scenarios.JSONSchema()) {
		t.Error("schema.json is stale; run: go test ./scenarios -run SchemaFile -update")
	}
}

func TestSchemaAgreesWithLoader(t *testing.T) {
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(scenarios.JSONSchema()))
	if err != nil {
		t.Fatal(err)
	}
	compiler := jsonschema.NewCompiler()
	if err := compiler.AddResource("schema.json", document); err != nil {
		t.Fatal(err)
	}
	schema, err := compiler.Compile("schema.json")
	if err != nil {
		t.Fatal(err)
	}
	valid := map[string]bool{
		string(read(t, "default.yaml")):       true,
		string(read(t, "testdata/full.yaml")): true,
		"{amf: null, ues: null}":              true,
		oneUE("cm: null, tai: null"):          true,
	}
	for _, m := range keyMistakes() {
		valid[m.text] = false
	}
	for text, want := range valid {
		var tree any
		if err := yaml.Unmarshal([]byte(text), &tree); err != nil {
			t.Fatal(err)
		}
		_, loaderErr := scenarios.Parse("f", []byte(text))
		if schemaErr := schema.Validate(tree); (schemaErr == nil) != want || (loaderErr == nil) != want {
			t.Errorf("%s\nwant valid = %v; schema: %v; loader: %v", text, want, schemaErr, loaderErr)
		}
	}
}

type schemaNode struct {
	Ref         string `json:"$ref"`
	Description string
	Default     json.RawMessage
	Items       *schemaNode
	AnyOf       []schemaNode
	Properties  map[string]schemaNode
	Definitions map[string]schemaNode
}

func schemaRoot(t *testing.T) (root schemaNode) {
	t.Helper()
	if err := json.Unmarshal(scenarios.JSONSchema(), &root); err != nil {
		t.Fatal(err)
	}
	return root
}

func TestManualMentionsEveryKey(t *testing.T) {
	root, manual := schemaRoot(t), read(t, "../docs/scenarios.md")
	delete(root.Properties, "steps")
	var walk func(schemaNode)
	walk = func(n schemaNode) {
		for key, member := range n.Properties {
			if !regexp.MustCompile("[`.]" + key + "[`.]").Match(manual) {
				t.Errorf("docs/scenarios.md lacks `%s`", key)
			}
			if member.Description == "" {
				t.Errorf("%s has no doc tag", key)
			}
			walk(member)
		}
		for _, choice := range n.AnyOf {
			walk(choice)
		}
		if n.Items != nil {
			walk(*n.Items)
		}
		if name, ok := strings.CutPrefix(n.Ref, "#/definitions/"); ok {
			walk(root.Definitions[name])
		}
	}
	walk(root)
}

// The schema's defaults, spelt out in a file, must be what WithDefaults fills in.
func TestSchemaDefaultsAreTheRealOnes(t *testing.T) {
	definitions := schemaRoot(t).Definitions
	spell := func(name string) (keys string) {
		for key, member := range definitions[name].Properties {
			if member.Default != nil {
				keys += key + ": " + string(member.Default) + ", "
			}
		}
		return keys
	}
	const file = `{amf: {%splmn: {%s}, paging: {%s}, congestion: [{%sdnn: a}]},
ues: [{%ssupi: imsi-00101, tai: {%s}, sessions: [{%sid: 1}], paging: [{%s}], delivery: {%s}}]}`
	spelt := parse(t, fmt.Sprintf(file, spell("AMF"), spell("PLMN"), spell("PagingPolicy"), spell("Congestion"),
		spell("UE"), spell("TAI"), spell("Session"), spell("Paging"), spell("Delivery")))
	bare := parse(t, strings.ReplaceAll(file, "%s", ""))
	equal(t, spelt.AMF, bare.AMF.WithDefaults())
	equal(t, spelt.UEs[0].WithDefaults(bare.AMF), bare.UEs[0].WithDefaults(bare.AMF))
}
