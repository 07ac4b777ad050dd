package codec

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/agnivade/levenshtein"
	"go.yaml.in/yaml/v3"
)

const (
	maxProblems = 500
	maxQuoted   = 80 // characters of a user's text in a message
	maxListed   = 9  // valid words in a message
)

// Path locates a value, as in ues[0].cm. The root is "".
type Path string

// Key is the path of a key of the mapping at p.
func (p Path) Key(key string) Path {
	if p == "" {
		return Path(key)
	}
	return p + "." + Path(key)
}

// Item is the path of an item of the list at p.
func (p Path) Item(i int) Path { return p + "[" + Path(strconv.Itoa(i)) + "]" }

// Entry is the path of a key that the user chose, in the map at p.
func (p Path) Entry(key string) Path { return p + "[" + Path(Quote(key)) + "]" }

func (p Path) parent() Path { return p[:max(strings.LastIndexAny(string(p), ".["), 0)] }

// Problem is one mistake. Line is 0 when the value came from no text.
type Problem struct {
	Line, Column int
	Path         Path
	Message      string
}

// Report gathers the mistakes of one document and knows where its values stand.
type Report struct {
	problems []Problem
	nodes    map[Path]*yaml.Node
	broken   map[Path]bool // true: this value was refused; false: one inside it was
}

func newReport() *Report {
	return &Report{nodes: map[Path]*yaml.Node{}, broken: map[Path]bool{}}
}

// Line is where the value at path starts, or 0.
func (r *Report) Line(path Path) int { return r.nearest(path).Line }

// Broken reports whether a value at or inside one of the paths was refused, so
// that a rule which reads it would only repeat the mistake.
func (r *Report) Broken(paths ...Path) bool {
	return slices.ContainsFunc(paths, func(p Path) bool { _, ok := r.broken[p]; return ok })
}

// Errorf records a mistake at path, unless that value was refused already.
func (r *Report) Errorf(path Path, format string, args ...any) {
	for p := path; !r.broken[p]; p = p.parent() {
		if p == "" {
			r.add(r.nearest(path), path, fmt.Sprintf(format, args...))
			return
		}
	}
}

// Problems lists the mistakes in the order of the text.
func (r *Report) Problems() []Problem {
	var problems []Problem
	seen := map[Problem]bool{}
	for _, p := range r.problems {
		// A mistake under an anchor is met once per alias.
		place := Problem{Line: p.Line, Column: p.Column, Message: p.Message}
		if p.Line == 0 || !seen[place] {
			problems = append(problems, p)
		}
		seen[place] = true
	}
	slices.SortStableFunc(problems, func(a, b Problem) int {
		return cmp.Or(a.Line-b.Line, a.Column-b.Column)
	})
	if r.full() {
		last := problems[len(problems)-1]
		last.Path, last.Message = "", fmt.Sprintf("stopped after %d mistakes", maxProblems)
		problems = append(problems, last)
	}
	return problems
}

func (r *Report) full() bool { return len(r.problems) >= maxProblems }

func (r *Report) nearest(path Path) *yaml.Node {
	for ; r.nodes[path] == nil; path = path.parent() {
		if path == "" {
			return &yaml.Node{}
		}
	}
	return r.nodes[path]
}

func (r *Report) add(n *yaml.Node, path Path, message string) {
	if !r.full() {
		r.problems = append(r.problems, Problem{n.Line, n.Column, path, message})
	}
}

func (r *Report) refuse(n *yaml.Node, path Path, format string, args ...any) {
	r.add(n, path, fmt.Sprintf(format, args...))
	r.markBroken(path)
}

func (r *Report) markBroken(path Path) {
	r.broken[path] = true
	for path != "" {
		if path = path.parent(); !r.broken[path] {
			r.broken[path] = false
		}
	}
}

// Quote makes a user's text safe and short enough for a one-line message.
func Quote(text string) string {
	if short := fmt.Sprintf("%.*s", maxQuoted, text); short != text {
		return strconv.Quote(short) + "..."
	}
	return strconv.Quote(text)
}

// nearestWord finds the valid word most like word, and whether it is near
// enough to be what the user meant.
func nearestWord(word string, valid []string) (best string, near bool) {
	word = strings.ToLower(fmt.Sprintf("%.*s", maxQuoted, word))
	least := 2 * maxQuoted
	for _, candidate := range valid {
		lower := strings.ToLower(candidate)
		distance := levenshtein.ComputeDistance(word, lower)
		if min(len(word), len(lower)) > 3 && (strings.Contains(lower, word) || strings.Contains(word, lower)) {
			distance = min(distance, 2)
		}
		if distance < least {
			best, least = candidate, distance
		}
	}
	return best, least <= max(2, len(word)/3)
}

func suggest(word string, valid []string) string {
	best, near := nearestWord(word, valid)
	switch {
	case near:
		return fmt.Sprintf("did you mean %q?", best)
	case len(valid) > maxListed:
		return fmt.Sprintf("the nearest is %q", best)
	}
	return "use " + either(valid)
}

func either(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " or " + words[len(words)-1]
}
