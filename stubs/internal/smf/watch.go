package smf

import (
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

const (
	reachCallback = "/nsmf-callback/v1/ue-reachability/"
	// watchTime is how long a subscription is used. It expires a minute later, so
	// that an AMF is rid of it even if the SMF is stopped.
	watchTime = time.Hour
)

// watch is the subscription to a UE's reachability (TS 23.502 §4.2.3.3 step 3c).
type watch struct {
	correlationID string
	// location is empty until the AMF has made it, and stays so if it refuses.
	location string
	renewal  *timer
}

// forReach selects the holds that a report of REACHABLE ends.
func forReach(h *hold) bool { return h.reason == unreachable || h.reason == nonAllowedArea }

// keepWatch has one subscription while the SMF waits for the UE, and none otherwise.
func (u *subscriber) keepWatch() {
	wanted := len(u.sessions) > 0 && slices.ContainsFunc(u.holds, func(h *hold) bool {
		return forReach(h) && (!h.scripted || u.watch != nil || len(u.waiting) > 0)
	})
	if !wanted {
		u.endWatch()
	} else if u.watch == nil {
		u.startWatch()
	}
}

func (u *subscriber) startWatch() {
	w := u.world
	own := &watch{correlationID: strconv.FormatUint(w.smf.watches.Add(1), 10), renewal: u.after(watchTime, u.endWatch)}
	u.watch = own
	terms := sbi.EventSubscription{
		// The immediate report covers a change since the answer to the transfer.
		Events:    []sbi.Event{{Type: sbi.EventReachability, Immediate: true}},
		NotifyURI: w.Root + reachCallback + url.PathEscape(u.name), CorrelationID: &own.correlationID, NfID: NfID, SourceNFType: "SMF",
		Options: &sbi.EventMode{Trigger: sbi.TriggerContinuous, Expiry: w.Clock.Now().Add(watchTime + time.Minute).UTC()},
	}
	if terms.SUPI = u.name; isPEI(u.name) {
		terms.SUPI, terms.PEI = "", u.name
	}
	call := u.eventCall(sbi.OpCreateEvents, http.MethodPost, w.smf.amfRoot+sbi.EventSubscriptions)
	call.SetBody(sbi.TypeJSON, sbi.EventResource{Subscription: &terms}, sbi.Framing{})
	u.call(func() {
		// Without a subscription the SMF still learns of the UE from its next request.
		if answer, err := w.Client.Do(w.ctx, call); err == nil && answer.Status == http.StatusCreated {
			u.do(func() { u.subscribed(own, answer) })
		}
	})
}

func isPEI(name string) bool {
	kind, _, _ := strings.Cut(name, "-")
	return slices.Contains([]string{"imei", "imeisv", "mac", "eui"}, kind)
}

func (u *subscriber) subscribed(own *watch, answer *sbi.Response) {
	own.location = answer.Header.Get("Location")
	body, _ := sbi.Decode[sbi.EventResource](&answer.Message) // what cannot be read reports nothing
	if u.watch != own {
		u.unsubscribe(own)
	} else if body.Reports.Say(sbi.Reachable) {
		u.lift(forReach)
	}
}

func (u *subscriber) endWatch() {
	if own := u.watch; own != nil {
		u.watch = nil
		own.renewal.stop()
		u.unsubscribe(own)
	}
}

func (u *subscriber) unsubscribe(own *watch) {
	if own.location != "" {
		w, call := u.world, u.eventCall(sbi.OpDeleteEvents, http.MethodDelete, own.location)
		u.call(func() { _, _ = w.Client.Do(w.ctx, call) }) // the journal has the outcome
	}
}

func (u *subscriber) eventCall(operation, method, uri string) sbi.Call {
	call := sbi.Call{Entry: journal.Entry{UE: u.name, From: journal.SMF, To: journal.AMF, Operation: operation}}
	call.Method, call.URL = method, uri
	return call
}

func (w *world) acceptReport(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	n, p := sbi.Decode[sbi.EventNotification](&r.Message)
	if p != nil {
		return nil, p
	}
	return func() *sbi.Response {
		answer := sbi.Empty(http.StatusNoContent)
		found, ok := w.ues.Load(r.Params["ueContextId"])
		if !ok {
			return answer
		}
		u := found.(*subscriber)
		return u.serve(func() *sbi.Response {
			// A report for an earlier subscription may be older than the hold.
			if u.watch != nil && u.watch.correlationID == n.CorrelationID && n.Reports.Say(sbi.Reachable) {
				u.lift(forReach)
			}
			return answer
		})
	}, nil
}
