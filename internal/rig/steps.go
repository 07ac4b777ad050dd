package rig

import (
	"context"

	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
)

// Steps plays a YAML list of steps, and ends the test at the first that does not pass.
func (r *Rig) Steps(yaml string) {
	r.t.Helper()
	if stop := runner.Stopped(r.Try(yaml)); stop != nil {
		r.t.Fatalf("line %d of the steps %s: %v\n%s", stop.Line, stop.Status, stop.Step, stop.Message)
	}
}

// Try plays a YAML list of steps and returns what became of each.
func (r *Rig) Try(yaml string) []runner.Result {
	r.t.Helper()
	steps, err := scenarios.Decode[[]scenarios.Step]("steps", []byte(yaml))
	if err != nil {
		r.t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(r.t.Context(), patience)
	defer cancel()
	return r.Run(ctx, steps)
}
