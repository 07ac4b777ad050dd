package smf

import (
	"cmp"
	"net/http"
	"strings"

	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

func (w *world) acceptCreate(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	data, p := sbi.Decode[sbi.SMContextCreate](&r.Message)
	if p != nil {
		return nil, p
	}
	name := cmp.Or(data.SUPI, data.PEI)
	r.Entry.UE, r.Entry.Session = name, data.PDUSessionID
	switch {
	case name == "":
		return nil, sbi.Missing("/supi", "a SUPI is required, or the PEI of a UE that has none")
	case data.PDUSessionID == 0:
		return nil, sbi.Missing("/pduSessionId", "a PDU session id from 1 to 15 is required")
	case data.PDUSessionID < 0 || data.PDUSessionID > 15:
		return nil, sbi.Incorrect("/pduSessionId", "a UE's PDU session id is from 1 to 15")
	case data.N1 == nil:
		return nil, sbi.Missing("/n1SmMsg", "the UE's establishment request is required")
	}
	if err := sbi.CheckURI(data.StatusURI); err != nil {
		return nil, sbi.Incorrect("/smContextStatusUri", err.Error())
	}
	var n1 []byte
	if p := r.Resolve(wantN1(data.N1, &n1)); p != nil {
		return nil, p
	}
	return func() *sbi.Response { return w.create(w.subscriber(name), &data, n1) }, nil
}

func (w *world) create(u *subscriber, data *sbi.SMContextCreate, n1 []byte) *sbi.Response {
	request, err := nas.DecodeSM(n1)
	switch {
	case err != nil:
		return undecodable("N1_SM_ERROR", err)
	case request.Type != nas.EstablishmentRequest:
		return forbidden("N1_SM_ERROR", 0, "the N1 message is no establishment request").answer(payload{})
	case request.Session != data.PDUSessionID:
		return forbidden("N1_SM_ERROR", invalidSessionID, "the N1 message is about the session %d", request.Session).reject(request)
	}

	var first *message
	answer := u.serve(func() *sbi.Response {
		u.sighted()
		c, r := u.contextFor(data)
		if r != nil {
			return r.reject(request)
		}
		c.pti, c.userPlane = request.PTI, sbi.Activating
		accept := c.message(establishment, "the session is accepted (TS 23.502 §4.3.2.2.1)")
		if w.transferFirst {
			first = accept
			u.prepare(first)
		} else {
			u.send(accept)
		}
		created := struct {
			Session int        `json:"pduSessionId"`
			SNSSAI  sbi.SNSSAI `json:"sNssai"`
		}{c.id, c.snssai}
		return sbi.JSON(http.StatusCreated, created).At(c.url()).Because("", "the SMF allows the DNN and the slice (TS 29.502 §5.2.2.2.1)")
	})
	if first != nil {
		_ = u.transfer(first) // the journal has the outcome
	}
	return answer
}

// contextFor makes the context that a Create asks for, or finds the one that it moves.
func (u *subscriber) contextFor(data *sbi.SMContextCreate) (*smContext, *refusal) {
	old, settings := u.sessions[data.PDUSessionID], u.world.settings.Load()
	existing := strings.HasPrefix(data.RequestType, "EXISTING_")
	switch {
	case old != nil && !old.release.begun && (existing || data.MARequest && old.multiAccess):
		r := old.move(data.AnType, data.PresenceInLADN)
		if r == nil {
			old.statusURI = data.StatusURI
		}
		return old, r
	case existing:
		return nil, &refusal{http.StatusNotFound, sbi.CauseContextNotFound, noSuchPDUSession, "the SMF has no such session to move (TS 29.502 §5.2.2.2.1)"}
	}

	asked := wishOf(settings, data)
	if r := admit(settings, asked); r != nil {
		return nil, r
	}
	if old != nil && old.statusURI != data.StatusURI {
		old.release.cause = "REL_DUE_TO_DUPLICATE_SESSION_ID"
		old.end("a new session has taken its id (TS 29.502 §5.2.2.2.1)")
	} else if old != nil {
		u.event(old.id, contextDropped, "a new session has taken its id (TS 29.502 §5.2.2.2.1)")
	}
	c := u.newContext(data.PDUSessionID)
	c.dnn, c.snssai, c.access, c.emergency = asked.dnn, asked.snssai, asked.access, asked.emergency
	c.statusURI, c.multiAccess = data.StatusURI, data.MARequest
	c.register()
	return c, nil
}

// wishOf fills in what a Create leaves to the SMF.
func wishOf(a *scenarios.AMF, data *sbi.SMContextCreate) wish {
	session := scenarios.Session{DNN: data.DNN, SNSSAI: (*scenarios.SNSSAI)(data.SNSSAI)}
	emergency := data.RequestType == "INITIAL_EMERGENCY_REQUEST"
	if emergency {
		session.DNN, session.SNSSAI = cmp.Or(session.DNN, a.Emergency.DNN), cmp.Or(session.SNSSAI, a.Emergency.SNSSAI)
	}
	session = session.WithDefaults(*a)
	return wish{dnn: session.DNN, snssai: sbi.SNSSAI(*session.SNSSAI), access: data.AnType, presence: data.PresenceInLADN, emergency: emergency}
}

// move takes the session to an access, if it is allowed there.
func (c *smContext) move(access, presence string) *refusal {
	r := admit(c.ue.world.settings.Load(), wish{dnn: c.dnn, snssai: c.snssai, access: access, presence: presence, emergency: c.emergency})
	if r == nil {
		c.access = access
	}
	return r
}
