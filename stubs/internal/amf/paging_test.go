package amf_test

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/rig"
)

const notification = "N1N2TransferFailureNotification"

// notified lists what a consumer was told, as "cause uri retryAfter", sorted.
func notified(p *rig.Peer) (told []string) {
	for _, r := range p.Received() {
		told = append(told, rig.At(r.Body, "/cause")+" "+rig.At(r.Body, "/n1n2MsgDataUri")+" "+rig.At(r.Body, "/retryAfter"))
	}
	slices.Sort(told)
	return told
}

func wantNotified(t *testing.T, p *rig.Peer, want ...string) {
	t.Helper()
	if slices.Sort(want); !slices.Equal(notified(p), want) {
		t.Errorf("notified %q, want %q", notified(p), want)
	}
}

func TestAnUnansweredPagingEndsAfterEveryAttempt(t *testing.T) {
	t.Parallel()
	smf := rig.NewPeer(t, nil)
	r := rig.Start(t, "amf: {paging: {timeout: 6s, attempts: 3}}\n"+rig.UE("cm: idle, paging: [{outcome: timeout, retryAfter: 5s}]"))
	location := r.Transfer(rig.SUPI, rig.Setup(), smf.NotifyURI()).Header.Get("Location")
	r.Advance(18*time.Second - time.Millisecond)
	wantNotified(t, smf)
	r.Advance(time.Millisecond)
	wantNotified(t, smf, "UE_NOT_RESPONDING "+location+" 5")
	r.Advance(time.Hour)
	if pagings, sent := len(r.Entries("Paging")), r.Entries(notification); pagings != 3 || len(sent) != 1 || sent[0].Status != 204 {
		t.Errorf("%d pagings and the notifications %v", pagings, sent)
	}
	if got := smf.Received()[0].Header.Get("3gpp-Sbi-Callback"); got != "Namf_Communication_onN1N2TransferFailure" {
		t.Errorf("3gpp-Sbi-Callback = %q", got)
	}
}

func TestEachScriptedEndGivesItsCause(t *testing.T) {
	t.Parallel()
	scripts := map[string]string{
		"outcome: timeout, after: 1m": "UE_NOT_RESPONDING",
		"outcome: reject":             "REJECTION_DUE_TO_PAGING_RESTRICTION",
		"outcome: fail":               "FAILURE_CAUSE_UNSPECIFIED",
	}
	for _, cause := range []string{ // TS 29.518 table 6.1.5.6.3.1-1
		"UE_NOT_RESPONDING", "UE_NOT_REACHABLE_FOR_SESSION", "TEMPORARY_REJECT_REGISTRATION_ONGOING", "TEMPORARY_REJECT_HANDOVER_ONGOING",
		"REJECTION_DUE_TO_PAGING_RESTRICTION", "AN_NOT_RESPONDING", "FAILURE_CAUSE_UNSPECIFIED",
	} {
		scripts["outcome: fail, cause: "+cause] = cause
	}
	for script, cause := range scripts {
		t.Run(script, func(t *testing.T) {
			t.Parallel()
			smf, r := rig.NewPeer(t, nil), rig.Start(t, rig.UE("cm: idle, paging: [{"+script+"}]"))
			var want []string
			for range 2 { // the last entry repeats, and the UE stays idle
				want = append(want, cause+" "+r.Transfer(rig.SUPI, rig.Setup(), smf.NotifyURI()).Header.Get("Location")+" ")
				r.Advance(time.Minute)
			}
			wantNotified(t, smf, want...)
		})
	}
}

func TestTheScriptIsPlayedInOrderAndAnAnswerDelivers(t *testing.T) {
	t.Parallel()
	smf, r := rig.NewPeer(t, nil), rig.Start(t, rig.UE("cm: idle, paging: [{outcome: reject}, {outcome: respond, after: 3s}]"))
	first := r.Transfer(rig.SUPI, rig.Setup(), smf.NotifyURI())
	r.Advance(time.Second)
	r.Transfer(rig.SUPI, rig.N1, rig.Session, smf.NotifyURI())
	if r.Advance(2999 * time.Millisecond); len(r.Entries("DLNASTransport")) != 0 {
		t.Error("delivered before the UE answered")
	}
	if r.Advance(time.Hour); len(r.Entries("DLNASTransport")) != 1 {
		t.Error("the stored message was not delivered once")
	}
	wantNotified(t, smf, "REJECTION_DUE_TO_PAGING_RESTRICTION "+first.Header.Get("Location")+" ")
	if got := r.Transfer(rig.SUPI, rig.Setup()); got.String() != initiated {
		t.Errorf("after the answer: %v", got)
	}
}

func TestAHigherPriorityJoinsThePagingAndAllAreNotified(t *testing.T) {
	t.Parallel()
	smf, r := rig.NewPeer(t, nil), rig.Start(t, rig.UE("cm: idle, paging: [{outcome: timeout}, {outcome: respond}]"))
	low := r.Transfer(rig.SUPI, rig.Setup(), rig.ARP(9), smf.NotifyURI())
	r.Advance(time.Second)
	high := r.Transfer(rig.SUPI, rig.N2("PDU_RES_SETUP_REQ", 2), rig.ARP(3), smf.NotifyURI())
	between := r.Transfer(rig.SUPI, rig.Setup(), rig.ARP(5), smf.NotifyURI())
	if want := `{"preemptCap":"MAY_PREEMPT","preemptVuln":"NOT_PREEMPTABLE","priorityLevel":3}`; between.String() != outranked || between.At("/errInfo/highestPrioArp") != want {
		t.Errorf("between the two: %s", between.Body)
	}
	if high.String() != attempting || high.Header.Get("Location") == low.Header.Get("Location") {
		t.Errorf("the higher priority: %v at %s", high, high.Header.Get("Location"))
	}
	r.Advance(3 * time.Second)
	wantNotified(t, smf, "UE_NOT_RESPONDING "+low.Header.Get("Location")+" ", "UE_NOT_RESPONDING "+high.Header.Get("Location")+" ")
}

func TestANon3GPPSessionThatMayNotMove(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		ue, request, reachedBy string
		fails                  bool
	}{
		{caseB + ", paging: [{allowedSessions: [2]}]", rig.Setup(), "Notification", true},
		{caseC + ", paging: [{allowedSessions: []}]", rig.Setup(), "Paging", true},
		{caseC + ", paging: [{allowedSessions: [1]}]", rig.Setup(), "Paging", false},
		{caseC + ", paging: [{allowedSessions: []}]", rig.N1 + "," + rig.Session, "Paging", false},
		{"cm: idle, paging: [{allowedSessions: []}]", rig.Setup(), "Paging", false},
	} {
		smf, r := rig.NewPeer(t, nil), rig.Start(t, rig.UE(c.ue))
		location := r.Transfer(rig.SUPI, c.request, smf.NotifyURI()).Header.Get("Location")
		if r.Advance(time.Minute); len(r.Entries(c.reachedBy)) != 1 {
			t.Errorf("%s: not reached by one %s", c.ue, c.reachedBy)
		}
		if c.fails {
			wantNotified(t, smf, "UE_NOT_REACHABLE_FOR_SESSION "+location+" ")
		} else {
			wantNotified(t, smf)
		}
	}
}

func TestAFailedDeliveryIsNotifiedWithTheDummyURI(t *testing.T) {
	t.Parallel()
	smf, r := rig.NewPeer(t, nil), rig.Start(t, rig.UE("cm: inactive, delivery: {cause: AN_NOT_RESPONDING, after: 2s}"))
	if got := r.Transfer(rig.SUPI, rig.N1, rig.Session, smf.NotifyURI()); got.String() != initiated {
		t.Fatal(got)
	}
	r.Advance(time.Second)
	wantNotified(t, smf)
	r.Advance(time.Second)
	if wantNotified(t, smf, "AN_NOT_RESPONDING http: "); len(r.Entries("DLNASTransport")) != 0 {
		t.Error("delivered all the same")
	}
}

func TestAsynchronousMessagesWaitWithoutPagingUpToALimit(t *testing.T) {
	t.Parallel()
	smf, r := rig.NewPeer(t, nil), rig.Start(t, rig.UE("cm: idle, async: true"))
	for range 256 {
		if got := r.Transfer(rig.SUPI, rig.Setup(), smf.NotifyURI()); got.Status != 202 {
			t.Fatal(got)
		}
	}
	if got := r.Transfer(rig.SUPI, rig.Setup()); got.String() != "503 NF_CONGESTION" {
		t.Errorf("past the limit: %v", got)
	}
	r.Advance(time.Hour)
	if wantNotified(t, smf); len(r.Entries("Paging")) != 0 {
		t.Error("the UE was paged")
	}
}

func TestFiftyAtOnceStartOnePaging(t *testing.T) {
	t.Parallel()
	smf, r := rig.NewPeer(t, nil), rig.Start(t, rig.UE("cm: idle, paging: [{outcome: timeout}]"))
	answers := make([]string, 50)
	var all sync.WaitGroup
	for i := range answers {
		all.Go(func() { answers[i] = fmt.Sprint(r.Transfer(rig.SUPI, rig.Setup(), rig.ARP(8), smf.NotifyURI())) })
	}
	all.Wait()
	count := map[string]int{}
	for _, answer := range answers {
		count[answer]++
	}
	if r.Advance(time.Minute); !maps.Equal(count, map[string]int{attempting: 1, outranked: 49}) || len(smf.Received()) != 1 {
		t.Errorf("answers %v and %d notifications", count, len(smf.Received()))
	}
}

func TestAnN1MessageTooLongForNASIsNotified(t *testing.T) {
	t.Parallel()
	smf, r := rig.NewPeer(t, nil), rig.Start(t, rig.UE(""))
	contentType, body := rig.Multipart(`{"mtData":{"contentId":"data"},` + rig.Session + "," + smf.NotifyURI() + "}")
	r.Send("POST", rig.TransferPath(rig.SUPI), contentType, bytes.Replace(body, []byte("hello"), make([]byte, 1<<16), 1))
	r.Advance(0)
	wantNotified(t, smf, "FAILURE_CAUSE_UNSPECIFIED http: ")
}
