package runner_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
)

// bench is a runner on a network whose every step ends with err.
type bench struct {
	*runner.Runner
	t       *testing.T
	clock   clock.Clock
	journal *journal.Journal
	err     error
}

func (b *bench) Do(context.Context, scenarios.Step) error { return b.err }

func on(t *testing.T, c clock.Clock) *bench {
	b := &bench{t: t, clock: c, journal: journal.New(c)}
	b.Runner = runner.New(b, b.journal, c)
	return b
}

func manual() clock.Clock { return clock.NewManual(time.Unix(0, 0), &clock.Work{}) }

func (b *bench) record(operations ...string) {
	for _, operation := range operations {
		b.journal.Append(&journal.Entry{Operation: operation})
	}
}

func (b *bench) run(yaml string) []runner.Result {
	b.t.Helper()
	steps, err := scenarios.Decode[[]scenarios.Step]("steps", []byte(yaml))
	if err != nil {
		b.t.Fatal(err)
	}
	return b.Run(b.t.Context(), steps)
}

// want plays one step, and checks its status and the words in its message.
func (b *bench) want(step string, status runner.Status, words ...string) runner.Result {
	b.t.Helper()
	got := b.run("- " + step)[0]
	if got.Status != status || slices.ContainsFunc(words, func(w string) bool { return !strings.Contains(got.Message, w) }) {
		b.t.Errorf("%s: %s, saying:\n%s\nwant %s, saying %q", step, got.Status, got.Message, status, words)
	}
	return got
}

func TestEachFieldMatchesOrShowsItsDifference(t *testing.T) {
	for _, c := range [][3]string{
		{"operation: n1n2messagetransfer", "operation: Paging", "operation: want Paging, got N1N2MessageTransfer"},
		{"ue: imsi-00101", "ue: imsi-00102", "ue: want imsi-00102, got imsi-00101"},
		{"session: 5", "session: 1", "session: want 1, got 5"},
		{"from: smf", "from: amf", "from: want amf, got smf"},
		{"to: amf", "to: ue", "to: want ue, got amf"},
		{"status: 202", "status: 200", "status: want 200, got 202"},
		{"cause: busy", "cause: BUS", "cause: want BUS, got BUSY"},
		{"nasCause: 22", "nasCause: 90", "nasCause: want 90, got 22"},
		{"reason: is idle", "reason: is gone", "reason: want is gone, got the UE is idle"},
		{"hex: 2E0500CB", "hex: 2e05", "hex: want 2e05, got 2e0500cb"},
		{"carries: PDUSessionModificationCommand", "carries: PDU", "carries: want PDU, got PDUSessionModificationCommand"},
		{"finding: late", "finding: early", "finding: want early, got late"},
		{"json: {/both: 1.0}", "json: {/both: 2}", "json /both: want 2, got 1"},
		{"json: {/answer: {a: [x]}}", "json: {/answer/a/0: z}", `json /answer/a/0: want "z", got "x"`},
		{"json: {/absent: null}", "json: {/answer/a: null}", `json /answer/a: want none, got ["x"]`},
		{"", "json: {/absent: false}", "json /absent: want false, got none"},
	} {
		b := on(t, manual())
		b.journal.Append(&journal.Entry{
			Operation: "N1N2MessageTransfer", UE: "imsi-00101", Session: 5, From: journal.SMF, To: journal.AMF,
			Status: 202, Cause: "BUSY", NASCause: 22, Reason: "the UE is idle", Findings: []journal.Finding{{ID: "late"}},
			Request: &journal.Message{JSON: []byte(`{"both":1}`), Parts: []journal.Part{
				{Type: "application/vnd.3gpp.5gnas", Kind: "SM", Data: []byte{0x2e, 0x05, 0x00, 0xcb}},
			}},
			Response: &journal.Message{JSON: []byte(`{"both":2,"answer":{"a":["x"]}}`)},
		})
		b.want("expect: {"+c[1]+"}", runner.Failed, "nearest entry", "seq 1", c[2])
		b.want("expectNone: {"+c[1]+"}", runner.Passed)
		b.want("expectNone: {"+c[0]+"}", runner.Failed, "seq 1")
		b.want("expect: {"+c[0]+"}", runner.Passed)
	}
}

func TestThePlaceLastsUntilReset(t *testing.T) {
	b := on(t, manual())
	b.record("Paging", "ServiceRequest")
	b.want("expect: {operation: ServiceRequest}", runner.Passed)
	b.want("expect: {operation: Paging}", runner.Failed, "came before the last match (seq 2)")
	b.want("expect: {operation: ServiceRequest}", runner.Failed, "an earlier expect took it")
	b.record("Paging")
	b.Reset()
	b.want("expect: {operation: Paging}", runner.Failed, "nothing has happened")
}

func TestNestedExchangesMatchInEitherOrderButOnce(t *testing.T) {
	for _, c := range []struct {
		first, second string
		seqs          []uint64
	}{
		{"{operation: N1N2MessageTransfer}", "{}", []uint64{2, 1, 0}},
		{"{operation: Paging}", "{}", []uint64{1, 2, 0}},
		{"{}", "{}", []uint64{2, 1, 0}}, // the one that began first
	} {
		b, outer := on(t, manual()), &journal.Entry{Operation: "N1N2MessageTransfer"}
		b.journal.Begin(outer)
		b.record("Paging")
		b.journal.Append(outer)
		var got []uint64
		for _, r := range b.run(fmt.Sprintf("[expect: %s, expect: %s, expect: {}]", c.first, c.second)) {
			got = append(got, r.Seq)
		}
		if !slices.Equal(got, c.seqs) {
			t.Errorf("after %s: matched %v, want %v", c.first, got, c.seqs)
		}
	}
}

func TestTheNearestEntryHasTheRightOperation(t *testing.T) {
	b := on(t, manual())
	b.journal.Append(&journal.Entry{Operation: "Paging", Session: 1, Cause: "A"})
	b.record("ServiceRequest")
	b.want("expect: {operation: ServiceRequest, session: 1, cause: A}", runner.Failed, "seq 2", "session: want 1, got none", "cause: want A")
}

func TestTimePassesAlikeOnBothClocks(t *testing.T) {
	for _, c := range []func() clock.Clock{manual, func() clock.Clock { return clock.Real{} }} {
		synctest.Test(t, func(t *testing.T) {
			b := on(t, c())
			b.clock.AfterFunc(10*time.Second, func() { b.record("Paging") })
			for _, s := range []struct {
				step   string
				status runner.Status
				takes  time.Duration
			}{
				{"expect: {}", runner.Failed, 5 * time.Second},
				{"expectNone: {}", runner.Passed, time.Second},
				{"wait: 1s", runner.Passed, time.Second},
				{"expectNone: {for: 1h}", runner.Failed, 3 * time.Second},
				{"expect: {within: 1h}", runner.Passed, 0},
			} {
				if got := b.want(s.step, s.status).Duration; got != s.takes {
					t.Errorf("%T: %s took %v, want %v", b.clock, s.step, got, s.takes)
				}
			}
		})
	}
}

func TestDroppedEntriesAreOwnedUpTo(t *testing.T) {
	b := on(t, manual())
	b.record("Paging")
	b.record(slices.Repeat([]string{"UEEvent"}, journal.MaxEntries)...)
	b.want("expect: {operation: Paging}", runner.Failed, "dropped 1 entries")
	b.want("expectNone: {operation: Paging}", runner.Failed, "cannot tell")
	b.want("expect: {operation: UEEvent}", runner.Passed)
	b.want("expectNone: {operation: Paging}", runner.Passed)
}

func TestARunStopsAtTheFirstStepThatDoesNotPass(t *testing.T) {
	for status, err := range map[runner.Status]error{
		runner.Failed: errors.New("down\x1b[2J"), runner.Skipped: fmt.Errorf("down\x1b[2J: %w", errors.ErrUnsupported),
	} {
		b := on(t, manual())
		b.err = err
		got := b.run("- wait: 1s\n- idle: {}\n- wait: 1s")
		if got[0].Status != runner.Passed || got[1].Status != status || got[2].Status != runner.NotRun ||
			got[1].Line != 2 || !strings.HasPrefix(got[1].Message, `down\x1b[2J`) {
			t.Errorf("want the second step %s, got %+v", status, got)
		}
	}
}

func TestAnInterruptedExpectNoneDoesNotPass(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
		defer cancel()
		if got := on(t, clock.Real{}).Run(ctx, []scenarios.Step{{ExpectNone: &scenarios.ExpectNone{}}}); got[0].Status != runner.Failed {
			t.Errorf("got %+v", got)
		}
	})
}
