package nas

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	free5gc "github.com/free5gc/nas"
)

func TestLiteralBytesBothWays(t *testing.T) {
	for _, c := range literals() {
		data := octets(t, c.hex)
		if got := c.value.Encode(); !bytes.Equal(got, data) {
			t.Errorf("%+v\n got %x\nwant %x", c.value, got, data)
		}
		got := c.value
		_, err := Describe(c.kind(), data)
		if err != nil {
			t.Errorf("describing %x: %v", data, err)
		}
		switch v := c.value.(type) {
		case SM:
			got, err = DecodeSM(data)
		case Uplink:
			got, err = DecodeUplink(data)
		case Downlink:
			got, err = DecodeDownlink(data)
		case ServiceRequest:
			got, err = DecodeServiceRequest(data)
		case ServiceReject:
			got, err = DecodeServiceReject(data)
		case N2:
			got, err = DecodeN2(v.Type, data)
		}
		if err != nil || !reflect.DeepEqual(got, c.value) {
			t.Errorf("%x\n got %+v (%v)\nwant %+v", data, got, err, c.value)
		}
		if _, n2 := c.value.(N2); !n2 {
			if err := free5gc.NewMessage().PlainNasDecode(&data); err != nil {
				t.Errorf("the library refuses %x: %v", data, err)
			}
		}
	}
}

func (d *Decoded) text() string {
	if d == nil {
		return ""
	}
	return fmt.Sprintf("%s/%d%v%s", d.Name, d.Session, d.Fields, d.Inner.text())
}

func TestDescribe(t *testing.T) {
	for _, c := range []struct{ kind, hex, want string }{
		{"5GMM", "7e0068 01 0004 2e0102d1 1201 585a 370163", "DLNASTransport/1[{payload N1 SM information} {cause #90 payload was not forwarded} {backOff 6s}]PDUSessionReleaseRequest/1[{pti 2}]"},
		{"5GMM", "7e0067 01 0004 2e0102ff 81 220102", "ULNASTransport/0[{payload N1 SM information} {undecodable 0xff is no 5GSM message type} {requestType initial request} {sNssai 2}]"},
		{"5GMM", "7e004c 20 0007 f4004000000001 25020600", "ServiceRequest/0[{serviceType mobile terminated services} {tmsi 00000001} {allowed [1, 2]}]"},
		{"5GMM", "7e004e 26020202 720002095c", "ServiceAccept/0[{notReactivated [1, 9]} {session 9 #92 insufficient user-plane resources for the PDU session}]"},
		{"5GMM", "7e004d 16 5f0141", "ServiceReject/0[{cause #22 congestion} {t3346 6m0s}]"},
		{"5GMM", "7e0041 0a 000b f200f11002004001020304 52 00f110000001 40020400", "RegistrationRequest/0[{registrationType mobility} {followOn true} {tmsi 01020304} {uplinkData [2]}]"},
		{"5GMM", "7e0042 0102", "RegistrationAccept/0[{access non-3GPP}]"},
		{"5GMM", "7e0045 09 000b f200f11002004001020304", "DeregistrationRequest/0[{access 3GPP} {switchOff true} {tmsi 01020304}]"},
		{"5GMM", "7e0047 02", "DeregistrationRequest/0[{access non-3GPP}]"},
		{"5GMM", "7e0048", "DeregistrationAccept/0[]"},
		{"5GMM", "7e0065 01", "Notification/0[{access 3GPP}]"},
		{"SM", "2e0101c3 1a 3701a5", "PDUSessionEstablishmentReject/1[{pti 1} {cause #26 insufficient resources} {backOff 5m0s}]"},
		{"SM", "2e0102d3 00", "PDUSessionReleaseCommand/1[{pti 2} {cause #0}]"},
		{SetupFailure, "00b0", "PDU_RES_SETUP_FAIL/0[{cause Radio Network Layer: Radio resources not available}]"},
		{ModifyRequest, "000001 00870007 01010000091c00", "PDU_RES_MOD_REQ/0[{qfis [2]} {arp 8}]"},
		{"LPP", "ff", ""},
		{"NRPPA_PDU", "ff", ""},
		{"", "ff", ""},

		// Later releases: IEs whose contents look like known IEs, an address with the SMF's link-local one, a new message.
		{"SM", "2e0102d1 660259ff 7200017b e1 5924", "PDUSessionReleaseRequest/1[{pti 2} {cause #36 regular deactivation}]"},
		{
			"SM", "2e0101c2 13 0009 01000631310101ff01 06 0600c8060064 291d 0b 0000000000000001 0a000001 fe800000000000000000000000000001 170101",
			"PDUSessionEstablishmentAccept/1[{pti 1} {address 10.0.0.1}]",
		},
		{"SM", "2e0100d8 0003 100100", "ServiceLevelAuthenticationCommand/1[{pti 0}]"},
		{
			SetupRequest, "000004 7fff4002ffff 008b000a01f07f00020700000100 0086000100 0088000700010000091c00",
			"PDU_RES_SETUP_REQ/0[{address 127.0.2.7} {teid 00000100} {qfis [1]} {arp 8}]",
		},
		{SetupResponse, "0803e07f000109000000010001 0000 7fff4001ff", "PDU_RES_SETUP_RSP/0[{address 127.0.1.9} {teid 00000001} {qfis [1]}]"},
	} {
		if d, err := Describe(c.kind, octets(t, c.hex)); err != nil || d.text() != c.want {
			t.Errorf("%s %s\n got %s (%v)\nwant %s", c.kind, c.hex, d.text(), err, c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	long := strings.Repeat("00", MaxMessage+1)
	for _, c := range []struct{ kind, hex, want string }{
		{"SM", "", "0 octets are too few"},
		{"SM", "7e0067c1", "discriminator is 0x7e"},
		{"SM", "2e0101c3", "ends inside mandatory IE 1"},
		{"SM", "2e0101c2 11 0009 01000631310101ff01 01 06", "SessionAMBR"},
		{"SM", "2e0102d1 7b0005 80", "ends inside optional IE 0x7b"},
		{"SM", long, "past the limit"},
		{"5GMM", "7e0267", "security header type is 2"},
		{"5GMM", "7e0067 01 0001 00 2203010203", "S-NSSAI of 3 octets"},
		{"5GMM", "7e0067 01 0001 00 25020561", "ends inside a label"},
		{SetupRequest, "000000", "TNL Information is missing"},
		{SetupRequest, "000001 008b000a01f07f00020700000100", "Session Type is missing"},
		{SetupRequest, "000002 008b000a01f07f00020700000100 0086000100", "Request List is missing"},
		{SetupRequest, long, "past the limit"},
		{SetupResponse, "0001e0 7f00 00000001 0001", "16 bits"},
	} {
		if d, err := Describe(c.kind, octets(t, c.hex)); d != nil || err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %.60s: got %v, want %q", c.kind, c.hex, err, c.want)
		}
	}
	if _, err := DecodeUplink(octets(t, "7e0068 01 0001 00")); err == nil {
		t.Error("a downlink transport passed for an uplink one")
	}
}

func TestMalformedServiceRequests(t *testing.T) {
	for cause, text := range map[int]string{
		96:  "7e004c 10 0003 f40040",
		99:  "7e004c 10 0007 f4004000000001 40020200 0f0100",
		100: "7e004c 10 0007 f4004000000001 400102",
		111: "7e004c 10 0007 f4004000000001 40020200 5002",
	} {
		data := octets(t, text)
		if got := (ServiceRequest{Type: ServiceData, TMSI: 1, UplinkData: []int{1}}).Malformed(cause); !bytes.Equal(got, data) {
			t.Errorf("#%d: got %x, want %x", cause, got, data)
		}
		_, err := DecodeServiceRequest(data)
		if fault, ok := errors.AsType[*ProtocolError](err); !ok || fault.Cause != cause {
			t.Errorf("#%d: diagnosed as %#v", cause, err)
		}
	}
}

func TestTimersRoundUp(t *testing.T) {
	for d, want := range map[time.Duration]byte{
		time.Millisecond: 0x61, 6 * time.Second: 0x63, 62 * time.Second: 0x7f, 63 * time.Second: 0x83,
		5 * time.Minute: 0xa5, 32 * time.Minute: 0x04, 6 * time.Hour: 0x26, 32 * time.Hour: 0x44, 1<<63 - 1: 0x5f,
	} {
		if got := timer3().encode(d); got != want {
			t.Errorf("GPRS timer 3 for %v: got %#x, want %#x", d, got, want)
		}
	}
	for d, want := range map[time.Duration]byte{5 * time.Second: 0x03, 63 * time.Second: 0x22, 32 * time.Minute: 0x46, 24 * time.Hour: 0x5f} {
		if got := timer2().encode(d); got != want {
			t.Errorf("GPRS timer 2 for %v: got %#x, want %#x", d, got, want)
		}
	}
}

func TestFullDownlinkTakesOneAllocation(t *testing.T) {
	m := Downlink{Payload: PayloadLPP, Container: make([]byte, MaxContainer), Session: 1, Cause: 22, BackOff: time.Minute, Routing: make([]byte, MaxRouting)}
	var data []byte
	if n := testing.AllocsPerRun(10, func() { data = m.Encode() }); n != 1 {
		t.Errorf("%v allocations", n)
	}
	if got, err := DecodeDownlink(data); err != nil || !reflect.DeepEqual(got, m) {
		t.Errorf("it does not come back whole: %v", err)
	}
}

// A cut may leave a shorter legal message, but only at the end of an IE; a transfer has no such place.
func TestCutBytes(t *testing.T) {
	for _, c := range literals() {
		data := octets(t, c.hex)
		_, n2 := c.value.(N2)
		for n := range data {
			if _, err := Describe(c.kind(), data[:n:n]); err == nil && (n2 || n < mmHeader) {
				t.Errorf("%s: %x passed, cut from %x", c.kind(), data[:n], data)
			}
		}
	}
}

func answersOneWay(t *testing.T, kind string, data []byte) {
	t.Helper()
	if d, err := Describe(kind, data); (d == nil) == (err == nil) {
		t.Errorf("%s %x: got %v and %v", kind, data, d, err)
	}
}

func TestRandomBytes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, c := range literals() {
		sound := octets(t, c.hex)
		for range 200 {
			data := slices.Clone(sound)
			for range random.IntN(8) {
				data = append(data, byte(random.Uint32()))
			}
			for range 1 + random.IntN(4) {
				data[random.IntN(len(data))] = byte(random.Uint32())
			}
			answersOneWay(t, c.kind(), data)
		}
	}
}

func FuzzDescribe(f *testing.F) {
	cases := literals()
	for i, c := range cases {
		f.Add(uint8(i), octets(f, c.hex))
	}
	f.Fuzz(func(t *testing.T, i uint8, data []byte) { answersOneWay(t, cases[int(i)%len(cases)].kind(), data) })
}
