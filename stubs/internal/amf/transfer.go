package amf

import (
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

func (w *world) acceptTransfer(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	id := r.Params["ueContextId"]
	if name, _, _, _ := w.ues.resolve(id); name != "" {
		r.Entry.UE = name
	}
	t, p := readTransfer(&r.Message)
	if p != nil {
		return nil, p
	}
	r.Entry.Session, r.Entry.From = t.session, t.consumer()
	r.Stubbed = func(status int) {
		w.ues.visit(id, func(u *ueContext) { u.turnedAway = u.turnedAway || status/100 != 3 })
	}
	return func() (answer *sbi.Response) {
		if !w.ues.visit(id, func(u *ueContext) { answer = u.transfer(t, id) }) {
			return noContext(id)
		}
		return answer
	}, nil
}

func noContext(id string) *sbi.Response {
	return sbi.Refuse(sbi.NewProblem(http.StatusNotFound, sbi.CauseContextNotFound, "the AMF knows no UE "+sbi.Quote(id)+" (TS 29.518 §6.1.7.3)"))
}

// transfer decides, and applies the decision, under the UE's lock.
func (u *ueContext) transfer(t *transfer, id string) *sbi.Response {
	s := u.situation(t)
	d := decide(&s)
	if full := u.fullQueue(t, d); full != "" {
		d = decision{status: http.StatusServiceUnavailable, cause: "NF_CONGESTION", reason: full + " (TS 29.500 §5.2.7.2)"}
	}
	answer := u.world.amf.respond(&s, d)
	u.turnedAway = u.turnedAway || d.then != deliver || u.state.Delivery != nil
	if d.then == nothing {
		return answer
	}
	known := u.session(t.session)
	if known != nil && t.SMFReallocation {
		known.Reallocation = true
	}
	message, release := &storedTransfer{transfer: t, access: s.access(), location: sbi.DummyURI}, u.hold()
	if answer.Then = release; t.NotifyURI != "" {
		answer.Then = func() { t.answeredAt = time.Now(); release() }
	}
	if d.then == deliver {
		answer.Ordered = u.state.Delivery != nil || len(t.n1)+len(t.mtData) > nas.MaxContainer || known != nil && known.hasContext()
		u.deliverNow(message)
		return answer
	}

	message.location = u.world.Root + ueContexts + url.PathEscape(id) + "/n1-n2-messages/" + strconv.FormatUint(u.world.amf.resources.Add(1), 10)
	answer.At(message.location).Ordered = true
	u.stored = append(u.stored, message)
	u.world.stored.Add(1)
	u.world.storedBytes.Add(t.weight)
	if message.paged = d.then == page; message.paged {
		u.page(s.arp(), t.session)
	}
	return answer
}

// The bounds on what waits, besides maxStored.
const (
	maxStoredBytes = 400 << 20
	maxPending     = 10_000 // events, or timers, of one UE
)

// fullQueue names the queue that has no room for what a decision would promise.
func (u *ueContext) fullQueue(t *transfer, d decision) string {
	switch {
	case d.then == nothing:
	case len(u.events) >= maxPending || len(u.timers) >= maxPending:
		return "too much is pending for this UE"
	case d.then == deliver && u.state.Delivery == nil:
	// Paging has room for a transfer of each priority; only waiting is unbounded.
	case d.then == store && len(u.stored) >= maxStored:
		return "the UE's store of waiting messages is full"
	case u.world.storedBytes.Load()+t.weight > maxStoredBytes:
		return "the AMF's store of waiting messages is full"
	case t.NotifyURI != "" && !u.world.Client.AcceptsFor(t.NotifyURI):
		return "the notifications for this consumer are backed up"
	}
	return ""
}

// respond gives a decision the body of its status (TS 29.518 §6.1.3.5.3.1).
func (a *AMF) respond(s *situation, d decision) *sbi.Response {
	switch d.status {
	case http.StatusOK:
		return &sbi.Response{Status: d.status, Message: a.fixedAnswers[d.cause], Cause: d.cause, Reason: d.reason}
	case http.StatusAccepted:
		return sbi.JSON(d.status, sbi.TransferAnswer{Cause: d.cause}).Because(d.cause, d.reason)
	case http.StatusConflict, http.StatusGatewayTimeout:
		body := sbi.TransferError{Error: sbi.NewProblem(d.status, d.cause, d.reason), ErrInfo: errInfo(s, d.cause)}
		return sbi.JSON(d.status, body).Because(d.cause, d.reason)
	}
	return sbi.Refuse(sbi.NewProblem(d.status, d.cause, d.reason))
}

// deliverNow follows a 200: the message reaches the UE, or is scripted not to.
func (u *ueContext) deliverNow(m *storedTransfer) {
	if !u.connected(m.access) {
		m.access = scenarios.Access3GPP // case B a)
	}
	if script := u.state.Delivery; script != nil {
		u.world.storedBytes.Add(m.weight)
		u.after(script.After, func() {
			u.world.storedBytes.Add(-m.weight)
			if other := otherAccess(m.access); m.n1Class == "SMS" && u.connected(other) {
				u.note("RESENT", "the SMS is sent again over the other access (TS 24.501 §5.4.5.3.2 b)")
				m.access = other
				u.deliver(m)
				return
			}
			u.notify(m, failure{string(script.Cause), script.RetryAfter, "delivery failed after the 200"})
		})
		return
	}
	u.deliver(m)
}

func otherAccess(access scenarios.Access) scenarios.Access {
	if access == scenarios.Access3GPP {
		return scenarios.AccessNon3GPP
	}
	return scenarios.Access3GPP
}
