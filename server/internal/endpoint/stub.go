package endpoint

import (
	"fmt"
	"net/http"
	"strings"
	"time"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/server/internal/fault"
)

// stubbed finishes an exchange that a stub has taken.
func (e *endpoint) stubbed(w http.ResponseWriter, r *http.Request, req *sbi.Request, stub *scenarios.Stub, serve sbi.Serve, own bool) {
	if stub.Delay > 0 || stub.Fault == scenarios.FaultHang {
		defer e.Journal.Stall(req.Entry)()
	}
	if stub.Delay > 0 && !e.delay(req, stub.Delay) {
		e.record(req, nil)
		panic(http.ErrAbortHandler)
	}
	var answer *sbi.Response
	switch {
	case stub.Respond != nil:
		answer = e.scripted(req, stub.Respond)
	case stub.Fault == "", stub.Fault == scenarios.FaultTruncateBody:
		answer = e.modelled(req, serve)
	}
	if stub.Fault == "" {
		e.finish(w, r, req, answer)
		return
	}

	e.recordFault(req, stub.Fault, answer)
	if req.Stubbed != nil && (answer == nil || stub.Respond != nil) {
		req.Stubbed(0) // the model never saw the request, and the peer gets no status to act on
	}
	fault.Named(stub.Fault).Break(fault.Exchange{Writer: w, Request: r, Answer: answer, Own: own, Work: e.Work, Stopping: e.Stopping})
	if answer != nil && stub.Respond == nil {
		e.follow(w, r, answer)
	}
	panic(http.ErrAbortHandler)
}

// recordFault records an exchange without its answer, even a cut one: the peer
// is not bound by what it could not read.
func (e *endpoint) recordFault(req *sbi.Request, name scenarios.Fault, cut *sbi.Response) {
	entry := req.Entry
	entry.Stubbed, entry.Error = true, "fault "+string(name)
	if cut != nil {
		entry.Error += fmt.Sprintf(": %d of the %d bytes of %s", len(cut.Body)/2, len(cut.Body), strings.TrimSpace(fmt.Sprint(cut.Status, " ", cut.Cause)))
		addReason(entry, cut.Reason)
	}
	addReason(entry, "a stub breaks the exchange with "+string(name))
	e.record(req, nil)
}

// delay holds a request back on the mock's clock. It reports whether there is
// still somebody to answer.
func (e *endpoint) delay(req *sbi.Request, d time.Duration) (waited bool) {
	due, replaced := make(chan struct{}), e.Replaced()
	// The timer takes the work up again, so that the clock cannot run ahead of the answer.
	timer := e.Clock.AfterFunc(d, func() { e.Work.Begin(); close(due) })
	e.Work.Park(func() {
		select {
		case <-due:
			waited = true
		case <-req.Context.Done():
		case <-replaced:
		case <-e.Stopping:
		}
	})
	if !timer.Stop() {
		e.Work.End()
	}
	if !waited {
		req.Entry.Stubbed, req.Entry.Error = true, "the exchange ended during the stub's delay of "+d.String()
	}
	return waited
}

func (e *endpoint) scripted(req *sbi.Request, script *scenarios.Respond) *sbi.Response {
	path, _, _ := strings.Cut(req.URL, "?")
	answer := sbi.Scripted(sbi.Script{
		Operation: req.Entry.Operation, Status: script.Status, Cause: script.Cause, RetryAfter: script.RetryAfter,
		Headers: script.Headers, Body: script.Body, Request: req.JSON, URL: e.Root + path,
	})
	if req.Stubbed != nil {
		answer.Then = func() { req.Stubbed(answer.Status) }
	}
	req.Entry.Stubbed, answer.Reason = true, "a stub answers in place of the model"
	return answer
}
