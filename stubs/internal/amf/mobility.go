package amf

import (
	"slices"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/stubs/internal/ue"
)

// goIdle follows the release of the UE's connection on an access (TS 23.502 §4.2.6).
func (u *ueContext) goIdle(access scenarios.Access) {
	u.abortRequest(access, "the lower layers failed before the service request was complete"+networkCase("a"))
	if !u.connected(access) {
		return
	}
	u.record(journal.Entry{From: journal.RAN, To: journal.AMF, Operation: "UEContextRelease", Reason: "the UE goes idle on " + string(access) + " access (TS 23.502 §4.2.6)"})
	*u.cm(access), *u.networkSpoke(access) = scenarios.Idle, false
	for _, s := range u.sessions {
		if s.Access == access && s.active() {
			u.deactivate(s)
		}
	}
}

// deactivate takes a session's user plane down (TS 29.502 §5.2.2.3.2.3).
func (u *ueContext) deactivate(s *session) {
	if s.setUserPlane(false); s.hasContext() {
		// The NGAP cause is radio network, user inactivity.
		data := sbi.SMContextUpdate{UpCnxState: sbi.Deactivated, NGAPCause: &sbi.NGAPCause{Group: 0, Value: 20}}
		_, _, data.Location = u.whereabouts(s.Access)
		u.updateContext(s, data, nil, nil, "", nil)
	}
}

// register takes REGISTRATION REQUEST, and accepts it.
func (u *ueContext) register(access scenarios.Access, m nas.RegistrationRequest) {
	u.record(journal.Entry{From: journal.UE, To: journal.AMF, Operation: "RegistrationRequest", Payload: ue.NAS(m.Encode())})
	u.abortRequest(access, "a registration takes over from the service request"+networkCase("d"))
	if m.Type != nas.MobilityRegistration {
		u.forgetAccess(access, sbi.CauseRegistrationOngoing, "the UE registers anew, and its old context is deleted"+networkCase("d"))
	}
	*u.cm(access), u.state.AwaitingRegistration = scenarios.Connected, false
	if u.state.Ongoing == scenarios.Registering {
		u.state.Ongoing = ""
	}
	accept := nas.RegistrationAccept{Non3GPP: access == scenarios.AccessNon3GPP}
	u.record(journal.Entry{From: journal.AMF, To: journal.UE, Operation: "RegistrationAccept", Payload: ue.NAS(accept.Encode())})
	for _, id := range m.UplinkData {
		if s := u.session(id); s != nil && !s.active() {
			u.activate(s, func(int, bool) {})
		}
	}
	u.reached(access, nil, m.UplinkData)
	u.device.Reconsider()
}

// deregister plays a de-registration on one access (TS 24.501 §5.5.2).
func (u *ueContext) deregister(access scenarios.Access, m nas.Deregistration) {
	if *u.cm(access) == scenarios.Deregistered {
		return
	}
	m.Non3GPP, m.TMSI, m.MCC, m.MNC = access == scenarios.AccessNon3GPP, u.device.TMSI(), u.settings().PLMN.MCC, u.settings().PLMN.MNC
	from, to := journal.UE, journal.AMF
	if m.ByNetwork {
		from, to = to, from
	}
	u.record(journal.Entry{From: from, To: to, Operation: "DeregistrationRequest", Payload: ue.NAS(m.Encode())})
	u.device.Deregistering(access, m.ByNetwork)
	u.abortRequest(access, "a de-registration ends the service request (TS 24.501 §5.5.2)")
	*u.cm(access), *u.networkSpoke(access) = scenarios.Deregistered, false
	u.forgetAccess(access, sbi.CauseUnspecifiedFailure, "the UE is deregistered (TS 23.502 §4.2.2.3)")
	if !m.SwitchOff {
		u.record(journal.Entry{From: to, To: from, Operation: "DeregistrationAccept", Payload: ue.NAS(nas.DeregistrationAccept{ByNetwork: m.ByNetwork}.Encode())})
	}
}

// forgetAccess fails what waits for an access and releases its sessions.
func (u *ueContext) forgetAccess(access scenarios.Access, cause, reason string) {
	u.failStored(cause, "the UE's context is gone", func(m *storedTransfer) bool {
		return m.access == access || u.state.CM == scenarios.Deregistered
	})
	for _, s := range slices.Clone(u.sessions) {
		if s.Access == access {
			u.releaseContext(s, reason)
		}
	}
}
