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
		Use:   "serve [FILE|NAME]",
		Short: "Serve a scenario until interrupted",
		Long: "Serve a scenario until SIGINT or SIGTERM. With no argument, serve a table of one SUPI per outcome.\n" +
			"Each flag can also be given in the environment, as SBIMOCK_LISTEN for --listen.",
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeScenario,
	}
	flags.register(cmd, "text")
	watching := cmd.Flags().Bool("watch", false, "load the file again whenever it changes")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		paceCollector()
		widenStacks(cmd.Context())
		var file *watchedFile
		if *watching {
			var err error
			// Before the scenario is read, so that no change falls between the two.
			if file, err = watchFile(args); err != nil {
				return err
			}
		}
		if len(args) == 0 {
			flags.config.Scenario = scenarios.Default()
		} else if c, err := loadCase(args[0]); err == nil {
			flags.config.Scenario = c.Scenario
		} else {
			return fmt.Errorf("the scenario does not load:\n%w", err)
		}
		srv, stop, err := flags.start(cmd)
		if err != nil {
			return err
		}
		banner := addresses(srv)
		if len(args) == 0 {
			banner = table(flags.fit.Apply(flags.config.Scenario)) + "\n" + banner
		}
		_, _ = fmt.Fprint(flags.prose(cmd), banner)
		if file != nil {
			file.follow(cmd.Context(), func() { flags.reload(cmd, srv, file.path) })
		}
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
