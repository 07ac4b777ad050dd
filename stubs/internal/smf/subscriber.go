package smf

import (
	"slices"
	"sync"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

// subscriber is all that the SMF holds for one UE. Its contexts share a lock,
// because what the AMF says about one session binds the others too.
type subscriber struct {
	world *world
	name  string

	mu       sync.Mutex
	sessions map[int]*smContext
	holds    []*hold
	// waiting are the messages that a hold keeps back; sent are those that are
	// on the wire, or that the AMF has stored.
	waiting, sent []*message
	// sightings counts the times that the AMF has shown the UE to be in reach.
	sightings int
	watch     *watch
	timers    []*timer
	// effects are the calls and records that follow once the lock is released.
	effects []func()
}

// decide runs f under the lock and returns what is to follow from it.
func (u *subscriber) decide(f func()) (effects []func()) {
	u.mu.Lock()
	defer u.mu.Unlock()
	f()
	u.sendWaiting()
	u.keepWatch()
	effects, u.effects = u.effects, nil
	return effects
}

// do runs f under the lock, and then what follows from it.
func (u *subscriber) do(f func()) { u.world.run(u.decide(f)) }

// serve is do for a request: nothing that follows overtakes the answer.
func (u *subscriber) serve(f func() *sbi.Response) (answer *sbi.Response) {
	if effects := u.decide(func() { answer = f() }); len(effects) > 0 {
		answer.Then, answer.Ordered = func() { u.world.run(effects) }, true
	}
	return answer
}

func (w *world) run(effects []func()) {
	for _, effect := range effects {
		if w.ctx.Err() == nil {
			effect()
		}
	}
}

// call has f, which waits for a peer, run on a goroutine of its own.
func (u *subscriber) call(f func()) {
	u.effects = append(u.effects, func() { u.world.Work.Go(f) })
}

func (u *subscriber) record(e journal.Entry) {
	e.UE, e.To = u.name, journal.SMF
	u.effects = append(u.effects, func() { u.world.Journal.Append(&e) })
}

// The causes of an SMFEvent.
const (
	holdingBack     = "HOLDING_BACK"
	contextDropped  = "CONTEXT_DROPPED"
	gaveUp          = "GAVE_UP"
	noSuchSession   = "NO_SUCH_SESSION"
	userPlaneActive = "USER_PLANE_ACTIVE"
)

// event records what the SMF decides without sending anything.
func (u *subscriber) event(session int, cause, reason string) {
	u.record(journal.Entry{Session: session, From: journal.SMF, Operation: "SMFEvent", Cause: cause, Reason: reason})
}

// timer runs a function under the lock. A nil timer is one that is not running.
type timer struct {
	ue      *subscriber
	pending clock.Timer
}

func (u *subscriber) after(d time.Duration, f func()) *timer {
	if u.world.ctx.Err() != nil {
		return nil
	}
	t := &timer{ue: u}
	u.timers = append(u.timers, t)
	t.pending = u.world.Clock.AfterFunc(d, func() {
		u.do(func() {
			if remove(&u.timers, t) {
				f()
			}
		})
	})
	return t
}

func (t *timer) stop() {
	if t != nil && remove(&t.ue.timers, t) {
		t.pending.Stop()
	}
}

func (u *subscriber) stopTimers() {
	u.mu.Lock()
	defer u.mu.Unlock()
	for len(u.timers) > 0 {
		u.timers[0].stop()
	}
}

// remove takes item out of a list and reports whether it was there.
func remove[T comparable](list *[]T, item T) bool {
	i := slices.Index(*list, item)
	if i >= 0 {
		*list = slices.Delete(*list, i, i+1)
	}
	return i >= 0
}
