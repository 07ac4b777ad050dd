package amf_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

func ebiARPs(levels ...int) string {
	var arps []string
	for _, level := range levels {
		arps = append(arps, strings.TrimPrefix(rig.ARP(level), `"arp":`))
	}
	return `"arpList":[` + strings.Join(arps, ",") + "]"
}

func askEBIs(r *rig.Rig, ue string, attributes ...string) rig.Answer {
	return r.Send(http.MethodPost, contextPath(ue)+"/assign-ebi", sbi.TypeJSON, []byte("{"+strings.Join(attributes, ",")+"}"))
}

func wantEBIs(t *testing.T, r *rig.Rig, ue, want string) {
	t.Helper()
	state, _ := r.UE(ue)
	var got []string
	for _, s := range state.Sessions {
		got = append(got, fmt.Sprint(s.ID, s.EBIs))
	}
	if strings.Join(got, ", ") != want {
		t.Errorf("the sessions hold %q, want %s", got, want)
	}
}

// ebisFrom is a session's key for the ids from first to 15.
func ebisFrom(first int) string {
	var ebis []string
	for id := first; id <= 15; id++ {
		ebis = append(ebis, fmt.Sprintf("{id: %d}", id))
	}
	return "ebis: [" + strings.Join(ebis, ", ") + "]"
}

func TestEBIsAreReleasedModifiedAndAssigned(t *testing.T) {
	r := rig.Start(t, rig.UE("count: 2, sessions: [{id: 1, ebis: [{id: 5, arp: 9}, {id: 7, arp: 9}]}, {id: 2, ebis: [{id: 6, arp: 1}]}]"))
	a := askEBIs(r, rig.SUPI, rig.Session, ebiARPs(3, 3), `"releasedEbiList":[5,6]`, `"modifiedEbiList":[{"epsBearerId":7,`+rig.ARP(2)+`}]`)
	wantContextAnswer(t, a, "200", "/pduSessionId", "1", "/releasedEbiList", "[5]", "/modifiedEbiList", "[7]", "/failedArpList", "",
		"/assignedEbiList/0/epsBearerId", "5", "/assignedEbiList/1/epsBearerId", "8", "/assignedEbiList/1/arp/preemptCap", "MAY_PREEMPT")
	wantEBIs(t, r, rig.SUPI, "1 [{7 2} {5 3} {8 3}], 2 [{6 1}]")
	wantEBIs(t, r, "imsi-001010000000002", "1 [{5 9} {7 9}], 2 [{6 1}]") // made from the same entry
	wantContextAnswer(t, askEBIs(r, rig.SUPI, rig.Session, `"releasedEbiList":[8]`), "200", "/assignedEbiList", "[]")
}

func TestEBIsRunOutAndComeBackWithTheSession(t *testing.T) {
	r := rig.Start(t, rig.UE("sessions: [{id: 1}, {id: 2, "+ebisFrom(6)+"}]"))
	wantContextAnswer(t, askEBIs(r, rig.SUPI, rig.Session, ebiARPs(9, 2)), "200",
		"/assignedEbiList/0/epsBearerId", "5", "/assignedEbiList/0/arp/priorityLevel", "2", "/failedArpList/0/priorityLevel", "9")
	wantContextAnswer(t, askEBIs(r, rig.SUPI, rig.Session, ebiARPs(9)), "403 EBI_EXHAUSTED")
	r.Steps("[{release: {session: 2}}]")
	wantContextAnswer(t, askEBIs(r, rig.SUPI, rig.Session, ebiARPs(9)), "200", "/assignedEbiList/0/epsBearerId", "6")
}

func TestEBIRefusals(t *testing.T) {
	const session = "sessions: [{id: 1, dnn: iot, ebis: [{id: 5, arp: 4}]}]"
	for want, scenario := range map[string]string{
		"403 EBI_REJECTED_LOCAL_POLICY":             "amf: {noEbiDnns: [IoT]}\n" + rig.UE(session),
		"403 EBI_REJECTED_NO_N26":                   "amf: {n26: false}\n" + rig.UE(session),
		"409 TEMPORARY_REJECT_REGISTRATION_ONGOING": rig.UE("ongoing: registration, " + session),
		"409 TEMPORARY_REJECT_HANDOVER_ONGOING":     rig.UE("ongoing: handover, " + session),
	} {
		t.Run(want, func(t *testing.T) {
			r := rig.Start(t, scenario)
			wantContextAnswer(t, askEBIs(r, rig.SUPI, rig.Session, ebiARPs(8), `"releasedEbiList":[5]`), want,
				"/failureDetails/pduSessionId", "1", "/failureDetails/failedArpList/0/priorityLevel", "8")
			wantEBIs(t, r, rig.SUPI, "1 [{5 4}]")
			wantContextAnswer(t, askEBIs(r, rig.SUPI, `"pduSessionId":2`, ebiARPs(8)), "404 CONTEXT_NOT_FOUND")
		})
	}
}

func TestEBIsOfAUEWithoutSessions(t *testing.T) {
	r := rig.Start(t, rig.UE("cm: idle"))
	wantContextAnswer(t, askEBIs(r, rig.SUPI, `"pduSessionId":9`, ebiARPs(8)), "200")
	wantContextAnswer(t, askEBIs(r, rig.SUPI, `"pduSessionId":3`, ebiARPs(7)), "200")
	wantContextAnswer(t, askEBIs(r, rig.SUPI, `"pduSessionId":16`, ebiARPs(7)), "404 CONTEXT_NOT_FOUND")
	wantEBIs(t, r, rig.SUPI, "9 [{5 8}], 3 [{6 7}]")
}

func TestOneEBIInTwoSessionsDoesNotLoad(t *testing.T) {
	_, err := scenarios.Parse("twice", []byte(rig.UE("sessions: [{id: 1, ebis: [{id: 5}]}, {id: 2, ebis: [{id: 5}]}]")))
	if err == nil || !strings.Contains(err.Error(), "EBI 5 is already assigned to session 1") {
		t.Errorf("got %v", err)
	}
}

func TestScriptedEBIAnswersRepeatTheRequest(t *testing.T) {
	script := sbi.Script{Operation: sbi.OpAssignEBI, Status: 403, Cause: "EBI_EXHAUSTED", Request: []byte(`{"pduSessionId":4,` + ebiARPs(8) + "}")}
	wantContextAnswer(t, rig.Answer{Status: 403, Body: sbi.Scripted(script).Body}, "403 EBI_EXHAUSTED",
		"/failureDetails/pduSessionId", "4", "/failureDetails/failedArpList/0/priorityLevel", "8")
	script.Status = 200
	wantContextAnswer(t, rig.Answer{Status: 200, Body: sbi.Scripted(script).Body}, "200", "/pduSessionId", "4", "/assignedEbiList/0/epsBearerId", "5")
}
