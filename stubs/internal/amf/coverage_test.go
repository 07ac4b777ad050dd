package amf_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/reference"
	"github.com/sbimock/sbimock/internal/rig"
)

// found returns the groups of each match in a reference file.
func found(t *testing.T, pattern string, file ...string) [][]string {
	text, err := os.ReadFile(reference.Dir(t, file...))
	if err != nil {
		t.Fatal(err)
	}
	return regexp.MustCompile(pattern).FindAllStringSubmatch(string(text), -1)
}

const oneARP = `{"pduSessionId":1,"arpList":[{"priorityLevel":8,"preemptCap":"NOT_PREEMPT","preemptVuln":"PREEMPTABLE"}]}`

// The rig holds each of these answers and callbacks to the same file.
func TestEveryOperationAndCallbackOfTheOfficialFileIsExercised(t *testing.T) {
	t.Parallel()
	operations := found(t, `operationId: (\w+)`, "3gpp", "rel18", "TS29518_Namf_Communication.yaml")
	r := startSubs(t, rig.UE("delivery: {}"))
	r.Transfer(rig.SUPI, rig.Setup(), r.peer.NotifyURI())
	postContext(r.Rig, rig.SUPI, "/assign-ebi", oneARP)

	const status = `{"amfStatusUri":"@/status"}`
	subscriptions := []rig.Answer{
		r.call("POST", subsListeners, `{"nfId":"`+subsLMF+`","n1MessageClass":"LPP","n1NotifyCallbackUri":"@/n1","n2InformationClass":"NRPPa","n2NotifyCallbackUri":"@/n2"}`, "201"),
		r.call("POST", subsNonUE, subsTo("NRPPa", `,"nfId":"`+subsLMF+`"`), "201"),
		r.call("POST", subsStatus, status, "201"),
	}
	r.call("PUT", subscriptions[2].Header.Get("Location"), status, "200")
	r.call("POST", subsTransfer, subsNRPPa(""), "200")
	r.Steps("[ulNas: {payload: lpp}, ulN2, nonUeN2, amfStatus]")
	r.Advance(0)
	for _, created := range subscriptions {
		r.call("DELETE", created.Header.Get("Location"), "", "204")
	}

	createContext(r.Rig)
	postContext(r.Rig, newcomer, "/release", handoverCancel)
	relocateContext(r.Rig)
	cancelRelocation(r.Rig, newcomer)
	createContext(r.Rig, handoverSlot, `"n2NotifyUri":"`+r.peer.URL+`"`)
	r.Steps("[handoverComplete: {ue: " + newcomer + "}]")
	transferContext(r.Rig, rig.SUPI, "MOBI_REG")
	postContext(r.Rig, rig.SUPI, "/transfer-update", contextTransferred)
	r.Advance(0)

	if len(operations) < 22 { // 16 operations and 6 callbacks
		t.Fatalf("the file has only %d operations", len(operations))
	}
	for _, id := range operations {
		name := strings.Replace(id[1], "Modfy", "Modify", 1) // the file's own slip
		if !slices.ContainsFunc(r.Entries(name), func(e *journal.Entry) bool { return e.Status/100 == 2 }) {
			t.Errorf("no %s succeeded", name)
		}
	}
}

func TestEveryApplicationErrorOfTheTableIsReachable(t *testing.T) {
	t.Parallel()
	rows := found(t, `\n\t([A-Z][A-Z0-9_]+)\n\t([345]\d\d) `, "spec", "ts29518-n1n2-message-transfer.txt")
	transfer := func(attributes ...string) func(*rig.Rig) rig.Answer {
		return func(r *rig.Rig) rig.Answer { return r.Transfer(rig.SUPI, attributes...) }
	}
	setup := transfer(rig.Setup())
	ebi := func(r *rig.Rig) rig.Answer { return postContext(r, rig.SUPI, "/assign-ebi", oneARP) }
	stub := func(respond string) string {
		return rig.UE("") + "stubs: [{when: {operation: N1N2MessageTransfer}, respond: " + respond + "}]"
	}
	ways := map[string]struct {
		scenario string
		ask      func(*rig.Rig) rig.Answer
	}{
		"NF_CONSUMER_REDIRECT_ONE_TXN":          {stub("{status: 307, cause: NF_CONSUMER_REDIRECT_ONE_TXN}"), setup},
		"UNSPECIFIED":                           {stub("{status: 403, cause: UNSPECIFIED}"), setup},
		"HANDOVER_FAILURE":                      {"amf: {handoverFails: true}", func(r *rig.Rig) rig.Answer { return createContext(r) }},
		"INTEGRITY_CHECK_FAIL":                  {rig.UE("integrityFails: true"), func(r *rig.Rig) rig.Answer { return transferContext(r, rig.SUPI, "MOBI_REG") }},
		"SUPI_OR_PEI_UNKNOWN":                   {"{}", func(r *rig.Rig) rig.Answer { relocateContext(r); return cancelRelocation(r, rig.SUPI) }},
		"EBI_EXHAUSTED":                         {rig.UE("sessions: [{id: 1, ebis: [id: 5, id: 6, id: 7, id: 8, id: 9, id: 10, id: 11, id: 12, id: 13, id: 14, id: 15]}]"), ebi},
		"EBI_REJECTED_LOCAL_POLICY":             {"amf: {noEbiDnns: [internet]}\n" + rig.UE(oneSession), ebi},
		"EBI_REJECTED_NO_N26":                   {"amf: {n26: false}\n" + rig.UE(""), ebi},
		"UE_IN_NON_ALLOWED_AREA":                {rig.UE("nonAllowedArea: true"), setup},
		"SM_CONTEXT_RELOCATION_REQUIRED":        {rig.UE("sessions: [{id: 1, relocationRequired: true}]"), setup},
		"UE_WITHOUT_N1_LPP_SUPPORT":             {rig.UE("lpp: false"), transfer(lpp)},
		"INVALID_SM_CONTEXT":                    {rig.UE("sessions: [{id: 1, smfId: " + thisSMF + "}]"), transfer(class("SM"), rig.Session)},
		"CONTEXT_NOT_FOUND":                     {"{}", setup},
		"HIGHER_PRIORITY_REQUEST_ONGOING":       {rig.UE("cm: idle, pagingArp: 1"), setup},
		"TEMPORARY_REJECT_REGISTRATION_ONGOING": {rig.UE("ongoing: registration"), ebi},
		"TEMPORARY_REJECT_HANDOVER_ONGOING":     {rig.UE("ongoing: handover"), ebi},
		"UE_IN_CM_IDLE_STATE":                   {rig.UE("cm: idle"), transfer(rig.N2("PDU_RES_MOD_REQ", 1))},
		"MAX_ACTIVE_SESSIONS_EXCEEDED":          {rig.UE("rat: nbiot, sessions: [id: 1, id: 2, id: 3]"), setup},
		"REJECTION_DUE_TO_PAGING_RESTRICTION":   {rig.UE("cm: idle, pagingRestriction: {}"), setup},
		"UE_NOT_REACHABLE":                      {rig.UE("cm: idle, reachability: mico"), setup},
		"UE_NOT_RESPONDING":                     {rig.UE("cm: idle, notResponding: true"), setup},
	}
	if len(rows) != len(ways) {
		t.Errorf("table 6.1.7.3-1 has %d rows, and %d are tried", len(rows), len(ways))
	}
	for _, row := range rows {
		if way, known := ways[row[1]]; !known {
			t.Errorf("nothing brings %s about", row[1])
		} else if got := way.ask(rig.Start(t, way.scenario)); got.String() != row[2]+" "+row[1] {
			t.Errorf("got %v, want %s %s", got, row[2], row[1])
		}
	}
}
