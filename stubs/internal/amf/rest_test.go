package amf

import (
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

func TestAUEAtRestRemembersWhatTransfersDid(t *testing.T) {
	const first, count = "imsi-001010000000000", 2 * maxResident
	work := &clock.Work{}
	manual := clock.NewManual(time.Unix(0, 0), work)
	a := New(sbi.Env{Clock: manual, Work: work, Journal: journal.New(manual)}, Config{})
	defer a.Close()
	a.Load(&scenarios.Scenario{UEs: []scenarios.UE{{
		SUPI: first, Count: count, CM: scenarios.Idle, Sessions: []scenarios.Session{{ID: 1}, {ID: 15}},
		Paging: []scenarios.Paging{{Outcome: scenarios.OutcomeReject}, {Outcome: scenarios.OutcomeRespond}},
	}}})
	ues := a.world.Load().ues
	for place := range maxResident {
		ues.visit(countUp(first, uint64(place)), func(*ueContext) {})
	}

	last, neighbour := countUp(first, count-1), countUp(first, count-2)
	for i, want := range []int{202, 202, 200} { // it rejects the first paging and answers the second
		var answer *sbi.Response
		ues.visit(last, func(u *ueContext) {
			answer = u.transfer(&transfer{n2: []byte{0}, n2Class: "SM", ieType: sbi.SetupRequest, session: 15, hasSession: true}, last)
		})
		answer.Then()
		if err := manual.Advance(t.Context(), time.Minute); err != nil || answer.Status != want || len(ues.live()) != maxResident {
			t.Fatalf("transfer %d: got %d with %d contexts (%v), want %d", i+1, answer.Status, len(ues.live()), err, want)
		}
	}
	if u := ues.find(last); u.session(1).active() || !u.session(15).active() || ues.find(neighbour).state.CM != scenarios.Idle {
		t.Errorf("woke as %+v", u.snapshot())
	}
	if u := ues.find(last); ues.visit(last, func(*ueContext) {}) && ues.find(last) != u {
		t.Error("a context that find handed out went to rest")
	}
}
