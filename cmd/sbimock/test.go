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
)

// testFlags are the flags of sbimock test.
type testFlags struct {
	targetFlags
	reports reportFlags
}

func testCommand() *cobra.Command {
	var flags testFlags
	cmd := &cobra.Command{
		Use:   "test [FILE|DIR|NAME...]",
		Short: "Play scenarios against an SMF",
		Long: "Play each scenario's steps against --smf, or the built-in SMF. With no argument, play the library.\n" +
			"With the built-in SMF the ports are free ones, unless they are given.",
		RunE:              flags.run,
		ValidArgsFunction: completeScenarios,
	}
	flags.register(cmd)
	flags.reports.register(cmd)
	return cmd
}

func (f *testFlags) run(cmd *cobra.Command, args []string) error {
	policy, err := f.verdicts.policy()
	if err = errors.Join(err, f.check(), f.reports.check()); err != nil {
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
	srv, smf, stop, err := f.startWithSMF(cmd)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, stop()) }()
	out := f.prose(cmd)
	suite.SMF = smf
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
	case runner.NeverAnswered(outcomes):
		return errors.New("the SMF answered no request within --timeout, so nothing was tested")
	case runner.Count(outcomes, runner.Failed) > 0:
		return errFailed
	case runner.Count(outcomes, runner.NotRun) > 0:
		return errors.New(outcomes[len(outcomes)-1].Message)
	case runner.Count(outcomes, runner.Passed) == 0:
		return errors.New("every scenario was skipped, so nothing was tested")
	}
	return nil
}
