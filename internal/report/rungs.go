package report

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/sbimock/sbimock/internal/journal"
)

// The columns of a ladder. The two wide gaps fit the longest common names. Every
// other role is a guest, whose lane shows only beside its own messages.
const (
	ueLane    = 9
	ranLane   = 15
	amfLane   = 52
	smfLane   = 89
	guestLane = 97
	width     = 100
)

func lanes() map[journal.Role]int {
	return map[journal.Role]int{journal.UE: ueLane, journal.RAN: ranLane, journal.AMF: amfLane, journal.SMF: smfLane}
}

func lane(role journal.Role) int {
	if column, ok := lanes()[role]; ok {
		return column
	}
	return guestLane
}

// caption is text that goes with an arrow or a note.
type caption struct {
	text  string
	style style
}

func (l *Ladder) header() {
	r := blank()
	for role, column := range lanes() {
		r.put(column-1, strings.ToUpper(string(role)), bold)
	}
	l.emit(r)
}

func blank() row { return slices.Repeat(row{{char: ' '}}, width) }

func rails() row {
	r := blank()
	for _, column := range lanes() {
		r.put(column, "│", faint)
	}
	return r
}

func (l *Ladder) emit(r row) { l.text.WriteString(r.render(l.colour)) }

// name says whom the entries are about, whenever that changes.
func (l *Ladder) name(e *journal.Entry) {
	subject := e.UE
	if e.Session != 0 {
		subject += fmt.Sprintf(", session %d", e.Session)
	}
	if e.UE == "" || subject == l.subject || (e.Session == 0 && strings.HasPrefix(l.subject, e.UE+",")) {
		return
	}
	l.subject = subject
	l.captions(ranLane, caption{subject, bold})
}

// timed returns a row with the time in the margin, unless that is as before.
func (l *Ladder) timed(at time.Time) row {
	r, stamp := rails(), fmt.Sprintf("%6.2fs", at.Sub(l.origin).Seconds())
	if stamp != l.stamp {
		r.put(0, stamp, faint)
	}
	l.stamp = stamp
	return r
}

func (l *Ladder) event(e *journal.Entry) {
	details := slices.Concat(carried(e.Carries()), []caption{{e.Outcome(), red}}, reasons(e))
	if lane(e.From) != lane(e.To) {
		l.arrow(e.Time, e.From, e.To, "─", caption{e.Operation, cyan}, details)
		return
	}
	r, gap := l.timed(e.Time), gapBeside(lane(e.From))
	r.put(lane(e.From), "●", yellow)
	said := wrap(e.Reason, gapWidth)
	if len(said) == 0 || !strings.HasSuffix(e.Operation, "Event") {
		said = append(wrap(e.Operation, gapWidth), said...)
	}
	for _, line := range said {
		r.put(gap+2, line, yellow)
		l.emit(r)
		r = rails()
	}
	l.captions(gap, append(findings(e), caption{e.Outcome(), red})...)
}

func (l *Ladder) request(e *journal.Entry) {
	half := journal.Entry{Request: e.Request}
	details := carried(half.Carries())
	if causeInRequest(e) {
		details = append(details, caption{e.Cause, red}, caption{e.Reason, faint})
	}
	l.arrow(e.Time, e.From, e.To, "─", caption{e.Operation, violet}, details)
}

// causeInRequest tells a cause that is notified from one that is answered.
func causeInRequest(e *journal.Entry) bool {
	return e.Cause != "" && e.Status < 300 && e.Request != nil && bytes.Contains(e.Request.JSON, []byte(`"`+e.Cause+`"`))
}

func (l *Ladder) answer(e *journal.Entry) {
	rest := *e
	if causeInRequest(e) {
		rest.Cause, rest.Reason = "", ""
	}
	outcome, half := caption{rest.Outcome(), green}, journal.Entry{Request: e.Response}
	if e.Status >= 400 || e.Error != "" {
		outcome.style = red
	}
	details := append(carried(half.Carries()), reasons(&rest)...)
	if e.Status == 0 {
		l.captions(gapBeside(min(lane(e.From), lane(e.To))), append([]caption{outcome}, details...)...)
		return
	}
	l.arrow(e.Time.Add(e.Duration), e.To, e.From, "╌", outcome, details)
}

func carried(names []string) (list []caption) {
	for _, name := range names {
		list = append(list, caption{text: name})
	}
	return list
}

func reasons(e *journal.Entry) []caption { return append([]caption{{e.Reason, faint}}, findings(e)...) }

func findings(e *journal.Entry) (list []caption) {
	for _, f := range e.AllFindings() {
		list = append(list, caption{fmt.Sprintf("%s %s: %s", f.Severity, f.ID, f.Message), red})
	}
	return list
}

// arrow draws a message. A label that does not fit on it goes below, with the details.
func (l *Ladder) arrow(at time.Time, from, to journal.Role, dash string, label caption, details []caption) {
	left, right := min(lane(from), lane(to)), max(lane(from), lane(to))
	r, gap := l.timed(at), gapBeside(left)
	r.put(left+1, strings.Repeat(dash, max(right-left-1, 0)), label.style)
	if lane(from) < lane(to) {
		r.put(right-1, "▶", label.style)
	} else {
		r.put(left+1, "◀", label.style)
	}
	for _, role := range []journal.Role{from, to} {
		if lane(role) == guestLane {
			r.put(guestLane-1, strings.ToUpper(string(role)), bold)
			if role == to {
				r.put(guestLane-2, "▶", label.style)
			}
		}
	}
	if text := journal.Printable(label.text); gap >= left && gap+utf8.RuneCountInString(text)+6 <= right {
		r.put(gap+3, " "+text+" ", label.style)
	} else if gap < left && utf8.RuneCountInString(text) <= gapWidth {
		r.put(left-1-utf8.RuneCountInString(text), text, label.style)
	} else {
		details = append([]caption{label}, details...)
	}
	l.emit(r)
	l.captions(gap, details...)
}

// gapWidth is the room for text between two lanes.
const gapWidth = amfLane - ranLane - 3

// gapBeside is the lane to the left of the wide gap that serves a lane.
func gapBeside(column int) int {
	if column < amfLane {
		return ranLane
	}
	return amfLane
}

func (l *Ladder) captions(gap int, list ...caption) {
	for _, c := range list {
		for _, line := range wrap(c.text, gapWidth) {
			r := rails()
			r.put(gap+2, line, c.style)
			l.emit(r)
		}
	}
}
