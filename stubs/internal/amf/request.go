package amf

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

// transfer is an N1N2MessageTransfer request with its parts found. A payload
// is nil when the request has none.
type transfer struct {
	sbi.TransferRequest
	n1, n2, mtData   []byte
	n1Class, n2Class string
	ieType           string
	// session is the PDU session that it concerns, where hasSession says so.
	session int
	// answeredAt is when the answer left, on the wall clock.
	answeredAt time.Time
	// weight is about the memory that it and its UE take while it waits.
	weight      int64
	hasSession  bool
	tacPatterns map[string]*regexp.Regexp
}

func (t *transfer) sm() bool { return t.n1Class == "SM" || t.n2Class == "SM" || t.MTData != nil }

// asks reports whether the transfer carries that request to the RAN.
func (t *transfer) asks(ieType string) bool { return t.n2Class == "SM" && t.ieType == ieType }

// sender is the NF instance that the request names as its own, if any.
func (t *transfer) sender() string {
	if t.N1 != nil {
		return cmp.Or(t.N1.NfID, t.NfID)
	}
	return t.NfID
}

// consumer is the role that sends such a transfer.
func (t *transfer) consumer() journal.Role {
	switch {
	case t.sm():
		return journal.SMF
	case t.n1Class == classSOR:
		return journal.UDM
	case t.n1Class == "SMS":
		return journal.SMSF
	case t.n1Class == "LPP", t.n1Class == "LCS", t.n2Class == "NRPPa":
		return journal.LMF
	case t.n1Class == "UPDP", slices.Contains([]string{"V2X", "PROSE", "RSPP", "A2X"}, t.n2Class):
		return journal.PCF
	}
	return journal.SMF
}

func readTransfer(m *sbi.Message) (*transfer, *sbi.Problem) {
	data, p := sbi.Decode[sbi.TransferRequest](m)
	if p != nil {
		return nil, p
	}
	t := &transfer{TransferRequest: data, weight: int64(cap(m.Body)) + 2<<10}
	n1 := sbi.Want{Pointer: "/n1MessageContainer/n1MessageContent", Type: sbi.TypeNAS, Into: &t.n1}
	if t.N1 != nil {
		t.n1Class, n1.Ref, n1.Kind = t.N1.Class, t.N1.Content, t.N1.Class
	}
	n2, p := t.wantN2()
	if p == nil {
		p = cmp.Or(t.readSession(), t.compileTACPatterns())
	}
	if p == nil {
		p = m.Resolve(n1, n2, sbi.Want{Ref: t.MTData, Pointer: "/mtData", Type: sbi.TypeNAS, Kind: "mtData", Into: &t.mtData})
	}
	if p != nil {
		return nil, p
	}
	if t.n1 == nil && t.n2 == nil && t.mtData == nil {
		return nil, sbi.Missing("/n1MessageContainer", "nothing to transfer: the request has no N1 message, N2 information or mtData")
	}
	t.noteTextRules(m)
	return t, nil
}

func (t *transfer) wantN2() (sbi.Want, *sbi.Problem) {
	want := sbi.Want{Type: sbi.TypeNGAP, Into: &t.n2}
	if t.N2 == nil {
		return want, nil
	}
	t.n2Class = t.N2.Class
	info, infoName, content, contentName := t.N2.Member()
	switch {
	case infoName == "":
		return want, sbi.Incorrect("/n2InfoContainer/n2InformationClass", sbi.Quote(t.n2Class)+" is no class of N2 information that the AMF knows")
	case info == nil:
		return want, sbi.Missing("/n2InfoContainer/"+infoName, "the class "+t.n2Class+" needs it")
	case content != nil:
		t.ieType, want.Ref, want.Kind = content.IEType, content.Data, content.IEType
		want.Pointer = "/n2InfoContainer/" + infoName + "/" + contentName + "/ngapData"
	}
	return want, nil
}

func (t *transfer) readSession() *sbi.Problem {
	id := t.PDUSessionID
	if t.n2Class == "SM" && t.N2.SM.PDUSessionID != nil {
		inner := t.N2.SM.PDUSessionID
		if id != nil && *id != *inner {
			return sbi.Incorrect("/n2InfoContainer/smInfo/pduSessionId", fmt.Sprintf("%d is not the request's pduSessionId, %d", *inner, *id))
		}
		id = inner
	}
	if id != nil && t.sm() {
		t.session, t.hasSession = *id, true
	}
	return nil
}

// noteTextRules records breaches of rules that only the text states. The schema
// lets them pass, and none keeps the AMF from deciding.
func (t *transfer) noteTextRules(m *sbi.Message) {
	note := func(id string, severity journal.Severity, clause, message string) {
		m.Note(journal.Finding{ID: id, Severity: severity, Clause: "TS 29.518 §" + clause, Message: message})
	}
	if t.n2 != nil && t.ieType == "" && (t.n2Class == "SM" || t.n2Class == "NRPPa") {
		note("attribute-missing", journal.Violation, "6.1.6.2.27", "ngapIeType is required for the class "+t.n2Class)
	}
	if (t.n1Class == "LPP" || t.n1Class == "LCS") && t.N1.NfID == "" {
		note("attribute-missing", journal.Violation, "6.1.6.2.17", "n1MessageContainer.nfId is required for the class "+t.n1Class)
	}
	if !t.sm() && (t.ARP != nil || t.FiveQI != nil) {
		note("attribute-forbidden", journal.Violation, "6.1.6.2.18", "arp and 5qi belong to the class SM only")
	}
	if t.sm() && !t.hasSession {
		note("session-not-named", journal.Warning, "6.1.6.2.18", "an SM message without pduSessionId cannot be tied to a session")
	}
	if t.N1 != nil && !slices.Contains([]string{"SM", "5GMM", "LPP", "SMS", "UPDP", "LCS"}, t.n1Class) {
		note("unknown-class", journal.Warning, "6.1.6.3.5", sbi.Quote(t.n1Class)+" is no N1 message class of Release 18")
	}
}
