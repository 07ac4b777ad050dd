package clock

import (
	"context"
	"sync"
	"time"
)

// stallGrace is how long Settle waits for the rest while something is parked:
// whoever called the parked handler stays busy, and cannot be told from others.
const stallGrace = 150 * time.Millisecond

// Work counts what is in flight, so that a manual clock moves, and a step
// ends, only when the network is at rest. The zero value is ready.
type Work struct {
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
	if w.changed != nil && (w.busy == 0 || parked != 0) {
		close(w.changed)
		w.changed = nil
	}
}

// Settle waits until nothing is in flight but what is parked.
func (w *Work) Settle(ctx context.Context) error {
	for {
		w.mu.Lock()
		if w.busy == 0 && w.parked == 0 {
			w.mu.Unlock()
			return nil
		}
		if w.changed == nil {
			w.changed = make(chan struct{})
		}
		changed, parked := w.changed, w.parked
		w.mu.Unlock()

		var stalled <-chan time.Time
		if parked > 0 {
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
