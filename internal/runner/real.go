package runner

import (
	"context"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/conformance"
	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/scenarios"
)

const (
	// grace is the time that the SMF gets to choke on the last answer.
	grace = 200 * time.Millisecond
	// absence covers the second after which a missing reaction becomes a finding.
	absence = 1200 * time.Millisecond
	// The bounds on one deregistration of the clean-up, and on all of them.
	releaseLimit, cleanUpLimit = time.Second, 3 * time.Second
)

const smfDown = "smf-down"

// playOnReal plays a scenario apart from the SMF's past, and leaves no session behind.
func (r *run) playOnReal(ctx context.Context, c Case) Outcome {
	if why := unplayable(c.Scenario, r.Host.PFCPAddress() != ""); why != "" {
		return Outcome{Case: c, Status: Skipped, Message: why}
	}
	var own cast
	c.Scenario, own = r.identities.renew(c.Scenario)
	o, start := r.steps(hiding(ctx, own.foreign), c)
	if o.Steps == nil {
		return o
	}
	record := r.Host.Journal()
	_ = clock.Sleep(ctx, clock.Real{}, linger(slices.DeleteFunc(record.Since(start), own.foreign))) // an interrupt only shortens it
	o.Entries = slices.DeleteFunc(record.Since(start), own.foreign)

	death, when := r.SMF.Probe(ctx), ""
	if death == nil && r.cleanUp(ctx, o.Entries) {
		death, when = r.SMF.Probe(ctx), "while the scenario's sessions were released, "
	}
	if r.dead = death != nil && ctx.Err() == nil; r.dead {
		o.Entries = append(o.Entries, obituary(record, when+death.Error()))
		o.Status, o.Down, o.Message = Failed, true, strings.TrimSpace(o.Message+"\n"+when+death.Error())
	} else if why := untested(o); why != "" {
		o.Status, o.Message = Skipped, why
	}
	r.stuck = slices.ContainsFunc(o.Entries, func(e *journal.Entry) bool { return creates(e) && e.Error != "" })
	r.Policy.judge(&o, slices.DeleteFunc(slices.Clone(o.Entries), chore))
	for i, f := range o.Findings {
		o.Findings[i].Allowed = f.Allowed && (f.ID != smfDown || !o.Down) // nothing excuses a death
	}
	return o
}

// linger is how long to watch on after the steps. A redirect or a refusal asks
// for a reaction, whose absence takes time to show.
func linger(entries []*journal.Entry) time.Duration {
	wait := grace
	for _, e := range entries {
		if e.From == journal.SMF && e.Status >= http.StatusMultipleChoices {
			wait = max(wait, min(absence, time.Until(e.Time.Add(e.Duration+absence))))
		}
	}
	return wait
}

func creates(e *journal.Entry) bool { return e.To == journal.SMF && e.Operation == "CreateSMContext" }

// cleanUp deregisters the UEs that the SMF has heard of, and reports whether there were any.
func (r *run) cleanUp(ctx context.Context, entries []*journal.Entry) bool {
	ctx, cancel := context.WithTimeout(ctx, cleanUpLimit)
	defer cancel()
	seen := map[string]bool{}
	for _, e := range entries {
		if !creates(e) || seen[e.UE] {
			continue
		}
		seen[e.UE] = true
		for _, access := range []scenarios.Access{scenarios.Access3GPP, scenarios.AccessNon3GPP} {
			bounded, cancel := context.WithTimeout(ctx, releaseLimit)
			r.Host.Run(bounded, []scenarios.Step{{Deregister: &scenarios.Deregister{UE: e.UE, Access: access, By: "network"}}})
			cancel()
		}
	}
	return len(seen) > 0
}

// obituary records that the SMF is down.
func obituary(record *journal.Journal, how string) *journal.Entry {
	headline, _, _ := strings.Cut(how, "\n")
	e := &journal.Entry{From: journal.Mock, To: journal.SMF, Operation: "Finding", Reason: headline}
	for _, f := range conformance.Catalog() {
		if f.ID == smfDown {
			e.Findings = append(e.Findings, f.Saying(headline))
		}
	}
	record.Append(e)
	return e
}
