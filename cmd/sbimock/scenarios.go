package main

import (
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/sbimock/sbimock/scenarios"
)

func scenariosCommand() *cobra.Command {
	return &cobra.Command{
		Use:       "scenarios [NAME]",
		Short:     "List the library of scenarios, or print one to start from",
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: scenarios.Library(),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				text, err := scenarios.Source(args[0])
				if err == nil {
					_, err = cmd.OutOrStdout().Write(text)
				}
				return err
			}
			cases, err := loadCases(nil)
			if err != nil {
				return err
			}
			table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			for _, c := range cases {
				_, _ = fmt.Fprintf(table, "%s\t%s\n", c.Source, c.Scenario.Description)
			}
			return table.Flush()
		},
	}
}
