// Package server runs sbimock: the SBI port with every role, and the admin port.
package server

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"sync"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/server/internal/admin"
	"github.com/sbimock/sbimock/server/internal/endpoint"
	"github.com/sbimock/sbimock/server/internal/fault"
	"github.com/sbimock/sbimock/server/internal/metrics"
	"github.com/sbimock/sbimock/stubs"
)

// The limits on a peer's patience and ours.
const (
	readTimeout   = 10 * time.Second
	idleTimeout   = 5 * time.Minute
	shutdownGrace = 2 * time.Second
	maxHeader     = 64 << 10
)

// Server is a running mock.
type Server struct {
	env      sbi.Env
	network  *stubs.Network
	runner   *runner.Runner
	adminURL string
	servers  []*http.Server
	stop     context.CancelCauseFunc
	turn     chan struct{} // held to use era
	era      *era
	outputs  *outputs
	close    func() error
}

// Start listens and serves until Close.
func Start(cfg Config) (_ *Server, err error) {
	cfg = cfg.withDefaults()
	var listeners [2]net.Listener
	for i, port := range []struct{ name, address string }{{"SBI", cfg.Listen}, {"admin", cfg.Admin}} {
		if listeners[i], err = net.Listen("tcp", port.address); err != nil {
			return nil, fmt.Errorf("the %s port: %w", port.name, err)
		}
		listeners[i] = socketListener{listeners[i]}
		defer func() {
			if err != nil {
				_ = listeners[i].Close()
			}
		}()
	}

	if err = cfg.checkAdmin(listeners[1]); err != nil {
		return nil, err
	}

	s := &Server{adminURL: "http://" + dialable(listeners[1]), turn: make(chan struct{}, 1), era: newEra()}
	s.close = sync.OnceValue(s.shutDown)
	spec, err := cfg.contract()
	if err != nil {
		return nil, err
	}
	contract := endpoint.NewContract(spec)
	if s.env, err = newEnv(cfg, contract, dialable(listeners[0])); err != nil {
		return nil, err
	}
	if s.network, err = stubs.New(s.env); err != nil {
		return nil, err
	}
	s.env = s.network.Env()
	if err = s.network.Load(cfg.Scenario); err != nil {
		s.network.Close()
		return nil, err
	}
	s.startJudge()
	s.runner = runner.New(s.network, s.env.Journal, s.env.Clock)
	meter := metrics.Attach(s.env.Journal, s.network.Stats)
	life, stop := context.WithCancelCause(context.Background())
	s.stop = stop
	s.outputs = follow(s.env.Journal, cfg)
	s.serveSBI(listeners[0], cfg, life.Done())
	s.serve(listeners[1], admin.New(admin.Config{
		Mock: controls{s}, Network: s.network, Journal: s.env.Journal, Clock: s.env.Clock, Metrics: meter, Life: life,
		Token: cfg.AdminToken, Addresses: []string{cfg.Admin, s.env.Root}, Stall: readTimeout,
	}))
	return s, nil
}

func newEnv(cfg Config, contract sbi.Contract, local string) (sbi.Env, error) {
	root, err := cfg.root(local)
	if err != nil {
		return sbi.Env{}, err
	}
	credentials, err := sbi.LoadCredentials(cfg.TLSCert, cfg.TLSKey, cfg.TLSCA)
	if err != nil {
		return sbi.Env{}, err
	}
	peers, err := cfg.peers()
	env := sbi.Env{Clock: clock.Real{}, Work: &clock.Work{Outsiders: cfg.SMF != "" || cfg.AMF != ""}, Root: root, Peers: peers}
	if cfg.ManualClock {
		env.Clock = clock.NewManual(time.Now(), env.Work)
	}
	env.Journal = journal.New(env.Clock)
	env.Client = sbi.NewClient(sbi.ClientConfig{
		Journal: env.Journal, Contract: contract, Guard: cfg.AllowCallbacks, Timeout: cfg.Timeout, Root: root, Local: local,
		Peers: []string{cfg.SMF, cfg.AMF}, Credentials: credentials,
	})
	return env, err
}

func (s *Server) serveSBI(l net.Listener, cfg Config, stopping <-chan struct{}) {
	port := endpoint.Config{
		Env: s.env, Contract: s.env.Client.Contract, Warn: cfg.Warn, Routes: s.network.Routes(), Override: s.network.Override,
		Replaced: s.network.Replaced, Stopping: stopping,
	}
	if cfg.OAuth2 {
		port.Verify = s.network.DemandTokens()
	}
	if config := s.env.Client.Credentials.Server(); config != nil {
		l = tlsListener{l, config, s.env.Journal}
	}
	s.serve(fault.Listener(l), endpoint.New(port))
}

func (s *Server) serve(l net.Listener, handler http.Handler) {
	var protocols http.Protocols
	protocols.SetHTTP1(true)
	protocols.SetUnencryptedHTTP2(true)
	server := &http.Server{
		Handler: handler, Protocols: &protocols, ReadTimeout: readTimeout, IdleTimeout: idleTimeout, MaxHeaderBytes: maxHeader,
		ConnContext: fault.ConnContext,
	}
	s.servers = append(s.servers, server)
	go func() { _ = server.Serve(l) }() // it ends with Shutdown
}

// URL is the apiRoot of every role.
func (s *Server) URL() string { return s.env.Root }

// PFCPAddress is where the UPF listens, or "" if it is off.
func (s *Server) PFCPAddress() string {
	if !s.env.Peers.UPF.IsValid() {
		return ""
	}
	return s.env.Peers.UPF.String()
}

// AdminURL is the root of the admin API.
func (s *Server) AdminURL() string { return s.adminURL }

// Close lets the requests in flight finish, for a short while, and writes the
// rest of the journal out. It reports a log that could not be written.
func (s *Server) Close() error { return s.close() }

func (s *Server) shutDown() error {
	s.stop(errors.New("the mock is shutting down"))
	s.network.Close()
	s.env.Client.Close()
	ctx, cancel := context.WithTimeout(context.Background(), shutdownGrace)
	defer cancel()
	var all sync.WaitGroup
	for _, server := range s.servers {
		all.Go(func() {
			if errors.Is(server.Shutdown(ctx), context.DeadlineExceeded) {
				_ = server.Close()
			}
		})
	}
	all.Wait()
	return s.outputs.close()
}

// Journal is the record of every exchange.
func (s *Server) Journal() *journal.Journal { return s.env.Journal }

// UE is the present state of the UE with this SUPI or PEI, if there is one.
func (s *Server) UE(id string) (scenarios.UE, bool) { return s.network.UE(id) }

// Advance moves a manual clock, and returns once the timers due have fired and
// what they set off has come to rest.
func (s *Server) Advance(ctx context.Context, d time.Duration) error {
	manual, ok := s.env.Clock.(*clock.Manual)
	if !ok {
		return errors.New("the clock is real; only --clock manual can be advanced")
	}
	if d < 0 {
		return errors.New("the clock cannot go back")
	}
	return manual.Advance(ctx, d)
}
