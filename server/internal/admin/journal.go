package admin

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/report"
	"github.com/sbimock/sbimock/internal/sbi"
)

const maxWait = 10 * time.Minute

// format is a way to write entries out. One with a file name is a download.
type format struct {
	mediaType, file string
	write           func(io.Writer, []*journal.Entry) error
}

func (a *api) format(name string) (format, error) {
	switch name {
	case "", "json":
		return format{sbi.TypeJSON, "", a.writeEntries}, nil
	case "mermaid":
		return format{"text/plain; charset=utf-8", "sbimock.mmd", report.Mermaid}, nil
	case "pcap":
		return format{"application/x-pcapng", "sbimock.pcapng", report.Pcap}, nil
	}
	return format{}, badQuery("format", sbi.Quote(name)+" is unknown; use json, mermaid or pcap")
}

func (a *api) journal(w http.ResponseWriter, r *http.Request) error {
	query, err := readQuery(r, "ue", "operation", "after", "wait", "format")
	if err != nil {
		return err
	}
	filter, err := readFilter(query)
	if err != nil {
		return err
	}
	as, err := a.format(query.Get("format"))
	if err != nil {
		return err
	}
	wait, ok := duration(cmp.Or(query.Get("wait"), "0"))
	if !ok || wait > maxWait {
		return badQuery("wait", sbi.Quote(query.Get("wait"))+" is not a duration of up to 10m, such as 5s")
	}
	answer := func(w http.ResponseWriter, r *http.Request) error {
		ctx, cancel := context.WithTimeout(r.Context(), wait)
		defer cancel()
		a.send(w, as, a.Journal.Await(ctx, filter))
		return nil
	}
	if wait > 0 {
		answer = a.waiters.hold(answer)
	}
	return answer(w, r)
}

func (a *api) send(w http.ResponseWriter, as format, entries []*journal.Entry) {
	w.Header().Set("Content-Type", as.mediaType)
	if as.file != "" {
		w.Header().Set("Content-Disposition", `attachment; filename="`+as.file+`"`)
	}
	out := a.buffered(w)
	if as.write(out, entries) != nil || out.Flush() != nil {
		panic(http.ErrAbortHandler) // so that half an answer does not pass for a whole one
	}
}

// writeEntries renders one entry at a time: a full journal is far larger as JSON than in memory.
func (a *api) writeEntries(w io.Writer, entries []*journal.Entry) error {
	if _, err := io.WriteString(w, `{"entries":[`); err != nil {
		return err
	}
	separator := ""
	for _, e := range entries {
		text, err := e.MarshalJSON()
		if err == nil {
			_, err = fmt.Fprintf(w, "%s%s", separator, text)
		}
		if err != nil {
			return err
		}
		separator = ","
	}
	_, err := fmt.Fprintf(w, "],\"dropped\":%d}\n", a.Journal.Extent().Dropped)
	return err
}

func readFilter(query url.Values) (journal.Filter, error) {
	after, err := strconv.ParseUint(cmp.Or(query.Get("after"), "0"), 10, 64)
	if err != nil {
		return journal.Filter{}, badQuery("after", notSeq(query.Get("after")))
	}
	return journal.Filter{UE: query.Get("ue"), Operation: query.Get("operation"), After: after}, nil
}

func notSeq(text string) string { return sbi.Quote(text) + " is not the seq of an entry" }
