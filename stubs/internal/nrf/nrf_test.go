package nrf_test

import (
	"fmt"
	"net/http"
	"path"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/reference"
	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/server"
)

const (
	instances     = "/nnrf-nfm/v1/nf-instances"
	subscriptions = "/nnrf-nfm/v1/subscriptions"
	smfID         = "12345678-0000-4000-8000-00000000000a"
	builtInSMF    = "b0000000-0000-4000-8000-000000000001"
	instance      = instances + "/" + smfID
	smfProfile    = `{"nfInstanceId":"` + smfID + `","nfType":"SMF","nfStatus":"REGISTERED","ipv4Addresses":["127.0.0.2"]}`
	typeJSON      = "application/json"
	typePatch     = "application/json-patch+json"
)

func withUPF(cfg *server.Config) { cfg.PFCP = "127.0.0.1:0" }

func get(r *rig.Rig, path string) rig.Answer { return r.Send(http.MethodGet, path, "", nil) }

func discover(r *rig.Rig, criteria string) rig.Answer {
	return get(r, "/nnrf-disc/v1/nf-instances?requester-nf-type=SMF&target-nf-type="+criteria)
}

// want checks the status, and pairs of a JSON pointer and its value.
func want(t *testing.T, a rig.Answer, status int, pairs ...string) {
	t.Helper()
	if a.Status != status {
		t.Fatalf("status %d, want %d: %s", a.Status, status, a.Body)
	}
	for pair := range slices.Chunk(pairs, 2) {
		if got := a.At(pair[0]); got != pair[1] {
			t.Errorf("%s is %q, want %q: %s", pair[0], got, pair[1], a.Body)
		}
	}
}

func TestCapturedRequests(t *testing.T) {
	for _, c := range reference.Captures(t, "*/nrf-*") {
		t.Run(c.Name, func(t *testing.T) {
			amfID := "5b1d0c0e-0000-4000-8000-00000000000a"
			if path.Dir(c.Name) == "open5gs" {
				amfID = "a0000000-0000-4000-8000-000000000001"
			}
			r := rig.Start(t, "amf: {nfId: "+amfID+"}")
			if c.Request.Method == http.MethodPatch {
				want(t, r.Replay(reference.Captures(t, path.Dir(c.Name)+"/nrf-register*")[0]), http.StatusCreated)
			}
			a := r.Replay(c)
			var same []string // as in the answer that the SMF was seen to accept
			for _, pointer := range []string{
				"/nfInstanceId", "/nfType", "/heartBeatTimer", "/ipv4Addresses", "/subscrCond", "/0/plmnId", "/0/ipDomain/0/dnnName",
				"/nfInstances/0/nfType", "/nfInstances/0/nfServices/0/serviceName", "/nfInstances/0/nfServices/0/versions",
			} {
				same = append(same, pointer, rig.At(c.Response.Body, pointer))
			}
			want(t, a, c.Response.Status, same...)
			if got := a.Header.Get("Content-Type"); got != c.Response.Headers["content-type"] {
				t.Errorf("Content-Type %q", got)
			}
			if strings.Contains(string(a.Body), "nsmf-oam") {
				t.Error("the answer has nsmf-oam, which SD-Core cannot read")
			}
			r.Advance(0)
			entries := r.Entries("")
			findings := rig.Findings(entries[len(entries)-1])
			if slices.Contains(findings, "schema-violation") != (c.Name == "sdcore/nrf-register") {
				t.Errorf("findings %v", findings)
			}
		})
	}
}

func TestDiscovery(t *testing.T) {
	r := rig.Start(t, "amf: {nfId: "+smfID+", plmn: {mcc: '999', mnc: '70'}}", withUPF)
	_, port, _ := strings.Cut(strings.TrimPrefix(r.URL(), "http://"), ":")
	for nfType, services := range map[string][]string{
		"AMF": {"namf-comm", "namf-evts", "namf-mt"}, "UDM": {"nudm-sdm", "nudm-uecm"}, "PCF": {"npcf-smpolicycontrol"},
		"NRF": {"nnrf-nfm", "nnrf-disc"}, "SMF": {"nsmf-pdusession"}, "UPF": nil,
	} {
		a := discover(r, nfType)
		want(t, a, 200, "/nfInstances/0/nfType", nfType, "/nfInstances/0/plmnList/0/mcc", "999", "/nfInstances/1", "")
		for i, name := range services {
			s := fmt.Sprint("/nfInstances/0/nfServices/", i)
			want(t, a, 200, s+"/serviceName", name, s+"/apiPrefix", r.URL(), s+"/scheme", "http",
				s+"/ipEndPoints/0/ipv4Address", "127.0.0.1", s+"/ipEndPoints/0/port", port, "/nfInstances/0/nfServiceList/"+name, a.At(s))
		}
		want(t, get(r, instances+"/"+a.At("/nfInstances/0/nfInstanceId")), 200, "/nfType", nfType)
	}
	want(t, discover(r, "AMF&target-nf-instance-id="+strings.ToUpper(smfID)), 200, "/nfInstances/0/nfInstanceId", smfID)
	want(t, discover(r, "AMF&service-names=namf-mt,namf-loc"), 200,
		"/nfInstances/0/nfServices/0/serviceName", "namf-mt", "/nfInstances/0/nfServices/1", "", "/nfInstances/0/nfServiceList/namf-comm", "")
	for _, none := range []string{"BSF", "CHF", "AMF&service-names=namf-loc", "AMF&target-nf-instance-id=" + builtInSMF} {
		want(t, discover(r, none), 200, "/nfInstances", "[]")
	}
	want(t, get(r, "/nnrf-disc/v1/nf-instances"), 400, "/cause", "MANDATORY_QUERY_PARAM_MISSING")
	want(t, discover(rig.Start(t, "amf: {}"), "UPF"), 200, "/nfInstances", "[]")
}

func TestRegistration(t *testing.T) {
	r := rig.Start(t, "amf: {}")
	patch := func(items string) rig.Answer { return r.Send(http.MethodPatch, instance, typePatch, []byte(items)) }
	const heartbeat = `[{"op":"replace","path":"/nfStatus","value":"REGISTERED"},{"op":"replace","path":"/load","value":7}]`
	want(t, patch(heartbeat), 404)

	created := r.Send(http.MethodPut, instance, typeJSON, []byte(smfProfile))
	if want(t, created, 201); created.Header.Get("Location") != r.URL()+instance {
		t.Errorf("Location %q", created.Header.Get("Location"))
	}
	want(t, r.Send(http.MethodPut, instance, typeJSON, []byte(smfProfile)), 200)
	if err := r.Load(&scenarios.Scenario{}); err != nil {
		t.Fatal(err)
	}
	want(t, patch(heartbeat), 204)
	want(t, patch(`[{"op":"remove","path":"/smfInfo/taiList/0"}]`), 204)
	want(t, patch(`[{"op":"add","path":"/load","value":9},{"op":"test","path":"/nfStatus","value":"SUSPENDED"}]`), 400)
	want(t, patch(`{}`), 400)
	want(t, get(r, instance), 200, "/load", "7")
	want(t, discover(r, "SMF"), 200, "/nfInstances/0/nfInstanceId", smfID, "/nfInstances/1", "")
	want(t, get(r, instances+"?nf-type=SMF"), 200, "/_links/item/0/href", r.URL()+instance, "/totalItemCount", "1")
	want(t, get(r, instances+"?page-size=2&page-number=3"), 200, "/_links/item/0/href", r.URL()+instance, "/totalItemCount", "5")
	want(t, get(r, instances+"?page-size=2&page-number=9223372036854775807"), 200, "/_links/item", "")
	want(t, get(r, instances+"?limit=1"), 200, "/_links/item/1", "", "/totalItemCount", "5")

	want(t, patch(`[{"op":"replace","path":"/nfStatus","value":"UNDISCOVERABLE"}]`), 204)
	want(t, discover(r, "SMF"), 200, "/nfInstances", "[]")
	want(t, r.Send(http.MethodDelete, instance, "", nil), 204)
	want(t, r.Send(http.MethodDelete, instance, "", nil), 404)
	want(t, get(r, instance), 404)
	want(t, discover(r, "SMF"), 200, "/nfInstances/0/nfInstanceId", builtInSMF)
}

func TestFaultyProfiles(t *testing.T) {
	r := rig.Start(t, "amf: {}")
	want(t, r.Send(http.MethodPut, instance, "text/plain", []byte(`{"NfType":"SMF","nfInstanceId":"x","heartBeatTimer":"5","load":101,
		"fqdn":"smf","ipv4Addresses":["::1"],"plmnList":[{"mcc":"1"}],"sNssais":[{"sst":256}],"amfInfo":{},"nfServiceList":{"a":null},
		"nfServices":[{"serviceName":"nsmf-pdusession","ipEndPoints":[{"ipv4Address":"127.0.0.2","ipv6Address":"::1","port":70000}]}]}`)),
		201, "/nfInstanceId", smfID, "/nfStatus", "REGISTERED", "/nfServices/0/ipEndPoints", `[{"ipv4Address":"127.0.0.2"}]`)
	if got := rig.Findings(r.Await("NFRegister", 1)); !slices.Contains(got, "schema-violation") || !slices.Contains(got, "nf-instance-id-mismatch") {
		t.Errorf("findings %v", got)
	}
	want(t, discover(r, "SMF"), 200, "/nfInstances/0/nfInstanceId", smfID)
	for _, body := range []string{"", "[]", "{", "{}"} {
		want(t, r.Send(http.MethodPut, instance, "text/plain", []byte(body)), 400)
	}
	want(t, r.Send(http.MethodPut, instances+"/smf1", typeJSON, []byte(smfProfile)), 400, "/invalidParams/0/param", "{nfInstanceID}")
	want(t, r.Send(http.MethodPut, instance, typeJSON, []byte(`{"nfType":"`+strings.Repeat("x", 64<<10)+`"}`)), 413)
}

func TestSubscriptions(t *testing.T) {
	r := rig.Start(t, "amf: {}")
	get(r, instances)
	start := r.Await("NFListRetrieval", 1).Time
	after := func(d time.Duration) string { return start.Add(d).UTC().Format(time.RFC3339) }
	subscribe := func() string {
		a := r.Send(http.MethodPost, subscriptions, typeJSON,
			[]byte(`{"nfStatusNotificationUri":"http://127.0.0.2/n","subscrCond":{"nfType":"AMF"},"validityTime":"`+after(time.Hour)+`"}`))
		want(t, a, 201, "/validityTime", after(time.Hour), "/subscrCond/nfType", "AMF", "/subscriptionId", path.Base(a.Header.Get("Location")))
		return a.Header.Get("Location")
	}
	renewed, lapsed := subscribe(), subscribe()
	renewal := []byte(`[{"op":"replace","path":"/validityTime","value":"` + after(3*time.Hour) + `"}]`)
	want(t, r.Send(http.MethodPatch, renewed, typePatch, renewal), 204)
	r.Advance(2 * time.Hour)
	want(t, r.Send(http.MethodPatch, lapsed, typePatch, renewal), 404)
	want(t, r.Send(http.MethodDelete, renewed, "", nil), 204)
	want(t, r.Send(http.MethodDelete, renewed, "", nil), 404)
}

func TestTokenRequests(t *testing.T) {
	r := rig.Start(t, "amf: {}")
	const good = "grant_type=client_credentials&nfInstanceId=" + smfID + "&nfType=SMF&targetNfType=AMF&scope=namf-comm+namf-evts"
	ask := func(form string) rig.Answer {
		return r.Send(http.MethodPost, "/oauth2/token", "application/x-www-form-urlencoded", []byte(form))
	}
	granted := ask(good)
	want(t, granted, 200, "/token_type", "Bearer", "/scope", "namf-comm namf-evts", "/expires_in", "3600")
	if h := granted.Header; h.Get("Cache-Control") != "no-store" || h.Get("Pragma") != "no-cache" {
		t.Errorf("the token may be cached: %v", h)
	}
	if got := rig.Findings(r.Await("AccessTokenRequest", 1)); len(got) > 0 {
		t.Errorf("findings %v", got)
	}
	for i, c := range [][3]string{
		{"client_credentials", "password", "unsupported_grant_type"},
		{"grant_type", "grant", "invalid_request"},
		{smfID, "smf1", "invalid_request"},
		{"targetNfType", "target", "invalid_request"},
		{"targetNfType", "targetNfInstanceId", "invalid_request"},
		{"+", ",", "invalid_scope"},
	} {
		want(t, ask(strings.Replace(good, c[0], c[1], 1)), 400, "/error", c[2])
		if got := rig.Findings(r.Await("AccessTokenRequest", i+2)); len(got) != 1 {
			t.Errorf("%s: findings %v", c[1], got)
		}
	}
}

func TestSessionManagementConfig(t *testing.T) {
	const path = "/nfconfig/session-management"
	r := rig.Start(t, "amf: {slices: [{dnns: [internet, ims]}, {snssai: {sst: 2, sd: '010203'}}]}", withUPF)
	want(t, get(r, path), 200, "/0/plmnId", `{"mcc":"001","mnc":"01"}`, "/0/snssai", `{"sst":1}`, "/0/ipDomain/1/dnnName", "ims",
		"/1/snssai/sd", "010203", "/1/ipDomain/0/ueSubnet", "10.62.0.0/16", "/1/upf/hostname", "localhost", "/1/gnbNames/0", "127.0.0.9")
	want(t, get(rig.Start(t, "amf: {}"), path), 200, "/0/sliceName", "slice1", "/0/upf", "")
}
