// Package fault breaks an exchange on the wire, as a stub asks.
package fault

import (
	"net/http"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// Exchange is a request that has been read, and not answered.
type Exchange struct {
	Writer  http.ResponseWriter
	Request *http.Request
	// Answer is what would have been sent. Only truncate-body has one.
	Answer *sbi.Response
	// Own says that one of the mock's roles sent the request.
	Own  bool
	Work *clock.Work
	// Stopping is closed when the server shuts down.
	Stopping <-chan struct{}
}

func (x Exchange) http2() bool { return x.Request.ProtoMajor == 2 }

// Fault is one way to break an exchange.
type Fault interface {
	// Break does the damage. The handler must then end with http.ErrAbortHandler,
	// or net/http would finish the answer.
	Break(Exchange)
}

// Named returns the fault of a stub that has been validated.
func Named(name scenarios.Fault) Fault {
	switch name {
	case scenarios.FaultResetStream:
		return resetStream{}
	case scenarios.FaultGoAway:
		return goAway{}
	case scenarios.FaultCloseConnection:
		return closeConnection{}
	case scenarios.FaultHang:
		return hang{}
	case scenarios.FaultTruncateBody:
		return truncateBody{}
	}
	panic("unknown fault " + name)
}
