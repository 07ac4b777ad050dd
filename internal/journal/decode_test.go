package journal

import (
	"encoding/hex"
	"encoding/json"
	"slices"
	"strings"
	"testing"
)

func part(t *testing.T, kind, text string) Part {
	t.Helper()
	data, err := hex.DecodeString(text)
	if err != nil {
		t.Fatal(err)
	}
	return Part{ID: "p", Kind: kind, Data: data}
}

func TestEntriesShowWhatTheyCarry(t *testing.T) {
	const transport = "7e00680100042e0102d11201585a"
	sms := part(t, "SMS", "0904")
	sms.Type = "application/vnd.3gpp.5gnas"
	for _, c := range []struct {
		entry           Entry
		hex, line, json string
	}{
		{
			Entry{Operation: "DLNASTransport", Payload: part(t, "5GMM", transport)}, transport, "DLNASTransport (PDUSessionReleaseRequest)",
			`"carries":["PDUSessionReleaseRequest"],"hex":"` + transport + `","decoded":{"name":"DLNASTransport","session":1,` +
				`"fields":[{"name":"payload","value":"N1 SM information"},{"name":"cause","value":"#90 payload was not forwarded"}],` +
				`"inner":{"name":"PDUSessionReleaseRequest","session":1,"fields":[{"name":"pti","value":"2"}]}}`,
		},
		{
			Entry{Operation: "Transfer", Request: &Message{Parts: []Part{part(t, "PDU_RES_REL_CMD", "10"), part(t, "SM", "2e0100d324")}}},
			"2e0100d324", "Transfer (PDU_RES_REL_CMD, PDUSessionReleaseCommand)", `"hex":"10","decoded":{"name":"PDU_RES_REL_CMD"`,
		},
		{Entry{Operation: "PDU_RES_REL_RSP", Payload: part(t, "PDU_RES_REL_RSP", "00")}, "00", " PDU_RES_REL_RSP", `"decoded":{"name":"PDU_RES_REL_RSP"}`},
		{Entry{Operation: "Transfer", Request: &Message{Parts: []Part{sms}}}, "0904", "Transfer", `"kind":"SMS","hex":"0904"}`},
		{Entry{Operation: "ServiceRequest", Payload: part(t, "5GMM", "7e004c")}, "7e004c", "ServiceRequest", `"hex":"7e004c"}`},
	} {
		text, err := json.Marshal(&c.entry)
		if c.entry.Hex() != c.hex || !strings.HasSuffix(c.entry.String(), c.line) || err != nil || !strings.Contains(string(text), c.json) {
			t.Errorf("want %s, %q and %s\ngot %s, %q and %s (%v)", c.hex, c.line, c.json, c.entry.Hex(), c.entry.String(), text, err)
		}
	}
}

func TestBrokenPartsAreFindings(t *testing.T) {
	for _, c := range []struct {
		session         int
		kind, hex, want string
	}{
		{1, "SM", "2e0100d324", ""},
		{0, "SM", "2e0200d324", ""},
		{1, "SM", "2e0200d324", "n1-wrong-session"},
		{1, "SM", "2e0100d3", "n1-undecodable"},
		{1, "SM", "", "n1-undecodable"},
		{1, "PDU_RES_SETUP_REQ", "000004", "n2-undecodable"},
		{1, "PDU_RES_REL_CMD", "10", ""},
		{1, "LPP", "ff", ""},
		{1, "5GMM", "7e02", ""},
	} {
		message := &Message{Parts: []Part{part(t, c.kind, c.hex)}}
		for _, e := range []*Entry{{Request: message}, {Response: message}} {
			e.Session, e.Findings = c.session, append(make([]Finding, 0, 2), Finding{ID: "earlier"})
			var got []string
			for _, f := range e.AllFindings() {
				got = append(got, f.ID)
			}
			if !slices.Equal(got, strings.Fields("earlier "+c.want)) || e.Findings[:2][1].ID != "" {
				t.Errorf("%+v: got %v, and the entry has %v", c, got, e.Findings[:2])
			}
			text, _ := json.Marshal(e)
			if c.want != "" && (!strings.Contains(e.String(), "[violation "+c.want+"]") || !strings.Contains(string(text), c.want)) {
				t.Errorf("%s is missing from %q or %s", c.want, e, text)
			}
		}
	}
}
