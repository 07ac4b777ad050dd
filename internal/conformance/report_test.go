package conformance_test

import (
	"net/http"
	"testing"

	"github.com/sbimock/sbimock/internal/rig"
)

// The stub refuses every transfer, so only a report can excuse the second.
func TestAReportIsNewsOfTheUE(t *testing.T) {
	t.Parallel()
	const asleep, barred = "warning transfer-after-unreachable", "warning transfer-in-non-allowed-area"
	const away, area = "status: 504, cause: UE_NOT_REACHABLE", "status: 403, cause: UE_IN_NON_ALLOWED_AREA"
	for _, c := range []struct{ name, refusal, ue, set, want string }{
		{"immediate REACHABLE", away, "", "", ""},
		{"immediate UNREACHABLE", away, "reachability: mico", "", asleep},
		{"notified REACHABLE", away, "reachability: mico", "reachability: null", ""},
		{"notified UNREACHABLE", area, "nonAllowedArea: true", "reachability: mico", barred},
		{"notified REGULATORY_ONLY", area, "nonAllowedArea: true, reachability: mico", "reachability: null", barred},
		{"left the area", area, "nonAllowedArea: true", "nonAllowedArea: false", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			r := rig.Start(t, rig.UE("cm: idle, "+c.ue)+"stubs: [{when: {operation: N1N2MessageTransfer}, respond: {"+c.refusal+"}}]")
			r.Transfer(rig.SUPI, rig.Setup())
			r.Send(http.MethodPost, "/namf-evts/v1/subscriptions", "application/json", []byte(`{"subscription":{"supi":"`+rig.SUPI+`",`+otherSMF+
				`,"eventList":[{"type":"REACHABILITY_REPORT","immediateFlag":true}],"notifyCorrelationId":"1","eventNotifyUri":"`+rig.NewPeer(t, nil).URL+`"}}`))
			if c.set != "" {
				r.Steps("- set: {" + c.set + "}")
			}
			r.Advance(later)
			r.Transfer(rig.SUPI, rig.Setup())
			expectFindings(t, r, c.want)
		})
	}
}
