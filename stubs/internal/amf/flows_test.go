package amf_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/server"
)

func carried(what string) string {
	return "\n- expect: {operation: UpdateSMContext, carries: " + what + "}"
}

const (
	released  = "\n- expect: {operation: SMContextStatusNotification, cause: RELEASED, status: 204}"
	setUp     = "\n- expect: {operation: UpdateSMContext, carries: PDU_RES_SETUP_RSP}"
	onNon3GPP = "non3gppCm: connected, "
)

// The flows of TS 23.502 §4.2.3 and §4.3, on the built-in SMF.
var flowCases = []specCase{
	{"establishment", "", "", "- establish" + created("/supi: "+rig.SUPI+", /dnn: internet, /ratType: NR") +
		"\n- expect: {operation: N1N2MessageTransfer, status: 200}\n- expect: {operation: DLNASTransport, carries: PDUSessionEstablishmentAccept}" + setUp},
	{"establishment from idle", "", "cm: idle, rat: eutra", "- establish" + accepted + created("/ratType: EUTRA") + setUp},
	{"the RAN refuses", "", "ranRefuses: true", "- establish" + carried("PDU_RES_SETUP_FAIL")},
	{"the accept is refused", "", "ongoing: handover", "- establish\n- expect: {operation: N1N2MessageTransfer, status: 409}"},
	{"modification", "", "", "- establish\n- modify" + carried("PDUSessionModificationRequest") + carried("PDUSessionModificationComplete")},
	{"network modification", "", "", "- establish\n- policyUpdate" + carried("PDU_RES_MOD_RSP") + carried("PDUSessionModificationComplete")},
	{"release, RAN first", "", "", "- establish\n- release" + carried("PDU_RES_REL_RSP") + carried("PDUSessionReleaseComplete") + released + "\n- modify" + returned(90, "a) 7)")},
	{"release, UE first", "", "releaseOrder: n1-first", "- establish\n- policyRelease" + carried("PDUSessionReleaseComplete") + carried("PDU_RES_REL_RSP") + released},
	{"idle and back", "", "", "- establish" + goIdle + updated("/upCnxState: DEACTIVATED") + ask + updated("/upCnxState: ACTIVATING") + setUp},
	{"activation refused", "", idle, "- stub: {when: {operation: UpdateSMContext}, respond: {status: 200, body: {upCnxState: DEACTIVATED, cause: INSUFFICIENT_UP_RESOURCES}}}" +
		ask + "\n- expect: {operation: ServiceAccept, nasCause: 92}"},
	{"a setup during the UE's own request", "", slow, begin + "\n- downlinkData\n- expect: {status: 409, cause: TEMPORARY_REJECT_SR_ONGOING}"},
	{"paging answered, stored", "", idle, pagedFor + "\n- expectNone: {json: {/upCnxState: ACTIVATING}}" + setUp},
	{"paging answered, activate", "paging: {onAnswer: activate}", idle, pagedFor + updated("/upCnxState: ACTIVATING") + setUp},
	{"paging answered outside the area", "", idle, "- transfer: {json: {areaOfValidity: {taiList: []}}}" + updated("/upCnxState: ACTIVATING") + setUp},
	{"the first answer is lost", "", idle + "serviceRequests: [{outcome: lower-layer-failure}, {outcome: accept}]", pagedFor + accepted + setUp},
	{"a non-3GPP session moves", "", onNon3GPP, "- establish: {access: non3gpp}" + created("/anType: NON_3GPP_ACCESS") + "\n- idle: {access: non3gpp}" +
		pagedFor + updated("/anTypeCanBeChanged: true") + setUp + goIdle + updated("/upCnxState: DEACTIVATED")},
	{"asynchronous delivery", "", idle + "async: true", "- transfer: {n1: 2e0100cb}\n- expect: {cause: WAITING_FOR_ASYNCHRONOUS_TRANSFER}" +
		"\n- expectNone: {operation: DLNASTransport, for: 1h}\n- set: {cm: connected}\n- expect: {operation: DLNASTransport}"},
	{"deregistration while paged", "", idle + "paging: [{outcome: timeout}]", pagedFor + "\n- deregister" +
		"\n- expect: {operation: N1N2TransferFailureNotification, cause: FAILURE_CAUSE_UNSPECIFIED}\n- expectNone: {operation: Paging, reason: attempt 2, for: 1m}"},
	{"idle before the activation is answered", "", idle, "- stub: {when: {operation: UpdateSMContext}, times: 1, delay: 1s}" + begin + "\n- wait: 100ms" + goIdle +
		updated("/upCnxState: DEACTIVATED") + pagedFor},
	{"the lower layers fail after T3517", "", caseB + ", serviceRequests: [{outcome: lower-layer-failure, after: 20s}]",
		pagedFor + "\n- expect: {operation: N1N2TransferFailureNotification, within: 1m}"},
	{"stored setups count for NB-IoT", "", "cm: idle, rat: nbiot, sessions: [{id: 1, arp: 9}, {id: 2, arp: 8}, {id: 3, arp: 7}]",
		"- downlinkData\n- downlinkData: {session: 2}\n- downlinkData: {session: 3}\n- expect: {cause: MAX_ACTIVE_SESSIONS_EXCEEDED}"},
	{"the UE's own request moves no session", "", caseC + ", paging: [{after: 1s, allowedSessions: []}]",
		pagedFor + "\n- serviceRequest: {for: signalling}\n- expect: {cause: UE_NOT_REACHABLE_FOR_SESSION}"},
	{"every held request is sent", "", idle + "barring: all", "- establish: {session: 2}\n- establish: {session: 3}" + pageFails +
		"\n- set: {barring: null}\n- expect: {operation: CreateSMContext, session: 2}" + "\n- wait: 1s\n- release: {session: 3}" + released},
	{"a message waits for the request under way", "", slow, begin + "\n- establish: {session: 2}" + created("")},
	{"the service gap is per connection", "", "t3447: 1h, non3gppCm: connected", "- dlNas: {payload: sms}\n- idle: {access: non3gpp}\n- establish" + created("") +
		"\n- deregister\n- register\n- establish" + returned(90, "a) 17)")},
	{"an MA PDU request for a known session", "", oneSession, "- ulNas: {requestType: maPdu, snssai: {sst: 99}}" + returned(90, "a) 19)")},
	{"set deregistered during a request", "", slow, begin + "\n- set: {cm: deregistered}" + unheard},
	{"a QFI that cannot be answered", "", oneSession, "- transfer: {n2: 0000010087000b0020088000000000000000, json: {n2InfoContainer: {smInfo: {n2InfoContent: {ngapIeType: PDU_RES_MOD_REQ}}}}}" +
		"\n- expect: {finding: n2-undecodable}" + carried("PDU_RES_MOD_FAIL")},
	{"deregistration", "", "", "- establish\n- deregister\n- expect: {operation: ReleaseSMContext, status: 204}\n- register\n- establish" + created("")},
}

func TestAnAcceptMayOvertakeIts201(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, "smf: {transferFirst: true}\n"+rig.UE(""))
	r.Steps("- establish" + setUp)
	if create, accept := r.Await("CreateSMContext", 1), r.Await("N1N2MessageTransfer", 1); accept.Seq > create.Seq {
		t.Errorf("the accept ended as entry %d, after the Create's %d", accept.Seq, create.Seq)
	}
}

func TestAnSMFThatIsDownSlowOrTalksNonsenseEndsTheStep(t *testing.T) {
	t.Parallel()
	answer := func(status int, location, contentType, body string) http.HandlerFunc {
		return func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Content-Type", contentType)
			if location != "" {
				w.Header().Set("Location", "http://"+r.Host+location)
			}
			w.WriteHeader(status)
			_, _ = w.Write([]byte(body))
		}
	}
	for want, c := range map[string]struct {
		smf      http.HandlerFunc
		returned bool
	}{
		"stream error":           {func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }, true},
		"no answer within":       {hang, true},
		"not JSON":               {answer(502, "", "text/html", "<h1>Bad Gateway</h1>"), true},
		"no Location":            {answer(201, "", "application/json", "{}"), true},
		"no part has":            {answer(403, "", "application/json", `{"error":{},"n1SmMsg":{"contentId":"n1"}}`), true},
		"sent it no answer with": {answer(201, "/ref", "application/json", "{}"), false},
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			smf := rig.NewPeer(t, c.smf)
			r := rig.Start(t, rig.UE(""), func(cfg *server.Config) { cfg.SMF, cfg.Timeout = smf.URL, 2*time.Second })
			if got := r.Try("- establish")[0]; !strings.Contains(got.Message, want) {
				t.Errorf("the step says %q", got.Message)
			}
			if back := r.Entries("DLNASTransport"); (len(back) == 1 && back[0].NASCause == 90) != c.returned {
				t.Errorf("the UE got %v", back)
			}
		})
	}
}

func TestADuplicateSessionThatIsNeverReleased(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, rig.UE(oneSession)+"stubs: [{when: {operation: UpdateSMContext}, respond: {status: 204}}]")
	if got := r.Try("- establish")[0]; !strings.Contains(got.Message, "did not notify RELEASED") {
		t.Errorf("the step says %q", got.Message)
	}
	r.Steps(returned(90, "a) 12)") + noCreate)
}

func TestOrSkipTurnsAMissIntoASkip(t *testing.T) {
	t.Parallel()
	if got := rig.Start(t, rig.UE("")).Try("- expect: {operation: Paging, orSkip: it need not}")[0]; got.Status != "skipped" || got.Message != "it need not" {
		t.Errorf("got %v: %s", got.Status, got.Message)
	}
}
