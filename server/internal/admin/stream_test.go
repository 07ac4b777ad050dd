package admin_test

import (
	"bufio"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	record "github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/server/internal/admin"
)

// events returns a function that reads the next event as "id operation".
func (m mock) events(query string, headers ...string) func() string {
	lines := bufio.NewReader(m.open("GET "+journal+"/stream"+query, "", headers...).Body)
	field := func(name string) string {
		line, _ := lines.ReadString('\n') // the end shows as an empty event
		return strings.TrimSpace(strings.TrimPrefix(line, name))
	}
	return func() string { return field("id:") + " " + rig.At([]byte(field("data:")), "/operation") + field("") }
}

func TestTheStream(t *testing.T) {
	t.Parallel()
	m := start(t, rig.UE("cm: connected"))
	for _, operation := range []string{"A", "B", "A"} {
		m.Journal().Append(&record.Entry{Operation: operation})
	}
	next := func(stream func() string, want ...string) {
		t.Helper()
		for _, event := range want {
			if got := stream(); got != event {
				t.Errorf("got %q, want %q", got, event)
			}
		}
	}
	all := m.events("")
	next(all, "1 A", "2 B", "3 A")
	next(m.events("?operation=A&after=1"), "3 A")
	next(m.events("?after=2", "Last-Event-ID", "1"), "2 B")
	next(m.events("", "Last-Event-ID", "99"), "1 A")

	late := &record.Entry{Operation: "Late"}
	m.Journal().Begin(late)
	m.Reset()
	m.Journal().Append(late)
	m.Journal().Append(&record.Entry{Operation: "C"})
	next(all, "4 Reset", "6 C")
	next(m.events(""), "4 Reset", "6 C")
	m.has(m.want(200, "GET "+journal+"?operation=Late", ""), "/entries", "[]")
	if err := m.Close(); err != nil {
		t.Error(err)
	}
	next(all, " ")
}

func TestDroppedStartsAgainAtAReset(t *testing.T) {
	t.Parallel()
	m := start(t, "{}")
	fill := func(n int) rig.Answer {
		for range n {
			m.Journal().Append(&record.Entry{})
		}
		return m.want(200, "GET "+journal+"?ue=nobody", "")
	}
	m.has(fill(record.MaxEntries+5), "/dropped", "5")
	m.Reset()
	m.has(fill(record.MaxEntries-1), "/dropped", "0")
	m.has(fill(2), "/dropped", "2")
}

func TestStreamsAndWaitersAreBounded(t *testing.T) {
	t.Parallel()
	m := start(t, "{}")
	for range 64 {
		if resp := m.open("GET "+journal+"/stream", ""); resp.StatusCode != 200 {
			t.Fatal(resp.Status)
		}
	}
	m.want(503, "GET "+journal+"/stream", "")

	answers := make(chan int)
	for range 257 {
		go func() { answers <- m.Send("GET", m.AdminURL()+journal+"?wait=10m", "", nil).Status }()
	}
	if first := <-answers; first != 503 {
		t.Errorf("the one too many got %d", first)
	}
	m.want(200, "GET "+journal, "")
	m.Reset()
	for range 256 {
		if status := <-answers; status != 200 {
			t.Errorf("a waiter got %d", status)
		}
	}
}

func TestAStalledReaderIsCutOff(t *testing.T) {
	t.Parallel()
	entries, ended := record.New(clock.Real{}), make(chan struct{})
	for range 200 { // more than the sockets hold
		entries.Append(&record.Entry{Reason: strings.Repeat("x", 128<<10)})
	}
	handler := admin.New(admin.Config{Journal: entries, Life: t.Context(), Metrics: http.NotFoundHandler(), Stall: 50 * time.Millisecond})
	srv := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		defer close(ended)
		handler.ServeHTTP(w, r)
	}))
	defer srv.Close()
	resp, err := srv.Client().Get(srv.URL + journal + "/stream")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = resp.Body.Close() }()
	<-ended
	if n, err := io.Copy(io.Discard, resp.Body); err == nil {
		t.Errorf("the stream ended in order, after %d bytes", n)
	}
}
