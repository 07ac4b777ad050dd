// Package rig runs the whole mock for the project's wire tests, and plays its
// peers with the standard library alone.
package rig

import (
	"context"
	"encoding/json"
	"fmt"
	"mime"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/openapi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/server"
)

// SUPI is the UE that tests use when one is enough.
const SUPI = "imsi-001010000000001"

// patience only ends a test that would otherwise hang.
const patience = 30 * time.Second

// Rig is a mock on free ports and a manual clock.
type Rig struct {
	*server.Server
	*Client
	t testing.TB
}

// Start serves a scenario. At the end of the test, everything that the mock
// sent is held to its own contract and to the official Release 18 files.
func Start(t testing.TB, yaml string, options ...func(*server.Config)) *Rig {
	t.Helper()
	scenario, err := scenarios.Parse(t.Name(), []byte(yaml))
	if err != nil {
		t.Fatal(err)
	}
	cfg := server.Config{Scenario: scenario, ManualClock: true, Timeout: patience}
	for _, option := range options {
		option(&cfg)
	}
	srv, err := server.Start(cfg)
	if err != nil {
		t.Fatal(err)
	}
	r := &Rig{Server: srv, t: t}
	t.Cleanup(func() {
		if err := srv.Close(); err != nil {
			t.Error(err)
		}
		r.checkSent()
		if t.Failed() && srv.Journal().Last() > 0 {
			t.Log("the journal:\n" + r.Flow())
		}
	})
	r.Client = NewClient(t, srv.URL())
	return r
}

// UE is a scenario of one UE with these keys, in YAML's flow style.
func UE(keys string) string { return "ues: [{supi: " + SUPI + ", " + keys + "}]\n" }

// Advance moves the clock and lets the network come to rest.
func (r *Rig) Advance(d time.Duration) {
	r.t.Helper()
	ctx, cancel := context.WithTimeout(r.t.Context(), patience)
	defer cancel()
	if err := r.Server.Advance(ctx, d); err != nil {
		r.t.Fatal(err)
	}
}

// Entries are the journal's entries of an operation; "" takes all.
func (r *Rig) Entries(operation string) []*journal.Entry {
	filter := journal.Filter{Operation: operation}
	return slices.DeleteFunc(r.Journal().Since(0), func(e *journal.Entry) bool { return !filter.Matches(e) })
}

// Await waits for the nth entry of an operation, counting from 1.
func (r *Rig) Await(operation string, nth int) *journal.Entry {
	r.t.Helper()
	ctx, cancel := context.WithTimeout(r.t.Context(), patience)
	defer cancel()
	for {
		last := r.Journal().Last()
		if entries := r.Entries(operation); len(entries) >= nth {
			return entries[nth-1]
		}
		if r.Journal().Wait(ctx, last) != nil {
			r.t.Fatalf("no %s number %d", operation, nth)
		}
	}
}

// Flow is the end of the journal as text.
func (r *Rig) Flow() string {
	var b strings.Builder
	for _, e := range r.Journal().Since(max(r.Journal().Last(), 60) - 60) {
		fmt.Fprintln(&b, e)
	}
	return b.String()
}

// Findings are the ids of an entry's findings.
func Findings(e *journal.Entry) (ids []string) {
	for _, f := range e.AllFindings() {
		ids = append(ids, f.ID)
	}
	return ids
}

// official is loaded once for all the tests of a package; nil without the reference folder.
var official = sync.OnceValues(func() (*openapi.Contract, error) {
	if dir := os.Getenv("SBIMOCK_REFERENCE"); dir != "" {
		return openapi.Load(filepath.Join(dir, "3gpp", "rel18"))
	}
	return nil, nil
})

func (r *Rig) checkSent() {
	contract, err := official()
	if err != nil {
		r.t.Fatal(err)
	}
	for _, e := range r.Entries("") {
		if slices.Contains(Findings(e), "mock-off-contract") {
			r.t.Errorf("%v: %v", e, e.Findings)
		}
		// A request that was abandoned, as at Close, has no whole body to check.
		if contract == nil || e.Request == nil || strings.Contains(e.Error, "abandoned") || !slices.Contains(openapi.Operations(), e.Operation) {
			continue
		}
		var violations []openapi.Violation
		// The mock names its role in User-Agent, and the tests' client does not.
		if e.Request.Header.Get("User-Agent") == strings.ToUpper(string(e.From)) {
			violations = contract.CheckRequest(e.Operation, message(0, e.Request))
		}
		if served := strings.HasPrefix(e.Request.URL, "/"); served && e.Response != nil {
			violations = append(violations, contract.CheckResponse(e.Operation, message(e.Status, e.Response))...)
		}
		if len(violations) > 0 && !r.offContractOnPurpose(e) {
			r.t.Errorf("%v\nbreaks the official Release 18 schemas: %v", e, violations)
		}
	}
}

// offContractOnPurpose spares the stubs of a test that is named for being invalid.
func (r *Rig) offContractOnPurpose(e *journal.Entry) bool {
	return e.Stubbed && strings.Contains(r.t.Name(), "Invalid")
}

func message(status int, m *journal.Message) openapi.Message {
	checked := openapi.Message{Status: status, Header: m.Header}
	if len(m.Body) > 0 {
		checked.MediaType, _, _ = mime.ParseMediaType(m.Header.Get("Content-Type"))
		_ = json.Unmarshal(m.JSON, &checked.JSON) // a body that is no JSON fails as an absent one
	}
	return checked
}
