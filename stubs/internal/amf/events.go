package amf

import (
	"slices"
	"sync"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
)

// eventQueue runs what happens to one UE in order, under that UE's lock. Events
// never wait: a call to a peer leaves on a goroutine and comes back as an event.
type eventQueue struct {
	world *world

	mu       sync.Mutex
	events   []func() bool // one that returns false is not ready, and stays first
	timers   []*timer
	watchers []*watcher
	// drained runs whenever the events have run out, and may post more.
	drained func()
}

// do runs f under the lock, then whatever events are ready.
func (q *eventQueue) do(f func()) {
	q.mu.Lock()
	defer q.mu.Unlock()
	f()
	if q.drain(); len(q.events) == 0 {
		q.drained()
		q.drain()
	}
	if len(q.events) == 0 {
		q.watchers = slices.DeleteFunc(q.watchers, func(w *watcher) bool { return w.satisfied() })
	}
}

func (q *eventQueue) drain() {
	for len(q.events) > 0 && q.world.ctx.Err() == nil && q.events[0]() {
		q.events[0] = nil
		if q.events = q.events[1:]; len(q.events) == 0 {
			q.events = nil
		}
	}
}

// watcher looks at the UE whenever its events have run out, until it is satisfied.
type watcher struct{ satisfied func() bool }

// post queues f behind every answer that has been decided so far. Whatever a
// peer or the journal can see is posted, so nothing overtakes an answer.
func (q *eventQueue) post(f func()) {
	q.events = append(q.events, func() bool { f(); return true })
}

// hold stops later events until release is called, from outside the lock.
func (q *eventQueue) hold() (release func()) {
	released := false
	q.events = append(q.events, func() bool { return released })
	return func() { q.do(func() { released = true }) }
}

// timer is an event that is yet to come. A nil timer is one that is not running.
type timer struct {
	queue   *eventQueue
	pending clock.Timer
	due     time.Time
	over    bool
	// immediate is set on a timer of no length, which only yields to other events.
	immediate bool
}

// after posts f in d, unless the timer is stopped before f's turn comes.
func (q *eventQueue) after(d time.Duration, f func()) *timer {
	t := &timer{queue: q, due: q.world.Clock.Now().Add(d), immediate: d <= 0}
	if q.world.ctx.Err() != nil {
		t.over = true
		return t
	}
	q.timers = append(q.timers, t)
	t.pending = q.world.Clock.AfterFunc(d, func() {
		q.do(func() {
			q.post(func() {
				if t.running() {
					t.stop()
					f()
				}
			})
		})
	})
	return t
}

func (t *timer) running() bool { return t != nil && !t.over }

func (t *timer) stop() {
	if t.running() {
		t.over = true
		t.pending.Stop()
		t.queue.timers = slices.DeleteFunc(t.queue.timers, func(other *timer) bool { return other == t })
	}
}

func (q *eventQueue) stopTimers() {
	for len(q.timers) > 0 {
		q.timers[0].stop()
	}
}
