package smf_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/internal/runner"
)

// story is what the SMF did, and when: each transfer's session and status, its
// events and its status notifications.
func story(r *rig.Rig) string {
	entries := r.Entries("")
	var told []string
	for _, e := range entries {
		at := e.Time.Sub(entries[0].Time).Truncate(time.Second)
		switch e.Operation {
		case transfer:
			told = append(told, fmt.Sprintf("%v #%d %d", at, e.Session, e.Status))
		case "SMFEvent", status:
			told = append(told, fmt.Sprintf("%v %s", at, e.Cause))
		}
	}
	return strings.Join(told, ", ")
}

func refusing(times int, respond string) string {
	return fmt.Sprintf("stub: {when: {operation: N1N2MessageTransfer}, times: %d, respond: {%s}}", times, respond)
}

// What follows each answer, from TS 29.518 §5.2.2.3 and TS 23.502 §4.2.3.3, §4.3.3.2 and §4.3.4.2.
func TestConsumer(t *testing.T) {
	t.Parallel()
	const (
		data, data2 = "downlinkData: {}", "downlinkData: {session: 2}"
		one         = "cm: idle, sessions: [{id: 1}], "
		silent      = "paging: [{outcome: timeout}]"
		outranked   = "status: 409, body: {error: {cause: HIGHER_PRIORITY_REQUEST_ONGOING}, errInfo: {retryAfter: 5, " +
			"highestPrioArp: {priorityLevel: 4, preemptCap: NOT_PREEMPT, preemptVuln: PREEMPTABLE}}}"
	)
	for name, c := range map[string]struct {
		ue    string
		steps []string
		want  string
	}{
		"active user plane": {"sessions: [{id: 1, userPlane: active}]", []string{data}, "0s USER_PLANE_ACTIVE"},
		"unknown session":   {one, []string{data2}, "0s NO_SUCH_SESSION"},
		"silent while paging, and free after it": {one + silent, []string{data, data, "wait: 5s", data},
			"0s #1 202, 0s HOLDING_BACK, 4s GAVE_UP, 5s #1 202, 9s GAVE_UP"},
		"another session waits for the UE": {"cm: idle, sessions: [{id: 1}, {id: 2}]", []string{data, data2},
			"0s #1 202, 0s HOLDING_BACK, 0s #2 200"},
		"held data goes with a failed paging": {"cm: idle, sessions: [{id: 1}, {id: 2}], " + silent, []string{data, data2},
			"0s #1 202, 0s HOLDING_BACK, 4s GAVE_UP, 4s GAVE_UP"},
		"higher ARP":  {"cm: idle, sessions: [{id: 1}, {id: 2, arp: 3}]", []string{data, data2}, "0s #1 202, 0s #2 202"},
		"another ppi": {"cm: idle, sessions: [{id: 1}, {id: 2, dnn: ims}]", []string{data, data2}, "0s #1 202, 0s #2 409, 0s GAVE_UP"},
		"retryAfter binds up to highestPrioArp": {"cm: idle, sessions: [{id: 1}, {id: 2, arp: 3}]", []string{refusing(1, outranked), data, data2},
			"0s #1 409, 0s HOLDING_BACK, 0s #2 202, 5s #1 200"},
		"retryAfter in the notification": {one + "paging: [{outcome: timeout, retryAfter: 5s}, {outcome: respond}]", []string{data, "wait: 6s", data},
			"0s #1 202, 4s HOLDING_BACK, 6s HOLDING_BACK, 9s #1 202"},
		"retries are bounded": {one + "notResponding: true, retryAfter: 3s", []string{data},
			"0s #1 504, 0s HOLDING_BACK, 3s #1 504, 3s HOLDING_BACK, 6s #1 504, 6s HOLDING_BACK, 9s #1 504, 9s GAVE_UP"},
		"guard timer for a registration": {one, []string{refusing(1, "status: 409, cause: TEMPORARY_REJECT_REGISTRATION_ONGOING"), data},
			"0s #1 409, 0s HOLDING_BACK, 2s #1 202"},
		"guard timer for a handover": {one, []string{refusing(1, "status: 409, cause: TEMPORARY_REJECT_HANDOVER_ONGOING"), data},
			"0s #1 409, 0s HOLDING_BACK, 2s #1 202"},
		"503 with Retry-After": {one, []string{refusing(1, "status: 503, retryAfter: 7s"), data}, "0s #1 503, 0s HOLDING_BACK, 7s #1 202"},
		"429 with Retry-After": {one, []string{refusing(1, "status: 429, retryAfter: 7s"), data}, "0s #1 429, 0s HOLDING_BACK, 7s #1 202"},
		"500":                  {one, []string{refusing(1, "status: 500"), data}, "0s #1 500, 0s GAVE_UP"},
		"unreachable until an Update": {one, []string{
			refusing(1, "status: 504, cause: UE_NOT_REACHABLE"), "stub: {when: {operation: CreateEventSubscription}, respond: {status: 403}}",
			data, "wait: 9s", data, "serviceRequest: {}", "idle: {}", data,
		}, "0s #1 504, 0s HOLDING_BACK, 9s HOLDING_BACK, 9s #1 202"},
		"unreachable for maxWaitingTime": {one + "reachability: mico, maxWaitingTime: 20s", []string{
			"stub: {when: {operation: CreateEventSubscription}, respond: {status: 503}}", data, "set: {reachability: null}",
		}, "0s #1 504, 0s HOLDING_BACK, 20s #1 202"},
		"non-allowed area but for emergencies": {"cm: idle, nonAllowedArea: true, sessions: [{id: 1}, {id: 2, emergency: true}], " + silent,
			[]string{data, data, data2}, "0s #1 403, 0s HOLDING_BACK, 0s HOLDING_BACK, 0s #2 202, 4s GAVE_UP"},
		"INVALID_SM_CONTEXT": {"cm: idle, sessions: [{id: 1, smfId: c0000000-0000-4000-8000-000000000001}]", []string{data, data},
			"0s #1 403, 0s CONTEXT_DROPPED, 0s NO_SUCH_SESSION"},
		"404": {one, []string{refusing(1, "status: 404, cause: CONTEXT_NOT_FOUND"), data, data}, "0s #1 404, 0s CONTEXT_DROPPED, 0s NO_SUCH_SESSION"},
		"release of an idle UE": {one, []string{"policyRelease: {}", "expect: {cause: N1_MSG_NOT_TRANSFERRED, json: {/n2InfoContainer: null}}"},
			"0s #1 200, 0s RELEASED"},
		"UE_IN_CM_IDLE_STATE": {"sessions: [{id: 1, userPlane: active}]", []string{
			refusing(1, "status: 409, cause: UE_IN_CM_IDLE_STATE"), "policyUpdate: {}", "expect: {status: 409, carries: PDU_RES_MOD_REQ}",
			"expect: {operation: N1N2MessageTransfer, status: 200, json: {/n2InfoContainer: null}}",
		}, "0s #1 409, 0s #1 200"},
		"dummy URI": {"sessions: [{id: 1}], delivery: {after: 1s}", []string{"policyUpdate: {}", "expect: {status: 204, json: {/n1n2MsgDataUri: 'http:'}}"},
			"0s #1 200, 1s GAVE_UP"},
		"a scripted transfer is not held back, and holds others": {one + silent, []string{"transfer: {}", "transfer: {}", data},
			"0s #1 202, 0s #1 409, 0s HOLDING_BACK, 4s GAVE_UP"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := rig.Start(t, "amf: {slices: [{dnns: [internet, ims]}]}\n"+rig.UE(c.ue))
			r.Steps("- " + strings.Join(c.steps, "\n- "))
			if r.Advance(10 * time.Minute); story(r) != c.want {
				t.Errorf("got  %s\nwant %s", story(r), c.want)
			}
		})
	}
}

func TestScriptedTransfer(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ step, parts, absent string }{
		{"{}", "PDU_RES_SETUP_REQ", "/n1MessageContainer"},
		{"{n1: 2e0100cb}", "SM", "/n2InfoContainer"},
		{"{n1: 2e0100cb, n2: '000000', json: {n2InfoContainer: {smInfo: {n2InfoContent: {ngapIeType: PDU_RES_MOD_REQ}}}}}", "SM PDU_RES_MOD_REQ", "/ppi"},
		{"{json: {n1n2FailureTxfNotifURI: null}}", "PDU_RES_SETUP_REQ", "/n1n2FailureTxfNotifURI"},
		{"{json: {n1MessageContainer: {n1MessageClass: LPP}}}", "LPP", "/arp"},
		{"{json: {n1MessageContainer: {n1MessageClass: SMS, n1MessageContent: {contentId: text}}}}", "SMS", "/pduSessionId"},
		{"{json: {n2InfoContainer: {n2InformationClass: NRPPa}}}", "NRPPA_PDU", "/n2InfoContainer/smInfo"},
		{"{json: {mtData: {contentId: data}}}", "mtData", "/n2InfoContainer"},
	} {
		r := rig.Start(t, rig.UE("sessions: [{id: 1}]"))
		r.Steps("- transfer: " + c.step)
		e := r.Await(transfer, 1)
		var kinds []string
		for _, p := range e.Request.Parts {
			kinds = append(kinds, p.Kind)
		}
		if e.Status != 200 || len(e.Findings) > 0 || !slices.Equal(kinds, strings.Fields(c.parts)) || rig.At(e.Request.JSON, c.absent) != "" {
			t.Errorf("%s: %d with the parts %v and the findings %v: %s", c.step, e.Status, kinds, e.Findings, e.Request.JSON)
		}
	}
}

func TestAnAMFThatTalksNonsenseEndsTheStep(t *testing.T) {
	t.Parallel()
	for want, nonsense := range map[string]reply{
		"has no cause":       {200, "{}", nil},
		"has no Location":    {202, `{"cause":"ATTEMPTING_TO_REACH_UE"}`, nil},
		"the status 204":     {204, "", nil},
		"in its 409, the JS": {409, "{", nil},
	} {
		f := startForeign(t, "", nonsense)
		if stop := runner.Stopped(f.Try("- transfer: {}")); stop == nil || !strings.Contains(stop.Message, want) {
			t.Errorf("want %q, got %+v", want, stop)
		}
	}
}
