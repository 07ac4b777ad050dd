package clock

import (
	"context"
	"sync"
	"time"
)

// stallGrace is how long Settle waits for a sign of life when it cannot know:
// the caller of a parked handler stays busy, and an outsider is never counted.
const stallGrace = 150 * time.Millisecond

// Work counts what is in flight, so that a manual clock moves, and a step
// ends, only when the network is at rest. The zero value is ready.
type Work struct {
	// Outsiders says that a real peer takes part, whose work cannot be counted.
	Outsiders bool

	mu      sync.Mutex
	busy    int
	parked  int
	changed chan struct{}
}

// Begin marks the start of some work, which End must follow.
func (w *Work) Begin() { w.add(1, 0) }

// End marks its end.
func (w *Work) End() { w.add(-1, 0) }

// Go runs f as work on a new goroutine.
func (w *Work) Go(f func()) {
	w.Begin()
	go func() {
		defer w.End()
		f()
	}()
}

// Park runs wait, a part of some work that only the clock or a peer can end.
func (w *Work) Park(wait func()) {
	w.add(-1, 1)
	defer w.add(1, -1)
	wait()
}

func (w *Work) add(busy, parked int) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.busy += busy
	w.parked += parked
	if w.changed != nil && (w.busy == 0 || parked != 0 || w.Outsiders) {
		close(w.changed)
		w.changed = nil
	}
}

// Settle waits until nothing is in flight but what is parked.
func (w *Work) Settle(ctx context.Context) error {
	for {
		w.mu.Lock()
		if w.busy == 0 && w.parked == 0 && !w.Outsiders {
			w.mu.Unlock()
			return nil
		}
		if w.changed == nil {
			w.changed = make(chan struct{})
		}
		changed, unsure := w.changed, w.parked > 0 || w.busy == 0
		w.mu.Unlock()

		var stalled <-chan time.Time
		if unsure {
			stalled = time.After(stallGrace)
		}
		select {
		case <-changed:
		case <-stalled:
			return nil
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
}
