package report

import (
	"fmt"
	"strings"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/runner"
)

// flowLines is how much of a failed scenario's journal is shown.
const flowLines = 50

// Verdict is a line on how a scenario ended, followed by the step that stopped it.
func Verdict(o runner.Outcome, colour bool) string {
	word := map[runner.Status]caption{
		runner.Passed: {"PASS", green}, runner.Failed: {"FAIL", red}, runner.Skipped: {"SKIP", yellow}, runner.NotRun: {"STOP", yellow},
	}[o.Status]
	text := fmt.Sprintf("%s  %s (%v)\n", word.style.paint(word.text, colour), journal.Printable(o.Name()), o.Duration.Round(time.Millisecond))
	if stop := runner.Stopped(o.Steps); stop != nil {
		text += indent(fmt.Sprintf("%s:%d: %s", journal.Printable(o.Source), stop.Line, journal.Printable(stop.Step.String())))
	}
	return text + indent(o.Message)
}

// Flow is the end of a scenario's journal, a line per entry.
func Flow(o runner.Outcome) string {
	if len(o.Entries) == 0 {
		return ""
	}
	text, shown := "the flow:\n", o.Entries[max(len(o.Entries)-flowLines, 0):]
	if len(shown) < len(o.Entries) {
		text = fmt.Sprintf("the last %d of the flow's %d entries:\n", len(shown), len(o.Entries))
	}
	for _, e := range shown {
		text += fmt.Sprintf("  seq %d  %v\n", e.Seq, e)
	}
	return indent(text)
}

// Summary is the closing line of a test run.
func Summary(outcomes []runner.Outcome) string {
	text := fmt.Sprintf("%d passed, %d failed, %d skipped",
		runner.Count(outcomes, runner.Passed), runner.Count(outcomes, runner.Failed), runner.Count(outcomes, runner.Skipped))
	if n := runner.Count(outcomes, runner.NotRun); n > 0 {
		text += fmt.Sprintf(", %d not run", n)
	}
	return text + "\n"
}

func indent(text string) (indented string) {
	for line := range strings.Lines(text) {
		indented += "      " + strings.TrimSuffix(line, "\n") + "\n"
	}
	return indented
}
