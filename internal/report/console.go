package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/runner"
)

// flowLines is how much of a failed scenario's journal is shown.
const flowLines = 20

func resultWord(status runner.Status, colour bool) string {
	word := map[runner.Status]caption{
		runner.Passed: {"PASS", green}, runner.Failed: {"FAIL", red}, runner.Skipped: {"SKIP", yellow}, runner.NotRun: {"STOP", yellow},
	}[status]
	return word.style.paint(word.text, colour)
}

// Verdict is a line on how a scenario ended, followed by the step that stopped it and its findings.
func Verdict(o runner.Outcome, colour bool) string {
	text := fmt.Sprintf("%s  %s (%v)\n", resultWord(o.Status, colour), journal.Printable(o.Name()), o.Duration.Round(time.Millisecond))
	if text += indent(whyStopped(o)); len(o.Findings) > 0 {
		text += indent("findings: " + findingIDs(o))
	}
	return text
}

// whyStopped is the step that stopped a scenario, and the outcome's message.
func whyStopped(o runner.Outcome) string {
	if stop := runner.Stopped(o.Steps); stop != nil {
		return fmt.Sprintf("%s:%d: %s\n%s", journal.Printable(o.Source), stop.Line, journal.Printable(stop.Step.String()), o.Message)
	}
	return o.Message
}

func findingIDs(o runner.Outcome) string {
	var ids []string
	for _, f := range o.Findings {
		ids = append(ids, f.ID+allowedMark(f))
	}
	return strings.Join(ids, ", ")
}

func allowedMark(f runner.Found) string {
	if f.Allowed {
		return " (allowed)"
	}
	return ""
}

// Flow is the end of a scenario's journal, a line per entry. What the stand-ins
// served without trouble is left out, unless the failed step is about them.
func Flow(o runner.Outcome) string {
	shown, stop := slices.Clone(o.Entries), runner.Stopped(o.Steps)
	shown = slices.DeleteFunc(shown, func(e *journal.Entry) bool {
		return slices.Contains([]journal.Role{journal.NRF, journal.UDM, journal.PCF}, e.To) && e.Status/100 == 2 && !e.Stubbed &&
			(stop == nil || !strings.Contains(stop.Step.String(), e.Operation))
	})
	if shown = shown[max(len(shown)-flowLines, 0):]; len(shown) == 0 {
		return ""
	}
	text := "the flow:\n"
	if len(shown) < len(o.Entries) {
		text = fmt.Sprintf("the flow, %d of its %d entries:\n", len(shown), len(o.Entries))
	}
	for _, e := range shown {
		text += fmt.Sprintf("  seq %d  %v\n", e.Seq, e)
	}
	return indent(text)
}

// Closing ends a test run: a table of the scenarios, each finding once, and the counts.
func Closing(outcomes []runner.Outcome, colour bool) string {
	text := resultTable(outcomes, colour) + "\n" + findingList(outcomes)
	if n := runner.Count(outcomes, runner.NotRun); n > 0 {
		last := outcomes[len(outcomes)-1]
		why, _, more := strings.Cut(last.Message, "\n")
		if more { // the output of an SMF that did not come back
			text += last.Message + "\n\n"
		}
		text += fmt.Sprintf("%d not run: %s\n", n, why)
	}
	return text + Summary(outcomes)
}

// Summary is the last line of a test run.
func Summary(outcomes []runner.Outcome) string {
	return fmt.Sprintf("%d passed, %d failed, %d skipped\n",
		runner.Count(outcomes, runner.Passed), runner.Count(outcomes, runner.Failed), runner.Count(outcomes, runner.Skipped))
}

func resultTable(outcomes []runner.Outcome, colour bool) (text string) {
	width := len("SCENARIO")
	for _, o := range outcomes {
		width = max(width, len([]rune(journal.Printable(o.Name()))))
	}
	line := func(name, result, took, findings string) {
		text += strings.TrimRight(fmt.Sprintf("%-*s  %s  %7s  %s", width, name, result, took, findings), " ") + "\n"
	}
	line("SCENARIO", "RESULT ", "TIME", "FINDINGS")
	for _, o := range outcomes {
		result, took := resultWord(o.Status, colour)+"   ", "-"
		if o.Status == runner.NotRun {
			result = yellow.paint("not run", colour)
		}
		if o.Steps != nil {
			took = fmt.Sprintf("%.2fs", o.Duration.Seconds())
		}
		line(journal.Printable(o.Name()), result, took, findingIDs(o))
	}
	return text
}

// findingList has each id once, violations first. Its example is one that is not allowed, if there is one.
func findingList(outcomes []runner.Outcome) (text string) {
	type total struct {
		runner.Found
		where string
	}
	var totals []total
	for _, o := range outcomes {
		for _, f := range o.Findings {
			i := slices.IndexFunc(totals, func(t total) bool { return t.ID == f.ID })
			switch {
			case i < 0:
				totals = append(totals, total{f, o.Name()})
			case totals[i].Allowed && !f.Allowed, totals[i].Severity == journal.Warning && f.Severity == journal.Violation:
				f.Count += totals[i].Count
				totals[i] = total{f, o.Name()}
			default:
				totals[i].Count += f.Count
			}
		}
	}
	slices.SortFunc(totals, func(a, b total) int { return cmp.Or(cmp.Compare(a.Severity, b.Severity), cmp.Compare(a.ID, b.ID)) })
	for _, t := range totals {
		text += findingText(t.Found, t.where)
	}
	if text != "" {
		text += "\n"
	}
	return text
}

func findingText(f runner.Found, where string) string {
	return fmt.Sprintf("%s%s: %s, %s, %d×\n", f.ID, allowedMark(f), f.Severity, f.Clause, f.Count) +
		indent(fmt.Sprintf("%s, seq %d: %s", journal.Printable(where), f.Seq, journal.Printable(f.Message)))
}

func indent(text string) (indented string) {
	for line := range strings.Lines(text) {
		indented += "      " + strings.TrimSuffix(line, "\n") + "\n"
	}
	return indented
}
