package amf_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/rig"
)

const (
	thisSMF  = "11111111-1111-4111-8111-111111111111"
	otherSMF = "22222222-2222-4222-8222-222222222222"
	lpp      = `"n1MessageContainer":{"n1MessageClass":"LPP","nfId":"` + otherSMF + `","n1MessageContent":{"contentId":"n1"}}`
	farAway  = `"areaOfValidity":{"taiList":[{"plmnId":{"mcc":"001","mnc":"01"},"tac":"0000ff"}]}`
)

// needs is the least that makes a row hold: keys of the UE ("ue."), of its
// session 1 ("pdu.") and attributes of the request ("req."). Two rows compete
// when their needs do not contradict each other.
type needs map[string]string

// rows has the answers of TS 29.518 §5.2.2.3.1.2 and table 6.1.7.3-1, in the order of the table.
var rows = []struct {
	name, want string
	needs      needs
}{
	{"1 contract", "400 INVALID_MSG_FORMAT", needs{"req.ppi": `"ppi":8`}},
	{"2 stub", "403 UNSPECIFIED", needs{"req.stub": `"lastMsgIndication":true`}},
	{"3 deregistered", "404 CONTEXT_NOT_FOUND", needs{"ue.cm": "deregistered", "ue.non3gppCm": "deregistered"}},
	{"3 no such session", "404 CONTEXT_NOT_FOUND", needs{"pdu.id": "9", "req.n1": rig.N1}},
	{"4 another SMF", "403 INVALID_SM_CONTEXT", needs{"pdu.id": "1", "pdu.smfId": thisSMF, "req.nfId": `"nfId":"` + otherSMF + `"`, "req.n1": rig.N1}},
	{"5 relocation", "403 SM_CONTEXT_RELOCATION_REQUIRED", needs{"pdu.id": "1", "pdu.relocationRequired": "true", "req.n1": rig.N1}},
	{"6 no LPP", "403 UE_WITHOUT_N1_LPP_SUPPORT", needs{"ue.lpp": "false", "req.n1": lpp}},
	{"6 no PRU", "403 INVALID_PRU", needs{"req.pru": `"pruInd":true`}},
	{"7 non-allowed area", "403 UE_IN_NON_ALLOWED_AREA", needs{"ue.nonAllowedArea": "true"}},
	{"8 registration", "409 TEMPORARY_REJECT_REGISTRATION_ONGOING", needs{"ue.ongoing": "registration"}},
	{"8 handover", "409 TEMPORARY_REJECT_HANDOVER_ONGOING", needs{"ue.ongoing": "handover"}},
	{"8 service request", "409 TEMPORARY_REJECT_SR_ONGOING", needs{"ue.ongoing": "service-request", "req.n2": rig.Setup()}},
	{"9 NB-IoT", "409 MAX_ACTIVE_SESSIONS_EXCEEDED", needs{"ue.rat": "nbiot", "req.n2": rig.Setup()}},
	{"10 outside the area", "200 N2_MSG_NOT_TRANSFERRED", needs{"ue.cm": "connected", "pdu.access": "3gpp", "req.n2": rig.Setup(), "req.area": farAway}},
	{"10 connected", "200 N1_N2_TRANSFER_INITIATED", needs{"ue.cm": "connected", "pdu.access": "3gpp"}},
	{"11 case B a", "200 N1_N2_TRANSFER_INITIATED", needs{"ue.cm": "connected", "pdu.access": "non3gpp", "req.n2": ""}},
	{"12 skipInd", "200 N1_MSG_NOT_TRANSFERRED", needs{"req.skip": `"skipInd":true`}},
	{"13 modify", "409 UE_IN_CM_IDLE_STATE", needs{"req.n2": rig.N2("PDU_RES_MOD_REQ", 1)}},
	{"13 release", "409 UE_IN_CM_IDLE_STATE", needs{"req.n2": rig.N2("PDU_RES_REL_CMD", 1)}},
	{"14 asynchronous", "202 WAITING_FOR_ASYNCHRONOUS_TRANSFER", needs{"ue.async": "true"}},
	{"15 MICO", "504 UE_NOT_REACHABLE", needs{"ue.reachability": "mico"}},
	{"15 eDRX", "504 UE_NOT_REACHABLE", needs{"ue.reachability": "edrx"}},
	{"15 non-3GPP only", "504 UE_NOT_REACHABLE", needs{"ue.cm": "deregistered", "ue.non3gppCm": "idle"}},
	{"16 not responding", "504 UE_NOT_RESPONDING", needs{"ue.notResponding": "true"}},
	{"17 restriction", "409 REJECTION_DUE_TO_PAGING_RESTRICTION", needs{"ue.pagingRestriction": "{}"}},
	{"18 outranked", "409 HIGHER_PRIORITY_REQUEST_ONGOING", needs{"ue.pagingArp": "3"}},
	{"19 paging", "202 ATTEMPTING_TO_REACH_UE", needs{}},
}

func (n needs) with(other needs) (needs, bool) {
	both := maps.Clone(n)
	for key, value := range other {
		if mine, set := n[key]; set && mine != value {
			return nil, false
		}
		both[key] = value
	}
	return both, true
}

// play returns the UE and the request that meet the needs, on an idle UE with three sessions.
func (n needs) play(supi string) (ue string, attributes []string) {
	all := needs{"ue.cm": "idle", "ue.non3gppCm": "idle", "pdu.id": "1", "req.n1": rig.N1, "req.session": rig.Session}
	maps.Copy(all, n)
	yaml := map[string][]string{}
	for _, key := range slices.Sorted(maps.Keys(all)) {
		if kind, name, _ := strings.Cut(key, "."); kind != "req" {
			yaml[kind] = append(yaml[kind], name+": "+all[key])
		} else if all[key] != "" {
			attributes = append(attributes, all[key])
		}
	}
	return fmt.Sprintf("- {supi: %s, %s, sessions: [{%s}, {id: 2, userPlane: active}, {id: 3, userPlane: active}]}\n",
		supi, strings.Join(yaml["ue"], ", "), strings.Join(yaml["pdu"], ", ")), attributes
}

func TestEachRowAloneAndAgainstEveryLaterRow(t *testing.T) {
	t.Parallel()
	type trial struct {
		name, supi, want string
		attributes       []string
	}
	var trials []trial
	scenario := "stubs: [{when: {operation: N1N2MessageTransfer, json: {/lastMsgIndication: true}}, respond: {status: 403, cause: UNSPECIFIED}}]\nues:\n"
	for i, first := range rows {
		for _, later := range rows[i:] {
			if both, compete := first.needs.with(later.needs); compete {
				supi := fmt.Sprintf("imsi-00101%010d", len(trials))
				ue, attributes := both.play(supi)
				scenario += ue
				trials = append(trials, trial{first.name + " against " + later.name, supi, first.want, attributes})
			}
		}
	}
	r := rig.Start(t, scenario)
	for _, trial := range trials {
		got := r.Transfer(trial.supi, trial.attributes...)
		if got.String() != trial.want {
			t.Errorf("row %s: got %v, want %s", trial.name, got, trial.want)
		}
		if located := got.Header.Get("Location") != ""; located != (got.Status == 202) {
			t.Errorf("row %s: %v with Location %q", trial.name, got, got.Header.Get("Location"))
		}
	}
	for _, e := range r.Entries("N1N2MessageTransfer") {
		if e.Status != 400 && !e.Stubbed && !strings.Contains(e.Reason, "(TS 29.518 §") {
			t.Errorf("no clause in the reason of %v", e)
		}
	}
}
