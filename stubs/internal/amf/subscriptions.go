package amf

import (
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"sync"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

const (
	listenerPath  = "/n1-n2-messages/subscriptions"
	nonUEPath     = "/namf-comm/v1/non-ue-n2-messages"
	amfStatusPath = "/namf-comm/v1/subscriptions"
)

// The bounds on how many subscriptions are kept, and on what each holds.
const (
	maxListenersPerUE = 16
	maxListeners      = 10_000
	maxSubscribers    = 256 // of each kind that is about no UE
	maxSubscribedURI  = 2048
	maxSubscribedText = 256
)

// subscriptions is what Namf_Communication keeps outside the UEs' contexts.
type subscriptions struct {
	nonUE  subscribers[nonUEInterest]
	status subscribers[amfStatusInterest]

	mu        sync.Mutex // may be taken under a UE's lock
	listening map[*ueContext]int
	listeners int // the sum of listening
	warning   nonUEWarning
}

func (a *AMF) subscriptionRoutes() []sbi.Route {
	const listeners = ueContexts + "{ueContextId}" + listenerPath
	return []sbi.Route{
		a.route(http.MethodPost, listeners, "N1N2MessageSubscribe", journal.LMF, (*world).acceptListener, sbi.TypeJSON),
		a.route(http.MethodDelete, listeners+"/{subscriptionId}", "N1N2MessageUnSubscribe", journal.LMF, (*world).acceptListenerEnd),
		a.route(http.MethodPost, nonUEPath+"/transfer", "NonUeN2MessageTransfer", journal.LMF, (*world).acceptNonUETransfer, sbi.TypeMultipart, sbi.TypeJSON),
		a.route(http.MethodPost, nonUEPath+"/subscriptions", "NonUeN2InfoSubscribe", journal.LMF, (*world).acceptNonUESubscribe, sbi.TypeJSON),
		a.route(http.MethodDelete, nonUEPath+"/subscriptions/{n2NotifySubscriptionId}", "NonUeN2InfoUnSubscribe", journal.LMF, (*world).acceptNonUEUnsubscribe),
		a.route(http.MethodPost, amfStatusPath, "AMFStatusChangeSubscribe", journal.SMF, (*world).acceptAMFStatusSubscribe, sbi.TypeJSON),
		a.route(http.MethodPut, amfStatusPath+"/{subscriptionId}", "AMFStatusChangeSubscribeModify", journal.SMF, (*world).acceptAMFStatusModify, sbi.TypeJSON),
		a.route(http.MethodDelete, amfStatusPath+"/{subscriptionId}", "AMFStatusChangeUnSubscribe", journal.SMF, (*world).acceptAMFStatusUnsubscribe),
	}
}

// subscriber is a subscription that is about no UE. It does not change once kept.
type subscriber[T any] struct {
	id    string
	wants T
	// queue is its own, so that an answer that is late delays nobody else's notifications.
	queue eventQueue
}

// newSubscriber makes a subscriber whose notifications wait until answer has left.
func newSubscriber[T any](w *world, id string, wants T, answer *sbi.Response) *subscriber[T] {
	s := &subscriber[T]{id: id, wants: wants, queue: eventQueue{world: w, drained: func() {}}}
	answer.Then, answer.Ordered = s.queue.hold(), true
	return s
}

func (s *subscriber[T]) send(call sbi.Call) {
	s.queue.do(func() { s.queue.post(func() { s.queue.world.send(call) }) })
}

// subscribers are those of one kind, oldest first.
type subscribers[T any] struct {
	mu   sync.Mutex
	list []*subscriber[T]
}

// add keeps s and returns its answer, or else the refusal.
func (all *subscribers[T]) add(s *subscriber[T], answer *sbi.Response) *sbi.Response {
	all.mu.Lock()
	defer all.mu.Unlock()
	if len(all.list) == maxSubscribers {
		return subscriptionsFull(fmt.Sprintf("the AMF has %d subscriptions of this kind", maxSubscribers))
	}
	all.list = append(all.list, s)
	return answer
}

// replace puts next, or nothing, in the place of a subscriber and returns answer, or else the refusal.
func (all *subscribers[T]) replace(id string, answer *sbi.Response, next ...*subscriber[T]) *sbi.Response {
	all.mu.Lock()
	defer all.mu.Unlock()
	i := slices.IndexFunc(all.list, func(s *subscriber[T]) bool { return s.id == id })
	if i < 0 {
		return subscriptionUnknown(id)
	}
	all.list = slices.Replace(all.list, i, i+1, next...)
	return answer
}

func (all *subscribers[T]) matching(match func(*subscriber[T]) bool) []*subscriber[T] {
	all.mu.Lock()
	defer all.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(all.list), func(s *subscriber[T]) bool { return !match(s) })
}

func (w *world) subscriptionID() string { return strconv.FormatUint(w.amf.resources.Add(1), 10) }

func subscriptionUnknown(id string) *sbi.Response {
	return sbi.Refuse(sbi.NewProblem(http.StatusNotFound, "SUBSCRIPTION_NOT_FOUND", "there is no subscription "+sbi.Quote(id)+" here (TS 29.500 §5.2.7.2)"))
}

func subscriptionsFull(count string) *sbi.Response {
	return sbi.Refuse(sbi.Congested(count + ", which is the mock's limit; delete one first (TS 29.500 §5.2.7.2)"))
}

func subscriptionEnded(clause string) *sbi.Response {
	return sbi.Empty(http.StatusNoContent).Because("", "the subscription is deleted (TS 29.518 §"+clause+")")
}

// subscriptionFits refuses an attribute that is larger than the mock keeps.
func subscriptionFits(pointer string, size, limit int, unit string) *sbi.Problem {
	if size <= limit {
		return nil
	}
	reason := fmt.Sprintf("has %d %s; the mock keeps at most %d", size, unit, limit)
	p := sbi.NewProblem(http.StatusRequestEntityTooLarge, "", pointer+": "+reason)
	p.InvalidParams = []sbi.InvalidParam{{Param: pointer, Reason: reason}}
	return p
}

// subscribedURI refuses a callback URI that could never be notified.
func subscribedURI(pointer, uri string) *sbi.Problem {
	if uri == "" {
		return sbi.Missing(pointer, "the subscription needs a URI to notify")
	}
	if p := subscriptionFits(pointer, len(uri), maxSubscribedURI, "bytes"); p != nil {
		return p
	}
	if err := sbi.CheckURI(uri); err != nil {
		return sbi.Incorrect(pointer, err.Error())
	}
	return nil
}

// The forms of TS 29.571. What the AMF repeats to a peer is held to them even
// when validation only warns.
var (
	subscribedNF    = regexp.MustCompile(`^[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}$`)
	subscribedGUAMI = regexp.MustCompile(`^\d{3} \d{2,3} ([[:xdigit:]]{11})? [[:xdigit:]]{6}$`)
	nonUETAI        = regexp.MustCompile(`^\d{3} \d{2,3} ([[:xdigit:]]{11})? ([[:xdigit:]]{2}){2,3}$`)
)

// subscriberNF is the consumer's NF instance id, or "" if it gave none that can be repeated.
func subscriberNF(id string) string {
	if !subscribedNF.MatchString(id) {
		return ""
	}
	return id
}

// subscriberRole is the role that is likely to want these classes.
func subscriberRole(n1Class, n2Class string) journal.Role {
	return (&transfer{n1Class: n1Class, n2Class: n2Class}).consumer()
}

// noSubscriber is the entry for something that nobody is told of.
func noSubscriber(what, clause string) journal.Entry {
	return journal.Entry{
		From: journal.AMF, To: journal.AMF, Operation: "AMFEvent", Cause: "NO_SUBSCRIBER",
		Reason: "nobody has subscribed to " + what + " (TS 29.518 §" + clause + ")",
	}
}
