package nas

import (
	"bytes"
	"encoding/binary"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// inNGAP puts a transfer for PDU session 1 in the message that carries it (TS 38.413 §9.4).
func inNGAP(ieType string, transfer []byte) []byte {
	const initiating, successful = 0x00, 0x20
	const modify, release, setup = 26, 28, 29
	carrier := map[string]struct{ outcome, procedure, list byte }{
		SetupRequest: {initiating, setup, 74}, SetupResponse: {successful, setup, 75}, SetupFailure: {successful, setup, 58},
		ModifyRequest: {initiating, modify, 64}, ModifyResponse: {successful, modify, 65}, ModifyFailure: {successful, modify, 54},
		N2Release: {initiating, release, 79}, ReleaseResponse: {successful, release, 70},
	}[ieType]
	sized := func(value []byte, before ...byte) []byte {
		return slices.Concat(before, []byte{byte(len(value))}, value)
	}
	list := []byte{0, 0, 1}
	if ieType == SetupRequest {
		list = append(list, 0x00, 0x20) // SST 1
	}
	return sized(sized(sized(transfer, list...), 0, 0, 1, 0, carrier.list, 0), carrier.outcome, carrier.procedure, 0)
}

// pcap writes exported PDUs, each of which names its dissector.
func pcap(t *testing.T, cases []literal) string {
	const exportedPDU, dissectorTag = 252, 12
	var file []byte
	words := func(values ...uint32) {
		for _, v := range values {
			file = binary.BigEndian.AppendUint32(file, v)
		}
	}
	words(0xa1b2c3d4, 2<<16|4, 0, 0, 0xffff, exportedPDU)
	for _, c := range cases {
		dissector, data := "nas-5gs", c.value.Encode()
		switch v := c.value.(type) {
		case N2:
			dissector, data = "ngap", inNGAP(v.Type, data)
		case raw:
			dissector = v.dissector
		}
		tags := append([]byte{0, dissectorTag, 0, 12}, make([]byte, 12+4)...) // the padded name, then the end tag
		copy(tags[4:], dissector)
		packet := slices.Concat(tags, data)
		words(0, 0, uint32(len(packet)), uint32(len(packet)))
		file = append(file, packet...)
	}
	path := filepath.Join(t.TempDir(), "messages.pcap")
	if err := os.WriteFile(path, file, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

type raw struct {
	dissector string
	data      []byte
}

func (r raw) Encode() []byte { return r.data }

func TestTsharkDecodesEveryKind(t *testing.T) {
	if _, err := exec.LookPath("tshark"); err != nil {
		t.Skip("tshark is not installed: this test has Wireshark decode our bytes")
	}
	cases := append(literals(), literal{value: N2{Type: ModifyRequest, QFIs: []int{2}}, shark: "guaranteedFlowBitRateUL: 64000"})
	for p, names := range map[PayloadType][2]string{
		PayloadSMS:      {"SMS text: hi", "SMS text: hi"},
		PayloadLPP:      {"provideCapabilities-r9", "requestCapabilities-r9"},
		PayloadSOR:      {"SOR transparent container", "SOR transparent container"},
		PayloadUEPolicy: {"MANAGE UE POLICY COMPLETE", "MANAGE UE POLICY COMMAND"},
		PayloadLCS:      {"Location services message", "Location services message"},
		PayloadCIoT:     {"CIoT user data container", "CIoT user data container"},
	} {
		cases = append(cases,
			literal{value: Uplink{Payload: p, Container: SamplePayload(p, true)}, shark: names[0]},
			literal{value: Downlink{Payload: p, Container: SamplePayload(p, false)}, shark: names[1]})
	}
	// Wireshark 4.0 opens these two containers only outside a transport.
	cases = append(cases,
		literal{value: raw{"gsm_a_dtap", SamplePayload(PayloadLCS, true)}, shark: "lcs-MOLR"},
		literal{value: raw{"gsm_a_dtap", SamplePayload(PayloadLCS, false)}, shark: "lcs-LocationNotification"},
		literal{value: raw{"nas-5gs", append(octets(t, "7e0043 730011"), SamplePayload(PayloadSOR, true)...)}, shark: "SOR-MAC-IUE"},
		literal{value: raw{"nas-5gs", append(octets(t, "7e0042 0101 730018"), SamplePayload(PayloadSOR, false)...)}, shark: "SOR-MAC-IAUSF"})
	// The last is broken, to show that a complaint would be seen.
	cases = append(cases, literal{value: raw{"nas-5gs", ServiceRequest{}.Malformed(96)}, shark: "Service request"})

	out, err := exec.CommandContext(t.Context(), "tshark", "-n", "-V", "-r", pcap(t, cases)).Output()
	packets := bytes.Split(out, []byte("\nFrame "))
	if err != nil || len(packets) != len(cases) {
		t.Fatalf("tshark showed %d packets of %d: %v", len(packets), len(cases), err)
	}
	for i, c := range cases {
		text := string(packets[i])
		if request, ok := c.value.(ServiceRequest); ok && request.RejectPaging {
			// The UE request type is newer than Wireshark 4.0, which notes it as extraneous.
			text = strings.Replace(text, "Expert Info (Note/Protocol): Extraneous Data", "", 1)
		}
		complains := strings.Contains(text, "Malformed") || strings.Contains(text, "Expert Info")
		if !strings.Contains(text, c.shark) || complains != (i == len(cases)-1) {
			t.Errorf("%x should read as %q:\n%s", c.value.Encode(), c.shark, text)
		}
	}
}
