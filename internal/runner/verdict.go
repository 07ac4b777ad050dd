package runner

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/scenarios"
)

// Case is a scenario with where it came from: a file, or a name in the library.
type Case struct {
	Source   string
	Scenario *scenarios.Scenario
}

// Name is what reports call the case.
func (c Case) Name() string { return cmp.Or(c.Scenario.Name, c.Source) }

// Outcome is what became of one scenario.
type Outcome struct {
	Case
	Status Status
	// Message says why the scenario did not pass.
	Message string
	Steps   []Result
	// Entries are the scenario's part of the journal, as far as it is kept.
	Entries []*journal.Entry
	// Findings has one element per id, in the order of their first appearance.
	Findings []Found
	// Duration is measured on the wall clock.
	Duration time.Duration
	// Down says that the SMF did not survive the scenario.
	Down bool
	// Startup marks the row for what the SMF did outside any scenario.
	Startup bool
}

// Found is the first finding of an id, with the entry that has it and how often the id came.
type Found struct {
	journal.Finding
	Seq   uint64
	Count int
	// Allowed says that the policy allows the finding, or the scenario expects it.
	Allowed bool
}

// Count is the number of outcomes with a status. The start-up row is no
// scenario, and counts only if it failed.
func Count(outcomes []Outcome, status Status) (n int) {
	for _, o := range outcomes {
		if o.Status == status && (!o.Startup || status == Failed) {
			n++
		}
	}
	return n
}

// NeverAnswered reports whether the AMF called the SMF, and every call timed out by the SMF's own fault.
func NeverAnswered(outcomes []Outcome) (silent bool) {
	for _, o := range outcomes {
		for _, e := range o.Entries {
			if e.From != journal.AMF || e.To != journal.SMF || e.Request == nil {
				continue
			}
			if silent = e.Failure == journal.TimedOut && len(e.Findings) > 0; !silent {
				return false
			}
		}
	}
	return silent
}

// Policy says which findings fail a scenario.
type Policy struct {
	// FailOn is the mildest severity that does. If it is empty, none does.
	FailOn journal.Severity
	// Allow lists ids that never do.
	Allow []string
}

func (p Policy) fails(f Found) bool {
	return !f.Allowed && (p.FailOn == journal.Warning || p.FailOn == f.Severity)
}

// judge gives o the findings of the entries, and fails it if it had passed and they say so.
func (p Policy) judge(o *Outcome, entries []*journal.Entry) {
	for _, e := range entries {
		for _, f := range e.PeerFindings() {
			i := slices.IndexFunc(o.Findings, func(known Found) bool { return known.ID == f.ID })
			if i < 0 {
				i = len(o.Findings)
				o.Findings = append(o.Findings, Found{Finding: f, Seq: e.Seq, Allowed: slices.Contains(p.Allow, f.ID) || expects(o.Scenario, f.ID)})
			}
			if known := &o.Findings[i]; f.Severity == journal.Violation && known.Severity != journal.Violation {
				known.Finding, known.Seq = f, e.Seq // the worst of an id stands for it
			}
			o.Findings[i].Count++
		}
	}
	var failing []string
	for _, f := range o.Findings {
		if p.fails(f) {
			failing = append(failing, f.ID)
		}
	}
	if o.Status == Passed && len(failing) > 0 {
		o.Status, o.Message = Failed, "it fails on its findings: "+strings.Join(failing, ", ")
	}
}

func expects(s *scenarios.Scenario, id string) bool {
	return slices.ContainsFunc(s.Steps, func(step scenarios.Step) bool { return step.Expect != nil && step.Expect.Finding == id })
}
