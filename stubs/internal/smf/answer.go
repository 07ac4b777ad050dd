package smf

import (
	"net/http"

	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
)

// answerBody is the body of an answer to Update, and of an error.
type answerBody struct {
	sbi.SMContextAnswer
	MAAccepted bool `json:"maAcceptedInd,omitzero"`
}

// carrying returns an answer with the body and the payload's parts.
func (b answerBody) carrying(status int, p payload) *sbi.Response {
	if p.n1 != nil {
		b.N1 = &sbi.Ref{ContentID: n1ID}
	}
	if p.n2 != nil {
		b.N2, b.N2Type = &sbi.Ref{ContentID: n2ID}, p.n2Type
	}
	return sbi.JSON(status, b, p.parts()...)
}

// updated is a 200 to Update. An empty state is left out.
func updated(state string, p payload, why string) *sbi.Response {
	var body answerBody
	body.UpCnxState = state
	return body.carrying(http.StatusOK, p).Because("", why)
}

func noted(why string) *sbi.Response { return sbi.Empty(http.StatusNoContent).Because("", why) }

// answer wraps the error, as Create and Update do (TS 29.502 §5.2.2.2.1, §5.2.2.3.1).
func (r *refusal) answer(p payload) *sbi.Response {
	var body answerBody
	body.Error = sbi.NewProblem(r.status, r.cause, r.why)
	return body.carrying(r.status, p).Because(r.cause, r.why)
}

// reject is answer with the 5GSM reject that goes with the UE's request.
func (r *refusal) reject(request nas.SM) *sbi.Response {
	return r.answer(payload{n1: rejection(request, r.nasCause)})
}

func undecodable(cause string, err error) *sbi.Response {
	return forbidden(cause, 0, "%v", err).answer(payload{})
}

func unknownContext(r *sbi.Request) *refusal {
	why := "the SMF has no context " + sbi.Quote(r.Params["smContextRef"]) + " (TS 29.502 §6.1.7.3)"
	return &refusal{status: http.StatusNotFound, cause: sbi.CauseContextNotFound, why: why}
}

func wantN1(ref *sbi.Ref, into *[]byte) sbi.Want {
	return sbi.Want{Ref: ref, Pointer: "/n1SmMsg", Type: sbi.TypeNAS, Kind: "SM", Into: into}
}
