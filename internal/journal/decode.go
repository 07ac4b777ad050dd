package journal

import (
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/sbimock/sbimock/internal/nas"
)

// Everything here decodes when it is asked, so that Append never pays for it.

const mediaTypeNAS = "application/vnd.3gpp.5gnas"

// isN1 tells a message for or from the UE from an N2 transfer and from user data.
func (p Part) isN1() bool {
	return p.Kind == nas.KindSM || p.Kind == nas.KindMM || p.Type == mediaTypeNAS && p.Kind != "mtData"
}

// decoded is nil for bytes that are opaque or broken.
func (p Part) decoded() *nas.Decoded {
	d, _ := nas.Describe(p.Kind, p.Data) // AllFindings reports the error
	return d
}

func (m *Message) parts() []Part {
	if m == nil {
		return nil
	}
	return m.Parts
}

// subject is the part that stands for the whole entry.
func (e *Entry) subject() Part {
	parts := e.Request.parts()
	if i := slices.IndexFunc(parts, Part.isN1); i >= 0 && len(e.Payload.Data) == 0 {
		return parts[i]
	}
	return e.Payload
}

// Hex is the event's NAS message or N2 transfer, or else the request's N1 part.
func (e *Entry) Hex() string { return hex.EncodeToString(e.subject().Data) }

// Carries names the NAS messages and N2 transfers in the event or the request,
// outermost first, but for the one that is the entry's Operation.
func (e *Entry) Carries() []string {
	var names []string
	for _, p := range append([]Part{e.Payload}, e.Request.parts()...) {
		for d := p.decoded(); d != nil; d = d.Inner {
			if d.Name != e.Operation {
				names = append(names, d.Name)
			}
		}
	}
	return names
}

// AllFindings is Findings, and what is wrong with the binary parts of an exchange.
func (e *Entry) AllFindings() []Finding { return e.findingsWith(e.Request.parts()) }

// PeerFindings is AllFindings without those for bytes that a scenario dictated.
func (e *Entry) PeerFindings() []Finding {
	if e.Scripted || e.Relayed {
		return e.findingsWith(nil)
	}
	return e.AllFindings()
}

func (e *Entry) findingsWith(request []Part) []Finding {
	findings := slices.Clip(e.Findings)
	for _, p := range request {
		findings = append(findings, p.findings("request", e.Session)...)
	}
	for _, p := range e.Response.parts() {
		findings = append(findings, p.findings("response", e.Session)...)
	}
	return findings
}

func (p Part) findings(half string, session int) []Finding {
	violation := func(id, clause, what string) []Finding {
		return []Finding{{ID: id, Severity: Violation, Clause: clause, Message: fmt.Sprintf("part %q of the %s %s", Printable(p.ID), half, what)}}
	}
	if p.Kind == nas.KindMM {
		return nil // on the SBI it may be protected, or any message of 5GMM: we cannot judge it
	}
	d, err := nas.Describe(p.Kind, p.Data)
	switch {
	case err != nil && p.Kind == nas.KindSM:
		return violation("n1-undecodable", "TS 24.501 §8.3", "is not a 5GSM message: "+err.Error())
	case err != nil:
		return violation("n2-undecodable", "TS 38.413 §9.3.4", "does not decode as "+err.Error())
	case p.Kind == nas.KindSM && session != 0 && d.Session != session:
		return violation("n1-wrong-session", "TS 24.501 §9.4",
			fmt.Sprintf("is a %s for PDU session %d, but the exchange is about session %d", d.Name, d.Session, session))
	}
	return nil
}
