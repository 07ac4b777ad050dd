package amf

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/sbimock/sbimock/scenarios"
)

// registry finds UE contexts. The scenario's entries stay ranges: a context is
// made when its UE is first named, so a million UEs cost nothing at the start.
type registry struct {
	world    *world
	first    string // the UE that a step means when it names none
	bySUPI   index
	byPEI    index
	byCID    map[string]*scenarios.UE
	contexts sync.Map // name -> *ueContext
}

func newRegistry(w *world, ues []scenarios.UE) *registry {
	r := &registry{world: w, byCID: map[string]*scenarios.UE{}}
	for _, entry := range ues {
		template := entry.WithDefaults(*w.settings.Load())
		r.first = cmp.Or(r.first, template.SUPI, template.PEI)
		r.bySUPI.add(template.SUPI, &template)
		r.byPEI.add(template.PEI, &template)
		if template.LCSCorrelationID != "" {
			r.byCID["cid-"+template.LCSCorrelationID] = &template
		}
	}
	r.bySUPI.sort()
	r.byPEI.sort()
	return r
}

// find returns the context for a SUPI, a PEI or "cid-" and a correlation id
// (TS 29.518 §6.1.3.5.2), or nil.
func (r *registry) find(id string) *ueContext {
	if known, ok := r.contexts.Load(id); ok {
		return known.(*ueContext)
	}
	template, offset := r.bySUPI.find(id)
	if template == nil {
		template, offset = r.byPEI.find(id)
	}
	if template == nil {
		if template = r.byCID[id]; template == nil {
			return nil
		}
	}
	state := *template
	state.SUPI, state.PEI, state.Count = countUp(state.SUPI, offset), countUp(state.PEI, offset), 1
	u := newContext(r.world, state)
	known, _ := r.contexts.LoadOrStore(u.name, u)
	return known.(*ueContext)
}

// live returns the contexts that have been made.
func (r *registry) live() (all []*ueContext) {
	for _, u := range r.contexts.Range {
		all = append(all, u.(*ueContext))
	}
	return all
}

// index holds ranges of identities. Those of one length sort as their numbers do.
type index []idRange

type idRange struct {
	first, last string
	template    *scenarios.UE
}

func compareIDs(a, b string) int {
	if stemA, stemB := stem(a), stem(b); stemA != stemB {
		return strings.Compare(stemA, stemB)
	}
	if len(a) != len(b) {
		return len(a) - len(b)
	}
	return strings.Compare(a, b)
}

func (x *index) add(first string, template *scenarios.UE) {
	if first != "" {
		*x = append(*x, idRange{first, countUp(first, uint64(template.Count-1)), template})
	}
}

func (x index) sort() {
	slices.SortFunc(x, func(a, b idRange) int { return compareIDs(a.last, b.last) })
}

func (x index) find(id string) (*scenarios.UE, uint64) {
	i, _ := slices.BinarySearchFunc(x, id, func(r idRange, id string) int { return compareIDs(r.last, id) })
	if i == len(x) || compareIDs(id, x[i].first) < 0 {
		return nil, 0
	}
	return x[i].template, number(id) - number(x[i].first)
}

// maxDigits is how many trailing digits of an identity count; they fit a uint64.
const maxDigits = 18

// stem is the identity without the digits that count.
func stem(id string) string {
	return id[:max(len(strings.TrimRight(id, "0123456789")), len(id)-maxDigits)]
}

func number(id string) uint64 {
	n, _ := strconv.ParseUint(id[len(stem(id)):], 10, 64) // no digits count as 0
	return n
}

func countUp(id string, by uint64) string {
	if id == "" || by == 0 {
		return id
	}
	prefix := stem(id)
	return fmt.Sprintf("%s%0*d", prefix, len(id)-len(prefix), number(id)+by)
}
