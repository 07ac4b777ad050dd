package main

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
)

// fitFlags registers the flags that fit scenarios to an SMF's configuration.
func fitFlags(cmd *cobra.Command, fit *runner.Fit) {
	flags := cmd.Flags()
	flags.Func("plmn", "play the scenarios in this network, as `MCC-MNC`", func(value string) error {
		parts := regexp.MustCompile(`^([0-9]{3})[-/]?([0-9]{2,3})$`).FindStringSubmatch(value)
		if parts == nil {
			return errors.New("give an MCC of 3 digits and an MNC of 2 or 3, such as 001-01")
		}
		fit.PLMN = scenarios.PLMN{MCC: parts[1], MNC: parts[2]}
		return nil
	})
	flags.Func("snssai", "use this slice, as `SST[-SD]`, in place of SST 1", func(value string) error {
		digits, sd, dashed := strings.Cut(strings.ToLower(value), "-")
		sst, err := strconv.ParseUint(digits, 10, 8)
		fit.SNSSAI = scenarios.SNSSAI{SST: int(sst), SD: sd}
		if err != nil || sst == 0 || (dashed && sd == "") || !valid(scenarios.Slice{SNSSAI: fit.SNSSAI}) {
			return errors.New("give an SST of 1 to 255 and, if there is one, an SD of 6 hex digits, such as 1-010203")
		}
		return nil
	})
	flags.Func("dnn", "use the DNN of this `name` in place of internet", func(value string) error {
		if fit.DNN = value; value == "" || !valid(scenarios.Slice{SNSSAI: scenarios.SNSSAI{SST: 1}, DNNs: []string{value}}) {
			return errors.New("give labels of letters, digits and hyphens, with dots between them")
		}
		return nil
	})
}

func valid(slice scenarios.Slice) bool {
	return (&scenarios.Scenario{AMF: scenarios.AMF{Slices: []scenarios.Slice{slice}}}).Validate() == nil
}
