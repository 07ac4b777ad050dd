package load

import (
	"cmp"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/HdrHistogram/hdrhistogram-go"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/runner"
)

type phase int

const (
	establishments phase = iota
	cycles
	releases
)

type span int

const (
	toEstablish span = iota
	toTransfer
	toCycle
)

const (
	// longest is the latency that longer ones are counted as.
	longest = 24 * time.Hour
	// maxKinds bounds the kinds of error, since an SMF chooses its causes.
	maxKinds = 50
)

// tally is what a run has counted so far, in memory that does not grow with it.
type tally struct {
	policy runner.Policy

	mu        sync.Mutex
	sofar     Result
	current   phase
	schedule  schedule
	began     time.Time
	latencies [3]*hdrhistogram.Histogram
	seq       uint64
}

func newTally(plan Plan) *tally {
	t := &tally{policy: plan.Policy, began: time.Now(), sofar: Result{
		Phases:    [3]Phase{{Name: "establishments", Planned: plan.UEs}, {Name: "cycles", Planned: plan.Cycles}, {Name: "releases"}},
		Latencies: [3]Latency{{Name: "establishment"}, {Name: "data to transfer"}, {Name: "whole cycle"}},
	}}
	for i := range t.latencies {
		t.latencies[i] = hdrhistogram.New(1, longest.Microseconds(), 3)
	}
	return t
}

func (t *tally) begin(p phase, s schedule) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.current, t.schedule, t.began = p, s, time.Now()
	t.sofar.Phases[p].Planned, t.sofar.Phases[p].Asked = s.count, s.rate
}

func (t *tally) start(p phase, due time.Time) {
	t.mu.Lock()
	defer t.mu.Unlock()
	ph := &t.sofar.Phases[p]
	ph.Started++
	ph.Behind = max(ph.Behind, time.Since(due))
	// Each start stands for one interval, so a schedule that is kept gives its own rate.
	ph.Offered = float64(ph.Started) / max(time.Since(t.began)+t.schedule.interval(1), time.Microsecond).Seconds()
}

func (t *tally) end(p phase, why *trouble) {
	t.mu.Lock()
	defer t.mu.Unlock()
	ph := &t.sofar.Phases[p]
	if ph.Took = max(time.Since(t.began), t.schedule.interval(ph.Started)); why == nil {
		ph.Done++
		return
	}
	ph.Failed++
	find := func(kind string) int {
		return slices.IndexFunc(t.sofar.Errors, func(e Error) bool { return e.Phase == ph.Name && e.Kind == kind })
	}
	kind := why.kind
	if find(kind) < 0 && len(t.sofar.Errors) >= maxKinds {
		kind = "other"
	}
	if find(kind) < 0 {
		t.sofar.Errors = append(t.sofar.Errors, Error{Phase: ph.Name, Kind: kind, Example: why.example})
	}
	t.sofar.Errors[find(kind)].Count++
}

func (t *tally) measure(s span, d time.Duration) {
	t.mu.Lock()
	defer t.mu.Unlock()
	_ = t.latencies[s].RecordValue(min(max(d, 0), longest).Microseconds()) // it is in range
}

// read counts the entries that a gap stands for, and the findings of one that is the run's own.
func (t *tally) read(e *journal.Entry, own bool) {
	var findings []journal.Finding
	if own {
		findings = e.AllFindings()
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if e.Operation == journal.OpGap {
		t.sofar.Unread += e.Seq - t.seq
	}
	t.seq = e.Seq
	for _, f := range findings {
		i := slices.IndexFunc(t.sofar.Findings, func(known Finding) bool { return known.ID == f.ID && known.Severity == f.Severity })
		if i < 0 {
			allowed := slices.Contains(t.policy.Allow, f.ID)
			i, t.sofar.Findings = len(t.sofar.Findings), append(t.sofar.Findings, Finding{
				Found: runner.Found{Finding: f, Seq: e.Seq, Allowed: allowed},
				Fails: !allowed && (t.policy.FailOn == journal.Warning || t.policy.FailOn == f.Severity),
			})
		}
		t.sofar.Findings[i].Count++
	}
}

func (t *tally) progress() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	ph, findings := t.sofar.Phases[t.current], 0
	for _, f := range t.sofar.Findings {
		findings += f.Count
	}
	return fmt.Sprintf("%s %d/%d, %.0f/s, %d under way, %d failed, %d findings", ph.Name, ph.Done+ph.Failed, ph.Planned,
		float64(ph.Done)/max(time.Since(t.began), time.Millisecond).Seconds(), ph.Started-ph.Done-ph.Failed, ph.Failed, findings)
}

// result is for the end of the run.
func (t *tally) result() Result {
	t.mu.Lock()
	defer t.mu.Unlock()
	r := t.sofar
	for i, h := range t.latencies {
		at := func(percent float64) time.Duration {
			return time.Duration(h.ValueAtQuantile(percent)) * time.Microsecond
		}
		r.Latencies[i] = Latency{r.Latencies[i].Name, int(h.TotalCount()), at(50), at(90), at(99), at(100)}
	}
	slices.SortStableFunc(r.Errors, func(a, b Error) int { return b.Count - a.Count })
	slices.SortFunc(r.Findings, func(a, b Finding) int { return cmp.Or(cmp.Compare(a.Severity, b.Severity), cmp.Compare(a.ID, b.ID)) })
	return r
}
