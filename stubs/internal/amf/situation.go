package amf

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/stubs/internal/ue"
)

// situation is everything that the decision on a transfer may look at.
type situation struct {
	*transfer
	ue *scenarios.UE
	// pdu is the transfer's session: the zero value for a transfer without one,
	// or for an id that the UE is free to have.
	pdu           scenarios.Session
	noSuchSession bool
	// singleAccess is set for a session that is known to be no MA PDU session.
	singleAccess bool
	// activating is set while the UE's own service request asks for this session.
	activating    bool
	otherActive   int
	regulatoryARP int
	// pagingARP is the highest priority of a paging under way, or nil.
	pagingARP *sbi.ARP
}

func (u *ueContext) situation(t *transfer) situation {
	s := situation{
		transfer: t, ue: &u.state,
		regulatoryARP: *u.settings().RegulatoryARP,
	}
	if t.hasSession {
		if known := u.session(t.session); known != nil {
			s.pdu, s.singleAccess = known.Session, known.singleAccess
		} else {
			s.noSuchSession = !u.anySession
		}
	}
	if u.state.RAT == scenarios.NBIoT {
		s.otherActive = u.activeBesides(t.session)
	}
	s.activating = u.request != nil && slices.Contains(u.request.UplinkData, t.session)
	if u.paging != nil {
		s.pagingARP = &u.paging.arp
	} else if u.state.PagingARP != 0 {
		s.pagingARP = new(sbi.PlainARP(u.state.PagingARP))
	}
	return s
}

// access is the "associated access type" of TS 29.518 §5.2.2.3.1.2.
func (s *situation) access() scenarios.Access {
	switch {
	case s.n2Class == "NRPPa":
		return scenarios.Access3GPP
	case s.singleAccess:
	case s.TargetAccess == sbi.AccessNon3GPP:
		return scenarios.AccessNon3GPP
	case s.TargetAccess == sbi.Access3GPP:
		return scenarios.Access3GPP
	// TS 24.501 §5.4.5.3.2 b) c) 1) demands non-3GPP access for a UE in MICO
	// mode. Elsewhere it leaves the choice, and we take the access that is up.
	case s.n1Class == "SMS" && !s.connected3GPP() && s.ue.Non3GPPCM == scenarios.Connected && s.ue.CM != scenarios.Deregistered:
		return scenarios.AccessNon3GPP
	// Only a session, or NRPPa, is tied to an access where the UE is not registered.
	case !s.sm() && s.ue.CM == scenarios.Deregistered:
		return scenarios.AccessNon3GPP
	}
	return cmp.Or(s.pdu.Access, scenarios.Access3GPP)
}

// arp is the transfer's priority. TS 23.502 does not rank a request without
// one: it takes its session's, or else the lowest.
func (s *situation) arp() sbi.ARP {
	if s.ARP != nil && s.sm() && s.ARP.Level >= 1 && s.ARP.Level <= sbi.LowestPriority {
		plain := sbi.PlainARP(s.ARP.Level)
		return sbi.ARP{Level: plain.Level, PreemptCap: cmp.Or(s.ARP.PreemptCap, plain.PreemptCap), PreemptVuln: cmp.Or(s.ARP.PreemptVuln, plain.PreemptVuln)}
	}
	return sbi.PlainARP(cmp.Or(s.pdu.ARP, sbi.LowestPriority))
}

func (s *situation) connected3GPP() bool { return isConnected(s.ue.CM) }

func (s *situation) connected() bool {
	if s.access() == scenarios.AccessNon3GPP {
		return isConnected(s.ue.Non3GPPCM)
	}
	return s.connected3GPP()
}

func (s *situation) deregistered() bool {
	return s.ue.CM == scenarios.Deregistered && s.ue.Non3GPPCM == scenarios.Deregistered
}

func (s *situation) unknownSession() bool { return s.noSuchSession }

func (s *situation) fromAnotherSMF() bool {
	sender := s.sender()
	return sender != "" && s.pdu.SMFID != "" && !strings.EqualFold(sender, s.pdu.SMFID) && !strings.EqualFold(sender, s.pdu.OldSMFID)
}

func (s *situation) needsRelocation() bool { return s.pdu.RelocationRequired }

func (s *situation) lacksLPP() bool { return s.n1Class == "LPP" && !*s.ue.LPP }

func (s *situation) isNoPRU() bool { return s.PRUInd && !s.ue.PRU }

func (s *situation) inNonAllowedArea() bool {
	return s.ue.NonAllowedArea && !s.pdu.Emergency && s.arp().Level > s.regulatoryARP
}

func (s *situation) registering() bool { return s.ue.Ongoing == scenarios.Registering }

func (s *situation) handingOver() bool { return s.ue.Ongoing == scenarios.HandingOver }

// requestingService holds for a setup request only: the clause gives no leave
// to refuse anything else for a service request.
func (s *situation) requestingService() bool {
	return (s.ue.Ongoing == scenarios.RequestingService || s.activating) && s.asks(sbi.SetupRequest)
}

func (s *situation) atNBIoTLimit() bool {
	return s.ue.RAT == scenarios.NBIoT && s.otherActive >= ue.MaxNBIoTSessions && s.asks(sbi.SetupRequest)
}

func (s *situation) connectedOutsideArea() bool {
	return s.connected() && s.access() == scenarios.Access3GPP && s.outsideArea(s.ue.TAI)
}

func (s *situation) n1OverOtherAccess() bool { return s.connected3GPP() && s.n2 == nil }

func (s *situation) skipped() bool { return s.SkipInd }

func (s *situation) needsRAN() bool { return s.asks(sbi.ModifyRequest) || s.asks(sbi.ReleaseCommand) }

// The next three concern paging, so none holds in case B, where the UE is
// reached by a NAS notification.

func (s *situation) asynchronous() bool { return s.ue.Async && !s.connected3GPP() }

func (s *situation) powerSaving() bool { return s.ue.Reachability != "" && s.ue.CM == scenarios.Idle }

func (s *situation) pagingRestricted() bool {
	r := s.ue.PagingRestriction
	if r == nil || s.connected3GPP() {
		return false
	}
	voice := strings.EqualFold(s.pdu.DNN, "ims") || strings.HasPrefix(strings.ToLower(s.pdu.DNN), "ims.")
	allowed := r.AllowVoice && voice || s.hasSession && slices.Contains(r.AllowSessions, s.session)
	return !allowed
}

func (s *situation) onlyOnNon3GPP() bool { return s.ue.CM == scenarios.Deregistered }

func (s *situation) notResponding() bool { return s.ue.NotResponding }

func (s *situation) outranked() bool { return s.pagingARP != nil && s.pagingARP.Level <= s.arp().Level }

func (s *situation) otherwise() bool { return true }
