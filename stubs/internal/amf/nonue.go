package amf

import (
	"cmp"
	"net/http"
	"slices"
	"strings"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// nonUENode is GlobalRanNodeId, as far as it can name the mock's one RAN node.
type nonUENode struct {
	PLMN sbi.PLMN `json:"plmnId"`
	GNB  struct {
		Bits  int    `json:"bitLength"`
		Value string `json:"gNBValue"`
	} `json:"gNbId"`
	NID string `json:"nid,omitzero"`
}

// ranNode is the gNB of the cell 000000010, where the UEs are.
func (w *world) ranNode() nonUENode {
	node := nonUENode{PLMN: sbi.PLMN(w.settings.Load().PLMN)}
	node.GNB.Bits, node.GNB.Value = 32, "00000001"
	return node
}

// among reports whether a list names the node, or is absent.
func (n nonUENode) among(list []nonUENode) bool {
	return len(list) == 0 || slices.ContainsFunc(list, func(other nonUENode) bool {
		other.GNB.Value = strings.Repeat("0", max(0, len(n.GNB.Value)-len(other.GNB.Value))) + other.GNB.Value
		return other == n
	})
}

// nonUEClass reports whether N2 information of a class can be about no UE.
func nonUEClass(class string) bool {
	return slices.Contains([]string{"NRPPa", "PWS", "PWS-BCAL", "PWS-RF", "RAN", "TSS"}, class)
}

// nonUEInterest is what is kept of a NonUeN2InfoSubscriptionCreateData.
type nonUEInterest struct {
	Class       string `json:"n2InformationClass"`
	URI         string `json:"n2NotifyCallbackUri"`
	NfID        string `json:"nfId"`
	Correlation string `json:"notifCorrelationId"`
	// elsewhere: its filters leave out the mock's RAN node.
	elsewhere bool
}

type nonUESubscribe struct {
	nonUEInterest
	Nodes    []nonUENode `json:"globalRanNodeList"`
	Accesses []string    `json:"anTypeList"`
}

type nonUECreated struct {
	ID    string `json:"n2NotifySubscriptionId"`
	Class string `json:"n2InformationClass"`
}

func (w *world) acceptNonUESubscribe(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	data, p := sbi.Decode[nonUESubscribe](&r.Message)
	wants := data.nonUEInterest
	switch {
	case p != nil:
	case wants.Class == "":
		p = sbi.Missing("/n2InformationClass", "the subscription needs a class")
	case !nonUEClass(wants.Class):
		p = sbi.Incorrect("/n2InformationClass", sbi.Quote(wants.Class)+" is no class of N2 information about no UE")
	default:
		p = cmp.Or(subscribedURI("/n2NotifyCallbackUri", wants.URI), subscriptionFits("/notifCorrelationId", len(wants.Correlation), maxSubscribedText, "bytes"))
	}
	if p != nil {
		return nil, p
	}
	r.Entry.From, wants.NfID = subscriberRole("", wants.Class), subscriberNF(wants.NfID)
	wants.elsewhere = !w.ranNode().among(data.Nodes) || len(data.Accesses) > 0 && !slices.Contains(data.Accesses, sbi.Access3GPP)
	return func() *sbi.Response {
		id, reason := w.subscriptionID(), "N2 information of the class "+wants.Class+" will be notified"
		if wants.elsewhere {
			reason = "subscribed, but the filters leave out the mock's one RAN node"
		}
		answer := sbi.JSON(http.StatusCreated, nonUECreated{id, wants.Class}).At(w.Root+nonUEPath+"/subscriptions/"+id).
			Because("", reason+" (TS 29.518 §5.2.2.4.2)")
		return w.subscriptions.nonUE.add(newSubscriber(w, id, wants, answer), answer)
	}, nil
}

func (w *world) acceptNonUEUnsubscribe(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	id := r.Params["n2NotifySubscriptionId"]
	for _, s := range w.subscriptions.nonUE.matching(func(s *subscriber[nonUEInterest]) bool { return s.id == id }) {
		r.Entry.From = subscriberRole("", s.wants.Class)
	}
	return func() *sbi.Response { return w.subscriptions.nonUE.replace(id, subscriptionEnded("5.2.2.4.3")) }, nil
}

// nonUEAudience are the subscribers to a class; PWS covers both of its kinds.
// An nfID leaves out those that named themselves otherwise.
func (w *world) nonUEAudience(class, nfID string) []*subscriber[nonUEInterest] {
	return w.subscriptions.nonUE.matching(func(s *subscriber[nonUEInterest]) bool {
		stranger := nfID != "" && s.wants.NfID != "" && !strings.EqualFold(nfID, s.wants.NfID)
		return !s.wants.elsewhere && !stranger && (s.wants.Class == class || strings.HasPrefix(class, s.wants.Class+"-"))
	})
}

// NonUEN2 has the RAN send N2 information about no UE.
func (a *AMF) NonUEN2(step scenarios.NonUEN2) error {
	w, m := a.world.Load(), uplinkN2{class: cmp.Or(step.Class, "NRPPa")}
	var err error
	switch m.data, err = container(step.Hex); {
	case err != nil:
	case m.class == "PWS-BCAL":
		m, err = w.pwsResponse(w.subscriptions.lastWarning(), m.data)
	case m.class == "PWS-RF":
		m, err = w.pwsIndication(m.data)
	case len(m.data) > 0:
	case m.class == "NRPPa":
		m.data = []byte(nrppaAssistanceFeedback)
	default:
		err = noSampleN2(m.class)
	}
	if err == nil {
		w.notifyNonUE(m, "")
	}
	return err
}

// notifyNonUE records what the RAN sent, and sends NonUeN2InfoNotify.
func (w *world) notifyNonUE(m uplinkN2, nfID string) {
	const clause = "5.2.2.4.4"
	w.Journal.Append(new(m.entry(clause)))
	audience := w.nonUEAudience(m.class, nfID)
	for _, s := range audience {
		call := callback(s.wants.URI, "Namf_Communication_onN2InfoNotify", journal.Entry{
			From: journal.AMF, To: subscriberRole("", m.class), Operation: "NonUeN2InfoNotify",
			Reason: "subscription " + s.id + " is for the class " + s.wants.Class + " (TS 29.518 §" + clause + ")",
		})
		body := listenerN2{ID: s.id, Container: m.container(s.wants.NfID), RANNode: new(w.ranNode()), Correlation: s.wants.Correlation}
		call.SetBody(sbi.TypeJSON, body, sbi.Framing{}, m.part())
		s.send(call)
	}
	if len(audience) == 0 {
		w.Journal.Append(new(noSubscriber("this RAN node's N2 information of the class "+m.class, clause)))
	}
}
