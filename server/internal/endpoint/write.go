package endpoint

import (
	"net/http"
	"strconv"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/server/internal/fault"
)

// unreadAnswer is how long a peer that does not read its answer can hold its UE up.
const unreadAnswer = 10 * time.Second

// finish records the exchange and sends the answer. The record comes first, so
// whoever has the answer finds it in the journal.
func (e *endpoint) finish(w http.ResponseWriter, r *http.Request, req *sbi.Request, answer *sbi.Response) {
	e.record(req, answer)
	for name, values := range answer.Header {
		w.Header()[name] = values
	}
	if len(answer.Body) > 0 && (r.ProtoMajor != 2 || len(answer.Body) > 2048) { // else net/http counts it
		w.Header()["Content-Length"] = []string{strconv.Itoa(len(answer.Body))}
	}
	w.WriteHeader(answer.Status)
	_, _ = w.Write(answer.Body) // a peer that has gone changes nothing that was decided
	e.follow(w, r, answer)
}

// follow sets off what comes after an answer that has been written.
func (e *endpoint) follow(w http.ResponseWriter, r *http.Request, answer *sbi.Response) {
	switch {
	case answer.Then == nil:
	case answer.Ordered:
		sent, socket := whenSent(w, r), fault.Socket(r)
		e.Work.Go(func() {
			select {
			case <-sent:
				if buffered, ok := socket.(interface{ Flush() }); ok {
					buffered.Flush()
				}
			case <-time.After(unreadAnswer):
			}
			answer.Then()
		})
	default:
		answer.Then()
	}
}

func (e *endpoint) record(req *sbi.Request, answer *sbi.Response) {
	entry := req.Entry
	entry.Request = req.Recorded()
	entry.Findings = append(entry.Findings, req.Findings...)
	if answer != nil {
		entry.Status, entry.Response = answer.Status, answer.Recorded()
		if entry.Cause == "" {
			entry.Cause = answer.Cause
		}
		addReason(entry, answer.Reason)
	}
	e.Journal.Append(entry)
}

func addReason(entry *journal.Entry, reason string) {
	if entry.Reason != "" && reason != "" {
		entry.Reason += "; "
	}
	entry.Reason += reason
}

// whenSent returns a channel that yields once the whole answer has left.
func whenSent(w http.ResponseWriter, r *http.Request) <-chan bool {
	// HTTP/2 ends the stream only after the handler has returned and the
	// request's context has ended. CloseNotify alone reports that moment.
	if stream, ok := w.(http.CloseNotifier); ok && r.ProtoMajor == 2 { //nolint:staticcheck // see above
		return stream.CloseNotify()
	}
	_ = http.NewResponseController(w).Flush()
	sent := make(chan bool)
	close(sent)
	return sent
}
