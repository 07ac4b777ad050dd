package admin

import (
	"fmt"
	"net/http"
	"strconv"

	"github.com/sbimock/sbimock/internal/journal"
)

// stream sends the journal as server-sent events. Each reader follows the
// journal at its own pace, so a slow one holds up nobody else.
func (a *api) stream(w http.ResponseWriter, r *http.Request) error {
	filter, err := a.streamFilter(r)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "text/event-stream")
	after, out := max(filter.After, a.Journal.Extent().Floor), a.buffered(w)
	_ = http.NewResponseController(w).Flush() // the header; if the client has gone, the context ends
	_ = a.Journal.Follow(r.Context(), after, func(batch []*journal.Entry) error {
		for _, e := range batch {
			if e.Operation != journal.OpGap && (!filter.Matches(e) || !a.Journal.Current(e)) {
				continue
			}
			text, err := e.MarshalJSON()
			if err == nil {
				_, err = fmt.Fprintf(out, "id: %d\ndata: %s\n\n", e.Seq, text)
			}
			if err != nil {
				return err
			}
		}
		return out.Flush()
	}) // its error is the client's leaving or stalling
	return nil
}

func (a *api) streamFilter(r *http.Request) (journal.Filter, error) {
	query, err := readQuery(r, "ue", "operation", "after")
	if err != nil {
		return journal.Filter{}, err
	}
	filter, err := readFilter(query)
	id := r.Header.Get("Last-Event-ID")
	if err != nil || id == "" {
		return filter, err
	}
	if filter.After, err = strconv.ParseUint(id, 10, 64); err != nil {
		return filter, invalid("header Last-Event-ID", notSeq(id))
	}
	if filter.After > a.Journal.Last() { // the id is from before the mock was restarted
		filter.After = 0
	}
	return filter, nil
}
