package journal

import (
	"context"
	"sync/atomic"
	"time"
)

// stalledAfter is how long Pace waits for a keeper that writes nothing.
const stalledAfter = time.Second

// keeper is a follower that is to miss nothing.
type keeper struct {
	taken    atomic.Uint64 // the Seq that it has come to
	stalled  atomic.Bool
	progress atomic.Pointer[chan struct{}]
}

// Keep is Follow from the start, for a file: while it keeps writing, Pace holds
// new exchanges back rather than let it miss entries.
func (j *Journal) Keep(ctx context.Context, emit func([]*Entry) error) error {
	k := &keeper{}
	k.progress.Store(new(make(chan struct{})))
	j.keeper.Store(k)
	defer j.keeper.Store(nil)
	return j.Follow(ctx, 0, func(batch []*Entry) error {
		err := emit(batch)
		k.taken.Store(batch[len(batch)-1].Seq)
		k.stalled.Store(false)
		close(*k.progress.Swap(new(make(chan struct{}))))
		return err
	})
}

// Pace waits while the keeper is far behind. It must not be called under a lock.
func (j *Journal) Pace() {
	for k := j.keeper.Load(); k != nil && !k.stalled.Load(); k = j.keeper.Load() {
		progress := *k.progress.Load()
		if !j.endangers(k.taken.Load()) {
			return
		}
		select {
		case <-progress:
		case <-time.After(stalledAfter):
			k.stalled.Store(true)
		}
	}
}

// endangers reports that the entries above taken fill a good part of the bounds.
func (j *Journal) endangers(taken uint64) bool {
	j.mu.Lock()
	defer j.mu.Unlock()
	behind := j.last - taken
	return behind > MaxEntries/8 || j.bytes > MaxBytes/4 && behind > (j.last+1-j.first)/4
}

// Missed counts the entries that followers did not get.
func (j *Journal) Missed() uint64 { return j.missed.Load() }
