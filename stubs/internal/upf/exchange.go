package upf

import (
	"errors"
	"fmt"
	"net/netip"
	"time"

	"github.com/wmnsk/go-pfcp/ie"
	"github.com/wmnsk/go-pfcp/message"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/pfcp"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// exchange is a request on its way to an answer.
type exchange struct {
	*pfcp.Message
	from  netip.AddrPort
	entry *journal.Entry
	memo  *memo
	// peerSEID goes into the answer's header; 0 if it is not known (§7.2.2.4.2).
	peerSEID uint64
}

// verdict is what a request comes to.
type verdict struct {
	cause  uint8
	reason string
	ies    pfcp.IEs
	// wake is closed once the answer has left, so that no report overtakes it.
	wake chan struct{}
}

func accepted(reason string) verdict { return verdict{cause: ie.CauseRequestAccepted, reason: reason} }

func (u *UPF) receive(from netip.AddrPort, datagram []byte) {
	m, err := pfcp.Parse(datagram)
	if m != nil && m.Type == message.MsgTypeSessionReportResponse && u.answered(m, err, recorded(from, datagram)) {
		return
	}
	x := &exchange{Message: m, from: from, entry: &journal.Entry{
		From: journal.SMF, To: journal.UPF, Operation: "PFCPMessage", Request: recorded(from, datagram),
	}}
	var name string
	var request bool
	if m != nil {
		name, request = m.Procedure()
	}
	if !request || errors.Is(err, pfcp.ErrVersion) {
		u.stray(x, request, err)
		return
	}
	var repeated bool
	var answer []byte
	if x.memo, answer, repeated = u.answers.recall(from, datagram, u.env.Clock.Now()); repeated {
		if answer != nil {
			_ = u.send(answer, from) // the peer asks again if this is lost
		}
		return
	}
	x.entry.Operation = name
	u.env.Journal.Begin(x.entry)
	u.serve(x, err)
}

// stray records a datagram that is no request of this version.
func (u *UPF) stray(x *exchange, request bool, err error) {
	switch e := x.entry; {
	case request:
		answer := (&pfcp.Message{Type: message.MsgTypeVersionNotSupportedResponse, Sequence: x.Sequence}).Bytes()
		e.Findings, e.Response, e.Reason = malformed(err), recorded(u.addr, answer), "only version 1 is supported (TS 29.244 §7.6.2)"
		_ = u.send(answer, x.from) // as for any datagram, nothing says that it arrived
	case err != nil:
		e.Findings, e.Reason = malformed(err), "discarded: "+err.Error()+" (TS 29.244 §7.6)"
	default:
		e.Reason = fmt.Sprintf("discarded: message type %d is unknown, or answers no open request (TS 29.244 §7.6)", x.Type)
	}
	u.env.Journal.Append(x.entry)
}

// serve goes the one way that a request takes: read, ask the stubs, decide.
func (u *UPF) serve(x *exchange, unparsed error) {
	u.identify(x)
	if unparsed != nil {
		u.refuse(x, unparsed)
		return
	}
	decide, err := u.accept(x)
	if err != nil {
		u.refuse(x, err)
		return
	}
	stub := u.cfg.Override(&sbi.Request{Entry: x.entry})
	if stub != nil && stub.Respond != nil && stub.Respond.Status >= 400 {
		x.entry.Stubbed = true
		decide = func() verdict { return scripted(stub.Respond) }
	}
	if stub != nil && stub.Delay > 0 {
		u.delay(x, stub.Delay, decide)
		return
	}
	u.finish(x, decide())
}

func (u *UPF) refuse(x *exchange, err error) {
	x.entry.Findings = malformed(err)
	v := verdict{cause: ie.CauseInvalidLength, reason: err.Error() + " (TS 29.244 §7.6)"}
	if fault, ok := errors.AsType[*pfcp.Fault](err); ok {
		v.cause, v.ies = ie.CauseMandatoryIEIncorrect, pfcp.IEs{ie.NewOffendingIE(fault.IE)}
		if fault.Missing {
			v.cause = ie.CauseMandatoryIEMissing
		}
	}
	u.finish(x, v)
}

func scripted(script *scenarios.Respond) verdict {
	v := verdict{cause: ie.CauseRequestRejected, reason: "a stub answers in place of the model"}
	if cause, ok := pfcp.Rejection(script.Cause); ok {
		v.cause = cause
	} else if script.Cause != "" {
		v.reason += fmt.Sprintf("; its cause %q is no PFCP rejection", script.Cause)
	}
	return v
}

// delay holds one request back on the mock's clock, while others are served.
func (u *UPF) delay(x *exchange, d time.Duration, decide func() verdict) {
	work, due := u.env.Work, make(chan struct{})
	// The timer counts as work until the answer is out, so the clock cannot run ahead of it.
	timer := u.env.Clock.AfterFunc(d, func() { work.Begin(); close(due) })
	work.Begin()
	resume := u.env.Journal.Stall(x.entry)
	u.running.Go(func() {
		defer work.End()
		defer resume()
		work.Park(func() {
			select {
			case <-due:
			case <-u.stopping:
			}
		})
		if timer.Stop() {
			x.entry.Stubbed, x.entry.Error = true, "the mock stopped during the stub's delay of "+d.String()
			u.env.Journal.Append(x.entry)
			return
		}
		defer work.End()
		u.finish(x, decide())
	})
}

// finish records the exchange before it answers, so that what the answer sets off comes later in the journal.
func (u *UPF) finish(x *exchange, v verdict) {
	if v.wake != nil {
		defer close(v.wake)
	}
	e, answer := x.entry, u.answer(x, v)
	e.Reason = v.reason
	if answer == nil {
		e.Error = "not answered: a heartbeat cannot be rejected"
	} else if e.Response = recorded(u.addr, answer); x.Type != message.MsgTypeHeartbeatRequest {
		e.Cause = pfcp.Cause(v.cause).String()
	}
	u.answers.keep(x.memo, answer, u.env.Clock.Now())
	u.env.Journal.Append(e)
	if answer != nil {
		_ = u.send(answer, x.from) // the peer asks again if this is lost
	}
}

// answer puts the IEs that a response always has around the verdict's.
func (u *UPF) answer(x *exchange, v verdict) []byte {
	ies := pfcp.IEs{ie.NewCause(v.cause)}
	switch x.Type {
	case message.MsgTypeHeartbeatRequest:
		if v.cause != ie.CauseRequestAccepted {
			return nil
		}
		ies = pfcp.IEs{u.recovery}
	case message.MsgTypeAssociationSetupRequest:
		ies = pfcp.IEs{u.nodeID, ies[0], u.recovery}
	case message.MsgTypePFDManagementRequest, message.MsgTypeSessionModificationRequest,
		message.MsgTypeSessionDeletionRequest, message.MsgTypeSessionReportRequest:
	default:
		ies = pfcp.IEs{u.nodeID, ies[0]}
	}
	return (&pfcp.Message{Type: x.Type + 1, SEID: x.peerSEID, Sequence: x.Sequence, IEs: append(ies, v.ies...)}).Bytes()
}
