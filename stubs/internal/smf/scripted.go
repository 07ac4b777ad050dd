package smf

import (
	"cmp"
	"context"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// script is a transfer step, decoded. The patch may hold any attribute, known or not.
type script struct {
	patch  map[string]any
	given  sbi.TransferRequest
	n1, n2 []byte
}

// Transfer sends what a step says, once and whatever holds there are, and
// returns when it is answered. The outcome of an SM transfer binds what the SMF
// sends later. The session need not have a context.
func (s *SMF) Transfer(ctx context.Context, ue string, session int, step scenarios.Transfer) error {
	sc, err := readScript(step)
	if err != nil {
		return err
	}
	u := s.world.Load().subscriber(ue)
	var m *message
	u.do(func() {
		c := u.sessions[session]
		if c == nil {
			c = u.newContext(session)
			c.snssai = sbi.SNSSAI(u.world.settings.Load().Slices[0].SNSSAI)
		}
		m = c.message(scripted, "a step scripts it")
		u.depart(m, sc.build(m))
	})
	return u.await(ctx, m)
}

func readScript(step scenarios.Transfer) (sc script, err error) {
	if len(step.JSON) > 0 {
		if err := json.Unmarshal(step.JSON, &sc.patch); err != nil {
			return sc, fmt.Errorf("the json of a transfer must be an object: %w", err)
		}
		sc.given = lenient(step.JSON)
	}
	if sc.n1, err = hex.DecodeString(step.N1); err != nil {
		return sc, fmt.Errorf("the n1 of a transfer: %w", err)
	}
	if sc.n2, err = hex.DecodeString(step.N2); err != nil {
		return sc, fmt.Errorf("the n2 of a transfer: %w", err)
	}
	return sc, nil
}

// lenient reads what it can of a request, which a step may get wrong on purpose.
func lenient(document []byte) sbi.TransferRequest {
	var m sbi.Message
	m.JSON = document
	request, _ := sbi.Decode[sbi.TransferRequest](&m)
	return request
}

// build makes the call of m, and returns its payload for session management.
func (sc *script) build(m *message) payload {
	c := m.context
	var tree map[string]any
	_ = json.Unmarshal(sbi.Marshal(sc.defaults(m)), &tree) // it has just been marshalled
	merge(tree, sc.patch)
	request := lenient(sbi.Marshal(tree))

	var p payload
	var parts []sbi.Part
	add := func(ref *sbi.Ref, mediaType, kind string, given, sample []byte) []byte {
		if ref == nil {
			return nil
		}
		if len(given) == 0 {
			given = sample
		}
		parts = append(parts, sbi.Part{ID: ref.ContentID, Type: mediaType, Kind: kind, Data: given})
		return given
	}
	if n2 := request.N2; n2 != nil {
		if _, _, content, _ := n2.Member(); content != nil {
			p.n2Type = content.IEType
			p.n2 = add(content.Data, sbi.TypeNGAP, content.IEType, sc.n2, c.sampleN2(content.IEType))
		}
	}
	if n1 := request.N1; n1 != nil {
		p.n1 = add(n1.Content, sbi.TypeNAS, n1.Class, sc.n1, c.sampleN1(n1.Class, p.n2Type))
		slices.Reverse(parts) // N1 goes first, as in the SMF's own transfers
	}
	add(request.MTData, sbi.TypeNAS, "mtData", nil, []byte("sbimock"))

	m.address()
	m.call.SetBody(sbi.TypeJSON, tree, sbi.Framing{}, parts...)
	if m.ppi = request.PPI; request.ARP != nil {
		m.arp = request.ARP.Level
	}
	if m.foreign = isForeign(&request); m.foreign {
		return payload{}
	}
	return p
}

// defaults is the request that the step's JSON is merged over.
func (sc *script) defaults(m *message) transferBody {
	var p payload
	if len(sc.n1) > 0 || sc.given.N1 != nil {
		p.n1 = []byte{}
	}
	if len(sc.n2) > 0 || sc.given.N2 != nil || p.n1 == nil && sc.given.MTData == nil {
		p.n2, p.n2Type = []byte{}, sbi.SetupRequest
	}
	body := m.body(p)
	if isForeign(&sc.given) {
		// These belong to the class SM (TS 29.518 §6.1.6.2.18).
		body.PDUSessionID, body.ARP, body.FiveQI, body.ExtBufSupport, body.TargetAccess = nil, nil, nil, false, ""
	}
	if body.N1 != nil {
		body.N1.NfID = cmp.Or(sc.given.NfID, NfID)
	}
	if n2 := sc.given.N2; n2 != nil && otherClass(n2.Class) {
		body.N2 = &sbi.N2Container{}
		if n2.Class == "NRPPa" {
			body.N2.NRPPa = &sbi.N2Info{NfID: NfID, NRPPaPDU: &sbi.N2Content{IEType: "NRPPA_PDU", Data: &sbi.Ref{ContentID: n2ID}}}
		}
	} else if body.N2 != nil && sc.given.PDUSessionID != nil {
		body.N2.SM.PDUSessionID = sc.given.PDUSessionID
	}
	return body
}

func otherClass(class string) bool { return class != "" && class != "SM" }

// isForeign reports whether the request has payloads and none is for session management.
func isForeign(r *sbi.TransferRequest) bool {
	return (r.N1 != nil || r.N2 != nil) && r.MTData == nil &&
		(r.N1 == nil || otherClass(r.N1.Class)) && (r.N2 == nil || otherClass(r.N2.Class))
}

// merge applies a JSON merge patch (RFC 7396).
func merge(target, patch map[string]any) {
	for name, value := range patch {
		switch value := value.(type) {
		case nil:
			delete(target, name)
		case map[string]any:
			inner, ok := target[name].(map[string]any)
			if !ok {
				inner = map[string]any{}
				target[name] = inner
			}
			merge(inner, value)
		default:
			target[name] = value
		}
	}
}

// sampleN1 is a message of the class that goes with the N2 request, if there is one.
func (c *smContext) sampleN1(class, ieType string) []byte {
	others := map[string]nas.PayloadType{"SMS": nas.PayloadSMS, "LPP": nas.PayloadLPP, "UPDP": nas.PayloadUEPolicy, "LCS": nas.PayloadLCS}
	switch other, ok := others[class]; {
	case ok:
		return nas.SamplePayload(other, false)
	case class == nas.KindMM:
		return nas.Notification{}.Encode()
	case ieType == sbi.ReleaseCommand:
		return c.releaseCommand(0).n1
	}
	return c.modification(0).n1
}

func (c *smContext) sampleN2(ieType string) []byte {
	switch ieType {
	case sbi.SetupRequest, sbi.ModifyRequest, sbi.ReleaseCommand:
		return c.toRAN(ieType, nil, 1).n2
	}
	return []byte{0} // opaque to the AMF
}
