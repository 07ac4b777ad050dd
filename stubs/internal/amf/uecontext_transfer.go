package amf

import (
	"net/http"
	"slices"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

// The values of TransferReason.
const (
	contextForInitial   = "INIT_REG"
	contextForMobility  = "MOBI_REG"
	contextForValidated = "MOBI_REG_UE_VALIDATED"
)

// contextRequest is UeContextTransferReqData.
type contextRequest struct {
	Reason       string           `json:"reason"`
	Access       string           `json:"accessType"`
	Registration *sbi.N1Container `json:"regRequest"`
}

// acceptContextTransfer takes UEContextTransfer, by which the UE's new AMF reads its context.
func (w *world) acceptContextTransfer(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	u := w.contextAddressed(r)
	asked, p := sbi.Decode[contextRequest](&r.Message)
	switch {
	case p != nil:
		return nil, p
	case !slices.Contains([]string{contextForInitial, contextForMobility, contextForValidated}, asked.Reason):
		return nil, sbi.Incorrect("/reason", sbi.Quote(asked.Reason)+" is none of INIT_REG, MOBI_REG and MOBI_REG_UE_VALIDATED")
	case asked.Access != sbi.Access3GPP && asked.Access != sbi.AccessNon3GPP:
		return nil, sbi.Incorrect("/accessType", sbi.Quote(asked.Access)+" is no access type")
	}
	n1 := sbi.Want{Pointer: "/regRequest/n1MessageContent", Type: sbi.TypeNAS, Into: new([]byte)}
	if asked.Registration != nil {
		n1.Ref, n1.Kind = asked.Registration.Content, asked.Registration.Class
	} else if asked.Reason != contextForValidated {
		r.Note(journal.Finding{
			ID: "attribute-missing", Severity: journal.Violation, Clause: "TS 29.518 §5.2.2.2.1",
			Message: "regRequest is required for the reason " + asked.Reason,
		})
	}
	return serveContext(r, u, func() *sbi.Response { return u.giveContext(asked) }), r.Resolve(n1)
}

func (u *ueContext) giveContext(asked contextRequest) *sbi.Response {
	if u.state.IntegrityFails && asked.Reason != contextForValidated {
		return sbi.Refuse(sbi.NewProblem(http.StatusForbidden, "INTEGRITY_CHECK_FAIL", "the registration request fails its integrity check (TS 29.518 §6.1.7.3)"))
	}
	u.adopt()
	data, reason := u.contextData(), "the new AMF gets the whole context"
	if asked.Reason == contextForInitial {
		data.Sessions = slices.DeleteFunc(data.Sessions, func(s contextSession) bool { return s.Access == asked.Access })
		reason = "the UE registers anew, so the new AMF gets no session of that access"
	}
	return sbi.JSON(http.StatusOK, contextAnswer{data}).Because("", reason+" (TS 29.518 §5.2.2.2.1)")
}

// registrationStatus is UeRegStatusUpdateReqData.
type registrationStatus struct {
	Status    string `json:"transferStatus"`
	Release   []int  `json:"toReleaseSessionList"`
	WithCause []struct {
		Release []int `json:"releaseSessionList"`
	} `json:"toReleaseSessionInfo"`
}

// acceptRegistrationStatus takes RegistrationStatusUpdate, which ends a transfer.
func (w *world) acceptRegistrationStatus(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	const clause = " (TS 29.518 §5.2.2.2.2)"
	u := w.contextAddressed(r)
	update, p := sbi.Decode[registrationStatus](&r.Message)
	moved := update.Status == "TRANSFERRED"
	if p == nil && !moved && update.Status != "NOT_TRANSFERRED" {
		p = sbi.Incorrect("/transferStatus", sbi.Quote(update.Status)+" is neither TRANSFERRED nor NOT_TRANSFERRED")
	}
	for _, info := range update.WithCause {
		update.Release = append(update.Release, info.Release...)
	}
	return serveRemoval(r, u, func() (*sbi.Response, bool) {
		answer := sbi.JSON(http.StatusOK, map[string]bool{"regStatusTransferComplete": true})
		if !moved {
			return answer.Because(update.Status, "the UE stays with this AMF"+clause), false
		}
		for _, id := range update.Release {
			if s := u.session(id); s != nil {
				u.releaseContext(s, "the new AMF does not take the session over"+clause)
			}
		}
		return answer.Because(update.Status, "the UE is with its new AMF, and this one forgets it"+clause), true
	}), p
}
