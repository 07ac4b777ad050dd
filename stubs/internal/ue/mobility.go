package ue

import (
	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/scenarios"
)

// interrupt ends a service request on an access for another procedure's sake.
func (d *Device) interrupt(access scenarios.Access, cause, reason string) bool {
	if d.current == nil || d.current.Access != access {
		return false
	}
	d.end()
	d.note(cause, reason)
	return true
}

// Register starts a registration.
func (d *Device) Register(access scenarios.Access, kind nas.RegistrationType) {
	collided := d.interrupt(access, "ABORTED", "a registration takes over from the service request"+abnormal+"d)")
	d.register(access, nas.RegistrationRequest{Type: kind, FollowOn: collided})
}

func (d *Device) register(access scenarios.Access, m nas.RegistrationRequest) {
	plmn := d.link.State().TAI.PLMN
	m.MCC, m.MNC, m.TMSI = plmn.MCC, plmn.MNC, d.tmsi
	d.attemptCounter, d.t3525 = 0, d.link.Now() // TS 24.501 §5.6.1.1
	d.link.Registration(access, m)
}

// Deregistering tells the UE of a de-registration, its own or the network's.
func (d *Device) Deregistering(access scenarios.Access, byNetwork bool) {
	reason := "the UE de-registers during its service request" + abnormal + "e)"
	if byNetwork {
		reason = "the network's de-registration goes before the service request" + abnormal + "f)"
	}
	d.interrupt(access, "ABORTED", reason)
	d.dropHeld(func(r *request) bool { return r.Access == access })
}

// ConnectionReleased tells the UE that the lower layers have let go.
func (d *Device) ConnectionReleased(access scenarios.Access) {
	d.interrupt(access, "LOWER_LAYER_FAILURE", "the connection went before the service request was answered"+abnormal+"l)")
}

// NotifiedOverNon3GPP takes a NOTIFICATION that asks for the UE on 3GPP access.
func (d *Device) NotifiedOverNon3GPP() {
	if d.cm(scenarios.Access3GPP) == scenarios.Inactive {
		d.note("WENT_IDLE", "the network takes the RRC inactive UE for idle, so it goes idle"+abnormal+"j)")
		d.link.ConnectionLost(scenarios.Access3GPP)
	}
	// After the AMF has seen the connection go.
	d.link.After(0, func() { d.RequestService(Want{Access: scenarios.Access3GPP, Purpose: Notified}) })
}
