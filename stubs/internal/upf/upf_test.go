package upf_test

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/rig"
)

func TestAssociation(t *testing.T) {
	s := start(t, "")
	stamp := s.stamp()
	s.exchange(nodeMessage(7, 1, nodeID), nodeMessage(8, 1, nodeID, cause(72)))
	s.exchange(nodeMessage(5, 2, nodeID, recovery), nodeMessage(6, 2, nodeID, ok, stamp, "002b00021000"))
	s.Advance(time.Hour)
	s.exchange(nodeMessage(1, 3, recovery), nodeMessage(2, 3, stamp))
	s.exchange(nodeMessage(7, 4, nodeID), nodeMessage(8, 4, nodeID, ok))
	s.exchange(establishment(5, theirs, drop), established(5, theirs, ours, 0x101))
	s.exchange(nodeMessage(9, 6, nodeID), nodeMessage(10, 6, nodeID, ok))
	s.exchange(sessionMessage(54, ours, 7), sessionMessage(55, 0, 7, cause(65)))
	s.exchange(nodeMessage(3, 8), nodeMessage(4, 8, cause(76)))
}

func TestRestartedSMFLosesOnlyItsOwnSessions(t *testing.T) {
	s := start(t, "").withSession(drop)
	other := strings.Replace(establishment(3, 0x88, drop), nodeID, "003c0005000a000002", 1)
	s.exchange(other, established(3, 0x88, ours+1, 0x102))
	s.ask(nodeMessage(5, 1, nodeID, "00600004ee000009"))
	s.exchange(sessionMessage(52, ours, 4), sessionMessage(53, 0, 4, cause(65)))
	s.exchange(sessionMessage(52, ours+1, 5), sessionMessage(53, 0x88, 5, ok))
	// The same bytes as before the restart are no retransmission.
	s.exchange(establishment(2, theirs, drop), established(2, theirs, ours+2, 0x103))
}

func TestRetransmission(t *testing.T) {
	s := start(t, "").withSession(drop)
	s.ask(nodeMessage(5, 1, nodeID, recovery))
	s.exchange(establishment(2, theirs, drop), established(2, theirs, ours, 0x101))
	for range 2 {
		s.exchange(sessionMessage(54, ours, 3), sessionMessage(55, theirs, 3, ok))
	}
	if n := len(s.Entries("PFCPSessionDeletion")); n != 1 {
		t.Errorf("%d deletions are recorded", n)
	}
	s.Advance(time.Minute)
	s.exchange(sessionMessage(54, ours, 3), sessionMessage(55, 0, 3, cause(65)))
}

func TestModification(t *testing.T) {
	s := start(t, "").withSession(drop)
	shared := func(id int) string { return pdr(id, 10, 1, tlv(20, "00"), tlv(21, "0d05")) }
	s.exchange(sessionMessage(52, ours, 3, shared(3), shared(4), far(10, 2, bufferAndNotify)),
		sessionMessage(53, theirs, 3, ok, created(3, 0x102), created(4, 0x102)))
	s.exchange(sessionMessage(52, ours, 4, fseid(0x78), tlv(15, tlv(56, "0002"))), sessionMessage(53, 0x78, 4, ok))
	shows(t, s.Await("PFCPSessionModification", 2), "no downlink PDR")

	e := s.Await("PFCPSessionModification", 1)
	shows(t, e, "smf -> upf", rig.SUPI+"/1", "REQUEST_ACCEPTED", "now BUFF+NOCP")
	document, err := json.Marshal(e)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`"url":"` + s.conn.LocalAddr().String(), `"url":"` + s.PFCPAddress(), `"hex":"2134`, `"name":"PFCPSessionModificationRequest"`,
		`{"name":"updateFar.applyAction","value":"BUFF+NOCP"}`, `{"name":"createdPdr[2].fTeid","value":"0x102 at 127.0.0.1"}`,
	} {
		if !strings.Contains(string(document), want) {
			t.Errorf("%s is not in %s", want, document)
		}
	}
}

func TestTooManyRulesChangeNothing(t *testing.T) {
	s := start(t, "").withSession(drop)
	rules := []string{far(10, 2, forward)}
	for id := range 509 {
		rules = append(rules, far(3, 10+id, drop))
	}
	s.exchange(sessionMessage(52, ours, 3, rules...), sessionMessage(53, theirs, 3, cause(75)))
	s.exchange(sessionMessage(52, ours, 4, rules[2:]...), sessionMessage(53, theirs, 4, ok))
	shows(t, s.Await("PFCPSessionModification", 2), "now DROP")
}

func TestMalformed(t *testing.T) {
	offending := func(n int, kind string) string { return cause(n) + tlv(40, kind) }
	for name, c := range map[string]struct{ request, answer string }{
		"too short":      {"2001", ""},
		"no SEID":        {nodeMessage(54, 1), ""},
		"version 2":      {"4001000400000100", nodeMessage(11, 1)},
		"cut short":      {"2005002000000100", ""},
		"IE cut short":   {sessionMessage(52, 9, 1, "000a0009"), sessionMessage(53, 0, 1, cause(68))},
		"no node id":     {nodeMessage(9, 1), nodeMessage(10, 1, nodeID, offending(66, "003c"))},
		"empty F-SEID":   {sessionMessage(50, 0, 1, nodeID, tlv(57)), sessionMessage(51, 0, 1, nodeID, offending(69, "0039"))},
		"no rules":       {sessionMessage(50, 0, 1, nodeID, fseid(7)), sessionMessage(51, 7, 1, nodeID, offending(66, "0001"))},
		"FAR without id": {sessionMessage(52, 9, 1, tlv(10, tlv(44, drop))), sessionMessage(53, 0, 1, offending(66, "006c"))},
	} {
		t.Run(name, func(t *testing.T) {
			s := start(t, "")
			if name == "cut short" {
				c.answer = nodeMessage(6, 1, nodeID, cause(68), s.stamp())
			}
			if s.send(c.request); c.answer != "" {
				s.expect(c.answer)
			}
			s.quiet()
			shows(t, s.Entries("")[0], "[violation pfcp-malformed]")
		})
	}
}

func TestUnknownMessagesAndIEsAreNoFault(t *testing.T) {
	s := start(t, "")
	s.send(nodeMessage(40, 1))
	s.exchange(establishment(2, theirs, drop, tlv(0x8001, "1234ff"), tlv(0x7000)), established(2, theirs, ours, 0x101))
	for _, e := range s.Entries("") {
		if len(e.Findings) > 0 {
			t.Error(e)
		}
	}
}

func TestStubRejects(t *testing.T) {
	for respond, want := range map[string]int{"": 64, "cause: NO_RESOURCES_AVAILABLE": 75, `cause: "74"`: 74, "cause: NONSENSE": 64} {
		s := start(t, "stubs: [{when: {operation: PFCPSessionEstablishment, ue: "+rig.SUPI+"}, times: 1, respond: {status: 500, "+respond+"}}]")
		s.policy("10.60.0.1")
		for range 2 {
			s.exchange(establishment(1, theirs, drop), sessionMessage(51, theirs, 1, nodeID, cause(want)))
		}
		s.exchange(establishment(2, theirs, drop), established(2, theirs, ours, 0x101))
		if e := s.Entries("PFCPSessionEstablishment"); !e[0].Stubbed || e[1].Stubbed {
			t.Errorf("only the first is stubbed: %v", e)
		}
	}
}

func TestStubDelaysOneRequest(t *testing.T) {
	s := start(t, "stubs: [{when: {operation: PFCPSessionEstablishment}, delay: 2s}]")
	s.send(establishment(1, theirs, drop))
	s.send(establishment(1, theirs, drop))
	s.quiet()
	s.Advance(2 * time.Second)
	s.expect(established(1, theirs, ours, 0x101))
	s.send(establishment(2, theirs, drop))
	s.quiet()
	if err := s.Close(); err != nil {
		t.Fatal(err)
	}
	shows(t, s.Await("PFCPSessionEstablishment", 2), "FAILED (the mock stopped")
}

func TestStubSilencesAHeartbeat(t *testing.T) {
	s := start(t, "stubs: [{when: {operation: PFCPHeartbeat}, respond: {status: 503}}]")
	s.send(nodeMessage(1, 1, recovery))
	s.quiet()
	shows(t, s.Await("PFCPHeartbeat", 1), "not answered")
}
