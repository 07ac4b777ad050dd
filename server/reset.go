package server

import (
	"context"
	"errors"
	"sync"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// era is the time from one reset to the next, with the runs that began in it.
type era struct {
	ctx  context.Context
	end  context.CancelCauseFunc
	runs sync.WaitGroup
}

func newEra() *era {
	ctx, end := context.WithCancelCause(context.Background())
	return &era{ctx: ctx, end: end}
}

// Reset goes back to the start of the scenario. It ends timers, pending
// notifications and runs, and leaves one entry, "Reset", in the journal.
func (s *Server) Reset() {
	s.turn <- struct{}{}
	defer func() { <-s.turn }()
	_ = s.restart(s.network.Scenario()) // it has loaded before
}

// restart needs the turn.
func (s *Server) restart(scenario *scenarios.Scenario) error {
	if err := scenario.Validate(); err != nil {
		return err
	}
	// The runs end first, and then the calls they set off, so that none lands on the new scenario.
	s.era.end(errors.New("the mock was reset, or given another scenario"))
	s.era.runs.Wait()
	s.era = newEra()
	s.rest(context.Background())
	if err := s.Load(scenario); err != nil {
		return err
	}
	reason := "the start of a scenario without a name"
	if scenario.Name != "" {
		reason = "the start of the scenario " + sbi.Quote(scenario.Name)
	}
	s.env.Journal.Clear(&journal.Entry{From: journal.Mock, To: journal.Mock, Operation: "Reset", Reason: reason})
	s.runner.Reset()
	return nil
}

// enlist ties steps to the present era. It needs the turn, and its result must
// be called once, without it.
func (s *Server) enlist(steps []scenarios.Step) func(context.Context) []runner.Result {
	era := s.era
	era.runs.Add(1)
	return func(ctx context.Context) []runner.Result {
		defer era.runs.Done()
		ctx, cancel := context.WithCancelCause(ctx)
		defer cancel(nil)
		defer context.AfterFunc(era.ctx, func() { cancel(context.Cause(era.ctx)) })()
		defer s.rest(ctx) // so that the journal has what the last step set off
		return s.runner.Run(ctx, steps)
	}
}

// controls adds what only the admin API needs.
type controls struct{ *Server }

func (c controls) Play(ctx context.Context, scenario *scenarios.Scenario, steps []scenarios.Step) ([]runner.Result, error) {
	c.turn <- struct{}{}
	if err := c.restart(scenario); err != nil || len(steps) == 0 {
		<-c.turn
		return nil, err
	}
	play := c.enlist(steps)
	<-c.turn
	return play(ctx), nil
}
