package upf_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/server"
)

const downlinkData = "[{downlinkData: {}}]"

func report(seid, sequence, pdr int) string {
	return sessionMessage(56, seid, sequence, tlv(39, "01"), tlv(83, tlv(56, fmt.Sprintf("%04x", pdr))))
}

func TestReports(t *testing.T) {
	t.Parallel()
	s := start(t, "").withSession(bufferAndNotify)
	// A dedicated flow's PDR does not displace the default one.
	s.ask(sessionMessage(52, ours, 3, pdr(3, 10, 3, tlv(20, "01")), far(3, 3, forward)))
	for sequence := 1; sequence <= 4; sequence++ {
		s.Steps(downlinkData)
		s.expect(report(theirs, sequence, 2))
	}
	s.send(sessionMessage(57, theirs, 2, cause(64)))
	s.send(sessionMessage(57, ours, 1, ok))
	s.send(sessionMessage(57, ours, 3))
	second, first := s.Await("PFCPSessionReport", 1), s.Await("PFCPSessionReport", 2)
	shows(t, first, "upf -> smf", rig.SUPI+"/1", "REQUEST_ACCEPTED")
	shows(t, second, "REQUEST_REJECTED")
	if first.Order > second.Order || len(first.Findings)+len(second.Findings) > 0 {
		t.Errorf("out of order, or accused: %v, %v", first, second)
	}
	shows(t, s.Await("PFCPSessionReport", 3), "pfcp-malformed")
	s.Advance(time.Hour) // the SMF's time has not passed
	s.send(sessionMessage(57, ours, 4, ok))
	shows(t, s.Await("PFCPSessionReport", 4), "REQUEST_ACCEPTED")
	s.quiet()

	s.Steps(downlinkData)
	if err := s.Close(); err != nil {
		t.Fatal(err)
	}
	shows(t, s.Await("PFCPSessionReport", 5), "the mock stopped", "[warning pfcp-unanswered]")
}

func TestAnUnansweredReport(t *testing.T) {
	t.Parallel()
	s := start(t, "", func(c *server.Config) { c.Timeout = time.Second }).withSession(bufferAndNotify)
	s.Steps(downlinkData)
	shows(t, s.Await("PFCPSessionReport", 1), "no answer within 1s", "[warning pfcp-unanswered]")
}

func TestReportWaitsForATrailingModification(t *testing.T) {
	t.Parallel()
	s := start(t, "stubs: [{when: {operation: PFCPSessionModification}, delay: 900ms}]").withSession(forward)
	s.send(sessionMessage(52, ours, 3, far(10, 2, bufferAndNotify)))
	s.quiet()
	s.Steps(downlinkData)
	s.expect(sessionMessage(53, theirs, 3, ok))
	s.expect(report(theirs, 1, 2))
}

func TestReportIsForTheNewerSession(t *testing.T) {
	t.Parallel()
	s := start(t, "").withSession(bufferAndNotify)
	s.ask(establishment(3, 0x78, bufferAndNotify))
	s.ask(sessionMessage(54, ours, 4))
	s.Steps(downlinkData)
	s.expect(report(0x78, 1, 2))
}

func TestReportByUserID(t *testing.T) {
	t.Parallel()
	s := start(t, "")
	s.ask(establishment(1, theirs, bufferAndNotify, tlv(141, "0108", "00010100000000f1")))
	s.Steps(downlinkData)
	s.expect(report(theirs, 1, 2))
}

func TestNoReport(t *testing.T) {
	for action, want := range map[string]string{forward: "FORWARDED", drop: "DROPPED", buffer: "BUFFERED", bufferAndNotify: "NO_SUCH_SESSION"} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			s := start(t, "").withSession(action)
			if action == bufferAndNotify {
				s.ask(sessionMessage(54, ours, 3))
			}
			s.Steps(downlinkData)
			s.quiet()
			shows(t, s.Await("UPFEvent", 1), "upf -> upf", want)
		})
	}
}

func TestNoAssociation(t *testing.T) {
	if got := start(t, "").Try(downlinkData)[0].Message; !strings.Contains(got, "association") || !strings.Contains(got, "--pfcp") {
		t.Errorf("the step says %q", got)
	}
}
