package rig

import (
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"testing"
)

// Peer is a server on loopback that speaks HTTP/2 only and keeps what it gets.
type Peer struct {
	URL string

	mu       sync.Mutex
	received []Received
}

// Received is a request that a Peer got.
type Received struct {
	Path   string
	Header http.Header
	Body   []byte
}

// NewPeer starts a peer that answers as told, or 204 with a nil handler.
func NewPeer(t testing.TB, answer http.HandlerFunc) *Peer {
	p := &Peer{}
	srv := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body) // a cut body shows in the assertions
		p.mu.Lock()
		p.received = append(p.received, Received{r.URL.Path, r.Header, body})
		p.mu.Unlock()
		if answer == nil {
			w.WriteHeader(http.StatusNoContent)
			return
		}
		answer(w, r)
	}))
	srv.Config.Protocols = h2c()
	srv.Start()
	t.Cleanup(func() { srv.CloseClientConnections(); srv.Close() })
	p.URL = srv.URL
	return p
}

// Received returns the requests so far.
func (p *Peer) Received() []Received {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.received)
}

// NotifyURI is the attribute that sends a transfer's failure to this peer.
func (p *Peer) NotifyURI() string { return `"n1n2FailureTxfNotifURI":"` + p.URL + `/failure"` }
