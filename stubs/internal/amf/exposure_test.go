package amf_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/reference"
	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/server"
)

const (
	eventsPath     = "/namf-evts/v1/subscriptions"
	eventsOfUE     = `"supi":"` + rig.SUPI + `"`
	onReach        = `{"type":"REACHABILITY_REPORT"}`
	onReachNow     = `{"type":"REACHABILITY_REPORT","immediateFlag":true}`
	onDownlinkNow  = `{"type":"REACHABILITY_REPORT","immediateFlag":true,"reachabilityFilter":"UE_REACHABLE_DL_TRAFFIC"}`
	onConnectivity = `{"type":"CONNECTIVITY_STATE_REPORT","immediateFlag":true}`
	fallsAsleep    = "- set: {reachability: mico}\n"
	wakesUp        = "- set: {reachability: null}\n"
)

// eventsRig is the AMF and a consumer of its events.
type eventsRig struct {
	*rig.Rig
	t    *testing.T
	peer *rig.Peer
}

func startEvents(t *testing.T, ue string, options ...func(*server.Config)) eventsRig {
	return eventsRig{rig.Start(t, rig.UE(ue), options...), t, rig.NewPeer(t, nil)}
}

func (r eventsRig) body(events, attributes string) string {
	return fmt.Sprintf(`{"subscription":{"eventList":[%s],"eventNotifyUri":%q,"notifyCorrelationId":"c1",`+
		`"nfId":"c0000000-0000-4000-8000-000000000002",%s}}`, events, r.peer.URL+"/events", attributes)
}

func (r eventsRig) subscribe(events, attributes string) rig.Answer {
	return r.Send(http.MethodPost, eventsPath, "application/json", []byte(r.body(events, attributes)))
}

func (r eventsRig) patch(created rig.Answer, items string) rig.Answer {
	return r.Send(http.MethodPatch, created.Header.Get("Location"), "application/json-patch+json", []byte(items))
}

func (r eventsRig) unsubscribe(created rig.Answer) rig.Answer {
	return r.Send(http.MethodDelete, created.Header.Get("Location"), "", nil)
}

func (r eventsRig) want(what string, got fmt.Stringer, want string) {
	r.t.Helper()
	if got.String() != want {
		r.t.Errorf("%s: got %q, want %q", what, got, want)
	}
}

// eventWords are reports in short. A full stop marks an event's last.
type eventWords []string

func (w eventWords) String() string { return strings.Join(w, " ") }

func eventsIn(body []byte) (words eventWords) {
	for i := 0; ; i++ {
		at := func(pointer string) string { return rig.At(body, fmt.Sprint("/reportList/", i, pointer)) }
		if at("") == "" {
			return words
		}
		word := at("/reachability") + strings.Trim(at("/cmInfoList/0/cmState")+"/"+at("/cmInfoList/1/cmState"), "/")
		if at("/state/active") == "false" {
			word += "."
		}
		words = append(words, word)
	}
}

func (r eventsRig) notified() (words eventWords) {
	r.Advance(0)
	for _, n := range r.peer.Received() {
		if n.Header.Get("3gpp-Sbi-Callback") != "Namf_EventExposure_Notify" || rig.At(n.Body, "/notifyCorrelationId") != "c1" || rig.At(n.Body, "/reportList/0/supi") != rig.SUPI {
			r.t.Errorf("the notification is %v %s", n.Header, n.Body)
		}
		words = append(words, eventsIn(n.Body)...)
	}
	return words
}

func TestEventReports(t *testing.T) {
	t.Parallel()
	const once, twice = `,"options":{"trigger":"ONE_TIME"}`, `,"options":{"trigger":"CONTINUOUS","maxReports":2}`
	const nap, gone = fallsAsleep + wakesUp, "404 SUBSCRIPTION_NOT_FOUND"
	for _, c := range []struct{ name, ue, events, options, steps, now, later, deletion string }{
		{"MICO", "cm: idle", onReach, "", nap + nap, "", "UNREACHABLE REACHABLE UNREACHABLE REACHABLE", "204"},
		{"eDRX counts while idle", "reachability: edrx", onReachNow, "", "- idle: {}\n- serviceRequest: {for: signalling}", "REACHABLE", "UNREACHABLE REACHABLE", "204"},
		{"area", "cm: idle, nonAllowedArea: true", onReachNow, "", "- set: {notResponding: true}\n- set: {notResponding: false, nonAllowedArea: false}", "REGULATORY_ONLY", "UNREACHABLE REACHABLE", "204"},
		{"deregistration", "cm: connected", onReach, "", "- idle: {}\n- deregister: {by: network}\n- register: {}", "", "UNREACHABLE REACHABLE", "204"},
		{"downlink filter", "cm: idle, reachability: mico", onDownlinkNow, "", wakesUp + "- serviceRequest: {for: signalling}\n- idle: {}\n" + fallsAsleep, "", "REACHABLE REACHABLE", "204"},
		{"connectivity", "cm: idle", onConnectivity, "", "- transfer: {}\n- wait: 2s\n- register: {access: non3gpp}\n- idle: {}", "IDLE/IDLE", "CONNECTED/IDLE CONNECTED/CONNECTED IDLE/CONNECTED", "204"},
		{"one time", "cm: idle", onReach, once, nap, "", "UNREACHABLE.", gone},
		{"one time at once", "cm: idle", onReachNow, once, nap, "REACHABLE.", "", gone},
		{"maxReports", "cm: idle", onReachNow, twice, nap, "REACHABLE", "UNREACHABLE.", gone},
		{"the event's maxReports", "cm: idle", `{"type":"REACHABILITY_REPORT","maxReports":3},` + onConnectivity, twice, nap + nap, "IDLE/IDLE", "UNREACHABLE REACHABLE UNREACHABLE.", "204"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			r := startEvents(t, c.ue)
			created := r.subscribe(c.events, eventsOfUE+c.options)
			r.want("creation", created, "201")
			r.want("immediate reports", eventsIn(created.Body), c.now)
			r.Steps(c.steps)
			r.want("notifications", r.notified(), c.later)
			r.want("deletion", r.unsubscribe(created), c.deletion)
		})
	}
}

func TestAUEThatMovesOnIsNotReportedUnreachable(t *testing.T) {
	t.Parallel()
	r := startEvents(t, "cm: connected")
	created := r.subscribe(onReach, eventsOfUE)
	r.want("transfer", postContext(r.Rig, rig.SUPI, "/transfer-update", `{"transferStatus":"TRANSFERRED"}`), "200")
	r.want("notifications", r.notified(), "")
	r.want("deletion", r.unsubscribe(created), "404 SUBSCRIPTION_NOT_FOUND")
}

func TestEventRefusalsNameThePlace(t *testing.T) {
	t.Parallel()
	r, long := startEvents(t, "cm: idle"), strings.Repeat("x", 2049)
	changed := func(old, with string) rig.Answer {
		return r.Send(http.MethodPost, eventsPath, "application/json", []byte(strings.Replace(r.body(onReach, eventsOfUE), old, with, 1)))
	}
	created := r.subscribe(onReach, eventsOfUE)
	for want, a := range map[string]rig.Answer{
		"413 /subscription/notifyCorrelationId": changed("c1", long),
		"413 /subscription/eventNotifyUri":      changed("/events", "/"+long),
		"400 /subscription/options/expiry":      r.subscribe(onReach, eventsOfUE+`,"options":{"trigger":"ONE_TIME","expiry":"0001-01-01T00:00:00Z"}`),
		"400 /0/value/maxReports":               r.patch(created, `[{"op":"add","path":"/eventList/-","value":{"type":"REACHABILITY_REPORT","maxReports":"2"}}]`),
		"400 /0/op":                             r.patch(created, `[{"path":"/options/expiry","value":"2099-01-01T00:00:00Z"}]`),
	} {
		if got := fmt.Sprint(a.Status, " ", a.At("/invalidParams/0/param")); got != want {
			t.Errorf("got %s, want %s", a.Body, want)
		}
	}
}

func TestEventPatchAndExpiry(t *testing.T) {
	t.Parallel()
	const pei = "imeisv-1234567890123456"
	r := startEvents(t, "cm: idle, pei: "+pei)
	created := r.subscribe(onReachNow, `"pei":"`+pei+`"`)
	now, err := time.Parse(time.RFC3339, created.At("/reportList/0/timeStamp"))
	if err != nil {
		t.Fatal(err, created)
	}
	expireIn := func(d time.Duration) string {
		return `[{"op":"replace","path":"/options/expiry","value":"` + now.Add(d).Format(time.RFC3339Nano) + `"}]`
	}
	const add, remove = `{"op":"add","path":"/eventList/-","value":` + onConnectivity + `}`, `{"op":"remove","path":"/eventList/0"}`
	r.want("a place past the end", r.patch(created, `[`+add+`,{"op":"remove","path":"/eventList/2"}]`), "400 MANDATORY_IE_INCORRECT")
	r.want("the only event", r.patch(created, `[`+remove+`]`), "400 MANDATORY_IE_INCORRECT")
	r.want("another type", r.patch(created, `[{"op":"replace","path":"/eventList/0","value":{"type":"LOCATION_REPORT"}}]`), "403 UNSPECIFIED")
	r.want("a past expiry", r.patch(created, expireIn(-time.Second)), "400 MANDATORY_IE_INCORRECT")
	r.want("add and remove", eventsIn(r.patch(created, `[`+add+`,`+remove+`]`).Body), "IDLE/IDLE")
	r.Steps(fallsAsleep)
	r.want("replace", eventsIn(r.patch(created, `[{"op":"replace","path":"/eventList/0","value":`+onReachNow+`}]`).Body), "UNREACHABLE")
	r.want("expiry", r.patch(created, expireIn(10*time.Second)), "200")
	r.want("a later expiry", r.patch(created, expireIn(time.Minute)), "200")
	r.Steps("- wait: 59s\n" + wakesUp + "- wait: 1s\n" + fallsAsleep)
	r.want("notifications", r.notified(), "REACHABLE")
	r.want("after the expiry", r.patch(created, expireIn(time.Hour)), "404 SUBSCRIPTION_NOT_FOUND")
}

func TestEventRefusals(t *testing.T) {
	t.Parallel()
	r := startEvents(t, "cm: idle")
	for _, c := range [][4]string{
		{onReach, `"supi":"imsi-001019999999999"`, "403 UE_NOT_SERVED_BY_AMF", "knows no UE"},
		{`{"type":"LOCATION_REPORT"}`, eventsOfUE, "403 UNSPECIFIED", "REACHABILITY_REPORT and CONNECTIVITY_STATE_REPORT"},
		{onReach, eventsOfUE + `,"options":{"trigger":"PERIODIC","repPeriod":5}`, "403 UNSPECIFIED", "ONE_TIME and CONTINUOUS"},
		{onReach, `"anyUE":true`, "403 UNSPECIFIED", "supi or pei"},
		{onReach, `"groupId":"0123abcd-001-01-ab"`, "403 UNSPECIFIED", "supi or pei"},
		{strings.Repeat(onReach+",", 16) + onReach, eventsOfUE, "403 UNSPECIFIED", "16 events"},
		{onReach, `"anyUE":false`, "400 MANDATORY_IE_MISSING", "names no UE"},
	} {
		if a := r.subscribe(c[0], c[1]); a.String() != c[2] || !strings.Contains(a.At("/detail"), c[3]) {
			t.Errorf("%s: %s", c[1], a.Body)
		}
	}
	var last rig.Answer
	for range 32 {
		last = r.subscribe(onReach, eventsOfUE)
	}
	r.want("the 33rd", r.subscribe(onReach, eventsOfUE), "503 NF_CONGESTION")
	r.want("deletion", r.unsubscribe(last), "204")
	r.Advance(0)
	r.want("in its place", r.subscribe(onReach, eventsOfUE), "201")
}

func TestEventsForASlowConsumerKeepTheirOrder(t *testing.T) {
	t.Parallel()
	release := make(chan struct{})
	r := startEvents(t, "cm: idle")
	r.peer = rig.NewPeer(t, func(w http.ResponseWriter, req *http.Request) {
		select {
		case <-release:
		case <-req.Context().Done():
		}
		w.WriteHeader(http.StatusNoContent)
	})
	r.subscribe(onReach, eventsOfUE)
	r.Advance(0)
	for i := range 70 {
		state := []string{`{"cm":"idle","reachability":"mico"}`, `{"cm":"idle"}`}[i%2]
		put := reference.Message{Method: http.MethodPut, Path: r.AdminURL() + "/api/v1/ues/" + rig.SUPI, Body: []byte(state)}
		r.want("the admin API", r.Replay(reference.Capture{Proto: "HTTP/1.1", Request: put}), "200")
	}
	if n := len(r.peer.Received()); n > 1 {
		t.Errorf("%d notifications are on the wire", n)
	}
	close(release)
	// The first was sent, and the last 64 have waited.
	r.want("notifications", r.notified(), "UNREACHABLE"+strings.Repeat(" UNREACHABLE REACHABLE", 32))
}

func TestBadEventRequestsUnderWarn(t *testing.T) {
	t.Parallel()
	r := startEvents(t, "cm: idle", func(cfg *server.Config) { cfg.Warn = true })
	created, good := r.subscribe(onReach, eventsOfUE), r.body(onReach, eventsOfUE)
	bad := []string{`{}`, `[]`, `null`, `7`, `[null]`, `[7]`, `{"subscription":null}`, `{"subscription":{"eventList":[null]}}`, `{"reachability":7}`,
		`[{"op":"add","path":"/eventList/-"}]`, `[{"op":"add","path":"/eventList/-","value":null}]`, `[{"op":"remove","path":"/eventList/-1"}]`,
		`[{"op":"move","path":"/eventList/0"}]`, `[{"op":"replace","path":"/options/expiry","value":"soon"}]`,
		r.body(onReach, eventsOfUE+`,"options":{}`), r.body(`{"type":"REACHABILITY_REPORT","maxReports":0}`, eventsOfUE),
	}
	for _, change := range [][2]string{{`"c1"`, "1"}, {"c0000000-", ""}, {"http://", ""}, {`"REACHABILITY_REPORT"`, "[]"}} {
		bad = append(bad, strings.Replace(good, change[0], change[1], 1))
	}
	for _, body := range bad {
		for _, a := range []rig.Answer{r.Send(http.MethodPost, eventsPath, "application/json", []byte(body)), r.patch(created, body), enableReach(r.Rig, body)} {
			if a.Status != http.StatusBadRequest {
				t.Errorf("%s: %d %s", body, a.Status, a.Body)
			}
		}
	}
	r.want("what can be served", r.subscribe(`{"type":"REACHABILITY_REPORT","refId":-1,"immediateFlag":"yes"}`, eventsOfUE+`,"options":{"trigger":"ONE_TIME","expiry":"soon"}`), "201")
}
