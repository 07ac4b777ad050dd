package smf

import (
	"context"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

// DownlinkData reports data for a session, as the UPF does. Like the other
// triggers it returns once the first transfer is answered, or at once if none
// is due. It fails only if the AMF is down or talks nonsense.
func (s *SMF) DownlinkData(ctx context.Context, ue string, session int) error {
	e := journal.Entry{Session: session, From: journal.UPF, Operation: "DownlinkData", Reason: "the UPF has data for the UE (TS 23.502 §4.2.3.3)"}
	return s.trigger(ctx, ue, e, downlinkData)
}

// PolicyUpdate changes a session, as the PCF does.
func (s *SMF) PolicyUpdate(ctx context.Context, ue string, session int) error {
	e := journal.Entry{Session: session, From: journal.PCF, Operation: "PolicyUpdate", Reason: "the PCF changes the session (TS 23.502 §4.3.3.2)"}
	return s.trigger(ctx, ue, e, modification)
}

// PolicyRelease ends a session, as the PCF does.
func (s *SMF) PolicyRelease(ctx context.Context, ue string, session int) error {
	e := journal.Entry{Session: session, From: journal.PCF, Operation: "PolicyRelease", Reason: "the PCF ends the session (TS 23.502 §4.3.4.2)"}
	return s.trigger(ctx, ue, e, release)
}

func (s *SMF) trigger(ctx context.Context, ue string, e journal.Entry, k kind) error {
	u := s.world.Load().subscriber(ue)
	var m *message
	u.do(func() {
		u.record(e)
		switch c := u.sessions[e.Session]; {
		case c == nil:
			u.event(e.Session, noSuchSession, "the SMF has no context for the session (TS 23.502 §4.2.3.3)")
		case c.release.begun:
			u.event(c.id, noSuchSession, "the session is being released (TS 23.502 §4.3.4.2)")
		case k == downlinkData && c.userPlane != sbi.Deactivated:
			u.event(c.id, userPlaneActive, "the user plane is "+c.userPlane+", so the data needs no signalling (TS 23.502 §4.2.3.3)")
		default:
			c.release.begun = k == release
			if next := c.message(k, e.Reason); u.offer(next) {
				m = next
			}
		}
	})
	if m == nil {
		return nil
	}
	return u.await(ctx, m)
}

// await places a prepared call. A caller that stops waiting does not end it.
func (u *subscriber) await(ctx context.Context, m *message) error {
	done := make(chan error, 1)
	u.world.Work.Go(func() { done <- u.transfer(m) })
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}
