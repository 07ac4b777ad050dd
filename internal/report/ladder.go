package report

import (
	"cmp"
	"io"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
)

// Ladder draws journal entries as a sequence diagram, as they come.
type Ladder struct {
	out    io.Writer
	colour bool
	text   strings.Builder

	// The journal has exchanges as they end and a ladder has them as they begin,
	// so an entry is held until all that began before it are in.
	held  map[uint64]*journal.Entry
	drawn uint64           // the highest Order drawn
	open  []*journal.Entry // requests whose answers are still to be drawn

	origin  time.Time
	stamp   string
	subject string
}

// NewLadder returns a ladder for a journal that is read from its start.
func NewLadder(out io.Writer, colour bool) *Ladder {
	return &Ladder{out: out, colour: colour, held: map[uint64]*journal.Entry{}}
}

// Title writes a heading.
func (l *Ladder) Title(name, description string) error {
	for _, part := range []caption{{name, bold}, {description, ""}} {
		for _, line := range wrap(part.text, width) {
			l.text.WriteString(part.style.paint(line, l.colour) + "\n")
		}
	}
	l.text.WriteString("\n")
	return l.write()
}

// Add draws as much as it can. It suits [journal.Journal.Follow].
func (l *Ladder) Add(entries []*journal.Entry) error {
	for _, e := range entries {
		l.held[e.Order] = e
	}
	for l.held[l.drawn+1] != nil {
		l.begin(l.held[l.drawn+1])
	}
	if len(l.held) == 0 {
		l.answerUpTo(^uint64(0))
	}
	return l.write()
}

// Close draws the entries that wait for an exchange which never ended.
func (l *Ladder) Close() error {
	for _, order := range slices.Sorted(maps.Keys(l.held)) {
		l.begin(l.held[order])
	}
	l.answerUpTo(^uint64(0))
	return l.write()
}

func (l *Ladder) begin(e *journal.Entry) {
	if l.drawn == 0 {
		l.origin = e.Time
		l.header()
	}
	delete(l.held, e.Order)
	l.drawn = e.Order
	l.answerUpTo(e.Seq)
	l.name(e)
	if e.Request == nil && e.Status == 0 {
		l.event(e)
		return
	}
	l.request(e)
	l.open = append(l.open, e)
}

// answerUpTo draws the answers of the exchanges that ended before seq.
func (l *Ladder) answerUpTo(seq uint64) {
	slices.SortFunc(l.open, func(a, b *journal.Entry) int { return cmp.Compare(a.Seq, b.Seq) })
	for ; len(l.open) > 0 && l.open[0].Seq < seq; l.open = l.open[1:] {
		l.answer(l.open[0])
	}
}

func (l *Ladder) write() error {
	defer l.text.Reset()
	_, err := io.WriteString(l.out, l.text.String())
	return err
}
