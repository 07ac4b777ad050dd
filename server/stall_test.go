package server_test

import (
	"io"
	"net/http"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/server"
)

func TestATricklingClientAndAStalledLogHoldNobodyUp(t *testing.T) {
	t.Parallel()
	unread, log := io.Pipe()
	r := rig.Start(t, rig.UE(""), func(c *server.Config) { c.Log = log })
	defer func() { go func() { _, _ = io.Copy(io.Discard, unread) }() }()

	body, trickle := io.Pipe()
	slow, err := http.NewRequestWithContext(t.Context(), http.MethodPost, r.URL()+rig.TransferPath(rig.SUPI), body)
	if err != nil {
		t.Fatal(err)
	}
	slow.Header.Set("Content-Type", related)
	answered := make(chan string, 1)
	go func() {
		resp, err := r.HTTP2.RoundTrip(slow)
		if err != nil {
			answered <- err.Error()
			return
		}
		_ = resp.Body.Close()
		answered <- resp.Status
	}()
	// The same UE, on the same connection, between any two pieces of the slow body.
	for piece := range strings.SplitAfterSeq(wellFramed, "\n") {
		_, _ = io.WriteString(trickle, piece)
		if got := r.Transfer(rig.SUPI, rig.Setup()); got.Status != 200 || len(answered) > 0 {
			t.Fatalf("beside the slow client: %v", got)
		}
	}
	if _ = trickle.Close(); <-answered != "200 OK" {
		t.Error("the slow client was not served in the end")
	}
	t.Cleanup(func() { _ = r.Close(); _ = log.Close() })
}

func TestAFullStoreIsSaidThreeWays(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, rig.UE("cm: idle, async: true"))
	var last rig.Answer
	for range 257 {
		last = r.Transfer(rig.SUPI, rig.Setup())
	}
	metrics := r.Send("GET", r.AdminURL()+"/metrics", "", nil).Body
	const counted = `sbimock_exchanges_total{cause="NF_CONGESTION",operation="N1N2MessageTransfer",status="503"} 1`
	if e := r.Await(transfer, 257); last.String() != "503 NF_CONGESTION" || !strings.Contains(e.Reason, "is full") || !strings.Contains(string(metrics), counted) {
		t.Errorf("got %v, the entry %v and the metrics\n%s", last, e, metrics)
	}
}

func TestAResetEndsAStubsDelay(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, rig.UE("cm: idle")+"stubs: [{times: 1, delay: 1h}]")
	held, err := http.NewRequestWithContext(t.Context(), http.MethodPost, r.URL()+rig.TransferPath(rig.SUPI), strings.NewReader(wellFramed))
	if err != nil {
		t.Fatal(err)
	}
	held.Header.Set("Content-Type", related)
	ended := make(chan error, 1)
	go func() {
		resp, err := r.HTTP2.RoundTrip(held)
		if err == nil {
			_ = resp.Body.Close()
		}
		ended <- err
	}()
	for !r.Journal().StalledDuring(&journal.Entry{Order: 1}) {
		runtime.Gosched()
	}
	r.Advance(time.Minute)
	if r.Reset(); <-ended == nil {
		t.Error("the old scenario has answered")
	}
}
