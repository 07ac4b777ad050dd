package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/sbimock/sbimock/internal/report"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/internal/runner/target"
	"github.com/sbimock/sbimock/scenarios"
)

// testFlags are the flags of sbimock test.
type testFlags struct {
	serverFlags
	verdicts policyFlags
	reports  reportFlags
	smf      target.Config
}

func testCommand() *cobra.Command {
	var flags testFlags
	cmd := &cobra.Command{
		Use:   "test [FILE|DIR|NAME...]",
		Short: "Play scenarios against an SMF",
		Long: "Play each scenario's steps against --smf, or the built-in SMF. With no argument, play the library.\n" +
			"With the built-in SMF the ports are free ones, unless they are given.",
		RunE: flags.run,
	}
	flags.register(cmd, "off")
	flags.verdicts.register(cmd)
	flags.reports.register(cmd)
	cmd.Flags().StringVar(&flags.smf.Command, "smf-cmd", "", "shell `command` that runs the SMF; it is run again after a crash")
	cmd.Flags().DurationVar(&flags.smf.ReadyTimeout, "ready-timeout", 30*time.Second, "how long to wait for the SMF to be ready")
	return cmd
}

func (f *testFlags) check() error {
	switch {
	case f.smf.Command != "" && f.config.SMF == "":
		return errors.New("--smf-cmd needs --smf, the URL at which that SMF listens")
	case f.smf.ReadyTimeout <= 0:
		return errors.New("--ready-timeout must be above zero")
	}
	return f.reports.check()
}

func (f *testFlags) run(cmd *cobra.Command, args []string) error {
	policy, err := f.verdicts.policy()
	if err = errors.Join(err, f.check()); err != nil {
		return err
	}
	cases, err := loadCases(args)
	if err != nil {
		return fmt.Errorf("nothing was run:\n%w", err)
	}
	for i, c := range cases {
		cases[i].Scenario = f.fit.Apply(c.Scenario)
	}
	run := report.Run{SMF: cmp.Or(f.config.SMF, "the built-in SMF"), Started: time.Now()}
	run.Outcomes, err = f.play(cmd, runner.Suite{Cases: cases, Policy: policy})
	if run.Outcomes == nil {
		for _, c := range cases {
			run.Outcomes = append(run.Outcomes, runner.Outcome{Case: c, Status: runner.NotRun, Message: err.Error()})
		}
	} else {
		out := f.prose(cmd)
		_, _ = fmt.Fprint(out, "\n"+report.Closing(run.Outcomes, colourful(out)))
	}
	if err = errors.Join(err, f.reports.write(run)); err != nil {
		return err
	}
	return judge(cmd.Context(), run.Outcomes)
}

// play runs the mock and the SMF for the length of the suite. There are no outcomes if either does not start.
func (f *testFlags) play(cmd *cobra.Command, suite runner.Suite) (_ []runner.Outcome, err error) {
	if f.config.SMF == "" {
		f.preferFreePorts(cmd)
	}
	f.config.Scenario = &scenarios.Scenario{} // what an SMF finds when it starts
	srv, stop, err := f.start(cmd)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, stop()) }()
	out := f.prose(cmd)
	if f.config.SMF != "" || f.config.PFCP != "" {
		_, _ = fmt.Fprint(out, addresses(srv))
	}
	if f.config.SMF != "" {
		smf := &target.SMF{Config: f.smf}
		smf.URL, smf.Timeout, smf.PFCP, smf.Journal = f.config.SMF, f.config.Timeout, srv.PFCPAddress(), srv.Journal()
		smf.Say = func(line string) { _, _ = fmt.Fprintln(out, line) }
		defer smf.Stop() // first, so that it can still deregister
		if err := smf.Start(cmd.Context()); err != nil {
			return nil, err
		}
		suite.SMF = smf
	}
	done := 0
	suite.Host, suite.Done = srv, func(o runner.Outcome) {
		done++
		text := fmt.Sprintf("[%d/%d] %s", done, len(suite.Cases), report.Verdict(o, colourful(out)))
		// Findings alone are explained at the end, once for all scenarios.
		if o.Status == runner.Failed && (runner.Stopped(o.Steps) != nil || o.Down) {
			text += report.Flow(o)
		}
		_, _ = fmt.Fprint(out, text)
	}
	return suite.Run(cmd.Context()), nil
}

// judge turns outcomes into the error that sets the exit code.
func judge(ctx context.Context, outcomes []runner.Outcome) error {
	switch {
	case runner.Count(outcomes, runner.NotRun) > 0 && ctx.Err() != nil:
		return context.Cause(ctx)
	case runner.Count(outcomes, runner.Failed) > 0:
		return errFailed
	case runner.Count(outcomes, runner.NotRun) > 0:
		return errors.New(outcomes[len(outcomes)-1].Message)
	case runner.Count(outcomes, runner.Passed) == 0:
		return errors.New("every scenario was skipped, so nothing was tested")
	}
	return nil
}
