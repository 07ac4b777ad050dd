package servertest

import (
	"context"

	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
)

// Set changes keys of a UE, given as YAML: "{cm: idle, paging: [{outcome: timeout}]}".
// A key given as null goes back to its default.
func (s *Server) Set(id, keys string) {
	s.t.Helper()
	set, err := scenarios.Decode[scenarios.Set]("keys", []byte(keys))
	check(s.t, err)
	set.UE = id
	s.RunSteps(scenarios.Step{Set: &set})
}

// SetUE changes the fields of a UE that are not zero in values, but for SUPI and Count.
func (s *Server) SetUE(id string, values scenarios.UE) {
	s.t.Helper()
	values.SUPI, values.Count = "", 0
	s.RunSteps(scenarios.Step{Set: &scenarios.Set{UE: id, Values: values}})
}

// Run plays a YAML list of steps, as [Server.RunSteps] does.
func (s *Server) Run(steps string) {
	s.t.Helper()
	list, err := scenarios.Decode[[]scenarios.Step]("steps", []byte(steps))
	check(s.t, err)
	s.RunSteps(list...)
}

// RunSteps plays steps in order. One that fails, or would be skipped, ends the
// test with its message and the flow.
func (s *Server) RunSteps(steps ...scenarios.Step) {
	s.t.Helper()
	for i, result := range s.play(steps...) {
		if result.Status == runner.Failed || result.Status == runner.Skipped {
			s.t.Fatalf("sbimock: step %d %s: %v\n%s\n%s", i+1, result.Status, result.Step, result.Message, s.flow())
		}
	}
}

func (s *Server) play(steps ...scenarios.Step) []runner.Result {
	results := s.mock.Run(context.Background(), steps) // each step bounds its own waits
	for _, result := range results {
		s.matched = max(s.matched, result.Seq)
	}
	return results
}
