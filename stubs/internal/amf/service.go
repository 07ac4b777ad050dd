package amf

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/stubs/internal/ue"
)

// serviceRequest is a service request that the AMF has not completed.
type serviceRequest struct {
	nas.ServiceRequest
	access  scenarios.Access
	message []byte
	work    *timer
}

func networkCase(letter string) string { return " (TS 24.501 §5.6.1.8 " + letter + ")" }

// serviceRequested takes SERVICE REQUEST. The script says how long the AMF takes, and whether it rejects.
func (u *ueContext) serviceRequested(access scenarios.Access, message []byte, script scenarios.Attempt) {
	entry := journal.Entry{From: journal.UE, To: journal.AMF, Operation: "ServiceRequest", Payload: ue.NAS(message)}
	m, err := nas.DecodeServiceRequest(message)
	if err != nil {
		u.record(entry)
		reject := nas.ServiceReject{Cause: 111}
		if diagnosed, ok := errors.AsType[*nas.ProtocolError](err); ok {
			reject.Cause = diagnosed.Cause
		}
		u.rejectService(reject, err.Error()+networkCase("b"))
		return
	}
	if m.Type == nas.ServiceMobileTerminated {
		entry.Reason = "the UE answers the network (TS 24.501 §5.6.2.2.1)"
	}
	u.record(entry)
	if u.request != nil && bytes.Equal(u.request.message, message) {
		u.note("IGNORED", "the request repeats the one under way"+networkCase("c"))
		return
	}
	u.abortRequest("", "a different service request takes over"+networkCase("c"))

	r := &serviceRequest{ServiceRequest: m, access: access, message: message}
	u.request = r
	switch {
	case script.Outcome == scenarios.AttemptLowerLayerFailure: // it comes before the AMF is done
		r.work = u.after(script.After, func() { u.goIdle(access) })
	case script.Outcome == scenarios.AttemptReject:
		r.work = u.after(script.After, func() {
			u.request = nil
			u.rejectService(nas.ServiceReject{Cause: cmp.Or(script.Cause, 111), T3346: script.BackOff}, "rejected as scripted (TS 24.501 §5.6.1.5)")
		})
	case m.Type == nas.ServiceData && u.state.NonAllowedArea:
		u.request = nil
		u.rejectService(nas.ServiceReject{Cause: causeRestrictedArea}, "the UE is in a non-allowed area (TS 24.501 §5.6.1.5)")
	default:
		r.work = u.after(script.After, func() { u.acceptService(r) })
	}
}

// abortRequest ends the service request under way, if it is on that access; "" takes either.
func (u *ueContext) abortRequest(access scenarios.Access, reason string) {
	if r := u.request; r != nil && (access == "" || access == r.access) {
		r.work.stop()
		u.request = nil
		u.note("ABORTED", reason)
	}
}

func (u *ueContext) rejectService(reject nas.ServiceReject, reason string) {
	message := reject.Encode()
	u.record(journal.Entry{From: journal.AMF, To: journal.UE, Operation: "ServiceReject", NASCause: reject.Cause, Payload: ue.NAS(message), Reason: reason})
	u.device.ServiceRejected(message)
}

// acceptService connects the UE, and accepts once the SMF has answered for each
// user plane that the UE asked for (TS 23.502 §4.2.3.2).
func (u *ueContext) acceptService(r *serviceRequest) {
	if !u.connected(r.access) {
		*u.networkSpoke(r.access) = r.Type == nas.ServiceMobileTerminated
	}
	*u.cm(r.access) = scenarios.Connected
	accept, open := nas.ServiceAccept{Failed: map[int]int{}}, 1
	oneDone := func() {
		if open--; open > 0 || u.request != r {
			return
		}
		u.request = nil
		entry := journal.Entry{From: journal.AMF, To: journal.UE, Operation: "ServiceAccept", Payload: ue.NAS(accept.Encode())}
		for _, id := range r.UplinkData {
			if cause, failed := accept.Failed[id]; failed {
				entry.NASCause, entry.Reason = cause, fmt.Sprintf("the user plane of session %d is not reactivated (TS 24.501 §5.6.1.4.1)", id)
			}
		}
		u.record(entry)
		u.device.ServiceAccepted()
	}
	for _, id := range r.UplinkData {
		if s := u.session(id); s == nil {
			accept.Failed[id] = 0
		} else if !s.active() {
			open++
			u.activate(s, func(cause int, ok bool) {
				if !ok {
					accept.Failed[id] = cause
				}
				oneDone()
			})
		}
	}
	u.reached(r.access, r.Allowed, r.UplinkData)
	oneDone()
}

// activate asks the SMF for a user plane (TS 29.502 §5.2.2.3.2.2). The 5GMM
// causes of a failure are those of TS 29.524 §4.3.2.2.
func (u *ueContext) activate(s *session, then func(cause int, ok bool)) {
	if !s.hasContext() {
		s.setUserPlane(true)
		then(0, true)
		return
	}
	data := sbi.SMContextUpdate{UpCnxState: sbi.Activating, PresenceInLADN: presenceInLADN(u.settings(), s.DNN, u.state.TAI)}
	data.AnType, data.RATType, data.Location = u.whereabouts(s.Access)
	u.updateContext(s, data, nil, nil, "", func(a smAnswer) {
		u.relay(s, s.Access, a)
		causes := map[string]int{"INSUFFICIENT_UP_RESOURCES": 92, "PRIORITIZED_SERVICES_ONLY": causeRestrictedArea, "OUT_OF_LADN_SERVICE_AREA": 43}
		then(causes[a.cause], a.ok() && a.n2 != nil)
	})
}

// reached settles what was stored, now that the UE is connected on an access.
// allowed lists the non-3GPP sessions that may move to 3GPP access, nil for all.
// The user planes in activating are being asked for already.
func (u *ueContext) reached(access scenarios.Access, allowed, activating []int) {
	taken := u.takeStored(func(m *storedTransfer) bool { return access == scenarios.Access3GPP || m.access == access })
	if u.awaitsPaging() {
		for _, m := range taken {
			u.deliver(m)
		}
		return
	}
	if allowed == nil && u.paging != nil { // the UE came of its own accord, with the same mind
		allowed = u.paging.script.AllowedSessions
	}
	retryAfter := u.endPaging()
	for _, m := range taken {
		s := u.session(m.session)
		live := s != nil && s.hasContext()
		// An N1 message alone goes over 3GPP access whatever the list says.
		moves := m.access != access && m.n2 != nil
		m.access = access
		switch {
		case moves && allowed != nil && !slices.Contains(allowed, m.session):
			u.notify(m, failure{sbi.CauseNotForSession, retryAfter, "the UE does not allow the non-3GPP session to move"})
		case moves && live:
			u.offerMove(s, m)
		case moves && s != nil:
			s.Access = access
			u.deliver(m)
		case m.outsideArea(u.state.TAI), live && m.asks(sbi.SetupRequest) && (u.settings().Paging.OnAnswer == scenarios.Activate || slices.Contains(activating, s.ID)):
			u.record(journal.Entry{
				From: journal.AMF, To: journal.AMF, Operation: "AMFEvent", Session: m.session, Cause: "N2_DROPPED",
				Reason: "the stored N2 information is not used (TS 23.502 §4.2.3.2 step 4)",
			})
			if live && m.asks(sbi.SetupRequest) && !slices.Contains(activating, s.ID) {
				activating = append(slices.Clip(activating), s.ID)
				u.activate(s, func(int, bool) {})
			}
			m.n2 = nil
			u.deliver(m)
		default:
			u.deliver(m)
		}
	}
}

// offerMove drops what was stored for a non-3GPP session and lets the SMF move
// it to 3GPP access (TS 29.502 §5.2.2.3.2.4).
func (u *ueContext) offerMove(s *session, m *storedTransfer) {
	data := sbi.SMContextUpdate{AnTypeCanBeChanged: true}
	_, data.RATType, data.Location = u.whereabouts(scenarios.Access3GPP)
	u.updateContext(s, data, nil, nil, "the session may move to 3GPP access (TS 29.502 §5.2.2.3.2.4)", func(a smAnswer) {
		if a.unsent {
			u.notify(m, failure{cause: sbi.CauseUnspecifiedFailure, why: "the session is gone"})
		}
		if a.ok() && a.n2 != nil {
			s.Access = scenarios.Access3GPP
		}
		u.relay(s, scenarios.Access3GPP, a)
	})
}
