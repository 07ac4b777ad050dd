package sbi

import (
	"net/netip"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
)

// Env is what every role is given.
type Env struct {
	Clock   clock.Clock
	Work    *clock.Work
	Journal *journal.Journal
	Client  *Client
	// Root is the apiRoot under which peers reach the roles.
	Root  string
	Peers Peers
}

// Peers describes the real network functions that replace built-in ones: their
// apiRoots, and what they need.
type Peers struct {
	SMF, AMF string
	// Profile names an SMF whose departures from the specification are to be humoured.
	Profile string
	// UPF is where the mock's UPF listens for PFCP, if it does.
	UPF netip.AddrPort
}

// Contract holds messages to an OpenAPI description. It returns nil for one
// that conforms.
type Contract interface {
	Request(operation string, m *Message, params map[string]string) *Problem
	Response(operation string, r *Response) *Problem
}
