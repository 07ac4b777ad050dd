package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/sbimock/sbimock/internal/runner/load"
	"github.com/sbimock/sbimock/scenarios"
)

// maxUEs is how many sessions the UPF, the PCF and the UDM hold.
const maxUEs = 200_000

// loadFlags are the flags of sbimock load.
type loadFlags struct {
	targetFlags
	plan    load.Plan
	outcome string
}

func loadCommand() *cobra.Command {
	var f loadFlags
	cmd := &cobra.Command{
		Use:   "load",
		Short: "Establish sessions and page their UEs at a set rate",
		Long: "Establish a session per UE at --smf, or the built-in SMF, run paging cycles on them and release them.\n" +
			"Work falls due at --rate however slow the SMF is, and latency counts from then.",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              f.run,
	}
	f.register(cmd)
	flags := cmd.Flags()
	flags.IntVar(&f.plan.UEs, "ues", 100, "how many UEs establish a session")
	flags.IntVar(&f.plan.Cycles, "cycles", 500, "how many paging cycles to run, over all UEs")
	flags.Float64Var(&f.plan.Rate, "rate", 100, "establishments, and then cycles, per second")
	flags.IntVar(&f.plan.Concurrency, "concurrency", 1000, "the most that are under way at once")
	flags.DurationVar(&f.plan.PagingTime, "paging-time", 100*time.Millisecond, "how long each paging takes")
	choiceFlag(cmd, &f.outcome, "outcome", "how each paging ends", "respond", "timeout")
	return cmd
}

func (f *loadFlags) checkPlan() error {
	switch p := f.plan; {
	case p.UEs < 1 || p.UEs > maxUEs:
		return fmt.Errorf("--ues must be 1 to %d", maxUEs)
	case p.Concurrency < 1 || p.Concurrency > maxUEs:
		return fmt.Errorf("--concurrency must be 1 to %d", maxUEs)
	case p.Cycles < 0:
		return errors.New("--cycles must be 0 or more")
	case !(p.Rate >= 0.001 && p.Rate <= 1e6): // NaN too
		return errors.New("--rate must be 0.001 to 1000000")
	case p.PagingTime < time.Millisecond || p.PagingTime > time.Minute:
		return errors.New("--paging-time must be 1ms to 1m")
	case f.clock == "manual":
		return errors.New("load measures real time, so it cannot use --clock manual")
	case f.config.AMF != "":
		return errors.New("load plays the AMF itself, so it cannot use --amf")
	case f.config.SMF != "" && f.config.PFCP == "" && p.Cycles > 0:
		return errors.New("a real SMF hears of downlink data from the UPF: give --pfcp, or --cycles 0 for establishments alone")
	}
	return nil
}

func (f *loadFlags) run(cmd *cobra.Command, _ []string) error {
	policy, err := f.verdicts.policy()
	if err = errors.Join(err, f.check(), f.checkPlan()); err != nil {
		return err
	}
	srv, smf, stop, err := f.startWithSMF(cmd)
	if err != nil {
		return err
	}
	plan := f.plan
	plan.Outcome, plan.Timeout, plan.Fit, plan.Policy, plan.SMF = scenarios.Outcome(f.outcome), f.config.Timeout, f.fit, policy, smf
	run, err := load.New(srv, plan)
	if err != nil {
		return errors.Join(err, stop())
	}
	out := f.prose(cmd)
	finish := showProgress(out, terminal(out) && f.log != "text", run.Progress)
	result := run.Play(cmd.Context())
	finish()
	_, _ = fmt.Fprint(out, "\n", result)

	switch err := stop(); {
	case err != nil:
		return err
	case result.Stopped != nil && cmd.Context().Err() != nil:
		return context.Cause(cmd.Context())
	case result.Unread > 0 && result.Down == nil:
		return errors.New("the mock fell behind its own journal, so the run proves nothing; lower --rate")
	case result.Failed():
		return errFailed
	}
	return nil
}

// showProgress redraws one line or else prints a line a second, until finish is called.
func showProgress(out io.Writer, redraw bool, line func() string) (finish func()) {
	const wipe = "\r\x1b[K"
	format, every := "%s\n", time.Second
	if redraw {
		format, every = wipe+"%s", 100*time.Millisecond
	}
	done := make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for ticks := time.Tick(every); ; {
			select {
			case <-ticks:
				_, _ = fmt.Fprintf(out, format, line())
			case <-done:
				return
			}
		}
	})
	return func() {
		close(done)
		if drawing.Wait(); redraw {
			_, _ = io.WriteString(out, wipe)
		}
	}
}
