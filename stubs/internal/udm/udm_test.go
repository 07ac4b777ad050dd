package udm_test

import (
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/reference"
	"github.com/sbimock/sbimock/internal/rig"
)

const (
	smData        = "/nudm-sdm/v2/" + rig.SUPI + "/sm-data"
	subscriptions = "/nudm-sdm/v2/" + rig.SUPI + "/sdm-subscriptions"
	registration  = "/nudm-uecm/v1/" + rig.SUPI + "/registrations/smf-registrations/5"
	smfID         = "5a1e0000-0000-4000-8000-000000000001"
	typeJSON      = "application/json"

	network = `amf:
  slices:
    - {snssai: {sst: 1, sd: "010203"}, dnns: [internet]}
    - {snssai: {sst: 1}, dnns: [internet, ims]}
  emergency: {dnn: sos, snssai: {sst: 2}}
`
)

func want(t *testing.T, a rig.Answer, outcome string, values map[string]string) {
	t.Helper()
	if a.String() != outcome {
		t.Errorf("got %v, want %s: %s", a, outcome, a.Body)
	}
	for pointer, value := range values {
		if got := a.At(pointer); got != value {
			t.Errorf("%s is %q, want %q", pointer, got, value)
		}
	}
}

func TestSMData(t *testing.T) {
	r := rig.Start(t, network+rig.UE("sessions: [{id: 1, dnn: ims, snssai: {sst: 1}, arp: 3}]"))
	slice := func(text string) string { return "single-nssai=" + url.QueryEscape(text) }
	const plain, withSD, level = `{"sst":1}`, `{"sd":"010203","sst":1}`, "/5gQosProfile/arp/priorityLevel"
	for _, c := range []struct {
		name, query, outcome string
		values               map[string]string
		offSchema            bool
	}{
		{"everything", "", "200", map[string]string{"/0/singleNssai": withSD, "/1/singleNssai": plain, "/2/dnnConfigurations/sos" + level: "8", "/3": ""}, false},
		{"the asked slice comes first", slice(plain), "200", map[string]string{"/0/singleNssai": plain, "/1/singleNssai": withSD, "/2": ""}, false},
		{"a slice with its SD", slice(withSD), "200", map[string]string{"/0/singleNssai": withSD, "/1": ""}, false},
		{"a scripted ARP", "dnn=IMS", "200", map[string]string{"/0/dnnConfigurations/IMS" + level: "3", "/0/dnnConfigurations/internet": "", "/1": ""}, false},
		{"brackets", "single-nssai[sst]=1&single-nssai[sd]=010203", "200", map[string]string{"/0/singleNssai": withSD, "/1": ""}, true},
		{"an unreadable slice", "single-nssai=1-2&dnn=sos", "200", map[string]string{"/0/singleNssai/sst": "2"}, true},
		{"a DNN of another slice", slice(withSD) + "&dnn=ims", "404 DATA_NOT_FOUND", nil, false},
		{"an unknown slice", slice(`{"sst":9}`), "404 DATA_NOT_FOUND", nil, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			before := len(r.Entries("GetSmData"))
			want(t, r.Send(http.MethodGet, smData+"?"+c.query, "", nil), c.outcome, c.values)
			e := r.Await("GetSmData", before+1)
			if found := slices.Contains(rig.Findings(e), "schema-violation"); found != c.offSchema || e.UE != rig.SUPI {
				t.Errorf("%v has the findings %v", e, e.Findings)
			}
		})
	}
	want(t, r.Send(http.MethodGet, "/nudm-sdm/v2/imsi-001019999999999/sm-data", "", nil), "404 USER_NOT_FOUND", nil)
}

func TestSubscription(t *testing.T) {
	r := rig.Start(t, rig.UE("cm: connected"))
	good := r.Send(http.MethodPost, subscriptions, typeJSON,
		[]byte(`{"nfInstanceId":"`+smfID+`","callbackReference":"http://smf.invalid/n","monitoredResourceUris":["sm-data"]}`))
	want(t, good, "201", map[string]string{"/nfInstanceId": smfID, "/monitoredResourceUris": `["sm-data"]`})
	location := good.Header.Get("Location")
	if location != r.URL()+subscriptions+"/"+good.At("/subscriptionId") {
		t.Fatalf("the Location is %q", location)
	}
	want(t, r.Send(http.MethodDelete, location, "", nil), "204", nil)

	// The rig holds this answer to the schema that the request breaks.
	faulty := r.Send(http.MethodPost, subscriptions, typeJSON, []byte(`{"nfInstanceId":"smf","monitoredResourceUris":null}`))
	want(t, faulty, "201", map[string]string{"/monitoredResourceUris/0": r.URL() + smData})
	if e := r.Await("SDMSubscribe", 2); faulty.Header.Get("Location") == location || !slices.Contains(rig.Findings(e), "schema-violation") {
		t.Errorf("%v is at %s, with %v", e, faulty.Header.Get("Location"), e.Findings)
	}
}

func TestRegistration(t *testing.T) {
	r := rig.Start(t, rig.UE("cm: connected"))
	body := []byte(`{"smfInstanceId":"` + smfID + `","pduSessionId":5,"singleNssai":{"sst":1},"plmnId":{"mcc":"208","mnc":"93"}}`)
	first := r.Send(http.MethodPut, registration, typeJSON, body)
	want(t, first, "201", map[string]string{"/smfInstanceId": smfID, "/plmnId/mcc": "208"})
	if e := r.Await("SMFRegistration", 1); e.UE != rig.SUPI || e.Session != 5 || first.Header.Get("Location") != r.URL()+registration {
		t.Errorf("%v is at %s", e, first.Header.Get("Location"))
	}
	want(t, r.Send(http.MethodPut, registration, typeJSON, body), "200", nil)
	for range 2 {
		want(t, r.Send(http.MethodDelete, registration, "", nil), "204", nil)
	}
	want(t, r.Send(http.MethodPut, registration, typeJSON, []byte(`{}`)), "201", map[string]string{"/pduSessionId": "5", "/plmnId/mcc": "001"})
	want(t, r.Send(http.MethodPut, registration+"00", typeJSON, body), "400 MANDATORY_IE_INCORRECT", nil)
}

func TestStubAnswers(t *testing.T) {
	r := rig.Start(t, rig.UE("cm: connected")+"stubs: [{when: {operation: GetSmData, ue: "+rig.SUPI+"}, respond: {status: 503, cause: NF_CONGESTION}}]")
	want(t, r.Send(http.MethodGet, smData, "", nil), "503 NF_CONGESTION", nil)
}

func TestCaptures(t *testing.T) {
	for _, c := range reference.Captures(t, "*/udm-*") {
		t.Run(c.Name, func(t *testing.T) {
			r := rig.Start(t, network+rig.UE("cm: connected"))
			a := r.Replay(c)
			if a.Status != c.Response.Status || (a.Header.Get("Location") == "") != (c.Response.Headers["location"] == "") {
				t.Errorf("got %v at %q, want %d", a, a.Header.Get("Location"), c.Response.Status)
			}
			const dnn = "/0/dnnConfigurations/internet"
			for _, pointer := range []string{
				"/0/singleNssai", dnn + "/pduSessionTypes/defaultSessionType", dnn + "/pduSessionTypes/allowedSessionTypes",
				dnn + "/sscModes/defaultSscMode", dnn + "/5gQosProfile/arp/priorityLevel", dnn + "/sessionAmbr", "/nfInstanceId", "/smfInstanceId",
			} {
				if worked := rig.At(c.Response.Body, pointer); worked != "" && a.At(pointer) != worked {
					t.Errorf("%s is %q; the SMF was content with %q", pointer, a.At(pointer), worked)
				}
			}
			faulty := c.Name == "free5gc/udm-sdm-subscribe" || strings.HasPrefix(c.Name, "sdcore/")
			if e := r.Await("", 1); slices.Contains(rig.Findings(e), "schema-violation") != faulty {
				t.Errorf("the findings are %v", e.Findings)
			}
		})
	}
}
