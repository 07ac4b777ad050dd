package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sbimock/sbimock/scenarios"
)

// completeScenarios offers the library's names. Where none fits, the shell offers files.
func completeScenarios(_ *cobra.Command, given []string, typed string) ([]string, cobra.ShellCompDirective) {
	return offer(scenarios.Library(), given, "", typed), cobra.ShellCompDirectiveDefault
}

// completeScenario is for a command that takes one.
func completeScenario(cmd *cobra.Command, given []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(given) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return completeScenarios(cmd, nil, typed)
}

// completeFindings completes the last id of a list with commas.
func completeFindings(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	cut := strings.LastIndex(typed, ",") + 1
	return offer(findingIDs(), strings.Split(typed[:cut], ","), typed[:cut], typed[cut:]), cobra.ShellCompDirectiveNoFileComp
}

// offer has the names that begin as typed and are not given yet, each behind lead.
func offer(names, given []string, lead, typed string) (offers []string) {
	for _, name := range names {
		if strings.HasPrefix(name, typed) && !slices.Contains(given, name) {
			offers = append(offers, lead+name)
		}
	}
	return offers
}
