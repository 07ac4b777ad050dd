package amf_test

import (
	"fmt"
	"hash/crc32"
	"net/http"
	"testing"

	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/internal/sbi"
)

const contextTransferred = `{"transferStatus":"TRANSFERRED"}`

func contextPath(ue string) string { return "/namf-comm/v1/ue-contexts/" + ue }

func postContext(r *rig.Rig, ue, action, body string) rig.Answer {
	return r.Send(http.MethodPost, contextPath(ue)+action, sbi.TypeJSON, []byte(body))
}

func transferContext(r *rig.Rig, ue, reason string) rig.Answer {
	return sendContextParts(r, http.MethodPost, contextPath(ue)+"/transfer",
		`{"reason":"`+reason+`","accessType":"3GPP_ACCESS","regRequest":{"n1MessageClass":"5GMM","n1MessageContent":{"contentId":"n1"}}}`)
}

// wantContextAnswer checks the status and cause, then pairs of a pointer and its value.
func wantContextAnswer(t *testing.T, a rig.Answer, want string, values ...string) {
	t.Helper()
	if a.String() != want {
		t.Errorf("got %v, want %s: %s", a, want, a.Body)
	}
	for i := 0; i < len(values); i += 2 {
		if got := a.At(values[i]); got != values[i+1] {
			t.Errorf("%s is %q, want %q", values[i], got, values[i+1])
		}
	}
}

func gutiOf(ue string) string {
	return fmt.Sprintf("5g-guti-00101020040%08x", crc32.ChecksumIEEE([]byte(ue)))
}

func TestContextMovesToAnotherAMF(t *testing.T) {
	const sessions = "/ueContext/sessionContextList"
	r := rig.Start(t, rig.UE("non3gppCm: idle, sessions: [{id: 1, ebis: [{id: 6}]}, {id: 2, access: non3gpp}]"))
	guti := gutiOf(rig.SUPI)
	wantContextAnswer(t, transferContext(r, guti, "MOBI_REG"), "200", "/ueContext/supi", rig.SUPI,
		"/ueContext/mmContextList/1/accessType", "NON_3GPP_ACCESS", sessions+"/0/allocatedEbiList/0/epsBearerId", "6", sessions+"/1/pduSessionId", "2")
	wantContextAnswer(t, transferContext(r, guti, "INIT_REG"), "200", sessions+"/0/pduSessionId", "2", sessions+"/1", "")
	if got := r.Await("UEContextTransfer", 1).UE; got != rig.SUPI {
		t.Errorf("the journal names %s", got)
	}
	wantContextAnswer(t, postContext(r, guti, "/transfer-update", `{"transferStatus":"NOT_TRANSFERRED"}`), "200")
	wantContextAnswer(t, postContext(r, guti, "/transfer-update", `{"transferStatus":"TRANSFERRED","toReleaseSessionList":[2]}`), "200", "/regStatusTransferComplete", "true")
	if e := r.Await("ReleaseSMContext", 1); e.Session != 2 || e.Status != 204 {
		t.Errorf("got %v", e)
	}
	wantContextAnswer(t, r.Transfer(rig.SUPI, rig.N1, rig.Session), "404 CONTEXT_NOT_FOUND")
	wantContextAnswer(t, transferContext(r, guti, "MOBI_REG"), "404 CONTEXT_NOT_FOUND")
	wantContextAnswer(t, postContext(r, guti, "/transfer-update", contextTransferred), "404 CONTEXT_NOT_FOUND")
	wantContextAnswer(t, askEBIs(r, rig.SUPI, rig.Session), "404 CONTEXT_NOT_FOUND")
}

func TestContextTransferChecksIntegrity(t *testing.T) {
	r := rig.Start(t, rig.UE("integrityFails: true"))
	wantContextAnswer(t, transferContext(r, gutiOf(rig.SUPI), "MOBI_REG"), "403 INTEGRITY_CHECK_FAIL")
	wantContextAnswer(t, postContext(r, rig.SUPI, "/transfer", `{"reason":"MOBI_REG_UE_VALIDATED","accessType":"3GPP_ACCESS"}`), "200", "/ueContext/supi", rig.SUPI)
}

func TestWhatAGUTIFinds(t *testing.T) {
	const last, beyond = "imsi-001010000010000", "imsi-001010000010001"
	r := rig.Start(t, rig.UE("count: 1000000"))
	wantContextAnswer(t, transferContext(r, gutiOf(last), "MOBI_REG"), "200", "/ueContext/supi", last)
	wantContextAnswer(t, transferContext(r, "5g-guti-99999"+gutiOf(last)[13:], "MOBI_REG"), "404 CONTEXT_NOT_FOUND")
	wantContextAnswer(t, transferContext(r, gutiOf(beyond), "MOBI_REG"), "404 CONTEXT_NOT_FOUND")
	r.UE(beyond)
	wantContextAnswer(t, transferContext(r, gutiOf(beyond), "MOBI_REG"), "200", "/ueContext/supi", beyond)
}

func TestContextStubsNeedNoBody(t *testing.T) {
	r := rig.Start(t, rig.UE("cm: idle")+`stubs:
  - {when: {operation: EBIAssignment}, respond: {status: 403, cause: EBI_EXHAUSTED}}
  - {when: {operation: CreateUEContext}, respond: {status: 500, cause: SYSTEM_FAILURE}}
  - {when: {operation: RelocateUEContext}, respond: {status: 201}}
  - {when: {operation: UEContextTransfer}, respond: {status: 200}}
  - {when: {operation: RegistrationStatusUpdate}, respond: {status: 200}}
`)
	wantContextAnswer(t, askEBIs(r, rig.SUPI, rig.Session, ebiARPs(8)), "403 EBI_EXHAUSTED", "/error/status", "403")
	wantContextAnswer(t, createContext(r), "500 SYSTEM_FAILURE", "/error/status", "500")
	if a := relocateContext(r); a.Status != 201 || a.Header.Get("Location") != r.URL()+contextPath(newcomer) {
		t.Errorf("got %v at %s", a, a.Header.Get("Location"))
	}
	wantContextAnswer(t, transferContext(r, rig.SUPI, "MOBI_REG"), "200", "/ueContext/supi", rig.SUPI)
	wantContextAnswer(t, postContext(r, rig.SUPI, "/transfer-update", contextTransferred), "200", "/regStatusTransferComplete", "true")
	_, added := r.UE(newcomer)
	if _, kept := r.UE(rig.SUPI); added || !kept {
		t.Error("a stubbed request changed the UEs")
	}
}
