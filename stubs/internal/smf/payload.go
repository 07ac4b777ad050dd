package smf

import (
	"fmt"
	"net/netip"
	"slices"

	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
)

// fiveQI is that of the default flow: best effort (TS 23.501 §5.7.4).
const fiveQI = 9

// payload is what goes to the UE and to the RAN. Either may be nil.
type payload struct {
	n1, n2 []byte
	n2Type string
}

// The Content-Ids of a payload's parts.
const n1ID, n2ID = "n1", "n2"

func (p payload) parts() (parts []sbi.Part) {
	if p.n1 != nil {
		parts = append(parts, sbi.Part{ID: n1ID, Type: sbi.TypeNAS, Kind: nas.KindSM, Data: p.n1})
	}
	if p.n2 != nil {
		parts = append(parts, sbi.Part{ID: n2ID, Type: sbi.TypeNGAP, Kind: p.n2Type, Data: p.n2})
	}
	return parts
}

// toRAN is an N2 request, with n1 if that is not nil. No packet ever flows, so
// the tunnel ends at an address for documentation (RFC 5737).
func (c *smContext) toRAN(ieType string, n1 []byte, flows ...int) payload {
	tunnel := nas.Tunnel{Address: netip.AddrFrom4([4]byte{192, 0, 2, 1}), TEID: uint32(c.number)}
	return payload{n1, nas.N2{Type: ieType, Tunnel: tunnel, QFIs: flows, ARP: c.arp}.Encode(), ieType}
}

// command adds an N2 request to n1 only where the RAN holds resources for the session.
func (c *smContext) command(ieType string, n1 nas.SM, flows ...int) payload {
	if c.userPlane == sbi.Deactivated {
		return payload{n1: n1.Encode()}
	}
	return c.toRAN(ieType, n1.Encode(), flows...)
}

func (c *smContext) acceptance() payload {
	return c.toRAN(sbi.SetupRequest, nas.SM{
		Type: nas.EstablishmentAccept, Session: c.id, PTI: c.pti, DNN: c.dnn, SNSSAI: new(nas.SNSSAI(c.snssai)),
		Address: netip.AddrFrom4([4]byte{10, 60 + byte(c.number>>16), byte(c.number >> 8), byte(c.number)}),
	}.Encode())
}

func (c *smContext) lateRejection() payload {
	return payload{n1: nas.SM{Type: nas.EstablishmentReject, Session: c.id, PTI: c.pti, Cause: insufficientResources}.Encode()}
}

// modification grants the flow that the UE asked for or, with the network's PTI 0, changes the default one.
func (c *smContext) modification(pti int) payload {
	flow := 2
	if pti == 0 {
		flow = 1
	}
	return c.command(sbi.ModifyRequest, nas.SM{Type: nas.ModificationCommand, Session: c.id, PTI: pti}, flow)
}

func (c *smContext) releaseCommand(pti int) payload {
	return c.command(sbi.ReleaseCommand, nas.SM{Type: nas.ReleaseCommand, Session: c.id, PTI: pti, Cause: regularDeactivation})
}

// rejection refuses a request of the UE's. It is nil for any other message.
func rejection(request nas.SM, cause int) []byte {
	reject := nas.SM{Session: request.Session, PTI: request.PTI, Cause: cause}
	switch request.Type {
	case nas.EstablishmentRequest:
		reject.Type = nas.EstablishmentReject
	case nas.ModificationRequest:
		reject.Type = nas.ModificationReject
	case nas.ReleaseRequest:
		reject.Type = nas.ReleaseReject
	default:
		return nil
	}
	return reject.Encode()
}

func isReleaseCommand(n1 []byte) bool {
	m, err := nas.DecodeSM(n1)
	return err == nil && m.Type == nas.ReleaseCommand
}

// checkN2 reads the RAN's answers. Other N2 information stays opaque.
func checkN2(d *update) error {
	answers := []string{sbi.SetupResponse, sbi.SetupFailure, sbi.ModifyResponse, sbi.ModifyFailure, sbi.ReleaseResponse}
	if d.n2 == nil || !slices.Contains(answers, d.N2Type) {
		return nil
	}
	if _, err := nas.DecodeN2(d.N2Type, d.n2); err != nil {
		return fmt.Errorf("the N2 information is no %s: %w", d.N2Type, err)
	}
	return nil
}
