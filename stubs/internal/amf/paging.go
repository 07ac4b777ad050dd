package amf

import (
	"fmt"
	"slices"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/stubs/internal/ue"
)

// maxStored bounds the messages that wait for one UE.
const maxStored = 256

// storedTransfer is a transfer that has been accepted and not yet settled.
type storedTransfer struct {
	*transfer
	access   scenarios.Access
	location string
	// paged is false for one that waits for the UE to connect by itself.
	paged bool
	// answered is set for what an SMF's answer carried, which the UE always acts on.
	answered bool
}

// paging is a paging, or a NAS notification, under way.
type paging struct {
	script  scenarios.Paging
	arp     sbi.ARP // the highest priority among those who wait on it
	session int
	attempt int
	// answering is set once the UE has begun to answer: it then hears each attempt.
	answering bool
	t3513     *timer
	outcome   *timer
	// waiters are the EnableUEReachability requests that its end answers.
	waiters []*reachWaiter
	failure failure
}

// page starts a paging, or raises the priority of the one under way, which
// keeps its timers and its scripted end (TS 23.502 §4.2.3.3 step 4b).
func (u *ueContext) page(arp sbi.ARP, session int) {
	if p := u.paging; p != nil {
		p.arp, p.session = arp, session
		u.sendPaging(fmt.Sprintf("paged again for the higher priority of ARP level %d (TS 23.502 §4.2.3.3)", arp.Level))
		return
	}
	script := u.state.Paging[min(u.pagings, len(u.state.Paging)-1)]
	u.pagings++
	u.world.pagings.Add(1)
	u.paging = &paging{script: script, arp: arp, session: session}
	if script.After != nil {
		u.paging.outcome = u.after(*script.After, u.playOutcome)
	}
	u.attemptPaging()
}

func (u *ueContext) attemptPaging() {
	p, policy := u.paging, u.settings().Paging
	if p.attempt >= policy.Attempts {
		if u.request != nil { // the answer is in, and may yet fail
			p.t3513 = u.after(policy.Timeout, u.attemptPaging)
		} else if !p.outcome.running() { // a scripted time outlasts the timer
			u.timeOut()
		}
		return
	}
	p.attempt++
	u.sendPaging(fmt.Sprintf("attempt %d of %d, waiting %v (TS 24.501 §5.6.2)", p.attempt, policy.Attempts, policy.Timeout))
	p.t3513 = u.after(policy.Timeout, u.attemptPaging)
}

func (u *ueContext) sendPaging(reason string) {
	e := journal.Entry{From: journal.AMF, To: journal.UE, Operation: "Paging", Session: u.paging.session, Reason: reason}
	if u.connected(scenarios.Access3GPP) {
		e.Operation, e.Payload = "Notification", ue.NAS(nas.Notification{Non3GPP: true}.Encode())
	}
	p := u.paging
	u.post(func() {
		if u.record(e); p.answering && u.paging == p {
			u.answerPaging()
		}
	})
}

func (u *ueContext) playOutcome() {
	switch script := u.paging.script; script.Outcome {
	case scenarios.OutcomeRespond:
		if u.paging.answering = true; !u.paging.t3513.running() {
			u.paging.t3513 = u.after(u.settings().Paging.Timeout, u.attemptPaging)
		}
		u.answerPaging()
	case scenarios.OutcomeTimeout:
		u.timeOut()
	case scenarios.OutcomeReject:
		reject := nas.ServiceRequest{Type: nas.ServiceMobileTerminated, TMSI: u.device.TMSI(), RejectPaging: true}
		u.record(journal.Entry{
			From: journal.UE, To: journal.AMF, Operation: "ServiceRequest", Payload: ue.NAS(reject.Encode()),
			Reason: "the UE rejects the page and stays idle (TS 23.501 §5.38.4)",
		})
		u.failPaging(sbi.CausePagingRestriction, "the UE rejected the page")
	case scenarios.OutcomeFail:
		u.failPaging(string(script.Cause), "the paging failed as scripted")
	}
}

// answerPaging lets the UE hear the paging. Whether its answer arrives is up to the UE.
func (u *ueContext) answerPaging() {
	want := ue.Want{Access: scenarios.Access3GPP, Purpose: ue.Paged, Allowed: u.paging.script.AllowedSessions}
	if u.connected(scenarios.Access3GPP) {
		want.Purpose = ue.Notified
	}
	for _, m := range u.stored {
		if u.paging.script.AllowedSessions == nil && m.access == scenarios.AccessNon3GPP && m.session >= 1 && m.session <= 15 {
			want.Allowed = append(want.Allowed, m.session)
		}
	}
	u.device.RequestService(want)
}

func (u *ueContext) timeOut() {
	u.failPaging(sbi.CauseNotResponding, "the UE did not answer the paging")
}

// endPaging stops the paging under way and returns its script's retryAfter.
func (u *ueContext) endPaging() time.Duration {
	p := u.paging
	if p == nil {
		return 0
	}
	p.t3513.stop()
	p.outcome.stop()
	u.paging = nil
	u.world.pagings.Add(-1)
	u.answerReachWaiters(p)
	return p.script.RetryAfter
}

// failPaging notifies every transfer that waited on the paging, once.
func (u *ueContext) failPaging(cause, why string) {
	if u.paging != nil {
		u.paging.failure = failure{cause: cause, why: why}
	}
	f := failure{cause, u.endPaging(), why}
	for _, m := range u.takeStored(func(m *storedTransfer) bool { return m.paged }) {
		u.notify(m, f)
	}
}

// takeStored removes the stored messages that match, oldest first.
func (u *ueContext) takeStored(match func(*storedTransfer) bool) (taken []*storedTransfer) {
	u.stored = slices.DeleteFunc(u.stored, func(m *storedTransfer) bool {
		matches := match(m)
		if matches {
			taken = append(taken, m)
		}
		return matches
	})
	for _, m := range taken {
		u.world.stored.Add(-1)
		u.world.storedBytes.Add(-m.weight)
	}
	return taken
}

// failStored notifies the stored messages that match, and ends a paging that
// nothing waits on any more.
func (u *ueContext) failStored(cause, why string, match func(*storedTransfer) bool) {
	for _, m := range u.takeStored(match) {
		u.notify(m, failure{cause: cause, why: why})
	}
	if !u.awaitsPaging() {
		u.endPaging()
	}
}

func (u *ueContext) awaitsPaging() bool {
	return slices.ContainsFunc(u.stored, func(m *storedTransfer) bool { return m.paged }) ||
		u.paging != nil && len(u.paging.waiters) > 0 && u.state.CM == scenarios.Idle
}
