package pcap_test

import (
	"bytes"
	"net"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/reference"
	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/server"
)

const (
	smType   = "nas_5gs.sm.message_type"
	mmType   = "nas_5gs.mm.message_type"
	setup    = "ngap.PDUSessionResourceSetupRequestTransfer_element"
	jsonText = "json.value.string"
)

func TestAPagingFailure(t *testing.T) {
	t.Parallel()
	smf, r := rig.NewPeer(t, nil), rig.Start(t, rig.UE("cm: idle, paging: [{outcome: timeout}]"))
	r.Transfer(rig.SUPI, rig.Session, rig.N1, rig.Setup(), smf.NotifyURI())
	r.Advance(time.Minute)
	r.Await("N1N2TransferFailureNotification", 1)

	d := dissect(t, export(t, r.Entries("")...), smType, setup, jsonText, "http2.headers.status", "http2.headers.path", "ip.src")
	d.wantClean(t)
	d.want(t, smType, "0xcb")
	d.want(t, setup, "1")
	d.want(t, jsonText, "ATTEMPTING_TO_REACH_UE", "UE_NOT_RESPONDING")
	d.want(t, "http2.headers.status", "202", "204")
	d.want(t, "http2.headers.path", rig.TransferPath(rig.SUPI))
	d.want(t, "ip.src", "192.0.2.1", "192.0.2.2")
}

func TestNASToTheUEAndPFCP(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, rig.UE("cm: connected"), func(c *server.Config) { c.PFCP = "127.0.0.1:0" })
	r.Transfer(rig.SUPI, rig.Session, rig.N1)
	r.Await("DLNASTransport", 1)
	upf, err := new(net.Dialer).DialContext(t.Context(), "udp", r.PFCPAddress())
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = upf.Close() }()
	// A Heartbeat Request with its Recovery Time Stamp (TS 29.244 §7.4.2.1).
	if _, err := upf.Write([]byte("\x20\x01\x00\x0c\x00\x00\x01\x00\x00\x60\x00\x04\xee\x00\x00\x00")); err != nil {
		t.Fatal(err)
	}
	r.Await("PFCPHeartbeat", 1)

	d := dissect(t, export(t, r.Entries("")...), mmType, "pfcp.msg_type", "exported_pdu.ipv4_dst")
	d.wantClean(t)
	d.want(t, mmType, "0x68")
	d.want(t, "exported_pdu.ipv4_dst", "192.0.2.3")
	d.want(t, "pfcp.msg_type", "1", "2")
}

func TestTheTransfersOfRealSMFs(t *testing.T) {
	t.Parallel()
	for _, smf := range []string{"free5gc", "open5gs", "sdcore"} {
		t.Run(smf, func(t *testing.T) {
			t.Parallel()
			// The UE is connected and the clock stands still, so no captured callback is called.
			r := rig.Start(t, rig.UE("cm: connected"))
			captures := reference.Captures(t, smf+"/n1n2-*")
			for _, c := range captures {
				r.Replay(c)
			}
			r.Await("N1N2MessageTransfer", len(captures))
			d := dissect(t, export(t, r.Entries("N1N2MessageTransfer")...), smType, setup, "mime_multipart.header.content-type")
			d.wantClean(t)
			if smf != "sdcore" {
				d.want(t, smType, "0xc2")
				d.want(t, setup, "1")
				return
			}
			// Its parts have no Content-Id and stay opaque, but the accept shows on its way to the UE.
			d.want(t, "mime_multipart.header.content-type", "application/vnd.3gpp.5gnas", "application/vnd.3gpp.ngap")
			dissect(t, export(t, r.Entries("DLNASTransport")...), smType).want(t, smType, "0xc2")
		})
	}
}

func exchange(contentType string, body []byte) *journal.Entry {
	return &journal.Entry{
		Time: time.Unix(1_700_000_000, 0), Duration: 1500 * time.Microsecond, From: journal.SMF, To: journal.AMF,
		Status: http.StatusNoContent, Response: &journal.Message{},
		Request: &journal.Message{
			Method: http.MethodPost, URL: "/a", Proto: "HTTP/2.0", Header: http.Header{"Content-Type": {contentType}}, Body: body,
		},
	}
}

func saying(text string) *journal.Entry {
	return exchange("application/json", []byte(`{"a":"`+text+`"}`))
}

func TestLongMessagesAreSplitAndTimesKept(t *testing.T) {
	t.Parallel()
	e := exchange("application/json", []byte("["+strings.Repeat(" ", 1<<20-8)+`"last"]`))
	e.Request.Header.Set("X-Long", strings.Repeat("~", 40_000))
	d := dissect(t, export(t, e, saying("next")), jsonText, "http2.header.name", "frame.time_epoch")
	d.wantClean(t)
	d.want(t, jsonText, "last", "next")
	d.want(t, "http2.header.name", "x-long")
	d.want(t, "frame.time_epoch", "1700000000.000000000", "1700000000.001500000")
}

func TestHTTP1StaysHTTP1(t *testing.T) {
	t.Parallel()
	e := exchange(rig.Multipart("{" + rig.N1 + "," + rig.Setup() + "}"))
	e.Request.Proto = "HTTP/1.1"
	d := dissect(t, export(t, e, saying("next")), smType, setup, jsonText, "http.response.code")
	d.wantClean(t)
	d.want(t, smType, "0xcb")
	d.want(t, setup, "1")
	d.want(t, "http.response.code", "204")
	d.want(t, jsonText, "next")
}

func TestExchangesWithoutAnAnswer(t *testing.T) {
	t.Parallel()
	var entries []*journal.Entry
	for i, failure := range []journal.Failure{
		journal.TimedOut, journal.StreamReset, journal.Refused, journal.ConnectionLost, journal.NotSent, journal.OtherFailure,
	} {
		e := saying(string(failure))
		e.Seq, e.Order, e.Status, e.Response, e.Error, e.Failure = uint64(i), uint64(i), 0, nil, "failed", failure
		entries = append(entries, e)
	}
	d := dissect(t, export(t, entries...), jsonText, "http2.rst_stream.error", "http2.headers.status")
	if got := d.complaints(); len(got) != 1 || !strings.Contains(got[0], "RST") {
		t.Errorf("only the refused connection should show: %q", got)
	}
	if want := []string{"timeout", "reset", "lost", "other"}; !slices.Equal(d[jsonText], want) || d["http2.headers.status"] != nil {
		t.Errorf("want the requests %q and no answer: %q", want, d)
	}
	d.want(t, "http2.rst_stream.error", "8", "2")
}

// This also shows that wantClean can fail.
func TestWhatIsBrokenShowsAndSpoilsNothingElse(t *testing.T) {
	t.Parallel()
	contentType, body := rig.Multipart("{" + rig.Setup() + "}")
	broken := export(t,
		exchange(contentType, bytes.Replace(body, []byte("\x00\x00\x03\x00\x8b"), []byte("\x00\x00\x09\x00\x8b"), 1)),
		exchange(contentType, body[:len(body)/2]), exchange("application/json", []byte(`{"a":`)), saying("next"))
	d := dissect(t, broken, jsonText)
	d.want(t, jsonText, "next")
	if len(d["_ws.malformed"]) == 0 {
		t.Error("a transfer that lacks six of its IEs is not malformed")
	}
	damaged := bytes.Replace(export(t, saying("next")), []byte("next"), []byte("text"), 1)
	if got := dissect(t, damaged).complaints(); !strings.Contains(strings.Join(got, ""), "Bad checksum") {
		t.Errorf("a changed octet gives %q", got)
	}
}

func TestAnEmptyJournalIsAFile(t *testing.T) {
	t.Parallel()
	if d := dissect(t, export(t), "frame.number"); len(d) != 0 {
		t.Errorf("found %q", d)
	}
}
