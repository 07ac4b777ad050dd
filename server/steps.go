package server

import (
	"context"
	"errors"
	"time"

	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
)

// leftovers is how long Load and Run wait for the exchanges in flight to end.
const leftovers = time.Second

// Load starts afresh on a scenario or, if that is not valid, changes nothing.
// It does not play the steps. Later steps see only the entries from here on.
func (s *Server) Load(scenario *scenarios.Scenario) error {
	if err := s.network.Load(scenario); err != nil {
		return err
	}
	s.rest(context.Background())
	s.env.Journal.ResetJudge()
	s.runner.Reset()
	return nil
}

// Run plays steps in order, up to the first that does not pass, and returns a
// result for each. If one is not valid, none is played. Expectations go on from
// the last match of the Run before. Reset ends a Run that is under way.
func (s *Server) Run(ctx context.Context, steps []scenarios.Step) []runner.Result {
	for i, step := range steps {
		if err := validate(step); err != nil {
			return runner.Refuse(steps, i, err)
		}
	}
	s.turn <- struct{}{}
	play := s.enlist(steps)
	<-s.turn
	return play(ctx)
}

// Do plays one step, any but wait, expect and expectNone. Unlike Run it neither
// takes turns nor waits for the network to rest, so many UEs can act at once.
func (s *Server) Do(ctx context.Context, step scenarios.Step) error {
	if err := validate(step); err != nil {
		return err
	}
	return s.network.Do(ctx, step)
}

func (s *Server) rest(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, leftovers)
	defer cancel()
	_ = s.env.Work.Settle(ctx) // a peer that never rests must not hold us up
}

// validate holds a step to the rules of a file. Which UEs exist is the network's to say.
func validate(step scenarios.Step) error {
	text, err := scenarios.Marshal([]scenarios.Step{step})
	if err == nil {
		_, err = scenarios.Decode[[]scenarios.Step]("", text)
	}
	mistakes, ok := errors.AsType[scenarios.Errors](err)
	if !ok {
		return err
	}
	for i, m := range mistakes {
		mistakes[i] = scenarios.Error{Message: m.Message} // the user wrote no such text
	}
	return mistakes
}
