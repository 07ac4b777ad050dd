package report

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/sbimock/sbimock/internal/journal"
)

// mermaidWidth is the length at which a label goes on to another line.
const mermaidWidth = 56

// Mermaid writes the entries as a sequenceDiagram.
func Mermaid(w io.Writer, entries []*journal.Entry) error {
	d := mermaidDiagram{out: bufio.NewWriter(w)}
	_, _ = d.out.WriteString("sequenceDiagram\n") // Flush reports the first error
	used := map[journal.Role]bool{journal.AMF: true}
	for _, e := range entries {
		used[mermaidRole(e.From)], used[mermaidRole(e.To)] = true, true
	}
	for _, role := range mermaidRoles() {
		if used[role] {
			d.line("participant " + mermaidName(role))
		}
	}
	interleave(entries, d.begin, d.answer)
	return d.out.Flush()
}

// interleave visits entries as they began, and ends each exchange after what ran inside it.
func interleave(entries []*journal.Entry, begin, end func(*journal.Entry)) {
	bySeq := slices.SortedStableFunc(slices.Values(entries), func(a, b *journal.Entry) int { return cmp.Compare(a.Seq, b.Seq) })
	byOrder := slices.SortedStableFunc(slices.Values(entries), func(a, b *journal.Entry) int { return cmp.Compare(a.Order, b.Order) })
	begun := make(map[*journal.Entry]bool, len(entries))
	for _, e := range byOrder {
		begin(e)
		begun[e] = true
		for ; len(bySeq) > 0 && begun[bySeq[0]]; bySeq = bySeq[1:] {
			if isExchange(bySeq[0]) {
				end(bySeq[0])
			}
		}
	}
}

func isExchange(e *journal.Entry) bool { return e.Request != nil || e.Status != 0 }

type mermaidDiagram struct {
	out     *bufio.Writer
	ue      string
	session int
}

func (d *mermaidDiagram) begin(e *journal.Entry) {
	if e.UE != "" && (e.UE != d.ue || e.Session != 0 && e.Session != d.session) {
		d.ue, d.session = e.UE, e.Session
		subject := e.UE
		if e.Session != 0 {
			subject += fmt.Sprintf(", session %d", e.Session)
		}
		d.note(e, subject)
	}
	label := append([]string{e.Operation}, e.Carries()...)
	switch {
	case isExchange(e) && causeInRequest(e):
		d.arrow(e.From, "->>", e.To, append(label, e.Cause))
	case isExchange(e):
		d.arrow(e.From, "->>", e.To, label)
	case e.From == e.To:
		d.note(e, append(label, e.Outcome(), e.Reason)...)
		d.findings(e)
	default:
		d.arrow(e.From, "-)", e.To, append(label, e.Outcome()))
		d.note(e, e.Reason)
		d.findings(e)
	}
}

func (d *mermaidDiagram) answer(e *journal.Entry) {
	rest, half := *e, journal.Entry{Request: e.Response}
	if causeInRequest(e) {
		rest.Cause = ""
	}
	if e.Status == 0 && e.Response == nil {
		d.arrow(e.To, "--x", e.From, []string{"no answer", e.Error})
	} else {
		d.arrow(e.To, "-->>", e.From, append([]string{cmp.Or(rest.Outcome(), "response")}, half.Carries()...))
	}
	d.note(e, e.Reason)
	d.findings(e)
}

func (d *mermaidDiagram) findings(e *journal.Entry) {
	for _, f := range e.AllFindings() {
		d.note(e, string(f.Severity)+" "+f.ID, f.Message, f.Clause)
	}
}

func (d *mermaidDiagram) arrow(from journal.Role, kind string, to journal.Role, texts []string) {
	d.line(mermaidName(from) + kind + mermaidName(to) + ": " + cmp.Or(mermaidLabel(texts), "-"))
}

func (d *mermaidDiagram) note(e *journal.Entry, texts ...string) {
	over := slices.Compact([]string{mermaidName(e.From), mermaidName(e.To)})
	if label := mermaidLabel(texts); label != "" {
		d.line("Note over " + strings.Join(over, ",") + ": " + label)
	}
}

func (d *mermaidDiagram) line(statement string) {
	_, _ = d.out.WriteString("    " + statement + "\n") // Flush reports the first error
}

// mermaidRoles are the participants from left to right.
func mermaidRoles() []journal.Role {
	return []journal.Role{
		journal.UE, journal.RAN, journal.AMF, journal.SMF, journal.UPF, journal.PCF,
		journal.UDM, journal.NRF, journal.LMF, journal.SMSF, journal.Mock,
	}
}

// mermaidRole keeps participants to the known roles, since their names cannot be escaped.
func mermaidRole(role journal.Role) journal.Role {
	if slices.Contains(mermaidRoles(), role) {
		return role
	}
	return journal.Mock
}

func mermaidName(role journal.Role) string {
	if role = mermaidRole(role); role == journal.Mock {
		return string(role)
	}
	return strings.ToUpper(string(role))
}

// mermaidLabel gives each text its own lines.
func mermaidLabel(texts []string) string {
	var lines []string
	for _, text := range texts {
		for _, line := range wrap(text, mermaidWidth) {
			lines = append(lines, mermaidEscape(line))
		}
	}
	return strings.Join(lines, "<br/>")
}

// mermaidEscape writes all but harmless characters as entity codes. A colon is not
// harmless ("wrap:", "style…:#"), nor is U+FB02, with which Mermaid marks entities itself.
func mermaidEscape(text string) string {
	var b strings.Builder
	for _, r := range text {
		if r != '\ufb02' && (unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(" _-.,/()'+=?§…", r)) {
			b.WriteRune(r)
		} else {
			fmt.Fprintf(&b, "#%d;", r)
		}
	}
	return b.String()
}
