package runner

import (
	"cmp"
	"context"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/scenarios"
)

// Host is the running mock that a suite is played on.
type Host interface {
	Load(*scenarios.Scenario) error
	Run(context.Context, []scenarios.Step) []Result
	Journal() *journal.Journal
}

// Case is a scenario with where it came from: a file, or a name in the library.
type Case struct {
	Source   string
	Scenario *scenarios.Scenario
}

// Name is what reports call the case.
func (c Case) Name() string { return cmp.Or(c.Scenario.Name, c.Source) }

// Outcome is what became of one scenario.
type Outcome struct {
	Case
	Status Status
	// Message says why the scenario did not pass.
	Message string
	Steps   []Result
	// Entries are the scenario's part of the journal, as far as it is kept.
	Entries []*journal.Entry
	// Duration is measured on the wall clock.
	Duration time.Duration
}

// Suite plays scenarios one after the other on one host.
type Suite struct {
	Host  Host
	Cases []Case
	// Done, if set, gets each outcome as soon as it is known.
	Done func(Outcome)
}

// Run returns an outcome per case. Once ctx ends, the rest are not run.
func (s Suite) Run(ctx context.Context) []Outcome {
	outcomes := make([]Outcome, len(s.Cases))
	for i, c := range s.Cases {
		if ctx.Err() != nil {
			outcomes[i] = Outcome{Case: c, Status: NotRun}
			continue
		}
		began := time.Now()
		outcomes[i] = s.play(ctx, c)
		outcomes[i].Duration = time.Since(began)
		if s.Done != nil {
			s.Done(outcomes[i])
		}
	}
	return outcomes
}

func (s Suite) play(ctx context.Context, c Case) Outcome {
	if len(c.Scenario.Steps) == 0 {
		return Outcome{Case: c, Status: Skipped, Message: "it has no steps"}
	}
	if err := s.Host.Load(c.Scenario); err != nil {
		return Outcome{Case: c, Status: Failed, Message: err.Error()}
	}
	start := s.Host.Journal().Last()
	o := Outcome{Case: c, Status: Passed, Steps: s.Host.Run(ctx, c.Scenario.Steps)}
	o.Entries = s.Host.Journal().Since(start)
	if stop := Stopped(o.Steps); stop != nil {
		o.Status, o.Message = stop.Status, stop.Message
		if ctx.Err() != nil {
			o.Status = NotRun // an interrupt says nothing about the SMF
		}
	}
	return o
}

// Count is the number of outcomes with a status.
func Count(outcomes []Outcome, status Status) (n int) {
	for _, o := range outcomes {
		if o.Status == status {
			n++
		}
	}
	return n
}
