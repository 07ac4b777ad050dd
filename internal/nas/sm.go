package nas

import (
	"fmt"
	"net/netip"

	free5gc "github.com/free5gc/nas"
	"github.com/free5gc/nas/nasMessage"
)

// SMType is the type of a 5GSM message (TS 24.501 §9.7).
type SMType byte

// The 5GSM messages that can be built.
const (
	EstablishmentRequest      = SMType(free5gc.MsgTypePDUSessionEstablishmentRequest)
	EstablishmentAccept       = SMType(free5gc.MsgTypePDUSessionEstablishmentAccept)
	EstablishmentReject       = SMType(free5gc.MsgTypePDUSessionEstablishmentReject)
	ModificationRequest       = SMType(free5gc.MsgTypePDUSessionModificationRequest)
	ModificationReject        = SMType(free5gc.MsgTypePDUSessionModificationReject)
	ModificationCommand       = SMType(free5gc.MsgTypePDUSessionModificationCommand)
	ModificationComplete      = SMType(free5gc.MsgTypePDUSessionModificationComplete)
	ModificationCommandReject = SMType(free5gc.MsgTypePDUSessionModificationCommandReject)
	ReleaseRequest            = SMType(free5gc.MsgTypePDUSessionReleaseRequest)
	ReleaseReject             = SMType(free5gc.MsgTypePDUSessionReleaseReject)
	ReleaseCommand            = SMType(free5gc.MsgTypePDUSessionReleaseCommand)
	ReleaseComplete           = SMType(free5gc.MsgTypePDUSessionReleaseComplete)
	SMStatus                  = SMType(free5gc.MsgTypeStatus5GSM)
)

const (
	ieiSMCause    = nasMessage.PDUSessionEstablishmentAcceptCause5GSMType
	ieiAddress    = nasMessage.PDUSessionEstablishmentAcceptPDUAddressType
	ieiSNSSAI     = nasMessage.PDUSessionEstablishmentAcceptSNSSAIType
	ieiDNN        = nasMessage.PDUSessionEstablishmentAcceptDNNType
	ieiRQTimer    = nasMessage.PDUSessionEstablishmentAcceptRQTimerValueType
	ieiOptions    = nasMessage.PDUSessionEstablishmentRequestExtendedProtocolConfigurationOptionsType
	ieiCapability = nasMessage.PDUSessionEstablishmentRequestCapability5GSMType
	ieiMaxFilters = nasMessage.PDUSessionModificationRequestMaximumNumberOfSupportedPacketFiltersType
	ieiMaxRate    = nasMessage.PDUSessionModificationRequestIntegrityProtectionMaximumDataRateType
	ieiAMBR       = nasMessage.PDUSessionModificationCommandSessionAMBRType
	ieiRules      = nasMessage.PDUSessionModificationCommandAuthorizedQosRulesType
	ieiFlows      = nasMessage.PDUSessionModificationCommandAuthorizedQosFlowDescriptionsType
)

const smHeader = 4

// smLayouts follows TS 24.501 §8.3.
var smLayouts = map[SMType]layout{
	EstablishmentRequest:      {name: "PDUSessionEstablishmentRequest", mandatory: []format{fixed(2)}, tv: map[byte]int{ieiMaxFilters: 2}},
	EstablishmentAccept:       {name: "PDUSessionEstablishmentAccept", mandatory: []format{fixed(1), lve(), lv()}, tv: map[byte]int{ieiSMCause: 1, ieiRQTimer: 1}},
	EstablishmentReject:       {name: "PDUSessionEstablishmentReject", mandatory: []format{fixed(1)}},
	ModificationRequest:       {name: "PDUSessionModificationRequest", tv: map[byte]int{ieiSMCause: 1, ieiMaxFilters: 2, ieiMaxRate: 2}},
	ModificationReject:        {name: "PDUSessionModificationReject", mandatory: []format{fixed(1)}},
	ModificationCommand:       {name: "PDUSessionModificationCommand", tv: map[byte]int{ieiSMCause: 1, ieiRQTimer: 1}},
	ModificationComplete:      {name: "PDUSessionModificationComplete", tv: map[byte]int{ieiSMCause: 1}},
	ModificationCommandReject: {name: "PDUSessionModificationCommandReject", mandatory: []format{fixed(1)}},
	ReleaseRequest:            {name: "PDUSessionReleaseRequest", tv: map[byte]int{ieiSMCause: 1}},
	ReleaseReject:             {name: "PDUSessionReleaseReject", mandatory: []format{fixed(1)}},
	ReleaseCommand:            {name: "PDUSessionReleaseCommand", mandatory: []format{fixed(1)}},
	ReleaseComplete:           {name: "PDUSessionReleaseComplete", tv: map[byte]int{ieiSMCause: 1}},
	SMStatus:                  {name: "5GSMStatus", mandatory: []format{fixed(1)}},

	0xc5: {name: "PDUSessionAuthenticationCommand", mandatory: []format{lve()}},
	0xc6: {name: "PDUSessionAuthenticationComplete", mandatory: []format{lve()}},
	0xc7: {name: "PDUSessionAuthenticationResult"},
	0xd8: {name: "ServiceLevelAuthenticationCommand", mandatory: []format{lve()}, late: true},
	0xd9: {name: "ServiceLevelAuthenticationComplete", mandatory: []format{lve()}, late: true},
	0xda: {name: "RemoteUEReport", late: true},
	0xdb: {name: "RemoteUEReportResponse", late: true},
}

// String is the message's name, such as PDUSessionReleaseCommand.
func (t SMType) String() string {
	if l, known := smLayouts[t]; known {
		return l.name
	}
	return fmt.Sprintf("5GSM message 0x%02x", byte(t))
}

// needsCause reports whether the 5GSM cause is the message's mandatory IE.
func (t SMType) needsCause() bool {
	shapes := smLayouts[t].mandatory
	return len(shapes) == 1 && shapes[0] == fixed(1)
}

// SM is a 5GSM message. Where the cause is optional, 0 leaves it out.
type SM struct {
	Type                SMType
	Session, PTI, Cause int
	// The rest is for an establishment accept.
	DNN     string
	SNSSAI  *SNSSAI
	Address netip.Addr
}

// Encode builds the message. Sessions are IPv4 in SSC mode 1. A modification request
// asks for a voice flow; a command grants it on QFI 2, or with PTI 0 sets the session AMBR.
func (m SM) Encode() []byte {
	const ipv4, ssc1 = nasMessage.PDUSessionTypeIPv4, 1
	b := []byte{epdSM, byte(m.Session), byte(m.PTI), byte(m.Type)}
	switch {
	case m.Type.needsCause():
		return append(b, byte(m.Cause))
	case m.Type == EstablishmentRequest:
		b = append(b, 0xff, 0xff, 0x90|ipv4, 0xa0|ssc1) // integrity protection at full rate, both ways
		b = appendTLV(b, ieiCapability, []byte{0})
		// Asks for an address over NAS (0x000a) and a DNS server (0x000d): TS 24.008 §10.5.6.3.
		return appendTLV(b, ieiOptions, []byte{0x80, 0x00, 0x0a, 0, 0x00, 0x0d, 0})
	case m.Type == EstablishmentAccept:
		b = appendLVE(append(b, ssc1<<4|ipv4), defaultRule())
		b = append(append(b, byte(len(sessionAMBR()))), sessionAMBR()...)
		b = appendTV(b, ieiSMCause, m.Cause)
		if address := m.Address.Unmap(); address.Is4() {
			b = appendTLV(b, ieiAddress, append([]byte{ipv4}, address.AsSlice()...))
		}
		b = appendTLV(b, ieiSNSSAI, m.SNSSAI.encode())
		b = appendTLV(b, ieiFlows, defaultFlow())
		return appendTLV(b, ieiDNN, encodeDNN(m.DNN))
	}
	b = appendTV(b, ieiSMCause, m.Cause)
	switch {
	case m.Type == ModificationRequest: // the network assigns both identifiers (§6.4.2.2)
		return appendVoiceFlow(b, 0)
	case m.Type == ModificationCommand && m.PTI != 0:
		return appendVoiceFlow(b, 2)
	case m.Type == ModificationCommand:
		return appendTLV(b, ieiAMBR, sessionAMBR())
	}
	return b
}

// DecodeSM reads any 5GSM message, and skips the optional IEs that SM has no field for.
func DecodeSM(data []byte) (SM, error) {
	m, _, err := decodeSM(data)
	return m, err
}

func decodeSM(data []byte) (SM, frame, error) {
	if err := checkHeader(data, "5GSM", epdSM, smHeader); err != nil {
		return SM{}, frame{}, err
	}
	m := SM{Session: int(data[1]), PTI: int(data[2]), Type: SMType(data[3])}
	l, known := smLayouts[m.Type]
	if !known {
		return SM{}, frame{}, fmt.Errorf("0x%02x is no 5GSM message type", data[3])
	}
	f, err := l.split(data, smHeader)
	if err != nil {
		return SM{}, f, err
	}
	m.Cause = f.octet(ieiSMCause)
	if m.Type.needsCause() {
		m.Cause = int(f.mandatory[0][0])
	}
	if m.Type != EstablishmentAccept {
		return m, f, nil
	}
	m.Address = f.ipv4()
	if m.SNSSAI, err = f.slice(); err == nil {
		m.DNN, err = f.dnn()
	}
	return m, f, err
}

// ipv4 reads the PDU address, where IPv4 follows any interface identifier (TS 24.501 §9.11.4.10).
func (f frame) ipv4() netip.Addr {
	switch value, kind := f.optional[ieiAddress], byte(f.octet(ieiAddress)&7); {
	case kind == nasMessage.PDUSessionTypeIPv4 && len(value) >= 5:
		return netip.AddrFrom4([4]byte(value[1:]))
	case kind == nasMessage.PDUSessionTypeIPv4IPv6 && len(value) >= 13:
		return netip.AddrFrom4([4]byte(value[9:]))
	}
	return netip.Addr{}
}
