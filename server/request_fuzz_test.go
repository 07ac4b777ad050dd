package server_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"maps"
	"net/http"
	"net/netip"
	"net/url"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/reference"
	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/server"
	"github.com/sbimock/sbimock/stubs"
)

// sample is a line of testdata/requests.txt: a method, a path and a body. The
// first of a paragraph is sent before each of the others, in whose paths + is
// its Location. In a body, "@ starts a URI under the mock's own apiRoot.
type sample struct {
	method, path, body string
	first              *sample
}

func samples(t testing.TB) (all []sample) {
	text, err := os.ReadFile("testdata/requests.txt")
	if err != nil {
		t.Fatal(err)
	}
	for paragraph := range strings.SplitSeq(strings.TrimSpace(string(text)), "\n\n") {
		var first *sample
		for line := range strings.Lines(paragraph) {
			fields := append(strings.SplitN(strings.TrimSpace(line), " ", 3), "")
			s := sample{fields[0], fields[1], fields[2], first}
			all, first = append(all, s), cmp.Or(first, &s)
		}
	}
	return all
}

// mayHoldURI errs on the safe side. Only http and https URIs are ever called,
// and JSON can hide their letters in \u escapes alone.
func mayHoldURI(text string) bool {
	return strings.Contains(strings.ToLower(text), "http") || strings.Contains(text, `\u`)
}

// startShut starts a mock whose guard allows no address: the zero prefix holds none.
func startShut(t testing.TB, warn bool) *server.Server {
	scenario, err := scenarios.Parse("fuzz", []byte("ues: [{supi: "+rig.SUPI+", sessions: [id: 1, id: 2]}, {supi: imsi-001010000000002, cm: idle, paging: [outcome: timeout]}]"))
	if err != nil {
		t.Fatal(err)
	}
	srv, err := server.Start(server.Config{Scenario: scenario, ManualClock: true, Warn: warn, AllowCallbacks: []netip.Prefix{{}}, Timeout: 30 * time.Second})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = srv.Close() })
	return srv
}

// fuzzed is a mock, and a client that is kept from one input to the next.
type fuzzed struct {
	*server.Server
	client *rig.Client
}

func (m fuzzed) advance(t *testing.T, d time.Duration) {
	if err := m.Advance(t.Context(), d); err != nil {
		t.Fatal(err)
	}
}

// send frames a body as its look suggests. binary, unless empty, is the content of each binary part.
func (m fuzzed) send(t *testing.T, s sample, binary []byte) rig.Answer {
	body, contentType := []byte(strings.ReplaceAll(s.body, `"@`, `"`+m.URL()+"/")), "application/x-www-form-urlencoded"
	switch {
	case strings.Contains(s.body, "contentId"):
		framed := "--part\r\nContent-Type: application/json\r\n\r\n" + string(body)
		for _, p := range [][3]string{{"n1", "5gnas", "\x2e\x01\x01\xc1\xff\xff"}, {"n2", "ngap", "\x00\x03\xe0\x7f\x00\x00\x09\x00\x00\x00\x01\x00\x01"}, {"gtpc", "gtpc", "\x48"}} {
			if strings.Contains(s.body, `"`+p[0]+`"`) {
				framed += "\r\n--part\r\nContent-Type: application/vnd.3gpp." + p[1] + "\r\nContent-Id: " + p[0] + "\r\n\r\n" + cmp.Or(string(binary), p[2])
			}
		}
		body, contentType = []byte(framed+"\r\n--part--\r\n"), `multipart/related; type="application/json"; boundary=part`
	case s.method == http.MethodPatch:
		contentType = "application/json-patch+json"
	case !strings.HasPrefix(s.path, "/oauth2"):
		contentType = sbi.TypeJSON
	}

	client := rig.NewClient(t, m.URL())
	client.HTTP2 = m.client.HTTP2
	answered := make(chan rig.Answer, 1)
	go func() { // a panic in the handler resets the stream, which fails the test
		answered <- client.Replay(reference.Capture{Request: reference.Message{
			Method: s.method, Path: s.path, Body: body, Headers: map[string]string{"Content-Type": contentType},
		}})
	}()
	for {
		select {
		case a := <-answered:
			return a
		case <-time.After(time.Second): // the answer may wait for a paging to end
			m.advance(t, time.Minute)
		}
	}
}

// try sends a request to a fresh network, lets all that follows happen, and judges the journal.
func (m fuzzed) try(t *testing.T, s sample, binary []byte) rig.Answer {
	m.Reset()
	if s.first != nil {
		location := strings.TrimPrefix(m.send(t, *s.first, nil).Header.Get("Location"), m.URL())
		if rest, ok := strings.CutPrefix(s.path, "+"); ok {
			s.path = location + rest
		}
		m.advance(t, 0)
	} else if s.path == "{status}" {
		m.Run(t.Context(), []scenarios.Step{{Establish: &scenarios.Establish{Session: 3}}})
		for _, e := range m.Journal().Since(0) {
			if e.Operation == sbi.OpCreateSMContext {
				s.path = strings.TrimPrefix(rig.At(e.Request.JSON, "/smContextStatusUri"), m.URL())
			}
		}
	}
	if _, err := url.Parse(m.URL() + s.path); err != nil || !strings.HasPrefix(s.path, "/") || strings.Contains(s.path, " ") {
		return rig.Answer{} // no request can have this path
	}
	answer := m.send(t, s, binary)
	m.advance(t, time.Minute)
	for _, e := range m.Journal().Since(0) {
		if _, err := e.MarshalJSON(); err != nil || e.Status == http.StatusInternalServerError {
			t.Errorf("%v (%v)", e, err)
		}
		// What breaks the contract and is served all the same may well be echoed.
		if findings := rig.Findings(e); slices.Contains(findings, "mock-off-contract") && !m.offContract() {
			t.Errorf("%v: %v", e, e.Findings)
		}
		if r := e.Request; r != nil && sbi.CheckURI(r.URL) == nil && !strings.HasPrefix(r.URL, m.URL()+"/") {
			t.Fatalf("a URI got through to %v", e)
		}
	}
	return answer
}

// offContract reports that a request broke the contract.
func (m fuzzed) offContract() bool {
	for _, e := range m.Journal().Since(0) {
		if slices.Contains(rig.Findings(e), sbi.OffSchema("").ID) {
			return true
		}
	}
	return false
}

// graft puts a value in place of the nth one inside a JSON document, counting from 1.
func graft(document string, n int, value string) (string, bool) {
	var walk func(node any) any
	walk = func(node any) any {
		if n--; n == -1 {
			return json.RawMessage(value)
		}
		switch node := node.(type) {
		case map[string]any:
			for _, key := range slices.Sorted(maps.Keys(node)) {
				node[key] = walk(node[key])
			}
		case []any:
			for i := range node {
				node[i] = walk(node[i])
			}
		}
		return node
	}
	var tree any
	if n == 0 || json.Unmarshal([]byte(document), &tree) != nil {
		return document, false
	}
	var grafted bytes.Buffer
	encoder := json.NewEncoder(&grafted)
	encoder.SetEscapeHTML(false)
	if encoder.Encode(walk(tree)) != nil || n >= 0 {
		return document, false
	}
	return grafted.String(), true
}

func TestTheFuzzSamplesReachEveryRoute(t *testing.T) {
	srv := startShut(t, false)
	m, served := fuzzed{srv, rig.NewClient(t, srv.URL())}, map[string]bool{}
	for _, s := range samples(t) {
		if a := m.try(t, s, nil); a.Status/100 != 2 {
			t.Errorf("%s %s: %d %s", s.method, s.path, a.Status, a.Body)
		}
		for _, e := range m.Journal().Since(0) {
			served[e.Operation] = true
		}
	}
	network, err := stubs.New(sbi.Env{Clock: clock.Real{}})
	if err != nil {
		t.Fatal(err)
	}
	defer network.Close()
	for _, route := range network.Routes() {
		if !served[route.Operation] {
			t.Errorf("no sample is a %s", route.Operation)
		}
	}
}

// With SBIMOCK_SEEDS set, the seeds include a wrong value in each place of each sample.
func FuzzRequest(f *testing.F) {
	all := samples(f)
	for i, s := range all {
		f.Add(uint8(i), false, s.path, s.body, uint8(0), "", []byte{})
		f.Add(uint8(i), true, s.path, s.body, uint8(1), "null", []byte{})
		for n := 1; os.Getenv("SBIMOCK_SEEDS") != ""; n++ {
			if _, ok := graft(s.body, n, "0"); !ok {
				break
			}
			for _, value := range []string{"null", "-1", "255", `""`, "{}", "[null]"} {
				f.Add(uint8(i), true, s.path, s.body, uint8(n), value, []byte{})
			}
		}
	}
	mocks := map[bool]fuzzed{}
	for _, warn := range []bool{false, true} {
		srv := startShut(f, warn)
		mocks[warn] = fuzzed{srv, rig.NewClient(f, srv.URL())}
	}
	f.Fuzz(func(t *testing.T, which uint8, warn bool, path, body string, place uint8, value string, binary []byte) {
		s := all[int(which)%len(all)]
		s.path = path
		s.body, _ = graft(body, int(place), value)
		plain, err := url.PathUnescape(path)
		if err != nil || mayHoldURI(plain) || mayHoldURI(s.body) || mayHoldURI(string(binary)) {
			t.Skip("nothing that the fuzzer makes up may be called")
		}
		mocks[warn].try(t, s, binary)
	})
}
