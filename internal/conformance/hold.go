package conformance

import (
	"fmt"
	"net/http"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

const (
	// wire is how long an answer may take to reach the SMF and take effect, and
	// how early its timers may fire.
	wire = 100 * time.Millisecond
	// pagingBound ends a paging of which the journal shows no end, as after a stub's 202.
	pagingBound = time.Minute
	// memory is how long an answer counts when it names no time.
	memory = 10 * time.Minute
	// longest bounds a time that an answer names.
	longest = 24 * time.Hour
)

type holdKind uint8

const (
	paged holdKind = iota
	throttled
	unreachable
	nonAllowed
	invalid
	// excused is no obligation: the SMF need not take a notification about the session.
	excused
)

// hold is something that the SMF has been told and has to heed.
type hold struct {
	kind holdKind
	// A request is bound if it began after from, allowing for the wire.
	from  moment
	lasts time.Duration
	// awaits is the Order of a notification that is not answered yet, or 0.
	awaits  uint64
	session int
	// sender is the nfId that was told. Where that is not known, the session stands for it.
	sender    uint64
	bySession bool
	priority
	// outrankable lets a higher ARP pass.
	outrankable bool
	stubbed     bool
	// ending is set if the transfer was to end its session.
	ending bool
	// should is the clause, if that only recommends the hold.
	should string
}

// priority is how a transfer ranks for paging.
type priority struct {
	arp int // 1 is the highest; 0 if not given
	ppi int // -1 if not given
}

// over goes by either clock, since a real SMF's timers run on while a manual clock stands.
func (h *hold) over(now moment) bool {
	return now.at.Sub(h.from.at) >= h.lasts || now.wall.Sub(h.from.wall) >= h.lasts
}

// known reports whether the SMF must have known of the hold when e began.
func (h *hold) known(e *journal.Entry) bool {
	return h.awaits == 0 && e.Order > h.from.order && e.Time.Sub(h.from.at) >= wire
}

// aboutReach selects what a sign of the UE ends.
func aboutReach(h *hold) bool { return h.kind != invalid && h.kind != excused }

func excuse(session int, now moment) hold {
	return hold{kind: excused, from: now, lasts: memory, session: session}
}

// imposed is what the answer to a transfer asks of its sender.
func imposed(t *transfer, now moment) (holds []hold) {
	e := t.entry
	add := func(kind holdKind, lasts time.Duration) *hold {
		holds = append(holds, hold{
			kind: kind, from: now, lasts: lasts, session: e.Session, sender: t.sender, priority: t.priority,
			outrankable: kind != invalid, stubbed: e.Stubbed, ending: t.ending,
		})
		return &holds[len(holds)-1]
	}
	info := errInfo(e)
	if info.RetryAfter > 0 {
		h := add(throttled, seconds(info.RetryAfter)-wire)
		h.outrankable = t.answered(http.StatusConflict, sbi.CauseHigherPriority)
		if info.HighestPrioARP != nil {
			h.arp = info.HighestPrioARP.Level // TS 29.518 §6.1.6.2.32
		}
		if !h.outrankable { // for a registration, "shall" has become "should" by V18.9.0
			h.should = transferClause
		}
	} else if wait := retryAfterHeader(e); wait > 0 {
		h := add(throttled, wait-wire)
		h.outrankable, h.should = false, "TS 29.500 §6.4.2"
	}
	switch {
	case t.answered(http.StatusAccepted, sbi.CauseAttempting):
		add(paged, pagingBound)
	case t.answered(http.StatusGatewayTimeout, sbi.CauseNotReachable) && info.MaxWaitingTime > 0:
		add(unreachable, seconds(info.MaxWaitingTime)-wire)
	case t.answered(http.StatusGatewayTimeout, sbi.CauseNotReachable) && len(holds) == 0:
		add(unreachable, memory)
	case t.answered(http.StatusForbidden, sbi.CauseNonAllowedArea):
		add(nonAllowed, memory)
	case t.answered(http.StatusForbidden, sbi.CauseInvalidSMContext) && e.Session != 0:
		add(invalid, memory)
	}
	return holds
}

func seconds(n int) time.Duration { return time.Duration(min(n, int(longest.Seconds()))) * time.Second }

// breach is the finding that a transfer earns under the hold, if any.
func (h *hold) breach(t *transfer) (journal.Finding, bool) {
	e := t.entry
	sameSession := e.Session == h.session
	if !h.known(e) || h.bySession && !sameSession || !h.bySession && t.sender != h.sender || h.outrankable && h.outranked(t) {
		return journal.Finding{}, false
	}
	after := fmt.Sprintf("the transfer came %v after ", e.Time.Sub(h.from.at).Round(time.Millisecond))
	switch {
	case h.kind == paged && t.ppi == h.ppi: // TS 23.502 §4.2.3.3 step 3a allows another
		return found(whilePaging, after+"202 ATTEMPTING_TO_REACH_UE, with no higher ARP and no other ppi"), true
	case h.kind == throttled:
		f := found(earlyRetry, fmt.Sprintf("%sthe AMF asked for a pause of %ds", after, sbi.Seconds(h.lasts)))
		if h.should != "" {
			f.Severity, f.Clause = journal.Warning, h.should
		}
		return f, true
	case h.kind == unreachable && t.forData:
		return found(afterUnreachable, after+"504 UE_NOT_REACHABLE, with no news of the UE since"), true
	// Only the AMF's refusal shows that another session has no regulatory priority.
	case h.kind == nonAllowed && t.forData && (sameSession || !e.Stubbed && e.Cause == sbi.CauseNonAllowedArea):
		return found(inNonAllowedArea, after+"403 UE_IN_NON_ALLOWED_AREA, with no news of the UE since"), true
	case h.kind == invalid && sameSession:
		return found(contextKept, after+"403 INVALID_SM_CONTEXT for the same session"), true
	}
	return journal.Finding{}, false
}

// outranked reports whether the transfer may be of a higher priority than the hold.
func (h *hold) outranked(t *transfer) bool {
	if t.arp != 0 && h.arp == 0 { // only the AMF can tell
		return t.entry.Cause != sbi.CauseHigherPriority
	}
	return t.arp != 0 && t.arp < h.arp
}

// voided reports whether the AMF's own answer to a transfer shows that the hold
// has lost its ground. It says nothing about what a stub claimed.
func (h *hold) voided(t *transfer) bool {
	e := t.entry
	switch {
	case h.kind == invalid && t.establishes:
		return e.Session == h.session
	case h.stubbed || e.Stubbed || e.Status/100 != 2:
		return false
	case h.kind == invalid:
		return e.Session == h.session && t.sender == h.sender
	case h.kind == throttled: // a session can outrank a paging without naming its ARP
		return h.outrankable && t.arp == 0 && e.Session != h.session && e.Cause == sbi.CauseAttempting
	}
	return h.kind != excused && (e.Cause == sbi.CauseInitiated || e.Cause == sbi.CauseAttempting)
}
