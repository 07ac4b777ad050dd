// Package codec reads, writes and describes Go structs as YAML and JSON, by
// their field tags:
//
//	yaml:"key"           the key; "-" for none, ",inline" to lift a struct's keys
//	omit:"a,b"           keys that an inline struct does not bring along
//	doc:"..."            the description
//	default:"..."        the default, as YAML; it is described, never filled in
//	enum:"a,b", "@name"  the valid words, or the name of a list in Lists
//	range:"1..15"        the bounds of a number or a duration
//	pattern:"@name"      the form of a text, as the name of an entry in Forms
//	is:"required,..."    flags: required; bare (null stands for {}); seconds (whole ones)
//
// On a list, enum, range and pattern apply to the items. On a map, pattern
// applies to the keys.
package codec

import (
	"encoding/json"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"time"
)

// Vocabulary holds the word lists and text forms that tags refer to by name.
type Vocabulary struct {
	Lists map[string][]string
	Forms map[string]Form
}

// Form is what a text must look like.
type Form struct {
	Pattern *regexp.Regexp
	Longest int    // characters; 0 for no bound
	Want    string // completes "use ..."
	Digits  bool   // YAML may take the text for a number
	Lower   bool   // stored in lower case
}

// OneOf, as the type of a blank field, says that exactly one key of the struct
// is set. The key alone may then stand for the struct.
type OneOf struct{}

type field struct {
	key     string
	index   []int
	typ     reflect.Type
	tag     reflect.StructTag
	omitted bool
}

func (f field) is(flag string) bool {
	return slices.Contains(strings.Split(f.tag.Get("is"), ","), flag)
}

func (f field) bounds() (low, high string, ok bool) {
	if low, high, ok = strings.Cut(f.tag.Get("range"), ".."); !ok && isDuration(deref(f.typ)) {
		return "0s", "8760h", true
	}
	return low, high, ok
}

func (v Vocabulary) words(f field) []string {
	enum := f.tag.Get("enum")
	if name, ok := strings.CutPrefix(enum, "@"); ok {
		return v.Lists[name]
	}
	return strings.FieldsFunc(enum, func(r rune) bool { return r == ',' })
}

func (v Vocabulary) form(f field) (Form, bool) {
	form, ok := v.Forms[strings.TrimPrefix(f.tag.Get("pattern"), "@")]
	return form, ok
}

// allFields lists a struct's keys in order, with the omitted ones.
func allFields(t reflect.Type) []field {
	var fields []field
	for i := range t.NumField() {
		sf := t.Field(i)
		switch key := sf.Tag.Get("yaml"); key {
		case "", "-":
		case ",inline":
			for _, f := range allFields(sf.Type) {
				f.index = append([]int{i}, f.index...)
				f.omitted = slices.Contains(strings.Split(sf.Tag.Get("omit"), ","), f.key)
				fields = append(fields, f)
			}
		default:
			fields = append(fields, field{key: key, index: []int{i}, typ: sf.Type, tag: sf.Tag})
		}
	}
	return fields
}

func fieldsOf(t reflect.Type) []field {
	return slices.DeleteFunc(allFields(t), func(f field) bool { return f.omitted })
}

func keysOf(fields []field) []string {
	keys := make([]string, len(fields))
	for i, f := range fields {
		keys[i] = f.key
	}
	return keys
}

func isOneOf(t reflect.Type) bool {
	return t.NumField() > 0 && t.Field(0).Type == reflect.TypeFor[OneOf]()
}

func isDuration(t reflect.Type) bool { return t == reflect.TypeFor[time.Duration]() }

func isRaw(t reflect.Type) bool { return t == reflect.TypeFor[json.RawMessage]() }

func deref(t reflect.Type) reflect.Type {
	if t.Kind() == reflect.Pointer {
		return t.Elem()
	}
	return t
}

// Chosen takes a pointer to a OneOf struct. It returns the key that is set, and
// the text which that key's value has under inner, if any.
func Chosen(source any, inner string) (key, text string) {
	v := reflect.ValueOf(source).Elem()
	for _, f := range fieldsOf(v.Type()) {
		if member := reflect.Indirect(v.FieldByIndex(f.index)); member.Kind() == reflect.Struct {
			fields := fieldsOf(member.Type())
			if i := slices.Index(keysOf(fields), inner); i >= 0 {
				text = member.FieldByIndex(fields[i].index).String()
			}
			return f.key, text
		}
	}
	return "", ""
}
