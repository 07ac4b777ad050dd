package server_test

import (
	"bufio"
	"bytes"
	"fmt"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/server"
)

func TestPathsAndMethodsThatNoOperationHas(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, rig.UE(""))
	path := rig.TransferPath(rig.SUPI)
	for _, c := range [][4]string{ // TS 29.500 §5.2.7.2
		{"PUT", path, "405", "POST"},
		{"DELETE", path, "405", "POST"},
		{"GET", path, "501"},
		{"BREW", path, "501"},
		{"POST", path + "x", "404 RESOURCE_URI_STRUCTURE_NOT_FOUND"},
		{"POST", "/namf-comm/v1/nothing", "404"},
		{"POST", edit(path, "v1", "v2"), "400 INVALID_API"},
		{"GET", "/", "400 INVALID_API"},
	} {
		if got := r.Send(c[0], c[1], "", nil); got.String() != c[2] || got.Header.Get("Allow") != c[3] {
			t.Errorf("%s %s: got %v, Allow %q", c[0], c[1], got, got.Header.Get("Allow"))
		}
	}
}

func TestABodyShorterThanItsLength(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, rig.UE(""))
	for length, want := range map[int]int{500: 411, 1<<20 + 1: 413} {
		conn, err := net.Dial("tcp", strings.TrimPrefix(r.URL(), "http://"))
		if err != nil {
			t.Fatal(err)
		}
		_, _ = fmt.Fprintf(conn, "POST %s HTTP/1.1\r\nHost: amf\r\nContent-Type: %s\r\nContent-Length: %d\r\n\r\n--b", rig.TransferPath(rig.SUPI), related, length)
		_ = conn.(*net.TCPConn).CloseWrite()
		resp, err := http.ReadResponse(bufio.NewReader(conn), nil)
		if err != nil || resp.StatusCode != want {
			t.Errorf("Content-Length %d: got %v (%v), want %d", length, resp, err, want)
		}
		_ = conn.Close()
	}
}

func TestStubsAnswerInOrderAndAsOftenAsTold(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, rig.UE("cm: idle")+`stubs:
- {when: {operation: N1N2MessageTransfer, ue: imsi-001010000000002}, respond: {status: 429, cause: NF_CONGESTION_RISK}}
- {when: {operation: N1N2MessageTransfer, session: 2}, respond: {status: 409, cause: UE_IN_CM_IDLE_STATE}}
- {when: {operation: N1N2MessageTransfer, json: {/ppi: 3}}, respond: {status: 504}}
- {when: {operation: N1N2MessageTransfer}, times: 2, respond: {status: 503, cause: NF_CONGESTION, headers: {Retry-After: "5"}}}
- {when: {operation: N1N2MessageTransfer}, times: 1, respond: {status: 307, cause: NF_CONSUMER_REDIRECT_ONE_TXN}}
- {when: {operation: N1N2MessageTransfer}, times: 1, respond: {status: 504, body: {error: {cause: UE_NOT_REACHABLE}}}}`)
	const plain, problem = "application/json", "application/problem+json"
	for i, c := range []struct{ ue, request, want, mediaType, header string }{
		{"imsi-001010000000002", rig.Setup(), "429 NF_CONGESTION_RISK", problem, ""},
		{rig.SUPI, rig.N2("PDU_RES_SETUP_REQ", 2), "409 UE_IN_CM_IDLE_STATE", plain, ""},
		{rig.SUPI, rig.Setup() + `,"ppi":3`, "504", problem, ""},
		{rig.SUPI, rig.Setup() + `,"ppi":2`, "503 NF_CONGESTION", problem, "5"},
		{rig.SUPI, rig.Setup(), "503 NF_CONGESTION", problem, "5"},
		{rig.SUPI, rig.Setup(), "307 NF_CONSUMER_REDIRECT_ONE_TXN", plain, r.URL() + rig.TransferPath(rig.SUPI)},
		{rig.SUPI, rig.Setup(), "504 UE_NOT_REACHABLE", plain, ""},
		{rig.SUPI, rig.Setup(), "202 ATTEMPTING_TO_REACH_UE", plain, r.URL() + rig.TransferPath(rig.SUPI) + "/1"},
	} {
		got := r.Transfer(c.ue, c.request)
		if h := got.Header; got.String() != c.want || h.Get("Content-Type") != c.mediaType || h.Get("Retry-After")+h.Get("Location") != c.header {
			t.Errorf("request %d: got %v with %v", i+1, got, h)
		}
	}
}

func TestADelayRunsOnTheMocksClock(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, rig.UE("")+"stubs: [{when: {operation: N1N2MessageTransfer}, delay: 1h}]")
	answered := make(chan rig.Answer, 1)
	go func() { answered <- r.Transfer(rig.SUPI, rig.Setup()) }()
	for len(r.Entries(transfer)) == 0 {
		r.Advance(time.Hour)
	}
	if got, e := <-answered, r.Await(transfer, 1); got.Status != 200 || e.Duration < time.Hour {
		t.Errorf("got %v after %v", got, e.Duration)
	}
}

func TestTheJournalRouteFiltersAndWaits(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, rig.UE("cm: idle, count: 2, paging: [{outcome: timeout}]"))
	get := func(query string) rig.Answer { return r.Send("GET", r.AdminURL()+"/api/v1/journal?"+query, "", nil) }
	if got := get(""); string(bytes.TrimSpace(got.Body)) != `{"entries":[],"dropped":0}` {
		t.Errorf("an empty journal: %s", got.Body)
	}
	waited := make(chan rig.Answer, 1)
	go func() { waited <- get("operation=N1N2TransferFailureNotification&wait=30s") }()
	r.Transfer(rig.SUPI, rig.Setup())
	r.Transfer("imsi-001010000000002", rig.Setup(), `"n1n2FailureTxfNotifURI":"`+r.AdminURL()+`/api/v1/sink"`)
	r.Advance(time.Minute)
	if got := <-waited; got.At("/entries/0/status") != "204" || got.At("/entries/0/request/json/cause") != "UE_NOT_RESPONDING" {
		t.Errorf("waited for %s", got.Body)
	}
	if got := get("ue=imsi-001010000000002&operation=" + transfer); got.At("/entries/0/session") != "1" || got.At("/entries/1") != "" {
		t.Errorf("by UE and operation: %s", got.Body)
	}
	if got := get("after=3"); got.At("/entries/0/seq") != "4" {
		t.Errorf("after 3: %s", got.Body)
	}
	for _, query := range []string{"after=x", "wait=soon", "wait=1h", "supi=1"} {
		if got := get(query); got.Status != 400 {
			t.Errorf("%s: %v", query, got)
		}
	}
}

func TestTheDefaultTableFailsTheSameWayEveryTime(t *testing.T) {
	t.Parallel()
	table := scenarios.Default()
	smf, r := rig.NewPeer(t, nil), rig.Start(t, "{}", func(c *server.Config) { c.Scenario = table })
	for _, ue := range table.UEs {
		var results [3]string
		for i := range results {
			before := len(smf.Received())
			results[i] = r.Transfer(ue.SUPI, rig.Setup(), smf.NotifyURI()).String()
			r.Advance(time.Minute)
			for _, notification := range smf.Received()[before:] {
				results[i] += " then " + rig.At(notification.Body, "/cause")
			}
		}
		failure := results[0] >= "3" || strings.Contains(results[0], "then")
		if failure && (results[1] != results[0] || results[2] != results[0]) {
			t.Errorf("%s: %q", ue.SUPI, results)
		}
		ordinary := !strings.Contains(ue.Description, "(send")
		if _, cause, _ := strings.Cut(results[0], " "); failure && ordinary && !strings.Contains(ue.Description, cause[strings.LastIndex(cause, " ")+1:]) {
			t.Errorf("%s gives %q, but is described as %q", ue.SUPI, results[0], ue.Description)
		}
	}
}
