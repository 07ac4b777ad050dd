package scenarios

import (
	"fmt"
	"strings"

	"github.com/sbimock/sbimock/scenarios/internal/codec"
)

// Error is one mistake in a scenario.
type Error struct {
	File         string
	Line, Column int    // from 1; 0 if the scenario came from no text
	Path         string // such as ues[0].cm
	Message      string
}

// Error gives "file:line:column: message". Without a line, the path says where.
func (e Error) Error() string {
	if e.Line > 0 {
		return strings.TrimPrefix(fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Message), ":")
	}
	text := e.Message
	for _, place := range []string{e.Path, e.File} {
		if place != "" {
			text = place + ": " + text
		}
	}
	return text
}

// Errors is every mistake in a scenario, in the order of its text. All errors
// of this package have this type.
type Errors []Error

// Error gives one line per mistake.
func (e Errors) Error() string {
	lines := make([]string, len(e))
	for i, mistake := range e {
		lines[i] = mistake.Error()
	}
	return strings.Join(lines, "\n")
}

func errorOf(file string, report *codec.Report) error {
	var errs Errors
	for _, p := range report.Problems() {
		errs = append(errs, Error{file, p.Line, p.Column, string(p.Path), p.Message})
	}
	if errs == nil {
		return nil
	}
	return errs
}
