package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/sbimock/sbimock/internal/report"
	"github.com/sbimock/sbimock/internal/runner"
)

func testCommand() *cobra.Command {
	var flags serverFlags
	cmd := &cobra.Command{
		Use:   "test [FILE|DIR|NAME...]",
		Short: "Play scenarios against an SMF",
		Long: "Play each scenario's steps against --smf, or the built-in SMF. With no argument, play the library.\n" +
			"With the built-in SMF the ports are free ones, unless they are given.",
	}
	flags.register(cmd, "off")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		cases, err := loadCases(args)
		if err != nil {
			return fmt.Errorf("nothing was run:\n%w", err)
		}
		if flags.config.SMF == "" {
			flags.preferFreePorts(cmd)
		}
		srv, stop, err := flags.start(cmd)
		if err != nil {
			return err
		}
		out := flags.prose(cmd)
		outcomes := runner.Suite{Host: srv, Cases: cases, Done: func(o runner.Outcome) {
			text := report.Verdict(o, colourful(out))
			if o.Status == runner.Failed {
				text += report.Flow(o)
			}
			_, _ = fmt.Fprint(out, text)
		}}.Run(cmd.Context())
		err = stop()
		_, _ = fmt.Fprint(out, "\n"+report.Summary(outcomes))
		if err != nil {
			return err
		}
		return judge(cmd.Context(), outcomes)
	}
	return cmd
}

// judge turns outcomes into the error that sets the exit code.
func judge(ctx context.Context, outcomes []runner.Outcome) error {
	switch {
	case runner.Count(outcomes, runner.NotRun) > 0:
		return context.Cause(ctx)
	case runner.Count(outcomes, runner.Failed) > 0:
		return errFailed
	case runner.Count(outcomes, runner.Passed) == 0:
		return errors.New("every scenario was skipped, so nothing was tested")
	}
	return nil
}
