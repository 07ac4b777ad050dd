package smf

import (
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

// kind is what a message is for. It reads as the subject of a sentence.
type kind string

const (
	establishment kind = "the establishment accept"
	lateReject    kind = "the establishment reject"
	downlinkData  kind = "the downlink data"
	modification  kind = "the modification"
	release       kind = "the release"
	scripted      kind = "the scripted transfer"
)

// voicePPI is the paging policy of the DNN ims. The values are the operator's
// to choose (TS 23.501 §5.4.3.2).
const voicePPI = 1

// message is something that the SMF wants the UE or the RAN to get, through
// all the transfers that it takes.
type message struct {
	kind    kind
	context *smContext
	why     string
	priority
	regulatory bool
	// foreign marks a scripted transfer of another NF's class, whose outcome binds no SMF.
	foreign bool
	tries   int

	// The rest is about the last transfer.
	call      sbi.Call
	withN2    bool
	sightings int
	answered  bool
	location  string
	// early are notifications that overtook the answer.
	early []sbi.TransferFailure
}

func (c *smContext) message(k kind, why string) *message {
	m := &message{kind: k, context: c, why: why, priority: priority{arp: c.arp}}
	m.regulatory = c.emergency || c.arp <= *c.ue.world.settings.Load().RegulatoryARP
	if k == downlinkData && strings.EqualFold(c.dnn, "ims") {
		m.ppi = new(voicePPI)
	}
	return m
}

// payload is made anew for each transfer, since the user plane may have changed.
func (m *message) payload() payload {
	switch c := m.context; m.kind {
	case establishment:
		return c.acceptance()
	case lateReject:
		return c.lateRejection()
	case modification:
		return c.modification(0)
	case release:
		return c.releaseCommand(0)
	default:
		return c.toRAN(sbi.SetupRequest, nil)
	}
}

// transferBody is N1N2MessageTransferReqData as the SMF writes it.
type transferBody struct {
	sbi.TransferRequest
	MAAccepted bool `json:"maAcceptedInd,omitzero"`
}

func (m *message) body(p payload) transferBody {
	c := m.context
	body := transferBody{MAAccepted: c.multiAccess && m.kind == establishment, TransferRequest: sbi.TransferRequest{
		PDUSessionID: &c.id, NfID: NfID, ARP: new(sbi.PlainARP(c.arp)), FiveQI: new(fiveQI), PPI: m.ppi,
		ExtBufSupport: true, SkipInd: m.kind == release,
		NotifyURI: c.ue.world.Root + failureCallback + url.PathEscape(c.ue.name) + "/" + strconv.Itoa(c.id),
	}}
	if c.multiAccess {
		body.TargetAccess = c.access
	}
	if p.n1 != nil {
		body.N1 = &sbi.N1Container{Class: "SM", Content: &sbi.Ref{ContentID: n1ID}, NfID: NfID}
	}
	if p.n2 != nil {
		content := &sbi.N2Content{IEType: p.n2Type, Data: &sbi.Ref{ContentID: n2ID}}
		body.N2 = &sbi.N2Container{Class: "SM", SM: &sbi.N2Info{PDUSessionID: &c.id, SNSSAI: &c.snssai, Content: content}}
	}
	return body
}

// address starts the message's next call, which has no body yet.
func (m *message) address() {
	u := m.context.ue
	m.call = sbi.Call{Entry: journal.Entry{
		Scripted: m.kind == scripted,
		UE:       u.name, Session: m.context.id, From: journal.SMF, To: journal.AMF, Operation: sbi.OpTransfer,
	}}
	m.call.Method = http.MethodPost
	m.call.URL = u.world.smf.amfRoot + "/namf-comm/v1/ue-contexts/" + url.PathEscape(u.name) + "/n1-n2-messages"
	// The mock's own AMF gives the reason for its answer in the same entry.
	if u.world.smf.amfRoot != u.world.Root {
		m.call.Entry.Reason = m.why
	}
}
