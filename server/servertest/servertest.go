// Package servertest runs sbimock inside a Go test.
//
// A method that fails ends the test, so call the methods from the test's own
// goroutine. The URLs and the Client may be used from any.
package servertest

import (
	"cmp"
	"context"
	"net/http"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/server"
)

// Server is a mock that lives as long as one test, and shares nothing with others.
type Server struct {
	// URL is the apiRoot of every role, and AdminURL the root of the admin API.
	URL, AdminURL string
	// PFCPAddress is where the UPF listens, or "" without the option [PFCP].
	PFCPAddress string
	// Client speaks HTTP/2 with prior knowledge, and follows no redirects.
	Client *http.Client

	t        testing.TB
	mock     *server.Server
	manual   bool
	patience time.Duration
	// lookout watches the journal in real time, while a manual clock stands.
	lookout *runner.Runner
	// matched is the newest Seq that Wait has no more use for.
	matched uint64
}

// Option changes the server's configuration. Any such function will do.
type Option func(*server.Config)

// RealClock runs the mock on the wall clock.
func RealClock() Option { return func(c *server.Config) { c.ManualClock = false } }

// SMF has the AMF call the SMF at this apiRoot, in place of the built-in one.
func SMF(url string) Option { return func(c *server.Config) { c.SMF = url } }

// PFCP runs the UPF at a UDP address. "127.0.0.1:0" takes a free port.
func PFCP(address string) Option { return func(c *server.Config) { c.PFCP = address } }

// New serves a scenario, given as YAML or as a value, on free loopback ports and
// a manual clock. With "" or nil it serves the default table. The scenario's own
// steps are not played.
func New[S string | *scenarios.Scenario](t testing.TB, scenario S, options ...Option) *Server {
	t.Helper()
	cfg := server.Config{ManualClock: true}
	var err error
	switch given := any(scenario).(type) {
	case *scenarios.Scenario:
		cfg.Scenario = given
	case string:
		if given != "" {
			cfg.Scenario, err = scenarios.Parse("scenario", []byte(given))
		}
	}
	check(t, err)
	for _, option := range options {
		option(&cfg)
	}
	cfg.Timeout = cmp.Or(cfg.Timeout, 5*time.Second)
	mock, err := server.Start(cfg)
	check(t, err)

	s := &Server{
		URL: mock.URL(), AdminURL: mock.AdminURL(), PFCPAddress: mock.PFCPAddress(), Client: newClient(),
		t: t, mock: mock, manual: cfg.ManualClock, patience: cfg.Timeout, lookout: runner.New(nil, mock.Journal(), clock.Real{}),
	}
	t.Cleanup(func() {
		s.Client.CloseIdleConnections()
		if err := mock.Close(); err != nil {
			t.Errorf("sbimock: %v", err)
		}
	})
	return s
}

func newClient() *http.Client {
	var protocols http.Protocols
	protocols.SetUnencryptedHTTP2(true)
	return &http.Client{
		Transport:     &http.Transport{Protocols: &protocols},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("sbimock: %v", err)
	}
}

// UE returns the present state of the UE with this SUPI or PEI.
func (s *Server) UE(id string) scenarios.UE {
	s.t.Helper()
	ue, ok := s.mock.UE(id)
	if !ok {
		s.t.Fatalf("sbimock: the scenario has no UE %q", id)
	}
	return ue
}

// Advance moves the manual clock, and returns once the timers due have fired
// and what they set off has come to rest.
func (s *Server) Advance(d time.Duration) {
	s.t.Helper()
	check(s.t, s.mock.Advance(context.Background(), d))
}

// Reset goes back to the start of the scenario, and cancels timers and pending
// notifications. [Server.Wait] no longer sees the entries so far.
func (s *Server) Reset() {
	s.mock.Reset()
	s.matched = s.mock.Journal().Last()
}
