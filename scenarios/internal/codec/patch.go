package codec

import (
	"reflect"
	"slices"
	"strings"
)

// Patch, embedded in a struct, makes it a set of changes. A field that is not
// zero is given; Patch remembers those given as null, false or 0.
type Patch struct{ cleared []Path }

func (p *Patch) self() *Patch { return p }

func patchOf(v reflect.Value) *Patch {
	if p, ok := v.Addr().Interface().(interface{ self() *Patch }); ok {
		return p.self()
	}
	return nil
}

func (p *Patch) clears(path Path) bool { return p != nil && slices.Contains(p.cleared, path) }

func (p *Patch) clearsInside(path Path) bool {
	return p != nil && slices.ContainsFunc(p.cleared, func(c Path) bool {
		return strings.HasPrefix(string(c), string(path)+".")
	})
}

func (p Path) below(root Path) Path {
	return Path(strings.TrimPrefix(strings.TrimPrefix(string(p), string(root)), "."))
}

// Gives reports whether the patch that source points to gives the key, which
// may be nested, as in amf.paging.timeout.
func Gives(source any, key string) bool {
	v := reflect.ValueOf(source).Elem()
	patch := patchOf(v)
	var path Path
	for name := range strings.SplitSeq(key, ".") {
		if v = reflect.Indirect(v); v.Kind() != reflect.Struct {
			return false
		}
		fields := fieldsOf(v.Type())
		i := slices.Index(keysOf(fields), name)
		if i < 0 {
			return false
		}
		if v, path = v.FieldByIndex(fields[i].index), path.Key(name); patch.clears(path) {
			return true
		}
	}
	return !v.IsZero() || patch.clearsInside(path)
}

// Merge returns base with the changes that stand at path in the patch. Structs
// merge and everything else replaces. Neither argument is changed.
func Merge[T any](patch Patch, path Path, base, changes T) T {
	patch.merge(reflect.ValueOf(&base).Elem(), reflect.ValueOf(changes), path)
	return base
}

func (p *Patch) merge(base, changes reflect.Value, path Path) {
	switch {
	case changes.IsZero() && p.clears(path):
		base.SetZero()
	case changes.Kind() == reflect.Struct:
		for _, f := range fieldsOf(changes.Type()) {
			p.merge(base.FieldByIndex(f.index), changes.FieldByIndex(f.index), path.Key(f.key))
		}
	case changes.IsZero():
	case changes.Kind() == reflect.Pointer:
		fresh := reflect.New(changes.Type().Elem())
		if !base.IsNil() && fresh.Elem().Kind() == reflect.Struct {
			fresh.Elem().Set(base.Elem())
		}
		p.merge(fresh.Elem(), changes.Elem(), path)
		base.Set(fresh)
	case changes.Kind() == reflect.Slice:
		base.Set(reflect.AppendSlice(reflect.MakeSlice(changes.Type(), 0, changes.Len()), changes))
	default:
		base.Set(changes)
	}
}
