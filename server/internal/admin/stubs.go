package admin

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/sbimock/sbimock/scenarios"
)

func (a *api) listStubs(w http.ResponseWriter, _ *http.Request) error {
	list, err := marshalList(a.Network.Stubs())
	if err == nil {
		writeJSON(w, http.StatusOK, map[string]json.RawMessage{"stubs": list})
	}
	return err
}

func (a *api) addStubs(w http.ResponseWriter, r *http.Request) error {
	data, err := readBody(r)
	if err != nil {
		return err
	}
	list, err := decodeStubs(data)
	if err != nil {
		return err
	}
	if err := a.Network.AddStubs(list...); err != nil {
		return conflict(err)
	}
	return a.listStubs(w, r)
}

func (a *api) clearStubs(w http.ResponseWriter, r *http.Request) error {
	a.Network.ClearStubs()
	return a.listStubs(w, r)
}

// decodeStubs reads a list of stubs, or one alone.
func decodeStubs(data []byte) ([]scenarios.Stub, error) {
	wrapped := asList(data)
	if wrapped == nil {
		return scenarios.Decode[[]scenarios.Stub]("", data)
	}
	list, err := scenarios.Decode[[]scenarios.Stub]("", wrapped)
	mistakes, _ := errors.AsType[scenarios.Errors](err)
	for i, m := range mistakes { // their lines are not those of the user's text
		mistakes[i] = scenarios.Error{Path: strings.TrimPrefix(strings.TrimPrefix(m.Path, "[0]"), "."), Message: m.Message}
	}
	return list, err
}

// asList puts a mapping into a list. It returns nil for anything else.
func asList(data []byte) []byte {
	if json.Valid(data) && bytes.HasPrefix(bytes.TrimSpace(data), []byte("{")) {
		return slices.Concat([]byte("["), data, []byte("]"))
	}
	var doc, second yaml.Node
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	if decoder.Decode(&doc) != nil || len(doc.Content) == 0 || doc.Content[0].Kind != yaml.MappingNode || !errors.Is(decoder.Decode(&second), io.EOF) {
		return nil
	}
	wrapped, _ := yaml.Marshal(&yaml.Node{Kind: yaml.SequenceNode, Content: doc.Content}) // nil if it fails
	return wrapped
}
