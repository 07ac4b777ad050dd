package load

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/runner"
)

// keptRate is the share of the asked rate below which it counts as missed.
const keptRate = 0.95

// Result is what a run measured.
type Result struct {
	Phases    [3]Phase
	Latencies [3]Latency
	Errors    []Error
	Findings  []Finding
	// Unread counts the entries that left the journal before the run had read them.
	Unread uint64
	// Stopped says why the run ended early, and Down how the SMF died.
	Stopped, Down error
}

// Phase counts the establishments, the cycles or the releases.
type Phase struct {
	Name                           string
	Planned, Started, Done, Failed int
	// Asked is the plan's rate, if it has one here, and Offered that at which jobs did start.
	Asked, Offered float64
	// Behind is the most that a job started after it was due.
	Behind, Took time.Duration
}

// Latency is a distribution, to three digits.
type Latency struct {
	Name               string
	Count              int
	P50, P90, P99, Max time.Duration
}

// Error counts the jobs of a phase that failed alike.
type Error struct {
	Phase, Kind, Example string
	Count                int
}

// Finding counts the findings of one id and severity.
type Finding struct {
	runner.Found
	// Fails says that the policy fails the run for it.
	Fails bool
}

// Failed reports whether the SMF died, made a job fail or earned a finding that fails it.
func (r Result) Failed() bool {
	return r.Down != nil || len(r.Errors) > 0 || slices.ContainsFunc(r.Findings, func(f Finding) bool { return f.Fails })
}

// String is the summary that a run ends with.
func (r Result) String() string {
	var closing []string
	for _, p := range r.Phases {
		closing = append(closing, fmt.Sprintf("%d of %d %s", p.Done, p.Planned, p.Name))
	}
	verdict := "PASS"
	if r.Failed() {
		verdict = "FAIL"
	} else if r.Stopped != nil || r.Unread > 0 {
		verdict = "STOP"
	}
	parts := []string{r.rates(), r.latencies(), r.errors(), r.findings(), r.remarks(), verdict + "  " + strings.Join(closing, ", ") + "\n"}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n")
}

func (r Result) rates() string {
	const row = "%-16s %9v %9v %9v %9v %10v %9v\n"
	text := fmt.Sprintf(row, "", "DONE", "FAILED", "TIME", "ASKED/s", "STARTED/s", "DONE/s")
	for _, p := range r.Phases {
		if p.Started == 0 {
			continue
		}
		asked, offered := "-", "-"
		if p.Asked > 0 {
			asked, offered = fmt.Sprint(p.Asked), fmt.Sprintf("%.1f", p.Offered)
		}
		text += fmt.Sprintf(row, p.Name, p.Done, p.Failed, fmt.Sprintf("%.2fs", p.Took.Seconds()), asked, offered,
			fmt.Sprintf("%.1f", float64(p.Done)/max(p.Took, time.Microsecond).Seconds()))
	}
	return text
}

func (r Result) latencies() (text string) {
	const row = "%-16s %9v %9v %9v %9v %10v\n"
	ms := func(d time.Duration) string { return fmt.Sprintf("%.2f", d.Seconds()*1000) }
	for _, l := range r.Latencies {
		if l.Count > 0 {
			text += fmt.Sprintf(row, l.Name, l.Count, ms(l.P50), ms(l.P90), ms(l.P99), ms(l.Max))
		}
	}
	if text == "" {
		return ""
	}
	return fmt.Sprintf(row, "LATENCY, ms", "COUNT", "p50", "p90", "p99", "MAX") + text
}

func (r Result) errors() (text string) {
	for _, e := range r.Errors {
		text += fmt.Sprintf("error in %s: %s, %d×\n      %s\n", e.Phase, e.Kind, e.Count, e.Example)
	}
	return text
}

func (r Result) findings() (text string) {
	for _, f := range r.Findings {
		if text += f.ID; f.Allowed {
			text += " (allowed)"
		}
		text += fmt.Sprintf(": %s, %s, %d×\n      seq %d: %s\n", f.Severity, f.Clause, f.Count, f.Seq, journal.Printable(f.Message))
	}
	return text
}

func (r Result) remarks() (text string) {
	for _, p := range r.Phases {
		if p.Started > 1 && p.Offered < keptRate*p.Asked {
			text += fmt.Sprintf("the rate was missed: %s started up to %v late, for want of a free UE, of --concurrency or of CPU\n",
				p.Name, p.Behind.Round(time.Millisecond))
		}
	}
	if r.Unread > 0 {
		text += fmt.Sprintf("%d journal entries were dropped unread: findings may be missing, and errors may be the mock's\n", r.Unread)
	}
	if p := r.Phases[releases]; p.Done < p.Planned && r.Down == nil {
		text += fmt.Sprintf("the SMF may still hold the sessions of %d UEs\n", p.Planned-p.Done)
	}
	if r.Down != nil {
		return text + r.Down.Error() + "\n"
	}
	if r.Stopped != nil {
		text += "stopped early: " + r.Stopped.Error() + "\n"
	}
	return text
}
