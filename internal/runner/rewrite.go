package runner

import (
	"bytes"
	"encoding/json"
	"reflect"
	"regexp"
	"strings"

	"github.com/sbimock/sbimock/scenarios"
)

// identityPattern finds SUPIs and PEIs, also inside a URI or a sentence.
var identityPattern = regexp.MustCompile(`\b(imsi-[0-9]{5,15}\b|imei-[0-9]{15}\b|imeisv-[0-9]{16}\b|(nai|gci|gli)-[^\s/"]+)`)

// rewriter changes the names in a scenario, wherever they stand. It walks the
// types, so that a key added to the format is not forgotten.
type rewriter struct {
	identity func(string) string
	dnn      func(string) string
	slice    func(scenarios.SNSSAI) scenarios.SNSSAI
	plmn     func(scenarios.PLMN) scenarios.PLMN
}

func unchanged[T any](v T) T { return v }

func newRewriter() rewriter {
	return rewriter{unchanged[string], unchanged[string], unchanged[scenarios.SNSSAI], unchanged[scenarios.PLMN]}
}

// apply returns a deep copy with the changes.
func (w rewriter) apply(s *scenarios.Scenario) *scenarios.Scenario {
	w.walk(reflect.ValueOf(&s).Elem(), "")
	return s
}

// walk replaces v by a changed copy. pattern is the tag of the field that holds it.
func (w rewriter) walk(v reflect.Value, pattern string) {
	if v.IsZero() {
		return
	}
	switch p := v.Addr().Interface().(type) {
	case *scenarios.SNSSAI:
		*p = w.slice(*p)
	case *scenarios.PLMN:
		*p = w.plmn(*p)
	case *json.RawMessage:
		*p = w.document("", *p)
	case *map[string]json.RawMessage:
		*p = w.pointers(*p)
	case *map[string]string:
		headers := map[string]string{}
		for name, value := range *p {
			headers[name] = w.text(value, false)
		}
		*p = headers
	case *string:
		*p = w.text(*p, pattern == "@dnn")
	default:
		w.descend(v, pattern)
	}
}

func (w rewriter) descend(v reflect.Value, pattern string) {
	switch v.Kind() {
	case reflect.Pointer:
		fresh := reflect.New(v.Type().Elem())
		fresh.Elem().Set(v.Elem())
		v.Set(fresh)
		w.walk(fresh.Elem(), pattern)
	case reflect.Slice:
		v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
		for i := range v.Len() {
			w.walk(v.Index(i), pattern)
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() {
				w.walk(value, field.Tag.Get("pattern"))
			}
		}
	}
}

func (w rewriter) text(s string, dnn bool) string {
	if dnn {
		return w.dnn(s)
	}
	return identityPattern.ReplaceAllStringFunc(s, w.identity)
}

// pointers rewrites the JSON matches of a stub or an expectation.
func (w rewriter) pointers(matches map[string]json.RawMessage) map[string]json.RawMessage {
	changed := map[string]json.RawMessage{}
	for pointer, value := range matches {
		keys := strings.Split(pointer, "/")
		for i := 1; i < len(keys); i++ {
			keys[i] = w.text(keys[i], keys[i-1] == "dnnConfigurations")
		}
		last := keys[len(keys)-1]
		parent := strings.TrimSuffix(pointer, last)
		// A member of a slice or a PLMN is judged with the members matched beside it.
		object := map[string]any{}
		for _, member := range []string{"sst", "sd", "mcc", "mnc"} {
			if sibling := tree(matches[parent+member]); sibling != nil {
				object[member] = sibling
			}
		}
		if object[last] != nil || (last == "sd" && object["sst"] != nil) {
			w.members(object)
			value, _ = json.Marshal(object[last]) // it came from JSON
		} else {
			value = w.document(last, value)
		}
		changed[strings.Join(keys, "/")] = value
	}
	return changed
}

func tree(document json.RawMessage) (value any) {
	decoder := json.NewDecoder(bytes.NewReader(document))
	decoder.UseNumber()
	_ = decoder.Decode(&value) // what is no JSON has nothing to rewrite
	return value
}

func (w rewriter) document(key string, document json.RawMessage) json.RawMessage {
	changed := w.value(key, tree(document))
	if reflect.DeepEqual(changed, tree(document)) {
		return bytes.Clone(document)
	}
	text, _ := json.Marshal(changed) // it came from JSON
	return text
}

// value rewrites the JSON value that stands under key.
func (w rewriter) value(key string, value any) any {
	switch v := value.(type) {
	case string:
		return w.text(v, strings.Contains(strings.ToLower(key), "dnn"))
	case []any:
		for i, item := range v {
			v[i] = w.value(key, item)
		}
	case map[string]any:
		changed := map[string]any{}
		for name, member := range v {
			changed[w.text(name, key == "dnnConfigurations")] = w.value(name, member)
		}
		w.members(changed)
		return changed
	}
	return value
}

// members rewrites an object that is an Snssai or a PlmnId (TS 29.571 §5.4.4), or a part of one.
func (w rewriter) members(object map[string]any) {
	text := func(key string) string { s, _ := object[key].(string); return s }
	if number, ok := object["sst"].(json.Number); ok {
		sst, _ := number.Int64() // 0 is nobody's slice
		old := scenarios.SNSSAI{SST: int(sst), SD: text("sd")}
		if slice := w.slice(old); slice != old {
			if object["sst"], object["sd"] = slice.SST, slice.SD; slice.SD == "" {
				delete(object, "sd")
			}
		}
	}
	if old := (scenarios.PLMN{MCC: text("mcc"), MNC: text("mnc")}); old != (scenarios.PLMN{}) {
		plmn := w.plmn(old)
		for key, digits := range map[string]string{"mcc": plmn.MCC, "mnc": plmn.MNC} {
			if text(key) != "" {
				object[key] = digits
			}
		}
	}
}
