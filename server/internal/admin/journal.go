package admin

import (
	"context"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

const maxWait = 10 * time.Minute

func (a *api) journal(w http.ResponseWriter, r *http.Request) {
	filter, wait, p := journalQuery(r.URL.Query())
	if p != nil {
		refuse(w, p)
		return
	}
	ctx, cancel := context.WithTimeout(r.Context(), wait)
	defer cancel()
	go func() {
		select {
		case <-a.Stopping:
			cancel()
		case <-ctx.Done():
		}
	}()
	writeJSON(w, http.StatusOK, sbi.TypeJSON, struct {
		Entries []*journal.Entry `json:"entries"`
		Dropped uint64           `json:"dropped"`
	}{append([]*journal.Entry{}, a.Journal.Await(ctx, filter)...), a.Journal.Dropped()})
}

func journalQuery(query url.Values) (f journal.Filter, wait time.Duration, p *sbi.Problem) {
	bad := func(name, reason string) *sbi.Problem {
		p := sbi.Incorrect("query "+name, reason)
		p.Cause = "INVALID_QUERY_PARAM"
		return p
	}
	for name := range query {
		var err error
		switch value := query.Get(name); name {
		case "ue":
			f.UE = value
		case "operation":
			f.Operation = value
		case "after":
			if f.After, err = strconv.ParseUint(value, 10, 64); err != nil {
				return f, 0, bad(name, sbi.Quote(value)+" is not the seq of an entry")
			}
		case "wait":
			if wait, err = time.ParseDuration(value); err != nil {
				wait, err = time.ParseDuration(value + "s")
			}
			if err != nil || wait < 0 || wait > maxWait {
				return f, 0, bad(name, sbi.Quote(value)+" is not a duration of up to 10m, such as 5s")
			}
		default:
			return f, 0, bad(name, "unknown filter; use ue, operation, after or wait")
		}
	}
	return f, wait, nil
}
