package amf

import (
	"fmt"
	"slices"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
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
}

// paging is a paging, or a NAS notification, under way.
type paging struct {
	script  scenarios.Paging
	arp     sbi.ARP // the highest priority among those who wait on it
	session int
	attempt int
	t3513   *timer
	outcome *timer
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
	u.paging = &paging{script: script, arp: arp, session: session}
	if script.After != nil {
		u.paging.outcome = u.after(*script.After, u.playOutcome)
	}
	u.attemptPaging()
}

func (u *ueContext) attemptPaging() {
	p, policy := u.paging, u.settings().Paging
	if p.attempt >= policy.Attempts {
		if !p.outcome.running() { // a scripted time outlasts the timer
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
		e.Operation = "Notification"
	}
	u.post(func() { u.record(e) })
}

func (u *ueContext) playOutcome() {
	switch script := u.paging.script; script.Outcome {
	case scenarios.OutcomeRespond:
		u.record(journal.Entry{From: journal.UE, To: journal.AMF, Operation: "ServiceRequest", Reason: "the UE answers (TS 24.501 §5.6.2.2)"})
		u.state.CM = scenarios.Connected
		u.reached(script.AllowedSessions)
	case scenarios.OutcomeTimeout:
		u.timeOut()
	case scenarios.OutcomeReject:
		u.failPaging(sbi.CausePagingRestriction, "the UE rejected the page")
	case scenarios.OutcomeFail:
		u.failPaging(string(script.Cause), "the paging failed as scripted")
	}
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
	return p.script.RetryAfter
}

// failPaging notifies every transfer that waited on the paging, once.
func (u *ueContext) failPaging(cause, why string) {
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
	return taken
}

// reached settles what was stored, now that the UE is connected on 3GPP access.
// allowed lists the non-3GPP sessions that may move there; nil allows all.
func (u *ueContext) reached(allowed []int) {
	retryAfter := u.endPaging()
	for _, m := range u.takeStored(func(*storedTransfer) bool { return true }) {
		// An N1 message alone goes over 3GPP access whatever the list says.
		if m.access == scenarios.AccessNon3GPP && m.n2 != nil && allowed != nil && !slices.Contains(allowed, m.session) {
			u.notify(m, failure{sbi.CauseNotForSession, retryAfter, "the UE does not allow the non-3GPP session to move"})
			continue
		}
		m.access = scenarios.Access3GPP
		u.deliver(m)
	}
}
