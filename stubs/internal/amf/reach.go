package amf

import (
	"context"
	"fmt"
	"net/http"
	"slices"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

const (
	reachClause       = " (TS 29.518 §5.4.2.2)"
	causeUnableToPage = "UNABLE_TO_PAGE_UE"
	// maxReachWaiters bounds the requests that wait on one paging.
	maxReachWaiters = 256
)

// reachRequest is EnableUeReachabilityReqData.
type reachRequest struct {
	Reachability  string   `json:"reachability"`
	ExtBufSupport bool     `json:"extBufSupport"`
	ARP           *sbi.ARP `json:"arp"`
	Session       *int     `json:"pduSessionId"`
}

// reachAnswer is EnableUeReachabilityRspData.
type reachAnswer struct {
	Reachability string `json:"reachability"`
}

// reachProblem is ProblemDetailsEnableUeReachability.
type reachProblem struct {
	sbi.Problem
	MaxWaitingTime int `json:"maxWaitingTime,omitzero"`
}

// reachRules decide EnableUEReachability. The first that holds answers.
var reachRules = []decision{
	{(*situation).deregistered, 404, sbi.CauseContextNotFound, nothing, "the UE is deregistered on both accesses"},
	{(*situation).unknownSession, 404, sbi.CauseContextNotFound, nothing, "the UE has no such PDU session"},
	{(*situation).inReach, 200, "", nothing, "the UE is connected"},
	{(*situation).inNonAllowedArea, 403, sbi.CauseNonAllowedArea, nothing, "the UE is in a non-allowed area and the service has no regulatory priority"},
	{(*situation).registering, 409, sbi.CauseRegistrationOngoing, nothing, "a registration is under way"},
	{(*situation).handingOver, 403, causeUnableToPage, nothing, "the UE cannot be paged during a handover"},
	{(*situation).powerSaving, 504, sbi.CauseNotReachable, nothing, "the UE is in MICO mode or extended DRX and cannot be paged"},
	{(*situation).onlyOnNon3GPP, 504, sbi.CauseNotReachable, nothing, "the UE is registered on non-3GPP access only, where there is no paging"},
	{(*situation).notResponding, 504, sbi.CauseNotResponding, nothing, "the UE is not responding for now"},
	{(*situation).pagingRestricted, 409, sbi.CausePagingRestriction, nothing, "the UE's paging restriction does not allow this paging"},
	{when: (*situation).otherwise, then: page},
}

// inReach takes non-3GPP access too, unless the request is for a session on 3GPP access.
func (s *situation) inReach() bool {
	return s.connected3GPP() || isConnected(s.ue.Non3GPPCM) && s.pdu.Access != scenarios.Access3GPP
}

// reachWaiter is a request that waits for the end of a paging. The UE's lock guards it.
type reachWaiter struct {
	answer *sbi.Response
	done   chan struct{}
	gone   bool
}

func (w *world) acceptReach(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	id := r.Params["ueContextId"]
	u := w.ues.find(id)
	if r.Entry.From = eventConsumer("", r.Header); u != nil {
		r.Entry.UE = u.name
	}
	body, p := sbi.Decode[reachRequest](&r.Message)
	switch {
	case p != nil:
		return nil, p
	case body.Reachability == "":
		return nil, sbi.Missing("/reachability", "it is required"+reachClause)
	case body.Reachability != sbi.Reachable && body.Reachability != sbi.RegulatoryOnly:
		return nil, sbi.Incorrect("/reachability", "the AMF cannot make a UE "+sbi.Quote(body.Reachability)+reachClause)
	}
	// It ranks for paging as an SM message with the same attributes does.
	t := &transfer{n1Class: "SM", hasSession: body.Session != nil}
	if t.ARP, t.ExtBufSupport = body.ARP, body.ExtBufSupport; t.hasSession {
		t.session, r.Entry.Session = *body.Session, *body.Session
	}
	return func() (answer *sbi.Response) {
		if u == nil {
			return reachRefusal(http.StatusNotFound, sbi.CauseContextNotFound, "the AMF knows no UE "+sbi.Quote(id), 0)
		}
		waiter := &reachWaiter{done: make(chan struct{})}
		if u.do(func() { answer = u.enableReach(t, waiter) }); answer != nil {
			return answer
		}
		return u.awaitReach(r.Context, waiter)
	}, nil
}

// enableReach answers, or returns nil and leaves the waiter with a paging.
func (u *ueContext) enableReach(t *transfer, waiter *reachWaiter) *sbi.Response {
	s := u.situation(t)
	switch d := reachRules[slices.IndexFunc(reachRules, func(d decision) bool { return d.when(&s) })]; {
	case d.status == http.StatusOK:
		return u.reachSuccess(d.reason)
	case d.then == nothing:
		return reachRefusal(d.status, d.cause, d.reason, errInfo(&s, d.cause).MaxWaitingTime)
	case u.paging != nil && len(u.paging.waiters) >= maxReachWaiters:
		return sbi.Refuse(sbi.Congested(fmt.Sprintf("%d requests wait on the UE's paging, which is the limit (TS 29.500 §5.2.7.2)", maxReachWaiters)))
	case u.paging == nil || s.arp().Level < u.paging.arp.Level:
		u.page(s.arp(), t.session)
	}
	u.paging.waiters = append(u.paging.waiters, waiter)
	return nil
}

func (u *ueContext) reachSuccess(why string) *sbi.Response {
	body := reachAnswer{sbi.Reachable}
	if u.state.NonAllowedArea {
		body.Reachability = sbi.RegulatoryOnly
	}
	return sbi.JSON(http.StatusOK, body).Because(body.Reachability, why+reachClause)
}

func reachRefusal(status int, cause, why string, maxWaitingTime int) *sbi.Response {
	p := sbi.NewProblem(status, cause, why+reachClause)
	answer := sbi.Refuse(p)
	answer.SetBody(sbi.TypeProblem, reachProblem{*p, maxWaitingTime}, sbi.Framing{})
	return answer
}

// awaitReach blocks outside the lock. A paging that nothing else waits on ends
// with the request.
func (u *ueContext) awaitReach(ctx context.Context, waiter *reachWaiter) *sbi.Response {
	w := u.world
	w.Work.Park(func() {
		select {
		case <-waiter.done:
		case <-ctx.Done():
		case <-w.ctx.Done():
		}
	})
	u.do(func() {
		waiter.gone = true
		if p := u.paging; p != nil && slices.Contains(p.waiters, waiter) {
			p.waiters = slices.DeleteFunc(p.waiters, func(other *reachWaiter) bool { return other == waiter })
			if !u.awaitsPaging() {
				u.endPaging()
			}
		}
	})
	if waiter.answer == nil {
		return reachRefusal(http.StatusForbidden, causeUnableToPage, "the request or the scenario ended before the paging did", 0)
	}
	w.Work.End()
	return waiter.answer
}

// answerReachWaiters follows the end of a paging.
func (u *ueContext) answerReachWaiters(p *paging) {
	for _, waiter := range p.waiters {
		answer := u.reachOutcome(p.failure)
		u.post(func() {
			if !waiter.gone {
				u.world.Work.Begin() // so that the clock cannot run ahead of the answer
				waiter.answer = answer
				close(waiter.done)
			}
		})
	}
}

func (u *ueContext) reachOutcome(f failure) *sbi.Response {
	switch f.cause {
	case "":
		if u.connected(scenarios.Access3GPP) {
			return u.reachSuccess("the paged UE has connected")
		}
		return reachRefusal(http.StatusNotFound, sbi.CauseContextNotFound, "the UE was deregistered during the paging", 0)
	case sbi.CauseNotResponding:
		return reachRefusal(http.StatusGatewayTimeout, f.cause, f.why, 0)
	case sbi.CausePagingRestriction, sbi.CauseRegistrationOngoing:
		return reachRefusal(http.StatusConflict, f.cause, f.why, 0)
	}
	return reachRefusal(http.StatusForbidden, causeUnableToPage, f.why+", with "+f.cause, 0)
}
