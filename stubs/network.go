// Package stubs is the fake network: every role, behind one type. Programs use
// it through package server.
package stubs

import (
	"cmp"
	"slices"
	"sync"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/stubs/internal/amf"
	"github.com/sbimock/sbimock/stubs/internal/override"
	"github.com/sbimock/sbimock/stubs/internal/smf"
)

// Network is the roles and the stubs that override them.
type Network struct {
	env     sbi.Env
	amf     *amf.AMF
	smf     *smf.SMF
	stubs   override.List
	loading sync.Mutex
}

// New returns a network with no UEs. It must be closed.
func New(env sbi.Env) *Network {
	n := &Network{env: env, smf: smf.New(env, cmp.Or(env.Peers.AMF, env.Root))}
	cfg := amf.Config{SMF: env.Peers.SMF}
	if cfg.SMF == "" {
		cfg.SMF, cfg.Adopt = env.Root, n.smf.Adopt
	}
	n.amf = amf.New(env, cfg)
	return n
}

// Close ends every timer and call.
func (n *Network) Close() {
	n.amf.Close()
	n.smf.Close()
}

// Load starts afresh on a scenario or, if that is not valid, changes nothing.
func (n *Network) Load(s *scenarios.Scenario) error {
	if err := s.Validate(); err != nil {
		return err
	}
	n.loading.Lock()
	defer n.loading.Unlock()
	n.stubs.Replace(s.Stubs)
	n.smf.Load(s)
	n.amf.Load(s)
	return nil
}

// Routes are the operations that the roles serve.
func (n *Network) Routes() []sbi.Route { return slices.Concat(n.amf.Routes(), n.smf.Routes()) }

// Override returns the stub that takes a request, or nil.
func (n *Network) Override(r *sbi.Request) *scenarios.Stub { return n.stubs.Take(r) }
