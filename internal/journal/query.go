package journal

import (
	"context"
	"fmt"
	"slices"
	"strings"
)

// Filter selects entries. A zero field selects all.
type Filter struct {
	UE, Operation string
	After         uint64
}

// Matches reports whether the filter selects e.
func (f Filter) Matches(e *Entry) bool {
	return e.Seq > f.After && (f.UE == "" || f.UE == e.UE) &&
		(f.Operation == "" || strings.EqualFold(f.Operation, e.Operation))
}

// Await returns the current entries that f selects, as soon as there is one. When
// ctx ends first it returns none, so an ended ctx asks without waiting.
func (j *Journal) Await(ctx context.Context, f Filter) []*Entry {
	for seen := f.After; ; {
		entries := j.Since(seen)
		if len(entries) > 0 {
			seen = entries[len(entries)-1].Seq
		}
		entries = slices.DeleteFunc(entries, func(e *Entry) bool { return !f.Matches(e) || !j.Current(e) })
		if len(entries) > 0 || ctx.Err() != nil || j.Wait(ctx, seen) != nil {
			return entries
		}
	}
}

// OpGap is the operation of the entry that stands for those a follower missed.
const OpGap = "JournalGap"

// followBatch bounds what a stalled follower keeps alive.
const followBatch = 256

// Follow hands emit every entry above after, in batches, until ctx ends and all
// that was appended by then is handed over. A follower that falls behind the
// journal's bounds gets a JournalGap entry in place of what it missed.
func (j *Journal) Follow(ctx context.Context, after uint64, emit func([]*Entry) error) error {
	var end uint64
	for ended := false; !ended || after < end; {
		if !ended && (j.Wait(ctx, after) != nil || ctx.Err() != nil) {
			ended, end = true, j.Last()
		}
		entries := j.batch(after, followBatch)
		if len(entries) == 0 {
			continue
		}
		if first := entries[0]; first.Seq > after+1 {
			j.missed.Add(first.Seq - after - 1)
			entries = slices.Insert(entries, 0, &Entry{
				Seq: first.Seq - 1, Order: first.Order, Time: first.Time, From: Mock, To: Mock, Operation: OpGap,
				Reason: fmt.Sprintf("%d entries were dropped before this reader took them", first.Seq-after-1),
			})
		}
		after = entries[len(entries)-1].Seq
		if err := emit(entries); err != nil {
			return err
		}
	}
	return nil
}
