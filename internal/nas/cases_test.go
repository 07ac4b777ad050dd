package nas

import (
	"encoding/hex"
	"net/netip"
	"strings"
	"testing"
	"time"
)

// A literal pairs a value with its bytes, and with the name that Wireshark gives them.
type literal struct {
	value interface{ Encode() []byte }
	hex   string
	shark string
}

func octets(t testing.TB, text string) []byte {
	t.Helper()
	data, err := hex.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func (l literal) kind() string {
	switch v := l.value.(type) {
	case SM:
		return KindSM
	case N2:
		return v.Type
	}
	return KindMM
}

// literals are worked out from TS 24.501 §8 and TS 38.413 §9.4, or are what real SMFs sent and took.
func literals() []literal {
	const (
		internet = "25 09 08696e7465726e6574"
		guti     = "000b f2 00f110 02 0040 01020304"
		voice    = "2045 010101 0203010040 0303010040 0403010040 0503010040"
		ambr     = "0082 00 0a 0c0bebc2003005f5e100"
	)
	slice, release := &SNSSAI{SST: 1, SD: "010203"}, []byte{0x2e, 1, 2, 0xd1}
	tunnel := func(address string, teid uint32) Tunnel { return Tunnel{netip.MustParseAddr(address), teid} }
	return []literal{
		{SM{Type: EstablishmentRequest, Session: 1, PTI: 1}, "2e0101c1 ffff 91 a1 280100 7b0007 80000a00000d00", "PDU session establishment request"},
		{
			SM{Type: EstablishmentAccept, Session: 1, PTI: 1, DNN: "internet", SNSSAI: slice, Address: netip.MustParseAddr("10.60.0.1")},
			"2e0101c2 11 0009 01000631310101ff01 06 0600c8060064 2905010a3c0001 220401010203 790006 012041010109" + internet, "PDU session establishment accept",
		},
		{SM{Type: EstablishmentReject, Session: 1, PTI: 1, Cause: 38}, "2e0101c3 26", "PDU session establishment reject"},
		{SM{Type: ModificationRequest, Session: 5, PTI: 3}, "2e0503c9 7a000d 00000a 21 3005 3011 50138c 80 00 79001a 00" + voice, "PDU session modification request"},
		{SM{Type: ModificationCommand, Session: 5, PTI: 3}, "2e0503cb 7a000d 02000a 21 3205 3011 50138c 80 02 79001a 02" + voice, "PDU session modification command"},
		{SM{Type: ModificationCommand, Session: 5}, "2e0500cb 2a06 0600c8060064", "PDU session modification command"},
		{SM{Type: ModificationReject, Session: 5, PTI: 3, Cause: 26}, "2e0503ca 1a", "PDU session modification reject"},
		{SM{Type: ModificationComplete, Session: 5, PTI: 3}, "2e0503cc", "PDU session modification complete"},
		{SM{Type: ModificationCommandReject, Session: 5, Cause: 43}, "2e0500cd 2b", "PDU session modification command reject"},
		{SM{Type: ReleaseRequest, Session: 1, PTI: 2}, "2e0102d1", "PDU session release request"},
		{SM{Type: ReleaseRequest, Session: 1, PTI: 2, Cause: 36}, "2e0102d1 5924", "PDU session release request"},
		{SM{Type: ReleaseReject, Session: 1, PTI: 2, Cause: 43}, "2e0102d2 2b", "PDU session release reject"},
		{SM{Type: ReleaseCommand, Session: 1, PTI: 2, Cause: 36}, "2e0102d3 24", "PDU session release command"},
		{SM{Type: ReleaseComplete, Session: 1, PTI: 2}, "2e0102d4", "PDU session release complete"},
		{SM{Type: SMStatus, Session: 15, PTI: 254, Cause: 47}, "2e0ffed6 2f", "5GSM status"},

		{
			Uplink{Payload: PayloadN1SM, Container: release, Session: 1, OldSession: 2, RequestType: MAPDURequest, SNSSAI: slice, DNN: "a.bc"},
			"7e0067 01 0004 2e0102d1 1201 5902 86 220401010203 2505 0161026263", "UL NAS transport",
		},
		{Uplink{Payload: PayloadN1SM, Container: release, RequestType: InitialRequest, SNSSAI: &SNSSAI{SST: 2}}, "7e0067 01 0004 2e0102d1 81 220102", "UL NAS transport"},
		{Uplink{Payload: PayloadLPP, Container: []byte{0x90, 3, 8, 0}, Routing: []byte{0xab}}, "7e0067 03 0004 90030800 2401ab", "UL NAS transport"},
		{
			Downlink{Payload: PayloadN1SM, Container: release, Session: 1, Cause: 67, BackOff: 5 * time.Minute, Routing: []byte{7}},
			"7e0068 01 0004 2e0102d1 1201 240107 5843 3701a5", "DL NAS transport",
		},
		{ServiceRequest{Type: ServiceData, TMSI: 0x01020304, UplinkData: []int{1, 15}}, "7e004c 10 0007 f4 0040 01020304 40020280", "Service request"},
		{ServiceRequest{Type: ServiceMobileTerminated, TMSI: 1, Allowed: []int{}, RejectPaging: true}, "7e004c 20 0007 f4 0040 00000001 25020000 290102", "Service request"},
		{ServiceRequest{Type: ServiceHighPriority, Allowed: []int{8}}, "7e004c 50 0007 f4 0040 00000000 25020001", "Service request"},
		{ServiceAccept{}, "7e004e", "Service accept"},
		{ServiceAccept{Failed: map[int]int{1: 0, 9: 92}}, "7e004e 26020202 720002095c", "Service accept"},
		{ServiceReject{Cause: 22, T3346: 2 * time.Minute}, "7e004d 16 5f0122", "Service reject"},
		{ServiceReject{Cause: 111}, "7e004d 6f", "Service reject"},
		{
			RegistrationRequest{Type: MobilityRegistration, FollowOn: true, MCC: "001", MNC: "01", TMSI: 0x01020304, UplinkData: []int{2}},
			"7e0041 0a" + guti + "100104 2e02e0e0 40020400", "Registration request",
		},
		{RegistrationRequest{Type: EmergencyRegistration, MCC: "310", MNC: "410"}, "7e0041 04 000b f2 130014 02 0040 00000000 100104 2e02e0e0", "Registration request"},
		{RegistrationAccept{Non3GPP: true}, "7e0042 0102", "Registration accept"},
		{Deregistration{SwitchOff: true, MCC: "001", MNC: "01", TMSI: 0x01020304}, "7e0045 09" + guti, "Deregistration request (UE originating)"},
		{Deregistration{ByNetwork: true, Non3GPP: true}, "7e0047 02", "Deregistration request (UE terminated)"},
		{DeregistrationAccept{}, "7e0046", "Deregistration accept (UE originating)"},
		{DeregistrationAccept{ByNetwork: true}, "7e0048", "Deregistration accept (UE terminated)"},
		{Notification{Non3GPP: true}, "7e0065 02", "Notification"},

		{
			N2{Type: SetupRequest, Tunnel: tunnel("127.0.2.7", 256), QFIs: []int{1}, ARP: 8},
			"000004" + ambr + "008b000a 01f0 7f000207 00000100 0086000100 00880007 00010000091c00", "PDUSessionResourceSetupRequestTransfer",
		},
		{N2{Type: SetupResponse, Tunnel: tunnel("127.0.1.9", 1), QFIs: []int{1}}, "0003e0 7f000109 00000001 0001", "PDUSessionResourceSetupResponseTransfer"},
		{
			N2{Type: SetupResponse, Tunnel: tunnel("2001:db8::1", 2), QFIs: []int{1, 2}},
			"000fe0 20010db8000000000000000000000001 00000002 04010080", "PDUSessionResourceSetupResponseTransfer",
		},
		{N2{Type: SetupFailure}, "00b0", "PDUSessionResourceSetupUnsuccessfulTransfer"},
		{N2{Type: ModifyRequest, QFIs: []int{1}, ARP: 8}, "000002" + ambr + "00870007 01008000091c00", "PDUSessionResourceModifyRequestTransfer"},
		{N2{Type: ModifyResponse, QFIs: []int{2}}, "100008", "PDUSessionResourceModifyResponseTransfer"},
		{N2{Type: ModifyResponse}, "00", "PDUSessionResourceModifyResponseTransfer"},
		{N2{Type: ModifyFailure}, "00b0", "PDUSessionResourceModifyUnsuccessfulTransfer"},
		{N2{Type: N2Release}, "10", "PDUSessionResourceReleaseCommandTransfer"},
		{N2{Type: ReleaseResponse}, "00", "PDUSessionResourceReleaseResponseTransfer"},
	}
}
