package scenarios

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// idRange is the identities that count makes of one: they have one prefix and
// one length, so they compare as texts.
type idRange struct {
	prefix      string
	first, last string
	ue          int    // the index in ues
	key         string // the key that gave it
}

// lastID is the last of count identities from id, if its digits reach that far.
func lastID(id string, count int) (string, bool) {
	if count <= 1 {
		return id, true
	}
	prefix := idPrefix(id)
	number, ok := new(big.Int).SetString(id[len(prefix):], 10)
	if !ok {
		return id, false
	}
	last := fmt.Sprintf("%s%0*d", prefix, len(id)-len(prefix), number.Add(number, big.NewInt(int64(count-1))))
	return last, len(last) == len(id)
}

func idPrefix(id string) string { return strings.TrimRight(id, "0123456789") }

// identities lists the ranges of all the ids that find a UE, in order.
func identities(ues []UE) []idRange {
	var ranges []idRange
	for i, u := range ues {
		add := func(key, id string, count int) {
			if last, ok := lastID(id, count); ok && id != "" {
				ranges = append(ranges, idRange{idPrefix(id), id, last, i, key})
			}
		}
		add("supi", u.SUPI, u.Count)
		add("pei", u.PEI, u.Count)
		if u.LCSCorrelationID != "" {
			add("lcsCorrelationId", "cid-"+u.LCSCorrelationID, 1)
		}
	}
	slices.SortStableFunc(ranges, func(a, b idRange) int {
		return cmp.Or(cmp.Compare(a.prefix, b.prefix), len(a.first)-len(b.first), cmp.Compare(a.first, b.first))
	})
	return ranges
}

func (r idRange) contains(id string) bool {
	return len(id) == len(r.first) && r.first <= id && id <= r.last && idPrefix(id) == r.prefix
}
