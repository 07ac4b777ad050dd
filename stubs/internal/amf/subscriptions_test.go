package amf_test

import (
	"encoding/hex"
	"fmt"
	"net/http"
	"path"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/reference"
	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/server"
)

const (
	subsListeners = "/namf-comm/v1/ue-contexts/" + rig.SUPI + "/n1-n2-messages/subscriptions"
	subsNonUE     = "/namf-comm/v1/non-ue-n2-messages/subscriptions"
	subsTransfer  = "/namf-comm/v1/non-ue-n2-messages/transfer"
	subsStatus    = "/namf-comm/v1/subscriptions"
	subsLMF       = "b0000000-0000-4000-8000-000000000002"
	subsNobody    = "\n- expect: {operation: AMFEvent, cause: NO_SUBSCRIBER}"
)

// subsRig is a mock and a consumer, whose URL stands for "@" in a request.
type subsRig struct {
	*rig.Rig
	t    *testing.T
	peer *rig.Peer
}

func startSubs(t *testing.T, yaml string, options ...func(*server.Config)) subsRig {
	peer := rig.NewPeer(t, nil)
	return subsRig{rig.Start(t, yaml, options...), t, peer}
}

// call sends JSON, multipart if it refers to the part "n2", and demands a status and cause.
func (r subsRig) call(method, url, document, want string) rig.Answer {
	r.t.Helper()
	document = strings.ReplaceAll(document, "@", r.peer.URL)
	contentType, body := "application/json", []byte(document)
	if document == "" {
		contentType = ""
	} else if strings.Contains(document, `"contentId":"n2"`) {
		contentType, body = rig.Multipart(document)
	}
	a := r.Send(method, url, contentType, body)
	if a.String() != want {
		r.t.Fatalf("%s %s %.200s: got %v, want %s: %s", method, url, document, a, want, a.Body)
	}
	return a
}

func (r subsRig) subscribe(url, document string) (location string) {
	r.t.Helper()
	return r.call(http.MethodPost, url, document, "201").Header.Get("Location")
}

// notified checks the nth callback of an operation: its name, payload, and pairs of pointer and value.
func (r subsRig) notified(operation string, nth int, name, payload string, pairs ...string) *journal.Entry {
	r.t.Helper()
	e := r.Await(operation, nth)
	var parts string
	for _, p := range e.Request.Parts {
		parts += hex.EncodeToString(p.Data)
	}
	if got := r.peer.Received(); e.Status != http.StatusNoContent || parts != payload ||
		got[len(got)-1].Header.Get("3gpp-Sbi-Callback") != "Namf_Communication_"+name {
		r.t.Errorf("%v: payload %s, header %v", e, parts, e.Request.Header)
	}
	r.has(e.Request.JSON, pairs...)
	return e
}

func (r subsRig) has(document []byte, pairs ...string) {
	r.t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if got := rig.At(document, pairs[i]); got != pairs[i+1] {
			r.t.Errorf("%s is %q, want %q, in %s", pairs[i], got, pairs[i+1], document)
		}
	}
}

func subsN1(class string) string {
	return `{"n1MessageClass":"` + class + `","n1NotifyCallbackUri":"@/n1","nfId":"` + subsLMF + `"}`
}

func TestN1MessageNotify(t *testing.T) {
	for _, c := range [][4]string{{"lpp", "LPP", "lmf", "c1"}, {"lcs", "LCS", "lmf", "c1"}, {"sms", "SMS", "smsf", ""}, {"uePolicy", "UPDP", "pcf", ""}} {
		t.Run(c[1], func(t *testing.T) {
			r := startSubs(t, rig.UE("lcsCorrelationId: c1"))
			r.subscribe(subsListeners, subsN1("5GMM"))
			location := r.subscribe(subsListeners, subsN1(c[1]))
			send := "- ulNas: {payload: " + c[0] + ", hex: ab01}"
			r.Steps(send + "\n- expect: {operation: N1MessageNotify, to: " + c[2] + "}\n- expectNone: {operation: NASForward}")
			r.notified("N1MessageNotify", 1, "onN1N2MessageNotify", "ab01",
				"/n1NotifySubscriptionId", path.Base(location), "/n1MessageContainer/n1MessageClass", c[1], "/lcsCorrelationId", c[3])
			r.call(http.MethodDelete, location, "", "204")
			r.call(http.MethodDelete, location, "", "404 SUBSCRIPTION_NOT_FOUND")
			r.Steps(send + "\n- expect: {operation: NASForward, reason: nobody has subscribed}")
			if from := r.Await("N1N2MessageUnSubscribe", 1).From; string(from) != c[2] || len(r.peer.Received()) != 1 {
				t.Errorf("unsubscribed by %s, notified %d times", from, len(r.peer.Received()))
			}
		})
	}
}

func TestAbortedUplinkIsNotNotified(t *testing.T) {
	r := startSubs(t, rig.UE(""))
	r.subscribe(subsListeners, subsN1("LPP"))
	r.Steps("- ulNas: {payload: lpp, noRouting: true}\n- expect: {cause: ABORTED}\n- expectNone: {operation: N1MessageNotify}")
}

func TestN2InfoNotify(t *testing.T) {
	r := startSubs(t, rig.UE(""))
	r.Steps("- ulN2\n- expect: {operation: N2Message, from: ran, to: amf}" + subsNobody)
	a := r.call(http.MethodPost, subsListeners, `{"n2InformationClass":"NRPPa","n2NotifyCallbackUri":"@/n2","nfId":"`+subsLMF+`"}`, "201")
	r.Steps("- ulN2: {class: RAN, hex: ab}" + subsNobody + "\n- ulN2: {hex: cd}")
	r.notified("N2InfoNotify", 1, "onN1N2MessageNotify", "cd", "/n2NotifySubscriptionId", a.At("/n1n2NotifySubscriptionId"),
		"/n2InfoContainer/nrppaInfo/nfId", subsLMF, "/n2InfoContainer/nrppaInfo/nrppaPdu/ngapIeType", "NRPPA_PDU")
	r.subscribe(subsListeners, `{"n2InformationClass":"RAN","n2NotifyCallbackUri":"@/n2"}`)
	r.Steps("- ulN2: {class: RAN, hex: ab}")
	r.notified("N2InfoNotify", 2, "onN1N2MessageNotify", "ab", "/n2InfoContainer/n2InformationClass", "RAN")
	for steps, want := range map[string]string{"- ulN2: {class: RAN}": "give hex", "- idle\n- ulN2": "not connected"} {
		if results := r.Try(steps); !strings.Contains(results[len(results)-1].Message, want) {
			t.Errorf("%s: %v", steps, results)
		}
	}
}

func subsGUAMI(mnc, amfID string) string {
	return `{"amfId":"` + amfID + `","plmnId":{"mcc":"001","mnc":"` + mnc + `"}}`
}

func TestAMFStatusChange(t *testing.T) {
	r := startSubs(t, rig.UE(""))
	location := r.subscribe(subsStatus, `{"amfStatusUri":"@/all"}`)
	r.Steps("- amfStatus")
	r.notified("AMFStatusChangeNotify", 1, "AMFStatusChangeNotify", "",
		"/amfStatusInfoList/0/statusChange", "AMF_UNAVAILABLE", "/amfStatusInfoList/0/guamiList", "["+subsGUAMI("01", "020040")+"]")

	others := subsGUAMI("02", "020040") + "," + subsGUAMI("01", "020041")
	a := r.call(http.MethodPut, location, `{"amfStatusUri":"@/others","guamiList":[`+others+`]}`, "200")
	r.has(a.Body, "/guamiList", "["+others+"]")
	r.Steps("- amfStatus" + subsNobody)

	r.call(http.MethodPut, location, `{"amfStatusUri":"@/own","guamiList":[`+others+","+subsGUAMI("01", "020040")+`]}`, "200")
	r.Steps("- amfStatus: {status: available}")
	if e := r.notified("AMFStatusChangeNotify", 2, "AMFStatusChangeNotify", "", "/amfStatusInfoList/0/statusChange", "AMF_AVAILABLE"); path.Base(e.Request.URL) != "own" {
		t.Errorf("notified %s", e.Request.URL)
	}
	r.call(http.MethodDelete, location, "", "204")
	r.call(http.MethodDelete, location, "", "404 SUBSCRIPTION_NOT_FOUND")
	r.call(http.MethodPut, location, `{"amfStatusUri":"@"}`, "404 SUBSCRIPTION_NOT_FOUND")
	r.Steps("- amfStatus" + subsNobody)
}

func TestAMFStatusModifyAnswersAsRelease15(t *testing.T) {
	dir := reference.Dir(t, "3gpp", "rel15")
	srv, err := server.Start(server.Config{Listen: "127.0.0.1:0", Admin: "127.0.0.1:0", Spec: dir})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = srv.Close() }()
	c, body := rig.NewClient(t, srv.URL()), []byte(`{"amfStatusUri":"`+rig.NewPeer(t, nil).URL+`"}`)
	location := c.Send(http.MethodPost, subsStatus, "application/json", body).Header.Get("Location")
	if a := c.Send(http.MethodPut, location, "application/json", body); a.Status != http.StatusAccepted {
		t.Errorf("got %v", a)
	}
}

func TestSubscriptionsEndWithTheRegistration(t *testing.T) {
	const lpp = `{"n1MessageClass":"LPP","n1NotifyCallbackUri":"@"}`
	r := startSubs(t, rig.UE(""))
	location := r.subscribe(subsListeners, lpp)
	r.Steps("- deregister")
	r.call(http.MethodPost, subsListeners, lpp, "404 CONTEXT_NOT_FOUND")
	r.Steps("- register")
	r.call(http.MethodDelete, location, "", "404 SUBSCRIPTION_NOT_FOUND")
}

func TestSubscriptionRefusals(t *testing.T) {
	const missing, incorrect = "400 MANDATORY_IE_MISSING", "400 MANDATORY_IE_INCORRECT"
	long := strings.Repeat("x", 2049)
	r := startSubs(t, rig.UE(""), func(c *server.Config) { c.Warn = true })
	for _, c := range [][4]string{
		{subsListeners, `{}`, missing, "/n1MessageClass"},
		{subsListeners, `{"n1MessageClass":"LPP"}`, missing, "/n1NotifyCallbackUri"},
		{subsListeners, `{"n1MessageClass":7,"n1NotifyCallbackUri":"@"}`, missing, "/n1MessageClass"},
		{subsListeners, `{"n2InformationClass":"NRPPa","n2NotifyCallbackUri":"/n2"}`, incorrect, "/n2NotifyCallbackUri"},
		{subsListeners, `{"n2InformationClass":"nrppa","n2NotifyCallbackUri":"@"}`, incorrect, "/n2InformationClass"},
		{subsListeners, subsN1(long), "413", "/n1MessageClass"},
		{subsListeners, `[]`, "400 INVALID_MSG_FORMAT", ""},
		{strings.Replace(subsListeners, "imsi-0", "imsi-9", 1), subsN1("LPP"), "404 CONTEXT_NOT_FOUND", ""},
		{subsNonUE, `null`, missing, "/n2InformationClass"},
		{subsNonUE, `{"n2InformationClass":"SM","n2NotifyCallbackUri":"@"}`, incorrect, "/n2InformationClass"},
		{subsNonUE, `{"n2InformationClass":"TSS","n2NotifyCallbackUri":{}}`, missing, "/n2NotifyCallbackUri"},
		{subsNonUE, `{"n2InformationClass":"TSS","n2NotifyCallbackUri":"@","notifCorrelationId":"` + long + `"}`, "413", "/notifCorrelationId"},
		{subsStatus, `{"amfStatusUri":"@/` + long + `"}`, "413", "/amfStatusUri"},
		{subsStatus, `{"amfStatusUri":"@","guamiList":[null]}`, "400 OPTIONAL_IE_INCORRECT", "/guamiList/0"},
		{subsStatus, `{"amfStatusUri":"@","guamiList":[` + strings.Repeat(subsGUAMI("01", "020040")+",", 256) + `{}]}`, "413", "/guamiList"},
		{subsTransfer, `{"n2Information":1}`, missing, "/n2Information"},
		{subsTransfer, `{"n2Information":{"n2InformationClass":"TSS"}}`, missing, "/n2Information/tssInfo"},
		{subsTransfer, `{"n2Information":{"n2InformationClass":"TSS","tssInfo":{"tssContainer":{"ngapData":3}}}}`, missing, "/n2Information/tssInfo/tssContainer"},
		{subsTransfer, strings.Replace(subsNRPPa(""), `"n2"`, `"x"`, 1), missing, "/n2Information/nrppaInfo/nrppaPdu/ngapData/contentId"},
		{subsTransfer, subsNRPPa(`,"taiList":[{"tac":5}]`), "400 OPTIONAL_IE_INCORRECT", "/taiList/0"},
		{subsTransfer, strings.Replace(subsWarning(51, ""), "4370", "65536", 1), missing, "/n2Information/pwsInfo/messageIdentifier"},
		{subsTransfer, subsWarning(0, ""), missing, "/n2Information/pwsInfo/pwsContainer/ngapMessageType"},
		{subsTransfer, subsWarning(4, ""), incorrect, "/n2Information/pwsInfo/pwsContainer/ngapMessageType"},
	} {
		r.has(r.call(http.MethodPost, c[0], c[1], c[2]).Body, "/invalidParams/0/param", c[3])
	}
	// What is served all the same must not spoil the notification.
	r.subscribe(subsListeners, `{"n2InformationClass":"NRPPa","n2NotifyCallbackUri":"@","nfId":"lmf","oldGuami":1}`)
	r.Steps("- ulN2\n- expect: {operation: N2InfoNotify, status: 204}")
}

func TestSubscriptionLimits(t *testing.T) {
	r := startSubs(t, rig.UE(""))
	for _, c := range []struct {
		url, document string
		limit         int
	}{
		{subsListeners, subsN1("SMS"), 16},
		{subsNonUE, `{"n2InformationClass":"TSS","n2NotifyCallbackUri":"@"}`, 256},
		{subsStatus, `{"amfStatusUri":"@"}`, 256},
	} {
		var last string
		for range c.limit {
			last = r.subscribe(c.url, c.document)
		}
		if detail := r.call(http.MethodPost, c.url, c.document, "503 NF_CONGESTION").At("/detail"); !strings.Contains(detail, fmt.Sprint(c.limit)) {
			t.Errorf("%q does not state the limit", detail)
		}
		r.call(http.MethodDelete, last, "", "204")
		r.subscribe(c.url, c.document)
	}
}

func TestStubbedSubscriptionIsNotKept(t *testing.T) {
	r := startSubs(t, rig.UE("")+`stubs: [{when: {operation: AMFStatusChangeSubscribe}, respond: {status: 201, body: {amfStatusUri: "http://smf"}}}]`)
	r.subscribe(subsStatus, `{"amfStatusUri":"@"}`)
	r.Steps("- amfStatus" + subsNobody)
}
