package amf

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

// The Content-Ids of what the AMF sends. They are free to choose; these are
// the names of the OpenAPI encoding, which one real SMF insists on.
const (
	rootID = "jsonData"
	n1ID   = "binaryDataN1SmMessage"
	n2ID   = "binaryDataN2SmInformation"
)

// smCall is a request about a session's SM context, waiting for its turn.
type smCall struct {
	sbi.Call
	// suffix follows the context's URL, which is known only after the Create.
	suffix string
	then   func(smAnswer)
}

// smAnswer is what came of an smCall.
type smAnswer struct {
	sbi.SMContextAnswer
	status   int
	cause    string
	n1, n2   []byte
	location string
	// unsent says that the SM context was gone when the request's turn came.
	unsent bool
	// err says that the SMF is down, slow or talks nonsense.
	err error
}

func (a smAnswer) ok() bool { return a.err == nil && a.status/100 == 2 }

func (a smAnswer) failure() string {
	if a.err != nil {
		return a.err.Error()
	}
	return fmt.Sprintf("the SMF answered %d %s", a.status, a.cause)
}

// call queues a request. Those of one session go one at a time, so an Update
// that answers an early transfer waits for the 201 of the Create.
func (u *ueContext) call(s *session, c smCall) {
	c.Method, c.Entry.Relayed = http.MethodPost, true
	c.Entry.UE, c.Entry.Session, c.Entry.From, c.Entry.To = u.name, s.ID, journal.AMF, journal.SMF
	u.busy++
	if s.calls = append(s.calls, c); len(s.calls) == 1 {
		u.post(func() { u.nextCall(s) })
	}
}

func (u *ueContext) nextCall(s *session) {
	c := s.calls[0]
	done := func() {
		u.busy--
		if s.calls = s.calls[1:]; len(s.calls) > 0 {
			u.post(func() { u.nextCall(s) })
		}
	}
	if c.suffix != "" {
		if s.context == "" { // it was never created, or has been released
			c.then(smAnswer{status: http.StatusNoContent, unsent: true})
			done()
			return
		}
		c.URL = s.context + c.suffix
	}
	u.world.Work.Go(func() {
		answer := u.world.exchange(c)
		u.do(func() {
			u.post(func() {
				u.fail(answer.err)
				c.then(answer)
				done()
			})
		})
	})
}

func (w *world) exchange(c smCall) (a smAnswer) {
	var nonsense *sbi.Problem
	c.Inspect = func(r *sbi.Response) { a, nonsense = w.readAnswer(r, c.Entry.Operation) }
	_, err := w.Client.Do(w.ctx, c.Call)
	switch {
	case err != nil:
		return smAnswer{err: fmt.Errorf("the SMF did not answer %s: %w", c.Entry.Operation, err)}
	case nonsense != nil:
		return smAnswer{err: errors.New("the SMF's answer " + fmt.Sprint(a.status) + " to " + c.Entry.Operation + " makes no sense: " + nonsense.Detail)}
	}
	return a
}

func (w *world) readAnswer(r *sbi.Response, operation string) (a smAnswer, nonsense *sbi.Problem) {
	a.status, a.cause = r.Status, r.Cause
	if r.Status/100 == 3 && r.Header.Get("Location") != "" {
		return a, nil // the client follows it
	}
	if r.Tree() == nil && (len(r.Body) > 0 || r.Status >= http.StatusMultipleChoices) {
		return a, sbi.Malformed("its body is %s, not JSON", sbi.Quote(r.Body))
	}
	data := r.Message
	if wrapped, ok := sbi.Lookup(r.Tree(), "/"+rootID); ok && len(r.Parts) == 0 {
		data.JSON = sbi.Marshal(wrapped)
		r.Note(journal.Finding{ID: "json-wrapped", Severity: journal.Violation, Clause: "TS 29.502 §6.1.2.2", Message: `the JSON body is wrapped in {"jsonData": ...}`})
	}
	if a.SMContextAnswer, nonsense = sbi.Decode[sbi.SMContextAnswer](&data); nonsense == nil {
		nonsense = r.Resolve(
			sbi.Want{Ref: a.N1, Pointer: "/n1SmMsg", Type: sbi.TypeNAS, Kind: "SM", Into: &a.n1},
			sbi.Want{Ref: a.N2, Pointer: "/n2SmInfo", Type: sbi.TypeNGAP, Kind: a.N2Type, Into: &a.n2})
	}
	if a.Error != nil {
		a.cause, r.Cause = a.Error.Cause, a.Error.Cause
	}
	if nonsense == nil && operation == sbi.OpCreateSMContext && a.ok() {
		a.location, nonsense = w.contextURL(r)
	}
	if nonsense != nil {
		r.Note(sbi.Unreadable(nonsense))
	}
	return a, nonsense
}
