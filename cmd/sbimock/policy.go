package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/spf13/cobra"

	"github.com/sbimock/sbimock/internal/conformance"
	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/runner"
)

// policyFlags say which findings fail a scenario.
type policyFlags struct {
	failOn string
	allow  []string
}

func (f *policyFlags) register(cmd *cobra.Command) {
	choiceFlag(cmd, &f.failOn, "fail-on", "the mildest finding that counts as a failure", "violation", "warning", "none")
	cmd.Flags().StringSliceVar(&f.allow, "allow", nil, "`ids` of findings that are shown but fail nothing")
	_ = cmd.RegisterFlagCompletionFunc("allow", completeFindings)
}

func findingIDs() (ids []string) {
	for _, finding := range conformance.Catalog() {
		ids = append(ids, finding.ID)
	}
	return ids
}

func (f policyFlags) policy() (p runner.Policy, err error) {
	if f.failOn != "none" {
		p.FailOn = journal.Severity(f.failOn)
	}
	known := findingIDs()
	for _, id := range f.allow {
		if id = strings.ToLower(strings.TrimSpace(id)); id != "" && !slices.Contains(known, id) {
			nearest := slices.MinFunc(known, func(a, b string) int {
				return levenshtein.ComputeDistance(id, a) - levenshtein.ComputeDistance(id, b)
			})
			return p, fmt.Errorf("--allow: no finding is called %q; the nearest is %q", id, nearest)
		}
		p.Allow = append(p.Allow, id)
	}
	return p, nil
}
