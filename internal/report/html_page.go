package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"html/template"
	"slices"
	"strings"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/runner"
)

// page is what the template of the HTML report reads.
type page struct {
	Run
	Policy    string
	Style     template.CSS
	Script    template.JS
	Verdict   mark
	Summary   string
	Duration  time.Duration
	Scenarios []pageScenario
	Groups    []findingGroup
}

// mark is words in one of the stylesheet's tones.
type mark struct{ Tone, Text string }

type pageScenario struct {
	runner.Outcome
	Anchor string
	Open   bool
	Tally  []mark
	// Remark is the outcome's message, unless a step says the same.
	Remark string
	Flow   template.JS
}

// rank puts the failures first, where a long table cannot hide them.
func (s pageScenario) rank() int {
	if s.Status == runner.Failed {
		return 0
	}
	return 1
}

// findingGroup is every sighting of one finding.
type findingGroup struct {
	journal.Finding
	Sightings []sighting
}

type sighting struct {
	runner.Found
	Scenario, Anchor string
}

func newPage(r Run) (*page, error) {
	p := &page{Run: r}
	var all []runner.Found
	for i, o := range r.Outcomes {
		flow, err := flowJSON(o)
		if err != nil {
			return nil, fmt.Errorf("the journal of %s: %w", journal.Printable(o.Name()), err)
		}
		s := pageScenario{Outcome: o, Anchor: fmt.Sprintf("scenario-%d", i+1), Open: o.Status == runner.Failed,
			Tally: tallyMarks(o.Findings), Flow: flow}
		if stop := runner.Stopped(o.Steps); stop == nil || stop.Message != o.Message {
			s.Remark = o.Message
		}
		for _, f := range o.Findings {
			p.sight(sighting{f, o.Name(), s.Anchor})
		}
		p.Scenarios, all = append(p.Scenarios, s), append(all, o.Findings...)
		p.Duration += o.Duration
	}
	slices.SortStableFunc(p.Scenarios, func(a, b pageScenario) int { return cmp.Compare(a.rank(), b.rank()) })
	slices.SortStableFunc(p.Groups, func(a, b findingGroup) int { // "violation" sorts before "warning"
		return cmp.Or(cmp.Compare(a.Severity, b.Severity), cmp.Compare(a.ID, b.ID))
	})
	p.Verdict, p.Summary = headline(r.Outcomes, all), strings.TrimSpace(Summary(r.Outcomes))
	return p, nil
}

func (p *page) sight(s sighting) {
	i := slices.IndexFunc(p.Groups, func(g findingGroup) bool { return g.Saying("") == s.Saying("") })
	if i < 0 {
		i, p.Groups = len(p.Groups), append(p.Groups, findingGroup{Finding: s.Finding})
	}
	p.Groups[i].Sightings = append(p.Groups[i].Sightings, s)
}

// flowJSON is safe in a script element because json.Marshal escapes <, > and &.
func flowJSON(o runner.Outcome) (template.JS, error) {
	if len(o.Entries) == 0 {
		return "", nil
	}
	data, err := json.Marshal(o.Entries)
	return template.JS(data), err
}

// headline is green only if something passed and nothing is left in doubt.
func headline(outcomes []runner.Outcome, found []runner.Found) mark {
	total := 0
	for _, status := range []runner.Status{runner.Passed, runner.Failed, runner.Skipped, runner.NotRun} {
		total += runner.Count(outcomes, status)
	}
	of := func(status runner.Status) string {
		return fmt.Sprintf("%d of %s", runner.Count(outcomes, status), counted(total, "scenario"))
	}
	violations, _, _ := tallyFound(found)
	switch {
	case runner.Count(outcomes, runner.Failed) > 0:
		return mark{"bad", of(runner.Failed) + " failed"}
	case runner.Count(outcomes, runner.NotRun) > 0:
		return mark{"warn", of(runner.NotRun) + " did not run"}
	case runner.Count(outcomes, runner.Passed) == 0:
		return mark{"warn", "Nothing was tested"}
	case violations > 0:
		return mark{"warn", of(runner.Passed) + " passed, with " + counted(violations, "violation")}
	}
	return mark{"good", of(runner.Passed) + " passed"}
}

func tallyFound(found []runner.Found) (violations, warnings, allowed int) {
	for _, f := range found {
		switch {
		case f.Allowed:
			allowed++
		case f.Severity == journal.Violation:
			violations++
		default:
			warnings++
		}
	}
	return violations, warnings, allowed
}

func tallyMarks(found []runner.Found) (marks []mark) {
	violations, warnings, allowed := tallyFound(found)
	if violations > 0 {
		marks = append(marks, mark{"bad", counted(violations, "violation")})
	}
	if warnings > 0 {
		marks = append(marks, mark{"warn", counted(warnings, "warning")})
	}
	if allowed > 0 {
		marks = append(marks, mark{"plain", fmt.Sprintf("%d allowed", allowed)})
	}
	return marks
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

func statusMark(s runner.Status) mark {
	switch s {
	case runner.Passed:
		return mark{"good", "✓ passed"}
	case runner.Failed:
		return mark{"bad", "✕ failed"}
	case runner.Skipped:
		return mark{"warn", "– skipped"}
	}
	return mark{"plain", "○ " + string(s)}
}

func severityMark(s journal.Severity) mark {
	if s == journal.Violation {
		return mark{"bad", "✕ violation"}
	}
	return mark{"warn", "▲ " + string(s)}
}
