package nas

import (
	"time"

	free5gc "github.com/free5gc/nas"
)

// PayloadType says what a transport carries (TS 24.501 §9.11.3.40).
type PayloadType byte

// The payload container types.
const (
	PayloadN1SM     PayloadType = 1
	PayloadSMS      PayloadType = 2
	PayloadLPP      PayloadType = 3
	PayloadSOR      PayloadType = 4
	PayloadUEPolicy PayloadType = 5
	PayloadLCS      PayloadType = 7
	PayloadCIoT     PayloadType = 8
)

// RequestType says what a 5GSM message is for (TS 24.501 §9.11.3.47).
type RequestType byte

// The request types. NoRequestType leaves the IE out.
const (
	NoRequestType RequestType = iota
	InitialRequest
	ExistingSession
	InitialEmergency
	ExistingEmergency
	ModificationRequestType
	MAPDURequest
)

// MaxRouting is the most that the Additional information IE holds.
const MaxRouting = 255

// Uplink is an UL NAS TRANSPORT (TS 24.501 §8.2.10). A zero field is an absent IE.
type Uplink struct {
	Payload             PayloadType
	Container           []byte
	Session, OldSession int
	RequestType         RequestType
	DNN                 string
	SNSSAI              *SNSSAI
	// Routing is the Additional information IE.
	Routing []byte
}

// Encode builds the message. It panics past MaxContainer or MaxRouting.
func (m Uplink) Encode() []byte {
	b := appendLVE(plain(free5gc.MsgTypeULNASTransport, byte(m.Payload)), m.Container)
	b = appendTV(b, ieiSession, m.Session)
	b = appendTV(b, ieiOldSession, m.OldSession)
	if m.RequestType != NoRequestType {
		b = append(b, ieiRequestType|byte(m.RequestType))
	}
	b = appendTLV(b, ieiSNSSAI, m.SNSSAI.encode())
	b = appendTLV(b, ieiDNN, encodeDNN(m.DNN))
	return appendTLV(b, ieiRouting, m.Routing)
}

// DecodeUplink reads an UL NAS TRANSPORT, but not its container. The result shares data's memory.
func DecodeUplink(data []byte) (Uplink, error) {
	f, err := splitMM(data, free5gc.MsgTypeULNASTransport)
	if err != nil {
		return Uplink{}, err
	}
	m := Uplink{
		Payload: PayloadType(f.mandatory[0][0] & 0x0f), Container: f.mandatory[1],
		Session: f.octet(ieiSession), OldSession: f.octet(ieiOldSession),
		RequestType: RequestType(f.octet(ieiRequestType) & 7), Routing: f.optional[ieiRouting],
	}
	if m.SNSSAI, err = f.slice(); err == nil {
		m.DNN, err = f.dnn()
	}
	return m, err
}

// Downlink is a DL NAS TRANSPORT (TS 24.501 §8.2.11). A zero field is an absent IE.
type Downlink struct {
	Payload        PayloadType
	Container      []byte
	Session, Cause int
	// BackOff is rounded up to what GPRS timer 3 holds, 310 hours at most.
	BackOff time.Duration
	Routing []byte
}

// Encode builds the message in one allocation. It panics past MaxContainer or MaxRouting.
func (m Downlink) Encode() []byte {
	const framing = 15
	b := make([]byte, 0, framing+len(m.Container)+len(m.Routing))
	b = append(b, epdMM, free5gc.SecurityHeaderTypePlainNas, free5gc.MsgTypeDLNASTransport, byte(m.Payload))
	b = appendLVE(b, m.Container)
	b = appendTV(b, ieiSession, m.Session)
	b = appendTLV(b, ieiRouting, m.Routing)
	b = appendTV(b, ieiMMCause, m.Cause)
	if m.BackOff > 0 {
		b = append(b, ieiBackOff, 1, timer3().encode(m.BackOff))
	}
	return b
}

// DecodeDownlink reads a DL NAS TRANSPORT, but not its container. The result shares data's memory.
func DecodeDownlink(data []byte) (Downlink, error) {
	f, err := splitMM(data, free5gc.MsgTypeDLNASTransport)
	if err != nil {
		return Downlink{}, err
	}
	return Downlink{
		Payload: PayloadType(f.mandatory[0][0] & 0x0f), Container: f.mandatory[1],
		Session: f.octet(ieiSession), Cause: f.octet(ieiMMCause), BackOff: f.backOff(), Routing: f.optional[ieiRouting],
	}, nil
}
