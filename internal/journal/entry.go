// Package journal is the one record of what happened. The log, expectations,
// conformance checks, reports and the page all read it.
package journal

import (
	"net/http"
	"time"
)

// Role is one end of an exchange.
type Role string

// The roles. Mock stands for sbimock speaking about itself.
const (
	AMF  Role = "amf"
	SMF  Role = "smf"
	UE   Role = "ue"
	RAN  Role = "ran"
	NRF  Role = "nrf"
	UDM  Role = "udm"
	PCF  Role = "pcf"
	UPF  Role = "upf"
	LMF  Role = "lmf"
	SMSF Role = "smsf"
	Mock Role = "sbimock"
)

// Entry is one exchange or one event. It never changes once appended.
type Entry struct {
	// Seq numbers entries as they end; Order numbers them as they begin.
	// They differ where one exchange runs inside another.
	Seq, Order uint64
	Time       time.Time
	Duration   time.Duration
	UE         string
	Session    int
	From, To   Role
	Operation  string
	Status     int
	Cause      string
	NASCause   int
	// Payload is the NAS message or N2 transfer of an event outside the SBI.
	Payload Part
	// Reason says why, and ends with the clause in brackets.
	Reason string
	// Error says why an exchange got no answer.
	Error string
	// Failure is the kind of Error, for a call that the mock made.
	Failure Failure
	// Scripted marks a request that a step dictated, and no SMF chose to send.
	Scripted bool
	// Relayed marks a request whose binary parts are the simulated UE's or RAN's.
	Relayed bool
	// Stubbed marks an answer that a stub gave in place of the model.
	Stubbed           bool
	Request, Response *Message
	Findings          []Finding
}

// Failure is the way in which a call got no usable answer.
type Failure string

// The kinds of failure.
const (
	TimedOut       Failure = "timeout"
	StreamReset    Failure = "reset"
	Refused        Failure = "refused" // nothing listens there
	ConnectionLost Failure = "lost"
	NotSent        Failure = "not-sent" // the guard forbids it, or the URI is none
	OtherFailure   Failure = "other"
)

// Message is one half of an exchange, as it was on the wire.
type Message struct {
	Method, URL, Proto string
	Header             http.Header
	Body               []byte
	// JSON and Parts are the pieces of Body, as far as it could be read.
	JSON  []byte
	Parts []Part
}

// Part is a binary part of a multipart body.
type Part struct {
	ID, Type string
	// Kind is what the JSON says it holds: an N1 message class or NGAP IE type.
	Kind string
	Data []byte
}

// Severity is how bad a finding is.
type Severity string

// A violation breaches a "shall"; anything milder is a warning.
const (
	Violation Severity = "violation"
	Warning   Severity = "warning"
)

// Finding is something that the peer did wrong.
type Finding struct {
	ID       string   `json:"id"`
	Severity Severity `json:"severity"`
	Clause   string   `json:"clause"`
	Message  string   `json:"message"`
}

// Saying returns the finding with its message set.
func (f Finding) Saying(message string) Finding {
	f.Message = message
	return f
}

// size estimates the memory that the entry keeps alive.
func (e *Entry) size() int {
	n := 256 + len(e.UE) + len(e.Cause) + len(e.Reason) + len(e.Error) + len(e.Payload.Data) + e.Request.size() + e.Response.size()
	for _, f := range e.Findings {
		n += 64 + len(f.Message)
	}
	return n
}

func (m *Message) size() int {
	if m == nil {
		return 0
	}
	n := 512 + len(m.URL) + cap(m.Body) + 80*len(m.Parts)
	for name, values := range m.Header {
		for _, v := range values {
			n += 48 + len(name) + len(v)
		}
	}
	return n
}
