package amf

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
)

// releaseGrace is how long a release step waits for RELEASED, which some SMFs never send.
const releaseGrace = time.Second

// patience is how long a peer is given for one message.
func (w *world) patience() time.Duration { return w.Client.Timeout }

// fail keeps the first thing that went wrong with the SMF, for the step under way.
func (u *ueContext) fail(err error) {
	if u.fault == nil {
		u.fault = err
	}
}

// quiet reports that no call to the SMF is under way.
func (u *ueContext) quiet() bool { return u.busy == 0 }

// settled reports that no service request is under way either.
func (u *ueContext) settled() bool {
	return u.quiet() && !u.device.Requesting() && !slices.ContainsFunc(u.timers, func(t *timer) bool { return t.immediate })
}

// play runs start as an event, then waits until the condition holds, if there is one.
func (u *ueContext) play(ctx context.Context, start func(), until func() bool) error {
	started, limit := false, time.Duration(0)
	u.do(func() {
		// Each wait inside has its own bound. This one has room for a UE that
		// restarts its request and for the calls of every session.
		limit = 8*u.state.Timers.T3517 + 16*u.world.patience()
		u.post(func() {
			u.fault, u.turnedAway, started = nil, false, true
			start()
		})
	})
	met, err := u.await(ctx, limit, func() bool { return started && (until == nil || until()) })
	if err == nil && !met {
		err = fmt.Errorf("the procedure did not end within %v", limit)
	}
	return err
}

// awaitAnswer waits for the end of the UE's 5GSM procedure, whose next message
// may come by a transfer of its own.
func (u *ueContext) awaitAnswer(ctx context.Context, session int, releases bool) error {
	limit := u.world.patience()
	met, err := u.await(ctx, limit, func() bool { return !u.device.Awaits(session) || u.turnedAway })
	u.do(func() { u.device.Forget(session) })
	if err == nil && !met {
		err = fmt.Errorf("the SMF took the UE's request but sent it no answer within %v", limit)
	}
	if err == nil {
		_, err = u.await(ctx, 8*limit, u.quiet)
	}
	if err == nil && releases {
		_, err = u.await(ctx, min(limit, releaseGrace), func() bool { s := u.session(session); return s == nil || !s.releasing })
	}
	return err
}

// await waits for a condition on the UE, which is judged whenever its events
// have run out. It ends early with the SMF's fault.
func (u *ueContext) await(ctx context.Context, limit time.Duration, condition func() bool) (met bool, err error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	defer context.AfterFunc(u.world.ctx, func() { cancel(errors.New("the scenario was replaced")) })()

	var fault error
	done := make(chan struct{})
	w := &watcher{func() bool {
		if !condition() && (u.fault == nil || !u.quiet()) {
			return false
		}
		fault = u.fault
		close(done)
		return true
	}}
	u.do(func() { u.watchers = append(u.watchers, w) })
	if met, err = clock.Await(ctx, u.world.Clock, limit, done); met {
		return true, fault
	}
	u.do(func() { u.watchers = slices.DeleteFunc(u.watchers, func(other *watcher) bool { return other == w }) })
	return false, err
}
