package nas

import (
	free5gc "github.com/free5gc/nas"
	"github.com/free5gc/nas/nasMessage"
)

// RegistrationType says why a UE registers (TS 24.501 §9.11.3.7).
type RegistrationType byte

// The registration types.
const (
	InitialRegistration   RegistrationType = 1
	MobilityRegistration  RegistrationType = 2
	EmergencyRegistration RegistrationType = 4
)

// flagBit is "follow-on request" in a registration type and "switch off" in a de-registration type.
const flagBit = 0x08

func withFlag(octet byte, set bool) byte {
	if set {
		return octet | flagBit
	}
	return octet
}

func access(non3GPP bool) byte {
	if non3GPP {
		return nasMessage.AccessTypeNon3GPP
	}
	return nasMessage.AccessType3GPP
}

// RegistrationRequest is a REGISTRATION REQUEST by 5G-GUTI (TS 24.501 §8.2.6).
type RegistrationRequest struct {
	Type       RegistrationType
	FollowOn   bool
	MCC, MNC   string
	TMSI       uint32
	UplinkData []int
}

// Encode builds the message.
func (m RegistrationRequest) Encode() []byte {
	b := plain(free5gc.MsgTypeRegistrationRequest, withFlag(byte(m.Type), m.FollowOn))
	b = appendLVE(b, encodeGUTI(m.MCC, m.MNC, m.TMSI))
	b = appendTLV(b, ieiMMCapability, []byte{0x04})     // LPP
	b = appendTLV(b, ieiAlgorithms, []byte{0xe0, 0xe0}) // algorithms 0 to 2, for ciphering and integrity
	if len(m.UplinkData) > 0 {
		b = appendTLV(b, ieiUplinkData, encodeSessions(m.UplinkData))
	}
	return b
}

// RegistrationAccept is a REGISTRATION ACCEPT (TS 24.501 §8.2.7).
type RegistrationAccept struct{ Non3GPP bool }

// Encode builds the message.
func (m RegistrationAccept) Encode() []byte {
	return plain(free5gc.MsgTypeRegistrationAccept, 1, access(m.Non3GPP))
}

// Deregistration is a DEREGISTRATION REQUEST (TS 24.501 §8.2.12, §8.2.14).
// The network's has neither SwitchOff nor an identity.
type Deregistration struct {
	ByNetwork, SwitchOff, Non3GPP bool
	MCC, MNC                      string
	TMSI                          uint32
}

// Encode builds the message.
func (m Deregistration) Encode() []byte {
	if m.ByNetwork {
		return plain(free5gc.MsgTypeDeregistrationRequestUETerminatedDeregistration, access(m.Non3GPP))
	}
	b := plain(free5gc.MsgTypeDeregistrationRequestUEOriginatingDeregistration, withFlag(access(m.Non3GPP), m.SwitchOff))
	return appendLVE(b, encodeGUTI(m.MCC, m.MNC, m.TMSI))
}

// DeregistrationAccept answers the Deregistration with the same ByNetwork (TS 24.501 §8.2.13, §8.2.15).
type DeregistrationAccept struct{ ByNetwork bool }

// Encode builds the message.
func (m DeregistrationAccept) Encode() []byte {
	if m.ByNetwork {
		return plain(free5gc.MsgTypeDeregistrationAcceptUETerminatedDeregistration)
	}
	return plain(free5gc.MsgTypeDeregistrationAcceptUEOriginatingDeregistration)
}

// Notification is a NOTIFICATION (TS 24.501 §8.2.23). Non3GPP is the access that has
// something pending, not the one that the message travels over.
type Notification struct{ Non3GPP bool }

// Encode builds the message.
func (m Notification) Encode() []byte { return plain(free5gc.MsgTypeNotification, access(m.Non3GPP)) }
