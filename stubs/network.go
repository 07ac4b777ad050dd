// Package stubs is the fake network: every role, behind one type. Programs use
// it through package server.
package stubs

import (
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/stubs/internal/amf"
	"github.com/sbimock/sbimock/stubs/internal/override"
)

// Network is the roles and the stubs that override them.
type Network struct {
	amf   *amf.AMF
	stubs override.List
}

// New returns a network with no UEs. It must be closed.
func New(env sbi.Env) *Network { return &Network{amf: amf.New(env)} }

// Close ends every timer and call.
func (n *Network) Close() { n.amf.Close() }

// Load starts afresh on a scenario or, if that is not valid, changes nothing.
func (n *Network) Load(s *scenarios.Scenario) error {
	if err := s.Validate(); err != nil {
		return err
	}
	n.stubs.Replace(s.Stubs)
	n.amf.Load(s)
	return nil
}

// Routes are the operations that the roles serve.
func (n *Network) Routes() []sbi.Route { return n.amf.Routes() }

// Override returns the stub that takes a request, or nil.
func (n *Network) Override(r *sbi.Request) *scenarios.Stub { return n.stubs.Take(r) }
