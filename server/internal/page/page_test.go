package page_test

import (
	"bytes"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/report"
	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/server"
	"github.com/sbimock/sbimock/server/internal/page"
)

const notification = "N1N2TransferFailureNotification"

func TestHandlerServesItsFilesUnderAPolicy(t *testing.T) {
	for path, want := range map[string]string{
		"/": "text/html", "/assets/main.js": "text/javascript", "/assets/diagram.css": "text/css",
		"/assets/": "", "/assets/absent.js": "", "/assets/../page.go": "",
	} {
		w := httptest.NewRecorder()
		page.Handler().ServeHTTP(w, httptest.NewRequest(http.MethodGet, path, nil))
		served := strings.HasPrefix(w.Header().Get("Content-Type"), want) && strings.Contains(w.Header().Get("Content-Security-Policy"), "default-src 'none'")
		if served != (want != "") || (w.Code == http.StatusNotFound) == served {
			t.Errorf("%s: %d %v", path, w.Code, w.Header())
		}
	}
}

func TestPlayAPagingFailureAndReadItsCause(t *testing.T) {
	r := rig.Start(t, rig.UE("cm: connected"))
	b := open(t, r.AdminURL())
	b.reads("#welcome", "No messages yet", r.AdminURL()+"/api/v1/library/paging-timeout/play")
	b.press("#search", "PAGING-timeout")
	b.click(`#scenarios [value="paging-timeout"]`)
	b.reads("#result", "Passed")
	b.reads("#scenario", "paging-timeout")
	b.click(arrow(notification))
	b.reads("#details", "AMF → SMF", `"cause": "UE_NOT_RESPONDING"`, "application/json", "TS 2")

	b.press(arrow(notification), kb.Home)
	b.reads("#details", "PDUSessionEstablishmentRequest")

	b.click("#reset")
	b.reads("#welcome", "No messages yet")
	b.reads("#details", "Select a message")
}

func TestChangeAUEAndPageIt(t *testing.T) {
	const second = "imsi-001010000000002"
	r := rig.Start(t, "amf: {paging: {timeout: 5s, attempts: 2}}\nues: [{supi: "+rig.SUPI+", count: 2}]")
	r.Transfer(rig.SUPI, rig.Setup())
	b := open(t, r.AdminURL())
	b.click("#ue-list label:nth-child(2)")
	b.press("[name=ongoing]", "h")
	b.reads("#ue-list", "handover ongoing")
	if got := r.Transfer(second, rig.Setup()).String(); got != "409 TEMPORARY_REJECT_HANDOVER_ONGOING" {
		t.Errorf("in handover: %s", got)
	}
	b.press("[name=ongoing]", kb.Home)
	b.until(`!document.querySelector("#ue-list").innerText.includes("ongoing")`)
	b.press("[name=paging]", "t")
	b.until(`await fetch("api/v1/ues/%s").then(r => r.json()).then(ue => ue.paging?.[0].outcome === "timeout")`, second)

	b.click("#only")
	b.reads(".sd-bar", "1 of ")
	for _, step := range [][2]string{{"establish", "Establish"}, {"idle", "Go idle"}, {"downlinkData", "Downlink data"}} {
		b.click("#steps [value=" + step[0] + "]")
		b.reads("#result.sd-good", step[1])
	}
	b.reads("#ue-list", "idle", "Paging 1 of 2")
	b.click(`#clock [value="10s"]`)
	b.reads(arrow(notification, second), "UE_NOT_RESPONDING")
	b.until(`!document.querySelector("#ue-list").innerText.includes("Paging")`)
}

func TestMarkupIsNotRun(t *testing.T) {
	const inPath, inBody = `<img src=x onerror=ran=1>`, `</script><script>ran=1</script><img src=y onerror=ran=1>`
	r := rig.Start(t, rig.UE("description: '"+inPath+"'"))
	r.Send(http.MethodPost, rig.TransferPath(url.PathEscape(inPath)), "application/json", []byte(`{"note": "`+inBody+`"}`))
	r.Await("N1N2MessageTransfer", 1)

	var html bytes.Buffer
	outcome := runner.Outcome{Case: runner.Case{Source: inBody, Scenario: &scenarios.Scenario{Description: inBody}}, Status: runner.Failed, Entries: r.Entries("")}
	if err := report.HTML(&html, report.Run{Outcomes: []runner.Outcome{outcome}}); err != nil {
		t.Fatal(err)
	}
	file := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(html.Bytes()) }))
	defer file.Close()

	for name, address := range map[string]string{"page": r.AdminURL(), "report": file.URL} {
		t.Run(name, func(t *testing.T) {
			b := open(t, address)
			b.click(arrow("N1N2MessageTransfer"))
			b.reads(".sd-details", inPath, inBody)
			if name == "page" {
				b.reads("#ue-list", inPath)
			}
			// The policy would stop the handler too, so look for the element as well.
			b.until(`window.ran === undefined && !document.querySelector("img[onerror]")`)
		})
	}
}

func TestTokenPlayLinkAndLostConnection(t *testing.T) {
	const token = "a+token/of=this&test"
	r := rig.Start(t, "name: linked\n"+rig.UE("cm: connected")+"steps: [{establish: {}}]", func(c *server.Config) { c.AdminToken = token })
	b := open(t, r.AdminURL()+"/#play&token=wrong")
	b.reads("#login", "refused")
	b.press("#token", token+kb.Enter)
	b.reads("#result", "Passed", "linked")
	b.until(`location.hash === ""`)

	b = open(t, r.AdminURL()+"/#token="+url.QueryEscape(token))
	b.reads("#connection", "Live")
	if err := r.Close(); err != nil {
		t.Fatal(err)
	}
	b.reads("#connection", "Reconnecting")
	b.click("#reset")
	b.reads("#error", "Could not reset: sbimock does not answer")

	rig.Start(t, "name: restarted\n"+rig.UE("cm: idle"), func(c *server.Config) { c.Admin = strings.TrimPrefix(r.AdminURL(), "http://") })
	b.reads("#scenario", "restarted")
	b.reads("#welcome", "No messages yet")
}

func TestAFullJournalDrawsOnlyTheRowsInView(t *testing.T) {
	const entries = 20000
	r := rig.Start(t, rig.UE("cm: connected"))
	for i := range entries {
		r.Journal().Append(&journal.Entry{From: journal.AMF, To: journal.RAN, Operation: "Paging", UE: "imsi-00101" + strconv.Itoa(1e9+i)})
	}
	b := open(t, r.AdminURL())
	b.reads(".sd-bar", "20000 entries")
	b.reads(arrow("imsi-001011000019999"), "Paging")
	b.until(`document.querySelectorAll(".sd-entry").length < 100`)
	b.press("#filter", "1000012345")
	b.reads(".sd-bar", "1 of 20000")
}
