package upf

import (
	"fmt"
	"net/netip"
	"sync"

	"github.com/wmnsk/go-pfcp/ie"

	"github.com/sbimock/sbimock/internal/pfcp"
)

// Past these bounds a request gets "No resources available".
const (
	maxSessions = 200_000
	maxNodes    = 1_000
	maxRules    = 512 // PDRs and FARs of one session
)

// SEIDs and TEIDs start away from the small numbers that SMFs give their own,
// so that a peer which mixes up the two ends is found out.
const (
	firstSEID = 0x1001
	firstTEID = 0x101
)

// table is the associations and their sessions. They outlive a scenario, as the SMF's do.
type table struct {
	address netip.Addr
	limit   int

	mu       sync.Mutex
	nodes    map[string]bool
	sessions map[uint64]*session
	// latest has the newer session where an SMF has left an older one behind.
	latest map[owner]*session
	seid   uint64
	teid   uint32
}

// owner is a UE's PDU session; session is 0 if only the UE is known.
type owner struct {
	ue      string
	session int
}

// peer is the SMF's end of a session.
type peer struct {
	seid uint64
	addr netip.AddrPort
}

type session struct {
	seid   uint64
	node   string
	owner  owner
	peer   peer
	rules  rules
	chosen map[uint8]uint32 // TEIDs by CHOOSE ID
	// settled is closed when the session comes to notify, or ends; nil while nobody waits.
	settled chan struct{}
}

func newTable(address netip.Addr, limit int) *table {
	return &table{
		address: address, limit: limit, seid: firstSEID, teid: firstTEID,
		nodes: map[string]bool{}, sessions: map[uint64]*session{}, latest: map[owner]*session{},
	}
}

func exhausted(limit int, what string) verdict {
	return verdict{cause: ie.CauseNoResourcesAvailable, reason: fmt.Sprintf("the stand-in holds at most %d %s", limit, what)}
}

func unknownSession(seid uint64) verdict {
	return verdict{cause: ie.CauseSessionContextNotFound, reason: fmt.Sprintf("no session has SEID %#x (TS 29.244 §7.2.2.4.2)", seid)}
}

func unknownNode(node string) verdict {
	return verdict{cause: ie.CauseNoEstablishedPFCPAssociation, reason: node + " has no association (TS 29.244 §6.2.6)"}
}

func (t *table) associate(node string) verdict {
	t.mu.Lock()
	defer t.mu.Unlock()
	switch {
	case t.nodes[node]:
		return accepted(fmt.Sprintf("%s associates anew; sessions dropped: %d (TS 29.244 §6.2.6)", node, t.dropAll(node)))
	case len(t.nodes) == maxNodes:
		return exhausted(maxNodes, "associations")
	}
	t.nodes[node] = true
	return accepted(node + " is associated (TS 29.244 §6.2.6)")
}

func (t *table) update(node string) verdict {
	t.mu.Lock()
	defer t.mu.Unlock()
	if !t.nodes[node] {
		return unknownNode(node)
	}
	return accepted(node + " stays associated (TS 29.244 §6.2.7)")
}

func (t *table) release(node string) verdict {
	t.mu.Lock()
	defer t.mu.Unlock()
	if !t.nodes[node] {
		return unknownNode(node)
	}
	delete(t.nodes, node)
	return accepted(fmt.Sprintf("%s leaves; sessions dropped: %d (TS 29.244 §6.2.8)", node, t.dropAll(node)))
}

func (t *table) dropAll(node string) (dropped int) {
	for _, s := range t.sessions {
		if s.node == node {
			t.drop(s)
			dropped++
		}
	}
	return dropped
}

func (t *table) drop(s *session) {
	delete(t.sessions, s.seid)
	if t.latest[s.owner] == s {
		delete(t.latest, s.owner)
	}
	if s.settled != nil {
		close(s.settled)
	}
}

// establish takes a node without an association for associated: an SMF that
// outlives one run of the mock may not notice that the next is another UPF.
func (t *table) establish(s *session, c *change) verdict {
	t.mu.Lock()
	defer t.mu.Unlock()
	known := t.nodes[s.node]
	switch {
	case len(t.sessions) == t.limit:
		return exhausted(t.limit, "sessions")
	case !known && len(t.nodes) == maxNodes:
		return exhausted(maxNodes, "associations")
	}
	v := t.apply(s, c, "§6.3.2")
	if v.cause != ie.CauseRequestAccepted {
		return v
	}
	if !known {
		v.reason = s.node + " is served without an association; " + v.reason
	}
	s.seid = t.seid
	t.seid++
	t.nodes[s.node], t.sessions[s.seid], t.latest[s.owner] = true, s, s
	v4, v6 := families(t.address)
	v.ies = append(pfcp.IEs{ie.NewFSEID(s.seid, v4, v6)}, v.ies...)
	return v
}

func (t *table) modify(seid uint64, c *change) verdict {
	t.mu.Lock()
	defer t.mu.Unlock()
	s := t.sessions[seid]
	if s == nil {
		return unknownSession(seid)
	}
	v := t.apply(s, c, "§6.3.3")
	if _, action, _ := s.rules.downlink(); notifies(action) {
		v.wake, s.settled = s.settled, nil
	}
	return v
}

// apply makes all of a change, or none of it.
func (t *table) apply(s *session, c *change, clause string) verdict {
	next := c.applied(s.rules)
	if len(next.pdrs)+len(next.fars) > maxRules || len(c.tunnels) > maxRules {
		return exhausted(maxRules, "PDRs and FARs in a session")
	}
	if s.rules = next; c.peer.addr.IsValid() {
		s.peer = c.peer
	}
	v := accepted(fmt.Sprintf("%v (TS 29.244 %s)", next, clause))
	v4, v6 := families(t.address)
	family := uint8(0x01)
	if v4 == nil {
		family = 0x02
	}
	for _, asked := range c.tunnels {
		v.ies = append(v.ies, ie.NewGroupedIE(asked.answer, ie.NewPDRID(asked.pdr), ie.NewFTEID(family, t.choose(s, asked), v4, v6, 0)))
	}
	return v
}

// choose gives the PDRs of a session that have one CHOOSE ID one TEID (§5.5.3).
func (t *table) choose(s *session, asked tunnel) uint32 {
	if teid, ok := s.chosen[asked.id]; ok && asked.shared {
		return teid
	}
	teid := t.teid
	t.teid = max(t.teid+1, firstTEID)
	if asked.shared {
		if s.chosen == nil {
			s.chosen = map[uint8]uint32{}
		}
		s.chosen[asked.id] = teid
	}
	return teid
}

func (t *table) delete(seid uint64) verdict {
	t.mu.Lock()
	defer t.mu.Unlock()
	s := t.sessions[seid]
	if s == nil {
		return unknownSession(seid)
	}
	t.drop(s)
	return accepted("the session is deleted (TS 29.244 §6.3.4)")
}

func (t *table) describe(seid uint64) (owner, peer, bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if s := t.sessions[seid]; s != nil {
		return s.owner, s.peer, true
	}
	return owner{}, peer{}, false
}

func (t *table) associated() bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	return len(t.nodes) > 0
}

// path is what downlink data would meet.
type path struct {
	peer   peer
	pdr    uint16
	action pfcp.Action
	// settled is set unless the action notifies.
	settled <-chan struct{}
}

func (t *table) path(o owner) (p path, ok bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	s := t.latest[o]
	if s == nil {
		s = t.latest[owner{ue: o.ue}]
	}
	if s == nil {
		return p, false
	}
	p.peer = s.peer
	if p.pdr, p.action, _ = s.rules.downlink(); !notifies(p.action) {
		if s.settled == nil {
			s.settled = make(chan struct{})
		}
		p.settled = s.settled
	}
	return p, true
}
