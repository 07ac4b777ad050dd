package amf

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/stubs/internal/ue"
)

// uplink takes an UL NAS TRANSPORT (TS 24.501 §5.4.5.2).
func (u *ueContext) uplink(access scenarios.Access, message []byte) {
	entry := journal.Entry{From: journal.UE, To: journal.AMF, Operation: "ULNASTransport", Payload: ue.NAS(message)}
	m, err := nas.DecodeUplink(message)
	if err != nil {
		entry.Error = err.Error()
		u.record(entry)
		return
	}
	u.resume(access)
	if m.Payload != nas.PayloadN1SM {
		u.forward(entry, access, m)
		return
	}
	r := routeSM(u.uplinkCase(access, m))
	entry.Session, entry.Reason = m.Session, r.reason
	u.record(entry)
	u.follow(r, access, m)
}

func (u *ueContext) uplinkCase(access scenarios.Access, m nas.Uplink) *uplinkCase {
	return &uplinkCase{Uplink: m, access: access, ue: &u.state, amf: u.settings(), sessions: u.sessionStates(), inServiceGap: u.inServiceGap(access)}
}

func (u *ueContext) inServiceGap(access scenarios.Access) bool {
	_, t3447 := u.device.Remaining()
	return t3447 > 0 && !u.state.HighPriority && !*u.networkSpoke(access)
}

func (u *ueContext) follow(r route, access scenarios.Access, m nas.Uplink) {
	unforwarded := func(why string) { u.sendBack(m, back(causeNotForwarded, why+abnormalCase("8"))) }
	switch r.verb {
	case sendBack:
		u.sendBack(m, r)
	case create:
		if old := u.session(m.Session); old != nil {
			u.removeSession(old) // the SMF replaces its context (TS 29.502 §5.2.2.2.1)
		}
		r.target.UserPlane = scenarios.UserPlaneInactive
		u.createContext(u.addSession(r.target), m, unforwarded)
	case update:
		u.forwardSM(u.session(m.Session), r, access, m, unforwarded)
	case replace:
		u.replaceSession(u.session(m.Session), func() { u.follow(routeSM(u.uplinkCase(access, m)), access, m) }, func(why string) {
			u.sendBack(m, back(causeNotForwarded, why+abnormalCase("12")))
		})
	}
}

// sendBack returns a 5GSM message to the UE (TS 24.501 §5.4.5.3.2 e, f and h).
func (u *ueContext) sendBack(m nas.Uplink, r route) {
	dl := nas.Downlink{Payload: nas.PayloadN1SM, Container: m.Container, Session: m.Session, Cause: r.cause, BackOff: r.backOff}
	u.record(journal.Entry{
		From: journal.AMF, To: journal.UE, Operation: "DLNASTransport", Session: m.Session,
		NASCause: r.cause, Payload: ue.NAS(dl.Encode()), Reason: r.reason,
	})
	u.device.Forget(m.Session)
}

func (u *ueContext) forwardSM(s *session, r route, access scenarios.Access, m nas.Uplink, unforwarded func(why string)) {
	if !s.hasContext() {
		unforwarded("the session is only scripted, so no SMF holds it")
		return
	}
	data := sbi.SMContextUpdate{Exemption: r.exemption, MARequest: m.RequestType == nas.MAPDURequest}
	moves := m.RequestType == nas.ExistingSession || m.RequestType == nas.ExistingEmergency
	if moves || data.MARequest {
		data.AnType, data.RATType, data.Location = u.whereabouts(access)
	}
	u.updateContext(s, data, m.Container, nil, "", func(a smAnswer) {
		if a.ok() && moves {
			s.Access = access
		}
		if !a.ok() && a.n1 == nil {
			unforwarded(a.failure())
		}
		u.relay(s, access, a)
	})
}

// replaceSession frees a session id that the UE uses again (TS 29.502 §5.2.2.3.11).
func (u *ueContext) replaceSession(s *session, then func(), failed func(why string)) {
	if !s.hasContext() {
		u.removeSession(s)
		then()
		return
	}
	if s.released != nil {
		failed("an earlier request for the session id still waits")
		return
	}
	var guard *timer
	u.busy++
	finish := func(f func()) {
		guard.stop()
		s.released = nil
		u.busy--
		f()
	}
	s.released = func() { finish(func() { u.post(then) }) }
	data := sbi.SMContextUpdate{Release: true, Cause: "REL_DUE_TO_DUPLICATE_SESSION_ID"}
	u.updateContext(s, data, nil, nil, "", func(a smAnswer) {
		switch {
		case s.released == nil:
		case a.status == 404: // nothing is left to release
			u.removeSession(s)
		case !a.ok():
			finish(func() { failed(a.failure()) })
		default:
			a.n1 = nil // the release is local: only the RAN hears of it
			u.relay(s, s.Access, a)
			guard = u.after(u.world.patience(), func() {
				why := fmt.Sprintf("the SMF did not notify RELEASED within %v", u.world.patience())
				u.fail(errors.New(why))
				finish(func() { failed(why) })
			})
		}
	})
}

// forward passes on a payload that is not 5GSM, or aborts (TS 24.501 §5.4.5.2.5 b to f).
func (u *ueContext) forward(entry journal.Entry, access scenarios.Access, m nas.Uplink) {
	peer, class, letter := journal.LMF, "LCS", "e"
	switch m.Payload {
	case nas.PayloadSMS:
		peer, class, letter = journal.SMSF, "SMS", "b"
	case nas.PayloadLPP:
		class, letter = "LPP", "c"
	case nas.PayloadUEPolicy:
		peer, class, letter = journal.PCF, "UPDP", "d"
	}
	u.record(entry)
	switch {
	case u.inServiceGap(access) && (m.Payload == nas.PayloadSMS || m.Payload == nas.PayloadLPP):
		u.note("ABORTED", "T3447 is running (TS 24.501 §5.4.5.2.5 f)")
	case m.Routing == nil && m.Payload == nas.PayloadLPP:
		u.note("ABORTED", "the LPP message has no routing information (TS 24.501 §5.4.5.2.5 c)")
	case m.Routing == nil && m.Payload == nas.PayloadLCS:
		u.note("HANDLED", "without routing information the message is for the AMF's own location services (TS 24.501 §5.4.5.2.3)")
	case slices.Contains(u.settings().Unreachable, string(peer)):
		u.note("ABORTED", "the payload cannot be forwarded to the "+string(peer)+" (TS 24.501 §5.4.5.2.5 "+letter+")")
	case u.notifyN1Listeners(class, m.Container):
	default:
		u.record(journal.Entry{
			From: journal.AMF, To: peer, Operation: "NASForward", Payload: journal.Part{Type: sbi.TypeNAS, Data: m.Container},
			Reason: "the payload container is passed on; nobody has subscribed to the class " + class + " (TS 24.501 §5.4.5.2.3)",
		})
	}
}
