package smf_test

import (
	"bytes"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/reference"
	"github.com/sbimock/sbimock/internal/rig"
)

const (
	status   = "SMContextStatusNotification"
	transfer = "N1N2MessageTransfer"
)

func TestCreate(t *testing.T) {
	t.Parallel()
	f := startForeign(t, `amf: {emergency: {dnn: sos}, slices: [{snssai: {sst: 1}}, {snssai: {sst: 2}, dnns: [ims]}, {snssai: {sst: 3}, access: non3gpp}]}`)
	const emergency = `,"requestType":"INITIAL_EMERGENCY_REQUEST"`
	for _, c := range [][3]string{
		{`,"dnn":"other"`, establishmentRequest, "403 DNN_NOT_SUPPORTED 2e0101c31b"},
		{`,"dnn":"ims"`, establishmentRequest, "403 DNN_NOT_SUPPORTED 2e0101c346"},
		{`,"dnn":"sos"`, establishmentRequest, "403 DNN_NOT_SUPPORTED 2e0101c31b"},
		{`,"dnn":"` + strings.Repeat("x", 300) + `"` + emergency, establishmentRequest, "403 DNN_NOT_SUPPORTED 2e0101c31b"},
		{`,"sNssai":{"sst":3}`, establishmentRequest, "403 SNSSAI_DENIED 2e0101c321"},
		{`,"presenceInLadn":"OUT_OF_AREA"`, establishmentRequest, "403 OUT_OF_LADN_SERVICE_AREA 2e0101c32e"},
		{`,"requestType":"EXISTING_PDU_SESSION"`, establishmentRequest, "404 CONTEXT_NOT_FOUND 2e0101c336"},
		{"", "2e0201c1ffff", "403 N1_SM_ERROR 2e0201c32b"},
		{"", "ff", "403 N1_SM_ERROR"},
		{"", releaseRequest, "403 N1_SM_ERROR"},
		{"", "", "400 MANDATORY_IE_MISSING"},
		{`,"dnn":"IMS","sNssai":{"sst":2}`, establishmentRequest, "201"},
		{emergency, establishmentRequest, "201"},
	} {
		f.want(f.create(c[0], c[1], ""), c[2])
	}
}

func TestTheAcceptFollowsThe201(t *testing.T) {
	t.Parallel()
	f := startForeign(t, "")
	f.create(`,"maRequestInd":true`, establishmentRequest, "")
	sent := f.Await(transfer, 1)
	if got := summary(0, f.amf.Received()[0].Header, f.amf.Received()[0].Body); got != "0 2e0101c211 PDU_RES_SETUP_REQ" {
		t.Error(got)
	}
	const id = "b0000000-0000-4000-8000-000000000001"
	for pointer, want := range map[string]string{
		"/nfId": id, "/n1MessageContainer/nfId": id, "/arp/priorityLevel": "8", "/5qi": "9", "/extBufSupport": "true",
		"/n2InfoContainer/smInfo/sNssai/sst": "1", "/maAcceptedInd": "true", "/targetAccess": "3GPP_ACCESS",
	} {
		if got := rig.At(sent.Request.JSON, pointer); got != want {
			t.Errorf("%s is %q, want %q", pointer, got, want)
		}
	}
	if f.Await("CreateSMContext", 1).Seq > sent.Seq {
		t.Error("the transfer came first")
	}
}

func TestUpdate(t *testing.T) {
	t.Parallel()
	type exchange struct{ attributes, n1, n2, want string }
	var (
		deactivate = exchange{`"upCnxState":"DEACTIVATED"`, "", "", "200 DEACTIVATED"}
		askRelease = exchange{"", releaseRequest, "", "200 2e0102d324 PDU_RES_REL_CMD"}
		ranDone    = exchange{`"n2SmInfoType":"PDU_RES_REL_RSP"`, "", releaseResponse, "204"}
		ueDone     = exchange{"", releaseComplete, "", "204"}
		duplicate  = `"release":true,"cause":"REL_DUE_TO_DUPLICATE_SESSION_ID"`
	)
	for name, c := range map[string]struct {
		exchanges []exchange
		released  bool
	}{
		"release, RAN first":      {[]exchange{askRelease, ranDone, ueDone}, true},
		"release, UE first":       {[]exchange{askRelease, ueDone, ranDone}, true},
		"release, no user plane":  {[]exchange{deactivate, {"", releaseRequest, "", "200 2e0102d324"}, ueDone}, true},
		"release, no command":     {[]exchange{ueDone}, false},
		"duplicate":               {[]exchange{{duplicate, "", "", "200 PDU_RES_REL_CMD"}, ranDone}, true},
		"duplicate, inactive":     {[]exchange{deactivate, {duplicate, "", "", "204"}}, true},
		"modification":            {[]exchange{{"", modificationRequest, "", "200 2e0102cb7a PDU_RES_MOD_REQ"}, {"", "2e0102cc", "", "204"}}, false},
		"may move to 3GPP access": {[]exchange{deactivate, {`"anTypeCanBeChanged":true`, "", "", "200 ACTIVATING PDU_RES_SETUP_REQ"}}, false},
		"moves to non-3GPP":       {[]exchange{{`"anType":"NON_3GPP_ACCESS"`, establishmentRequest, "", "200 2e0101c211 PDU_RES_SETUP_REQ"}}, false},
		"activation": {[]exchange{
			deactivate,
			{`"upCnxState":"ACTIVATING","presenceInLadn":"OUT_OF_AREA"`, "", "", "403 OUT_OF_LADN_SERVICE_AREA"},
			{`"upCnxState":"ACTIVATING"`, "", "", "200 ACTIVATING PDU_RES_SETUP_REQ"},
			{`"n2SmInfoType":"PDU_RES_SETUP_FAIL"`, "", setupFailure, "200 INSUFFICIENT_UP_RESOURCES DEACTIVATED"},
		}, false},
		"exemptions": {[]exchange{
			{`"exemptionInd":{"dnnCongestion":true}`, modificationRequest, "", "503 DNN_CONGESTION 2e0102ca1a"},
			{`"exemptionInd":{"snssaiDnnCongestion":true}`, modificationRequest, "", "503 S_NSSAI_CONGESTION 2e0102ca43"},
			{`"exemptionInd":{"snssaiOnlyCongestion":true}`, modificationRequest, "", "503 S_NSSAI_CONGESTION 2e0102ca45"},
			{`"exemptionInd":{"dnnCongestion":true}`, releaseRequest, "", askRelease.want},
		}, false},
		"bytes that do not decode": {[]exchange{
			{"", "2e01", "", "403 N1_SM_ERROR"}, {`"n2SmInfoType":"PDU_RES_SETUP_RSP"`, "", "ff", "403 N2_SM_ERROR"},
		}, false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := startForeign(t, "")
			modify := f.established()
			for _, e := range c.exchanges {
				f.want(f.post(modify, e.attributes, e.n1, e.n2), e.want)
			}
			if !c.released {
				f.want(f.post(modify, "", "", ""), "204")
				return
			}
			if got := rig.At(f.Await(status, 1).Request.JSON, "/statusInfo/resourceStatus"); got != "RELEASED" {
				t.Error(got)
			}
			f.want(f.post(modify, "", "", ""), "404 CONTEXT_NOT_FOUND")
		})
	}
}

func TestAFailedFirstSetupIsRejectedAndReleased(t *testing.T) {
	t.Parallel()
	f := startForeign(t, "")
	modify := f.create("", establishmentRequest, "").Header.Get("Location") + "/modify"
	f.Await(transfer, 1)
	f.post(modify, `"n2SmInfoType":"PDU_RES_SETUP_FAIL"`, "", setupFailure)
	f.Await(status, 1)
	if second := f.amf.Received()[1]; summary(0, second.Header, second.Body) != "0 2e0101c31a" {
		t.Errorf("%q", second.Body)
	}
}

func TestAnUnansweredReleaseEndsLocally(t *testing.T) {
	t.Parallel()
	f := startForeign(t, "")
	f.post(f.established(), "", releaseRequest, "")
	if f.Advance(15 * time.Second); len(f.Entries(status)) != 0 {
		t.Error("released before T3592 ran out")
	}
	f.Advance(time.Second)
	f.Await(status, 1)
}

func TestASecondCreateReplacesTheFirst(t *testing.T) {
	t.Parallel()
	f := startForeign(t, "")
	first := f.create("", establishmentRequest, "/a").Header.Get("Location")
	second := f.create("", establishmentRequest, "/a").Header.Get("Location")
	third := f.create("", establishmentRequest, "/b").Header.Get("Location")
	if moved := f.create(`,"requestType":"EXISTING_PDU_SESSION"`, establishmentRequest, "/b"); moved.Header.Get("Location") != third {
		t.Errorf("an existing session got the new context %q", moved.Header.Get("Location"))
	}
	f.want(f.post(first+"/modify", "", "", ""), "404 CONTEXT_NOT_FOUND")
	f.want(f.post(second+"/release", "", "", ""), "404 CONTEXT_NOT_FOUND")
	f.want(f.Send("POST", third+"/release", "", nil), "204")
	f.Await(status, 1)
	if f.Advance(0); len(f.Entries(status)) != 1 || !strings.HasSuffix(f.Entries(status)[0].Request.URL, "/a") {
		t.Errorf("notified %v", f.Entries(status))
	}
}

// Each captured request is sent to a session in the state that it was captured in.
func TestCapturedRequests(t *testing.T) {
	t.Parallel()
	wants := map[string]string{
		"create": "201", "create-reject-unknown-dnn": "403 DNN_NOT_SUPPORTED 2e0101c31b", "create-rejected": "403 DNN_NOT_SUPPORTED 2e0101c31b",
		"failure-notification": "204", "failure-notify": "204", "failure-notify-dummy-uri": "204", "release": "204",
		"update-activating": "200 ACTIVATING PDU_RES_SETUP_REQ", "update-deactivate": "200 DEACTIVATED",
		"update-duplicate-session": "200 PDU_RES_REL_CMD", "update-modify-response": "204",
		"update-n2-release-response": "204", "update-release-response": "204", "update-release-complete": "204",
		"update-setup-response": "200 ACTIVATED", "update-ue-release-request": "200 2e0102d324 PDU_RES_REL_CMD",
	}
	statusURI := regexp.MustCompile(`"smContextStatusUri":"[^"]*"`)
	for _, c := range reference.Captures(t, "*/nsmf-*") {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			_, name, _ := strings.Cut(c.Name, "/nsmf-")
			f := startForeign(t, "amf: {slices: [{snssai: {sst: 1}}, {snssai: {sst: 1, sd: 010203}}]}")
			modify := f.established()
			switch {
			case strings.HasPrefix(name, "failure"):
				c.Request.Path = rig.At(f.Await(transfer, 1).Request.JSON, "/n1n2FailureTxfNotifURI")
			case name == "release":
				c.Request.Path = strings.TrimSuffix(modify, "modify") + "release"
			case strings.HasPrefix(name, "update"):
				c.Request.Path = modify
			}
			if strings.HasSuffix(name, "release-response") || strings.HasSuffix(name, "release-complete") {
				f.post(modify, "", releaseRequest, "")
			}
			own := []byte(`"smContextStatusUri":"` + f.amf.URL + `/status"`)
			c.Request.Body = statusURI.ReplaceAllLiteral(c.Request.Body, own)
			if bytes.Contains(c.Request.Body, []byte("smContextStatusUri")) && !bytes.Contains(c.Request.Body, own) {
				t.Fatal("the captured status URI is still there")
			}
			delete(c.Request.Headers, "content-length")
			f.want(f.Replay(c), wants[name])
		})
	}
}

func TestStubsAnswerInTheOperationsOwnShape(t *testing.T) {
	t.Parallel()
	f := startForeign(t, `stubs:
  - {when: {operation: CreateSMContext, ue: `+rig.SUPI+`, session: 1}, times: 1, respond: {status: 504, cause: UPF_NOT_RESPONDING}}
  - {when: {operation: CreateSMContext}, times: 1, respond: {status: 201}}
  - {when: {operation: UpdateSMContext}, respond: {status: 404, cause: CONTEXT_NOT_FOUND}}
  - {when: {operation: ReleaseSMContext}, respond: {status: 404, cause: CONTEXT_NOT_FOUND}}`)
	refused := f.create("", establishmentRequest, "")
	context := f.create("", establishmentRequest, "").Header.Get("Location")
	for i, c := range []struct {
		rig.Answer
		mediaType, pointer, cause string
	}{
		{refused, "application/json", "/error/cause", "UPF_NOT_RESPONDING"},
		{f.post(context+"/modify", "", "", ""), "application/json", "/error/cause", "CONTEXT_NOT_FOUND"},
		{f.post(context+"/release", "", "", ""), "application/problem+json", "/cause", "CONTEXT_NOT_FOUND"},
	} {
		if c.Header.Get("Content-Type") != c.mediaType || c.At(c.pointer) != c.cause {
			t.Errorf("answer %d is %s: %s", i, c.Header.Get("Content-Type"), c.Body)
		}
	}
}
