package runner_test

import (
	"context"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
)

func TestWhatCannotBePlayedIsSkipped(t *testing.T) {
	for reason, text := range map[string]string{
		"on demand":     steps("establish: {}, transfer: {}"),
		"--pfcp":        steps("establish: {}, downlinkData: {}"),
		"smf settings":  "{smf: {transferFirst: true}, " + steps("establish: {}")[1:],
		"session 2":     "{ues: [{supi: imsi-001010000000001, sessions: [{id: 1}, {id: 2}]}], steps: [establish: {}]}",
		"takes no part": steps("idle: {}"),
	} {
		withFake(t, func(t *testing.T, f *fake) {
			if o := f.play(t, strict(), text)[0]; o.Status != runner.Skipped || !strings.Contains(o.Message, reason) {
				t.Errorf("want a skip for %q, got %s: %s", reason, o.Status, o.Message)
			}
		})
	}
}

func TestAnIgnoredPolicyIsSkipped(t *testing.T) {
	for _, c := range []struct {
		status   int
		transfer bool
		want     runner.Status
	}{{204, false, runner.Skipped}, {501, false, runner.Skipped}, {204, true, runner.Failed}, {500, false, runner.Failed}} {
		withFake(t, func(t *testing.T, f *fake) {
			f.react = func(_ context.Context, step scenarios.Step) error {
				if step.PolicyUpdate != nil {
					f.journal.Append(&journal.Entry{UE: f.ue(), From: journal.PCF, To: journal.SMF, Status: c.status})
				}
				if step.Establish != nil || c.transfer {
					f.journal.Append(&journal.Entry{UE: f.ue(), From: journal.SMF, Operation: "N1N2MessageTransfer", Status: 200})
				}
				return nil
			}
			o := f.play(t, strict(), steps("establish: {}, policyUpdate: {}, expect: {status: 409}"))[0]
			if o.Status != c.want || strings.Contains(o.Message, "does not act on policyUpdate") != (c.want == runner.Skipped) {
				t.Errorf("%+v: %s: %s", c, o.Status, o.Message)
			}
		})
	}
}

func TestAnSMFThatCannotBePromptedIsSkipped(t *testing.T) {
	for event, setUp := range map[string]string{"PCFEvent": "CreateSMPolicy", "UPFEvent": "PFCPSessionEstablishment"} {
		for had, want := range map[bool]runner.Status{false: runner.Skipped, true: runner.Failed} {
			withFake(t, func(t *testing.T, f *fake) {
				f.react = func(_ context.Context, step scenarios.Step) error {
					if step.Idle != nil {
						f.journal.Append(&journal.Entry{UE: f.ue(), Operation: event, Cause: "NO_SUCH_SESSION"})
					} else if had {
						f.journal.Append(&journal.Entry{UE: f.ue(), Operation: setUp})
					}
					return nil
				}
				wantStatuses(t, f.play(t, strict(), steps("establish: {}, idle: {}, expect: {status: 409}")), want)
			})
		}
	}
}
