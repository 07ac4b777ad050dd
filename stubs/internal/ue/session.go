package ue

import (
	"fmt"
	"net/netip"

	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// Request builds a 5GSM request with the next procedure transaction identity.
func (d *Device) Request(kind nas.SMType, session int) []byte {
	d.pti = d.pti%254 + 1 // TS 24.007 §11.2.3.1a
	return nas.SM{Type: kind, Session: session, PTI: d.pti}.Encode()
}

// Send sends an UL NAS TRANSPORT, after a service request if the UE is idle.
func (d *Device) Send(access scenarios.Access, m nas.Uplink) {
	send := func() {
		if sm, err := nas.DecodeSM(m.Container); err == nil && m.Payload == nas.PayloadN1SM &&
			(sm.Type == nas.EstablishmentRequest || sm.Type == nas.ModificationRequest || sm.Type == nas.ReleaseRequest) {
			d.awaited |= 1 << m.Session
		}
		d.link.Transport(access, m.Encode())
	}
	if cm := d.cm(access); cm == scenarios.Connected || cm == scenarios.Inactive {
		send()
		return
	}
	purpose := Signalling
	if m.RequestType == nas.InitialEmergency || m.RequestType == nas.ExistingEmergency {
		purpose = Emergency
	}
	d.RequestService(Want{Access: access, Purpose: purpose, Then: send})
}

// Awaits reports a 5GSM request for the session that has no answer yet.
func (d *Device) Awaits(session int) bool { return d.awaited&(1<<session) != 0 }

// Forget gives up waiting for that answer.
func (d *Device) Forget(session int) { d.awaited &^= 1 << session }

// Receive hands the RAN an N2 request about a session and the UE a DL NAS
// TRANSPORT; either may be nil. Both answer as real ones do. The error names
// what they could not read.
func (d *Device) Receive(access scenarios.Access, session int, ieType string, n2, transport []byte) error {
	ran, reachesUE, err := d.answerN2(session, ieType, n2)
	var reply []byte
	if !reachesUE {
		d.Forget(session)
	} else if transport != nil {
		reply, err = d.answerN1(transport)
	}

	n1First := d.link.State().ReleaseOrder == scenarios.N1First && ieType == sbi.ReleaseCommand
	if ran != nil && !n1First {
		d.link.N2Response(session, *ran)
	}
	if reply != nil {
		d.link.Transport(access, nas.Uplink{Payload: nas.PayloadN1SM, Container: reply, Session: session}.Encode())
	}
	if ran != nil && n1First {
		d.link.N2Response(session, *ran)
	}
	return err
}

// answerN2 is the RAN. It passes the NAS message on only if it can do what it
// is asked (TS 38.413 §8.2.1.2, §8.2.3.2).
func (d *Device) answerN2(session int, ieType string, data []byte) (answer *nas.N2, reachesUE bool, err error) {
	types, known := map[string][2]string{
		sbi.SetupRequest:   {sbi.SetupResponse, sbi.SetupFailure},
		sbi.ModifyRequest:  {sbi.ModifyResponse, sbi.ModifyFailure},
		sbi.ReleaseCommand: {sbi.ReleaseResponse},
	}[ieType]
	if data == nil || !known {
		return nil, true, nil
	}
	request, err := nas.DecodeN2(ieType, data)
	if types[1] != "" && (err != nil || d.link.State().RANRefuses) {
		if err != nil {
			err = fmt.Errorf("its %s does not decode: %w", ieType, err)
		}
		return &nas.N2{Type: types[1]}, false, err
	}
	teid := d.tmsi<<8 | uint32(session&0xff)
	return &nas.N2{Type: types[0], QFIs: request.QFIs, Tunnel: nas.Tunnel{Address: netip.AddrFrom4([4]byte{127, 0, 0, 9}), TEID: teid}}, true, nil
}

// answerN1 is the UE's session management.
func (d *Device) answerN1(transport []byte) (reply []byte, err error) {
	dl, err := nas.DecodeDownlink(transport)
	if err != nil || dl.Payload != nas.PayloadN1SM {
		return nil, nil
	}
	d.Forget(dl.Session)
	if dl.Cause != 0 { // its own message, come back
		return nil, nil
	}
	sm, err := nas.DecodeSM(dl.Container)
	if err != nil {
		return nil, fmt.Errorf("its N1 message does not decode: %w", err)
	}
	switch sm.Type {
	case nas.ModificationCommand:
		return nas.SM{Type: nas.ModificationComplete, Session: dl.Session, PTI: sm.PTI}.Encode(), nil
	case nas.ReleaseCommand:
		return nas.SM{Type: nas.ReleaseComplete, Session: dl.Session, PTI: sm.PTI}.Encode(), nil
	}
	return nil, nil
}
