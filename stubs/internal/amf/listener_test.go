package amf

import (
	"net/http"
	"strconv"
	"testing"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// The limit in all is too far off to reach over the wire in a quick test.
func TestListenersOfDeletedUEsMakeRoom(t *testing.T) {
	const first, full = "imsi-001010000000001", 10_000 / 16
	a := New(sbi.Env{Clock: clock.Real{}}, Config{})
	defer a.Close()
	a.Load(&scenarios.Scenario{UEs: []scenarios.UE{{SUPI: first, Count: full + 1}}})
	ues := a.world.Load().ues
	subscribe := func(nth int) (status int) {
		u := ues.find(countUp(first, uint64(nth)))
		u.do(func() { status = u.addListener(&listener{N1Class: "SMS"}, strconv.Itoa(nth)).Status })
		return status
	}
	for i := range 10_000 {
		if status := subscribe(i / 16); status != http.StatusCreated {
			t.Fatalf("subscription %d: %d", i, status)
		}
	}
	if status := subscribe(full); status != http.StatusServiceUnavailable {
		t.Errorf("past the limit: %d", status)
	}
	ues.remove(ues.find(first))
	if status := subscribe(full); status != http.StatusCreated {
		t.Errorf("after a UE has gone: %d", status)
	}
}

func TestNotificationsWaitForTheAnswer(t *testing.T) {
	a := New(sbi.Env{Clock: clock.Real{}}, Config{})
	defer a.Close()
	a.Load(&scenarios.Scenario{UEs: []scenarios.UE{{SUPI: "imsi-001010000000001"}}})
	w := a.world.Load()
	u, created := w.ues.find("imsi-001010000000001"), sbi.Empty(http.StatusCreated)
	answers := map[*eventQueue]*sbi.Response{&newSubscriber(w, "1", amfStatusInterest{}, created).queue: created}
	u.do(func() { answers[&u.eventQueue] = u.addListener(&listener{N1Class: "SMS"}, u.name) })
	for queue, answer := range answers {
		sent := false
		queue.do(func() { queue.post(func() { sent = true }) })
		early := sent
		if answer.Then(); early || !sent || !answer.Ordered {
			t.Errorf("sent before the answer: %t, after it: %t, ordered: %t", early, sent, answer.Ordered)
		}
	}
}
