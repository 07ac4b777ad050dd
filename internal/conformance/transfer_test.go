package conformance_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/conformance"
	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/rig"
)

const (
	later    = 500 * time.Millisecond
	otherSMF = `"nfId":"c0000000-0000-4000-8000-000000000002"`
	lpp      = `"n1MessageContainer":{"n1MessageClass":"LPP","n1MessageContent":{"contentId":"n1"},"nfId":"c0000000-0000-4000-8000-000000000003"}`
	silent   = "cm: idle, paging: [{outcome: timeout, after: 30s}]"
)

// expectFindings compares every finding in the journal, as "severity id".
func expectFindings(t *testing.T, r *rig.Rig, want ...string) {
	t.Helper()
	var got []string
	for _, e := range r.Entries("") {
		for _, f := range e.AllFindings() {
			got = append(got, string(f.Severity)+" "+f.ID)
		}
	}
	if want = slices.DeleteFunc(want, func(s string) bool { return s == "" }); !slices.Equal(got, want) {
		t.Errorf("the findings are %q, want %q", got, want)
	}
}

func stub(respond string) string {
	return "stubs: [{when: {operation: N1N2MessageTransfer}, times: 1, respond: {" + respond + "}}]\n"
}

func TestASecondTransfer(t *testing.T) {
	t.Parallel()
	const (
		paging   = "violation signalling-while-paging"
		early    = "violation retry-before-retry-after"
		hasty    = "warning retry-before-retry-after"
		asleep   = "warning transfer-after-unreachable"
		barred   = "warning transfer-in-non-allowed-area"
		kept     = "violation context-kept"
		outranks = `status: 409, body: {error: {status: 409, cause: HIGHER_PRIORITY_REQUEST_ONGOING}, errInfo: {retryAfter: 60, ` +
			`highestPrioArp: {priorityLevel: 5, preemptCap: MAY_PREEMPT, preemptVuln: PREEMPTABLE}}}`
		waits = `status: 504, body: {error: {status: 504, cause: UE_NOT_REACHABLE}, errInfo: {maxWaitingTime: 60}}`
	)
	setup, second, n1 := rig.Setup(), rig.N2("PDU_RES_SETUP_REQ", 2), rig.N1+","+rig.Session
	at := func(level int) string { return setup + "," + rig.ARP(level) }
	idle := rig.UE(silent)
	registering := idle + stub("status: 409, cause: TEMPORARY_REJECT_REGISTRATION_ONGOING, retryAfter: 60s")
	unreachable := idle + stub("status: 504, cause: UE_NOT_REACHABLE")
	invalid := rig.UE("cm: connected") + stub("status: 403, cause: INVALID_SM_CONTEXT")
	nonAllowed := rig.UE(silent + ", nonAllowedArea: true")
	for _, c := range []struct {
		name, scenario, first string
		steps                 string
		wait                  time.Duration
		second, want          string
	}{
		{"paging, same ARP", idle, at(8), "", later, at(8), paging},
		{"paging, lower ARP", idle, at(8), "", later, at(9), paging},
		{"paging, no ARP", idle, setup, "", later, setup, paging},
		{"paging, N1 of the same session", idle, setup, "", later, n1, paging},
		{"paging that a stub claims", rig.UE("cm: connected") + stub("status: 202"), setup, "", later, setup, paging},
		{"paging, higher ARP", idle, at(8), "", later, at(7), ""},
		{"paging, another ppi", idle, at(8), "", later, at(8) + `,"ppi":2`, ""},
		{"paging, on the wire already", idle, setup, "", 50 * time.Millisecond, setup, ""},
		{"paging, another SMF", idle, setup, "", later, setup + "," + otherSMF, ""},
		{"paging, an LMF", idle, setup, "", later, lpp, ""},
		{"paging for an LMF", idle, lpp, "", later, setup, ""},
		{"paging has failed", idle, setup, "", 31 * time.Second, setup, ""},
		{"paging was answered", idle, setup, "[serviceRequest: {for: signalling}, idle: {}]", later, setup, ""},

		{"409 retryAfter", registering, setup, "", 59 * time.Second, setup, hasty},
		{"409 retryAfter has passed", registering, setup, "", time.Minute, setup, ""},
		{"409 retryAfter, the UE is back", registering, setup, "[serviceRequest: {for: signalling}]", later, setup, ""},
		{"409 at highestPrioArp", idle + stub(outranks), at(8), "", later, at(5), early},
		{"409 above highestPrioArp", idle + stub(outranks), at(8), "", later, at(4), ""},
		{"409 with no retryAfter", idle + stub("status: 409, cause: TEMPORARY_REJECT_HANDOVER_ONGOING"), setup, "", later, setup, ""},
		{"409 for a handover", idle + stub("status: 409, cause: TEMPORARY_REJECT_HANDOVER_ONGOING, retryAfter: 60s"), setup, "", later, setup, hasty},
		{"504 retryAfter", idle + stub("status: 504, cause: UE_NOT_RESPONDING, retryAfter: 60s"), setup, "", later, setup, hasty},
		{"503 Retry-After", idle + stub("status: 503, retryAfter: 60s"), setup, "", later, setup, hasty},
		{"503 Retry-After has passed", idle + stub("status: 503, retryAfter: 60s"), setup, "", time.Minute, setup, ""},

		{"unreachable", unreachable, setup, "", later, setup, asleep},
		{"unreachable, signalling", unreachable, setup, "", later, n1, ""},
		{"unreachable, registered since", unreachable, setup, "[register: {}, idle: {}]", later, setup, ""},
		{"within maxWaitingTime", idle + stub(waits), setup, "", 59 * time.Second, setup, asleep},
		{"after maxWaitingTime", idle + stub(waits), setup, "", time.Minute, setup, ""},

		{"non-allowed area", nonAllowed, at(8), "", later, at(8), barred},
		{"non-allowed area, regulatory", nonAllowed, at(8), "", later, at(1), ""},
		{"non-allowed area, left since", nonAllowed, at(8), "[set: {nonAllowedArea: false}]", later, at(8), ""},

		{"stale context", invalid, setup, "", later, setup, kept},
		{"stale context, another session", invalid, setup, "", later, second, ""},
		{"stale context, its successor's SMF", invalid, setup, "", later, setup + "," + otherSMF, ""},
		{"stale context, created anew", invalid, setup, "[establish: {}]", later, setup, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			r := rig.Start(t, c.scenario)
			r.Transfer(rig.SUPI, c.first)
			if c.steps != "" {
				r.Steps(c.steps)
			}
			r.Advance(c.wait)
			if answer := r.Transfer(rig.SUPI, c.second); answer.Status == http.StatusBadRequest {
				t.Fatal(answer)
			}
			expectFindings(t, r, c.want)
		})
	}
}

func TestAnSMFThatNeverPausesIsCaught(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, rig.UE(silent+", pagingArp: 1, retryAfter: 60s"))
	for range 6 {
		r.Transfer(rig.SUPI, rig.Setup())
		r.Advance(20 * time.Millisecond)
	}
	expectFindings(t, r, "violation retry-before-retry-after")
}

func TestAResetForgets(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, rig.UE(silent+", count: 2")+stub("status: 307"))
	r.Transfer("imsi-001010000000002", rig.Setup())
	r.Transfer(rig.SUPI, rig.Setup())
	r.Journal().ResetJudge()
	r.Advance(2 * time.Second)
	r.Transfer(rig.SUPI, rig.Setup())
	expectFindings(t, r)
}

func TestRedirects(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		name, stubs string
		follow      bool
		want        string
	}{
		{"307 ignored", stub("status: 307"), false, "warning redirect-not-followed"},
		{"308 ignored", stub("status: 308"), false, "warning redirect-not-followed"},
		{"followed late", stub("status: 307"), true, ""},
		{"out of sight", stub("status: 307, headers: {Location: 'http://amf2.invalid" + rig.TransferPath(rig.SUPI) + "'}"), false, ""},
		{"a loop", strings.Replace(stub("status: 307"), "times: 1", "times: 2", 1), true, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			r := rig.Start(t, rig.UE("cm: connected")+c.stubs)
			wall := clock.NewManual(time.Now(), &clock.Work{})
			conformance.Attach(conformance.Config{Journal: r.Journal(), Clock: wall, Wall: wall, Root: r.URL(), Admin: r.AdminURL()})
			pass := func(d time.Duration) {
				if err := wall.Advance(t.Context(), d); err != nil {
					t.Fatal(err)
				}
			}
			r.Transfer(rig.SUPI, rig.Setup())
			r.Advance(time.Hour)
			pass(999 * time.Millisecond)
			expectFindings(t, r)
			if c.follow {
				r.Transfer(rig.SUPI, rig.Setup())
			}
			pass(2 * time.Second)
			expectFindings(t, r, c.want)
			if c.want != "" {
				if e := r.Await("Finding", 1); e.UE != rig.SUPI || e.From != journal.SMF || e.To != journal.SMF {
					t.Errorf("the entry is %v", e)
				}
			}
		})
	}
}

func TestTheCallbackURIOfATransfer(t *testing.T) {
	t.Parallel()
	const unusable = "violation callback-uri-unusable"
	for uri, want := range map[string]string{
		"/failure": unusable, "smf:8000/failure": unusable, "ftp://smf/f": unusable, "http:///f": unusable, "http://:80/f": unusable, "http://smf:x/f": unusable,
		"http://smf:8000": "", "https://[::1]:1/f": "", `http:\/\/smf\/f`: "", "HTTP://smf?a": "",
	} {
		t.Run(uri, func(t *testing.T) {
			t.Parallel()
			r := rig.Start(t, rig.UE("cm: connected")) // delivered, so the URI is never called
			r.Transfer(rig.SUPI, rig.Setup(), `"n1n2FailureTxfNotifURI": "`+uri+`"`)
			expectFindings(t, r, want)
		})
	}
}
