package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/sbimock/sbimock/internal/report"
	"github.com/sbimock/sbimock/internal/runner"
)

func demoCommand() *cobra.Command {
	var flags serverFlags
	var web bool
	cmd := &cobra.Command{
		Use:   "demo [NAME|FILE]",
		Short: "Play a scenario and draw its flow",
		Long: "Play a scenario, by default paging-timeout, and draw its flow as it happens.\n" +
			"The ports are free ones, unless they are given.",
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeScenario,
	}
	flags.register(cmd, "off")
	cmd.Flags().BoolVar(&web, "web", false, "play it on the page, in a browser, and serve until interrupted")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c, err := libraryCase("paging-timeout")
		if len(args) > 0 {
			c, err = loadCase(args[0])
		}
		if err != nil {
			return fmt.Errorf("the scenario does not load:\n%w", err)
		}
		flags.preferFreePorts(cmd)
		if web {
			flags.config.Scenario = c.Scenario
			return demoOnPage(cmd, &flags)
		}
		c.Scenario = flags.fit.Apply(c.Scenario)
		srv, stop, err := flags.start(cmd)
		if err != nil {
			return err
		}
		out := flags.prose(cmd)
		if srv.PFCPAddress() != "" {
			_, _ = fmt.Fprint(out, addresses(srv))
		}
		ladder := report.NewLadder(out, colourful(out))
		titled := ladder.Title(c.Name(), c.Scenario.Description)
		drawing, finish := context.WithCancel(context.Background())
		drawn := make(chan error)
		go func() { drawn <- srv.Journal().Follow(drawing, 0, ladder.Add) }()

		outcomes := runner.Suite{Host: srv, Cases: []runner.Case{c}}.Run(cmd.Context())
		finish()
		if err := errors.Join(titled, <-drawn, ladder.Close(), stop()); err != nil {
			return err
		}
		_, _ = fmt.Fprint(out, "\n"+report.Verdict(outcomes[0], colourful(out)))
		return judge(cmd.Context(), outcomes)
	}
	return cmd
}
