package amf

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// maxAdded bounds the UEs that are added to a running scenario.
const maxAdded = 10_000

// registry finds UE contexts. The scenario's entries stay ranges: a context is
// made when its UE is first named, so a million UEs cost nothing at the start.
type registry struct {
	world     *world
	templates []*scenarios.UE
	bySUPI    index
	byPEI     index
	contexts  sync.Map // name -> *ueContext, which is nil for a UE that was deleted
	aliases   sync.Map // PEI or cid- id -> name, or "" for one that is given up

	roster  sync.Mutex // held to add or delete a UE, never to serve one
	added   []string
	deleted map[string]bool // of the scenario's own
}

func newRegistry(w *world, ues []scenarios.UE) *registry {
	r := &registry{world: w, deleted: map[string]bool{}}
	for _, entry := range ues {
		template := entry.WithDefaults(*w.settings.Load())
		r.templates = append(r.templates, &template)
		r.bySUPI.add(template.SUPI, &template)
		r.byPEI.add(template.PEI, &template)
		r.alias(nameOf(&template), scenarios.UE{}, scenarios.UE{LCSCorrelationID: template.LCSCorrelationID})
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

// scripted is the UE with this SUPI or PEI as the scenario has it.
func (r *registry) scripted(id string) (state scenarios.UE, ok bool) {
	template, offset := r.bySUPI.find(id)
	if template == nil {
		if template, offset = r.byPEI.find(id); template == nil {
			return state, false
		}
	}
	state = *template
	state.SUPI, state.PEI, state.Count = countUp(state.SUPI, offset), countUp(state.PEI, offset), 1
	return state, true
}

// find returns the context for a SUPI, a PEI or "cid-" and a correlation id
// (TS 29.518 §6.1.3.5.2), or nil.
func (r *registry) find(id string) *ueContext {
	known, ok := r.contexts.Load(id)
	if !ok || known.(*ueContext) == nil {
		if name, aliased := r.aliases.Load(id); aliased {
			id = name.(string)
			known, ok = r.contexts.Load(id)
		}
	}
	if !ok {
		state, scripted := r.scripted(id)
		if !scripted {
			return nil
		}
		known, _ = r.contexts.LoadOrStore(nameOf(&state), newContext(r.world, state))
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
		first := nameOf(template)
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
