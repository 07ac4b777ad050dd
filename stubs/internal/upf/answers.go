package upf

import (
	"crypto/sha256"
	"maps"
	"net/netip"
	"sync"
	"time"
)

// An answer is kept for longer than SMFs retransmit, unless twice generation others push it out.
const (
	answerLife = time.Minute
	generation = 1 << 15
)

// answers remembers requests, so that a retransmission has no second effect (TS 29.244 §6.4).
type answers struct {
	mu         sync.Mutex
	young, old map[requestKey]*memo
}

// requestKey takes in the whole datagram: a restarted peer uses its sequence numbers again.
type requestKey struct {
	from netip.AddrPort
	sum  [sha256.Size]byte
}

type memo struct {
	answer []byte
	// expires is zero while the request is being served.
	expires time.Time
}

// recall notes a request. For a repeated one it has the answer, if there is one yet.
func (a *answers) recall(from netip.AddrPort, datagram []byte, now time.Time) (m *memo, answer []byte, repeated bool) {
	key := requestKey{from, sha256.Sum256(datagram)}
	a.mu.Lock()
	defer a.mu.Unlock()
	if m = a.young[key]; m == nil {
		m = a.old[key]
	}
	if m != nil && (m.expires.IsZero() || now.Before(m.expires)) {
		return m, m.answer, true
	}
	if a.young == nil || len(a.young) == generation {
		a.old, a.young = a.young, map[requestKey]*memo{}
	}
	m = &memo{}
	a.young[key] = m
	return m, nil, false
}

func (a *answers) keep(m *memo, answer []byte, now time.Time) {
	a.mu.Lock()
	defer a.mu.Unlock()
	m.answer, m.expires = answer, now.Add(answerLife)
}

// forget drops a peer's requests but one: after a restart it may send the same bytes anew.
func (a *answers) forget(from netip.AddrPort, but *memo) {
	stale := func(key requestKey, m *memo) bool { return key.from == from && m != but }
	a.mu.Lock()
	defer a.mu.Unlock()
	maps.DeleteFunc(a.young, stale)
	maps.DeleteFunc(a.old, stale)
}
