package upf

import (
	"context"
	"fmt"
	"maps"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/wmnsk/go-pfcp/ie"
	"github.com/wmnsk/go-pfcp/message"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/pfcp"
)

const (
	// bufferWait allows for a PFCP modification that trails the SMF's answer on the SBI.
	bufferWait = time.Second
	// answerWait is short because some SMFs answer a report only after the AMF has answered them, or never.
	answerWait = 300 * time.Millisecond
)

// DownlinkData plays the arrival of a packet for a PDU session. If the session
// buffers and notifies, the SMF gets a report, whose answer may come after the return.
func (u *UPF) DownlinkData(ctx context.Context, ue string, session int) error {
	if !u.table.associated() {
		return fmt.Errorf("no SMF has a PFCP association with the UPF at %v: the SMF's UPF must be the address in --pfcp", u.addr)
	}
	p, found := u.table.path(owner{ue, session})
	if p.settled != nil {
		if _, err := clock.Await(ctx, u.env.Clock, bufferWait, p.settled); err != nil {
			return err
		}
		p, found = u.table.path(owner{ue, session})
	}
	e := &journal.Entry{UE: ue, Session: session, From: journal.UPF, To: journal.UPF, Operation: "UPFEvent"}
	e.Reason = fmt.Sprintf("no report: the downlink action is %v (TS 29.244 §5.2.3.1)", p.action)
	switch {
	case !found:
		e.Cause, e.Reason = "NO_SUCH_SESSION", "no report: the UPF has no PFCP session for this PDU session"
	case notifies(p.action):
		return u.report(ctx, e, p)
	case p.action&pfcp.Forward != 0:
		e.Cause = "FORWARDED"
	case p.action&pfcp.Buffer != 0:
		e.Cause = "BUFFERED"
	default:
		e.Cause = "DROPPED"
	}
	u.env.Journal.Append(e)
	return nil
}

// report has no paging policy indication, on which Open5GS aborts.
func (u *UPF) report(ctx context.Context, e *journal.Entry, p path) error {
	m := pfcp.Message{Type: message.MsgTypeSessionReportRequest, SEID: p.peer.seid, Sequence: u.reports.next(), IEs: pfcp.IEs{
		ie.NewReportType(0, 0, 0, 1), ie.NewDownlinkDataReport(ie.NewPDRID(p.pdr)),
	}}
	datagram := m.Bytes()
	e.To, e.Operation, e.Request = journal.SMF, "PFCPSessionReport", recorded(u.addr, datagram)
	e.Reason = fmt.Sprintf("downlink data is buffered for PDR %d (TS 29.244 §5.2.3.1)", p.pdr)
	u.env.Journal.Begin(e)

	r, limit := &report{entry: e, done: make(chan struct{})}, u.env.Client.Timeout
	if !u.reports.open(m.Sequence, r, func() clock.Timer {
		return clock.Real{}.AfterFunc(limit, func() {
			if u.reports.take(m.Sequence) != nil {
				u.unanswered(r, "no answer within "+limit.String())
			}
		})
	}) {
		return fmt.Errorf("the UPF cannot report: %w", net.ErrClosed)
	}
	if err := u.send(datagram, p.peer.addr); err != nil {
		if u.reports.take(m.Sequence) != nil {
			e.Error = err.Error()
			u.conclude(r)
		}
		return fmt.Errorf("the UPF cannot report to the SMF at %v: %w", p.peer.addr, err)
	}
	_, err := clock.Await(ctx, u.env.Clock, answerWait, r.done)
	return err
}

// answered ends the report that a response is for, if it is open. Only the
// sequence number counts: SD-Core puts its own SEID in the header.
func (u *UPF) answered(m *pfcp.Message, unparsed error, response *journal.Message) bool {
	r := u.reports.take(m.Sequence)
	if r == nil {
		return false
	}
	r.entry.Response = response
	cause, err := pfcp.Read(m.IEs, ie.Cause, (*ie.IE).Cause)
	switch {
	case unparsed != nil:
		r.entry.Findings = malformed(unparsed)
	case err != nil:
		r.entry.Findings = malformed(err)
	default:
		r.entry.Cause = pfcp.Cause(cause).String()
	}
	u.conclude(r)
	return true
}

func (u *UPF) unanswered(r *report, why string) {
	r.entry.Error = why
	r.entry.Findings = []journal.Finding{{
		ID: "pfcp-unanswered", Severity: journal.Warning, Clause: "TS 29.244 §6.3.5", Message: "the Session Report Request got " + why,
	}}
	u.conclude(r)
}

func (u *UPF) conclude(r *report) {
	r.timer.Stop()
	u.env.Journal.Append(r.entry)
	close(r.done)
}

// report is a Session Report Request that waits for its answer.
type report struct {
	entry *journal.Entry
	timer clock.Timer
	done  chan struct{}
}

// reports holds the open ones. Whoever takes one out concludes it.
type reports struct {
	mu       sync.Mutex
	sequence uint32
	waiting  map[uint32]*report
	closed   bool
}

func (l *reports) next() uint32 {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.sequence = (l.sequence + 1) % (1 << 24)
	return l.sequence
}

// open starts the timer under the lock, so that it finds the report however soon it fires.
func (l *reports) open(sequence uint32, r *report, start func() clock.Timer) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.closed {
		return false
	}
	if l.waiting == nil {
		l.waiting = map[uint32]*report{}
	}
	l.waiting[sequence], r.timer = r, start()
	return true
}

func (l *reports) take(sequence uint32) *report {
	l.mu.Lock()
	defer l.mu.Unlock()
	r := l.waiting[sequence]
	delete(l.waiting, sequence)
	return r
}

// close takes them all, oldest first.
func (l *reports) close() (open []*report) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for _, sequence := range slices.Sorted(maps.Keys(l.waiting)) {
		open = append(open, l.waiting[sequence])
	}
	l.waiting, l.closed = nil, true
	return open
}
