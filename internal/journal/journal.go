package journal

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/sbimock/sbimock/internal/clock"
)

// The bounds of the record. Past either, the oldest entries go.
const (
	MaxEntries = 20_000
	MaxBytes   = 32 << 20
)

// Journal keeps the latest entries. Appending never waits for a reader.
type Journal struct {
	clock clock.Clock
	begun atomic.Uint64
	judge atomic.Pointer[Judge]
	count atomic.Pointer[func(*Entry)]
	// start is the Order of the entry that the last Clear left.
	start  atomic.Uint64
	keeper atomic.Pointer[keeper]
	missed atomic.Uint64
	stalls stalls

	mu      sync.Mutex
	ring    []slot // entry n is at n % len(ring)
	first   uint64 // Seq of the oldest entry kept
	last    uint64
	floor   uint64 // Seq of the newest entry cleared
	bytes   int
	changed chan struct{} // nil while nobody waits
}

// slot has an entry's size beside it, so that dropping an old entry does not
// fetch it from memory.
type slot struct {
	entry *Entry
	bytes int
}

// Judge sees entries on their way in, from many goroutines and outside the
// journal's lock.
type Judge interface {
	// Began is told of an entry once it has its Order. Of a request that the
	// mock serves, little more is known by then than the UE in its path.
	Began(e *Entry)
	// Ended may add findings to an entry that lacks only its Seq.
	Ended(e *Entry)
	// Reset forgets the entries so far.
	Reset()
}

// New returns an empty journal.
func New(c clock.Clock) *Journal {
	return &Journal{clock: c, ring: make([]slot, MaxEntries), first: 1}
}

// SetJudge has judge see every entry from now on.
func (j *Journal) SetJudge(judge Judge) { j.judge.Store(&judge) }

// SetCounter has count see every entry from now on, once it is judged. It is
// called from many goroutines, and must be quick.
func (j *Journal) SetCounter(count func(*Entry)) { j.count.Store(&count) }

// ResetJudge keeps the entries so far from bearing on later ones.
func (j *Journal) ResetJudge() {
	if judge := j.judge.Load(); judge != nil {
		(*judge).Reset()
	}
}

// Begun is the Order of the entry that began last, or 0.
func (j *Journal) Begun() uint64 { return j.begun.Load() }

// Begin stamps the start of an exchange that is appended when it ends.
func (j *Journal) Begin(e *Entry) {
	e.Order, e.Time = j.begun.Add(1), j.clock.Now()
	if judge := j.judge.Load(); judge != nil {
		(*judge).Began(e)
	}
}

// Append records e, which the caller must leave alone from then on.
func (j *Journal) Append(e *Entry) { j.record(e, false) }

// Clear appends mark and hides the entries before it from Since and Await. They
// stay in the ring, so that Follow misses none.
func (j *Journal) Clear(mark *Entry) { j.record(mark, true) }

// Current reports whether e began after the last Clear. An exchange that was in
// flight then is appended later, but belongs to what was cleared.
func (j *Journal) Current(e *Entry) bool { return e.Order >= j.start.Load() }

func (j *Journal) record(e *Entry, clears bool) {
	if e.Order == 0 {
		j.Begin(e)
	} else {
		e.Duration = j.clock.Now().Sub(e.Time)
	}
	if judge := j.judge.Load(); judge != nil {
		(*judge).Ended(e)
	}
	if count := j.count.Load(); count != nil {
		(*count)(e)
	}
	size := e.size()

	j.mu.Lock()
	defer j.mu.Unlock()
	for j.first <= j.last && (j.last-j.first+1 == MaxEntries || j.bytes+size > MaxBytes) {
		oldest := &j.ring[j.first%MaxEntries]
		j.bytes -= oldest.bytes
		*oldest = slot{}
		j.first++
	}
	if clears {
		j.floor = j.last
		j.start.Store(e.Order)
	}
	j.last++
	e.Seq = j.last
	j.ring[j.last%MaxEntries] = slot{e, size}
	j.bytes += size
	if j.changed != nil {
		close(j.changed)
		j.changed = nil
	}
}

// Last is the Seq of the newest entry, or 0.
func (j *Journal) Last() uint64 {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.last
}

// Dropped is the number of entries that the bounds have ever pushed out, and so
// the Seq of the newest of them.
func (j *Journal) Dropped() uint64 {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.first - 1
}

// Extent is how far the journal reaches.
type Extent struct {
	// Floor is the Seq of the newest entry that was cleared, and Last that of the newest of all.
	Floor, Last uint64
	// Kept and Dropped count the entries above Floor.
	Kept, Dropped uint64
}

// Extent tells what has become of the entries since the last Clear.
func (j *Journal) Extent() Extent {
	j.mu.Lock()
	defer j.mu.Unlock()
	gone := max(j.first-1, j.floor)
	return Extent{Floor: j.floor, Last: j.last, Kept: j.last - gone, Dropped: gone - j.floor}
}

// Since returns the entries kept and not cleared whose Seq is above after, oldest first.
func (j *Journal) Since(after uint64) []*Entry {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.slice(max(after, j.floor), MaxEntries)
}

func (j *Journal) batch(after uint64, most int) []*Entry {
	j.mu.Lock()
	defer j.mu.Unlock()
	return j.slice(after, most)
}

func (j *Journal) slice(after uint64, most int) []*Entry {
	if after >= j.last {
		return nil
	}
	from := max(after+1, j.first)
	entries := make([]*Entry, min(j.last+1-from, uint64(most)))
	for i := range entries {
		entries[i] = j.ring[(from+uint64(i))%MaxEntries].entry
	}
	return entries
}

// Wait returns once there is an entry whose Seq is above after.
func (j *Journal) Wait(ctx context.Context, after uint64) error {
	for {
		j.mu.Lock()
		if j.last > after {
			j.mu.Unlock()
			return nil
		}
		if j.changed == nil {
			j.changed = make(chan struct{})
		}
		changed := j.changed
		j.mu.Unlock()
		select {
		case <-changed:
		case <-ctx.Done():
			return context.Cause(ctx)
		}
	}
}
