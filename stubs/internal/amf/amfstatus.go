package amf

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

const maxSubscribedGUAMIs = 256

// amfStatusInterest is SubscriptionData. Without GUAMIs it is about all of the AMF's.
type amfStatusInterest struct {
	URI    string           `json:"amfStatusUri"`
	GUAMIs []amfStatusGUAMI `json:"guamiList,omitempty"`
}

// amfStatusGUAMI is a Guami that may be of a non-public network, as the mock's own is not.
type amfStatusGUAMI struct {
	PLMN struct {
		sbi.PLMN
		NID string `json:"nid,omitzero"`
	} `json:"plmnId"`
	AMFID string `json:"amfId"`
}

// amfStatusChange is AmfStatusChangeNotification.
type amfStatusChange struct {
	List []amfStatusInfo `json:"amfStatusInfoList"`
}

type amfStatusInfo struct {
	GUAMIs []sbi.GUAMI `json:"guamiList"`
	Change string      `json:"statusChange"`
}

func readAMFStatusInterest(m *sbi.Message) (amfStatusInterest, *sbi.Problem) {
	wants, p := sbi.Decode[amfStatusInterest](m)
	if p = cmp.Or(p, subscribedURI("/amfStatusUri", wants.URI), subscriptionFits("/guamiList", len(wants.GUAMIs), maxSubscribedGUAMIs, "items")); p != nil {
		return wants, p
	}
	for i, g := range wants.GUAMIs {
		if !subscribedGUAMI.MatchString(strings.Join([]string{g.PLMN.MCC, g.PLMN.MNC, g.PLMN.NID, g.AMFID}, " ")) {
			p = sbi.Incorrect(fmt.Sprintf("/guamiList/%d", i), "must be a GUAMI")
			p.Cause = "OPTIONAL_IE_INCORRECT"
			return wants, p
		}
	}
	return wants, nil
}

func (w *world) acceptAMFStatusSubscribe(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	wants, p := readAMFStatusInterest(&r.Message)
	if p != nil {
		return nil, p
	}
	return func() *sbi.Response {
		id := w.subscriptionID()
		answer := sbi.JSON(http.StatusCreated, wants).At(w.Root+amfStatusPath+"/"+id).
			Because("", "changes of the AMF's status will be notified (TS 29.518 §5.2.2.5.1)")
		return w.subscriptions.status.add(newSubscriber(w, id, wants, answer), answer)
	}, nil
}

func (w *world) acceptAMFStatusModify(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	wants, p := readAMFStatusInterest(&r.Message)
	if p != nil {
		return nil, p
	}
	return func() *sbi.Response {
		id := r.Params["subscriptionId"]
		answer := sbi.JSON(http.StatusOK, wants).Because("", "the subscription is replaced as a whole (TS 29.518 §5.2.2.5.1)")
		if w.Client.Contract.Response(r.Entry.Operation, answer) != nil {
			answer.Status = http.StatusAccepted // Release 15 has no other success
		}
		return w.subscriptions.status.replace(id, answer, newSubscriber(w, id, wants, answer))
	}, nil
}

func (w *world) acceptAMFStatusUnsubscribe(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	return func() *sbi.Response {
		return w.subscriptions.status.replace(r.Params["subscriptionId"], subscriptionEnded("5.2.2.5.2"))
	}, nil
}

// Announce sends AMFStatusChangeNotify. The AMF goes on serving either way.
func (a *AMF) Announce(step scenarios.AMFStatus) {
	const clause = "5.2.2.5.3"
	w := a.world.Load()
	own := sbi.GUAMI{PLMN: sbi.PLMN(w.settings.Load().PLMN), AMFID: sbi.AMFID}
	change := "AMF_" + strings.ToUpper(cmp.Or(step.Status, "unavailable"))
	isOwn := func(g amfStatusGUAMI) bool {
		return g.PLMN.PLMN == own.PLMN && g.PLMN.NID == "" && strings.EqualFold(g.AMFID, own.AMFID)
	}
	found := w.subscriptions.status.matching(func(s *subscriber[amfStatusInterest]) bool {
		return len(s.wants.GUAMIs) == 0 || slices.ContainsFunc(s.wants.GUAMIs, isOwn)
	})
	for _, s := range found {
		call := callback(s.wants.URI, "Namf_Communication_AMFStatusChangeNotify", journal.Entry{
			From: journal.AMF, To: journal.SMF, Operation: "AMFStatusChangeNotify", Cause: change,
			Reason: "subscription " + s.id + " covers the AMF's GUAMI (TS 29.518 §" + clause + ")",
		})
		call.SetBody(sbi.TypeJSON, amfStatusChange{[]amfStatusInfo{{[]sbi.GUAMI{own}, change}}}, sbi.Framing{})
		s.send(call)
	}
	if len(found) == 0 {
		w.Journal.Append(new(noSubscriber("the status of the AMF's GUAMI, which is now "+change, clause)))
	}
}
