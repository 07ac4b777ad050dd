package amf_test

import (
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"golang.org/x/net/http2"

	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/server"
)

const failsAtOnce = "cm: idle, count: 2, paging: [{outcome: fail, after: 0s}]"

// The consumer gives the answer no flow-control window, so the answer cannot
// leave until the test says so.
func TestANotificationWaitsForItsAnswer(t *testing.T) {
	t.Parallel()
	smf, r := rig.NewPeer(t, nil), rig.Start(t, rig.UE(failsAtOnce))
	conn, err := net.Dial("tcp", strings.TrimPrefix(r.URL(), "http://"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = conn.Close() }()
	must := func(err error) {
		if t.Helper(); err != nil {
			t.Fatal(err)
		}
	}
	contentType, body := rig.Multipart("{" + rig.Setup() + "," + smf.NotifyURI() + "}")
	framer := rig.OpenHTTP2(t, conn, http2.Setting{ID: http2.SettingInitialWindowSize})
	must(framer.WriteHeaders(http2.HeadersFrameParam{StreamID: 1, BlockFragment: rig.PostHeaders(rig.TransferPath(rig.SUPI), contentType), EndHeaders: true}))
	must(framer.WriteData(1, true, body))

	// A later transfer's whole failure passes while the first answer is held.
	r.Await("N1N2MessageTransfer", 1)
	r.Transfer("imsi-001010000000002", rig.Setup(), smf.NotifyURI())
	if first := r.Await(notification, 1); first.UE == rig.SUPI || len(smf.Received()) != 1 {
		t.Fatal("the notification overtook its answer")
	}
	must(framer.WriteWindowUpdate(1, 1000))
	if second := r.Await(notification, 2); second.UE != rig.SUPI {
		t.Errorf("then came %v", second)
	}
}

func TestRedirectsAreFollowedUpToABound(t *testing.T) {
	t.Parallel()
	target := rig.NewPeer(t, nil)
	moved := rig.NewPeer(t, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Location", map[string]string{"/failure": "/moved", "/moved": target.URL + "/new"}[r.URL.Path])
		w.WriteHeader(map[string]int{"/failure": 307, "/moved": 308}[r.URL.Path])
	})
	loop := rig.NewPeer(t, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Location", "/again")
		w.WriteHeader(http.StatusTemporaryRedirect)
	})
	r := rig.Start(t, rig.UE(failsAtOnce))
	location := r.Transfer(rig.SUPI, rig.Setup(), moved.NotifyURI()).Header.Get("Location")
	r.Advance(0)
	wantNotified(t, target, "FAILURE_CAUSE_UNSPECIFIED "+location+" ")

	r.Transfer(rig.SUPI, rig.Setup(), loop.NotifyURI())
	r.Advance(0)
	if sent := r.Entries(notification); len(loop.Received()) != 4 || !strings.Contains(sent[len(sent)-1].Error, "3 redirects") {
		t.Errorf("%d requests in the loop, and last %v", len(loop.Received()), sent[len(sent)-1])
	}
}

func hang(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }

func TestAHangingConsumerDelaysNothingElse(t *testing.T) {
	t.Parallel()
	stuck, smf, r := rig.NewPeer(t, hang), rig.NewPeer(t, nil), rig.Start(t, rig.UE(failsAtOnce))
	r.Transfer(rig.SUPI, rig.Setup(), stuck.NotifyURI())
	r.Await("Paging", 1)
	r.Transfer("imsi-001010000000002", rig.Setup(), smf.NotifyURI())
	if e := r.Await(notification, 1); e.Status != 204 {
		t.Errorf("first to end: %v", e)
	}
}

func TestANotificationThatFailsIsInTheJournal(t *testing.T) {
	t.Parallel()
	stuck := rig.NewPeer(t, hang)
	broken := rig.NewPeer(t, func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
	for uri, want := range map[string]string{
		stuck.URL:   "no answer within 1s",
		broken.URL:  "stream error",
		"/callback": "not an absolute http or https URI",
	} {
		r := rig.Start(t, rig.UE(failsAtOnce), func(c *server.Config) { c.Timeout = time.Second })
		r.Transfer(rig.SUPI, rig.Setup(), `"n1n2FailureTxfNotifURI":"`+uri+`"`)
		if e := r.Await(notification, 1); !strings.Contains(e.Error, want) || !strings.Contains(e.String(), want) {
			t.Errorf("%s: %v, want %q", uri, e, want)
		}
	}
	r := rig.Start(t, rig.UE(failsAtOnce))
	r.Transfer(rig.SUPI, rig.Setup())
	if e := r.Await("N1N2TransferFailure", 1); e.Cause != "FAILURE_CAUSE_UNSPECIFIED" {
		t.Errorf("without a URI: %v", e)
	}
}
