package codec

import (
	"encoding/json"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"
)

// JSON writes what source points to as compact JSON, without its zero values.
// A list that is empty but not nil is written.
func JSON(source any) ([]byte, *Report) {
	e := encoder{Report: newReport()}
	return jsonNotation().write(nil, e.value(reflect.ValueOf(source).Elem(), "")), e.Report
}

// Flow writes the keys of the struct that source points to as one line of YAML.
func Flow(source any) string {
	line := flowNotation().write(nil, encoder{Report: newReport()}.value(reflect.ValueOf(source).Elem(), ""))
	return string(line[1 : len(line)-1])
}

type encoder struct {
	*Report
	patch     *Patch // the one being written, if any
	patchRoot Path
}

func (e encoder) value(v reflect.Value, path Path) *yaml.Node {
	v = reflect.Indirect(v)
	switch {
	case isRaw(v.Type()):
		if !json.Valid(v.Bytes()) {
			e.refuse(at(0, 0), path, "%s is not valid JSON", Quote(string(v.Bytes())))
			return scalar(tagNull, "")
		}
		return parseJSON(v.Bytes())
	case isDuration(v.Type()):
		return scalar(tagString, time.Duration(v.Int()).String())
	case v.Kind() == reflect.Struct:
		return e.object(v, path)
	case v.Kind() == reflect.Slice:
		n := &yaml.Node{Kind: yaml.SequenceNode}
		for i := range v.Len() {
			n.Content = append(n.Content, e.value(v.Index(i), path.Item(i)))
		}
		return n
	case v.Kind() == reflect.Map:
		return e.dictionary(v, path)
	case v.Kind() == reflect.Int:
		return scalar(tagInt, strconv.FormatInt(v.Int(), 10))
	case v.Kind() == reflect.Bool:
		return scalar(tagBool, strconv.FormatBool(v.Bool()))
	}
	return scalar(tagString, v.String())
}

func (e encoder) dictionary(v reflect.Value, path Path) *yaml.Node {
	n := &yaml.Node{Kind: yaml.MappingNode}
	keys := v.MapKeys()
	slices.SortFunc(keys, func(a, b reflect.Value) int { return strings.Compare(a.String(), b.String()) })
	for _, key := range keys {
		n.Content = append(n.Content, scalar(tagString, key.String()), e.value(v.MapIndex(key), path.Entry(key.String())))
	}
	return n
}

func (e encoder) object(v reflect.Value, path Path) *yaml.Node {
	if patch := patchOf(v); patch != nil {
		e.patch, e.patchRoot = patch, path
	}
	n := &yaml.Node{Kind: yaml.MappingNode}
	for _, f := range allFields(v.Type()) {
		member, inner := v.FieldByIndex(f.index), path.Key(f.key)
		switch relative := inner.below(e.patchRoot); {
		case !member.IsZero(), member.Kind() == reflect.Struct && e.patch.clearsInside(relative):
			n.Content = append(n.Content, scalar(tagString, f.key), e.value(member, inner))
		case e.patch.clears(relative):
			n.Content = append(n.Content, scalar(tagString, f.key), scalar(tagNull, ""))
		}
	}
	return n
}
