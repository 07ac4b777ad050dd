package amf

import (
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

// The limits of Namf_EventExposure.
const (
	maxEventSubscriptions      = 100_000
	maxEventSubscriptionsPerUE = 32
	maxSubscribedEvents        = 16
	maxEventLifetime           = 365 * 24 * time.Hour
)

// exposure finds the event subscriptions of all UEs.
type exposure struct {
	byID sync.Map // subscriptionId -> *eventSubscription
	// count includes those that are over but have reports to send.
	count atomic.Int64
}

func (e *exposure) end() { e.byID.Clear() }

// eventSubscription is a subscription to events of one UE, whose lock guards
// all but ue, id and consumer.
type eventSubscription struct {
	ue       *ueContext
	id       string
	consumer journal.Role
	// terms has no events of its own, and always has options.
	terms  sbi.EventSubscription
	events []*subscribedEvent
	expiry *timer
	// over is set once the resource is gone.
	over bool
	// outbox holds the notifications that wait for the one on the wire.
	outbox  []sbi.EventReports
	sending bool
}

func (a *AMF) exposureRoutes() []sbi.Route {
	const one = sbi.EventSubscriptions + "/{subscriptionId}"
	return []sbi.Route{
		a.route(http.MethodPost, sbi.EventSubscriptions, sbi.OpCreateEvents, journal.SMF, (*world).acceptEventSubscription, sbi.TypeJSON),
		a.route(http.MethodPatch, one, sbi.OpModifyEvents, journal.SMF, (*world).acceptEventPatch, "application/json-patch+json"),
		a.route(http.MethodDelete, one, sbi.OpDeleteEvents, journal.SMF, (*world).acceptEventDeletion),
		a.route(http.MethodPut, "/namf-mt/v1/ue-contexts/{ueContextId}/ue-reachind", sbi.OpEnableReachability, journal.SMF, (*world).acceptReach, sbi.TypeJSON),
	}
}

func (w *world) acceptEventSubscription(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	terms, p := readEventSubscription(&r.Message)
	if p != nil {
		return nil, p
	}
	id := terms.SUPI + terms.PEI // only one is left
	u := w.ues.find(id)
	if r.Entry.UE, r.Entry.From = id, eventConsumer(terms.SourceNFType, r.Header); u != nil {
		r.Entry.UE = u.name
	}
	return func() (answer *sbi.Response) {
		if p := unsupportedEventTerms(terms); p != nil {
			return sbi.Refuse(p)
		}
		if u == nil {
			return sbi.Refuse(sbi.NewProblem(http.StatusForbidden, "UE_NOT_SERVED_BY_AMF", "the AMF knows no UE "+sbi.Quote(id)+" (TS 29.518 §6.2.7)"))
		}
		u.do(func() { answer = u.subscribeToEvents(terms, r.Entry.From) })
		return answer
	}, nil
}

func (u *ueContext) subscribeToEvents(terms sbi.EventSubscription, consumer journal.Role) *sbi.Response {
	const full = "%s has %d event subscriptions, which is the limit (TS 29.500 §5.2.7.2)"
	w := u.world
	if p := w.pastExpiry(terms.Options.Expiry, "/subscription/options/expiry"); p != nil {
		return sbi.Refuse(p)
	}
	if len(u.reports) >= maxEventSubscriptionsPerUE {
		return sbi.Refuse(sbi.Congested(fmt.Sprintf(full, "the UE", maxEventSubscriptionsPerUE)))
	}
	if w.exposure.count.Add(1) > maxEventSubscriptions {
		w.exposure.count.Add(-1)
		return sbi.Refuse(sbi.Congested(fmt.Sprintf(full, "the AMF", maxEventSubscriptions)))
	}
	s := &eventSubscription{ue: u, id: strconv.FormatUint(w.amf.resources.Add(1), 10), consumer: consumer, terms: terms}
	for _, e := range terms.Events {
		s.events = append(s.events, &subscribedEvent{Event: e})
	}
	s.terms.Events = nil
	s.expireAt(terms.Options.Expiry)
	u.reports = append(u.reports, s)
	w.exposure.byID.Store(s.id, s)
	location := w.Root + sbi.EventSubscriptions + "/" + s.id
	return s.answer(http.StatusCreated, location, "the AMF reports the UE's events (TS 29.518 §5.3.2.2.2)").At(location)
}

// answer starts the events that are new and shows the subscription. No
// notification overtakes it.
func (s *eventSubscription) answer(status int, location, reason string) *sbi.Response {
	body := sbi.EventResource{Subscription: new(s.terms), ID: location, Reports: s.startEvents()}
	for _, e := range s.events {
		body.Subscription.Events = append(body.Subscription.Events, e.Event)
	}
	answer := sbi.JSON(status, body).Because(eventCause(body.Reports), reason)
	answer.Then, answer.Ordered = s.ue.hold(), true
	return answer
}

func (w *world) pastExpiry(expiry time.Time, pointer string) *sbi.Problem {
	if now := w.Clock.Now(); !expiry.IsZero() && !expiry.After(now) {
		return sbi.Incorrect(pointer, "it has passed: the AMF's clock says "+now.UTC().Format(time.RFC3339)+" (TS 29.518 §6.2.6.2.6)")
	}
	return nil
}

// expireAt grants an expiry, or the latest that the AMF allows. The zero time is none.
func (s *eventSubscription) expireAt(expiry time.Time) {
	if expiry.IsZero() {
		return
	}
	now := s.ue.world.Clock.Now()
	left := min(expiry.Sub(now), maxEventLifetime)
	s.terms.Options.Expiry = now.Add(left).UTC()
	s.expiry.stop()
	s.expiry = s.ue.after(left, func() {
		s.ue.note("SUBSCRIPTION_EXPIRED", "the event subscription "+s.id+" has expired (TS 29.518 §6.2.6.2.6)")
		s.close()
	})
}

// close removes the resource. What has been reported is still sent.
func (s *eventSubscription) close() {
	s.over = true
	s.expiry.stop()
	s.ue.world.exposure.byID.Delete(s.id)
}

func (s *eventSubscription) closeIfSpent() {
	if !slices.ContainsFunc(s.events, func(e *subscribedEvent) bool { return !e.spent }) {
		s.close()
	}
}

// onEventSubscription serves a request by running f on the subscription that
// its path names, under the UE's lock.
func (w *world) onEventSubscription(r *sbi.Request, f func(*eventSubscription) *sbi.Response) sbi.Serve {
	id := r.Params["subscriptionId"]
	found, _ := w.exposure.byID.Load(id)
	s, known := found.(*eventSubscription)
	if known {
		r.Entry.UE, r.Entry.From = s.ue.name, s.consumer
	}
	return func() (answer *sbi.Response) {
		if known {
			s.ue.do(func() {
				if !s.over {
					answer = f(s)
				}
			})
		}
		if answer == nil {
			return sbi.Refuse(sbi.NewProblem(http.StatusNotFound, "SUBSCRIPTION_NOT_FOUND", "the AMF has no event subscription "+sbi.Quote(id)+" (TS 29.500 §5.2.7.2)"))
		}
		return answer
	}
}

func (w *world) acceptEventDeletion(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	return w.onEventSubscription(r, func(s *eventSubscription) *sbi.Response {
		s.close()
		s.outbox = nil
		return sbi.Empty(http.StatusNoContent).Because("", "the event subscription is gone (TS 29.518 §5.3.2.3)")
	}), nil
}
