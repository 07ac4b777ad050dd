package journal

import (
	"context"
	"encoding/json"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/clock"
)

func TestBoundsDropTheOldestAndSaySo(t *testing.T) {
	byCount, byBytes := New(clock.Real{}), New(clock.Real{})
	for range MaxEntries + 5 {
		byCount.Append(&Entry{})
	}
	if kept := byCount.Since(0); len(kept) != MaxEntries || kept[0].Seq != 6 || byCount.Dropped() != 5 {
		t.Errorf("kept %d from seq %d, dropped %d", len(kept), kept[0].Seq, byCount.Dropped())
	}
	body := make([]byte, 1<<20)
	for range 100 {
		byBytes.Append(&Entry{Request: &Message{Body: body}})
	}
	if kept := len(byBytes.Since(0)); kept > MaxBytes>>20 || kept+int(byBytes.Dropped()) != 100 {
		t.Errorf("kept %d MiB-sized entries and dropped %d", kept, byBytes.Dropped())
	}
}

func TestAFollowerThatFellBehindIsToldOfTheGap(t *testing.T) {
	j := New(clock.Real{})
	for range MaxEntries + 7 {
		j.Append(&Entry{})
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var got []*Entry
	if err := j.Follow(ctx, 0, func(batch []*Entry) error { got = append(got, batch...); return nil }); err != nil {
		t.Fatal(err)
	}
	if len(got) != MaxEntries+1 || got[0].Operation != "JournalGap" || !strings.HasPrefix(got[0].Reason, "7 entries") {
		t.Errorf("got %d entries, the first %v", len(got), got[0])
	}
}

func TestAPeersTextStaysOnOneLine(t *testing.T) {
	e := &Entry{UE: "a\nb\x1b[31m\u202e", Cause: "x\r", Reason: strings.Repeat("y", 9999)}
	line := e.String()
	if strings.ContainsAny(line, "\n\r\x1b\u202e") || len(line) > 600 || !strings.Contains(line, `a\nb\x1b`) {
		t.Errorf("line = %q", line)
	}
}

func TestABrokenBodyIsKeptAndTheEntryStaysJSON(t *testing.T) {
	data, err := json.Marshal(&Entry{
		Request:  &Message{Body: []byte(`{"cut`), JSON: []byte(`{"cut`)},
		Response: &Message{Body: []byte{0xff, 0}},
	})
	if err != nil || !strings.Contains(string(data), `"text":"{\"cut"`) || !strings.Contains(string(data), `"base64":"/wA="`) {
		t.Errorf("%s (%v)", data, err)
	}
}

func TestAKeeperMissesNothingUntilItStalls(t *testing.T) {
	j := New(clock.Real{})
	const paced = 2 * MaxEntries
	started, stalls, resume, ended := make(chan struct{}), make(chan struct{}), make(chan struct{}), make(chan error)
	ctx, stop := context.WithCancel(t.Context())
	go func() {
		ended <- j.Keep(ctx, func(batch []*Entry) error {
			for _, e := range batch {
				if _, err := e.MarshalJSON(); err != nil { // slower than appending, as a file is
					return err
				}
				switch e.Seq {
				case 1:
					close(started)
				case paced:
					close(stalls)
					<-resume
				}
			}
			return nil
		})
	}()
	fill := func(n int) {
		for range n {
			j.Pace()
			j.Append(&Entry{})
		}
	}
	fill(1)
	<-started
	fill(paced - 1)
	if <-stalls; j.Missed() != 0 {
		t.Errorf("it missed %d entries while it kept writing", j.Missed())
	}
	fill(MaxEntries + 5) // this ends only if Pace lets go
	close(resume)
	if stop(); <-ended != nil || j.Missed() != 5 {
		t.Errorf("it missed %d entries while stalled, want 5", j.Missed())
	}
}

func TestEscapeControls(t *testing.T) {
	const text, want = "a\u009b\x7f§\u202e\x1b\n", `a\u009b\u007f§\u202e\u001b` + "\n"
	if got := string(EscapeControls([]byte(text))); got != want {
		t.Errorf("got %q", got)
	}
}
