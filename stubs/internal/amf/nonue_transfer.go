package amf

import (
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

const nonUETransferClause = " (TS 29.518 §5.2.2.4.1)"

// nonUETransfer is N2InformationTransferReqData with its part found.
type nonUETransfer struct {
	N2    *sbi.N2Container `json:"n2Information"`
	TAIs  []nonUEArea      `json:"taiList"`
	Nodes []nonUENode      `json:"globalRanNodeList"`
	RAT   string           `json:"ratSelector"`

	payload sbi.Part
	pws     *nonUEPWS
	warning nonUEWarning
}

// nonUEArea is a Tai that may be of a non-public network.
type nonUEArea struct {
	sbi.TAI
	NID string `json:"nid,omitzero"`
}

// nonUEAnswer is N2InformationTransferRspData.
type nonUEAnswer struct {
	Result string        `json:"result"`
	PWS    *nonUEConfirm `json:"pwsRspData,omitzero"`
}

// nonUEConfirm is PWSResponseData.
type nonUEConfirm struct {
	nonUEWarning
	UnknownTAIs  []nonUEArea `json:"unknownTaiList,omitempty"`
	NoSubscriber bool        `json:"n2PwsSubMissInd,omitzero"`
}

func readNonUETransfer(m *sbi.Message) (*nonUETransfer, *sbi.Problem) {
	t, p := sbi.Decode[nonUETransfer](m)
	if p != nil {
		return nil, p
	}
	if t.N2 == nil {
		return nil, sbi.Missing("/n2Information", "nothing to transfer")
	}
	info, member, content, contentName := t.N2.Member()
	pointer := "/n2Information/" + member + "/" + contentName
	switch {
	case member == "":
		return nil, sbi.Incorrect("/n2Information/n2InformationClass", sbi.Quote(t.N2.Class)+" is no class of N2 information that the AMF knows")
	case info == nil:
		return nil, sbi.Missing("/n2Information/"+member, "the class "+t.N2.Class+" needs it")
	case content == nil || content.Data == nil:
		return nil, sbi.Missing(pointer, "nothing to transfer: it must refer to a part")
	}
	t.payload = sbi.Part{Type: sbi.TypeNGAP, Kind: content.IEType}
	if p := m.Resolve(sbi.Want{Ref: content.Data, Pointer: pointer + "/ngapData", Type: sbi.TypeNGAP, Kind: content.IEType, Into: &t.payload.Data}); p != nil {
		return nil, p
	}
	for i, a := range t.TAIs {
		if !nonUETAI.MatchString(strings.Join([]string{a.PLMN.MCC, a.PLMN.MNC, a.NID, a.TAC}, " ")) {
			p = sbi.Incorrect(fmt.Sprintf("/taiList/%d", i), "must be a TAI")
			p.Cause = "OPTIONAL_IE_INCORRECT"
			return nil, p
		}
	}
	if t.N2.Class == "NRPPa" && content.IEType == "" {
		m.Note(journal.Finding{
			ID: "attribute-missing", Severity: journal.Violation, Clause: "TS 29.518 §6.1.6.2.27", Message: "ngapIeType is required for the class NRPPa",
		})
	}
	if member == "pwsInfo" {
		p = t.readWarning(m)
	}
	return &t, p
}

// acceptNonUETransfer is NonUeN2MessageTransfer.
func (w *world) acceptNonUETransfer(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	t, p := readNonUETransfer(&r.Message)
	if p != nil {
		return nil, p
	}
	r.Entry.From = subscriberRole("", t.N2.Class)
	return func() *sbi.Response { return w.transferNonUE(t) }, nil
}

func (w *world) transferNonUE(t *nonUETransfer) *sbi.Response {
	node := w.ranNode()
	unknown := slices.DeleteFunc(slices.Clone(t.TAIs), func(a nonUEArea) bool { return a.PLMN == node.PLMN && a.NID == "" })
	missed := t.misses(node, len(unknown))
	switch {
	case !nonUEClass(t.N2.Class):
		return nonUERefusal(http.StatusForbidden, "UNSPECIFIED", "the class "+t.N2.Class+" is about a UE, and goes by N1N2MessageTransfer"+nonUETransferClause)
	case missed != "" && t.pws == nil: // a warning is confirmed wherever it goes
		return nonUERefusal(http.StatusNotFound, sbi.CauseContextNotFound, missed)
	}

	body := nonUEAnswer{Result: "N2_INFO_TRANSFER_INITIATED"}
	if t.pws != nil {
		body.PWS = &nonUEConfirm{nonUEWarning: t.warning, NoSubscriber: t.pws.SendResponse && len(w.nonUEAudience("PWS-BCAL", t.pws.NfID)) == 0}
		if t.warning.Procedure == pwsCancel { // only the Stop-Warning Confirm has the list (TS 29.518 §5.2.2.4.1.3)
			body.PWS.UnknownTAIs = unknown
		}
	}
	answer := sbi.JSON(http.StatusOK, body).Because(body.Result, "the N2 information is accepted for the RAN"+nonUETransferClause)
	if missed != "" {
		answer.Then = func() {
			w.Journal.Append(&journal.Entry{From: journal.AMF, To: journal.AMF, Operation: "AMFEvent", Cause: "NOT_DELIVERED", Reason: missed})
		}
		return answer
	}
	if t.pws != nil {
		w.subscriptions.keepWarning(t.warning)
	}
	answer.Then, answer.Ordered = func() { w.deliverNonUE(t) }, t.pws != nil && t.pws.SendResponse
	return answer
}

// misses says why the request does not select the node, or returns "".
func (t *nonUETransfer) misses(node nonUENode, unknownTAIs int) string {
	var attribute string
	switch {
	case !node.among(t.Nodes):
		attribute = "globalRanNodeList"
	case unknownTAIs > 0 && unknownTAIs == len(t.TAIs):
		attribute = "taiList"
	case t.RAT != "" && t.RAT != "NR":
		attribute = "ratSelector"
	default:
		return ""
	}
	return fmt.Sprintf("%s leaves out the one RAN node, the gNB %s of %d bits in the network %s-%s%s",
		attribute, node.GNB.Value, node.GNB.Bits, node.PLMN.MCC, node.PLMN.MNC, nonUETransferClause)
}

// nonUERefusal is an N2InformationTransferError.
func nonUERefusal(status int, cause, reason string) *sbi.Response {
	return sbi.JSON(status, sbi.TransferError{Error: sbi.NewProblem(status, cause, reason)}).Because(cause, reason)
}

func (w *world) deliverNonUE(t *nonUETransfer) {
	if w.ctx.Err() != nil {
		return
	}
	w.Journal.Append(&journal.Entry{
		From: journal.AMF, To: journal.RAN, Operation: "N2Message", Payload: t.payload,
		Reason: "N2 information of the class " + t.N2.Class + nonUETransferClause,
	})
	if t.pws == nil || !t.pws.SendResponse {
		return
	}
	response, err := w.pwsResponse(t.warning, nil)
	if err != nil {
		w.Journal.Append(&journal.Entry{From: journal.RAN, To: journal.AMF, Operation: "N2Message", Error: err.Error()})
		return
	}
	w.notifyNonUE(response, t.pws.NfID)
}
