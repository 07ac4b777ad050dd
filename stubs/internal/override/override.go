// Package override holds the stubs that answer in place of the model.
package override

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// List is an ordered list of stubs. Matching takes no lock. The zero value is empty.
type List struct {
	change sync.Mutex
	stubs  atomic.Pointer[[]*stub]
}

type stub struct {
	scenarios.Stub
	json map[string]any // When.JSON, decoded as a request's tree is
	used atomic.Int64
}

func compile(scripted []scenarios.Stub) []*stub {
	stubs := make([]*stub, len(scripted))
	for i, s := range scripted {
		stubs[i] = &stub{Stub: s, json: map[string]any{}}
		for pointer, raw := range s.When.JSON {
			var want any
			_ = json.Unmarshal(raw, &want) // the scenario has been validated
			stubs[i].json[pointer] = want
		}
	}
	return stubs
}

// Replace makes these the only stubs.
func (l *List) Replace(scripted []scenarios.Stub) {
	l.change.Lock()
	defer l.change.Unlock()
	l.stubs.Store(new(compile(scripted)))
}

// maxStubs bounds the list, which every request walks.
const maxStubs = 1000

// Prepend puts stubs ahead of the others.
func (l *List) Prepend(scripted ...scenarios.Stub) error {
	l.change.Lock()
	defer l.change.Unlock()
	stubs := slices.DeleteFunc(append(compile(scripted), l.all()...), (*stub).spent)
	if len(stubs) > maxStubs {
		return fmt.Errorf("that would make %d stubs; the limit is %d", len(stubs), maxStubs)
	}
	l.stubs.Store(&stubs)
	return nil
}

// Left returns the stubs that can still match, each with the times that it has left.
func (l *List) Left() (left []scenarios.Stub) {
	for _, s := range l.all() {
		view := s.Stub
		if s.Times > 0 {
			if view.Times -= int(s.used.Load()); view.Times <= 0 {
				continue
			}
		}
		left = append(left, view)
	}
	return left
}

func (s *stub) spent() bool { return s.Times > 0 && s.used.Load() >= int64(s.Times) }

func (l *List) all() []*stub {
	if stubs := l.stubs.Load(); stubs != nil {
		return *stubs
	}
	return nil
}

// Take returns the first stub that matches and has a use left, and counts the use.
func (l *List) Take(r *sbi.Request) *scenarios.Stub {
	stubs := l.all()
	i := slices.IndexFunc(stubs, func(s *stub) bool {
		return s.matches(r) && (s.Times == 0 || s.used.Add(1) <= int64(s.Times))
	})
	if i < 0 {
		return nil
	}
	return &stubs[i].Stub
}

func (s *stub) matches(r *sbi.Request) bool {
	when, e := s.When, r.Entry
	if when.UE != "" && when.UE != e.UE && when.UE != r.Params["ueContextId"] ||
		when.Operation != "" && !strings.EqualFold(when.Operation, e.Operation) ||
		when.Session != 0 && when.Session != e.Session ||
		s.Fault != "" && strings.HasPrefix(e.Operation, "PFCP") {
		return false
	}
	for pointer, want := range s.json {
		// An absent attribute reads as null, so null asks for its absence.
		if got, _ := sbi.Lookup(r.Tree(), pointer); !reflect.DeepEqual(got, want) {
			return false
		}
	}
	return true
}
