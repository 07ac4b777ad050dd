package udm

import (
	"crypto/sha256"
	"net/http"
	"regexp"
	"strconv"
	"strings"

	"github.com/sbimock/sbimock/internal/sbi"
)

// maxRegistrations bounds the registrations that are remembered. Beyond it the
// oldest is forgotten, and a repeat of that one gets 201 in place of 200.
const maxRegistrations = 200_000

// sessionKey holds a digest of the UE's id, which may be of any length.
type sessionKey struct {
	ue      [sha256.Size]byte
	session int
}

// registration is SmfRegistration.
type registration struct {
	SMFID     string     `json:"smfInstanceId"`
	Session   int        `json:"pduSessionId"`
	SNSSAI    sbi.SNSSAI `json:"singleNssai"`
	PLMN      sbi.PLMN   `json:"plmnId"`
	DNN       string     `json:"dnn,omitzero"`
	Emergency bool       `json:"emergencyServices,omitzero"`
}

var plmnForm = regexp.MustCompile(`^\d{3}-\d{2,3}$`)

func readSession(r *sbi.Request) (sessionKey, *sbi.Problem) {
	r.Entry.UE = r.Params["ueId"]
	session, err := strconv.ParseUint(r.Params["pduSessionId"], 10, 8)
	if err != nil {
		return sessionKey{}, sbi.Incorrect("{pduSessionId}", "must be an integer from 0 to 255")
	}
	r.Entry.Session = int(session)
	return sessionKey{sha256.Sum256([]byte(r.Entry.UE)), r.Entry.Session}, nil
}

func (u *UDM) acceptRegister(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	key, p := readSession(r)
	if p != nil {
		return nil, p
	}
	body, p := sbi.Decode[registration](&r.Message)
	if p != nil {
		return nil, p
	}
	body.SMFID, body.Session = instanceID(body.SMFID), key.session
	if !plmnForm.MatchString(body.PLMN.MCC + "-" + body.PLMN.MNC) {
		own := u.settings().PLMN
		body.PLMN = sbi.PLMN{MCC: own.MCC, MNC: own.MNC}
	}
	return func() *sbi.Response {
		const clause = " (TS 29.503 §5.3.2.2.4)"
		if replaced, _ := u.registered.ContainsOrAdd(key, struct{}{}); replaced {
			return sbi.JSON(http.StatusOK, body).Because("", "replaces the session's registration"+clause)
		}
		path, _, _ := strings.Cut(r.URL, "?")
		return sbi.JSON(http.StatusCreated, body).At(u.root+path).Because("", "the SMF registers for the session"+clause)
	}, nil
}

func (u *UDM) acceptDeregister(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	key, p := readSession(r)
	if p != nil {
		return nil, p
	}
	return func() *sbi.Response {
		reason := "the SMF gives the session up"
		if !u.registered.Remove(key) {
			reason = "no SMF is registered for the session, so there is nothing to remove"
		}
		return sbi.Empty(http.StatusNoContent).Because("", reason+" (TS 29.503 §5.3.2.4.4)")
	}, nil
}
