package servertest

import (
	"bytes"
	"fmt"
	"net/http"
	"strings"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
)

// Entry is a copy of one exchange or event in the journal.
type Entry struct {
	Seq uint64
	// Time is when it began, on the mock's clock.
	Time    time.Time
	UE      string
	Session int
	// From and To are roles, such as "smf" and "amf".
	From, To  string
	Operation string
	Status    int
	Cause     string
	// NASCause is the 5GMM or 5GSM cause.
	NASCause int
	// Reason says why, with the clause, and Error why there was no answer.
	Reason, Error string
	// Stubbed says that a stub answered, or broke the exchange.
	Stubbed bool
	// Carries names the NAS messages and N2 transfers in the request or event.
	Carries []string
	// Request and Response are zero where there was none.
	Request, Response Message
	Findings          []Finding

	line string
}

// String is the entry as a line of the log.
func (e Entry) String() string { return e.line }

// Message is one half of an exchange.
type Message struct {
	Method, URL string
	Header      http.Header
	// JSON is the whole Body, or its JSON part if it is multipart.
	Body, JSON []byte
}

// Finding is something that a peer did wrong.
type Finding struct {
	ID string
	// Severity is "violation" or "warning".
	Severity        string
	Clause, Message string
}

// Entries returns the journal, oldest first.
func (s *Server) Entries() (entries []Entry) {
	for _, e := range s.mock.Journal().Since(0) {
		entries = append(entries, newEntry(e))
	}
	return entries
}

// Findings returns those of every entry. They do not fail a test by themselves.
func (s *Server) Findings() (findings []Finding) {
	for _, e := range s.mock.Journal().Since(0) {
		findings = append(findings, findingsOf(e)...)
	}
	return findings
}

func newEntry(e *journal.Entry) Entry {
	return Entry{
		Seq: e.Seq, Time: e.Time, UE: e.UE, Session: e.Session, From: string(e.From), To: string(e.To), Operation: e.Operation,
		Status: e.Status, Cause: e.Cause, NASCause: e.NASCause, Reason: e.Reason, Error: e.Error, Stubbed: e.Stubbed,
		Carries: e.Carries(), Request: newMessage(e.Request), Response: newMessage(e.Response), Findings: findingsOf(e), line: e.String(),
	}
}

func newMessage(m *journal.Message) Message {
	if m == nil {
		return Message{}
	}
	return Message{Method: m.Method, URL: m.URL, Header: m.Header.Clone(), Body: bytes.Clone(m.Body), JSON: bytes.Clone(m.JSON)}
}

func findingsOf(e *journal.Entry) (findings []Finding) {
	for _, f := range e.AllFindings() {
		findings = append(findings, Finding{ID: f.ID, Severity: string(f.Severity), Clause: f.Clause, Message: f.Message})
	}
	return findings
}

// flowLines bounds the flow that a failure prints.
const flowLines = 60

func (s *Server) flow() string {
	entries := s.mock.Journal().Since(0)
	if len(entries) == 0 {
		return "the flow is empty"
	}
	var b strings.Builder
	b.WriteString("the flow:")
	if earlier := len(entries) - flowLines; earlier > 0 {
		fmt.Fprintf(&b, "\n  (%d earlier entries)", earlier)
		entries = entries[earlier:]
	}
	for _, e := range entries {
		fmt.Fprintf(&b, "\n  seq %d  %v", e.Seq, e)
	}
	return b.String()
}
