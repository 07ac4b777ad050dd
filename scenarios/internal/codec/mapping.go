package codec

import (
	"fmt"

	"go.yaml.in/yaml/v3"
)

type pair struct{ key, value *yaml.Node }

// pairs lists a mapping's entries with its merge keys applied: its own keys
// win, then those of the earlier mapping.
func (r *Report) pairs(n *yaml.Node, path Path) []pair {
	var own, merged []pair
	seen := map[string]*yaml.Node{}
	for i := 0; i+1 < len(n.Content); i += 2 {
		key, value := resolve(n.Content[i]), n.Content[i+1]
		switch first := seen[key.Value]; {
		case key.Kind != yaml.ScalarNode:
			r.add(key, path, "a key is a word, not "+describe(key))
		case key.ShortTag() == tagMerge:
			merged = append(merged, r.mergedPairs(resolve(value), path)...)
		case first != nil:
			r.add(key, path, duplicateKey(first))
		default:
			seen[key.Value] = key
			own = append(own, pair{key, value})
		}
	}
	for _, p := range merged {
		if seen[p.key.Value] == nil {
			seen[p.key.Value] = p.key
			own = append(own, p)
		}
	}
	return own
}

func duplicateKey(first *yaml.Node) string {
	return fmt.Sprintf("duplicate key %s; it is already on line %d", Quote(first.Value), first.Line)
}

func (r *Report) mergedPairs(n *yaml.Node, path Path) []pair {
	var pairs []pair
	switch n.Kind {
	case yaml.MappingNode:
		pairs = r.pairs(n, path)
	case yaml.SequenceNode:
		for _, item := range n.Content {
			pairs = append(pairs, r.mergedPairs(resolve(item), path)...)
		}
	default:
		r.add(n, path, "<< takes a mapping or an alias such as *name, not "+describe(n))
	}
	return pairs
}

// flatten writes out the aliases and merge keys of a free-form value.
func (r *Report) flatten(n *yaml.Node, path Path) *yaml.Node {
	n = resolve(n)
	flat := &yaml.Node{Kind: n.Kind}
	switch n.Kind {
	case yaml.MappingNode:
		for _, p := range r.pairs(n, path) {
			flat.Content = append(flat.Content, scalar(tagString, p.key.Value), r.flatten(p.value, path))
		}
	case yaml.SequenceNode:
		for _, item := range n.Content {
			flat.Content = append(flat.Content, r.flatten(item, path))
		}
	default:
		return n
	}
	return flat
}
