package sbi

import (
	"context"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
)

type anyContract struct{}

func (anyContract) Request(string, *Message, map[string]string) *Problem { return nil }
func (anyContract) Response(string, *Response) *Problem                  { return nil }

func TestAPeerThatHangsBacksUpOnlyItsOwnLane(t *testing.T) {
	arrived := make(chan struct{}, 2*laneWidth)
	peer := func(answer http.HandlerFunc) string {
		srv := httptest.NewUnstartedServer(answer)
		srv.Config.Protocols = new(http.Protocols)
		srv.Config.Protocols.SetUnencryptedHTTP2(true)
		srv.Start()
		t.Cleanup(srv.Close)
		return srv.URL + "/callback"
	}
	stuck := peer(func(_ http.ResponseWriter, r *http.Request) { arrived <- struct{}{}; <-r.Context().Done() })
	healthy := peer(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusNoContent) })

	record, work := journal.New(clock.Real{}), &clock.Work{}
	c := NewClient(ClientConfig{Journal: record, Contract: anyContract{}, Timeout: time.Hour})
	defer c.Close()
	ctx, reset := context.WithCancel(t.Context())
	post := func(uri string) {
		c.Post(ctx, work, uri, func() (call Call) { call.Method, call.URL = http.MethodPost, uri; return call })
	}
	for range laneWidth {
		post(stuck)
		<-arrived
	}
	for range fullLane - 1 {
		post(stuck)
	}
	if !c.AcceptsFor(stuck) {
		t.Error("refused before the lane was full")
	}
	if post(stuck); c.AcceptsFor(stuck) || !c.AcceptsFor(healthy) {
		t.Errorf("with a full lane: stuck %v, healthy %v", c.AcceptsFor(stuck), c.AcceptsFor(healthy))
	}

	post(healthy)
	if err := record.Wait(t.Context(), 0); err != nil || record.Since(0)[0].Status != http.StatusNoContent || len(arrived) != 0 {
		t.Errorf("the healthy peer: %v (%v); %d more calls reached the other", record.Since(0), err, len(arrived))
	}
	reset()
	if err := work.Settle(t.Context()); err != nil || c.Queued() != 0 || len(c.outbox.lanes) != 0 {
		t.Errorf("after a reset: %d queued in %d lanes (%v)", c.Queued(), len(c.outbox.lanes), err)
	}
}
