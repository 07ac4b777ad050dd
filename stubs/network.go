// Package stubs is the fake network: every role, behind one type. Programs use
// it through package server.
package stubs

import (
	"cmp"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/stubs/internal/amf"
	"github.com/sbimock/sbimock/stubs/internal/nrf"
	"github.com/sbimock/sbimock/stubs/internal/override"
	"github.com/sbimock/sbimock/stubs/internal/pcf"
	"github.com/sbimock/sbimock/stubs/internal/smf"
	"github.com/sbimock/sbimock/stubs/internal/udm"
	"github.com/sbimock/sbimock/stubs/internal/upf"
)

// Network is the roles and the stubs that override them.
type Network struct {
	env      sbi.Env
	amf      *amf.AMF
	smf      *smf.SMF
	nrf      *nrf.NRF
	udm      *udm.UDM
	pcf      *pcf.PCF
	upf      *upf.UPF // nil without a PFCP address
	stubs    override.List
	loading  sync.Mutex
	scenario atomic.Pointer[scenarios.Scenario]
	// replaced is closed when the next scenario is loaded.
	replaced chan struct{}
}

// New returns a network with no UEs. It must be closed.
func New(env sbi.Env) (*Network, error) {
	n := &Network{replaced: make(chan struct{})}
	n.pcf = pcf.New(env, n.UE)
	if env.Peers.UPF.IsValid() {
		var err error
		if n.upf, err = upf.Listen(env, upf.Config{Owner: n.pcf.Owner, Override: n.Override}); err != nil {
			return nil, fmt.Errorf("the PFCP port: %w", err)
		}
		env.Peers.UPF = n.upf.Addr()
	}
	n.env, n.smf = env, smf.New(env, cmp.Or(env.Peers.AMF, env.Root))
	cfg := amf.Config{SMF: env.Peers.SMF}
	if cfg.SMF == "" {
		cfg.SMF, cfg.Adopt = env.Root, n.smf.Adopt
	}
	n.amf = amf.New(env, cfg)
	n.nrf, n.udm = nrf.New(env, n.amf.Settings), udm.New(env, n.amf.Settings, n.UE)
	return n, nil
}

// Env is what the roles were given, with the UPF's address as it was bound.
func (n *Network) Env() sbi.Env { return n.env }

// Close ends every timer and call.
func (n *Network) Close() {
	n.amf.Close()
	n.smf.Close()
	if n.upf != nil {
		n.upf.Close()
	}
}

// Load starts afresh on a scenario or, if that is not valid, changes nothing.
func (n *Network) Load(s *scenarios.Scenario) error {
	if err := s.Validate(); err != nil {
		return err
	}
	n.loading.Lock()
	defer n.loading.Unlock()
	n.scenario.Store(s)
	n.stubs.Replace(s.Stubs)
	n.smf.Load(s)
	n.amf.Load(s)
	close(n.replaced)
	n.replaced = make(chan struct{})
	return nil
}

// Replaced is closed when the scenario that is loaded now gives way to another.
func (n *Network) Replaced() <-chan struct{} {
	n.loading.Lock()
	defer n.loading.Unlock()
	return n.replaced
}

// Routes are the operations that the roles serve.
func (n *Network) Routes() []sbi.Route {
	return slices.Concat(n.amf.Routes(), n.smf.Routes(), n.nrf.Routes(), n.udm.Routes(), n.pcf.Routes())
}

// Override returns the stub that takes a request, or nil.
func (n *Network) Override(r *sbi.Request) *scenarios.Stub { return n.stubs.Take(r) }

// DemandTokens has the roles show the NRF's access tokens to each other and to
// their peers, and returns the check for the tokens that they are shown.
func (n *Network) DemandTokens() (verify func(token, service string) error) {
	n.env.Client.Token = n.nrf.Token
	return n.nrf.Verify
}
