package clock

import (
	"container/heap"
	"context"
	"sync"
	"time"
)

// Manual is a clock that stands still until it is advanced.
type Manual struct {
	work *Work
	turn chan struct{} // one Advance at a time

	mu      sync.Mutex
	now     time.Time
	pending timerHeap
	started uint64
}

// NewManual returns a clock at start. It lets work come to rest before each
// move, so that timers which that work sets are not jumped over.
func NewManual(start time.Time, work *Work) *Manual {
	return &Manual{now: start, work: work, turn: make(chan struct{}, 1)}
}

// Now implements Clock.
func (m *Manual) Now() time.Time {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.now
}

// AfterFunc implements Clock. A timer that is due already needs no Advance.
func (m *Manual) AfterFunc(d time.Duration, f func()) Timer {
	t := &manualTimer{clock: m, run: f, index: -1}
	if d <= 0 {
		m.work.Go(f)
		return t
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.started++
	t.due, t.order = m.now.Add(d), m.started
	heap.Push(&m.pending, t)
	return t
}

// Advance moves the clock by d and returns once the timers due have fired, in
// order, and what they set off has come to rest.
func (m *Manual) Advance(ctx context.Context, d time.Duration) error {
	return m.AdvanceUntil(ctx, d, func() bool { return false })
}

// AdvanceUntil is Advance, but stops at the first instant at which done holds.
func (m *Manual) AdvanceUntil(ctx context.Context, d time.Duration, done func() bool) error {
	select {
	case m.turn <- struct{}{}:
		defer func() { <-m.turn }()
	case <-ctx.Done():
		return context.Cause(ctx)
	}
	end := m.Now().Add(d)
	for {
		if err := m.work.Settle(ctx); err != nil || done() {
			return err
		}
		due := m.next(end)
		if len(due) == 0 {
			return nil
		}
		for _, t := range due {
			t.run()
		}
	}
}

// next moves to the first instant with timers, or to end, and takes them.
func (m *Manual) next(end time.Time) (due []*manualTimer) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.now = end
	for len(m.pending) > 0 && !m.pending[0].due.After(m.now) {
		m.now = m.pending[0].due
		due = append(due, heap.Pop(&m.pending).(*manualTimer))
	}
	return due
}

// Pending is the number of timers that have neither fired nor been stopped.
func (m *Manual) Pending() int {
	m.mu.Lock()
	defer m.mu.Unlock()
	return len(m.pending)
}

type manualTimer struct {
	clock *Manual
	due   time.Time
	order uint64
	index int
	run   func()
}

func (t *manualTimer) Stop() bool {
	t.clock.mu.Lock()
	defer t.clock.mu.Unlock()
	if t.index < 0 {
		return false
	}
	heap.Remove(&t.clock.pending, t.index)
	return true
}

type timerHeap []*manualTimer

func (h timerHeap) Len() int { return len(h) }

func (h timerHeap) Less(i, j int) bool {
	if h[i].due.Equal(h[j].due) {
		return h[i].order < h[j].order
	}
	return h[i].due.Before(h[j].due)
}

func (h timerHeap) Swap(i, j int) {
	h[i], h[j] = h[j], h[i]
	h[i].index, h[j].index = i, j
}

func (h *timerHeap) Push(x any) {
	t := x.(*manualTimer)
	t.index = len(*h)
	*h = append(*h, t)
}

func (h *timerHeap) Pop() any {
	last := len(*h) - 1
	t := (*h)[last]
	(*h)[last], *h, t.index = nil, (*h)[:last], -1
	return t
}
