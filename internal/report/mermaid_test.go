package report_test

import (
	"io"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/report"
)

func mermaidOf(t *testing.T, entries ...*journal.Entry) string {
	t.Helper()
	var b strings.Builder
	if err := report.Mermaid(&b, entries); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestMermaidDrawsAnExchangeAroundWhatRanInsideIt(t *testing.T) {
	got := mermaidOf(t,
		&journal.Entry{Seq: 11, Order: 12, From: journal.AMF, To: journal.UE, Operation: "Paging", UE: "imsi-1"},
		&journal.Entry{
			Seq: 12, Order: 11, From: journal.SMF, To: journal.AMF, Operation: "N1N2MessageTransfer", UE: "imsi-1", Session: 5,
			Request: &journal.Message{}, Status: 202, Cause: "ATTEMPTING_TO_REACH_UE", Reason: "idle",
			Findings: []journal.Finding{{ID: "odd", Severity: journal.Warning, Message: "it is odd", Clause: "TS 29.518 §5"}},
		},
		&journal.Entry{Seq: 14, Order: 14, From: journal.UE, To: journal.UE, Operation: "UEEvent", Reason: "asleep"},
		&journal.Entry{
			Seq: 15, Order: 15, From: journal.AMF, To: journal.SMF, Operation: "Notify", Cause: "UE_NOT_RESPONDING",
			Request: &journal.Message{JSON: []byte(`{"cause":"UE_NOT_RESPONDING"}`)}, Error: "timed out",
		},
		&journal.Entry{
			Seq: 16, Order: 16, From: journal.SMF, To: journal.UPF, Operation: "PFCPHeartbeat",
			Request: &journal.Message{}, Response: &journal.Message{},
		})
	want := `sequenceDiagram
    participant UE
    participant AMF
    participant SMF
    participant UPF
    Note over SMF,AMF: imsi-1, session 5
    SMF->>AMF: N1N2MessageTransfer
    AMF-)UE: Paging
    AMF-->>SMF: 202 ATTEMPTING_TO_REACH_UE
    Note over SMF,AMF: idle
    Note over SMF,AMF: warning odd<br/>it is odd<br/>TS 29.518 §5
    Note over UE: UEEvent<br/>asleep
    AMF->>SMF: Notify<br/>UE_NOT_RESPONDING
    SMF--xAMF: no answer<br/>timed out
    SMF->>UPF: PFCPHeartbeat
    UPF-->>SMF: response
`
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestMermaidKeepsTextAsText(t *testing.T) {
	statement := regexp.MustCompile(`^    (participant \w+|(Note over [\w,]+|\w+-[->)x]+\w+): ([\w (),./'=ß-]|#\d+;|<br/>)+)$`)
	entity := regexp.MustCompile(`#\d+;`)
	for _, text := range []string{
		"a; UE->>AMF: b", "#35; #lt; &amp;", "%% c", `%%{init: {"theme":"dark"}}%%`, "a\nend\r\nUE->>AMF: b", "end",
		"<img src=x onerror=alert(1)><br>", "```", "$$x^2$$", "wrap: a", "style a:#f00;", "ﬂ°lt¶ß", "\u202e\u2028\xff", "**a** [b](c)",
	} {
		got := mermaidOf(t, &journal.Entry{
			From: journal.Role(text), To: journal.AMF, Operation: text, UE: text, Cause: text, Reason: text, Error: text,
			Request: &journal.Message{}, Findings: []journal.Finding{{ID: text, Message: text, Clause: text}},
		})
		lines := strings.Split(strings.TrimSuffix(got, "\n"), "\n")[1:]
		if len(lines) != 7 {
			t.Fatalf("%q makes other statements than two participants, two arrows and three notes:\n%s", text, got)
		}
		for _, line := range lines {
			if !statement.MatchString(line) {
				t.Errorf("%q is not escaped in %q", text, line)
			}
		}
		_, label, _ := strings.Cut(lines[3], ": ")
		shown := entity.ReplaceAllStringFunc(label, func(code string) string {
			n, _ := strconv.Atoi(strings.Trim(code, "#;"))
			return string(rune(n))
		})
		if shown != journal.Printable(text) {
			t.Errorf("%q shows as %q", text, shown)
		}
	}
}

func TestExportsReportAFailedWrite(t *testing.T) {
	r, w := io.Pipe()
	_ = r.Close()
	if diagram, capture := report.Mermaid(w, nil), report.Pcap(w, nil); diagram == nil || capture == nil {
		t.Errorf("Mermaid: %v, Pcap: %v", diagram, capture)
	}
}
