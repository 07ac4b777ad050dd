package amf

import (
	"cmp"
	"context"
	"encoding/hex"
	"fmt"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/stubs/internal/ue"
)

// Assume makes sure that a built-in SMF holds the session, if it is a scripted
// one or an id that the UE is free to have.
func (p UE) Assume(id int) { p.u.do(func() { p.u.assume(id); p.u.adopt() }) }

func (u *ueContext) assume(id int) {
	if u.anySession && !u.signalled && u.session(id) == nil {
		u.addSession(scenarios.Session{ID: id})
	}
}

// adopt gives the scripted sessions their SM contexts. Until a step needs them
// they have none, so that a consumer's own transfers do not wake the built-in SMF.
func (u *ueContext) adopt() {
	for _, s := range u.sessions {
		if adopt := u.world.amf.Adopt; adopt != nil && s.statusID == "" {
			s.context, u.signalled = adopt(u.name, s.Session, u.statusURI(s)), true
		}
	}
}

// Establish plays the UE-requested PDU session establishment.
func (p UE) Establish(ctx context.Context, step scenarios.Establish) error {
	send := scenarios.ULNAS{RequestType: scenarios.RequestInitial, Session: step.Session, DNN: step.DNN, SNSSAI: step.SNSSAI, Access: step.Access}
	if step.Emergency {
		send.RequestType = scenarios.RequestInitialEmergency
	}
	return p.ULNAS(ctx, send)
}

// Modify plays the UE-requested PDU session modification.
func (p UE) Modify(ctx context.Context, session int) error {
	p.Assume(session)
	return p.ULNAS(ctx, scenarios.ULNAS{RequestType: scenarios.RequestModification, Session: session})
}

// Release plays the UE-requested PDU session release.
func (p UE) Release(ctx context.Context, session int) error {
	p.Assume(session)
	return p.ULNAS(ctx, scenarios.ULNAS{Session: session})
}

func payloadType(p scenarios.Payload) nas.PayloadType {
	return cmp.Or(map[scenarios.Payload]nas.PayloadType{
		scenarios.PayloadSMS: nas.PayloadSMS, scenarios.PayloadLPP: nas.PayloadLPP, scenarios.PayloadSOR: nas.PayloadSOR,
		scenarios.PayloadUEPolicy: nas.PayloadUEPolicy, scenarios.PayloadLCS: nas.PayloadLCS,
	}[p], nas.PayloadN1SM)
}

func container(digits string) ([]byte, error) {
	data, err := hex.DecodeString(digits)
	if len(data) > nas.MaxContainer {
		err = fmt.Errorf("hex has %d bytes; a payload container holds %d", len(data), nas.MaxContainer)
	}
	return data, err
}

// ULNAS sends an UL NAS TRANSPORT, and ends with the procedure that it starts.
func (p UE) ULNAS(ctx context.Context, step scenarios.ULNAS) error {
	u, m := p.u, nas.Uplink{Payload: payloadType(step.Payload)}
	given, err := container(step.Hex)
	if err != nil {
		return err
	}
	kind := nas.EstablishmentRequest
	switch step.RequestType {
	case "":
		kind = nas.ReleaseRequest // the one request that goes without a request type
	case scenarios.RequestModification:
		kind = nas.ModificationRequest
	}
	if m.Payload == nas.PayloadN1SM {
		m.Session, m.OldSession, m.DNN, m.SNSSAI = cmp.Or(step.Session, 1), step.OldSession, step.DNN, (*nas.SNSSAI)(step.SNSSAI)
		m.RequestType = map[scenarios.RequestType]nas.RequestType{
			scenarios.RequestInitial: nas.InitialRequest, scenarios.RequestExisting: nas.ExistingSession,
			scenarios.RequestInitialEmergency: nas.InitialEmergency, scenarios.RequestExistingEmergency: nas.ExistingEmergency,
			scenarios.RequestModification: nas.ModificationRequestType, scenarios.RequestMAPDU: nas.MAPDURequest,
		}[step.RequestType]
	} else if (m.Payload == nas.PayloadLPP || m.Payload == nas.PayloadLCS) && !step.NoRouting {
		m.Routing = []byte("lmf")
	}
	err = u.play(ctx, func() {
		u.adopt()
		access := step.Access
		if s := u.session(m.Session); s != nil && kind != nas.EstablishmentRequest {
			access = cmp.Or(access, s.Access)
		}
		switch m.Container = given; {
		case len(given) > 0:
		case m.Payload == nas.PayloadN1SM:
			m.Container = u.device.Request(kind, m.Session)
		default:
			m.Container = nas.SamplePayload(m.Payload, true)
		}
		u.device.Send(cmp.Or(access, scenarios.Access3GPP), m)
	}, u.settled)
	if err != nil || m.Payload != nas.PayloadN1SM {
		return err
	}
	return u.awaitAnswer(ctx, m.Session, kind == nas.ReleaseRequest && len(given) == 0)
}

// classSOR stands for steering of roaming, which has no N1 message class: it comes from the UDM.
const classSOR = "sor"

// DLNAS has another network function hand the AMF a payload, as by a transfer.
func (p UE) DLNAS(ctx context.Context, step scenarios.DLNAS) error {
	u := p.u
	data, err := container(step.Hex)
	if err != nil {
		return err
	}
	if len(data) == 0 {
		data = nas.SamplePayload(payloadType(step.Payload), false)
	}
	t := &transfer{n1: data, n1Class: map[scenarios.Payload]string{
		scenarios.PayloadSMS: "SMS", scenarios.PayloadLPP: "LPP", scenarios.PayloadSOR: classSOR, scenarios.PayloadUEPolicy: "UPDP", scenarios.PayloadLCS: "LCS",
	}[step.Payload]}
	var answer *sbi.Response
	u.do(func() {
		answer = u.transfer(t, u.name)
		u.record(journal.Entry{
			From: t.consumer(), To: journal.AMF, Operation: "NASForward", Cause: answer.Cause, Reason: answer.Reason,
			Payload: journal.Part{Type: sbi.TypeNAS, Data: data},
		})
	})
	if answer.Then != nil {
		answer.Then()
	}
	return ctx.Err()
}

// Notify sends a NOTIFICATION over non-3GPP access that asks for the UE on 3GPP access.
func (p UE) Notify(ctx context.Context) error {
	u := p.u
	return u.play(ctx, func() {
		if !u.connected(scenarios.AccessNon3GPP) {
			u.note("NOT_DELIVERED", "the UE is not connected on non-3GPP access (TS 24.501 §5.6.3.1)")
			return
		}
		u.adopt()
		u.record(journal.Entry{
			From: journal.AMF, To: journal.UE, Operation: "Notification", Payload: ue.NAS(nas.Notification{}.Encode()),
			Reason: "over non-3GPP access, about 3GPP access (TS 24.501 §5.6.3.1)",
		})
		u.device.NotifiedOverNon3GPP()
	}, u.settled)
}

// Idle releases the UE's connection.
func (p UE) Idle(ctx context.Context, step scenarios.GoIdle) error {
	u, access := p.u, cmp.Or(step.Access, scenarios.Access3GPP)
	return u.play(ctx, func() {
		u.adopt()
		u.device.ConnectionReleased(access)
		u.goIdle(access)
	}, u.quiet)
}

// ServiceRequest plays the UE's service request.
func (p UE) ServiceRequest(ctx context.Context, step scenarios.ServiceRequest) error {
	u, until := p.u, p.u.settled
	if step.Background {
		until = nil
	}
	w := ue.Want{Access: cmp.Or(step.Access, scenarios.Access3GPP), Purpose: cmp.Or(ue.Purpose(step.For), ue.Data), Sessions: step.Sessions}
	return u.play(ctx, func() {
		if u.adopt(); w.Sessions == nil && (w.Purpose == ue.Data || w.Purpose == ue.Voice) {
			w.Sessions = u.device.WithData(w.Access)
		}
		u.device.RequestService(w)
	}, until)
}

// Register plays a registration.
func (p UE) Register(ctx context.Context, step scenarios.Register) error {
	u, access := p.u, cmp.Or(step.Access, scenarios.Access3GPP)
	return u.play(ctx, func() {
		kind := nas.MobilityRegistration
		if step.Type == "emergency" {
			kind = nas.EmergencyRegistration
		} else if step.Type == "initial" || step.Type == "" && *u.cm(access) == scenarios.Deregistered {
			kind = nas.InitialRegistration
		}
		u.adopt()
		u.device.Register(access, kind)
	}, u.quiet)
}

// Deregister plays a de-registration.
func (p UE) Deregister(ctx context.Context, step scenarios.Deregister) error {
	u := p.u
	return u.play(ctx, func() {
		u.adopt()
		u.deregister(cmp.Or(step.Access, scenarios.Access3GPP), nas.Deregistration{ByNetwork: step.By == "network", SwitchOff: step.By == "switch-off"})
	}, u.quiet)
}
