// Package load drives many UEs through an SMF at a set rate, and measures it.
package load

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
)

// releasers is how many sessions are released at once, at most.
const releasers = 16

// Host is the running mock, on the real clock.
type Host interface {
	runner.Network
	Load(*scenarios.Scenario) error
	UE(id string) (scenarios.UE, bool)
	Journal() *journal.Journal
}

// Plan is the load to apply.
type Plan struct {
	UEs, Cycles, Concurrency int
	// Rate is how many establishments, and then cycles, fall due per second.
	Rate float64
	// Outcome, respond or timeout, ends each paging after PagingTime.
	Outcome    scenarios.Outcome
	PagingTime time.Duration
	// Timeout bounds the wait for one message of the SMF's.
	Timeout time.Duration
	Fit     runner.Fit
	Policy  runner.Policy
	// SMF is nil for the built-in one.
	SMF runner.SMF
}

// scenario has the plan's UEs. A real SMF gets SUPIs that count from the time,
// which runs ahead of the last run's unless that took over 10,000 a second.
func (p Plan) scenario(now time.Time) *scenarios.Scenario {
	first := int64(1)
	if p.SMF != nil {
		first = now.UnixMicro() / 100 % int64(1e9-p.UEs)
	}
	s := &scenarios.Scenario{Name: "load", UEs: []scenarios.UE{{
		SUPI: fmt.Sprintf("imsi-00101%010d", first), Count: p.UEs, Paging: []scenarios.Paging{{Outcome: p.Outcome, After: &p.PagingTime}},
	}}}
	s.AMF.Paging.Attempts, s.AMF.Paging.Timeout = 1, p.PagingTime+time.Second // so that PagingTime ends it, not T3513
	return p.Fit.Apply(s)
}

// Run is one application of a plan.
type Run struct {
	plan  Plan
	host  Host
	ues   []*ue
	named map[string]*ue
	tally *tally
	// suspect asks for a probe of the SMF.
	suspect chan struct{}
}

// New loads the plan's UEs into the host.
func New(host Host, plan Plan) (*Run, error) {
	s := plan.scenario(time.Now())
	if err := host.Load(s); err != nil {
		return nil, err
	}
	digits := strings.TrimPrefix(s.UEs[0].SUPI, "imsi-")
	first, err := strconv.ParseInt(digits, 10, 64)
	r := &Run{plan: plan, host: host, named: map[string]*ue{}, tally: newTally(plan), suspect: make(chan struct{}, 1)}
	for i := range int64(plan.UEs) {
		u := &ue{supi: fmt.Sprintf("imsi-%0*d", len(digits), first+i)}
		r.ues, r.named[u.supi] = append(r.ues, u), u
	}
	return r, err
}

// Play establishes the sessions, runs the cycles and releases the sessions. Once
// ctx ends nothing new starts, but what is under way and the release go on.
func (r *Run) Play(ctx context.Context) Result {
	lasting := context.WithoutCancel(ctx)
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	alive, die := context.WithCancelCause(lasting)
	defer die(nil)
	context.AfterFunc(alive, func() { stop(context.Cause(alive)) })

	var watchers sync.WaitGroup
	watching, finish := context.WithCancel(lasting)
	watchers.Go(func() { _ = r.host.Journal().Follow(watching, 0, r.read) }) // read never fails
	watchers.Go(func() { r.probe(watching, die) })

	tried, ready := r.establishAll(ctx, lasting)
	r.cycleAll(ctx, lasting, ready, stop)
	stopped := context.Cause(ctx)
	r.releaseAll(alive, r.ues[:tried])
	finish()
	watchers.Wait()

	result := r.tally.result()
	if result.Stopped, result.Down = stopped, context.Cause(alive); result.Down == nil && r.plan.SMF != nil {
		result.Down = r.plan.SMF.Probe(lasting)
	}
	return result
}

// probe looks at a real SMF after errors, so that a dead one ends the run.
func (r *Run) probe(ctx context.Context, die context.CancelCauseFunc) {
	for r.plan.SMF != nil {
		select {
		case <-ctx.Done():
			return
		case <-r.suspect:
		}
		if err := r.plan.SMF.Probe(context.WithoutCancel(ctx)); err != nil {
			die(err)
			return
		}
		sleepUntil(ctx, time.Now().Add(time.Second)) // probes must not add to the load
	}
}

// queue has the UEs, with room for all of them to come back.
func queue(ues []*ue, room int) chan *ue {
	q := make(chan *ue, room)
	for _, u := range ues {
		q <- u
	}
	return q
}

func (r *Run) establishAll(ctx, lasting context.Context) (tried int, ready chan *ue) {
	ready = queue(nil, len(r.ues))
	tried = r.phase(ctx, establishments, schedule{len(r.ues), r.plan.Concurrency, r.plan.Rate}, queue(r.ues, len(r.ues)), func(u *ue, due time.Time) *trouble {
		t := r.establish(lasting, u, due)
		if t == nil {
			ready <- u
		}
		return t
	})
	return tried, ready
}

func (r *Run) cycleAll(ctx, lasting context.Context, ready chan *ue, stop context.CancelCauseFunc) {
	var left atomic.Int64
	lose := func(n int64) {
		if left.Add(-n) == 0 && r.plan.Cycles > 0 {
			stop(errors.New("no UE has a session left to page for"))
		}
	}
	left.Store(int64(len(ready)))
	lose(0)
	r.phase(ctx, cycles, schedule{r.plan.Cycles, r.plan.Concurrency, r.plan.Rate}, ready, func(u *ue, due time.Time) *trouble {
		t := r.cycle(lasting, u, due)
		if t == nil || r.restore(lasting, u) == nil {
			ready <- u
		} else {
			lose(1)
		}
		return t
	})
}

// releaseAll gives up on an SMF that has released nothing for two timeouts.
func (r *Run) releaseAll(alive context.Context, ues []*ue) {
	ctx, giveUp := context.WithCancel(alive)
	defer giveUp()
	patience := time.AfterFunc(2*r.plan.Timeout, giveUp)
	defer patience.Stop()
	r.phase(ctx, releases, schedule{count: len(ues), concurrency: min(r.plan.Concurrency, releasers)}, queue(ues, len(ues)), func(u *ue, _ time.Time) *trouble {
		t := r.release(context.WithoutCancel(ctx), u)
		if t == nil {
			patience.Reset(2 * r.plan.Timeout)
		}
		return t
	})
}

// phase runs a schedule, and counts what becomes of each job.
func (r *Run) phase(ctx context.Context, p phase, s schedule, free <-chan *ue, job func(*ue, time.Time) *trouble) (started int) {
	r.tally.begin(p, s)
	return s.run(ctx, free, func(u *ue, due time.Time) {
		r.tally.start(p, due)
		t := job(u, due)
		if r.tally.end(p, t); t != nil {
			select {
			case r.suspect <- struct{}{}:
			default:
			}
		}
	})
}

// Progress is a line on the phase under way. It may be called during Play.
func (r *Run) Progress() string { return r.tally.progress() }
