// Package report shows the journal and the results of scenarios to people.
package report

import (
	"strings"

	"github.com/sbimock/sbimock/internal/journal"
)

// style is the parameters of an ANSI graphic rendition; "" is plain.
type style string

const (
	bold   style = "1"
	faint  style = "2"
	red    style = "1;31"
	green  style = "32"
	yellow style = "33"
	cyan   style = "36"
	violet style = "35"
)

func (s style) paint(text string, colour bool) string {
	if !colour || s == "" {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}

// row is one line of a drawing, a cell per column.
type row []cell

type cell struct {
	char  rune
	style style
}

func (r row) put(column int, text string, s style) {
	for _, char := range text {
		if column >= 0 && column < len(r) {
			r[column] = cell{char, s}
		}
		column++
	}
}

func (r row) render(colour bool) string {
	for len(r) > 0 && r[len(r)-1].char == ' ' {
		r = r[:len(r)-1]
	}
	var line, run strings.Builder
	for i, c := range r {
		run.WriteRune(c.char)
		if i == len(r)-1 || r[i+1].style != c.style {
			line.WriteString(c.style.paint(run.String(), colour))
			run.Reset()
		}
	}
	return line.String() + "\n"
}

// wrap makes text printable and breaks it into lines of at most limit characters.
func wrap(text string, limit int) (lines []string) {
	var line []rune
	// A clause stays with the number of its specification.
	text = strings.NewReplacer("TS ", "TS\x00", " §", "\x00§").Replace(journal.Printable(text))
	for field := range strings.FieldsSeq(text) {
		word := []rune(strings.ReplaceAll(field, "\x00", " "))
		if len(line) > 0 && len(line)+1+len(word) <= limit {
			line = append(append(line, ' '), word...)
			continue
		}
		if len(line) > 0 {
			lines = append(lines, string(line))
		}
		for line = word; len(line) > limit; line = line[limit:] {
			lines = append(lines, string(line[:limit]))
		}
	}
	if len(line) > 0 {
		lines = append(lines, string(line))
	}
	return lines
}
