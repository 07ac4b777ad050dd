package load

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/server"
)

// hooked is the mock with the built-in SMF, and a look at each step before it is played.
type hooked struct {
	*server.Server
	before func(scenarios.Step)
}

func (h hooked) Do(ctx context.Context, step scenarios.Step) error {
	if h.before != nil {
		h.before(step)
	}
	return h.Server.Do(ctx, step)
}

// play runs 12 cycles on 4 UEs, and counts the journal's entries by operation.
func play(ctx context.Context, t *testing.T, outcome scenarios.Outcome, stub string, before func(scenarios.Step)) (Result, map[string]int) {
	t.Helper()
	srv, err := server.Start(server.Config{Timeout: time.Minute})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = srv.Close() }()
	run, err := New(hooked{srv, before}, Plan{
		UEs: 4, Cycles: 12, Concurrency: 3, Rate: 1e6, Outcome: outcome, PagingTime: time.Millisecond, Timeout: time.Minute,
	})
	if err != nil {
		t.Fatal(err)
	}
	if stub != "" {
		steps, err := scenarios.Decode[[]scenarios.Step]("", []byte("- stub: "+stub))
		if err == nil {
			err = srv.Do(ctx, steps[0])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	result, seen := run.Play(ctx), map[string]int{}
	for _, e := range srv.Journal().Since(0) {
		seen[e.Operation]++
	}
	return result, seen
}

func wantSummary(t *testing.T, r Result, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(r.String(), part) {
			t.Errorf("no %q in:\n%v", part, r)
		}
	}
}

func TestEveryCycleIsPlayedAndEverySessionReleased(t *testing.T) {
	for outcome, notifications := range map[scenarios.Outcome]int{scenarios.OutcomeRespond: 0, scenarios.OutcomeTimeout: 12} {
		r, seen := play(t.Context(), t, outcome, "", nil)
		wantSummary(t, r, "PASS  4 of 4 establishments, 12 of 12 cycles, 4 of 4 releases")
		if seen["CreateSMContext"] != 4 || seen["Paging"] != 12 || seen[opFailure] != notifications || seen["ReleaseSMContext"] != 4 {
			t.Errorf("%s: the journal has %v", outcome, seen)
		}
		if l := r.Latencies; l[toEstablish].Count != 4 || l[toTransfer].Count != 12 || l[toCycle].Count != 12 {
			t.Errorf("%s: latencies %+v", outcome, l)
		}
	}
}

func TestErrorsAreCountedByKind(t *testing.T) {
	r, _ := play(t.Context(), t, scenarios.OutcomeTimeout, "{when: {operation: "+opFailure+"}, times: 2, respond: {status: 500}}", nil)
	wantSummary(t, r, "error in cycles: "+opFailure+" got 500", ", 2×", "FAIL  4 of 4 establishments, 10 of 12 cycles, 4 of 4 releases")

	r, _ = play(t.Context(), t, scenarios.OutcomeRespond, "{when: {operation: CreateSMContext}, respond: {status: 503}}", nil)
	wantSummary(t, r, "error in establishments: CreateSMContext got 503", ", 4×", "no UE has a session left", "FAIL  0 of 4 establishments, 0 of 12 cycles")
}

func TestAnInterruptStillReleases(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	r, seen := play(ctx, t, scenarios.OutcomeRespond, "", func(step scenarios.Step) {
		if step.Idle != nil {
			interrupt()
		}
	})
	if c := r.Phases[cycles]; !errors.Is(r.Stopped, context.Canceled) || r.Failed() || c.Done != c.Started || c.Done > 4 || seen["ReleaseSMContext"] != 4 {
		t.Errorf("%v\nthe journal has %v", r, seen)
	}
}

// The time in this test is synctest's.
func TestASlowJobDoesNotMoveTheSchedule(t *testing.T) {
	for concurrency, want := range map[int][]time.Duration{1: {300, 500, 700}, 3: {300, 300, 300}} {
		synctest.Test(t, func(t *testing.T) {
			var mu sync.Mutex
			var got []time.Duration
			schedule{3, concurrency, 10}.run(t.Context(), queue(make([]*ue, 3), 3), func(_ *ue, due time.Time) {
				time.Sleep(300 * time.Millisecond)
				mu.Lock()
				defer mu.Unlock()
				got = append(got, time.Since(due)/time.Millisecond)
			})
			if !slices.Equal(got, want) {
				t.Errorf("concurrency %d: latencies %d ms, want %d", concurrency, got, want)
			}
		})
	}
}

func TestPercentiles(t *testing.T) {
	count := newTally(Plan{})
	for i := range time.Duration(1000) {
		count.measure(toCycle, (i+1)*time.Microsecond)
	}
	const us = time.Microsecond
	if got, want := count.result().Latencies[toCycle], (Latency{"whole cycle", 1000, 500 * us, 900 * us, 990 * us, 1000 * us}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEveryEntryIsReadOrCountedAsUnread(t *testing.T) {
	record := journal.New(clock.Real{})
	const total = journal.MaxEntries + 7
	for range total {
		record.Append(&journal.Entry{Findings: []journal.Finding{{ID: "x", Severity: journal.Violation}}})
	}
	ended, end := context.WithCancel(t.Context())
	end()
	for _, allow := range [][]string{nil, {"x"}} {
		run := &Run{tally: newTally(Plan{Policy: runner.Policy{FailOn: journal.Violation, Allow: allow}})}
		if err := record.Follow(ended, 0, run.read); err != nil {
			t.Fatal(err)
		}
		if r := run.tally.result(); r.Unread < 7 || int(r.Unread)+r.Findings[0].Count != total || r.Failed() != (allow == nil) {
			t.Errorf("allowing %v:\n%v", allow, r)
		}
	}
}
