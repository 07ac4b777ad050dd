package conformance

import (
	"strconv"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

type bench struct {
	*Judge
	t           *testing.T
	clock, wall *clock.Manual
}

func newBench(t *testing.T) bench {
	b := bench{t: t, clock: clock.NewManual(time.Now(), &clock.Work{}), wall: clock.NewManual(time.Now(), &clock.Work{})}
	b.Judge = Attach(Config{Journal: journal.New(b.clock), Clock: b.clock, Wall: b.wall, Root: "http://mock", Admin: "http://admin"})
	return b
}

func (b bench) advance(c *clock.Manual, d time.Duration) {
	if err := c.Advance(b.t.Context(), d); err != nil {
		b.t.Fatal(err)
	}
}

func (b bench) begin(ue string, status int, cause string) *journal.Entry {
	e := &journal.Entry{
		UE: ue, Session: 1, From: journal.SMF, To: journal.AMF, Operation: sbi.OpTransfer, Status: status, Cause: cause,
		Request: &journal.Message{URL: "/t", JSON: []byte(`{"mtData":{"contentId":"d"},"n1n2FailureTxfNotifURI":"http://10.0.0.1:80/f"}`)},
	}
	b.cfg.Journal.Begin(e)
	return e
}

func (b bench) end(e *journal.Entry) int {
	b.cfg.Journal.Append(e)
	return len(e.Findings)
}

func (b bench) kept() (n int) {
	for i := range b.ues.shards {
		n += len(b.ues.shards[i].ues)
	}
	return n
}

func TestAPlainTransferAllocatesNothing(t *testing.T) {
	b := newBench(t)
	b.end(b.begin("another", 202, sbi.CauseAttempting))
	e := b.begin("ue", 200, sbi.CauseInitiated)
	if n := testing.AllocsPerRun(100, func() { b.Began(e); b.Ended(e) }); n != 0 || b.kept() != 1 {
		t.Errorf("%v allocations, and %d histories", n, b.kept())
	}
}

func TestWhoIsBoundByAPaging(t *testing.T) {
	b := newBench(t)
	again := func() *journal.Entry { return b.begin("ue", 409, sbi.CauseHigherPriority) }
	inFlight := again()
	b.end(b.begin("ue", 202, sbi.CauseAttempting))
	b.advance(b.clock, time.Second)
	scripted := again()
	scripted.Scripted = true
	if b.end(inFlight) != 0 || b.end(scripted) != 0 || b.end(again()) != 1 {
		t.Error("only the last of the three offends")
	}
	if b.advance(b.wall, pagingBound); b.end(again()) != 0 {
		t.Error("the hold outlived its time on the wall clock")
	}
}

func TestAnExchangeFromBeforeAResetBindsNobody(t *testing.T) {
	b := newBench(t)
	e := b.begin("ue", 202, sbi.CauseAttempting)
	b.Reset()
	if b.end(e); b.kept() != 0 {
		t.Error("it left a history")
	}
}

func TestTheTableIsBounded(t *testing.T) {
	b := newBench(t)
	fill := func(from, to int, kind holdKind) (sure bool) {
		now := b.now()
		for i := from; i < to; i++ {
			sure = b.ues.update(strconv.Itoa(i), now, true, func(h *history) { h.add(hold{kind: kind, from: now, lasts: time.Minute}) })
		}
		return sure
	}
	if fill(0, 50_000, excused); b.kept() != 50_000 {
		t.Errorf("%d of 50,000 are kept", b.kept())
	}
	if sure := fill(50_000, 160_000, paged); b.kept() > shards*perShard || sure {
		t.Errorf("%d are kept; sure of the excuses: %v", b.kept(), sure)
	}
	b.advance(b.clock, time.Hour)
	if sure := fill(160_000, 170_000, paged); b.kept() > shards*perShard-20_000 || !sure {
		t.Errorf("%d are kept after they expired; sure of the excuses: %v", b.kept(), sure)
	}
}
