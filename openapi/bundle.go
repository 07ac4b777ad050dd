package openapi

import (
	"context"
	"encoding/json"
	"fmt"
	"path"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
	"go.yaml.in/yaml/v3"
)

const (
	schemasPrefix = "/components/schemas/"
	// maxNesting ends a $ref or an alias that leads back to itself.
	maxNesting = 64
)

// bundle copies operations out of a library into one self-contained document.
// kin-openapi would resolve every $ref of every file it touches, and some of 3GPP's dangle.
type bundle struct {
	library *library
	schemas map[string]any
}

// pathItem copies what checking needs of one method. The copy is always a POST:
// by now the operation is known by name.
func (b *bundle) pathItem(file string, item *yaml.Node, method string) (map[string]any, error) {
	var err error
	post := map[string]any{}
	for _, key := range []string{"parameters", "requestBody", "responses", "x-open"} {
		if node := child(item, method, key); node != nil {
			if post[key], err = b.copy(file, node, 0); err != nil {
				return nil, err
			}
		}
	}
	if post["responses"] == nil {
		return nil, fmt.Errorf("%s:%d: the operation has no responses", file, item.Line)
	}
	copied := map[string]any{"post": post}
	if node := child(item, "parameters"); node != nil {
		copied["parameters"], err = b.copy(file, node, 0)
	}
	return copied, err
}

func (b *bundle) copy(file string, node *yaml.Node, depth int) (any, error) {
	if depth > maxNesting {
		return nil, fmt.Errorf("%s:%d: refers to itself, or is nested too deeply", file, node.Line)
	}
	switch node = child(node); node.Kind {
	case yaml.MappingNode:
		if ref := child(node, "$ref"); ref != nil {
			return b.follow(file, ref, depth+1)
		}
		return b.copyMapping(file, node, depth, false)
	case yaml.SequenceNode:
		var err error
		list := make([]any, len(node.Content))
		for i := 0; i < len(list) && err == nil; i++ {
			list[i], err = b.copy(file, node.Content[i], depth+1)
		}
		return list, err
	default:
		var value any
		if err := node.Decode(&value); err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		return value, nil
	}
}

// copyMapping leaves out what has no bearing on validity. With names, the keys are attributes and not keywords.
func (b *bundle) copyMapping(file string, node *yaml.Node, depth int, names bool) (map[string]any, error) {
	copied := map[string]any{}
	for i := 0; i < len(node.Content); i += 2 {
		var err error
		key, value := node.Content[i].Value, child(node.Content[i+1])
		switch {
		case names && value.Kind != yaml.MappingNode:
			err = fmt.Errorf("%s:%d: %s has no schema", file, value.Line, key)
		case names:
			copied[key], err = b.copy(file, value, depth+1)
		case isAnnotation(key):
		case key == "properties" && value.Kind == yaml.MappingNode:
			copied[key], err = b.copyMapping(file, value, depth+1, true)
		case key == "pattern":
			copied[key] = value.Value
			if openapi3.NewStringSchema().WithPattern(value.Value).Validate(context.Background()) != nil {
				err = fmt.Errorf("%s:%d: the pattern does not compile", file, value.Line)
			}
		default:
			copied[key], err = b.copy(file, value, depth+1)
		}
		if err != nil {
			return nil, err
		}
	}
	return copied, nil
}

// isAnnotation includes the default response, which would make every status a listed one.
func isAnnotation(key string) bool {
	switch key {
	case "description", "example", "examples", "default", "encoding", "discriminator", "links":
		return true
	}
	return false
}

// follow resolves a $ref. Schemas may be recursive and so stay references; all else is copied in place.
func (b *bundle) follow(from string, ref *yaml.Node, depth int) (any, error) {
	file, pointer, _ := strings.Cut(ref.Value, "#")
	if file == "" {
		file = from
	} else {
		file = path.Join(path.Dir(from), file)
	}
	root, err := b.library.open(file)
	if err != nil {
		return nil, fmt.Errorf("%s:%d: %w", from, ref.Line, err)
	}
	target := child(root, strings.Split(strings.TrimPrefix(pointer, "/"), "/")...)
	if target == nil {
		return nil, fmt.Errorf("%s:%d: %s has no %s", from, ref.Line, file, pointer)
	}
	name, isSchema := strings.CutPrefix(pointer, schemasPrefix)
	if !isSchema || child(target, "$ref") != nil {
		return b.copy(file, target, depth)
	}
	name = strings.ReplaceAll(file+"."+name, "/", ".")
	if _, seen := b.schemas[name]; !seen {
		b.schemas[name] = nil
		b.schemas[name], err = b.copy(file, target, 0)
	}
	return map[string]any{"$ref": "#" + schemasPrefix + name}, err
}

// blame names the schema that made kin-openapi refuse the bundle, since its error does not.
func (b *bundle) blame(file string, err error) error {
	for _, name := range sortedKeys(b.schemas) {
		data, _ := json.Marshal(b.schemas[name]) // the whole bundle has been marshalled before
		if err := json.Unmarshal(data, new(openapi3.Schema)); err != nil {
			return fmt.Errorf("schema %s: %w", name, err)
		}
	}
	return fmt.Errorf("%s, or a file that it refers to: %w", file, err)
}
