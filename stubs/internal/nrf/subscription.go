package nrf

import (
	"fmt"
	"maps"
	"net/http"
	"strconv"
	"time"

	"github.com/sbimock/sbimock/internal/sbi"
)

const (
	maxSubscriptions = 4096
	aSubscription    = "a subscription"
)

// subscription is the part of SubscriptionData that the NRF keeps.
type subscription struct {
	ID            string    `json:"subscriptionId"`
	URI           string    `json:"nfStatusNotificationUri"`
	RequesterID   string    `json:"reqNfInstanceId,omitempty"`
	RequesterType string    `json:"reqNfType,omitempty"`
	Condition     condition `json:"subscrCond,omitzero"`
	Validity      string    `json:"validityTime,omitempty"`

	until time.Time // zero if it does not expire
}

// condition holds the kinds of SubscrCond that SMFs use; one at most is set.
type condition struct {
	ID      string `json:"nfInstanceId,omitempty"`
	Service string `json:"serviceName,omitempty"`
	Type    string `json:"nfType,omitempty"`
}

// repair makes a peer's subscription fit the schema, by leaving out what does not.
func (s *subscription) repair() {
	if !uuidPattern.MatchString(s.RequesterID) {
		s.RequesterID = ""
	}
	switch c := s.Condition; {
	case uuidPattern.MatchString(c.ID):
		s.Condition = condition{ID: c.ID}
	case c.Service != "":
		s.Condition = condition{Service: c.Service}
	default:
		s.Condition = condition{Type: c.Type}
	}
	until, err := time.Parse(time.RFC3339, s.Validity)
	if s.Validity = ""; err == nil {
		s.until, s.Validity = until, until.Format(time.RFC3339Nano)
	}
}

func (s *subscription) expired(now time.Time) bool { return !s.until.IsZero() && !now.Before(s.until) }

// subscribe serves NFStatusSubscribe (TS 29.510 §5.2.2.5.2).
func (n *NRF) subscribe(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	s, p := decode[subscription](content(r), aSubscription)
	if p != nil {
		return nil, p
	}
	s.repair()
	return func() *sbi.Response {
		now := n.env.Clock.Now()
		n.mu.Lock()
		defer n.mu.Unlock()
		if len(n.subscriptions) == maxSubscriptions {
			maps.DeleteFunc(n.subscriptions, func(_ string, old subscription) bool { return old.expired(now) })
		}
		if len(n.subscriptions) == maxSubscriptions {
			return sbi.Refuse(sbi.Congested(fmt.Sprintf("the NRF holds %d subscriptions, which is its limit; delete one", maxSubscriptions)))
		}
		n.subscribed++
		s.ID = strconv.Itoa(n.subscribed)
		n.subscriptions[s.ID] = s
		return sbi.JSON(http.StatusCreated, s).At(n.env.Root + subscriptionsPath + "/" + s.ID)
	}, nil
}

// renew serves the update of a subscription, whose validity time is granted as asked (TS 29.510 §5.2.2.5.6).
func (n *NRF) renew(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	patch, p := readPatch(r, "validityTime")
	if p != nil {
		return nil, p
	}
	return n.changeSubscription(r, func(old subscription) *sbi.Response {
		s, p := patched(old, patch, aSubscription)
		if p != nil {
			return sbi.Refuse(p)
		}
		s.ID = old.ID
		s.repair()
		n.subscriptions[s.ID] = s
		return sbi.Empty(http.StatusNoContent)
	}), nil
}

// unsubscribe serves NFStatusUnSubscribe (TS 29.510 §5.2.2.7.2).
func (n *NRF) unsubscribe(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	return n.changeSubscription(r, func(s subscription) *sbi.Response {
		delete(n.subscriptions, s.ID)
		return sbi.Empty(http.StatusNoContent)
	}), nil
}

// changeSubscription runs do under the lock, on the subscription that the request names.
func (n *NRF) changeSubscription(r *sbi.Request, do func(subscription) *sbi.Response) sbi.Serve {
	id := r.Params["subscriptionID"]
	return func() *sbi.Response {
		now := n.env.Clock.Now()
		n.mu.Lock()
		defer n.mu.Unlock()
		if s, ok := n.subscriptions[id]; ok && !s.expired(now) {
			return do(s)
		}
		return notFound("subscription", id)
	}
}
