package load

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sync/atomic"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/scenarios"
)

const (
	opTransfer = "N1N2MessageTransfer"
	opFailure  = "N1N2TransferFailureNotification"
	opUpdate   = "UpdateSMContext"
	// inboxSize has room for an SMF that repeats itself.
	inboxSize = 32
)

// ue is in one job at a time.
type ue struct {
	supi string
	// inbox is nil unless a cycle waits for the SMF.
	inbox atomic.Pointer[inbox]
}

// inbox gets a UE's exchanges with the SMF that begin after an Order.
type inbox struct {
	after   uint64
	entries chan *journal.Entry
	// passed are those taken so far, since exchanges need not end in the order they began.
	passed []*journal.Entry
}

// await returns nil if no entry matches in time.
func (in *inbox) await(limit time.Duration, match func(*journal.Entry) bool) *journal.Entry {
	if i := slices.IndexFunc(in.passed, match); i >= 0 {
		return in.passed[i]
	}
	for deadline := time.After(limit); ; {
		select {
		case e := <-in.entries:
			if in.passed = append(in.passed, e); match(e) {
				return e
			}
		case <-deadline:
			return nil
		}
	}
}

// read takes the journal as it grows.
func (r *Run) read(entries []*journal.Entry) error {
	for _, e := range entries {
		u := r.named[e.UE]
		if r.tally.read(e, u != nil || e.UE == ""); u == nil || !slices.Contains([]string{opTransfer, opFailure, opUpdate}, e.Operation) {
			continue
		}
		if in := u.inbox.Load(); in != nil && e.Order > in.after {
			select {
			case in.entries <- e:
			default: // the cycle fails if it needed this one
			}
		}
	}
	return nil
}

// trouble is why a job failed. Jobs that fail alike have the same kind.
type trouble struct{ kind, example string }

// failed reports an exchange between the SMF and the AMF or UPF that was refused or got no answer.
func failed(e *journal.Entry) bool {
	return (e.To == journal.SMF || e.To == journal.AMF) && (e.Error != "" || e.Status >= http.StatusBadRequest)
}

func troubleOf(e *journal.Entry) *trouble {
	kind := fmt.Sprintf("%s got %d", e.Operation, e.Status)
	if e.Error != "" {
		kind = fmt.Sprintf("%s got no answer (%s)", e.Operation, cmp.Or(e.Failure, journal.OtherFailure))
	} else if e.Cause != "" {
		kind += " " + e.Cause
	}
	return &trouble{journal.Printable(kind), fmt.Sprintf("seq %d  %v", e.Seq, e)}
}

// refusal is the UE's first failed exchange after a Seq, if there is one.
func (r *Run) refusal(u *ue, since uint64) *trouble {
	for _, e := range r.host.Journal().Since(since) {
		if e.UE == u.supi && failed(e) {
			return troubleOf(e)
		}
	}
	return nil
}

// blame prefers a failed exchange to the symptom, which is all that a step knows.
func (r *Run) blame(u *ue, since uint64, symptom string, err error) *trouble {
	return cmp.Or(r.refusal(u, since), &trouble{symptom, journal.Printable(u.supi + ": " + err.Error())})
}

// activate plays a step after which the UE must have its user plane.
func (r *Run) activate(ctx context.Context, u *ue, step scenarios.Step) error {
	if err := r.host.Do(ctx, step); err != nil {
		return err
	}
	switch state, _ := r.host.UE(u.supi); {
	case len(state.Sessions) == 0:
		return errors.New("the UE has no session")
	case state.Sessions[0].UserPlane != "active":
		return errors.New("the session has no user plane")
	}
	return nil
}

func (r *Run) establish(ctx context.Context, u *ue, due time.Time) *trouble {
	since := r.host.Journal().Last()
	if err := r.activate(ctx, u, scenarios.Step{Establish: &scenarios.Establish{UE: u.supi}}); err != nil {
		return r.blame(u, since, "the session was not set up", err)
	}
	took := time.Since(due)
	if t := r.refusal(u, since); t != nil {
		return t
	}
	r.tally.measure(toEstablish, took)
	return nil
}

// restore brings the UE back to where a cycle starts.
func (r *Run) restore(ctx context.Context, u *ue) error {
	return r.activate(ctx, u, scenarios.Step{ServiceRequest: &scenarios.ServiceRequest{UE: u.supi}})
}

// cycle takes a UE with a user plane through CM-IDLE and a paging, and back.
func (r *Run) cycle(ctx context.Context, u *ue, due time.Time) *trouble {
	record := r.host.Journal()
	since := record.Last()
	if err := r.host.Do(ctx, scenarios.Step{Idle: &scenarios.GoIdle{UE: u.supi}}); err != nil {
		return r.blame(u, since, "the UE could not go idle", err)
	}
	in := &inbox{after: record.Begun(), entries: make(chan *journal.Entry, inboxSize)}
	u.inbox.Store(in)
	defer u.inbox.Store(nil)
	sent := time.Now()
	if err := r.host.Do(ctx, scenarios.Step{DownlinkData: &scenarios.DownlinkData{UE: u.supi}}); err != nil {
		return r.blame(u, since, "the downlink data could not be reported", err)
	}
	transfer := in.await(r.plan.Timeout, func(e *journal.Entry) bool { return e.Operation == opTransfer })
	if transfer == nil {
		return r.blame(u, since, "no transfer followed the downlink data", fmt.Errorf("none within %v", r.plan.Timeout))
	}
	if r.tally.measure(toTransfer, transfer.Time.Sub(sent)); transfer.Status != http.StatusAccepted {
		return troubleOf(transfer)
	}

	// The last exchange is the mock's own call, which takes up to a timeout to fail.
	limit := r.plan.PagingTime + 2*r.plan.Timeout
	last := in.await(limit, func(e *journal.Entry) bool {
		return e.Operation == opFailure || (e.Operation == opUpdate && (failed(e) || e.Status/100 == 2 && reportsSetup(e)))
	})
	switch {
	case last == nil:
		return r.blame(u, since, "the paging came to no end at the SMF", fmt.Errorf("none within %v", limit))
	case failed(last):
		return troubleOf(last)
	case last.Operation == opUpdate:
		r.tally.measure(toCycle, last.Time.Add(last.Duration).Sub(due))
		return nil
	case r.plan.Outcome == scenarios.OutcomeRespond:
		return &trouble{"the paging failed", troubleOf(last).example}
	}
	// An SMF may discard the data of an unreachable UE until it is back (TS 23.502 §4.2.3.3).
	if err := r.restore(ctx, u); err != nil {
		return r.blame(u, since, "the user plane did not come back", err)
	}
	r.tally.measure(toCycle, time.Since(due))
	return nil
}

func reportsSetup(e *journal.Entry) bool {
	return e.Request != nil && slices.ContainsFunc(e.Request.Parts, func(p journal.Part) bool { return p.Kind == "PDU_RES_SETUP_RSP" })
}

func (r *Run) release(ctx context.Context, u *ue) *trouble {
	since := r.host.Journal().Last()
	if err := r.host.Do(ctx, scenarios.Step{Deregister: &scenarios.Deregister{UE: u.supi, By: "network"}}); err != nil {
		return r.blame(u, since, "the UE could not be deregistered", err)
	}
	return r.refusal(u, since)
}
