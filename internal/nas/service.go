package nas

import (
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	free5gc "github.com/free5gc/nas"
)

// ServiceType says why a UE asks for service (TS 24.501 §9.11.3.50).
type ServiceType byte

// The service types.
const (
	ServiceSignalling ServiceType = iota
	ServiceData
	ServiceMobileTerminated
	ServiceEmergency
	ServiceEmergencyFallback
	ServiceHighPriority
)

// The 5GMM causes for a protocol error (TS 24.501 §5.6.1.8 b).
const (
	invalidMandatory = 96
	unknownIE        = 99
	conditionalIE    = 100
	unspecified      = 111
)

// rejectionOfPaging is a value of the UE request type (TS 24.301 §9.9.3.65).
const rejectionOfPaging = 2

// ProtocolError is what is wrong with a SERVICE REQUEST, with the 5GMM cause that rejects it.
type ProtocolError struct {
	Cause  int
	Detail string
}

func (e *ProtocolError) Error() string { return e.Detail }

// ServiceRequest is a SERVICE REQUEST (TS 24.501 §8.2.16).
type ServiceRequest struct {
	Type ServiceType
	TMSI uint32
	// Allowed is nil without the IE, and empty for one that allows no session.
	UplinkData, Allowed []int
	RejectPaging        bool
}

// Encode builds the message.
func (m ServiceRequest) Encode() []byte {
	b := appendLVE(plain(free5gc.MsgTypeServiceRequest, byte(m.Type)<<4), appendTMSI([]byte{identitySTMSI}, m.TMSI))
	if len(m.UplinkData) > 0 {
		b = appendTLV(b, ieiUplinkData, encodeSessions(m.UplinkData))
	}
	if m.Allowed != nil {
		b = appendTLV(b, ieiAllowed, encodeSessions(m.Allowed))
	}
	if m.RejectPaging {
		b = appendTLV(b, ieiUERequest, []byte{rejectionOfPaging})
	}
	return b
}

// Malformed builds the message with a fault that earns cause 96, 99 or 100, and for any other 111.
func (m ServiceRequest) Malformed(cause int) []byte {
	switch cause {
	case invalidMandatory: // a 5G-S-TMSI without its 5G-TMSI
		return appendLVE(plain(free5gc.MsgTypeServiceRequest, byte(m.Type)<<4), appendTMSI([]byte{identitySTMSI}, 0)[:3])
	case unknownIE:
		return appendTLV(m.Encode(), 0x0f, []byte{0})
	case conditionalIE: // half an uplink data status
		return appendTLV(ServiceRequest{Type: m.Type, TMSI: m.TMSI}.Encode(), ieiUplinkData, encodeSessions(m.UplinkData)[:1])
	}
	return append(m.Encode(), ieiStatus, 2) // a length with nothing after it
}

// DecodeServiceRequest reads a SERVICE REQUEST. Its error is a *ProtocolError.
func DecodeServiceRequest(data []byte) (ServiceRequest, error) {
	refuse := func(cause int, detail string) (ServiceRequest, error) {
		return ServiceRequest{}, &ProtocolError{Cause: cause, Detail: detail}
	}
	if err := checkMM(data, free5gc.MsgTypeServiceRequest); err != nil {
		return refuse(unspecified, err.Error())
	}
	f, err := mmLayouts[free5gc.MsgTypeServiceRequest].split(data, mmHeader)
	switch {
	case errors.Is(err, errOptional):
		return refuse(unspecified, err.Error())
	case len(f.mandatory) == 2 && (len(f.mandatory[1]) != 7 || f.mandatory[1][0]&7 != identitySTMSI&7):
		return refuse(invalidMandatory, "the mobile identity is not a 5G-S-TMSI of 7 octets")
	case err != nil:
		return refuse(invalidMandatory, err.Error())
	}
	for _, iei := range slices.Sorted(maps.Keys(f.optional)) {
		switch {
		case iei < 0x10 || iei == 0x7e || iei == 0x7f: // TS 24.007 §11.2.5
			return refuse(unknownIE, fmt.Sprintf("IE 0x%02x is unknown, and its IEI requires comprehension", iei))
		case (iei == ieiUplinkData || iei == ieiAllowed) && len(f.optional[iei]) < 2:
			// These two "shall be included" on a condition (TS 24.501 §8.2.16), so we treat them as conditional.
			return refuse(conditionalIE, fmt.Sprintf("the session status in IE 0x%02x is shorter than 2 octets", iei))
		}
	}
	return ServiceRequest{
		Type: ServiceType(f.mandatory[0][0] >> 4), TMSI: binary.BigEndian.Uint32(f.mandatory[1][3:]),
		UplinkData: f.sessions(ieiUplinkData), Allowed: f.sessions(ieiAllowed),
		RejectPaging: f.octet(ieiUERequest)&0x0f == rejectionOfPaging,
	}, nil
}

// ServiceAccept is a SERVICE ACCEPT (TS 24.501 §8.2.17).
type ServiceAccept struct {
	// Failed has the 5GMM cause, or 0, of each session whose user plane was not
	// reactivated. Empty reports that all were; nil leaves the result out.
	Failed map[int]int
}

// Encode builds the message.
func (m ServiceAccept) Encode() []byte {
	b := plain(free5gc.MsgTypeServiceAccept)
	if m.Failed == nil {
		return b
	}
	ids := slices.Sorted(maps.Keys(m.Failed))
	var causes []byte
	for _, id := range ids {
		causes = appendTV(causes, byte(id), m.Failed[id])
	}
	return appendTLV(appendTLV(b, ieiFailed, encodeSessions(ids)), ieiFailedCauses, causes)
}

// ServiceReject is a SERVICE REJECT (TS 24.501 §8.2.18).
type ServiceReject struct {
	Cause int
	// T3346 is rounded up to what GPRS timer 2 holds, 186 minutes at most.
	T3346 time.Duration
}

// Encode builds the message.
func (m ServiceReject) Encode() []byte {
	b := plain(free5gc.MsgTypeServiceReject, byte(m.Cause))
	if m.T3346 > 0 {
		b = append(b, ieiT3346, 1, timer2().encode(m.T3346))
	}
	return b
}

// DecodeServiceReject reads a SERVICE REJECT.
func DecodeServiceReject(data []byte) (ServiceReject, error) {
	f, err := splitMM(data, free5gc.MsgTypeServiceReject)
	if err != nil {
		return ServiceReject{}, err
	}
	return ServiceReject{Cause: int(f.mandatory[0][0]), T3346: f.t3346()}, nil
}
