package amf_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/server"
)

const (
	newcomer       = "imsi-001019999999999"
	handoverCancel = `{"ngapCause":{"group":0,"value":5}}`
	// handoverSlot is an unknown attribute, for a test to replace.
	handoverSlot = `"slot":0`
	// handoverBody suits CreateUEContext and RelocateUEContext, each of which ignores what is the other's.
	handoverBody = `{"ueContext":{"supi":"` + newcomer + `","pei":"imei-490154203237518","sessionContextList":[` +
		`{"pduSessionId":1,"smContextRef":"ref","sNssai":{"sst":1,"sd":"ABCDEF"},"dnn":"ims","accessType":"3GPP_ACCESS",` +
		`"allocatedEbiList":[{"epsBearerId":5,"arp":{"priorityLevel":8,"preemptCap":"NOT_PREEMPT","preemptVuln":"PREEMPTABLE"}}]},` +
		`{"pduSessionId":2,"smContextRef":"other","sNssai":{"sst":2},"dnn":"iot","accessType":"3GPP_ACCESS"}]},` +
		`"targetId":{"ranNodeId":{"plmnId":{"mcc":"001","mnc":"01"},"gNbId":{"bitLength":24,"gNBValue":"000001"}},` +
		`"tai":{"plmnId":{"mcc":"001","mnc":"01"},"tac":"00000A"}},"pduSessionList":[{"pduSessionId":1}],` +
		`"sourceToTargetData":{"ngapIeType":"SRC_TO_TAR_CONTAINER","ngapData":{"contentId":"n2"}},` + handoverSlot + `}`
)

// sendContextParts sends JSON with the parts that it names, of which "data" is GTP-C.
func sendContextParts(r *rig.Rig, method, path, document string) rig.Answer {
	contentType, body := rig.Multipart(document)
	if strings.Contains(document, `"contentId":"data"`) {
		body = []byte(strings.ReplaceAll(string(body), sbi.TypeNAS, "application/vnd.3gpp.gtpc"))
	}
	return r.Send(method, path, contentType, body)
}

func createContext(r *rig.Rig, replacements ...string) rig.Answer {
	return sendContextParts(r, http.MethodPut, contextPath(newcomer), strings.NewReplacer(replacements...).Replace(handoverBody))
}

func relocateContext(r *rig.Rig) rig.Answer {
	return sendContextParts(r, http.MethodPost, contextPath(newcomer)+"/relocate",
		strings.Replace(handoverBody, handoverSlot, `"forwardRelocationRequest":{"contentId":"data"}`, 1))
}

func cancelRelocation(r *rig.Rig, supi string) rig.Answer {
	return sendContextParts(r, http.MethodPost, contextPath(newcomer)+"/cancel-relocate", `{"supi":"`+supi+`","relocationCancelRequest":{"contentId":"data"}}`)
}

func TestHandoverFromAnotherAMF(t *testing.T) {
	r, source, smf := rig.Start(t, rig.UE("cm: idle")), rig.NewPeer(t, nil), rig.NewPeer(t, nil)
	a := createContext(r, handoverSlot, `"n2NotifyUri":"`+source.URL+`/done"`, `"ref"`, `"`+smf.URL+`/sm-contexts/7"`)
	if a.Status != 201 || a.Header.Get("Location") != r.URL()+contextPath(newcomer) {
		t.Fatalf("got %v at %s", a, a.Header.Get("Location"))
	}
	e := r.Await("CreateUEContext", 1)
	wantContextAnswer(t, rig.Answer{Status: 201, Body: e.Response.JSON}, "201", "/ueContext/supi", newcomer,
		"/targetToSourceData/ngapData/contentId", e.Response.Parts[0].ID, "/pduSessionList/0/n2InfoContent/ngapData/contentId", e.Response.Parts[1].ID)
	if found := rig.Findings(e); len(found) > 0 {
		t.Errorf("findings: %v", e.AllFindings())
	}
	state, _ := r.UE("imei-490154203237518")
	if s := state.Sessions; state.TAI.TAC != "00000a" || len(s) != 2 || s[0].DNN != "ims" || s[0].SNSSAI.SD != "abcdef" || s[0].UserPlane != "active" || s[1].UserPlane != "inactive" {
		t.Errorf("the UE is %+v", state)
	}
	wantEBIs(t, r, newcomer, "1 [{5 8}], 2 []")
	wantContextAnswer(t, r.Transfer(newcomer, rig.N1, `"pduSessionId":2`), "409 TEMPORARY_REJECT_HANDOVER_ONGOING")

	const arrive = "[{handoverComplete: {ue: " + newcomer + "}}]"
	r.Steps(arrive)
	r.Await("N2InfoNotifyHandoverComplete", 1)
	if got := source.Received(); len(got) != 1 || got[0].Path != "/done" || rig.At(got[0].Body, "/notifyReason") != "HANDOVER_COMPLETED" {
		t.Errorf("the source AMF got %s", got)
	}
	if stop := runner.Stopped(r.Try(arrive)); stop == nil || !strings.Contains(stop.Message, "no handover") {
		t.Errorf("a second arrival: %v", stop)
	}
	r.Steps("[{idle: {ue: " + newcomer + "}}]")
	if got := smf.Received(); len(got) != 2 || got[1].Path != "/sm-contexts/7/modify" || !strings.HasPrefix(rig.At(got[0].Body, "/smContextStatusUri"), r.URL()) {
		t.Errorf("the session's SMF got %s", got)
	}
	wantContextAnswer(t, r.Transfer(newcomer, rig.N1, `"pduSessionId":2`), "202 ATTEMPTING_TO_REACH_UE")
}

func TestAHandedOverSessionCanBeReleased(t *testing.T) {
	for _, leaves := range []bool{false, true} {
		r := rig.Start(t, rig.UE(""))
		r.Steps("[establish]")
		postContext(r, rig.SUPI, "/transfer", `{"reason":"MOBI_REG_UE_VALIDATED","accessType":"3GPP_ACCESS"}`)
		if leaves {
			wantContextAnswer(t, postContext(r, rig.SUPI, "/transfer-update", `{"transferStatus":"TRANSFERRED"}`), "200")
		}
		ref := rig.At(r.Await("UEContextTransfer", 1).Response.JSON, "/ueContext/sessionContextList/0/smContextRef")
		body := strings.NewReplacer(newcomer, rig.SUPI, `"ref"`, `"`+ref+`"`).Replace(handoverBody)
		if a := sendContextParts(r, http.MethodPut, contextPath(rig.SUPI), body); a.Status != 201 {
			t.Fatal(a)
		}
		r.Steps("[{handoverComplete: {ue: " + rig.SUPI + "}}, {release: {ue: " + rig.SUPI + "}}, {expect: {operation: SMContextStatusNotification, status: 204}}]")
		wantEBIs(t, r, rig.SUPI, "2 []")
	}
}

func TestAHandedOverSessionKeepsItsSMF(t *testing.T) {
	const home, near = "b0000000-0000-4000-8000-00000000000a", "b0000000-0000-4000-8000-00000000000b"
	r := rig.Start(t, rig.UE(""))
	createContext(r, `"ref"`, `"ref","hsmfId":"`+home+`"`, `"other"`, `"other","hsmfId":"`+home+`","ismfId":"`+near+`"`)
	if state, _ := r.UE(newcomer); len(state.Sessions) != 2 || state.Sessions[0].SMFID != home || state.Sessions[1].SMFID != near {
		t.Errorf("the UE is %+v", state)
	}
}

func TestHandoverOfAUEThatItsPEINames(t *testing.T) {
	const pei, supi = "imei-490154203237518", `"supi":"` + newcomer + `",`
	const unauthenticated = `"supi":"` + rig.SUPI + `","supiUnauthInd":true,`
	for _, c := range []struct{ ues, identity, name string }{
		{rig.UE(""), unauthenticated, pei},
		{"ues: [{pei: " + pei + "}]", unauthenticated, pei},
		{rig.UE("pei: " + pei), "", rig.SUPI},
	} {
		r := rig.Start(t, c.ues)
		a := sendContextParts(r, http.MethodPut, contextPath(pei), strings.Replace(handoverBody, supi, c.identity, 1))
		if a.Status != 201 || a.Header.Get("Location") != r.URL()+contextPath(c.name) {
			t.Errorf("%s: got %v at %s", c.ues, a, a.Header.Get("Location"))
		}
	}
}

func TestHandoverIsCancelled(t *testing.T) {
	r := rig.Start(t, rig.UE("cm: idle"))
	if a := createContext(r); a.Status != 201 {
		t.Fatal(a)
	}
	wantContextAnswer(t, postContext(r, newcomer, "/release", `{"supi":"`+rig.SUPI+`",`+handoverCancel[1:]), "403 SUPI_OR_PEI_UNKNOWN")
	wantContextAnswer(t, postContext(r, newcomer, "/release", handoverCancel), "204")
	wantContextAnswer(t, postContext(r, newcomer, "/release", handoverCancel), "404 CONTEXT_NOT_FOUND")

	wantContextAnswer(t, relocateContext(r), "201", "/ueContext/sessionContextList/1/dnn", "iot")
	wantContextAnswer(t, r.Transfer(newcomer, rig.N1, rig.Session), "409 TEMPORARY_REJECT_HANDOVER_ONGOING")
	wantContextAnswer(t, cancelRelocation(r, rig.SUPI), "403 SUPI_OR_PEI_UNKNOWN")
	wantContextAnswer(t, cancelRelocation(r, newcomer), "204")
	wantContextAnswer(t, cancelRelocation(r, newcomer), "404 CONTEXT_NOT_FOUND")
	wantContextAnswer(t, r.Transfer(newcomer, rig.N1, rig.Session), "404 CONTEXT_NOT_FOUND")
}

func TestHandoverFailure(t *testing.T) {
	for _, scenario := range []string{"amf: {handoverFails: true}\n" + rig.UE("cm: idle"), rig.UE("pei: imei-490154203237518")} {
		r := rig.Start(t, scenario)
		wantContextAnswer(t, createContext(r), "403 HANDOVER_FAILURE", "/error/status", "403", "/ngapCause/value", "7")
		wantContextAnswer(t, relocateContext(r), "403 HANDOVER_FAILURE", "/status", "403")
		if _, known := r.UE(newcomer); known {
			t.Error("the UE was added")
		}
	}
}

func TestHandoverInputIsCheckedBeforeItBecomesState(t *testing.T) {
	const session = "/ueContext/sessionContextList/0"
	r := rig.Start(t, rig.UE("cm: idle"), func(c *server.Config) { c.Warn = true })
	for _, c := range [][3]string{
		{`"pduSessionId":1,`, `"pduSessionId":16,`, session + "/pduSessionId"},
		{`"pduSessionId":1,`, `"pduSessionId":"1",`, session + "/pduSessionId"},
		{`"pduSessionId":2,`, `"pduSessionId":1,`, "/ueContext/sessionContextList/1/pduSessionId"},
		{`{"pduSessionId":1}`, `{"pduSessionId":1},{"pduSessionId":1}`, "/pduSessionList/1/pduSessionId"},
		{`[{"pduSessionId":1}]`, `7`, "/pduSessionList"},
		{`"ims"`, `"` + strings.Repeat("a.", 60) + `a"`, session + "/dnn"},
		{`ABCDEF`, `xyz`, session + "/sNssai"},
		{`"sst":1`, `"sst":256`, session + "/sNssai"},
		{`"epsBearerId":5`, `"epsBearerId":4`, session + "/allocatedEbiList/0/epsBearerId"},
		{`"priorityLevel":8`, `"priorityLevel":null`, session + "/allocatedEbiList/0/arp/priorityLevel"},
		{`00000A`, `A`, "/targetId/tai"},
		{newcomer, rig.SUPI, "/ueContext/supi"},
		{`imei-4`, `imei-`, "/ueContext/pei"},
		{`"ueContext":`, `"ueContext":[],"x":`, "/ueContext"},
		{handoverSlot, `"n2NotifyUri":"http://` + strings.Repeat("x", 2049) + `"`, "/n2NotifyUri"},
		{handoverSlot, `"n2NotifyUri":"notify"`, "/n2NotifyUri"},
		{`"contentId":"n2"`, `"contentId":"lost"`, "/sourceToTargetData/ngapData/contentId"},
	} {
		if a := createContext(r, c[0], c[1]); a.Status != 400 || a.At("/invalidParams/0/param") != c[2] {
			t.Errorf("%.40s: got %s", c[1], a.Body)
		}
	}
	if _, known := r.UE(newcomer); known {
		t.Error("the UE was added")
	}
	for _, c := range [][3]string{
		{"/assign-ebi", `{"pduSessionId":"1"}`, "/pduSessionId"},
		{"/assign-ebi", `{"pduSessionId":300}`, "/pduSessionId"},
		{"/assign-ebi", `{"pduSessionId":1,"arpList":[{"priorityLevel":"high"}]}`, "/arpList/0/priorityLevel"},
		{"/transfer", `{"reason":5}`, "/reason"},
		{"/transfer", `{"reason":"MOBI_REG","accessType":[]}`, "/accessType"},
		{"/transfer-update", `{"transferStatus":true}`, "/transferStatus"},
	} {
		if a := postContext(r, rig.SUPI, c[0], c[1]); a.Status != 400 || a.At("/invalidParams/0/param") != c[2] {
			t.Errorf("%s: got %s", c[1], a.Body)
		}
	}
}
