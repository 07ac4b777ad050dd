package amf

import (
	"regexp"
	"slices"
	"strings"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// maxTACPattern bounds the work of compiling a peer's pattern.
const maxTACPattern = 256

func wireTAI(tai scenarios.TAI) sbi.TAI { return sbi.TAI{PLMN: sbi.PLMN(tai.PLMN), TAC: tai.TAC} }

// outsideArea reports N2 information that is not valid where the UE is.
func (t *transfer) outsideArea(at scenarios.TAI) bool {
	if t.n2 == nil || t.AreaOfValidity == nil {
		return false
	}
	tai := wireTAI(at)
	listed := func(other sbi.TAI) bool { return other.PLMN == tai.PLMN && strings.EqualFold(other.TAC, tai.TAC) }
	covers := func(r sbi.TAIRange) bool { return r.PLMN == tai.PLMN && inRange(r, tai.TAC) }
	return !slices.ContainsFunc(t.AreaOfValidity.TAIs, listed) && !slices.ContainsFunc(t.AreaOfValidity.Ranges, covers)
}

// inRange follows TS 29.510's TacRange: from start to end, or a pattern that
// matches the whole TAC.
func inRange(r sbi.TAIRange, tac string) bool {
	tac = strings.ToLower(tac)
	for _, tacs := range r.TACs {
		if tacs.Pattern != "" && len(tacs.Pattern) <= maxTACPattern {
			if matched, _ := regexp.MatchString("(?i)^(?:"+tacs.Pattern+")$", tac); matched {
				return true
			}
		} else if len(tacs.Start) == len(tac) && strings.ToLower(tacs.Start) <= tac && tac <= strings.ToLower(tacs.End) {
			return true
		}
	}
	return false
}
