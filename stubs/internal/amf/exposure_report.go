package amf

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// maxEventOutbox bounds the notifications that wait for a slow consumer.
const maxEventOutbox = 64

// exposedState is what the events tell of a UE.
type exposedState struct {
	reachability                    string
	connected3GPP, connectedNon3GPP bool
}

func (u *ueContext) exposed() exposedState {
	return exposedState{u.reachability(), u.connected(scenarios.Access3GPP), u.connected(scenarios.AccessNon3GPP)}
}

// reachability is that over 3GPP access, unless the UE is not registered there.
func (u *ueContext) reachability() string {
	switch s := &u.state; {
	case s.CM == scenarios.Deregistered && !isConnected(s.Non3GPPCM),
		s.CM == scenarios.Idle && (s.Reachability != "" || s.NotResponding):
		return sbi.Unreachable
	case s.NonAllowedArea:
		return sbi.RegulatoryOnly
	}
	return sbi.Reachable
}

// subscribedEvent is one item of an eventList.
type subscribedEvent struct {
	sbi.Event
	// seen is the zero value until the event has started.
	seen     exposedState
	reported int
	spent    bool
}

// tells reports whether the event has anything to say of such a UE.
func (e *subscribedEvent) tells(now exposedState) bool {
	return e.Type != sbi.EventReachability || e.Filter != sbi.FilterDownlink || now.reachability == sbi.Reachable
}

// occurred reports whether the step from what was seen to now is the event.
func (e *subscribedEvent) occurred(now exposedState) bool {
	was := e.seen
	if e.Type == sbi.EventConnectivity {
		return now.connected3GPP != was.connected3GPP || now.connectedNon3GPP != was.connectedNon3GPP
	}
	connects := now.connected3GPP && !was.connected3GPP
	return e.tells(now) && (now.reachability != was.reachability || e.Filter == sbi.FilterDownlink && connects)
}

// startEvents returns the immediate reports of the events that are new.
func (s *eventSubscription) startEvents() (reports sbi.EventReports) {
	now := s.ue.exposed()
	for _, e := range s.events {
		if e.seen == (exposedState{}) {
			if e.seen = now; e.Immediate && e.tells(now) {
				reports = append(reports, s.report(e))
			}
		}
	}
	s.closeIfSpent()
	return reports
}

// report tells what the event has seen, and counts against its maximum.
func (s *eventSubscription) report(e *subscribedEvent) sbi.EventReport {
	mode, now := s.terms.Options, s.ue.world.Clock.Now()
	r := sbi.EventReport{Type: e.Type, Time: now.UTC(), SUPI: s.ue.state.SUPI, PEI: s.terms.PEI, RefID: e.RefID}
	e.reported++
	if most := cmp.Or(e.MaxReports, mode.MaxReports); mode.Trigger == sbi.TriggerOneTime {
		e.spent = true
	} else if most != nil {
		e.spent, r.State.RemainReports = e.reported >= *most, new(*most-e.reported)
	}
	if r.State.Active = !e.spent; r.State.Active && !mode.Expiry.IsZero() {
		r.State.RemainDuration = sbi.Seconds(max(mode.Expiry.Sub(now), 0))
	}
	if e.Type == sbi.EventReachability {
		r.Reachability = e.seen.reachability
	} else {
		r.CM = []sbi.CMInfo{exposedCM(e.seen.connected3GPP, sbi.Access3GPP), exposedCM(e.seen.connectedNon3GPP, sbi.AccessNon3GPP)}
	}
	return r
}

func exposedCM(connected bool, access string) sbi.CMInfo {
	if connected {
		return sbi.CMInfo{State: sbi.CMStateConnected, Access: access}
	}
	return sbi.CMInfo{State: sbi.CMStateIdle, Access: access}
}

// eventCause is what the journal shows of reports: the first one's reachability,
// or its state on 3GPP access.
func eventCause(reports sbi.EventReports) string {
	switch {
	case len(reports) == 0:
		return ""
	case reports[0].CM != nil:
		return reports[0].CM[0].State
	}
	return reports[0].Reachability
}

// observe reports what has changed. It runs when the UE's events have run out,
// so it sees a change whatever made it, and no answer is still to leave.
func (u *ueContext) observe() {
	if len(u.reports) == 0 || u.world.ctx.Err() != nil {
		return
	}
	now := u.exposed()
	forgotten := u.state.CM == scenarios.Deregistered && u.world.ues.find(u.name) != u
	u.reports = slices.DeleteFunc(u.reports, func(s *eventSubscription) bool {
		if forgotten { // the UE may be well at another AMF, so there is nothing to report
			s.close()
		} else if !s.over {
			s.detect(now)
		}
		// The SMF hears of the user planes that the UE asks for first, or it would ask for them too.
		if u.request == nil {
			s.sendNext()
		}
		done := s.over && !s.sending && len(s.outbox) == 0
		if done {
			u.world.exposure.count.Add(-1)
		}
		return done
	})
}

func (s *eventSubscription) detect(now exposedState) {
	var reports sbi.EventReports
	for _, e := range s.events {
		occurred := !e.spent && e.occurred(now)
		if e.seen = now; occurred {
			reports = append(reports, s.report(e))
		}
	}
	if reports == nil {
		return
	}
	if len(s.outbox) == maxEventOutbox {
		s.outbox = slices.Delete(s.outbox, 0, 1)
		s.ue.note("REPORT_DROPPED", fmt.Sprintf("%d notifications wait for the consumer of the event subscription %s, so the oldest is not sent (TS 29.518 §5.3.2.4)", maxEventOutbox, s.id))
	}
	s.outbox = append(s.outbox, reports)
	s.closeIfSpent()
}

// sendNext sends one notification at a time, which keeps them in order.
func (s *eventSubscription) sendNext() {
	if s.sending || len(s.outbox) == 0 {
		return
	}
	u, reports := s.ue, s.outbox[0]
	s.outbox, s.sending = slices.Delete(s.outbox, 0, 1), true
	call := callback(s.terms.NotifyURI, "Namf_EventExposure_Notify", journal.Entry{
		UE: u.name, From: journal.AMF, To: s.consumer, Operation: sbi.OpEventNotification,
		Cause: eventCause(reports), Reason: "the UE's state has changed (TS 29.518 §5.3.2.4)",
	})
	call.SetBody(sbi.TypeJSON, sbi.EventNotification{CorrelationID: *s.terms.CorrelationID, Reports: reports}, sbi.Framing{})
	u.world.Work.Go(func() {
		_, _ = u.world.Client.Do(u.world.ctx, call) // the journal has the outcome
		u.do(func() { s.sending = false })
	})
}
