package smf

import (
	"net/http"
	"time"

	"github.com/sbimock/sbimock/internal/sbi"
)

// releaseGuard is the value of T3592 (TS 24.501 §10.3).
const releaseGuard = 16 * time.Second

// releaseState is how far a release has come. The UE and the RAN answer in either order.
type releaseState struct {
	// begun says that the SMF has decided to end the session.
	begun bool
	// ueAsked and ranAsked say whose answer to a release command is outstanding.
	ueAsked, ranAsked bool
	cause             string
	guard             *timer
}

func (w *world) acceptRelease(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	c := w.addressed(r)
	if _, p := readUpdate(r); p != nil {
		return nil, p
	}
	missing := func() *sbi.Response {
		return sbi.Refuse(sbi.NewProblem(http.StatusNotFound, sbi.CauseContextNotFound, unknownContext(r).why))
	}
	if c == nil {
		return missing, nil
	}
	return func() *sbi.Response {
		return c.ue.serve(func() *sbi.Response {
			if !c.live() {
				return missing()
			}
			c.drop()
			return noted("the context is gone, and nothing goes to the UE or the RAN (TS 29.502 §5.2.2.4.1)")
		})
	}, nil
}

func (c *smContext) releaseForUE(pti int) *sbi.Response {
	p := c.releaseCommand(pti)
	c.release.begun, c.release.ueAsked, c.release.ranAsked = true, true, p.n2 != nil
	c.guardRelease()
	return updated("", p, "the SMF grants the UE's release (TS 23.502 §4.3.4.2)")
}

// releaseForAMF ends the session without a word to the UE.
func (c *smContext) releaseForAMF(cause string) *sbi.Response {
	const clause = " (TS 29.502 §5.2.2.3.11)"
	c.release.begun, c.release.ueAsked, c.release.cause = true, false, cause
	if c.userPlane == sbi.Deactivated {
		c.end("the AMF asked for the release" + clause)
		return noted("the session is released with no NAS message" + clause)
	}
	c.release.ranAsked = true
	c.guardRelease()
	return updated("", c.toRAN(sbi.ReleaseCommand, nil), "the RAN is to free its resources, and the UE gets no NAS message"+clause)
}

func (c *smContext) ueReleased() *sbi.Response {
	if !c.release.ueAsked {
		return noted("no release command is waiting for this answer (TS 24.501 §6.3.3.3)")
	}
	c.release.begun, c.release.ueAsked = true, false
	c.guardRelease()
	c.endIfAnswered()
	return noted("the UE has released the session (TS 23.502 §4.3.4.2)")
}

func (c *smContext) ranReleased() {
	asked := c.release.ranAsked
	c.userPlane, c.release.ranAsked = sbi.Deactivated, false
	if asked {
		c.endIfAnswered()
	}
}

func (c *smContext) endIfAnswered() {
	if r := c.release; r.begun && !r.ueAsked && !r.ranAsked {
		c.end("the release is complete (TS 23.502 §4.3.4.2)")
	}
}

// guardRelease keeps a silent UE or RAN from holding the context for ever.
func (c *smContext) guardRelease() {
	if c.live() && c.release.guard == nil {
		c.release.guard = c.ue.after(releaseGuard, func() {
			c.ue.event(c.id, gaveUp, "the release has had no answer for "+releaseGuard.String()+" (TS 24.501 §6.3.3.5)")
			c.end("the session is released locally (TS 24.501 §6.3.3.5)")
		})
	}
}
