package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/internal/runner/target"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/server"
)

// targetFlags are the flags of the commands that judge an SMF.
type targetFlags struct {
	serverFlags
	verdicts policyFlags
	smf      target.Config
}

func (f *targetFlags) register(cmd *cobra.Command) {
	f.serverFlags.register(cmd, "off")
	f.verdicts.register(cmd)
	cmd.Flags().StringVar(&f.smf.Command, "smf-cmd", "", "shell `command` that runs the SMF; test runs it again after a crash")
	cmd.Flags().DurationVar(&f.smf.ReadyTimeout, "ready-timeout", 30*time.Second, "how long to wait for the SMF to be ready")
}

func (f *targetFlags) check() error {
	switch {
	case f.smf.Command != "" && f.config.SMF == "":
		return errors.New("--smf-cmd needs --smf, the URL at which that SMF listens")
	case f.smf.ReadyTimeout <= 0:
		return errors.New("--ready-timeout must be above zero")
	}
	return nil
}

// startWithSMF runs the mock and waits until the SMF is ready. The built-in SMF is nil.
func (f *targetFlags) startWithSMF(cmd *cobra.Command) (*server.Server, runner.SMF, func() error, error) {
	if f.config.SMF == "" {
		f.preferFreePorts(cmd)
	}
	f.config.Scenario = &scenarios.Scenario{} // what an SMF finds when it starts
	srv, stopMock, err := f.start(cmd)
	if err != nil {
		return nil, nil, nil, err
	}
	out := f.prose(cmd)
	if f.config.SMF != "" || f.config.PFCP != "" {
		_, _ = fmt.Fprint(out, addresses(srv))
	}
	if f.config.SMF == "" {
		return srv, nil, stopMock, nil
	}
	// A closed pipe must not end sbimock before it has stopped the SMF. Ignore would be inherited.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	smf := &target.SMF{Config: f.smf}
	smf.URL, smf.Timeout, smf.PFCP, smf.Journal = f.config.SMF, f.config.Timeout, srv.PFCPAddress(), srv.Journal()
	smf.Say = func(line string) { _, _ = fmt.Fprintln(out, line) }
	stop := func() error {
		smf.Stop() // first, so that it can still deregister
		return stopMock()
	}
	if err := smf.Start(cmd.Context()); err != nil {
		return nil, nil, nil, errors.Join(err, stop())
	}
	return srv, smf, stop, nil
}
