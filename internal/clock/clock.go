// Package clock is the time that the fake network runs on: the wall clock, or
// one that moves only when told to.
package clock

import (
	"context"
	"time"
)

// Clock tells the time and runs timers.
type Clock interface {
	Now() time.Time
	// AfterFunc runs f after d, never on the caller's goroutine.
	AfterFunc(d time.Duration, f func()) Timer
}

// Timer is a pending AfterFunc.
type Timer interface {
	// Stop reports whether it kept the function from running.
	Stop() bool
}

// Real is the wall clock.
type Real struct{}

// Now implements Clock.
func (Real) Now() time.Time { return time.Now() }

// AfterFunc implements Clock.
func (Real) AfterFunc(d time.Duration, f func()) Timer { return time.AfterFunc(d, f) }

// Sleep waits for d on c, or until ctx ends.
func Sleep(ctx context.Context, c Clock, d time.Duration) error {
	done := make(chan struct{})
	timer := c.AfterFunc(d, func() { close(done) })
	defer timer.Stop()
	select {
	case <-done:
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// Await waits until done is closed, for at most limit on c, and reports whether
// it was. A manual clock is advanced for as long as that takes.
func Await(ctx context.Context, c Clock, limit time.Duration, done <-chan struct{}) (bool, error) {
	closed := func() bool {
		select {
		case <-done:
			return true
		default:
			return false
		}
	}
	if manual, ok := c.(*Manual); ok {
		err := manual.AdvanceUntil(ctx, limit, closed)
		return closed(), err
	}
	select {
	case <-done:
		return true, nil
	case <-time.After(limit):
		return closed(), nil
	case <-ctx.Done():
		return false, context.Cause(ctx)
	}
}
