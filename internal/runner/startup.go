package runner

import (
	"slices"
	"strings"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/scenarios"
)

// chore reports whether an entry is what an SMF does to stay in the network,
// whichever scenario happens to be playing.
func chore(e *journal.Entry) bool {
	return e.UE == "" && slices.ContainsFunc([]string{"NFRegister", "NFUpdate", "NFDeregister", "Heartbeat", "PFCPAssociation", "Config"},
		func(part string) bool { return strings.Contains(e.Operation, part) })
}

// noteChores keeps the new entries that belong to the start-up row: at first
// all that name no UE, later only chores with findings.
func (r *run) noteChores(first bool) {
	if r.SMF == nil {
		return
	}
	for _, e := range r.Host.Journal().Since(r.read) {
		if r.read = e.Seq; (first && e.UE == "") || (chore(e) && len(e.AllFindings()) > 0) {
			r.chores = append(r.chores, e)
		}
	}
}

func (r *run) startup() Outcome {
	r.noteChores(false)
	o := Outcome{Startup: true, Status: Passed, Entries: r.chores, Case: Case{Source: "start-up", Scenario: &scenarios.Scenario{
		Description: "What the SMF does outside any scenario: registration, association and heartbeats.",
	}}}
	r.Policy.judge(&o, o.Entries)
	return o
}
