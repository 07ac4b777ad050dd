package sbi

import (
	"net"
	"net/http"
	"net/http/httptest"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
)

func TestABurstDialsOnlyAsItsStreamsRunOut(t *testing.T) {
	for calls, most := range map[int]int64{laneWidth: 1, 600: 30} {
		var connections atomic.Int64
		var arrived, done sync.WaitGroup
		arrived.Add(calls)
		srv := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			arrived.Done()
			arrived.Wait() // so that all are open at once
			w.WriteHeader(http.StatusNoContent)
		}))
		srv.Config.Protocols = new(http.Protocols)
		srv.Config.Protocols.SetUnencryptedHTTP2(true)
		srv.Config.ConnState = func(_ net.Conn, state http.ConnState) {
			if state == http.StateNew {
				connections.Add(1)
			}
		}
		srv.Start()
		c := NewClient(ClientConfig{Journal: journal.New(clock.Real{}), Contract: anyContract{}, Timeout: time.Minute})
		for range calls {
			done.Go(func() {
				var call Call
				call.Method, call.URL = http.MethodPost, srv.URL
				if _, err := c.Do(t.Context(), call); err != nil {
					t.Error(err)
				}
			})
		}
		if done.Wait(); connections.Load() > most {
			t.Errorf("%d calls took %d connections", calls, connections.Load())
		}
		c.Close()
		srv.Close()
	}
}
