package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/scenarios"
)

func serveCommand() *cobra.Command {
	var flags serverFlags
	cmd := &cobra.Command{
		Use:   "serve [FILE]",
		Short: "Serve a scenario until interrupted",
		Long: "Serve a scenario until SIGINT or SIGTERM. With no argument, serve a table of one SUPI per outcome.\n" +
			"Each flag can also be given in the environment, as SBIMOCK_LISTEN for --listen.",
		Args: cobra.MaximumNArgs(1),
	}
	flags.register(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if len(args) == 0 {
			flags.config.Scenario = scenarios.Default()
		} else if flags.config.Scenario, err = scenarios.Load(args[0]); err != nil {
			return fmt.Errorf("the scenario does not load:\n%w", err)
		}
		srv, stop, err := flags.start(cmd)
		if err != nil {
			return err
		}
		// With --log json, standard output holds nothing but JSON.
		out := cmd.OutOrStdout()
		if flags.log == "json" {
			out = cmd.ErrOrStderr()
		}
		banner := fmt.Sprintf("SBI    %s\nadmin  %s\n", srv.URL(), srv.AdminURL())
		if len(args) == 0 {
			banner = table(flags.config.Scenario) + "\n" + banner
		}
		_, _ = fmt.Fprint(out, banner)
		<-cmd.Context().Done()
		return stop()
	}
	return cmd
}

func table(s *scenarios.Scenario) (text string) {
	for _, ue := range s.UEs {
		text += fmt.Sprintf("%s  %s\n", cmp.Or(ue.SUPI, ue.PEI), journal.Printable(ue.Description))
	}
	return text
}
