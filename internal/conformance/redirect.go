package conformance

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
)

// redirectPatience is how long a consumer has to follow a redirect, on its own clock.
const redirectPatience = time.Second

// redirect is a 307 or 308 whose sequel is awaited. Its UE's lock guards it.
type redirect struct {
	deadline clock.Timer
	running  *atomic.Int64
	followed bool
}

// follow calls the deadline off. It does nothing on nil.
func (r *redirect) follow() {
	if r != nil && !r.followed {
		r.followed = true
		r.deadline.Stop()
		r.running.Add(-1)
	}
}

// endRedirect reports whether one was awaited.
func (h *history) endRedirect() bool {
	r := h.redirect
	r.follow()
	h.redirect = nil
	return r != nil
}

func redirects(e *journal.Entry) bool {
	return (e.Status == http.StatusTemporaryRedirect || e.Status == http.StatusPermanentRedirect) &&
		e.Response != nil && e.Response.Header.Get("Location") != ""
}

// redirectsHere reports whether a redirect leads back to the same resource of
// the mock. Anywhere else, the journal would not show that it was followed.
func redirectsHere(e *journal.Entry, root string) bool {
	if !redirects(e) {
		return false
	}
	from, err := url.Parse(root + e.Request.URL)
	if err != nil {
		return false
	}
	to, err := from.Parse(e.Response.Header.Get("Location"))
	return err == nil && to.Scheme == from.Scheme && to.Host == from.Host && to.Path == from.Path
}

// awaitRedirect starts the deadline for a redirected transfer. The caller holds the UE's lock.
func (j *Judge) awaitRedirect(e *journal.Entry) *redirect {
	ue, session, status := strings.Clone(e.UE), e.Session, e.Status
	r := &redirect{running: &j.redirects}
	j.redirects.Add(1)
	r.deadline = j.cfg.Wall.AfterFunc(redirectPatience, func() {
		missed := false
		j.ues.update(ue, j.now(), false, func(h *history) {
			if missed = h.redirect == r && !r.followed; missed {
				h.endRedirect()
			}
		})
		if missed {
			f := found(redirectNotFollowed, fmt.Sprintf("no transfer came to the Location within %v of the %d", redirectPatience, status))
			j.cfg.Journal.Append(&journal.Entry{
				Operation: "Finding", From: journal.SMF, To: journal.SMF, UE: ue, Session: session,
				Reason: f.Message + " (" + f.Clause + ")", Findings: []journal.Finding{f},
			})
		}
	})
	return r
}
