package clock

import (
	"context"
	"slices"
	"testing"
	"time"
)

func TestAdvanceFiresTimersInOrderAtTheirOwnTime(t *testing.T) {
	start, work := time.Unix(0, 0), &Work{}
	m := NewManual(start, work)
	var fired []time.Duration
	note := func() { fired = append(fired, m.Now().Sub(start)) }
	m.AfterFunc(3*time.Second, note)
	m.AfterFunc(time.Second, func() {
		note()
		work.Go(func() { m.AfterFunc(time.Second, note) }) // set by work in flight
	})
	m.AfterFunc(time.Hour, note)
	if !m.AfterFunc(2500*time.Millisecond, note).Stop() {
		t.Error("Stop of a pending timer = false")
	}
	if err := m.Advance(t.Context(), time.Minute); err != nil {
		t.Fatal(err)
	}
	if want := []time.Duration{time.Second, 2 * time.Second, 3 * time.Second}; !slices.Equal(fired, want) {
		t.Errorf("fired at %v, want %v", fired, want)
	}
	if m.Now().Sub(start) != time.Minute || m.Pending() != 1 {
		t.Errorf("clock at %v with %d timers, want 1m and 1", m.Now().Sub(start), m.Pending())
	}
}

func TestAdvanceUntilStopsEarly(t *testing.T) {
	m, done := NewManual(time.Unix(0, 0), &Work{}), false
	m.AfterFunc(2*time.Second, func() { done = true })
	if err := m.AdvanceUntil(t.Context(), time.Hour, func() bool { return done }); err != nil || m.Now().Unix() != 2 {
		t.Errorf("stopped at %ds (%v), want 2s", m.Now().Unix(), err)
	}
}

func TestSettleEndsWithItsContext(t *testing.T) {
	work := &Work{}
	work.Begin()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if work.Settle(ctx) == nil {
		t.Error("Settle succeeded with work in flight")
	}
}
