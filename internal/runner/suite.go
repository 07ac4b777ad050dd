package runner

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/scenarios"
)

// Host is the running mock that a suite is played on.
type Host interface {
	Load(*scenarios.Scenario) error
	Run(context.Context, []scenarios.Step) []Result
	Journal() *journal.Journal
	// PFCPAddress is empty if there is no UPF.
	PFCPAddress() string
}

// SMF is a real SMF under test, which is ready when the suite begins.
type SMF interface {
	// Probe says how the SMF died or stopped answering, or returns nil.
	Probe(context.Context) error
	// Restart starts it anew and waits until it is ready. The error wraps
	// errors.ErrUnsupported if someone else runs it.
	Restart(context.Context) error
}

// Suite plays scenarios one after the other on one host.
type Suite struct {
	Host   Host
	Cases  []Case
	Policy Policy
	// SMF is nil for the built-in one.
	SMF SMF
	// Done, if set, gets the outcome of each scenario that was tried as soon as it is known.
	Done func(Outcome)
}

// run is the state of a suite while it plays.
type run struct {
	Suite
	identities identities
	// dead and stuck say why the SMF needs a restart: it cannot go on, or had better not.
	dead, stuck bool
	// read is how far the journal has been searched for chores.
	read   uint64
	chores []*journal.Entry
}

// Run returns an outcome per case, after one for a real SMF's start-up if that
// has findings. Once ctx ends or the SMF is gone, the rest are not run.
func (s Suite) Run(ctx context.Context) []Outcome {
	ctx, abandon := context.WithCancelCause(ctx)
	defer abandon(nil)
	r := &run{Suite: s, identities: newIdentities(time.Now())}
	r.noteChores(true)
	outcomes := make([]Outcome, len(s.Cases))
	for i, c := range s.Cases {
		if err := r.revive(ctx); err != nil {
			abandon(err)
		}
		if ctx.Err() != nil {
			outcomes[i] = Outcome{Case: c, Status: NotRun, Message: context.Cause(ctx).Error()}
			continue
		}
		began := time.Now()
		outcomes[i] = r.play(ctx, c)
		outcomes[i].Duration = time.Since(began)
		r.noteChores(false)
		if s.Done != nil {
			s.Done(outcomes[i])
		}
	}
	if startup := r.startup(); len(startup.Findings) > 0 {
		return slices.Insert(outcomes, 0, startup)
	}
	return outcomes
}

func (r *run) revive(ctx context.Context) error {
	if ctx.Err() != nil || (!r.dead && !r.stuck) {
		return nil
	}
	dead, err := r.dead, r.SMF.Restart(ctx)
	r.dead, r.stuck = false, false
	switch {
	case !errors.Is(err, errors.ErrUnsupported):
		return err
	case dead:
		return errors.New("the SMF is down; --smf-cmd would restart it")
	}
	return nil
}

func (r *run) play(ctx context.Context, c Case) Outcome {
	if len(c.Scenario.Steps) == 0 {
		return Outcome{Case: c, Status: Skipped, Message: "it has no steps"}
	}
	if r.SMF != nil {
		return r.playOnReal(ctx, c)
	}
	o, start := r.steps(ctx, c)
	o.Entries = r.Host.Journal().Since(start)
	r.Policy.judge(&o, o.Entries)
	return o
}

// steps loads the scenario and plays it. Its entries are those after start.
func (r *run) steps(ctx context.Context, c Case) (o Outcome, start uint64) {
	err := r.Host.Load(c.Scenario)
	if start = r.Host.Journal().Last(); err != nil {
		return Outcome{Case: c, Status: Failed, Message: err.Error()}, start
	}
	o = Outcome{Case: c, Status: Passed, Steps: r.Host.Run(ctx, c.Scenario.Steps)}
	if stop := Stopped(o.Steps); stop != nil {
		o.Status, o.Message = stop.Status, stop.Message
		if ctx.Err() != nil {
			o.Status = NotRun // an interrupt says nothing about the SMF
		}
	}
	return o, start
}
