package amf

import (
	"cmp"
	"fmt"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/stubs/internal/ue"
)

// relay delivers the N1 and N2 of an SMF's answer.
func (u *ueContext) relay(s *session, access scenarios.Access, a smAnswer) {
	if a.UpCnxState == sbi.Deactivated {
		s.setUserPlane(false)
	}
	if a.n1 == nil && a.n2 == nil {
		return
	}
	if !u.connected(access) {
		access = scenarios.Access3GPP
	}
	if !u.connected(access) {
		u.note("NOT_DELIVERED", "the UE went idle before the SMF answered (TS 23.502 §4.3.3.2)")
		u.device.Forget(s.ID)
		if a.N2Type == sbi.SetupRequest { // or the SMF would wait for the RAN
			u.deactivate(s)
		}
		return
	}
	t := &transfer{n1: a.n1, n1Class: "SM", n2: a.n2, n2Class: "SM", ieType: a.N2Type, session: s.ID, hasSession: true}
	u.deliver(&storedTransfer{transfer: t, access: access, answered: true})
}

// resume has the RAN bring an RRC inactive UE back.
func (u *ueContext) resume(access scenarios.Access) {
	if access == scenarios.Access3GPP && u.state.CM == scenarios.Inactive {
		u.state.CM = scenarios.Connected
	}
}

// deliver hands a message to the RAN and the UE.
func (u *ueContext) deliver(m *storedTransfer) {
	if size := max(len(m.n1), len(m.mtData)); size > nas.MaxContainer {
		u.notify(m, failure{cause: sbi.CauseUnspecifiedFailure, why: fmt.Sprintf("%d bytes do not fit a payload container", size)})
		return
	}
	u.resume(m.access)
	s := u.session(m.session)
	if m.n2 != nil && (m.asks(sbi.SetupRequest) || m.asks(sbi.ReleaseCommand)) {
		if s == nil && u.state.RAT == scenarios.NBIoT {
			s = u.addSession(scenarios.Session{ID: m.session}) // it counts towards the limit of two
		}
		if s != nil {
			s.setUserPlane(m.asks(sbi.SetupRequest) && !u.state.RANRefuses)
		}
	}
	// Without an SM context there is nobody to hear the answers, so none are made.
	answered := m.answered || m.hasSession && s != nil && s.hasContext()
	*u.networkSpoke(m.access) = true
	if s != nil && len(m.n1) > 3 && nas.SMType(m.n1[3]) == nas.ReleaseCommand {
		s.releasing = true
	}
	u.post(func() {
		if m.n2 != nil {
			u.recordN2(journal.AMF, m.session, m.ieType, m.n2)
		}
		refused := answered && u.state.RANRefuses && m.n2 != nil && !m.asks(sbi.ReleaseCommand)
		var transport []byte
		if m.n1 != nil && !refused {
			transport = u.sendDown(m, m.n1Class, m.n1)
		}
		if m.mtData != nil {
			u.sendDown(m, "mtData", m.mtData)
		}
		if answered {
			if err := u.device.Receive(m.access, m.session, m.ieType, m.n2, transport); err != nil {
				u.fail(fmt.Errorf("the SMF sent nonsense: %w", err))
			}
		}
	})
}

// sendDown is DL NAS TRANSPORT for each kind of payload (TS 24.501 §5.4.5.3.2).
func (u *ueContext) sendDown(m *storedTransfer, class string, container []byte) (message []byte) {
	dl, clause := nas.Downlink{Container: container}, "§5.4.5.3.1"
	switch class {
	case "SM":
		dl.Payload, dl.Session, clause = nas.PayloadN1SM, m.session, "§5.4.5.3.2 a"
	case "SMS":
		dl.Payload, clause = nas.PayloadSMS, "§5.4.5.3.2 b"
	case "LPP":
		dl.Payload, dl.Routing, clause = nas.PayloadLPP, m.routing(), "§5.4.5.3.2 c"
	case classSOR:
		dl.Payload, clause = nas.PayloadSOR, "§5.4.5.3.2 d"
	case "UPDP":
		dl.Payload, clause = nas.PayloadUEPolicy, "§5.4.5.3.2 g"
	case "LCS":
		dl.Payload, dl.Routing = nas.PayloadLCS, m.routing()
	case "mtData":
		dl.Payload, dl.Session = nas.PayloadCIoT, m.session
	default: // a whole 5GMM message, or a class that has no container
		message = container
	}
	if message == nil {
		message = dl.Encode()
	}
	u.record(journal.Entry{
		From: journal.AMF, To: journal.UE, Operation: "DLNASTransport", Session: m.session, NASCause: smCause(class, container),
		Payload: ue.NAS(message), Reason: "over " + string(m.access) + " access (TS 24.501 " + clause + ")",
	})
	return message
}

// smCause is the 5GSM cause of a reject or release command, whose first IE it is.
func smCause(class string, m []byte) int {
	if class != "SM" || len(m) < 5 {
		return 0
	}
	switch nas.SMType(m[3]) {
	case nas.EstablishmentReject, nas.ModificationReject, nas.ReleaseReject, nas.ReleaseCommand, nas.SMStatus:
		return int(m[4])
	}
	return 0
}

// routing is the routing information of the LMF that sent the message.
func (t *transfer) routing() []byte {
	id := cmp.Or(t.LCSCorrelationID, t.sender(), "lmf")
	return []byte(id[:min(len(id), 255)])
}

func (u *ueContext) recordN2(from journal.Role, session int, ieType string, data []byte) {
	e := journal.Entry{From: from, To: journal.RAN, Session: session, Payload: journal.Part{Type: sbi.TypeNGAP, Kind: ieType, Data: data}}
	if from == journal.RAN {
		e.To = journal.AMF
	}
	switch ieType { // the NGAP messages that carry these transfers (TS 38.413 §9.2.1)
	case sbi.SetupRequest:
		e.Operation = "PDUSessionResourceSetupRequest"
	case sbi.SetupResponse, sbi.SetupFailure:
		e.Operation = "PDUSessionResourceSetupResponse"
	case sbi.ModifyRequest:
		e.Operation = "PDUSessionResourceModifyRequest"
	case sbi.ModifyResponse, sbi.ModifyFailure:
		e.Operation = "PDUSessionResourceModifyResponse"
	case sbi.ReleaseCommand:
		e.Operation = "PDUSessionResourceReleaseCommand"
	case sbi.ReleaseResponse:
		e.Operation = "PDUSessionResourceReleaseResponse"
	default:
		e.Operation = "N2Message"
	}
	u.record(e)
}

// ranAnswered passes the RAN's answer on to the SMF.
func (u *ueContext) ranAnswered(id int, m nas.N2) {
	data := m.Encode()
	u.recordN2(journal.RAN, id, m.Type, data)
	if s := u.session(id); s != nil {
		if m.Type == sbi.SetupFailure {
			s.setUserPlane(false)
		}
		u.updateContext(s, sbi.SMContextUpdate{N2Type: m.Type}, nil, data, "", nil)
	}
}
