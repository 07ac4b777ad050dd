package amf_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/rig"
)

const (
	initiated  = "200 N1_N2_TRANSFER_INITIATED"
	attempting = "202 ATTEMPTING_TO_REACH_UE"
	outranked  = "409 HIGHER_PRIORITY_REQUEST_ONGOING"
	restricted = "409 REJECTION_DUE_TO_PAGING_RESTRICTION"
	caseB      = "cm: connected, non3gppCm: idle, sessions: [{id: 1, access: non3gpp}]"
	caseC      = "cm: idle, non3gppCm: idle, sessions: [{id: 1, access: non3gpp}]"
	nrppa      = `"n2InfoContainer":{"n2InformationClass":"NRPPa","nrppaInfo":{"nfId":"` + otherSMF +
		`","nrppaPdu":{"ngapIeType":"NRPPA_PDU","ngapData":{"contentId":"n2"}}}}`
)

func class(name string) string { return strings.Replace(lpp, "LPP", name, 1) }

func tacs(tacRange string) string {
	return `"areaOfValidity":{"taiList":[],"taiRangeList":[{"plmnId":{"mcc":"001","mnc":"01"},"tacRangeList":[` + tacRange + `]}]}`
}

func TestTheEdgesOfEachRow(t *testing.T) {
	t.Parallel()
	n1, setup := rig.N1+","+rig.Session, rig.Setup()
	for name, c := range map[string]struct{ ue, request, want string }{
		"any id without a sessions key":        {"", rig.N2("PDU_RES_SETUP_REQ", 9), initiated},
		"no id with an empty sessions key":     {"sessions: []", setup, "404 CONTEXT_NOT_FOUND"},
		"LPP needs no session":                 {"sessions: []", lpp + "," + rig.Session, initiated},
		"the session's own SMF":                {"sessions: [{id: 1, smfId: " + thisSMF + "}]", n1 + `,"nfId":"` + thisSMF + `"`, initiated},
		"the old SMF during a relocation":      {"sessions: [{id: 1, smfId: " + thisSMF + ", oldSmfId: " + otherSMF + "}]", class("SM") + "," + rig.Session, initiated},
		"another SMF named in the container":   {"sessions: [{id: 1, smfId: " + thisSMF + "}]", class("SM") + "," + rig.Session, "403 INVALID_SM_CONTEXT"},
		"a sender without nfId":                {"sessions: [{id: 1, smfId: " + thisSMF + "}]", n1, initiated},
		"SMS to a UE without LPP":              {"lpp: false", class("SMS"), initiated},
		"NRPPa to a UE without LPP":            {"lpp: false", nrppa, initiated},
		"pruInd to a PRU":                      {"pru: true", lpp + `,"pruInd":true`, initiated},
		"regulatory ARP in a non-allowed area": {"nonAllowedArea: true", n1 + "," + rig.ARP(1), initiated},
		"the next ARP in a non-allowed area":   {"nonAllowedArea: true", n1 + "," + rig.ARP(2), "403 UE_IN_NON_ALLOWED_AREA"},
		"emergency in a non-allowed area":      {"nonAllowedArea: true, sessions: [{id: 1, emergency: true}]", n1, initiated},
		"N1 alone during a service request":    {"ongoing: service-request", n1, initiated},
		"NB-IoT with one other active session": {"rat: nbiot, sessions: [{id: 1}, {id: 2}, {id: 3, userPlane: inactive}]", setup, initiated},
		"NB-IoT at its limit, N1 alone":        {"rat: nbiot, sessions: [{id: 1, userPlane: inactive}, {id: 2}, {id: 3}]", n1, initiated},
		"inactive is connected":                {"cm: inactive", rig.N2("PDU_RES_MOD_REQ", 1), initiated},
		"inside the area":                      {"tai: {tac: 0000FF}", setup + "," + farAway, initiated},
		"the same TAC in another PLMN":         {"tai: {plmn: {mcc: 999, mnc: 99}, tac: 0000ff}", setup + "," + farAway, "200 N2_MSG_NOT_TRANSFERRED"},
		"the area does not bind N1":            {"", n1 + "," + farAway, initiated},
		"inside a TAC range":                   {"tai: {tac: 00001a}", setup + "," + tacs(`{"start":"000010","end":"00001A"}`), initiated},
		"past a TAC range":                     {"tai: {tac: 00001b}", setup + "," + tacs(`{"start":"000010","end":"00001A"}`), "200 N2_MSG_NOT_TRANSFERRED"},
		"a TAC pattern":                        {"", setup + "," + tacs(`{"pattern":"^0{5}[0-9]$"}`), initiated},
		"a pattern for part of the TAC":        {"", setup + "," + tacs(`{"pattern":"001"}`), "200 N2_MSG_NOT_TRANSFERRED"},
		"a pattern that would take long":       {"", setup + "," + tacs(`{"pattern":"(.?){1000}"}`), "400 OPTIONAL_IE_INCORRECT"},
		"skipInd spelt in another case":        {"cm: idle", n1 + `,"SkipInd":true`, attempting},
		"case B b":                             {caseB, setup, attempting},
		"case B b is no paging":                {caseB + ", reachability: mico, async: true, pagingRestriction: {}", setup, attempting},
		"case B, a release command":            {caseB, rig.N2("PDU_RES_REL_CMD", 1), "409 UE_IN_CM_IDLE_STATE"},
		"case C a":                             {caseC, n1 + `,"skipInd":true`, "200 N1_MSG_NOT_TRANSFERRED"},
		"case C b":                             {caseC + ", async: true", n1, "202 WAITING_FOR_ASYNCHRONOUS_TRANSFER"},
		"case C c":                             {caseC, n1, attempting},
		"connected on non-3GPP only":           {"cm: deregistered, non3gppCm: connected, sessions: [{id: 1, access: non3gpp}]", setup, initiated},
		"a 3GPP session, non-3GPP connected":   {"cm: idle, non3gppCm: connected", setup, attempting},
		"targetAccess picks the connected one": {"cm: idle, non3gppCm: connected", setup + `,"targetAccess":"NON_3GPP_ACCESS"`, initiated},
		"targetAccess picks the idle one":      {"non3gppCm: idle", setup + `,"targetAccess":"NON_3GPP_ACCESS"`, attempting},
		"NRPPa is tied to 3GPP access":         {"cm: idle, non3gppCm: connected", nrppa + `,"targetAccess":"NON_3GPP_ACCESS"`, attempting},
		"SMS to MICO over non-3GPP":            {"cm: idle, non3gppCm: connected, reachability: mico", class("SMS"), initiated},
		"an allowed session is paged":          {"cm: idle, pagingRestriction: {allowSessions: [1]}", setup, attempting},
		"another session is not":               {"cm: idle, pagingRestriction: {allowSessions: [2]}", setup, restricted},
		"voice is paged":                       {"cm: idle, pagingRestriction: {allowVoice: true}, sessions: [{id: 1, dnn: ims}]", setup, attempting},
		"data is not voice":                    {"cm: idle, pagingRestriction: {allowVoice: true}, sessions: [{id: 1}]", setup, restricted},
		"the same priority":                    {"cm: idle, pagingArp: 5", setup + "," + rig.ARP(5), outranked},
		"a higher priority":                    {"cm: idle, pagingArp: 5", setup + "," + rig.ARP(4), attempting},
		"the session's priority":               {"cm: idle, pagingArp: 5, sessions: [{id: 1, arp: 4}]", setup, attempting},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if got := rig.Start(t, rig.UE(c.ue)).Transfer(rig.SUPI, c.request); got.String() != c.want {
				t.Errorf("got %v, want %s", got, c.want)
			}
		})
	}
}

func TestEveryMessageClassIsDeliveredOrPagedFor(t *testing.T) {
	t.Parallel()
	for request, from := range map[string]string{
		rig.N1 + "," + rig.Session: "smf", `"mtData":{"contentId":"data"},` + rig.Session: "smf",
		lpp: "lmf", class("LCS"): "lmf", nrppa: "lmf", class("SMS"): "smsf", class("UPDP"): "pcf",
	} {
		r := rig.Start(t, "ues: [{supi: imsi-001010000000001}, {supi: imsi-001010000000002, cm: idle}]")
		connected, idle := r.Transfer("imsi-001010000000001", request), r.Transfer("imsi-001010000000002", request)
		if e := r.Await("N1N2MessageTransfer", 1); connected.String() != initiated || idle.String() != attempting || string(e.From) != from || e.Findings != nil {
			t.Errorf("%s: connected %v, idle %v, from %s with %v", request, connected, idle, e.From, e.Findings)
		}
	}
}

func TestErrInfo(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ ue, extra, want string }{
		{"ongoing: registration, retryAfter: 2s", "", `{"retryAfter":2}`},
		{"ongoing: registration", "", ""},
		{"cm: idle, notResponding: true, retryAfter: 30", "", `{"retryAfter":30}`},
		{"cm: idle, pagingRestriction: {}, retryAfter: 30", "", ""},
		{"cm: idle, pagingArp: 2, retryAfter: 4", "", `{"highestPrioArp":{"preemptCap":"NOT_PREEMPT","preemptVuln":"PREEMPTABLE","priorityLevel":2},"retryAfter":4}`},
		{"cm: idle, reachability: mico, maxWaitingTime: 2m", `,"extBufSupport":true`, `{"maxWaitingTime":120}`},
		{"cm: idle, reachability: edrx", `,"extBufSupport":true`, `{"maxWaitingTime":3600}`},
		{"cm: idle, reachability: mico, maxWaitingTime: 2m", "", ""},
		{"cm: deregistered, non3gppCm: idle", `,"extBufSupport":true`, ""},
	} {
		got := rig.Start(t, rig.UE(c.ue)).Transfer(rig.SUPI, rig.Setup()+c.extra)
		if got.At("/errInfo") != c.want || got.Header.Get("Content-Type") != "application/json" || got.At("/error/cause") == "" {
			t.Errorf("%s%s: got %s, want errInfo %s", c.ue, c.extra, got.Body, c.want)
		}
	}
}

func TestAUEIsFoundByAnyOfItsIdentities(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, `ues:
- {supi: imsi-001010000000098, pei: imei-490154203237518, count: 3, cm: idle}
- {pei: imeisv-4901542032375181, lcsCorrelationId: abc}`)
	for _, c := range [][2]string{
		{"imsi-001010000000100", attempting},
		{"imei-490154203237520", outranked}, // the same UE, now being paged
		{"imsi-001010000000099", attempting},
		{"imeisv-4901542032375181", initiated},
		{"cid-abc", initiated},
		{"imsi-001010000000097", "404 CONTEXT_NOT_FOUND"},
		{"imsi-001010000000101", "404 CONTEXT_NOT_FOUND"},
		{"imsi-01010000000099", "404 CONTEXT_NOT_FOUND"},
	} {
		if got := r.Transfer(c[0], rig.Setup()); got.String() != c[1] {
			t.Errorf("%s: got %v, want %s", c[0], got, c[1])
		}
	}
	if ue := r.Await("N1N2MessageTransfer", 2).UE; ue != "imsi-001010000000100" {
		t.Errorf("the journal names the UE %s", ue)
	}
}

func TestSetupsCountTowardsTheNBIoTLimit(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, rig.UE("rat: nbiot"))
	var got []int
	for _, request := range []string{
		rig.N2("PDU_RES_SETUP_REQ", 1), rig.N2("PDU_RES_SETUP_REQ", 2), rig.N2("PDU_RES_SETUP_REQ", 3),
		rig.N2("PDU_RES_REL_CMD", 1), rig.N2("PDU_RES_SETUP_REQ", 3),
	} {
		got = append(got, r.Transfer(rig.SUPI, request).Status)
	}
	if want := []int{200, 200, 409, 200, 200}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRulesOfTheTextAreFindings(t *testing.T) {
	t.Parallel()
	for request, want := range map[string]string{
		strings.Replace(rig.Setup(), `"ngapIeType":"PDU_RES_SETUP_REQ",`, "", 1): "attribute-missing",
		strings.Replace(rig.N1, "SM", "LPP", 1):                                  "attribute-missing",
		lpp + "," + rig.ARP(3):                                                   "attribute-forbidden",
		rig.N1:                                                                   "session-not-named",
		class("sm"):                                                              "unknown-class",
	} {
		r := rig.Start(t, rig.UE(""))
		got := r.Transfer(rig.SUPI, request)
		if found := rig.Findings(r.Await("N1N2MessageTransfer", 1)); got.String() != initiated || !slices.Equal(found, []string{want}) {
			t.Errorf("%s: got %v with %v, want %s", request, got, found, want)
		}
	}
}
