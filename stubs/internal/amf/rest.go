package amf

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/sbimock/sbimock/scenarios"
)

// maxResident is how many contexts are kept as they are. Past it, a UE of a
// range that has only had transfers goes to rest as four bytes.
const maxResident = 10_000

// The stages of a context's life.
const (
	transient = iota // only visit has had it, so it may go to rest
	kept             // find has handed it out
	rested
)

// family is one entry of the scenario's ues.
type family struct {
	scenarios.UE
	// resting has a restState for each member, once any has gone to rest.
	resting func() []atomic.Uint32
	anyRest atomic.Bool
}

func newFamily(template scenarios.UE) *family {
	return &family{UE: template, resting: sync.OnceValue(func() []atomic.Uint32 { return make([]atomic.Uint32, template.Count) })}
}

// The bits of a UE at rest: what transfers and their pagings can change.
const (
	restValid = 1 << iota
	restConnected
	restSpoken3GPP
	restSpokenNon3GPP
	restPagingsShift = iota // 12 bits
	restActiveShift  = 16   // a bit for each session id
)

// find returns the context for a SUPI, a PEI or "cid-" and a correlation id
// (TS 29.518 §6.1.3.5.2), or nil. The context stays the UE's for good.
func (r *registry) find(id string) *ueContext {
	for {
		u := r.lookUp(id)
		if u == nil || u.life.CompareAndSwap(transient, kept) || u.life.Load() == kept {
			return u
		}
		runtime.Gosched() // it is just going to rest
	}
}

// visit runs f under a UE's lock, and reports whether there is such a UE. Only
// the context's own events and timers may refer to it afterwards.
func (r *registry) visit(id string, f func(*ueContext)) bool {
	for visited := false; !visited; {
		u := r.lookUp(id)
		if u == nil {
			return false
		}
		u.do(func() {
			if visited = u.life.Load() != rested; visited {
				f(u)
			}
		})
	}
	return true
}

// rest gives up the context if nothing is under way and the bits can hold it.
func (u *ueContext) rest() {
	r := u.world.ues
	if u.family == nil || u.life.Load() != transient || r.resident.Load() <= maxResident ||
		len(u.events)+len(u.timers)+len(u.stored)+u.busy > 0 || u.paging != nil || u.request != nil {
		return
	}
	if bits, fits := u.restState(); fits && u.life.CompareAndSwap(transient, rested) {
		u.family.resting()[u.place].Store(bits)
		u.family.anyRest.Store(true)
		r.contexts.CompareAndDelete(u.name, u)
		r.resident.Add(-1)
	}
}

func (u *ueContext) restState() (bits uint32, fits bool) {
	f := u.family
	// With these keys the simulated UE has a state of its own.
	if len(f.ServiceRequests) > 0 || f.Barring != "" || f.T3346 > 0 || f.T3447 > 0 || len(f.Paging) > 1<<12 ||
		len(u.sessions) != len(f.Sessions) || u.state.Non3GPPCM != f.Non3GPPCM || u.state.CM != f.CM && u.state.CM != scenarios.Connected {
		return 0, false
	}
	bits = restValid | uint32(min(u.pagings, len(f.Paging)-1))<<restPagingsShift
	for bit, set := range [...]bool{restConnected: u.state.CM == scenarios.Connected, restSpoken3GPP: u.spoken[0], restSpokenNon3GPP: u.spoken[1]} {
		if set {
			bits |= uint32(bit)
		}
	}
	for i, s := range u.sessions {
		if scripted := f.Sessions[i]; s.ID != scripted.ID || s.Access != scripted.Access || s.Reallocation != scripted.Reallocation {
			return 0, false
		}
		if s.active() {
			bits |= 1 << (restActiveShift + s.ID)
		}
	}
	return bits, true
}

// wake takes up what the UE had when it went to rest, if it has.
func (u *ueContext) wake() {
	if !u.family.anyRest.Load() {
		return
	}
	bits := u.family.resting()[u.place].Load()
	if bits&restValid == 0 {
		return
	}
	if bits&restConnected != 0 {
		u.state.CM = scenarios.Connected
	}
	u.spoken, u.pagings = [2]bool{bits&restSpoken3GPP != 0, bits&restSpokenNon3GPP != 0}, int(bits>>restPagingsShift&(1<<12-1))
	for _, s := range u.sessions {
		s.setUserPlane(bits&(1<<(restActiveShift+s.ID)) != 0)
	}
}
