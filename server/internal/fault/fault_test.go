package fault_test

import (
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/net/http2"

	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/server"
	"github.com/sbimock/sbimock/server/internal/fault"
)

const (
	transfer = "N1N2MessageTransfer"
	accepted = `{"cause":"ATTEMPTING_TO_REACH_UE"}`
)

var faults = []string{"reset-stream", "goaway", "close-connection", "hang", "truncate-body"}

// start serves an idle UE, and a stub with these keys for its first transfer.
func start(t *testing.T, keys string) *rig.Rig {
	return rig.Start(t, rig.UE("cm: idle")+"stubs: [{when: {operation: "+transfer+"}, times: 1, "+keys+"}]")
}

func request() (contentType string, body []byte) {
	return rig.Multipart("{" + rig.Session + "," + rig.Setup() + "}")
}

func (w wire) transfer(stream uint32) {
	contentType, body := request()
	w.post(stream, rig.TransferPath(rig.SUPI), contentType, body)
}

// pages shows that the connection lives, and that no paging had begun: that would give 409.
func (w wire) pages(stream uint32) {
	w.t.Helper()
	w.transfer(stream)
	w.want(fmt.Sprintf("HEADERS %d status=202 length=%d", stream, len(accepted)), fmt.Sprintf("DATA %d end=true %s", stream, accepted))
}

func TestFrames(t *testing.T) {
	for name, frames := range map[string][]string{
		"reset-stream":     {"RST_STREAM 1 INTERNAL_ERROR"},
		"goaway":           {"GOAWAY last=0 NO_ERROR", "closed"},
		"close-connection": {"closed"},
		"hang":             nil,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := start(t, "fault: "+name)
			w := newWire(t, dial(t, r.URL()))
			w.transfer(1)
			w.want(frames...)
			if e := r.Await(transfer, 1); !e.Stubbed || e.Error != "fault "+name || e.Status != 0 {
				t.Errorf("the entry is %v", e)
			}
			if name == "goaway" || name == "close-connection" {
				w = newWire(t, dial(t, r.URL()))
			}
			w.pages(3)
		})
	}
}

func TestTruncatedAnswerStillPagesAndBindsNobody(t *testing.T) {
	r := start(t, "fault: truncate-body")
	w := newWire(t, dial(t, r.URL()))
	w.transfer(1)
	w.want("HEADERS 1 status=202 length=34", "DATA 1 end=false "+accepted[:17], "RST_STREAM 1 INTERNAL_ERROR")
	r.Await("Paging", 1)
	if e := r.Await(transfer, 1); e.Error != "fault truncate-body: 17 of the 34 bytes of 202 ATTEMPTING_TO_REACH_UE" {
		t.Errorf("the entry is %v", e)
	}

	r = rig.Start(t, rig.UE("cm: idle")+`stubs: [{when: {operation: `+transfer+`}, times: 1, fault: truncate-body, respond: {status: 503, retryAfter: 60s}}]`)
	w = newWire(t, dial(t, r.URL()))
	w.transfer(1)
	if got := w.next() + w.next() + w.next(); !strings.Contains(got, "status=503") || !strings.HasSuffix(got, "RST_STREAM 1 INTERNAL_ERROR") {
		t.Fatal(got)
	}
	r.Advance(time.Second)
	w.pages(3)
	if found := rig.Findings(r.Await(transfer, 2)); len(found) > 0 {
		t.Errorf("the retry is blamed for %v", found)
	}
}

func TestGoAwayNamesTheLastStreamInDoubt(t *testing.T) {
	r := start(t, "fault: hang")
	hanging := newWire(t, dial(t, r.URL()))
	hanging.transfer(1)
	r.Await(transfer, 1)
	w := newWire(t, dial(t, r.URL()))
	w.pages(5)
	r.Steps("[stub: {fault: goaway}]")
	w.transfer(9)
	w.want("GOAWAY last=5 NO_ERROR", "closed")
	hanging.transfer(3)
	hanging.want("GOAWAY last=3 INTERNAL_ERROR", "closed")
}

func TestHangEnds(t *testing.T) {
	r := rig.Start(t, rig.UE("cm: idle")+"stubs: [{fault: hang}]")
	w := newWire(t, dial(t, r.URL()))
	w.transfer(1)
	w.transfer(3)
	r.Await(transfer, 2)
	r.Advance(time.Hour) // it does not hold the clock up
	must(t, w.WriteRSTStream(1, http2.ErrCodeCancel))
	must(t, r.Close())
	for got := ""; got != "RST_STREAM 3 INTERNAL_ERROR"; {
		if got = w.next(); got == "closed" || strings.HasPrefix(got, "HEADERS") {
			t.Fatalf("got %s before the reset", got)
		}
	}
}

func TestDelayComesFirst(t *testing.T) {
	r := start(t, "fault: reset-stream, delay: 3s")
	r.Try("[downlinkData: {}]")
	if e := r.Await(transfer, 1); e.Duration != 3*time.Second || e.Error != "fault reset-stream" {
		t.Errorf("after %v: %v", e.Duration, e)
	}
}

func TestHTTP1(t *testing.T) {
	for _, name := range faults {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := start(t, "fault: "+name)
			c := dial(t, r.URL())
			contentType, body := request()
			_, err := fmt.Fprintf(c, "POST %s HTTP/1.1\r\nHost: amf\r\nContent-Type: %s\r\nContent-Length: %d\r\n\r\n%s", rig.TransferPath(rig.SUPI), contentType, len(body), body)
			must(t, err)
			if r.Await(transfer, 1); name == "hang" {
				must(t, c.(*net.TCPConn).CloseWrite())
			}
			data, err := io.ReadAll(c)
			got := string(data)
			cut := strings.Contains(got, "Content-Length: 34\r\n") && strings.HasSuffix(got, "\r\n\r\n"+accepted[:17])
			if errors.Is(err, syscall.ECONNRESET) != (name == "reset-stream") || cut != (name == "truncate-body") || !cut && got != "" {
				t.Errorf("read %q, %v", got, err)
			}
		})
	}
}

// Each fault hits a call of each built-in role once, and the next session works.
func TestBuiltInRolesSurvive(t *testing.T) {
	for _, name := range faults {
		for _, operation := range []string{transfer, "CreateSMContext", "UpdateSMContext"} {
			t.Run(name+"/"+operation, func(t *testing.T) {
				t.Parallel()
				r := rig.Start(t, rig.UE("")+"stubs: [{when: {operation: "+operation+"}, times: 1, fault: "+name+"}]",
					func(c *server.Config) { c.Timeout = time.Second })
				if stop := runner.Stopped(r.Try("[establish: {}]")); stop != nil && strings.Contains(stop.Message, "sent it no answer") {
					t.Errorf("the step waited in vain: %s", stop.Message)
				}
				r.Steps("[expect: {operation: " + operation + ", reason: " + name + "}, wait: 2s, establish: {session: 2}," +
					"expect: {operation: UpdateSMContext, session: 2, status: 200}]")
				for _, e := range r.Entries("") {
					if found := rig.Findings(e); len(found) > 0 {
						t.Errorf("%v is blamed for %v", e, found)
					}
				}
			})
		}
	}
}

func TestTLS(t *testing.T) {
	donor := httptest.NewUnstartedServer(nil)
	donor.EnableHTTP2 = true
	donor.StartTLS()
	donor.Close()
	below := func(l net.Listener) net.Listener { return fault.Listener(tls.NewListener(l, donor.TLS)) }
	above := func(l net.Listener) net.Listener { return tls.NewListener(fault.Listener(l), donor.TLS) }
	for _, c := range []struct {
		fault  scenarios.Fault
		layers func(net.Listener) net.Listener
		frames []string
	}{
		{scenarios.FaultGoAway, below, []string{"GOAWAY last=0 NO_ERROR", "closed"}},
		{scenarios.FaultGoAway, above, []string{"RST_STREAM 1 INTERNAL_ERROR", "GOAWAY last=1 NO_ERROR", "closed"}},
		{scenarios.FaultCloseConnection, below, []string{"closed"}},
		{scenarios.FaultCloseConnection, above, []string{"closed"}},
	} {
		l, err := net.Listen("tcp", "127.0.0.1:0")
		must(t, err)
		srv := &http.Server{ConnContext: fault.ConnContext, Protocols: &http.Protocols{}, Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			fault.Named(c.fault).Break(fault.Exchange{Writer: w, Request: r})
			panic(http.ErrAbortHandler)
		})}
		srv.Protocols.SetHTTP2(true)
		srv.Protocols.SetUnencryptedHTTP2(true)
		go func() { _ = srv.Serve(c.layers(l)) }()
		t.Cleanup(func() { _ = srv.Close() })
		trust := donor.Client().Transport.(*http.Transport).TLSClientConfig.RootCAs
		w := newWire(t, tls.Client(dial(t, "https://"+l.Addr().String()), &tls.Config{RootCAs: trust, ServerName: "127.0.0.1", NextProtos: []string{"h2"}}))
		w.post(1, "/", "text/plain", nil)
		w.want(c.frames...)
	}
}
