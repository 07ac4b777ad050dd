package amf

import (
	"slices"
	"strconv"
	"strings"
)

// index holds ranges of identities. Those of one length sort as their numbers do.
type index []idRange

type idRange struct {
	first, last string
	template    *family
}

func compareIDs(a, b string) int {
	if stemA, stemB := stem(a), stem(b); stemA != stemB {
		return strings.Compare(stemA, stemB)
	}
	if len(a) != len(b) {
		return len(a) - len(b)
	}
	return strings.Compare(a, b)
}

func (x *index) add(first string, template *family) {
	if first != "" {
		*x = append(*x, idRange{first, countUp(first, uint64(template.Count-1)), template})
	}
}

func (x index) sort() {
	slices.SortFunc(x, func(a, b idRange) int { return compareIDs(a.last, b.last) })
}

func (x index) find(id string) (*family, uint64) {
	i, _ := slices.BinarySearchFunc(x, id, func(r idRange, id string) int { return compareIDs(r.last, id) })
	if i == len(x) || compareIDs(id, x[i].first) < 0 {
		return nil, 0
	}
	return x[i].template, number(id) - number(x[i].first)
}

// maxDigits is how many trailing digits of an identity count; they fit a uint64.
const maxDigits = 18

// stem is the identity without the digits that count.
func stem(id string) string {
	return id[:max(len(strings.TrimRight(id, "0123456789")), len(id)-maxDigits)]
}

func number(id string) uint64 {
	n, _ := strconv.ParseUint(id[len(stem(id)):], 10, 64) // no digits count as 0
	return n
}

func countUp(id string, by uint64) string {
	if id == "" || by == 0 {
		return id
	}
	digits := strconv.FormatUint(number(id)+by, 10)
	return id[:len(id)-len(digits)] + digits // the count only grows, so what it replaces is zeros
}
