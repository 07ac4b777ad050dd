// Package target looks after the real SMF under test: it starts it, waits until
// it is ready and notices when it is gone.
package target

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
)

const (
	poll = 25 * time.Millisecond
	// registration is how long an SMF that is otherwise ready gets to register.
	registration = time.Second
	// exitLag is how long a process may take to end once its port has closed.
	exitLag = 500 * time.Millisecond
)

// Config describes the SMF.
type Config struct {
	// URL is its apiRoot.
	URL string
	// Command starts it, through the shell. If it is empty, someone else does.
	Command string
	// PFCP is the address of the UPF that it must associate with, if any.
	PFCP    string
	Journal *journal.Journal
	// ReadyTimeout bounds the wait after a start, and Timeout that for one answer.
	ReadyTimeout, Timeout time.Duration
	// Say gets a line about each thing that takes time.
	Say func(string)
}

// SMF is the SMF under test. It must be stopped.
type SMF struct {
	Config
	process *process // nil unless Command is running, or has ended by itself
}

// Start runs the command, if there is one, and waits until the SMF is ready.
func (s *SMF) Start(ctx context.Context) error {
	var since uint64
	if s.Command != "" {
		if greet(ctx, s.URL, s.Timeout) == nil {
			return fmt.Errorf("something answers at %s before --smf-cmd has run; stop it, or leave --smf-cmd out", s.URL)
		}
		since = s.Journal.Last()
		var err error
		if s.process, err = start(s.Command); err != nil {
			return fmt.Errorf("--smf-cmd: %w", err)
		}
	}
	return s.await(ctx, since)
}

// Restart stops the command and starts it again.
func (s *SMF) Restart(ctx context.Context) error {
	if s.Command == "" {
		return errors.ErrUnsupported
	}
	s.Say("restarting the SMF")
	s.Stop()
	return s.Start(ctx)
}

// Stop ends the command and all that it started.
func (s *SMF) Stop() {
	if s.process != nil {
		s.process.stop()
		s.process = nil
	}
}

// Probe says how the SMF died or stopped answering, or returns nil.
func (s *SMF) Probe(ctx context.Context) error {
	err := greet(ctx, s.URL, s.Timeout)
	if err == nil {
		return nil
	}
	if s.process != nil && s.process.endsWithin(exitLag) {
		return s.withOutput(fmt.Errorf("the SMF died (%s)", s.process.state()))
	}
	return s.withOutput(fmt.Errorf("the SMF no longer answers at %s: %w", s.URL, err))
}

func (s *SMF) await(parent context.Context, since uint64) error {
	ctx, cancel := context.WithTimeout(parent, s.ReadyTimeout)
	defer cancel()
	var said string
	silence := errors.New("no answer")
	for {
		silence = diagnosis(ctx, silence, greet(ctx, s.URL, s.Timeout))
		var missing []string
		if silence != nil {
			missing = append(missing, "an answer at "+s.URL)
		}
		if s.PFCP != "" && !s.saw(since, "PFCPAssociationSetup") {
			missing = append(missing, "a PFCP association with "+s.PFCP)
		}
		awaited := strings.Join(missing, " and ")
		switch {
		case parent.Err() != nil:
			return context.Cause(parent)
		case len(missing) == 0:
			return s.awaitRegistration(parent, since)
		case s.process != nil && s.process.failed():
			return s.withOutput(fmt.Errorf("the SMF ended (%s) before it was ready; missing: %s", s.process.state(), awaited))
		case ctx.Err() != nil:
			if silence != nil {
				missing[0] += " (" + silence.Error() + ")"
			}
			return s.withOutput(fmt.Errorf("the SMF is not ready after %v; missing: %s", s.ReadyTimeout, strings.Join(missing, " and ")))
		case awaited != said:
			said = awaited
			s.Say("waiting for the SMF: " + awaited)
		}
		_ = clock.Sleep(ctx, clock.Real{}, poll) // the next round sees the deadline
	}
}

// awaitRegistration does not insist: an SMF needs no NRF, or may have registered with an earlier run.
func (s *SMF) awaitRegistration(ctx context.Context, since uint64) error {
	if !s.saw(since, "NFRegister") {
		s.Say(fmt.Sprintf("waiting for the SMF: its NRF registration, for up to %v", registration))
		brief, cancel := context.WithTimeout(ctx, registration)
		defer cancel()
		s.Journal.Await(brief, journal.Filter{Operation: "NFRegister", After: since})
	}
	// The SMF has yet to read the answer that the journal shows.
	return clock.Sleep(ctx, clock.Real{}, 4*poll)
}

func (s *SMF) saw(since uint64, operation string) bool {
	return slices.ContainsFunc(s.Journal.Since(since), func(e *journal.Entry) bool { return e.Operation == operation && e.Error == "" })
}

func (s *SMF) withOutput(err error) error {
	if s.process == nil {
		return err
	}
	if lines := s.process.output.lines(); len(lines) > 0 {
		return fmt.Errorf("%w\nthe end of its output:\n  %s", err, strings.Join(lines, "\n  "))
	}
	return fmt.Errorf("%w\nit printed nothing", err)
}
