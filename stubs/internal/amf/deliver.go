package amf

import (
	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// deliver hands a message to the RAN and the UE.
func (u *ueContext) deliver(m *storedTransfer) {
	if m.access == scenarios.Access3GPP && u.state.CM == scenarios.Inactive {
		u.state.CM = scenarios.Connected // the RAN pages, and the UE resumes
	}
	if m.asks(sbi.SetupRequest) || m.asks(sbi.ReleaseCommand) {
		s := u.session(m.session)
		if s == nil && u.state.RAT == scenarios.NBIoT {
			s = u.addSession(scenarios.Session{ID: m.session}) // it counts towards the limit of two
		}
		if s != nil {
			s.setUserPlane(m.asks(sbi.SetupRequest))
		}
	}
	u.post(func() {
		reason := "delivered over " + string(m.access) + " access (TS 29.518 §5.2.2.3.1.1)"
		if m.n2 != nil {
			u.record(journal.Entry{From: journal.AMF, To: journal.RAN, Operation: "N2Message", Session: m.session, Reason: reason})
		}
		if m.n1 != nil || m.mtData != nil {
			u.record(journal.Entry{From: journal.AMF, To: journal.UE, Operation: "DLNASTransport", Session: m.session, Reason: reason})
		}
	})
}
