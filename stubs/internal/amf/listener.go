package amf

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"slices"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

// listener is a subscription to one UE's uplink: UeN1N2InfoSubscriptionCreateData.
type listener struct {
	N1Class string `json:"n1MessageClass"`
	N1URI   string `json:"n1NotifyCallbackUri"`
	N2Class string `json:"n2InformationClass"`
	N2URI   string `json:"n2NotifyCallbackUri"`
	NfID    string `json:"nfId"`
	id      string
}

type listenerCreated struct {
	ID string `json:"n1n2NotifySubscriptionId"`
}

func readListener(m *sbi.Message) (*listener, *sbi.Problem) {
	l, p := sbi.Decode[listener](m)
	if p != nil {
		return nil, p
	}
	if l.N1Class+l.N1URI+l.N2Class+l.N2URI == "" {
		return nil, sbi.Missing("/n1MessageClass", "nothing to subscribe to: the request has no N1 message class or N2 information class")
	}
	if p := cmp.Or(
		listenerPair("/n1MessageClass", l.N1Class, "/n1NotifyCallbackUri", l.N1URI),
		listenerPair("/n2InformationClass", l.N2Class, "/n2NotifyCallbackUri", l.N2URI),
	); p != nil {
		return nil, p
	}
	if _, member, _, _ := (&sbi.N2Container{Class: l.N2Class}).Member(); l.N2Class != "" && member == "" {
		return nil, sbi.Incorrect("/n2InformationClass", sbi.Quote(l.N2Class)+" is no class of N2 information that the AMF knows")
	}
	if !slices.Contains([]string{"", "SM", "5GMM", "LPP", "SMS", "UPDP", "LCS"}, l.N1Class) {
		m.Note(journal.Finding{
			ID: "unknown-class", Severity: journal.Warning, Clause: "TS 29.518 §6.1.6.3.5",
			Message: sbi.Quote(l.N1Class) + " is no N1 message class of Release 18",
		})
	}
	l.NfID = subscriberNF(l.NfID)
	return &l, nil
}

// listenerPair demands a class and its callback URI together, or neither.
func listenerPair(classPointer, class, uriPointer, uri string) *sbi.Problem {
	switch {
	case class != "":
		return cmp.Or(subscribedURI(uriPointer, uri), subscriptionFits(classPointer, len(class), maxSubscribedText, "bytes"))
	case uri != "":
		return sbi.Missing(classPointer, uriPointer[1:]+" needs the class that it is for")
	}
	return nil
}

// acceptListener is N1N2MessageSubscribe.
func (w *world) acceptListener(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	id := r.Params["ueContextId"]
	u := w.ues.find(id)
	if u != nil {
		r.Entry.UE = u.name
	}
	l, p := readListener(&r.Message)
	if p != nil {
		return nil, p
	}
	r.Entry.From = subscriberRole(l.N1Class, l.N2Class)
	return serveContext(r, u, func() *sbi.Response { return u.addListener(l, id) }), nil
}

// dropListeners ends the subscriptions of a UE that has no context any more.
func (u *ueContext) dropListeners() {
	if len(u.listeners) > 0 && u.deregistered() {
		u.listeners = nil
		u.countListeners(0)
	}
}

func (u *ueContext) addListener(l *listener, ueID string) *sbi.Response {
	if len(u.listeners) == maxListenersPerUE {
		return subscriptionsFull(fmt.Sprintf("the UE has %d N1 and N2 subscriptions", maxListenersPerUE))
	}
	if !u.countListeners(len(u.listeners) + 1) {
		return subscriptionsFull(fmt.Sprintf("the UEs have %d N1 and N2 subscriptions in all", maxListeners))
	}
	l.id = u.world.subscriptionID()
	u.listeners = append(u.listeners, l)
	answer := sbi.JSON(http.StatusCreated, listenerCreated{l.id}).At(u.world.Root + ueContexts + url.PathEscape(ueID) + listenerPath + "/" + l.id)
	answer.Then, answer.Ordered = u.hold(), true
	return answer.Because("", "the UE's uplink of these classes will be notified (TS 29.518 §5.2.2.3.3)")
}

// countListeners makes n the UE's share of the total, unless that passes the limit.
func (u *ueContext) countListeners(n int) bool {
	s := &u.world.subscriptions
	s.mu.Lock()
	defer s.mu.Unlock()
	fits := func() bool { return s.listeners-s.listening[u]+n <= maxListeners }
	if !fits() { // UEs are deleted in several ways, so theirs are dropped only when the room is needed
		for other, count := range s.listening {
			if u.world.ues.find(other.name) != other {
				s.listeners -= count
				delete(s.listening, other)
			}
		}
	}
	if !fits() {
		return false
	}
	if s.listening == nil {
		s.listening = map[*ueContext]int{}
	}
	s.listeners += n - s.listening[u]
	if s.listening[u] = n; n == 0 {
		delete(s.listening, u)
	}
	return true
}

// acceptListenerEnd is N1N2MessageUnSubscribe.
func (w *world) acceptListenerEnd(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	ueID, id := r.Params["ueContextId"], r.Params["subscriptionId"]
	u := w.ues.find(ueID)
	if u == nil {
		return func() *sbi.Response { return noContext(ueID) }, nil
	}
	r.Entry.UE = u.name
	place := func() int { return slices.IndexFunc(u.listeners, func(l *listener) bool { return l.id == id }) }
	u.do(func() {
		if i := place(); i >= 0 {
			r.Entry.From = subscriberRole(u.listeners[i].N1Class, u.listeners[i].N2Class)
		}
	})
	return func() *sbi.Response {
		answer := subscriptionUnknown(id)
		u.do(func() {
			if i := place(); i >= 0 {
				u.listeners = slices.Delete(u.listeners, i, i+1)
				u.countListeners(len(u.listeners))
				answer = subscriptionEnded("5.2.2.3.4")
			}
		})
		return answer
	}, nil
}
