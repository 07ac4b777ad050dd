package smf

import (
	"cmp"
	"net/http"

	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
)

// update is an Update or a Release with its parts found.
type update struct {
	sbi.SMContextUpdate
	n1, n2 []byte
}

func readUpdate(r *sbi.Request) (*update, *sbi.Problem) {
	data, p := sbi.Decode[sbi.SMContextUpdate](&r.Message)
	if p != nil {
		return nil, p
	}
	if data.N2 != nil && data.N2Type == "" {
		return nil, sbi.Missing("/n2SmInfoType", "n2SmInfo needs its type")
	}
	if data.StatusURI != "" {
		if err := sbi.CheckURI(data.StatusURI); err != nil {
			return nil, sbi.Incorrect("/smContextStatusUri", err.Error())
		}
	}
	d := &update{SMContextUpdate: data}
	return d, r.Resolve(wantN1(d.N1, &d.n1), sbi.Want{Ref: d.N2, Pointer: "/n2SmInfo", Type: sbi.TypeNGAP, Kind: d.N2Type, Into: &d.n2})
}

func (w *world) acceptUpdate(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	c := w.addressed(r)
	d, p := readUpdate(r)
	if p != nil {
		return nil, p
	}
	return func() *sbi.Response {
		if c == nil {
			return unknownContext(r).answer(payload{})
		}
		return c.ue.serve(func() *sbi.Response {
			if !c.live() {
				return unknownContext(r).answer(payload{})
			}
			return c.update(d)
		})
	}, nil
}

func (c *smContext) update(d *update) *sbi.Response {
	// Both parts are read first, so that a refused request changes nothing.
	var n1 nas.SM
	if d.n1 != nil {
		var err error
		if n1, err = nas.DecodeSM(d.n1); err != nil {
			return undecodable("N1_SM_ERROR", err)
		}
		if n1.Session != c.id {
			return forbidden("N1_SM_ERROR", invalidSessionID, "the N1 message is about the session %d", n1.Session).reject(n1)
		}
	}
	if err := checkN2(d); err != nil {
		return undecodable("N2_SM_ERROR", err)
	}
	if d.UpCnxState != sbi.Deactivated {
		c.ue.sighted()
	}
	c.statusURI = cmp.Or(d.StatusURI, c.statusURI)

	switch {
	case d.Release:
		return c.releaseForAMF(d.Cause)
	case d.n1 != nil:
		if d.n2 != nil {
			c.fromRAN(d.N2Type)
		}
		return c.fromUE(n1, d)
	case d.n2 != nil:
		return c.fromRAN(d.N2Type)
	case d.UpCnxState == sbi.Deactivated:
		c.ranReleased()
		return updated(sbi.Deactivated, payload{}, "the user plane is down and the session lives on (TS 29.502 §5.2.2.3.2.3)")
	case d.AnTypeCanBeChanged:
		return c.activate(sbi.Access3GPP, d, "the session moves to 3GPP access (TS 29.502 §5.2.2.3.2.4)")
	case d.UpCnxState == sbi.Activating:
		return c.activate(cmp.Or(d.AnType, c.access), d, "the RAN is asked to set the user plane up (TS 29.502 §5.2.2.3.2.2)")
	case d.StatusURI != "":
		return noted("the SMF will notify the new AMF (TS 29.502 §5.2.2.3.6)")
	}
	return noted("nothing in it changes the session (TS 29.502 §5.2.2.3.1)")
}

func (c *smContext) activate(access string, d *update, why string) *sbi.Response {
	r := checkLADN(d.PresenceInLADN)
	if r == nil && access != c.access {
		r = c.move(access, d.PresenceInLADN)
	}
	if r != nil {
		return r.answer(payload{})
	}
	c.userPlane = sbi.Activating
	return updated(sbi.Activating, c.toRAN(sbi.SetupRequest, nil), why)
}

func (c *smContext) fromUE(m nas.SM, d *update) *sbi.Response {
	switch m.Type {
	case nas.EstablishmentRequest:
		return c.establishAgain(m, d)
	case nas.ModificationRequest:
		if r := congestion(d.Exemption); r != nil {
			return r.reject(m)
		}
		if c.release.begun {
			return noted("the release under way comes first (TS 24.501 §6.3.3.5)")
		}
		return updated("", c.modification(m.PTI), "the SMF grants the UE's modification (TS 23.502 §4.3.3.2)")
	case nas.ReleaseRequest:
		return c.releaseForUE(m.PTI)
	case nas.ReleaseComplete:
		return c.ueReleased()
	}
	return noted("the N1 message needs no reply (TS 29.502 §5.2.2.3.1)")
}

// establishAgain moves the session to another access, or gives it a second one.
func (c *smContext) establishAgain(m nas.SM, d *update) *sbi.Response {
	r := congestion(d.Exemption)
	if r == nil && c.release.begun {
		r = forbidden("N1_SM_ERROR", noSuchPDUSession, "the session is being released")
	}
	if r == nil {
		r = c.move(cmp.Or(d.AnType, c.access), d.PresenceInLADN)
	}
	if r != nil {
		return r.reject(m)
	}
	c.pti, c.userPlane, c.multiAccess = m.PTI, sbi.Activating, c.multiAccess || d.MARequest
	return answerBody{MAAccepted: d.MARequest}.carrying(http.StatusOK, c.acceptance()).
		Because("", "the existing session is accepted on this access (TS 23.502 §4.9.2)")
}

func (c *smContext) fromRAN(ieType string) *sbi.Response {
	switch ieType {
	case sbi.SetupResponse:
		c.userPlane, c.established = sbi.Activated, true
		return updated(sbi.Activated, payload{}, "the user plane is up (TS 29.502 §5.2.2.3.2.2)")
	case sbi.SetupFailure:
		c.userPlane = sbi.Deactivated
		if !c.established && !c.release.begun {
			c.release.begun = true
			c.ue.send(c.message(lateReject, "the RAN has no resources for the new session (TS 23.502 §4.3.2.2.1)"))
		}
		var body answerBody
		body.UpCnxState, body.Cause = sbi.Deactivated, "INSUFFICIENT_UP_RESOURCES"
		return body.carrying(http.StatusOK, payload{}).Because(body.Cause, "the RAN could not set the user plane up (TS 29.502 §5.2.2.3.2.2)")
	case sbi.ReleaseResponse:
		c.ranReleased()
		return noted("the RAN has freed its resources (TS 23.502 §4.3.4.2)")
	}
	return noted("the N2 information needs no reply (TS 29.502 §5.2.2.3.1)")
}
