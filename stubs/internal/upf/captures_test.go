package upf_test

import (
	"encoding/hex"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/pfcp"
	"github.com/sbimock/sbimock/internal/reference"
	"github.com/sbimock/sbimock/internal/rig"
)

func TestCapturedSMFs(t *testing.T) {
	type modification struct{ capture, action string }
	for name, c := range map[string]struct {
		node, address string
		seid, pdr     int
		created       string
		modifications []modification
	}{
		"free5gc": {"7f000102", "10.60.0.1", 1, 2, "", []modification{{"session-modification-buffer", "BUFF+NOCP"}}},
		"open5gs": {"7f000204", "10.45.0.2", 0x16, 1, created(2, 0x101) + created(3, 0x102) + created(4, 0x101),
			[]modification{{"modification-activate", "FORW"}, {"modification-deactivate", "BUFF+NOCP"}}},
		"sdcore": {"7f000102", "10.60.0.1", 1, 2, created(1, 0x101),
			[]modification{{"session-modification-drop", "DROP"}, {"session-modification-buffer", "BUFF+NOCP"}}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := start(t, "")
			// The SMF's address becomes this socket's, so that the report comes here.
			replay := func(capture reference.Capture) (sequence int) {
				request := strings.ReplaceAll(hex.EncodeToString(capture.Request.Body), c.node, loopback)
				at := 8 + 16*int(capture.Request.Body[0]&1)
				n, _ := strconv.ParseInt(request[at:at+6], 16, 32)
				s.send(request)
				return int(n)
			}
			captured := func(pattern string) []reference.Capture { return reference.Captures(t, name+"/pfcp-"+pattern) }

			s.expect(nodeMessage(6, replay(captured("association-setup")[0]), nodeID, ok, s.stamp(), "002b00021000"))
			if name == "open5gs" {
				s.expect(nodeMessage(2, replay(captured("heartbeat")[0]), s.stamp()))
			}
			s.policy(c.address)
			s.expect(sessionMessage(51, c.seid, replay(captured("session-establishment")[0]), nodeID, ok, fseid(ours), c.created))
			for i, m := range c.modifications {
				s.expect(sessionMessage(53, c.seid, replay(captured(m.capture)[0]), ok))
				shows(t, s.Await("PFCPSessionModification", i+1), rig.SUPI+"/1", "now "+m.action)
			}
			for i, capture := range captured("downlink-data-report*") {
				s.Steps(downlinkData)
				s.expect(report(c.seid, i+1, c.pdr))
				answer := capture.Response.Body
				answer[14] = byte(i + 1)
				s.send(hex.EncodeToString(answer))
				want := "REQUEST_ACCEPTED"
				if strings.HasSuffix(capture.Name, "rejected") {
					want = "REQUEST_REJECTED"
				}
				shows(t, s.Await("PFCPSessionReport", i+1), want)
			}
			if name != "sdcore" {
				s.expect(sessionMessage(55, c.seid, replay(captured("session-deletion")[0]), ok))
			}
			for _, e := range s.Entries("") {
				if strings.HasPrefix(e.Operation, "PFCP") && (len(e.Findings) > 0 || pfcp.Describe(e.Request.Body) == nil) {
					t.Errorf("accused, or not decoded: %v", e)
				}
			}
		})
	}
}

// FuzzDatagram plays no downlink data, so the UPF sends only to the socket that it heard from.
func FuzzDatagram(f *testing.F) {
	for _, seed := range []string{
		nodeMessage(1, 1, recovery), nodeMessage(5, 1, nodeID, recovery), establishment(2, theirs, drop, tlv(141, "010100")),
		sessionMessage(52, ours, 3, far(10, 2, buffer), tlv(15, tlv(56, "0001"))), sessionMessage(54, ours, 4),
	} {
		b, _ := hex.DecodeString(seed)
		f.Add(b)
	}
	if os.Getenv("SBIMOCK_REFERENCE") != "" {
		for _, c := range reference.Captures(f, "*/pfcp-*") {
			f.Add(c.Request.Body)
			f.Add(c.Response.Body)
		}
	}
	shared := start(f, "")
	f.Fuzz(func(t *testing.T, datagram []byte) {
		s := &smf{shared.Rig, t, shared.conn}
		last := s.Journal().Last()
		s.send(hex.EncodeToString(datagram[:min(len(datagram), 9000)]))
		const probe = 0xfedcba
		s.send(sessionMessage(54, 0xdeadbeefcafe, probe))
		for got := s.receive(); got != sessionMessage(55, 0, probe, cause(65)); got = s.receive() {
			if answer, _ := hex.DecodeString(got); pfcp.Describe(answer) == nil {
				t.Errorf("the answer %s does not parse", got)
			}
		}
		for _, e := range s.Journal().Since(last) {
			if _, err := e.MarshalJSON(); err != nil {
				t.Error(err)
			}
		}
	})
}
