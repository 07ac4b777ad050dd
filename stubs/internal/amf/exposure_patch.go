package amf

import (
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/sbimock/sbimock/internal/sbi"
)

const eventExpiryPath = "/options/expiry"

// eventPatch is AmfUpdateEventSubscriptionItem or AmfUpdateEventOptionItem.
type eventPatch struct {
	Op    string         `json:"op"`
	Path  string         `json:"path"`
	Value jsontext.Value `json:"value"`

	// place is the index in the eventList, or "-"; "" for any other path.
	place  string
	event  sbi.Event
	expiry time.Time
}

func (w *world) acceptEventPatch(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	var items []eventPatch
	serve := w.onEventSubscription(r, func(s *eventSubscription) *sbi.Response {
		if p := s.patch(items); p != nil {
			return sbi.Refuse(p)
		}
		return s.answer(http.StatusOK, "", "the event subscription is changed (TS 29.518 §5.3.2.2.3)")
	})
	items, p := sbi.Decode[[]eventPatch](&r.Message)
	if p != nil || len(items) == 0 {
		return nil, sbi.Malformed("the JSON is not a list of patch operations (RFC 6902 §3)")
	}
	for i := range items {
		if p := items[i].read(fmt.Sprint("/", i)); p != nil {
			return nil, p
		}
	}
	return serve, nil
}

func (item *eventPatch) read(at string) (p *sbi.Problem) {
	var value sbi.Message
	value.JSON = item.Value
	if place, ok := strings.CutPrefix(item.Path, "/eventList/"); ok && !strings.Contains(place, "/") {
		item.place = place
	}
	switch {
	case !slices.Contains([]string{"add", "remove", "replace"}, item.Op), item.Path == eventExpiryPath && item.Op != "replace":
		return sbi.Incorrect(at+"/op", "an event takes add, remove or replace, and the expiry replace (TS 29.518 §5.3.2.2.3)")
	case item.Path == "":
		return sbi.Missing(at+"/path", "it is required (RFC 6902 §4)")
	case item.Path == eventExpiryPath:
		if item.expiry, p = sbi.Decode[time.Time](&value); p != nil || item.expiry.IsZero() {
			return sbi.Incorrect(at+"/value", "the expiry must be a date and time (TS 29.518 §6.2.6.2.6)")
		}
	case item.place != "" && item.Op != "remove":
		if item.event, p = sbi.Decode[sbi.Event](&value); p != nil || item.Value == nil {
			return sbi.Missing(at+"/value", item.Op+" needs an event (RFC 6902 §4)")
		}
		return checkEvent(item.event, at+"/value")
	}
	return nil
}

// patch applies every item or none (RFC 6902 §5).
func (s *eventSubscription) patch(items []eventPatch) (p *sbi.Problem) {
	events := slices.Clone(s.events)
	var expiry time.Time
	for i, item := range items {
		switch at := fmt.Sprint("/", i); {
		case item.Path == eventExpiryPath:
			expiry, p = item.expiry, s.ue.world.pastExpiry(item.expiry, at+"/value")
		case item.place == "":
			p = notExposed(at+"/path", "/eventList/-, /eventList/N and "+eventExpiryPath)
		default:
			events, p = item.apply(events, at)
		}
		if p != nil {
			return p
		}
	}
	if len(events) == 0 {
		return sbi.Incorrect(fmt.Sprint("/", len(items)-1, "/path"), "no event would be left; delete the subscription instead (TS 29.518 §6.2.6.2.2)")
	}
	s.events = events
	s.expireAt(expiry)
	return nil
}

func (item *eventPatch) apply(events []*subscribedEvent, at string) ([]*subscribedEvent, *sbi.Problem) {
	last := len(events) - 1
	if item.Op == "add" {
		last++
	}
	i, err := strconv.Atoi(item.place)
	if item.place == "-" && item.Op == "add" {
		i = last
	} else if err != nil || i < 0 || i > last || strconv.Itoa(i) != item.place {
		return nil, sbi.Incorrect(at+"/path", fmt.Sprintf("an eventList of %d has no place %s to %s (RFC 6902 §4)", len(events), sbi.Quote(item.place), item.Op))
	}
	if item.Op != "add" {
		events = slices.Delete(events, i, i+1)
	}
	switch {
	case item.Op == "remove":
		return events, nil
	case len(events) == maxSubscribedEvents:
		return nil, tooManyEvents(at + "/path")
	}
	return slices.Insert(events, i, &subscribedEvent{Event: item.event}), unsupportedEvent(item.event, at+"/value")
}
