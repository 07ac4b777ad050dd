package runner_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
)

// fake is a host and the real SMF behind it. An establish step makes an entry,
// and the rest is up to react.
type fake struct {
	*runner.Runner
	journal  *journal.Journal
	loaded   []*scenarios.Scenario
	released []string
	react    func(context.Context, scenarios.Step) error
	death    error
	managed  bool
	restarts int
}

func (f *fake) Journal() *journal.Journal { return f.journal }

func (f *fake) PFCPAddress() string { return "" }

func (f *fake) Probe(context.Context) error { return f.death }

func (f *fake) Load(s *scenarios.Scenario) error {
	f.loaded = append(f.loaded, s)
	f.Reset()
	return s.Validate()
}

func (f *fake) Restart(context.Context) error {
	if !f.managed {
		return errors.ErrUnsupported
	}
	f.death = nil
	f.restarts++
	return nil
}

func (f *fake) ue() string { return f.loaded[len(f.loaded)-1].UEs[0].SUPI }

func (f *fake) Do(ctx context.Context, step scenarios.Step) error {
	if step.Establish != nil {
		f.journal.Append(&journal.Entry{UE: f.ue(), From: journal.AMF, To: journal.SMF, Operation: "CreateSMContext", Status: 201})
	}
	if step.Deregister != nil {
		f.released = append(f.released, step.Deregister.UE+" "+string(step.Deregister.Access))
	}
	return f.react(ctx, step)
}

func (f *fake) offend(ue, operation, id string, severity journal.Severity) {
	f.journal.Append(&journal.Entry{UE: ue, From: journal.SMF, Operation: operation, Findings: []journal.Finding{{ID: id, Severity: severity}}})
}

func parse(t *testing.T, yaml string) *scenarios.Scenario {
	t.Helper()
	s, err := scenarios.Parse("scenario", []byte(yaml))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func (f *fake) play(t *testing.T, policy runner.Policy, texts ...string) []runner.Outcome {
	t.Helper()
	suite := runner.Suite{Host: f, SMF: f, Policy: policy}
	for _, text := range texts {
		suite.Cases = append(suite.Cases, runner.Case{Source: "scenario", Scenario: parse(t, text)})
	}
	return suite.Run(t.Context())
}

// withFake runs a test on simulated time.
func withFake(t *testing.T, test func(*testing.T, *fake)) {
	synctest.Test(t, func(t *testing.T) {
		f := &fake{journal: journal.New(clock.Real{}), react: func(context.Context, scenarios.Step) error { return nil }}
		f.Runner = runner.New(f, f.journal, clock.Real{})
		test(t, f)
	})
}

func steps(list string) string { return "{ues: [{supi: imsi-001010000000001}], steps: [" + list + "]}" }

func wantStatuses(t *testing.T, outcomes []runner.Outcome, want ...runner.Status) {
	t.Helper()
	if !slices.EqualFunc(outcomes, want, func(o runner.Outcome, s runner.Status) bool { return o.Status == s }) {
		t.Fatalf("want %v, got %+v", want, outcomes)
	}
}

func strict() runner.Policy { return runner.Policy{FailOn: journal.Violation} }

func TestIdentitiesAreFreshWhereverTheyStand(t *testing.T) {
	withFake(t, func(t *testing.T, f *fake) {
		const text = `
ues: [{supi: imsi-001010000000009, pei: imei-490154203237518, count: 3}, {supi: nai-a@b}]
stubs: [{when: {ue: imsi-001010000000011, json: {/supi: imsi-001010000000011}}, delay: 1s}]
steps: [establish: {ue: imei-490154203237518}, idle: {ue: nai-a@b}, set: {cm: idle, async: false}]`
		wantStatuses(t, f.play(t, strict(), text, text), runner.Passed, runner.Passed)
		f.play(t, strict(), text) // a later run
		seen := map[string]bool{"imsi-001010000000009": true, "imei-490154203237518": true, "nai-a@b": true}
		for _, s := range f.loaded {
			var msin int
			if _, err := fmt.Sscanf(s.UEs[0].SUPI, "imsi-00101%10d", &msin); err != nil {
				t.Fatal(s.UEs[0].SUPI, err)
			}
			third, when := fmt.Sprintf("imsi-00101%010d", msin+2), s.Stubs[0].When
			if when.UE != third || string(when.JSON["/supi"]) != `"`+third+`"` ||
				s.Steps[0].Establish.UE != s.UEs[0].PEI || s.Steps[1].Idle.UE != s.UEs[1].SUPI || !s.Steps[2].Set.Has("async") {
				t.Errorf("the names no longer agree: %+v", s)
			}
			for _, id := range []string{s.UEs[0].SUPI, third, s.UEs[0].PEI, s.UEs[1].SUPI} {
				if seen[id] {
					t.Errorf("%s is used again", id)
				}
				seen[id] = true
			}
		}
	})
}

func TestOtherUEsAndTheCleanUpAreNotHeldAgainstAScenario(t *testing.T) {
	withFake(t, func(t *testing.T, f *fake) {
		f.react = func(ctx context.Context, step scenarios.Step) error {
			if step.Idle != nil {
				f.offend(f.loaded[0].UEs[0].SUPI, "N1N2MessageTransfer", "late", journal.Violation)
			}
			if step.Deregister != nil {
				f.offend(f.ue(), "ReleaseSMContext", "wedged", journal.Violation)
				<-ctx.Done()
			}
			return nil
		}
		got := f.play(t, strict(), steps("establish: {}"),
			steps("establish: {}, idle: {}, expectNone: {operation: N1N2MessageTransfer}"),
			steps("establish: {}, idle: {}, expect: {operation: N1N2MessageTransfer}"))
		wantStatuses(t, got, runner.Passed, runner.Passed, runner.Failed)
		if first := f.loaded[0].UEs[0].SUPI; len(f.released) != 6 || f.released[0] != first+" 3gpp" || f.released[1] != first+" non3gpp" {
			t.Errorf("released %v", f.released)
		}
	})
}

func TestFindingsDecideByPolicy(t *testing.T) {
	for _, c := range []struct {
		severity journal.Severity
		policy   runner.Policy
		more     string
		want     runner.Status
		allowed  bool
	}{
		{journal.Violation, strict(), "", runner.Failed, false},
		{journal.Warning, strict(), "", runner.Passed, false},
		{journal.Warning, runner.Policy{FailOn: journal.Warning}, "", runner.Failed, false},
		{journal.Violation, runner.Policy{FailOn: journal.Warning}, "", runner.Failed, false},
		{journal.Violation, runner.Policy{}, "", runner.Passed, false},
		{journal.Violation, runner.Policy{FailOn: journal.Violation, Allow: []string{"x"}}, "", runner.Passed, true},
		{journal.Violation, strict(), "expect: {finding: x}", runner.Passed, true},
		{journal.Violation, strict(), "modify: {}", runner.Skipped, false},
	} {
		withFake(t, func(t *testing.T, f *fake) {
			f.react = func(_ context.Context, step scenarios.Step) error {
				if step.Modify != nil {
					return errors.ErrUnsupported
				}
				f.offend(f.ue(), "N1N2MessageTransfer", "x", c.severity)
				return nil
			}
			o := f.play(t, c.policy, steps("establish: {}, idle: {}, "+c.more))[0]
			want := runner.Found{Finding: journal.Finding{ID: "x", Severity: c.severity}, Seq: 2, Count: 2, Allowed: c.allowed}
			if o.Status != c.want || !slices.Equal(o.Findings, []runner.Found{want}) {
				t.Errorf("%+v: %s with %+v", c, o.Status, o.Findings)
			}
		})
	}
}

func TestAnAbsenceIsWaitedFor(t *testing.T) {
	withFake(t, func(t *testing.T, f *fake) {
		f.react = func(_ context.Context, step scenarios.Step) error {
			if ue := f.ue(); step.Establish != nil {
				f.journal.Append(&journal.Entry{UE: ue, From: journal.SMF, Status: 307})
				time.AfterFunc(time.Second, func() { f.offend(ue, "Finding", "ignored", journal.Violation) })
			}
			return nil
		}
		wantStatuses(t, f.play(t, strict(), steps("establish: {}")), runner.Failed)
	})
}

func TestStartUpHasItsOwnRow(t *testing.T) {
	withFake(t, func(t *testing.T, f *fake) {
		f.offend("", "NFRegister", "http1", journal.Violation)
		f.react = func(context.Context, scenarios.Step) error {
			f.offend("", "NFUpdate", "http1", journal.Violation)
			return nil
		}
		got := f.play(t, strict(), steps("establish: {}"), steps("idle: {}"))
		wantStatuses(t, got, runner.Failed, runner.Passed, runner.Skipped)
		if !got[0].Startup || got[0].Findings[0].Count != 5 {
			t.Errorf("got %+v", got[0])
		}
	})
}

func TestADeathFailsItsScenario(t *testing.T) {
	for managed, next := range map[bool]runner.Status{true: runner.Failed, false: runner.NotRun} {
		for _, inCleanUp := range []bool{false, true} {
			withFake(t, func(t *testing.T, f *fake) {
				f.managed, f.react = managed, func(_ context.Context, step scenarios.Step) error {
					if (step.Deregister != nil) == inCleanUp {
						f.death = errors.New("it aborted")
					}
					return nil
				}
				got := f.play(t, runner.Policy{}, steps("establish: {}"), steps("establish: {}"))
				wantStatuses(t, got, runner.Failed, next)
				if got[0].Findings[0].ID != "smf-down" || !strings.Contains(got[0].Message, "it aborted") || (f.restarts == 1) != managed {
					t.Errorf("after %d restarts: %+v", f.restarts, got[0])
				}
			})
		}
	}
}
