package upf_test

import (
	"encoding/hex"
	"fmt"
	"net"
	"net/netip"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/server"
)

// Messages are put together in hex from TS 29.244 §7.2.2 and §8.1, without go-pfcp.

func tlv(kind int, value ...string) string {
	v := strings.Join(value, "")
	return fmt.Sprintf("%04x%04x%s", kind, len(v)/2, v)
}

func nodeMessage(kind, sequence int, ies ...string) string {
	return tlv(0x2000+kind, fmt.Sprintf("%06x00", sequence), strings.Join(ies, ""))
}

func sessionMessage(kind, seid, sequence int, ies ...string) string {
	return tlv(0x2100+kind, fmt.Sprintf("%016x%06x00", seid, sequence), strings.Join(ies, ""))
}

const (
	loopback = "7f000001"
	nodeID   = "003c000500" + loopback
	recovery = "00600004ee000000"
	ok       = "0013000101"
	// The UPF's first SEID, and the SMF's.
	ours, theirs = 0x1001, 0x77

	drop, forward, buffer, bufferAndNotify = "01", "02", "04", "0c"
)

func cause(n int) string { return tlv(19, fmt.Sprintf("%02x", n)) }

func fseid(seid int) string { return tlv(57, fmt.Sprintf("02%016x", seid), loopback) }

func pdr(id, precedence, far int, pdi ...string) string {
	return tlv(1, tlv(56, fmt.Sprintf("%04x", id)), tlv(29, fmt.Sprintf("%08x", precedence)), tlv(2, pdi...), tlv(108, fmt.Sprintf("%08x", far)))
}

func far(kind, id int, action string) string {
	return tlv(kind, tlv(108, fmt.Sprintf("%08x", id)), tlv(44, action))
}

func created(id, teid int) string {
	return tlv(8, tlv(56, fmt.Sprintf("%04x", id)), tlv(21, fmt.Sprintf("01%08x", teid), loopback))
}

// establishment has uplink PDR 1 and downlink PDR 2, for the UE at 10.60.0.1.
func establishment(sequence, seid int, action string, more ...string) string {
	return sessionMessage(50, 0, sequence, nodeID, fseid(seid),
		pdr(1, 255, 1, tlv(20, "00"), tlv(21, "05")), pdr(2, 255, 2, tlv(20, "01"), tlv(93, "060a3c0001")),
		far(3, 1, forward), far(3, 2, action), strings.Join(more, ""))
}

func established(sequence, smfSEID, seid, teid int) string {
	return sessionMessage(51, smfSEID, sequence, nodeID, ok, fseid(seid), created(1, teid))
}

// smf is a socket that plays the SMF.
type smf struct {
	*rig.Rig
	t    testing.TB
	conn *net.UDPConn
}

func start(t testing.TB, stubs string, options ...func(*server.Config)) *smf {
	t.Helper()
	peer := rig.NewPeer(t, nil)
	r := rig.Start(t, rig.UE("")+stubs, append(options, func(c *server.Config) { c.PFCP, c.SMF = "127.0.0.1:0", peer.URL })...)
	conn, err := net.DialUDP("udp", nil, net.UDPAddrFromAddrPort(netip.MustParseAddrPort(r.PFCPAddress())))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	return &smf{r, t, conn}
}

func (s *smf) send(message string) {
	s.t.Helper()
	b, err := hex.DecodeString(message)
	if err == nil {
		_, err = s.conn.Write(b)
	}
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s *smf) receive() string {
	s.t.Helper()
	b := make([]byte, 1<<16)
	_ = s.conn.SetReadDeadline(time.Now().Add(30 * time.Second))
	n, err := s.conn.Read(b)
	if err != nil {
		s.t.Fatal(err)
	}
	return hex.EncodeToString(b[:n])
}

func (s *smf) ask(message string) string {
	s.t.Helper()
	s.send(message)
	return s.receive()
}

func (s *smf) expect(want string) {
	s.t.Helper()
	if got := s.receive(); got != want {
		s.t.Fatalf("the UPF sent\n%s, want\n%s", got, want)
	}
}

func (s *smf) exchange(request, want string) {
	s.t.Helper()
	s.send(request)
	s.expect(want)
}

// quiet shows that the UPF has read all that was sent, and sent nothing more.
func (s *smf) quiet() {
	s.t.Helper()
	s.exchange(sessionMessage(54, 0xdead, 0xffff), sessionMessage(55, 0, 0xffff, cause(65)))
}

// stamp is the UPF's Recovery Time Stamp: the clock before it first moves, in seconds since 1900.
func (s *smf) stamp() string {
	now := &journal.Entry{}
	s.Journal().Begin(now)
	return tlv(96, fmt.Sprintf("%08x", uint32(now.Time.Unix()+2208988800)))
}

// policy tells the PCF that an address is that of PDU session 1.
func (s *smf) policy(address string) {
	s.t.Helper()
	body := `{"supi":"` + rig.SUPI + `","pduSessionId":1,"pduSessionType":"IPV4","dnn":"internet","sliceInfo":{"sst":1},` +
		`"notificationUri":"http://127.0.0.1/unused","ipv4Address":"` + address + `"}`
	if a := s.Send("POST", "/npcf-smpolicycontrol/v1/sm-policies", "application/json", []byte(body)); a.Status != 201 {
		s.t.Fatal(a)
	}
}

// withSession associates and establishes one session.
func (s *smf) withSession(action string) *smf {
	s.t.Helper()
	s.policy("10.60.0.1")
	s.ask(nodeMessage(5, 1, nodeID, recovery))
	s.exchange(establishment(2, theirs, action), established(2, theirs, ours, 0x101))
	return s
}

// shows holds an entry's line in the log to some words.
func shows(t testing.TB, e *journal.Entry, words ...string) {
	t.Helper()
	for _, w := range words {
		if !strings.Contains(e.String(), w) {
			t.Errorf("%q is not in: %v", w, e)
		}
	}
}
