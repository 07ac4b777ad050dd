package runner_test

import (
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/report"
	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
)

func TestTheLibraryPassesOnTheBuiltInSMF(t *testing.T) {
	suite := runner.Suite{Host: rig.Start(t, "{}")}
	for _, name := range scenarios.Library() {
		text, err := scenarios.Source(name)
		if err != nil {
			t.Fatal(err)
		}
		scenario, err := scenarios.Parse(name, text)
		if err != nil {
			t.Fatal(err)
		}
		if scenario.Name != name || scenario.Description == "" {
			t.Errorf("%s needs that name and a description", name)
		}
		suite.Cases = append(suite.Cases, runner.Case{Source: name, Scenario: scenario})
	}
	next := uint64(1)
	for _, o := range suite.Run(t.Context()) {
		if o.Status != runner.Passed {
			t.Error(report.Verdict(o, false) + report.Flow(o))
		}
		if len(o.Entries) == 0 || o.Entries[0].Seq < next {
			t.Fatalf("%s does not hold its own entries", o.Name())
		}
		next = o.Entries[len(o.Entries)-1].Seq + 1
		for _, e := range o.Entries {
			if findings := e.AllFindings(); len(findings) > 0 {
				t.Errorf("%s: %v: %v", o.Name(), e, findings)
			}
		}
	}
}

func TestAServerKeepsItsPlaceUntilLoad(t *testing.T) {
	r := rig.Start(t, rig.UE("cm: idle, paging: [{outcome: timeout}]"))
	r.Transfer(rig.SUPI, rig.Setup())
	r.Steps("- expect: {status: 202}")
	r.Steps("- expectNone: {status: 202}")
	r.Transfer("imsi-001019999999999", rig.Setup())
	if err := r.Load(scenarios.Default()); err != nil {
		t.Fatal(err)
	}
	r.Steps("- expectNone: {}")
}

func TestNoStepIsPlayedIfOneIsInvalid(t *testing.T) {
	r := rig.Start(t, rig.UE("cm: connected"))
	for want, bad := range map[string]scenarios.Step{
		"16":                      {Modify: &scenarios.Modify{Session: 16}},
		"respond, delay or fault": {Stub: &scenarios.Stub{}},
		"establish":               {},
	} {
		got := r.Run(t.Context(), []scenarios.Step{{Establish: &scenarios.Establish{}}, bad})
		if got[0].Status != runner.NotRun || got[1].Status != runner.Failed || !strings.Contains(got[1].Message, want) || r.Journal().Last() != 0 {
			t.Errorf("want a refusal that says %q, got %+v", want, got)
		}
	}
}
