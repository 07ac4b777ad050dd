package conformance

import (
	"net/http"
	"slices"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

// maxAlike bounds a UE's holds of one kind for one session, and maxHolds all of them.
const (
	maxAlike = 3
	maxHolds = 16
)

// history is the fold over one UE's entries: what still binds or excuses the SMF.
type history struct {
	holds    []hold
	redirect *redirect
}

func (h *history) empty() bool { return len(h.holds) == 0 && h.redirect == nil }

func (h *history) lift(ended func(*hold) bool) {
	for i := len(h.holds) - 1; i >= 0; i-- {
		if ended(&h.holds[i]) {
			h.holds = slices.Delete(h.holds, i, i+1)
		}
	}
}

func (h *history) expire(now moment) { h.lift(func(o *hold) bool { return o.over(now) }) }

// add keeps the earlier holds, or an SMF that never pauses would always be
// within the allowance for the wire.
func (h *history) add(next hold) {
	if next.kind == excused {
		h.lift(func(o *hold) bool { return o.kind == excused && o.session == next.session })
	}
	alike := 0
	for i := range h.holds {
		o := &h.holds[i]
		if o.kind != next.kind || o.sender != next.sender {
			continue
		}
		o.lasts = min(o.lasts, next.from.at.Sub(o.from.at)+next.lasts) // the later word may be the milder
		if o.session == next.session {
			alike++
		}
	}
	switch {
	case alike < maxAlike && len(h.holds) < maxHolds:
		h.holds = append(h.holds, next)
	case next.kind == excused: // an excuse is worth more than an obligation
		h.holds[0] = next
	}
}

func (h *history) find(kind holdKind, session int) *hold {
	for i := range h.holds {
		if o := &h.holds[i]; o.kind == kind && o.session == session {
			return o
		}
	}
	return nil
}

func (h *history) excuses(session int) bool {
	return h.find(excused, session) != nil || h.find(invalid, session) != nil
}

// transfer judges a transfer by the past, then adds the holds of its answer.
func (h *history) transfer(t *transfer, holds []hold, now moment) (findings []journal.Finding) {
	e := t.entry
	h.lift(func(o *hold) bool { return o.voided(t) })
	for i := range h.holds {
		f, breached := h.holds[i].breach(t)
		if !breached || e.Scripted {
			continue
		}
		if same := slices.IndexFunc(findings, func(o journal.Finding) bool { return o.ID == f.ID }); same < 0 {
			findings = append(findings, f)
		} else if f.Severity == journal.Violation {
			findings[same] = f
		}
	}
	if t.answered(http.StatusOK, sbi.CauseInitiated) {
		h.lift(aboutReach)
	}
	if e.Status == http.StatusNotFound && len(h.holds) > 0 {
		h.released(e.Session, now)
	}
	for _, next := range holds {
		h.add(next)
	}
	return findings
}

// told folds in a request that the AMF begins to send.
func (h *history) told(e *journal.Entry, throttle time.Duration, now moment) {
	if e.Operation != sbi.OpTransferFailure {
		h.lift(func(o *hold) bool {
			return aboutReach(o) || e.Operation == sbi.OpCreateSMContext && o.session == e.Session
		})
		return
	}
	next := hold{kind: throttled, from: now, lasts: throttle - wire, awaits: e.Order, session: e.Session, bySession: true, should: notificationClause}
	if paging := h.find(paged, e.Session); paging != nil {
		next.sender, next.bySession = paging.sender, false
	}
	h.lift(func(o *hold) bool { return o.kind == paged })
	if throttle > 0 {
		h.add(next)
	}
}

// answered folds in the end of such a request.
func (h *history) answered(e *journal.Entry, now moment) {
	h.lift(func(o *hold) bool {
		if o.awaits != e.Order {
			return e.Operation == sbi.OpUpdateSMContext && aboutReach(o)
		}
		// The pause runs from when it was sent, and binds from when it was taken.
		o.lasts -= now.at.Sub(o.from.at)
		o.awaits, o.from.order, o.from.at = 0, now.order, now.at
		return e.Status/100 != 2 || e.Stubbed
	})
	if endsContext(e) {
		h.released(e.Session, now)
	}
}

func (h *history) released(session int, now moment) {
	h.lift(func(o *hold) bool { return o.session == session && o.kind != throttled })
	h.add(excuse(session, now))
}

// checkContextAnswer judges the answer to an Update or a Release. When the model
// says INVALID_SM_CONTEXT, the context that the AMF calls is another SMF's.
func (h *history) checkContextAnswer(e *journal.Entry) []journal.Finding {
	o := h.find(invalid, e.Session)
	if o == nil || !o.stubbed || !o.known(e) || e.Status/100 != 2 ||
		e.Operation != sbi.OpUpdateSMContext && e.Operation != sbi.OpReleaseSMContext {
		return nil
	}
	return []journal.Finding{found(contextKept, "the SMF accepted "+e.Operation+" for a context that 403 INVALID_SM_CONTEXT told it to remove")}
}

// statusReleased judges a RELEASED status notification, and folds it in.
func (h *history) statusReleased(e *journal.Entry, now moment) (findings []journal.Finding) {
	// An offender notifies at once, so the wire excuses only an SMF that was ending the session anyway.
	if o := h.find(invalid, e.Session); o != nil && e.Order > o.from.order && (!o.ending || o.known(e)) &&
		(o.stubbed || !e.Stubbed && e.Status == http.StatusNotFound) {
		findings = append(findings, found(statusAfterInvalid, "the SMF notified RELEASED for a session that 403 INVALID_SM_CONTEXT gave to another SMF"))
	}
	h.released(e.Session, now)
	return findings
}
