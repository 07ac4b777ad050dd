package amf_test

import (
	"context"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/rig"
)

const (
	reachPath   = "/namf-mt/v1/ue-contexts/" + rig.SUPI + "/ue-reachind"
	reachWanted = `{"reachability":"REACHABLE","extBufSupport":true}`
)

func enableReach(r *rig.Rig, body string) rig.Answer {
	return r.Send(http.MethodPut, reachPath, "application/json", []byte(body))
}

func reachSummary(a rig.Answer) string {
	return strings.TrimSpace(a.String() + " " + a.At("/reachability") + a.At("/maxWaitingTime"))
}

func TestEnableReachabilityAtOnce(t *testing.T) {
	t.Parallel()
	for ue, want := range map[string]string{
		"cm: connected":                                     "200 REACHABLE",
		"cm: idle, non3gppCm: connected":                    "200 REACHABLE",
		"nonAllowedArea: true":                              "200 REGULATORY_ONLY",
		"cm: deregistered":                                  "404 CONTEXT_NOT_FOUND",
		"cm: idle, nonAllowedArea: true":                    "403 UE_IN_NON_ALLOWED_AREA",
		"cm: idle, ongoing: registration":                   "409 TEMPORARY_REJECT_REGISTRATION_ONGOING",
		"cm: idle, pagingRestriction: {}":                   "409 REJECTION_DUE_TO_PAGING_RESTRICTION",
		"cm: idle, reachability: edrx, maxWaitingTime: 40s": "504 UE_NOT_REACHABLE 40",
		"cm: idle, notResponding: true":                     "504 UE_NOT_RESPONDING",
	} {
		r := rig.Start(t, rig.UE(ue))
		if got := reachSummary(enableReach(r, reachWanted)); got != want || len(r.Entries("Paging")) > 0 {
			t.Errorf("%s: got %s, want %s and no paging", ue, got, want)
		}
	}
}

func TestEnableReachabilityPages(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ name, script, steps, want string }{
		{"answered", "outcome: respond, after: 1s", "- wait: 1s", "200 REACHABLE"},
		{"timed out", "outcome: timeout", "- wait: 4s", "504 UE_NOT_RESPONDING"},
		{"rejected", "outcome: reject, after: 1s", "- wait: 1s", "409 REJECTION_DUE_TO_PAGING_RESTRICTION"},
		{"failed", "outcome: fail, after: 1s, cause: AN_NOT_RESPONDING", "- wait: 1s", "403 UNABLE_TO_PAGE_UE"},
		{"comes by itself", "outcome: timeout", "- register: {}", "200 REACHABLE"},
		{"deregistered", "outcome: timeout", "- set: {cm: deregistered}", "404 CONTEXT_NOT_FOUND"},
		{"shared with a transfer", "outcome: respond, after: 1s", "- transfer: {}\n- wait: 1s\n- expect: {carries: PDU_RES_SETUP_RSP}", "200 REACHABLE"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			r := rig.Start(t, rig.UE("cm: idle, sessions: [{id: 1}], paging: [{"+c.script+"}, {outcome: timeout}]"))
			answers := make(chan rig.Answer, 2)
			// The second is known to wait once its priority has the UE paged again.
			for i, body := range []string{reachWanted, `{"reachability":"REACHABLE",` + rig.ARP(12) + `}`} {
				go func() { answers <- enableReach(r, body) }()
				r.Await("Paging", i+1)
			}
			r.Steps(c.steps)
			for range 2 {
				if got := reachSummary(<-answers); got != c.want {
					t.Errorf("got %s, want %s", got, c.want)
				}
			}
		})
	}
}

func TestEnableReachabilityEndsWithItsCaller(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, rig.UE("cm: idle, paging: [{outcome: timeout}]"))
	ctx, hangUp := context.WithCancel(t.Context())
	defer hangUp()
	req, _ := http.NewRequestWithContext(ctx, http.MethodPut, r.URL()+reachPath, strings.NewReader(reachWanted))
	req.Header.Set("Content-Type", "application/json")
	go func() {
		if resp, err := r.HTTP2.RoundTrip(req); err == nil {
			_ = resp.Body.Close()
		}
	}()
	r.Await("Paging", 1)
	hangUp()
	r.Await("EnableUEReachability", 1)
	if r.Advance(time.Minute); len(r.Entries("Paging")) != 1 {
		t.Error("the paging went on")
	}
}

func TestEnableReachabilityEndsWithTheScenario(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, rig.UE("cm: idle, paging: [{outcome: timeout}]"))
	answer := make(chan rig.Answer)
	go func() { answer <- enableReach(r, reachWanted) }()
	r.Await("Paging", 1)
	r.Reset()
	if got := (<-answer).String(); got != "403 UNABLE_TO_PAGE_UE" {
		t.Errorf("got %s", got)
	}
}
