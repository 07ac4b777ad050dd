package metrics

import (
	"maps"
	"sync"
	"sync/atomic"
)

// maxSeries bounds the label combinations of one metric.
const maxSeries = 1000

// series finds the child of a vector without a lock or an allocation. The map
// is copied for each new key, which is rare.
type series[K comparable, V any] struct {
	create func(K) V
	// overflow takes the place of every key past maxSeries.
	overflow K

	adding sync.Mutex
	known  atomic.Pointer[map[K]V]
}

func (s *series[K, V]) get(key K) V {
	if v, ok := s.find(key); ok {
		return v
	}
	s.adding.Lock()
	defer s.adding.Unlock()
	if v, ok := s.find(key); ok {
		return v
	}
	next := map[K]V{}
	if known := s.known.Load(); known != nil {
		next = maps.Clone(*known)
	}
	if len(next) >= maxSeries {
		key = s.overflow
	}
	next[key] = s.create(key)
	s.known.Store(&next)
	return next[key]
}

func (s *series[K, V]) find(key K) (v V, ok bool) {
	known := s.known.Load()
	if known == nil {
		return v, false
	}
	if v, ok = (*known)[key]; !ok && len(*known) >= maxSeries {
		v, ok = (*known)[s.overflow]
	}
	return v, ok
}
