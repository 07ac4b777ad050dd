package pcf

import (
	"net/netip"
	"sync"

	"github.com/hashicorp/golang-lru/v2/simplelru"
)

const (
	// maxPolicies bounds the store. Beyond it the policy that was used longest ago is dropped.
	maxPolicies = 200_000
	// maxContext bounds the text that one policy keeps, in bytes.
	maxContext = 2048
)

type key struct {
	ue      string
	session int
}

type policy struct {
	context sessionContext
	granted sessionRule
	// offered counts the rules sent since the creation; installed has bit n set if the SMF took rule n.
	offered   int
	installed uint64
}

// store holds one policy for each session, and hands out copies.
type store struct {
	mu       sync.Mutex
	policies *simplelru.LRU[key, *policy]
	owners   map[netip.Addr]key
}

func newStore(size int) *store {
	s := &store{owners: map[netip.Addr]key{}}
	s.policies, _ = simplelru.NewLRU(size, s.disown) // fails only for a size below 1
	return s
}

func (s *store) own(k key, p *policy, address netip.Addr) {
	if s.disown(k, p); address.Is4() {
		p.context.Address, s.owners[address] = address, k
	}
}

// disown takes a policy's address from it. A later policy that has the same address keeps it.
func (s *store) disown(k key, p *policy) {
	if s.owners[p.context.Address] == k {
		delete(s.owners, p.context.Address)
	}
	p.context.Address = netip.Addr{}
}

// put replaces the session's policy, and reports whether another's had to go.
func (s *store) put(k key, p policy) (evicted bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.policies.Remove(k)
	s.own(k, &p, p.context.Address)
	return s.policies.Add(k, &p)
}

// change runs f on a policy under the lock, and returns the result.
func (s *store) change(k key, f func(*policy)) (policy, bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	p, ok := s.policies.Get(k)
	if !ok {
		return policy{}, false
	}
	f(p)
	return *p, true
}

func (s *store) get(k key) (policy, bool) { return s.change(k, func(*policy) {}) }

func (s *store) readdress(k key, c addressChange) (found bool) {
	_, found = s.change(k, func(p *policy) {
		if c.Allocated.Is4() || c.Released == p.context.Address {
			s.own(k, p, c.Allocated)
		}
	})
	return found
}

func (s *store) remove(k key) (found bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.policies.Remove(k)
}

func (s *store) owner(address netip.Addr) (key, bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	k, ok := s.owners[address]
	return k, ok
}
