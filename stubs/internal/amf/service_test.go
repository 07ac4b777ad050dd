package amf_test

import (
	"fmt"
	"strings"
)

func event(cause, reason string) string {
	return fmt.Sprintf("\n- expect: {cause: %s, reason: %q}", cause, reason)
}

const (
	idle      = "cm: idle, " + oneSession + ", "
	lost      = idle + "serviceRequests: [{outcome: lost}], "
	slow      = idle + "serviceRequests: [{after: 3s}], "
	ask       = "\n- serviceRequest"
	begin     = "\n- serviceRequest: {background: true}"
	accepted  = "\n- expect: {operation: ServiceAccept}"
	unheard   = "\n- expectNone: {operation: ServiceAccept, for: 20s}"
	unsent    = "\n- expectNone: {operation: ServiceRequest}"
	pagedFor  = "\n- downlinkData\n- expect: {operation: N1N2MessageTransfer, status: 202}"
	pageFails = pagedFor + "\n- expect: {operation: N1N2TransferFailureNotification, cause: UE_NOT_RESPONDING, status: 204}"
	fallback  = "\n- serviceRequest: {for: emergencyFallback}"
	goIdle    = "\n- idle"
)

// exemptions shows that each exempt request gets through what holds others back.
const exemptions = pagedFor + accepted + goIdle + "\n- set: {%[1]s}\n- serviceRequest: {for: emergency}" + accepted + goIdle + fallback + accepted + goIdle +
	"\n- set: {highPriority: true}" + ask + accepted + goIdle + "\n- set: {highPriority: false, sessions: [{id: 1, emergency: true}]}" + ask + accepted

var fiveLost = strings.Repeat(ask, 5) + event("T3517_EXPIRED", "counter is 5") + event("T3525_STARTED", "1m") + "\n- set: {serviceRequests: []}"

var ueCases = []specCase{
	{"a", "", lost, begin + "\n- expectNone: {cause: T3517_EXPIRED, for: 14999ms}\n- expect: {cause: T3517_EXPIRED, reason: counter is 1, within: 1ms}"},
	{"a-not-counted", "paging: {timeout: 1m}", lost, "- serviceRequest: {for: emergency}" + event("T3517_EXPIRED", "stays at 0") +
		pagedFor + "\n- wait: 16s" + event("T3517_EXPIRED", "stays at 0") +
		"\n- set: {highPriority: true}" + ask + event("T3517_EXPIRED", "stays at 0") +
		"\n- set: {highPriority: false, sessions: [{id: 1, emergency: true}]}" + ask + event("T3517_EXPIRED", "stays at 0")},
	{"a-t3525", "", lost, fiveLost + ask + event("T3525_RUNNING", "") + "\n- expectNone: {operation: ServiceRequest, for: 59s}" + accepted},
	{"a-t3525-exempt", "", lost, fiveLost + fmt.Sprintf(exemptions, "barring: null")},
	{"a-t3525-new-plmn", "", lost, fiveLost + "\n- set: {tai: {plmn: {mcc: 999, mnc: 99}}}\n- register" + goIdle + ask + "\n- expect: {operation: ServiceAccept, within: 1s}"},
	{"a-voice", "", lost, strings.Repeat("\n- serviceRequest: {for: voice}", 5) + event("T3525_STARTED", "voice call")},
	{"a-connected", "", "sessions: [{id: 1, userPlane: inactive}], serviceRequests: [{outcome: lost}]", ask + event("T3517_EXPIRED", "stays connected") + "\n- expectNone: {operation: UEContextRelease}"},
	{"a-fallback", "", lost, fallback + event("T3517_EXPIRED", "fallback failed") + "\n- set: {cm: connected}" + fallback + event("T3517_EXPIRED", "fallback failed") +
		"\n- expectNone: {operation: UEContextRelease}"},
	{"b", "", idle + "barring: all", ask + event("BARRED", "1.7 b)") + unsent + "\n- set: {barring: null}" + accepted},
	{"b-paged", "", idle + "barring: all", pageFails},
	{"ba", "", idle + "barring: originating", ask + event("BARRED", "1.7 ba)") + unsent + "\n- serviceRequest: {for: emergency}" + accepted + goIdle + pagedFor + accepted},
	{"ba-sent", "", slow, begin + "\n- set: {barring: originating}" + event("BARRED", "1.7 ba)") + "\n- expectNone: {cause: T3517_EXPIRED, for: 20s}\n- set: {barring: null}" + accepted},
	{"c", "", idle + "t3346: 30s", "- serviceRequest: {for: voice}" + event("T3346_RUNNING", "voice call") + "\n- expectNone: {operation: ServiceRequest, for: 29s}" + accepted},
	{"c-exempt", "", idle + "t3346: 1h", fmt.Sprintf(exemptions, "t3346: 1h")},
	{"c-notified", "", "cm: idle, non3gppCm: connected, t3346: 1h, sessions: [{id: 1, access: non3gpp}]", "- notification" + accepted +
		"\n- idle: {access: non3gpp}\n- set: {t3346: 1h}" + pagedFor + "\n- expect: {operation: Notification}" + accepted},
	{"d", "", slow, begin + "\n- register" + event("ABORTED", "1.7 d)") + "\n- expect: {operation: RegistrationAccept}\n- expectNone: {cause: T3517_EXPIRED, for: 20s}"},
	{"e", "", slow, begin + "\n- deregister: {by: switch-off}\n- expect: {operation: DeregistrationRequest, from: ue}" + event("ABORTED", "1.7 e)") + unheard},
	{"f", "", slow + "non3gppCm: connected", begin + "\n- deregister: {by: network, access: non3gpp}" + accepted + goIdle +
		begin + "\n- deregister: {by: network}" + event("ABORTED", "1.7 f)") + "\n- expect: {operation: DeregistrationAccept, from: ue}" + unheard},
	{"g", "", idle + "serviceRequests: [{outcome: tai-change}, {outcome: accept}, {outcome: new-area}]", ask + event("RESTARTED", "1.7 g)") + accepted + goIdle +
		ask + event("ABORTED", "1.7 g)") + "\n- expect: {operation: RegistrationRequest}" + updated("/upCnxState: ACTIVATING")},
	{"h", "", idle + "serviceRequests: [{outcome: not-sent}, {outcome: accept}, {outcome: not-sent}]", ask + event("RESTARTED", "1.7 h)") + accepted + goIdle +
		ask + event("LOWER_LAYER_FAILURE", "gives up")},
	{"i", "", idle + "serviceRequests: [{outcome: reject, cause: 22}, {outcome: reject, cause: 22, backOff: 10s}, {outcome: accept}]",
		ask + "\n- expect: {operation: ServiceReject, hex: 7e004d16}" + event("ABORTED", "1.7 i)") + unheard +
			ask + event("T3346_RUNNING", "") + "\n- expectNone: {operation: ServiceRequest, for: 9s}" + accepted},
	{"j", "", "cm: inactive, non3gppCm: connected, " + oneSession, "- notification" + event("WENT_IDLE", "1.7 j)") + "\n- expect: {operation: ServiceRequest}" + accepted},
	{"k", "", idle + "t3447: 30s", ask + event("T3447_RUNNING", "") + "\n- expectNone: {operation: ServiceRequest, for: 29s}" + accepted},
	{"k-exempt", "", idle + "t3447: 1h", fmt.Sprintf(exemptions, "t3447: 1h")},
	{"l", "", slow, begin + goIdle + event("LOWER_LAYER_FAILURE", "1.7 l)") + unheard},
	{"l-paged", "", idle + "serviceRequests: [{outcome: lower-layer-failure}]", pageFails},
	{"nb-n1", "", "cm: idle, rat: nbiot, sessions: [{id: 1}, {id: 2}, {id: 3}]", "- serviceRequest: {sessions: [1, 2, 3]}" + event("NB_N1_LIMIT", "") + unsent +
		ask + accepted + "\n- serviceRequest: {sessions: [3]}" + event("NB_N1_LIMIT", "")},
}

func malformed(cause int) string {
	return fmt.Sprintf("\n- set: {serviceRequests: [{outcome: malformed, cause: %d}]}%s\n- expect: {operation: ServiceReject, hex: 7e004d%x}", cause, ask, cause)
}

var amfCases = []specCase{
	{"a", "", idle + "serviceRequests: [{outcome: lower-layer-failure, after: 1s}]", ask + event("ABORTED", "1.8 a)") + unheard + pagedFor},
	{"b", "", idle, malformed(96) + malformed(99) + malformed(100) + malformed(111) + pageFails},
	{"b-connected", "", "sessions: [{id: 1, userPlane: inactive}]", malformed(96) + "\n- downlinkData\n- expect: {operation: N1N2MessageTransfer, status: 200}"},
	{"c-same", "", idle + "serviceRequests: [{outcome: repeated}]", ask + event("IGNORED", "1.8 c)") + accepted + unheard},
	{"c-different", "", idle + "serviceRequests: [{outcome: superseded}]", ask + event("ABORTED", "1.8 c)") + updated("/upCnxState: ACTIVATING") + accepted + unheard},
	{"d-initial", "", slow, begin + "\n- register: {type: initial}" + event("ABORTED", "1.8 d)") + "\n- expect: {operation: ReleaseSMContext, status: 204}" + unheard},
	{"d-mobility", "", slow, begin + "\n- register" + event("ABORTED", "1.8 d)") + "\n- expectNone: {operation: ReleaseSMContext}"},
}
