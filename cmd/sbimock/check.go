package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/sbimock/sbimock/scenarios"
)

func checkCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check FILE...",
		Short: "Validate scenario files",
		Args:  cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, files []string) error {
			var mistaken, unread error
			for _, file := range files {
				if _, err := os.Stat(file); err != nil {
					unread = errors.Join(unread, err)
				} else if _, err := scenarios.Load(file); err != nil {
					cmd.PrintErrln(err)
					mistaken = errFailed
				} else {
					_, _ = fmt.Fprintf(cmd.OutOrStdout(), "%s: ok\n", file)
				}
			}
			if unread != nil {
				return unread
			}
			return mistaken
		},
	}
}
