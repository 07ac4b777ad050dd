package report_test

import (
	"regexp"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/report"
)

func draw(t *testing.T, colour bool, entries ...*journal.Entry) (live, closed string) {
	t.Helper()
	var out strings.Builder
	ladder := report.NewLadder(&out, colour)
	for _, e := range entries {
		if err := ladder.Add([]*journal.Entry{e}); err != nil {
			t.Fatal(err)
		}
	}
	live = out.String()
	if err := ladder.Close(); err != nil {
		t.Fatal(err)
	}
	return live, out.String()
}

func TestAnExchangeIsDrawnAroundWhatRanInsideIt(t *testing.T) {
	var start time.Time
	live, _ := draw(t, false,
		&journal.Entry{Seq: 1, Order: 2, From: journal.AMF, To: journal.UE, Operation: "Paging"},
		&journal.Entry{Seq: 2, Order: 1, From: journal.SMF, To: journal.AMF, Operation: "Transfer", Status: 202, Duration: time.Second},
		&journal.Entry{Seq: 3, Order: 3, From: journal.UE, To: journal.UE, Operation: "UEEvent", Reason: "barred", Time: start.Add(2 * time.Second)},
		&journal.Entry{Seq: 4, Order: 4, From: journal.UPF, To: journal.SMF, Operation: "DownlinkData", Time: start.Add(2 * time.Second)},
	)
	want := `^ +UE +RAN +AMF +SMF
  0.00s  │ +│ +│◀─ Transfer ─+│
 +│◀─+ Paging ─+│ +│
  1.00s  │ +│ +│╌+ 202 ╌+▶│
  2.00s  ● +│ barred +│ +│
 +│ +│ +│ +DownlinkData │◀─+UPF
$`
	if !regexp.MustCompile(want).MatchString(live) {
		t.Errorf("got\n%s", live)
	}
}

func TestCloseDrawsWhatWaitsForAnExchangeThatNeverEnded(t *testing.T) {
	live, closed := draw(t, false, &journal.Entry{Seq: 1, Order: 2, From: journal.AMF, To: journal.UE, Operation: "Paging"})
	if live != "" || !strings.Contains(closed, "Paging") {
		t.Errorf("before Close:\n%s\nafter:\n%s", live, closed)
	}
}

func TestAPeersTextStaysTextWithinTheWidth(t *testing.T) {
	hostile := "\x1b[2J\n" + strings.Repeat("x", 300) + "END"
	e := &journal.Entry{
		Seq: 1, Order: 1, From: journal.AMF, To: journal.SMF, Operation: hostile, UE: hostile, Status: 500, Cause: hostile, Reason: hostile,
		Findings: []journal.Finding{{Message: hostile}},
	}
	_, plain := draw(t, false, e)
	for line := range strings.SplitSeq(plain, "\n") {
		if utf8.RuneCountInString(line) > 100 || strings.Contains(line, "\x1b") {
			t.Errorf("got the line %q", line)
		}
	}
	if got := strings.Count(plain, "END"); got != 5 {
		t.Errorf("%d of 5 texts are whole:\n%s", got, plain)
	}
	_, coloured := draw(t, true, e)
	if coloured == plain || regexp.MustCompile("\x1b\\[[0-9;]+m").ReplaceAllString(coloured, "") != plain {
		t.Errorf("colour must add only colour:\n%s", coloured)
	}
}
