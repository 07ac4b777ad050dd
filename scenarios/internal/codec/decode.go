package codec

import (
	"reflect"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

type decoder struct {
	*Report
	Vocabulary
	fields map[reflect.Type][]field
	exact  bool // refuse what would have to be respelt

	patch     *Patch // the one being read, if any
	patchRoot Path
}

func (v Vocabulary) decoder() *decoder {
	return &decoder{Report: newReport(), Vocabulary: v, fields: map[reflect.Type][]field{}}
}

// Decode reads YAML or JSON into what target points to. It goes on after a
// mistake and leaves that value zero.
func (v Vocabulary) Decode(data []byte, target any) *Report {
	d := v.decoder()
	if root := d.parse(data); root != nil {
		d.value(root, reflect.ValueOf(target).Elem(), field{}, "")
	}
	return d.Report
}

// Check holds the value that source points to against its tags, by writing it
// and reading it back.
func (v Vocabulary) Check(source any) *Report {
	d := v.decoder()
	d.exact = true
	value := reflect.ValueOf(source).Elem()
	d.value(encoder{Report: d.Report}.value(value, ""), reflect.New(value.Type()).Elem(), field{}, "")
	for i := range d.problems {
		d.problems[i].Line, d.problems[i].Column = 0, 0
	}
	clear(d.nodes)
	return d.Report
}

func (d *decoder) value(n *yaml.Node, v reflect.Value, f field, path Path) {
	if d.full() {
		return
	}
	d.nodes[path] = n
	n = resolve(n)
	if v.Kind() == reflect.Pointer {
		v.Set(reflect.New(v.Type().Elem()))
		v = v.Elem()
	}
	switch {
	case isRaw(v.Type()):
		v.SetBytes(jsonNotation().write(nil, d.flatten(n, path)))
	case v.Kind() == reflect.Struct:
		d.object(n, v, path)
	case v.Kind() == reflect.Slice:
		d.list(n, v, f, path)
	case v.Kind() == reflect.Map:
		d.dictionary(n, v, f, path)
	case n.Kind != yaml.ScalarNode:
		d.refuse(n, path, "%s takes a single value, not %s", f.key, describe(n))
	default:
		if err := d.scalar(n.Value, v, f); err != nil {
			d.refuse(n, path, "%v", err)
		}
	}
}

func describe(n *yaml.Node) string {
	switch n.Kind {
	case yaml.MappingNode:
		return "a mapping"
	case yaml.SequenceNode:
		return "a list"
	}
	return Quote(n.Value)
}

func subject(path Path) string {
	if path == "" {
		return "the document"
	}
	return string(path[strings.LastIndexByte(string(path), '.')+1:])
}

func (d *decoder) list(n *yaml.Node, v reflect.Value, f field, path Path) {
	if n.Kind != yaml.SequenceNode {
		d.refuse(n, path, `%s takes a list, not %s; write [...], or start each item with "- "`, subject(path), describe(n))
		return
	}
	v.Set(reflect.MakeSlice(v.Type(), len(n.Content), len(n.Content)))
	for i, item := range n.Content {
		if v.Index(i).Kind() != reflect.Struct && isEmpty(resolve(item)) {
			d.refuse(item, path.Item(i), "%s has an empty item", f.key)
			continue
		}
		d.value(item, v.Index(i), f, path.Item(i))
	}
}

func (d *decoder) dictionary(n *yaml.Node, v reflect.Value, f field, path Path) {
	if n.Kind != yaml.MappingNode {
		d.refuse(n, path, "%s takes a mapping, not %s", f.key, describe(n))
		return
	}
	v.Set(reflect.MakeMap(v.Type()))
	form, checked := d.form(f)
	for _, p := range d.pairs(n, path) {
		key := p.key.Value
		if checked && !form.Pattern.MatchString(key) {
			d.refuse(p.key, path.Entry(key), "invalid key %s in %s; use %s", Quote(key), f.key, form.Want)
			continue
		}
		item := reflect.New(v.Type().Elem()).Elem()
		if isRaw(item.Type()) || !isEmpty(resolve(p.value)) {
			d.value(p.value, item, field{key: Quote(key)}, path.Entry(key))
		}
		v.SetMapIndex(reflect.ValueOf(key), item)
	}
}

func (d *decoder) object(n *yaml.Node, v reflect.Value, path Path) {
	fields, ok := d.fields[v.Type()]
	if !ok {
		fields = fieldsOf(v.Type())
		d.fields[v.Type()] = fields
	}
	var pairs []pair
	switch {
	case n.Kind == yaml.MappingNode:
		pairs = d.pairs(n, path)
	case isEmpty(n):
	case n.Kind == yaml.ScalarNode && isOneOf(v.Type()):
		pairs = []pair{{n, at(n.Line, n.Column)}}
		pairs[0].value.Kind = yaml.ScalarNode
	default:
		d.refuse(n, path, "%s takes a mapping such as {%s: ...}, not %s", subject(path), fields[0].key, describe(n))
		return
	}
	if patch := patchOf(v); patch != nil {
		d.patch, d.patchRoot = patch, path
		defer func() { slices.Sort(patch.cleared); d.patch = nil }()
	}
	for _, p := range pairs {
		if i := slices.IndexFunc(fields, func(f field) bool { return f.key == p.key.Value }); i >= 0 {
			d.member(p, v, fields[i], path.Key(fields[i].key))
		} else {
			d.unknownKey(p.key, keysOf(fields), path)
		}
	}
	d.complete(n, v, fields, path)
}

func (d *decoder) unknownKey(key *yaml.Node, valid []string, path Path) {
	if d.full() {
		return
	}
	hint := suggest(key.Value, valid)
	if before, _, ok := strings.Cut(key.Value, ":"); ok && slices.Contains(valid, before) {
		hint = "put a space after the colon"
	}
	d.refuse(key, path.Key(strings.Trim(Quote(key.Value), `"`)), "unknown key %s; %s", Quote(key.Value), hint)
	if meant, near := nearestWord(key.Value, valid); near && d.nodes[path.Key(meant)] == nil {
		d.markBroken(path.Key(meant))
	}
}

func (d *decoder) member(p pair, owner reflect.Value, f field, path Path) {
	v := owner.FieldByIndex(f.index)
	empty := isEmpty(resolve(p.value))
	if !empty || f.is("bare") && d.patch == nil {
		d.value(p.value, v, f, path)
	}
	if d.patch != nil && v.IsZero() && (empty || v.Kind() != reflect.Struct) {
		d.patch.cleared = append(d.patch.cleared, path.below(d.patchRoot))
	}
	if empty && isOneOf(owner.Type()) && v.IsZero() {
		d.refuse(p.key, path, "%s needs a value", f.key)
	}
}

// complete checks the keys that a struct cannot do without.
func (d *decoder) complete(n *yaml.Node, v reflect.Value, fields []field, path Path) {
	var set []string
	for _, f := range fields {
		if !v.FieldByIndex(f.index).IsZero() {
			set = append(set, f.key)
		} else if f.is("required") && !d.Broken(path.Key(f.key)) {
			d.refuse(n, path.Key(f.key), "%s needs the key %q", subject(path), f.key)
		}
	}
	switch {
	case !isOneOf(v.Type()):
	case len(set) > 1:
		d.add(n, path, "one item holds "+strings.Join(set, " and ")+`; start each with its own "- "`)
	case len(set) == 0 && !d.Broken(path):
		d.refuse(n, path, "an empty item; use %s", either(keysOf(fields)))
	}
}
