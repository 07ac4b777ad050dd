package sbi

import (
	"context"
	"net/http"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
)

// Route is one operation that a role serves.
type Route struct {
	Method, Path string
	// Operation is the specification's name, as the contract and journal use it.
	Operation string
	From, To  journal.Role
	// Types are the media types of its body; none if it takes no body.
	Types        []string
	BodyOptional bool
	// Lenient serves a request that breaks the contract even under strict
	// validation: a stand-in is not what is under test.
	Lenient bool
	// Accept reads a request and says whom it is about, without changing any
	// state. Unless a stub answers instead, the function it returns is run.
	Accept func(*Request) (Serve, *Problem)
}

// Serve decides, changes state and returns the answer.
type Serve func() *Response

// Request is a request that has passed the wire checks.
type Request struct {
	Message
	Context context.Context
	// Params holds the path variables.
	Params map[string]string
	// Entry is the exchange's record, for Accept to name the UE and session in.
	Entry *journal.Entry
	// Stubbed, if Accept sets it, is told the status that a stub answers with.
	Stubbed func(status int)
}

// Response is an answer, with what follows from it.
type Response struct {
	Message
	Status        int
	Cause, Reason string
	// Then runs once the exchange is in the journal.
	Then func()
	// Ordered holds Then back until the answer has left, for what the peer
	// must not see first.
	Ordered bool
}

// Empty is an answer without a body.
func Empty(status int) *Response {
	r := &Response{Status: status}
	r.Header = http.Header{}
	return r
}

// JSON is an answer with a JSON body, multipart if there are parts.
func JSON(status int, body any, parts ...Part) *Response {
	r := &Response{Status: status}
	r.SetBody(TypeJSON, body, Framing{}, parts...)
	return r
}

// Refuse is an answer with a bare ProblemDetails.
func Refuse(p *Problem) *Response {
	r := &Response{Status: p.Status, Cause: p.Cause, Reason: p.Detail}
	r.SetBody(TypeProblem, p, Framing{})
	return r
}

// Because sets the cause and reason that the journal shows.
func (r *Response) Because(cause, reason string) *Response {
	r.Cause, r.Reason = cause, reason
	return r
}

// At sets the Location header.
func (r *Response) At(location string) *Response {
	r.Header["Location"] = []string{location}
	return r
}

// Seconds is d as the wire has it: whole seconds, rounded up.
func Seconds(d time.Duration) int { return int((d + time.Second - 1) / time.Second) }
