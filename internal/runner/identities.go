package runner

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/scenarios"
)

// serials is how many numbers fit behind the longest MCC and MNC.
const serials = 1_000_000_000

// identities hands out SUPIs and PEIs that the SMF has not seen.
type identities struct{ next uint64 }

// newIdentities counts from the time in milliseconds. A run takes more of those
// than it has UEs, so the next one starts beyond it.
func newIdentities(now time.Time) identities { return identities{uint64(now.UnixMilli()) % serials} }

func (ids *identities) take(count uint64) (first uint64) {
	if ids.next+count > serials {
		ids.next = 0
	}
	first, ids.next = ids.next, ids.next+count
	return first
}

// span is count identities that differ in their closing digits.
type span struct {
	stem         string
	digits       int
	first, count uint64
}

func spanOf(id string, count int) span {
	const mostDigits = 18 // they fit a uint64
	stem := id[:max(len(strings.TrimRight(id, "0123456789")), len(id)-mostDigits)]
	first, _ := strconv.ParseUint(id[len(stem):], 10, 64) // no digits count as 0
	return span{stem, len(id) - len(stem), first, uint64(max(count, 1))}
}

func (s span) offset(id string) (uint64, bool) {
	other := spanOf(id, 1)
	return other.first - s.first, other.stem == s.stem && other.digits == s.digits && other.first-s.first < s.count
}

func (s span) at(offset uint64) string {
	if s.digits == 0 {
		return s.stem
	}
	return fmt.Sprintf("%s%0*d", s.stem, s.digits, s.first+offset)
}

// cast is the identities of one scenario, as written and as played.
type cast []role

type role struct{ written, played span }

// renew returns a copy of the scenario in which every identity is a fresh one,
// also those that it names without listing them in ues.
func (ids *identities) renew(s *scenarios.Scenario) (*scenarios.Scenario, cast) {
	var c cast
	plmn := s.AMF.WithDefaults().PLMN
	add := func(id string, count int) span {
		written := spanOf(id, count)
		kind, name, _ := strings.Cut(id, "-")
		serial := ids.take(written.count)
		switch kind {
		case "imsi":
			network := name[:min(len(plmn.MCC+plmn.MNC), len(name))]
			name = fmt.Sprintf("%s%0*d", network, imsiDigits-len(network), serial)
		case "imei", "imeisv":
			name = fmt.Sprintf("%s%09d", name[:max(len(name)-9, 0)], serial)
		default:
			name = fmt.Sprintf("%d.%s", serial, name)
		}
		c = append(c, role{written, spanOf(kind+"-"+name, count)})
		return c[len(c)-1].played
	}
	for _, ue := range s.UEs {
		for _, id := range identityPattern.FindAllString(ue.SUPI+" "+ue.PEI, -1) {
			add(id, ue.Count)
		}
	}
	w := newRewriter()
	w.identity = func(id string) string {
		for _, member := range c {
			if offset, ok := member.written.offset(id); ok {
				return member.played.at(offset)
			}
		}
		return add(id, 1).at(0)
	}
	s = w.apply(s)
	return s, c
}

// foreign reports whether an entry is about a UE of another scenario or run.
func (c cast) foreign(e *journal.Entry) bool {
	subject := e.UE
	if subject == "" && e.Request != nil {
		subject = e.Request.URL
	}
	id := identityPattern.FindString(subject)
	return id != "" && !slices.ContainsFunc(c, func(member role) bool {
		_, ok := member.played.offset(id)
		return ok
	})
}

type hiddenKey struct{}

// hiding makes the expectations that are played under ctx blind to some entries.
func hiding(ctx context.Context, hide func(*journal.Entry) bool) context.Context {
	return context.WithValue(ctx, hiddenKey{}, hide)
}

func hidden(ctx context.Context) func(*journal.Entry) bool {
	if hide, ok := ctx.Value(hiddenKey{}).(func(*journal.Entry) bool); ok {
		return hide
	}
	return func(*journal.Entry) bool { return false }
}
