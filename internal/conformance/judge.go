// Package conformance holds an SMF to what the specifications ask of it over
// several exchanges. The checks are functions of a journal entry and of a small
// fold over the same UE's earlier entries; Judge runs them as entries come in.
package conformance

import (
	"strings"
	"sync/atomic"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

// Config is what a Judge needs to know of the mock.
type Config struct {
	Journal *journal.Journal
	// Clock is the mock's. Wall is the one that a real SMF's timers run on.
	Clock, Wall clock.Clock
	// Root and Admin are the mock's own URLs: what happens there is not the SMF's doing.
	Root, Admin string
}

// Judge implements journal.Judge.
type Judge struct {
	cfg     Config
	ues     *table
	origins origins
	// floor is the last Order of the scenario before this one.
	floor atomic.Uint64
	// redirects counts the deadlines that run, so that Began can skip its lookup.
	redirects atomic.Int64
}

// Attach returns a judge that sees every later entry of the journal.
func Attach(cfg Config) *Judge {
	j := &Judge{cfg: cfg, ues: newTable()}
	cfg.Journal.SetJudge(j)
	return j
}

// Reset forgets every UE, and ignores the exchanges that are still in flight.
// It keeps which peers have answered: a new scenario does not restart them.
func (j *Judge) Reset() {
	j.floor.Store(j.cfg.Journal.Begun())
	j.ues.clear()
}

func (j *Judge) now() moment {
	return moment{order: j.cfg.Journal.Begun(), at: j.cfg.Clock.Now(), wall: j.cfg.Wall.Now()}
}

// Began implements journal.Judge. What the AMF tells the SMF counts from the
// moment it is sent, since the SMF may act on it before it answers.
func (j *Judge) Began(e *journal.Entry) {
	switch {
	case e.Operation == sbi.OpEventNotification:
		if e.To == journal.SMF {
			j.report(e.UE, reportsIn(e.Request))
		}
	case e.From == journal.AMF && (e.To == journal.SMF || e.Operation == sbi.OpTransferFailure):
		now := j.now()
		throttle := notifiedRetry(e)
		j.ues.update(e.UE, now, throttle > 0, func(h *history) { h.told(e, throttle, now) })
	case e.From == journal.SMF && j.redirects.Load() > 0 && (e.Operation == "" || e.Operation == sbi.OpTransfer):
		j.ues.update(e.UE, j.now(), false, func(h *history) { h.redirect.follow() })
	}
}

// Ended implements journal.Judge.
func (j *Judge) Ended(e *journal.Entry) {
	switch {
	case e.Order <= j.floor.Load():
	case e.Operation == sbi.OpTransfer:
		// Of another AMF's UEs the journal knows too little.
		if e.From == journal.SMF && served(e) {
			j.transfer(e)
		}
	case e.Operation == sbi.OpSMContextStatus:
		if releases(e) {
			now := j.now()
			j.ues.update(e.UE, now, true, func(h *history) { e.Findings = append(e.Findings, h.statusReleased(e, now)...) })
		}
	case e.Operation == sbi.OpCreateEvents, e.Operation == sbi.OpModifyEvents, e.Operation == sbi.OpEnableReachability:
		j.report(e.UE, answerReports(e))
	case e.From == journal.AMF && e.To == journal.SMF && e.Request != nil:
		j.call(e)
	case showsUE(e) && j.ues.has(e.UE):
		j.ues.update(e.UE, j.now(), false, func(h *history) { h.lift(aboutReach) })
	}
}

func (j *Judge) report(ue string, reports sbi.EventReports) {
	j.ues.update(ue, j.now(), false, func(h *history) { h.reported(reports) })
}

func (j *Judge) transfer(e *journal.Entry) {
	if e.Status == 200 && !e.Scripted && plainCallback(e.Request.JSON) && !j.ues.has(e.UE) {
		return
	}
	t, ok := readTransfer(e)
	if !ok {
		j.ues.update(e.UE, j.now(), false, func(h *history) { h.endRedirect() })
		return
	}
	e.Findings = append(e.Findings, checkCallbackURI(t)...)
	now := j.now()
	holds := imposed(t, now)
	if e.Scripted && t.callback != "" && !j.own(t.callback) {
		holds = append(holds, excuse(e.Session, now))
	}
	redirected := !e.Scripted && redirectsHere(e, j.cfg.Root)
	j.ues.update(e.UE, now, len(holds) > 0 || redirected, func(h *history) {
		e.Findings = append(e.Findings, h.transfer(t, holds, now)...)
		// A consumer may stop at a second redirect, which looks like a loop.
		if again := h.endRedirect(); redirected && !again {
			h.redirect = j.awaitRedirect(e)
		}
	})
}

// call judges what came of a request from the AMF to the SMF.
func (j *Judge) call(e *journal.Entry) {
	outside := !e.Stubbed && !served(e) && !j.own(e.Request.URL)
	now, excused := j.now(), false
	sure := j.ues.update(e.UE, now, endsContext(e), func(h *history) {
		if outside {
			e.Findings = append(e.Findings, h.checkContextAnswer(e)...)
		}
		excused = h.excuses(e.Session)
		h.answered(e, now)
	})
	// An SMF that waits for the mock is not to blame for its silence.
	if outside && (e.Failure != journal.TimedOut || !j.cfg.Journal.StalledDuring(e)) {
		e.Findings = append(e.Findings, checkCall(e, j.origins.note(e), excused || !sure)...)
	}
}

func (j *Judge) own(url string) bool {
	return strings.HasPrefix(url, j.cfg.Root+"/") || strings.HasPrefix(url, j.cfg.Admin+"/")
}

// served reports whether the mock was the server of the exchange.
func served(e *journal.Entry) bool { return e.Request != nil && strings.HasPrefix(e.Request.URL, "/") }

// showsUE reports whether the UE was heard from, or something was delivered to it.
func showsUE(e *journal.Entry) bool {
	return e.From == journal.UE && e.To == journal.AMF ||
		e.From == journal.AMF && (e.To == journal.RAN || e.Operation == "DLNASTransport") ||
		e.Operation == "N1N2TransferFailure" // the paging is over, with nobody to tell
}

// moment is a point in the journal, on both clocks.
type moment struct {
	order    uint64
	at, wall time.Time
}
