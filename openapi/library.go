package openapi

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
	"go.yaml.in/yaml/v3"
)

// library reads OpenAPI files as they are needed, each once.
type library struct {
	files  fs.FS
	parsed map[string]*yaml.Node
}

func newLibrary(files fs.FS) *library {
	return &library{files: files, parsed: map[string]*yaml.Node{}}
}

// operations loads those of rows that file describes, with all that they refer to and no more.
func (l *library) operations(file string, rows []row) (map[string]*openapi3.Operation, error) {
	root, err := l.open(file)
	if err != nil {
		return nil, err
	}
	if child(root, "paths") == nil {
		return nil, fmt.Errorf("%s is no OpenAPI document: it has no paths", file)
	}
	b := bundle{library: l, schemas: map[string]any{}}
	paths := map[string]any{}
	for _, r := range rows {
		item, method := locate(root, r)
		if child(item, method) == nil {
			continue
		}
		if paths["/"+r.name], err = b.pathItem(file, item, method); err != nil {
			return nil, err
		}
	}
	data, err := json.Marshal(map[string]any{
		"openapi": "3.0.0", "paths": paths, "components": map[string]any{"schemas": b.schemas},
	})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	doc, err := openapi3.NewLoader().LoadFromData(data)
	if err != nil {
		return nil, b.blame(file, err)
	}
	operations := map[string]*openapi3.Operation{}
	for path, item := range doc.Paths.Map() {
		for _, shared := range item.Parameters {
			if item.Post.Parameters.GetByInAndName(shared.Value.In, shared.Value.Name) == nil {
				item.Post.Parameters = append(item.Post.Parameters, shared)
			}
		}
		operations[strings.TrimPrefix(path, "/")] = item.Post
	}
	return operations, nil
}

// locate returns the path item, if any, and the method that describe r.
func locate(root *yaml.Node, r row) (item *yaml.Node, method string) {
	item = child(root, "paths", r.path)
	if r.callback == "" {
		return item, r.method
	}
	// A callback's keys are the expressions for its URIs, and 3GPP always posts to them.
	name, expression, several := strings.Cut(r.callback, " ")
	callback := child(item, r.method, "callbacks", name)
	if several {
		return child(callback, expression), "post"
	}
	if callback == nil || len(callback.Content) < 2 {
		return nil, ""
	}
	return callback.Content[1], "post"
}

func (l *library) open(file string) (*yaml.Node, error) {
	if root := l.parsed[file]; root != nil {
		return root, nil
	}
	data, err := fs.ReadFile(l.files, file)
	if err != nil {
		return nil, err
	}
	// Some official files have tabs where YAML allows none.
	var doc yaml.Node
	if err := yaml.Unmarshal(bytes.ReplaceAll(data, []byte("\t"), []byte(" ")), &doc); err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	if len(doc.Content) == 0 {
		return nil, fmt.Errorf("%s is empty", file)
	}
	l.parsed[file] = doc.Content[0]
	return doc.Content[0], nil
}

// child follows keys down from node. It returns nil where there is no such key.
func child(node *yaml.Node, keys ...string) *yaml.Node {
	if node != nil && node.Kind == yaml.AliasNode {
		node = node.Alias
	}
	if node == nil || len(keys) == 0 {
		return node
	}
	for i := 0; node.Kind == yaml.MappingNode && i < len(node.Content); i += 2 {
		if node.Content[i].Value == keys[0] {
			return child(node.Content[i+1], keys[1:]...)
		}
	}
	return nil
}
