package smf

import (
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"time"

	"github.com/sbimock/sbimock/internal/sbi"
)

// readAnswer returns the outcome in an answer, or why it has none.
func readAnswer(r *sbi.Response) (outcome, error) {
	o := outcome{status: r.Status, cause: r.Cause}
	body, p := sbi.Decode[sbi.TransferError](&r.Message)
	switch accepted := r.Status == http.StatusOK || r.Status == http.StatusAccepted; {
	case !accepted && r.Status < http.StatusBadRequest:
		return o, fmt.Errorf("the operation has no use for the status %d", r.Status)
	case p != nil:
		return o, fmt.Errorf("in its %d, %w", r.Status, p)
	case r.Cause == "" && (accepted || r.Status == http.StatusConflict):
		return o, fmt.Errorf("its %d has no cause", r.Status)
	case r.Status == http.StatusAccepted && r.Header.Get("Location") == "":
		return o, errors.New("its 202 has no Location")
	}
	o.retryAfter, o.maxWaitingTime = seconds(body.ErrInfo.RetryAfter), seconds(body.ErrInfo.MaxWaitingTime)
	if arp := body.ErrInfo.HighestPrioARP; arp != nil {
		o.highestARP = arp.Level
	}
	if r.Status == http.StatusTooManyRequests || r.Status == http.StatusServiceUnavailable {
		o.retryAfter = retryAfter(r.Header)
	}
	return o, nil
}

// retryAfter reads the header, which is seconds or a date (RFC 9110 §10.2.3).
// A date is the peer's, so it is measured against the peer's own.
func retryAfter(h http.Header) time.Duration {
	if n, err := strconv.Atoi(h.Get("Retry-After")); err == nil {
		return seconds(n)
	}
	then, err := http.ParseTime(h.Get("Retry-After"))
	now, nowErr := http.ParseTime(h.Get("Date"))
	if err != nil || nowErr != nil {
		return 0
	}
	return max(then.Sub(now), 0)
}

// seconds bounds a peer's number, which could overflow a Duration, to ten years.
func seconds(n int) time.Duration { return time.Duration(min(max(n, 0), 10*365*86400)) * time.Second }

func (w *world) acceptFailure(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	n, p := sbi.Decode[sbi.TransferFailure](&r.Message)
	if p != nil {
		return nil, p
	}
	name := r.Params["ueContextId"]
	session, _ := strconv.Atoi(r.Params["pduSessionId"]) // what is no number names no session
	if r.Entry.Cause == "" {
		r.Entry.UE, r.Entry.Session, r.Entry.Cause = name, session, n.Cause
	}
	return func() *sbi.Response {
		answer := sbi.Empty(http.StatusNoContent)
		found, ok := w.ues.Load(name)
		if !ok {
			return answer
		}
		u := found.(*subscriber)
		return u.serve(func() *sbi.Response { u.failed(session, n); return answer })
	}, nil
}

// failed acts on a failure notification and forgets its Location (TS 29.518 §5.2.2.3.2).
func (u *subscriber) failed(session int, n sbi.TransferFailure) {
	o := outcome{cause: n.Cause, retryAfter: seconds(n.RetryAfter)}
	named := slices.IndexFunc(u.sent, func(m *message) bool { return m.answered && m.location == n.DataURI })
	onTheWire := slices.IndexFunc(u.sent, func(m *message) bool { return !m.answered && m.context.id == session })
	c, dummy := u.sessions[session], sbi.CheckURI(n.DataURI) != nil
	switch {
	case named >= 0:
		m := u.sent[named]
		u.lift(func(h *hold) bool { return h.paging == m })
		u.apply(m, o)
	case onTheWire >= 0:
		u.sent[onTheWire].early = append(u.sent[onTheWire].early, n)
		return
	case dummy && c != nil && c.delivered != nil:
		m := c.delivered
		c.delivered = nil
		u.apply(m, o)
	case o.retryAfter > 0:
		u.impose(hold{reason: throttled, lasts: o.retryAfter}, nil)
	}
	if n.Cause == sbi.CauseNotResponding && o.retryAfter == 0 {
		u.discardHeldData(o)
	}
}

// discardHeldData gives up the data that waited only for a paging that has
// failed: sending it now would page the silent UE again.
func (u *subscriber) discardHeldData(o outcome) {
	for _, m := range slices.Clone(u.waiting) {
		if m.kind == downlinkData && u.blocker(m) == nil {
			remove(&u.waiting, m)
			u.giveUp(m, fmt.Sprintf("the paging that it waited for ended in %s (TS 23.502 §4.2.3.3)", o))
		}
	}
}
