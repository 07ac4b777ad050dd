package runner

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/scenarios"
)

// place is how far the expectations have come in the journal.
type place struct {
	start      uint64 // the newest Seq when the run began
	seq, order uint64 // of the last match
	matched    map[uint64]bool
}

func newPlace(start uint64) *place {
	return &place{start: start, seq: start, matched: map[uint64]bool{}}
}

// open reports whether an entry of this run can still match. An exchange that
// encloses the last match, or runs inside it, counts as after it.
func (p *place) open(e *journal.Entry) bool {
	return (e.Order > p.order || e.Seq > p.seq) && !p.matched[e.Seq]
}

func (p *place) moveTo(e *journal.Entry) {
	p.seq, p.order, p.matched[e.Seq] = e.Seq, e.Order, true
}

// search reads each entry of the run once, and keeps the match that began first.
type search struct {
	journal *journal.Journal
	at      *place
	match   scenarios.Match
	hidden  func(*journal.Entry) bool
	seen    uint64
	found   *journal.Entry
	// missed counts the entries after the last match that were dropped unread.
	missed uint64
}

func (s *search) look() bool {
	for _, e := range s.journal.Since(s.seen) {
		if next := max(s.seen, s.at.seq) + 1; e.Seq > next {
			s.missed += e.Seq - next
		}
		s.seen = e.Seq
		if s.at.open(e) && !s.hidden(e) && (s.found == nil || e.Order < s.found.Order) && len(differences(s.match, e)) == 0 {
			s.found = e
		}
	}
	return s.found != nil
}

// watch searches until there is a match or limit has passed.
func (r *Runner) watch(ctx context.Context, at *place, match scenarios.Match, limit time.Duration) (*search, error) {
	s := &search{journal: r.journal, at: at, match: match, hidden: hidden(ctx), seen: at.start}
	if manual, ok := r.clock.(*clock.Manual); ok {
		return s, manual.AdvanceUntil(ctx, limit, s.look)
	}
	bounded, cancel := context.WithCancel(ctx)
	defer cancel()
	defer r.clock.AfterFunc(limit, cancel).Stop()
	for !s.look() && bounded.Err() == nil {
		_ = r.journal.Wait(bounded, s.seen) // its end is the loop's condition
	}
	return s, context.Cause(ctx)
}

func (r *Runner) expect(ctx context.Context, at *place, match scenarios.Match, within time.Duration) (uint64, error) {
	s, err := r.watch(ctx, at, match, within)
	if err != nil {
		return 0, err
	}
	if s.found == nil {
		return 0, errors.New(strings.Join(append([]string{fmt.Sprintf("no entry matched within %v", within)}, s.explain()...), "\n"))
	}
	at.moveTo(s.found)
	return s.found.Seq, nil
}

func (r *Runner) expectNone(ctx context.Context, at *place, match scenarios.Match, span time.Duration) (uint64, error) {
	switch s, err := r.watch(ctx, at, match, span); {
	case err != nil:
		return 0, err
	case s.found != nil:
		return s.found.Seq, errors.New("an entry matched:\n" + show(s.found))
	case s.missed > 0:
		return 0, fmt.Errorf("cannot tell: the journal dropped %d entries before they were read", s.missed)
	}
	return 0, nil
}

// explain says what a search that found nothing came closest to.
func (s *search) explain() (lines []string) {
	var nearest, passed *journal.Entry
	var least []difference
	for _, e := range s.journal.Since(s.at.start) {
		differs := differences(s.match, e)
		switch {
		case e.Seq > s.seen, s.hidden(e): // too late for the search, or none of its business
		case len(differs) == 0:
			passed = e
		case nearest == nil || s.distance(e, differs) < s.distance(nearest, least):
			nearest, least = e, differs
		}
	}
	if nearest != nil {
		heading := "the nearest entry:"
		if !s.at.open(nearest) {
			heading = "the nearest entry, which is not after the last match:"
		}
		lines = append(lines, heading, show(nearest))
		for _, d := range least {
			lines = append(lines, "  "+d.String())
		}
	}
	switch {
	case passed != nil && s.at.matched[passed.Seq]:
		lines = append(lines, "this entry matches, but an earlier expect took it:", show(passed))
	case passed != nil:
		lines = append(lines, fmt.Sprintf("this entry matches, but came before the last match (seq %d):", s.at.seq), show(passed))
	case nearest == nil:
		lines = append(lines, "nothing has happened since the run began")
	}
	if dropped := s.journal.Dropped(); dropped > s.at.start {
		lines = append(lines, fmt.Sprintf("the journal dropped %d entries of this run", dropped-s.at.start))
	}
	return lines
}

// distance ranks near misses: the right operation counts most, then the number
// of fields that differ, then being after the last match.
func (s *search) distance(e *journal.Entry, differs []difference) int {
	n := 2 * len(differs)
	if differs[0].field == "operation" {
		n += 1000
	}
	if !s.at.open(e) {
		n++
	}
	return n
}

func show(e *journal.Entry) string { return fmt.Sprintf("  seq %d  %v", e.Seq, e) }
