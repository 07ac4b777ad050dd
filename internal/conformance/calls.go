package conformance

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"sync"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

func checkCallbackURI(t *transfer) []journal.Finding {
	if t.callback == "" || t.entry.Scripted {
		return nil
	}
	if err := sbi.CheckURI(t.callback); err != nil {
		return []journal.Finding{found(callbackUnusable, "n1n2FailureTxfNotifURI: "+err.Error())}
	}
	return nil
}

// checkCall judges a call to an SMF by its outcome. excused says that the SMF
// may have released the session.
func checkCall(e *journal.Entry, was standing, excused bool) []journal.Finding {
	id, message := "", ""
	silent := e.Failure == journal.TimedOut || e.Failure == journal.StreamReset
	switch {
	case was == working && (e.Failure == journal.Refused || e.Failure == journal.ConnectionLost):
		id, message = smfDown, "the SMF has answered before, and now: "+e.Error
	case e.Operation == sbi.OpCreateSMContext || e.Operation == sbi.OpUpdateSMContext || e.Operation == sbi.OpReleaseSMContext:
		if silent {
			id, message = smfUnanswered, e.Operation+": "+e.Error
		}
	case e.Operation != sbi.OpTransferFailure || excused:
	case silent || e.Failure == journal.ConnectionLost:
		id, message = notificationUnanswered, e.Error
	case e.Failure == journal.Refused && was == unheard:
		id, message = callbackUnusable, "nothing listens at "+sbi.Quote(e.Request.URL)
	case e.Failure == "":
		id, message = checkNotificationAnswer(e)
	}
	if id == "" {
		return nil
	}
	f := found(id, message)
	// TS 29.518 §5.2.2.3.2 step 2 provides for a failure that is properly told.
	if id == notificationNot204 && e.Status >= http.StatusBadRequest {
		if _, isJSON := decode[sbi.Problem](e.Response); isJSON {
			f.Severity = journal.Warning
		}
	}
	return []journal.Finding{f}
}

func checkNotificationAnswer(e *journal.Entry) (id, message string) {
	problem, isJSON := decode[sbi.Problem](e.Response)
	switch s := e.Status; {
	case s == http.StatusNoContent, redirects(e):
		return "", ""
	case s == http.StatusTooManyRequests, s == http.StatusServiceUnavailable: // overload control, TS 29.500 §6.4
		return "", ""
	case s/100 == 4 && strings.HasSuffix(problem.Cause, sbi.CauseContextNotFound): // it may have released the session on its own
		return "", ""
	case s == http.StatusNotFound && (!isJSON || problem.Cause == "RESOURCE_URI_STRUCTURE_NOT_FOUND"),
		s == http.StatusMethodNotAllowed, s == http.StatusNotImplemented:
		return callbackUnusable, fmt.Sprintf("nothing serves %s: the notification got %d", sbi.Quote(e.Request.URL), s)
	}
	return notificationNot204, fmt.Sprintf("the notification got %d, not 204", e.Status)
}

// standing is what is known of a peer's host and port.
type standing uint8

const (
	unheard standing = iota
	working
	untracked
)

const maxOrigins = 1024

// origins remembers where an answer has come from.
type origins struct {
	mu    sync.Mutex
	heard map[string]bool
}

// note takes in the outcome of a call, and returns what was known before it.
func (o *origins) note(e *journal.Entry) standing {
	u, err := url.Parse(e.Request.URL)
	if err != nil {
		return untracked
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	switch {
	case o.heard[u.Host]:
		return working
	case len(o.heard) == maxOrigins:
		return untracked
	case e.Status != 0:
		if o.heard == nil {
			o.heard = map[string]bool{}
		}
		o.heard[strings.Clone(u.Host)] = true
	}
	return unheard
}
