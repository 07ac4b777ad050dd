package sbi

import (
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

// Peers are the apiRoots of real network functions that stand in for built-in ones.
type Peers struct{ SMF, AMF string }

// Contract holds messages to an OpenAPI description. It returns nil for one
// that conforms.
type Contract interface {
	Request(operation string, m *Message, params map[string]string) *Problem
	Response(operation string, r *Response) *Problem
}
