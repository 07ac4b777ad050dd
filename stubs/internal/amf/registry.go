package amf

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// maxAdded bounds the UEs that are added to a running scenario.
const maxAdded = 10_000

// registry finds UE contexts. The scenario's entries stay ranges: a context is
// made when its UE is first named, so a million UEs cost nothing at the start.
type registry struct {
	world     *world
	templates []*family
	bySUPI    index
	byPEI     index
	contexts  sync.Map // name -> *ueContext, which is nil for a UE that was deleted
	aliases   sync.Map // PEI or cid- id -> name, or "" for one that is given up

	resident atomic.Int64 // counts the contexts of the scenario's UEs

	roster  sync.Mutex // held to add or delete a UE, never to serve one
	added   []string
	deleted map[string]bool // of the scenario's own
}

func newRegistry(w *world, ues []scenarios.UE) *registry {
	r := &registry{world: w, deleted: map[string]bool{}}
	for _, entry := range ues {
		template := newFamily(entry.WithDefaults(*w.settings.Load()))
		r.templates = append(r.templates, template)
		r.bySUPI.add(template.SUPI, template)
		r.byPEI.add(template.PEI, template)
		r.alias(nameOf(&template.UE), scenarios.UE{}, scenarios.UE{LCSCorrelationID: template.LCSCorrelationID})
	}
	r.bySUPI.sort()
	r.byPEI.sort()
	return r
}

func nameOf(state *scenarios.UE) string { return cmp.Or(state.SUPI, state.PEI) }

// alias follows a change of the other identities that find a UE.
func (r *registry) alias(name string, old, next scenarios.UE) {
	for _, ids := range [][2]string{{old.PEI, next.PEI}, {"cid-" + old.LCSCorrelationID, "cid-" + next.LCSCorrelationID}} {
		for i, target := range []string{"", name} {
			if ids[0] != ids[1] && strings.TrimPrefix(ids[i], "cid-") != "" {
				r.aliases.Store(ids[i], target)
			}
		}
	}
}

// resolve returns the name of the UE that an identity finds, with its context
// if it has one, or else its place in the scenario. The name is "" for none.
func (r *registry) resolve(id string) (name string, u *ueContext, f *family, place uint64) {
	known, _ := r.contexts.Load(id)
	if u, _ = known.(*ueContext); u != nil {
		return u.name, u, nil, 0
	}
	if alias, ok := r.aliases.Load(id); ok {
		id = alias.(string)
	}
	if f, place = r.bySUPI.find(id); f == nil {
		if f, place = r.byPEI.find(id); f != nil {
			id = countUp(nameOf(&f.UE), place)
		}
	}
	known, made := r.contexts.Load(id)
	if u, _ = known.(*ueContext); u == nil && (made || f == nil) {
		return "", nil, nil, 0
	}
	return id, u, f, place
}

// lookUp returns the UE's context, which it makes if need be, or nil.
func (r *registry) lookUp(id string) *ueContext {
	name, u, f, place := r.resolve(id)
	if name == "" || u != nil {
		return u
	}
	state := f.UE
	state.SUPI, state.PEI, state.Count = countUp(state.SUPI, place), countUp(state.PEI, place), 1
	u = newContext(r.world, state)
	u.family, u.place = f, place
	u.mu.Lock() // so that nobody sees it before it is awake
	defer u.mu.Unlock()
	known, taken := r.contexts.LoadOrStore(u.name, u)
	if !taken {
		r.resident.Add(1)
		u.wake()
	}
	return known.(*ueContext)
}

// live returns the contexts that have been made.
func (r *registry) live() (all []*ueContext) {
	for _, known := range r.contexts.Range {
		if u := known.(*ueContext); u != nil {
			all = append(all, u)
		}
	}
	return all
}

// claim refuses identities that find another UE than the one named.
func (r *registry) claim(name string, state scenarios.UE) error {
	for _, id := range []string{state.PEI, "cid-" + state.LCSCorrelationID} {
		if other := r.find(id); other != nil && other.name != name {
			return fmt.Errorf("%s belongs to %s", sbi.Quote(id), other.name)
		}
	}
	return nil
}

// add makes a context for a UE, unless it has one, which is then returned.
func (r *registry) add(state scenarios.UE) (u *ueContext, created bool, err error) {
	r.roster.Lock()
	defer r.roster.Unlock()
	name := nameOf(&state)
	if err := r.claim(name, state); err != nil {
		return nil, false, err
	}
	if u = r.find(name); u != nil {
		return u, false, nil
	}
	switch {
	case r.deleted[name]:
		delete(r.deleted, name)
	case len(r.added) == maxAdded:
		return nil, false, fmt.Errorf("%d UEs have been added, which is the limit; count makes more in a scenario", maxAdded)
	default:
		r.added = append(r.added, name)
	}
	u = newContext(r.world, state.WithDefaults(*r.world.settings.Load()))
	u.device.Changed(func(string) bool { return true }) // its timers start now
	r.contexts.Store(name, u)
	r.alias(name, scenarios.UE{}, state)
	return u, true, nil
}

// remove makes a UE unknown. It reports false if another call was first.
func (r *registry) remove(u *ueContext) bool {
	r.roster.Lock()
	defer r.roster.Unlock()
	if r.find(u.name) != u {
		return false
	}
	if i := slices.Index(r.added, u.name); i >= 0 {
		r.added = slices.Delete(r.added, i, i+1)
		r.contexts.Delete(u.name)
	} else {
		r.deleted[u.name] = true
		r.contexts.Store(u.name, (*ueContext)(nil))
	}
	return true
}

// names lists the UEs in the scenario's order, then those that were added.
func (r *registry) names(offset, limit int) (names []string, total int) {
	r.roster.Lock()
	defer r.roster.Unlock()
	take := func(name string) {
		if total >= offset && len(names) < limit {
			names = append(names, name)
		}
		total++
	}
	for _, template := range r.templates {
		first := nameOf(&template.UE)
		var gone []int // places in this range, in order
		for name := range r.deleted {
			if compareIDs(first, name) <= 0 && compareIDs(name, countUp(first, uint64(template.Count-1))) <= 0 {
				gone = append(gone, int(number(name)-number(first)))
			}
		}
		slices.Sort(gone)
		end := total + template.Count - len(gone)
		place := min(max(offset-total, 0), end-total)
		total += place
		for _, g := range gone {
			if g <= place {
				place++
			}
		}
		for ; total < end && len(names) < limit; place++ {
			if !slices.Contains(gone, place) {
				take(countUp(first, uint64(place)))
			}
		}
		total = end
	}
	for _, name := range r.added {
		take(name)
	}
	return names, total
}
