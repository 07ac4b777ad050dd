package runner

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/scenarios"
)

// unplayable says why no real SMF can be driven into a scenario, or returns "".
func unplayable(s *scenarios.Scenario, upf bool) string {
	if s.SMF != (scenarios.SMF{}) {
		return "its smf settings are for the built-in SMF"
	}
	for _, step := range s.Steps {
		switch {
		case step.Transfer != nil:
			return "only the built-in SMF sends a transfer on demand"
		case step.DownlinkData != nil && !upf:
			return "a real SMF hears of downlink data from the UPF: give --pfcp"
		}
	}
	for i, ue := range s.UEs {
		for _, session := range ue.Sessions {
			if !slices.ContainsFunc(s.Steps, func(step scenarios.Step) bool {
				id, established := establishes(step)
				return established == session.ID && ((id == "" && i == 0) || (id != "" && (id == ue.SUPI || id == ue.PEI || ue.Count > 1)))
			}) {
				return fmt.Sprintf("session %d is only scripted in ues[].sessions, so a real SMF has no context for it", session.ID)
			}
		}
	}
	return ""
}

// establishes gives the UE and the session that a step asks for, or session 0.
func establishes(step scenarios.Step) (ue string, session int) {
	switch m := step.ULNAS; {
	case step.Establish != nil:
		return step.Establish.UE, cmp.Or(step.Establish.Session, 1)
	case m != nil && (m.RequestType == scenarios.RequestInitial || m.RequestType == scenarios.RequestInitialEmergency):
		return m.UE, cmp.Or(m.Session, 1)
	}
	return "", 0
}

// untested says why a scenario that was played says nothing about the SMF, or returns "".
func untested(o Outcome) string {
	if o.Status != Passed && o.Status != Failed {
		return ""
	}
	if !slices.ContainsFunc(o.Entries, func(e *journal.Entry) bool { return (e.From == journal.SMF || e.To == journal.SMF) && !chore(e) }) {
		return strings.TrimSpace("the SMF takes no part in it, so it does not test the SMF\n" + o.Message)
	}
	if why := unprompted(o); why != "" {
		return why
	}
	if name := policyBeforeMiss(o.Steps); name != "" && policyIgnored(o.Entries) {
		return "the SMF does not act on " + name + ": it answered the PCF and sent no transfer, which is left to the SMF"
	}
	return ""
}

// unprompted says why the PCF or the UPF could not prompt the SMF before an
// expect missed. A session that they once had and the SMF ended is no excuse.
func unprompted(o Outcome) string {
	if stop := Stopped(o.Steps); stop == nil || stop.Step.Expect == nil {
		return ""
	}
	for _, c := range []struct{ event, setUp, why string }{
		{"PCFEvent", "CreateSMPolicy", "the SMF asked the PCF for no policy, so the PCF cannot prompt it"},
		{"UPFEvent", "PFCPSessionEstablishment", "the UPF cannot tell which PFCP session is the UE's: that takes a policy at the PCF or a User ID IE"},
	} {
		for _, e := range o.Entries {
			if e.Operation == c.event && e.Cause == "NO_SUCH_SESSION" &&
				!slices.ContainsFunc(o.Entries, func(s *journal.Entry) bool { return s.Operation == c.setUp && s.UE == e.UE }) {
				return c.why
			}
		}
	}
	return ""
}

// policyBeforeMiss names the policy step whose effect a failed expect waited for.
func policyBeforeMiss(results []Result) string {
	stop := slices.IndexFunc(results, func(r Result) bool { return r.Status == Failed })
	if stop < 0 || results[stop].Step.Expect == nil {
		return ""
	}
	for _, r := range slices.Backward(results[:stop]) {
		switch s := r.Step; {
		case s.PolicyUpdate != nil:
			return "policyUpdate"
		case s.PolicyRelease != nil:
			return "policyRelease"
		case s.Expect == nil && s.ExpectNone == nil && s.Wait == nil && s.Set == nil && s.Stub == nil:
			return ""
		}
	}
	return ""
}

// policyIgnored reports whether the PCF's last notification was taken, or is
// not implemented, and no transfer began after it.
func policyIgnored(entries []*journal.Entry) bool {
	for _, e := range slices.Backward(entries) {
		if e.From == journal.PCF && e.To == journal.SMF {
			return (e.Status/100 == 2 || e.Status == http.StatusNotImplemented) && !slices.ContainsFunc(entries, func(t *journal.Entry) bool {
				return t.Operation == "N1N2MessageTransfer" && t.Order > e.Order && (e.UE == "" || t.UE == e.UE)
			})
		}
	}
	return false
}
