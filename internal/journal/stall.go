package journal

import "sync/atomic"

// stalls follows the times in which a stub keeps the SMF waiting.
type stalls struct {
	open atomic.Int64
	// ended is the Order of the entry that had begun last when one ended.
	ended atomic.Uint64
}

// Stall says that a stub holds the request of e back, until end is called.
func (j *Journal) Stall(e *Entry) (end func()) {
	if e.From != SMF {
		return func() {}
	}
	j.stalls.open.Add(1)
	return func() {
		j.stalls.ended.Store(j.Begun())
		j.stalls.open.Add(-1)
	}
}

// StalledDuring reports whether the SMF has been kept waiting since e began.
func (j *Journal) StalledDuring(e *Entry) bool {
	return j.stalls.open.Load() > 0 || j.stalls.ended.Load() >= e.Order
}
