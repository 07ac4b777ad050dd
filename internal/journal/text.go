package journal

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxText bounds what one field of a peer's can add to a line.
const maxText = 400

// Printable makes a peer's or a scenario's text safe for one line of a terminal:
// control characters and direction overrides are escaped, and the length bounded.
func Printable(s string) string {
	var b strings.Builder
	for i, r := range s {
		switch {
		case i >= maxText:
			return b.String() + "…"
		case unicode.IsPrint(r):
			b.WriteRune(r)
		default:
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return b.String()
}

// EscapeControls spells control and direction characters as JSON does, so that
// JSON keeps its meaning and a terminal or a browser does not act on them.
func EscapeControls(text []byte) []byte {
	acts := func(r rune) bool {
		return unicode.IsControl(r) && r != '\t' && r != '\n' && r != '\r' || r > unicode.MaxLatin1 && unicode.Is(unicode.Bidi_Control, r)
	}
	var escaped []byte
	for i := bytes.IndexFunc(text, acts); i >= 0; i = bytes.IndexFunc(text, acts) {
		r, size := utf8.DecodeRune(text[i:])
		escaped, text = fmt.Appendf(append(escaped, text[:i]...), `\u%04x`, r), text[i+size:]
	}
	if escaped == nil {
		return text
	}
	return append(escaped, text...)
}

// Outcome is the status and causes of the entry, such as "409 UE_IN_CM_IDLE_STATE".
func (e *Entry) Outcome() string {
	var words []string
	if e.Status != 0 {
		words = append(words, strconv.Itoa(e.Status))
	}
	if e.Cause != "" {
		words = append(words, Printable(e.Cause))
	}
	if e.NASCause != 0 {
		words = append(words, "#"+strconv.Itoa(e.NASCause))
	}
	if e.Error != "" {
		words = append(words, "FAILED ("+Printable(e.Error)+")")
	}
	return strings.Join(words, " ")
}

// String is the entry as one line of the text log.
func (e *Entry) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s %3s -> %-3s %s", e.Time.Format("15:04:05.000"), e.From, e.To, e.Operation)
	if e.UE != "" {
		b.WriteString(" " + Printable(e.UE))
	}
	if e.Session != 0 {
		fmt.Fprintf(&b, "/%d", e.Session)
	}
	if carried := e.Carries(); len(carried) > 0 {
		b.WriteString(" (" + strings.Join(carried, ", ") + ")")
	}
	if outcome := e.Outcome(); outcome != "" {
		b.WriteString(" " + outcome)
	}
	if e.Reason != "" {
		b.WriteString(": " + Printable(e.Reason))
	}
	for _, f := range e.AllFindings() {
		fmt.Fprintf(&b, " [%s %s]", f.Severity, f.ID)
	}
	return b.String()
}
