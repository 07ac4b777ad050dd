package conformance

import (
	"hash/maphash"
	"slices"
	"strings"
	"sync"
)

const (
	shards   = 256
	perShard = 512 // 131,072 UEs in all
	// maxName is longer than any SUPI or PEI in use.
	maxName = 256
	// sweep is how many histories each new one checks for expiry, in place of a timer for each.
	sweep = 4
)

// table holds the history of each UE that has one.
type table struct {
	seed   maphash.Seed
	shards [shards]shard
}

type shard struct {
	mu  sync.Mutex
	ues map[string]*history
	// lost stands for the excuses that were pushed out, for as long as they would have lasted.
	lost hold
}

func newTable() *table { return &table{seed: maphash.MakeSeed()} }

func (t *table) shard(ue string) *shard { return &t.shards[maphash.String(t.seed, ue)%shards] }

func (t *table) has(ue string) bool {
	s := t.shard(ue)
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.ues[ue] != nil
}

// update runs f on the UE's history, under its lock, if there is one or create
// is set. It reports whether that history is sure to have all its excuses.
func (t *table) update(ue string, now moment, create bool, f func(*history)) (sure bool) {
	if ue == "" || len(ue) > maxName {
		return ue == ""
	}
	s := t.shard(ue)
	s.mu.Lock()
	defer s.mu.Unlock()
	h := s.ues[ue]
	if h == nil && create {
		s.makeRoom(now)
		h = &history{}
		s.ues[strings.Clone(ue)] = h
	}
	if h != nil {
		h.expire(now)
		if f(h); h.empty() {
			delete(s.ues, ue)
		}
	}
	return s.lost.over(now)
}

// makeRoom drops some histories that have expired and, in a full shard, one that has not.
func (s *shard) makeRoom(now moment) {
	if s.ues == nil {
		s.ues = map[string]*history{}
	}
	seen := 0
	for ue, h := range s.ues { // in random order
		h.expire(now)
		if seen++; h.empty() || seen == sweep && len(s.ues) >= perShard {
			if slices.ContainsFunc(h.holds, func(o hold) bool { return !aboutReach(&o) }) {
				s.lost = excuse(0, now)
			}
			h.endRedirect()
			delete(s.ues, ue)
		}
		if seen == sweep {
			return
		}
	}
}

func (t *table) clear() {
	for i := range t.shards {
		s := &t.shards[i]
		s.mu.Lock()
		for _, h := range s.ues {
			h.endRedirect()
		}
		s.ues, s.lost = nil, hold{}
		s.mu.Unlock()
	}
}
