package stubs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/stubs/internal/amf"
)

// Do plays one step: any but wait, expect and expectNone. A refusal by the
// network is no error; a peer that is down, slow or talks nonsense is. A step
// that the SMF in use cannot be driven into gives errors.ErrUnsupported.
func (n *Network) Do(ctx context.Context, step scenarios.Step) error {
	on := func(id string, play func(amf.UE) error) error {
		ue, err := n.amf.UE(id)
		if err != nil {
			return err
		}
		return play(ue)
	}
	switch s := step; {
	case s.Establish != nil:
		return on(s.Establish.UE, func(ue amf.UE) error { return ue.Establish(ctx, *s.Establish) })
	case s.Modify != nil:
		return on(s.Modify.UE, func(ue amf.UE) error { return ue.Modify(ctx, cmp.Or(s.Modify.Session, 1)) })
	case s.Release != nil:
		return on(s.Release.UE, func(ue amf.UE) error { return ue.Release(ctx, cmp.Or(s.Release.Session, 1)) })
	case s.ULNAS != nil:
		return on(s.ULNAS.UE, func(ue amf.UE) error { return ue.ULNAS(ctx, *s.ULNAS) })
	case s.DLNAS != nil:
		return on(s.DLNAS.UE, func(ue amf.UE) error { return ue.DLNAS(ctx, *s.DLNAS) })
	case s.Notification != nil:
		return on(s.Notification.UE, func(ue amf.UE) error { return ue.Notify(ctx) })
	case s.ULN2 != nil:
		return on(s.ULN2.UE, func(ue amf.UE) error { return ue.ULN2(ctx, *s.ULN2) })
	case s.NonUEN2 != nil:
		return n.amf.NonUEN2(*s.NonUEN2)
	case s.AMFStatus != nil:
		n.amf.Announce(*s.AMFStatus)
		return nil
	case s.HandoverComplete != nil:
		return on(s.HandoverComplete.UE, func(ue amf.UE) error { return ue.CompleteHandover(ctx) })
	case s.Idle != nil:
		return on(s.Idle.UE, func(ue amf.UE) error { return ue.Idle(ctx, *s.Idle) })
	case s.ServiceRequest != nil:
		return on(s.ServiceRequest.UE, func(ue amf.UE) error { return ue.ServiceRequest(ctx, *s.ServiceRequest) })
	case s.Register != nil:
		return on(s.Register.UE, func(ue amf.UE) error { return ue.Register(ctx, *s.Register) })
	case s.Deregister != nil:
		return on(s.Deregister.UE, func(ue amf.UE) error { return ue.Deregister(ctx, *s.Deregister) })
	case s.Set != nil:
		return n.set(ctx, *s.Set)
	case s.Stub != nil:
		return n.stubs.Prepend(*s.Stub)
	case s.DownlinkData != nil:
		return n.trigger(ctx, s.DownlinkData.UE, s.DownlinkData.Session, n.smf.DownlinkData, n.reportData)
	case s.PolicyUpdate != nil:
		return n.trigger(ctx, s.PolicyUpdate.UE, s.PolicyUpdate.Session, n.smf.PolicyUpdate, n.pcf.Update)
	case s.PolicyRelease != nil:
		return n.trigger(ctx, s.PolicyRelease.UE, s.PolicyRelease.Session, n.smf.PolicyRelease, n.pcf.Release)
	case s.Transfer != nil:
		return n.trigger(ctx, s.Transfer.UE, s.Transfer.Session, func(ctx context.Context, ue string, session int) error {
			return n.smf.Transfer(ctx, ue, session, *s.Transfer)
		}, nil)
	}
	return fmt.Errorf("%v is no step of the network's", step)
}

func (n *Network) set(ctx context.Context, set scenarios.Set) error {
	ue, err := n.amf.UE(set.UE)
	if err != nil && (set.UE != "" || !reflect.ValueOf(set.Values).IsZero()) {
		return err
	}
	if set.Has("amf") {
		n.smf.Configure(n.amf.Configure(set.ApplyAMF))
	}
	if err != nil { // only the AMF was to change
		return nil
	}
	return ue.Set(ctx, set)
}

// stimulus makes an SMF act on a session.
type stimulus func(ctx context.Context, ue string, session int) error

func (n *Network) reportData(ctx context.Context, ue string, session int) error {
	if n.upf == nil {
		return unplayable("a real SMF hears of downlink data from the UPF: give --pfcp")
	}
	return n.upf.DownlinkData(ctx, ue, session)
}

// unplayable says why a step cannot be played on the SMF in use.
type unplayable string

func (u unplayable) Error() string { return string(u) }

func (unplayable) Unwrap() error { return errors.ErrUnsupported }

// trigger plays a step directly on the built-in SMF, or through a stand-in on a real one.
func (n *Network) trigger(ctx context.Context, id string, session int, act, onReal stimulus) error {
	if n.env.Peers.SMF != "" {
		if act = onReal; act == nil {
			return unplayable("only the built-in SMF sends a transfer on demand")
		}
	}
	session = cmp.Or(session, 1)
	ue, err := n.amf.UE(id)
	switch {
	case n.env.Peers.AMF != "" && n.env.Peers.SMF == "" && id != "": // the UE is someone else's
		return n.await(ctx, func() error { return act(ctx, id, session) })
	case err != nil:
		return err
	case n.env.Peers.SMF != "":
		return act(ctx, ue.Name(), session)
	case n.env.Peers.AMF == "":
		ue.Assume(session)
	}
	return n.await(ctx, func() error { return act(ctx, ue.Name(), session) })
}

// await runs act, which bounds its own waits, and moves a manual clock for as
// long as a stub's delay holds it up.
func (n *Network) await(ctx context.Context, act func() error) (err error) {
	done := make(chan struct{})
	n.env.Work.Go(func() {
		defer close(done)
		err = act()
	})
	_, _ = clock.Await(ctx, n.env.Clock, n.env.Client.Timeout, done) // act sees ctx end too
	<-done
	return err
}
