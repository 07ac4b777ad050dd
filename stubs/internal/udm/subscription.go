package udm

import (
	"net/http"
	"net/url"
	"regexp"
	"strconv"

	"github.com/sbimock/sbimock/internal/sbi"
)

// subscription is SdmSubscription.
type subscription struct {
	ID                  string   `json:"subscriptionId"`
	NfID                string   `json:"nfInstanceId"`
	Callback            string   `json:"callbackReference"`
	Monitored           []string `json:"monitoredResourceUris"`
	ImplicitUnsubscribe bool     `json:"implicitUnsubscribe,omitzero"`
	DNN                 string   `json:"dnn,omitzero"`
}

func (u *UDM) acceptSubscribe(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	r.Entry.UE = r.Params["ueId"]
	s, p := sbi.Decode[subscription](&r.Message)
	if p != nil {
		return nil, p
	}
	resources := u.root + sdm + url.PathEscape(r.Entry.UE)
	if len(s.Monitored) == 0 { // free5GC names none
		s.Monitored = []string{resources + "/sm-data"}
	}
	s.NfID = instanceID(s.NfID)
	return func() *sbi.Response {
		s.ID = strconv.FormatUint(u.subscriptions.Add(1), 10)
		return sbi.JSON(http.StatusCreated, s).At(resources+"/sdm-subscriptions/"+s.ID).
			Because("", "the SMF subscribes to changes of the data (TS 29.503 §5.2.2.3.2)")
	}, nil
}

func acceptUnsubscribe(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	r.Entry.UE = r.Params["ueId"]
	return func() *sbi.Response {
		return sbi.Empty(http.StatusNoContent).Because("", "the SMF ends its subscription (TS 29.503 §5.2.2.4.2)")
	}, nil
}

var uuidForm = regexp.MustCompile(`^[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}$`)

// instanceID keeps an SMF's faulty id out of an answer, which must conform.
func instanceID(id string) string {
	if uuidForm.MatchString(id) {
		return id
	}
	return "00000000-0000-0000-0000-000000000000"
}
