package server

import (
	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/conformance"
)

// startJudge has the conformance checks see every entry from now on.
func (s *Server) startJudge() {
	conformance.Attach(conformance.Config{
		Journal: s.env.Journal, Clock: s.env.Clock, Wall: clock.Real{}, Root: s.env.Root, Admin: s.adminURL,
	})
}
