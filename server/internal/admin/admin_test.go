package admin_test

import (
	"bytes"
	"net/http"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-chi/chi/v5"
	"github.com/google/go-cmp/cmp"

	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/server"
	"github.com/sbimock/sbimock/server/internal/admin"
)

func realClock(c *server.Config) { c.ManualClock = false }

func TestTheDocumentHasEveryRouteAndNoOther(t *testing.T) {
	t.Parallel()
	doc, err := document()
	if err != nil {
		t.Fatal(err)
	}
	var described, served []string
	for path, item := range doc.Paths.Map() {
		for method := range item.Operations() {
			described = append(described, method+" "+strings.Replace(path, "{file}", "*", 1))
		}
	}
	_ = chi.Walk(admin.New(admin.Config{Metrics: http.NotFoundHandler()}), func(method, path string, _ http.Handler, _ ...func(http.Handler) http.Handler) error {
		served = append(served, method+" "+path)
		return nil
	})
	slices.Sort(described)
	slices.Sort(served)
	if diff := cmp.Diff(described, served); diff != "" {
		t.Error(diff)
	}
	file, _ := os.ReadFile("openapi.yaml")
	if got := start(t, "{}").want(200, "GET /api/v1/openapi.yaml", ""); !bytes.Equal(got.Body, file) {
		t.Error("another document is served")
	}
}

func TestARefusalNamesTheFieldAndChangesNothing(t *testing.T) {
	t.Parallel()
	m := start(t, rig.UE("cm: idle"))
	state := func() (text string) {
		for _, path := range []string{"scenario", "ues", "stubs", "journal"} {
			text += string(m.want(200, "GET /api/v1/"+path, "").Body)
		}
		return text
	}
	before := state()
	for _, c := range []struct {
		status            int
		line, body, param string
	}{
		{400, "PUT /api/v1/scenario", rig.UE("cm: idel"), "ues[0].cm"},
		{400, "PUT /api/v1/scenario", "", "body"},
		{400, "PUT " + ue, "cm: idel", "cm"},
		{400, "PUT " + ue, "supi: imsi-001010000000002", "supi"},
		{400, "PUT " + ue, "{supi: " + rig.SUPI + ", count: 2}", "count"},
		{400, "PUT /api/v1/ues/bob", "cm: idle", "supi"},
		{400, "PATCH " + ue, "{cm: connected, rat: 6g}", "rat"},
		{400, "PATCH " + ue, "{cm: connected, amf: {maxPduSessions: 2}}", "amf"},
		{400, "PATCH " + ue, "{cm: connected, ue: " + rig.SUPI + "}", "ue"},
		{404, "PATCH " + ue + "9", "cm: idle", "supi"},
		{404, "GET " + ue + "9", "", "supi"},
		{404, "DELETE " + ue + "9", "", "supi"},
		{400, "GET /api/v1/ues?limit=1001", "", "query limit"},
		{400, "GET /api/v1/ues?offset=-1", "", "query offset"},
		{400, "POST /api/v1/steps", "[{set: {cm: connected}}, {wait: soon}]", "[1].wait"},
		{400, "POST /api/v1/stubs", "[{fault: hang}, {fault: melt}]", "[1].fault"},
		{400, "POST /api/v1/stubs", `{"fault": "melt"}`, "fault"},
		{400, "POST /api/v1/clock", "advance: -1s", "advance"},
		{400, "POST /api/v1/clock", "{}", "advance"},
		{400, "POST /api/v1/clock", "{advance: 1s, by: 2}", "body"},
		{400, "GET " + journal + "?format=svg", "", "query format"},
		{400, "GET " + journal + "?ue=a&ue=b", "", "query ue"},
		{400, "GET " + journal + "/stream?wait=1s", "", "query wait"},
		{404, "POST /api/v1/library/paging-timout/play", "", "name"},
		{404, "GET /api/v2", "", "path"},
		{405, "GET /api/v1/reset", "", "method"},
	} {
		got := m.want(c.status, c.line, c.body)
		m.has(got, "/invalidParams/0/param", c.param)
		if got.Header.Get("Content-Type") != "application/problem+json" || got.At("/invalidParams/0/reason") == "" {
			t.Errorf("%s: %v %s", c.line, got.Header, got.Body)
		}
	}
	if allow := m.want(405, "PUT /api/v1/stubs", "").Header.Get("Allow"); allow != "GET, POST, DELETE" {
		t.Errorf("Allow: %s", allow)
	}
	if after := state(); after != before {
		t.Errorf("before:\n%s\nafter:\n%s", before, after)
	}
}

func TestUEs(t *testing.T) {
	t.Parallel()
	m := start(t, rig.UE("count: 150, sessions: [{id: 1}], "+silent))
	m.has(m.want(200, "GET /api/v1/ues", ""), "/total", "150", "/clock", "manual", "/ues/99/supi", "imsi-001010000000100", "/ues/100", "", "/paging", "{}")
	m.has(m.want(200, "GET /api/v1/ues?offset=150", ""), "/ues", "[]")

	m.Transfer(rig.SUPI, rig.Setup())
	m.want(200, "POST /api/v1/clock", `{"advance": 3}`)
	at := "/paging/" + rig.SUPI
	m.has(m.want(200, "GET /api/v1/ues?limit=1", ""), at+"/attempt", "2", at+"/attempts", "2", at+"/stored", "1", "/ues/1", "")
	m.want(200, "POST /api/v1/clock", "advance: 1h")

	was := string(m.want(200, "GET "+ue, "").Body)
	m.has(m.want(200, "PATCH "+ue, "reachability: mico"), "/reachability", "mico", "/cm", "idle")
	m.has(m.Transfer(rig.SUPI, rig.Setup()), "/error/cause", "UE_NOT_REACHABLE")
	if is := string(m.want(200, "PUT "+ue, was).Body); is != was {
		t.Errorf("put %s, got %s", was, is)
	}
	m.want(204, "DELETE "+ue, "")
	m.has(m.Transfer(rig.SUPI, rig.Setup()), "/cause", "CONTEXT_NOT_FOUND")
	m.has(m.want(201, "PUT "+ue, "ongoing: handover"), "/supi", rig.SUPI)
	m.has(m.Transfer(rig.SUPI, rig.Setup()), "/error/cause", "TEMPORARY_REJECT_HANDOVER_ONGOING")
	m.has(m.Send("PUT", m.AdminURL()+"/api/v1/ues/nai-a%2Fb@example.org", "", []byte("{}")), "/supi", "nai-a/b@example.org")
	m.has(m.want(201, "PUT /api/v1/ues/imei-490154203237518", "{}"), "/pei", "imei-490154203237518")
	m.want(409, "PUT "+ue, "pei: imei-490154203237518")
	m.want(200, "PUT "+ue, "pei: imei-490154203237526")
	m.has(m.want(200, "PUT /api/v1/ues/imei-490154203237526", "cm: idle"), "/supi", rig.SUPI, "/cm", "idle")
	m.has(m.want(400, "PUT "+ue, "count: 3"), "/invalidParams/0/reason", "a PUT is for one UE; count belongs in a scenario")
}

func TestStubs(t *testing.T) {
	t.Parallel()
	m := start(t, rig.UE("cm: connected"))
	m.want(200, "POST /api/v1/stubs", `[{"respond": {"status": 500}, "when": {"operation": "N1N2MessageTransfer"}}]`)
	m.want(200, "POST /api/v1/stubs", "# one\nwhen:\n  operation: N1N2MessageTransfer # alone\ntimes: 2\nrespond: {status: 503}\n")
	m.has(m.Transfer(rig.SUPI, rig.Setup()), "/status", "503")
	m.has(m.want(200, "GET /api/v1/stubs", ""), "/stubs/0/times", "1", "/stubs/1/respond/status", "500")
	m.has(m.want(200, "DELETE /api/v1/stubs", ""), "/stubs", "[]")
	m.has(m.Transfer(rig.SUPI, rig.Setup()), "/cause", "N1_N2_TRANSFER_INITIATED")
}

func TestStepsAndTheLibrary(t *testing.T) {
	t.Parallel()
	m := start(t, rig.UE("cm: connected"))
	m.has(m.want(200, "POST /api/v1/steps", "[{wait: 2s}, {expect: {operation: Paging}}, {idle: {}}]"), "/passed", "false",
		"/results/0/step/wait", "2s", "/results/0/durationMs", "2000", "/results/1/status", "failed", "/results/2/status", "not run")
	m.has(m.want(200, "POST /api/v1/steps", "[]"), "/passed", "true", "/results", "[]")
	if got := m.want(200, "GET /api/v1/library", ""); !bytes.Contains(got.Body, []byte(`"paging-timeout"`)) || got.At("/scenarios/0/description") == "" {
		t.Errorf("the library: %s", got.Body)
	}
	m.has(m.want(200, "POST /api/v1/library/paging-timeout/play", ""), "/passed", "true", "/results/0/status", "passed")
	m.has(m.want(200, "GET "+journal, ""), "/entries/0/reason", `the start of the scenario "paging-timeout"`)
	for format, begins := range map[string]string{"mermaid": "sequenceDiagram", "pcap": "\x0a\x0d\x0d\x0a"} {
		got := m.want(200, "GET "+journal+"?format="+format, "")
		if !bytes.Contains(got.Body, []byte(begins)) || !strings.HasPrefix(got.Header.Get("Content-Disposition"), "attachment") {
			t.Errorf("%s: %v %.40q", format, got.Header, got.Body)
		}
	}
	m.want(200, "PUT /api/v1/scenario", string(m.want(200, "GET /api/v1/scenario", "").Body))
	m.has(m.want(200, "GET "+journal, ""), "/entries/0/operation", "Reset", "/entries/1", "")
}

func TestAFreshStartEndsTimersAndEmptiesOnlyTheJournal(t *testing.T) {
	t.Parallel()
	for line, status := range map[string]int{"POST /api/v1/reset": 204, "PUT /api/v1/scenario": 200} {
		var log bytes.Buffer
		m, smf := start(t, rig.UE(silent), func(c *server.Config) { c.Log = &log }), rig.NewPeer(t, nil)
		m.Transfer(rig.SUPI, rig.Setup(), smf.NotifyURI())
		m.want(200, "PATCH "+ue, "lpp: false")
		m.Advance(0)
		before := m.Journal().Last()
		m.want(status, line, rig.UE(silent))
		m.Advance(time.Hour)
		m.has(m.want(200, "GET "+ue, ""), "/lpp", "true")
		m.has(m.want(200, "GET "+journal, ""), "/entries/0/operation", "Reset", "/entries/0/from", "sbimock", "/entries/1", "", "/dropped", "0")
		if len(smf.Received()) > 0 || m.Journal().Last() != before+1 {
			t.Errorf("%s: %d notifications, and seq went from %d to %d", line, len(smf.Received()), before, m.Journal().Last())
		}
		m.Transfer(rig.SUPI, rig.Setup(), smf.NotifyURI())
		m.Advance(time.Hour)
		if err := m.Close(); err != nil || len(smf.Received()) != 1 || strings.Count(log.String(), "\n") != int(m.Journal().Last()) {
			t.Errorf("%s: %v, %d notifications, and this log of %d entries:\n%s", line, err, len(smf.Received()), m.Journal().Last(), &log)
		}
	}
}

func TestAResetEndsANotificationInFlight(t *testing.T) {
	t.Parallel()
	arrived, ended := make(chan struct{}), make(chan struct{})
	smf := rig.NewPeer(t, func(_ http.ResponseWriter, r *http.Request) {
		close(arrived)
		<-r.Context().Done()
		close(ended)
	})
	m := start(t, rig.UE("cm: idle, paging: [{outcome: timeout, after: 1ms}]"), realClock, func(c *server.Config) { c.Timeout = time.Hour })
	m.Transfer(rig.SUPI, rig.Setup(), smf.NotifyURI())
	<-arrived
	m.want(204, "POST /api/v1/reset", "")
	<-ended
	m.has(m.want(200, "GET "+journal, ""), "/entries/0/operation", "Reset", "/entries/1", "")
}

func TestALoadEndsTheStepsUnderWay(t *testing.T) {
	t.Parallel()
	m := start(t, rig.UE("cm: connected"), realClock)
	m.want(409, "POST /api/v1/clock", "advance: 1s")
	played := make(chan rig.Answer)
	go func() {
		played <- m.Send("POST", m.AdminURL()+"/api/v1/steps", "", []byte("[{establish: {}}, {wait: 1h}, {set: {cm: idle}}]"))
	}()
	m.Await("CreateSMContext", 1)
	m.want(200, "PUT /api/v1/scenario", rig.UE("cm: inactive"))
	got := <-played
	if m.has(got, "/passed", "false", "/results/2/status", "not run"); !bytes.Contains(got.Body, []byte("another scenario")) {
		t.Errorf("no reason in %s", got.Body)
	}
	m.has(m.want(200, "GET "+ue, ""), "/cm", "inactive")
}

func TestMetrics(t *testing.T) {
	t.Parallel()
	m := start(t, rig.UE(silent))
	scraped := func(lines ...string) {
		t.Helper()
		text := string(m.want(200, "GET /metrics", "").Body)
		for _, line := range lines {
			if !strings.Contains(text, "\nsbimock_"+line+"\n") {
				t.Errorf("no %s in\n%s", line, text)
			}
		}
	}
	m.Transfer(rig.SUPI, rig.Setup(), rig.NewPeer(t, func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(499) }).NotifyURI())
	m.Advance(0) // the paging follows the answer
	scraped("pagings 1", "stored_messages 1", "journal_entries 2", "journal_dropped 0",
		`exchanges_total{cause="ATTEMPTING_TO_REACH_UE",operation="N1N2MessageTransfer",status="202"} 1`,
		`exchange_duration_seconds_count{operation="N1N2MessageTransfer"} 1`)
	m.Advance(time.Hour)
	m.want(200, "POST /api/v1/stubs", "{when: {operation: N1N2MessageTransfer}, respond: {status: 500, cause: MADE_UP}}")
	m.Transfer(rig.SUPI, rig.Setup())
	scraped("pagings 0", "stored_messages 0", `notifications_total{cause="UE_NOT_RESPONDING",result="refused"} 1`,
		`findings_total{id="notification-not-204",severity="violation"} 1`,
		`exchanges_total{cause="UE_NOT_RESPONDING",operation="N1N2TransferFailureNotification",status="other"} 1`,
		`exchanges_total{cause="other",operation="N1N2MessageTransfer",status="500"} 1`)
}
