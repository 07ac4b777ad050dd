// Package runner plays a scenario's steps and judges them by the journal.
package runner

import (
	"cmp"
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/scenarios"
)

// How long expect and expectNone watch unless they say otherwise.
const (
	defaultWithin = 5 * time.Second
	defaultFor    = time.Second
)

// Network plays every step but wait, expect and expectNone. An error that wraps
// errors.ErrUnsupported means that the step cannot be played on this SMF.
type Network interface {
	Do(context.Context, scenarios.Step) error
}

// Status is how a step or a scenario ended.
type Status string

// The values of Status.
const (
	Passed  Status = "passed"
	Failed  Status = "failed"
	Skipped Status = "skipped"
	NotRun  Status = "not run"
)

// Result is what became of one step.
type Result struct {
	Step   scenarios.Step
	Line   int
	Status Status
	// Message says why the step did not pass. It may have several lines.
	Message string
	// Seq is the journal entry that an expect or a failed expectNone matched.
	Seq uint64
	// Duration is measured on the network's clock.
	Duration time.Duration
}

// Stopped returns the step that ended a run early, or nil if all passed.
func Stopped(results []Result) *Result {
	for i, r := range results {
		if r.Status == Failed || r.Status == Skipped {
			return &results[i]
		}
	}
	return nil
}

// Refuse gives the results of steps of which none is played, because of the one at index.
func Refuse(steps []scenarios.Step, index int, why error) []Result {
	results := notRun(steps)
	results[index].Status, results[index].Message = Failed, why.Error()
	return results
}

func notRun(steps []scenarios.Step) []Result {
	results := make([]Result, len(steps))
	for i, step := range steps {
		results[i] = Result{Step: step, Line: step.Line, Status: NotRun}
	}
	return results
}

// Runner plays steps on one network, and keeps its place in the journal from
// one Run to the next.
type Runner struct {
	network Network
	journal *journal.Journal
	clock   clock.Clock
	turn    chan struct{} // one Run at a time
	place   atomic.Pointer[place]
}

// New returns a runner that sees the journal from its first entry.
func New(network Network, j *journal.Journal, c clock.Clock) *Runner {
	r := &Runner{network: network, journal: j, clock: c, turn: make(chan struct{}, 1)}
	r.place.Store(newPlace(0))
	return r
}

// Reset forgets the matches, and hides the entries so far from later runs.
func (r *Runner) Reset() { r.place.Store(newPlace(r.journal.Last())) }

// Run plays the steps in order, up to the first that does not pass. It returns
// a result for every step.
func (r *Runner) Run(ctx context.Context, steps []scenarios.Step) []Result {
	if len(steps) == 0 {
		return nil
	}
	select {
	case r.turn <- struct{}{}:
		defer func() { <-r.turn }()
	case <-ctx.Done():
		return Refuse(steps, 0, context.Cause(ctx))
	}
	results, at := notRun(steps), r.place.Load()
	for i := range results {
		result, began := &results[i], r.clock.Now()
		seq, err := r.play(ctx, at, result.Step)
		result.Seq, result.Duration = seq, r.clock.Now().Sub(began)
		if err == nil {
			result.Status = Passed
			continue
		}
		result.Status, result.Message = Failed, err.Error()
		if errors.Is(err, errors.ErrUnsupported) {
			result.Status = Skipped
		}
		break
	}
	return results
}

func (r *Runner) play(ctx context.Context, at *place, step scenarios.Step) (seq uint64, err error) {
	switch {
	case ctx.Err() != nil:
		return 0, context.Cause(ctx)
	case step.Wait != nil:
		return 0, r.wait(ctx, *step.Wait)
	case step.Expect != nil:
		seq, err = r.expect(ctx, at, step.Expect.Match, cmp.Or(step.Expect.Within, defaultWithin))
		if err != nil && ctx.Err() == nil && step.Expect.OrSkip != "" {
			err = printable{excused(step.Expect.OrSkip)}
		}
		return seq, err
	case step.ExpectNone != nil:
		return r.expectNone(ctx, at, step.ExpectNone.Match, cmp.Or(step.ExpectNone.For, defaultFor))
	}
	if err := r.network.Do(ctx, step); err != nil {
		return 0, printable{err}
	}
	return 0, nil
}

// excused is a miss that the scenario allows for.
type excused string

func (e excused) Error() string { return string(e) }

func (excused) Unwrap() error { return errors.ErrUnsupported }

func (r *Runner) wait(ctx context.Context, d time.Duration) error {
	if manual, ok := r.clock.(*clock.Manual); ok {
		return manual.Advance(ctx, d)
	}
	return clock.Sleep(ctx, r.clock, d)
}

// printable is an error that may quote a peer.
type printable struct{ error }

func (p printable) Error() string { return journal.Printable(p.error.Error()) }

func (p printable) Unwrap() error { return p.error }
