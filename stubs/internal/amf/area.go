package amf

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// The bounds on a peer's patterns. A TAC has six characters.
const (
	maxTACPatterns = 32
	maxTACPattern  = 128
	maxTACProgram  = 1000
)

// compileTACPatterns is done once, outside the UE's lock.
func (t *transfer) compileTACPatterns() *sbi.Problem {
	if t.AreaOfValidity == nil {
		return nil
	}
	for i, r := range t.AreaOfValidity.Ranges {
		for j, tacs := range r.TACs {
			if tacs.Pattern == "" || t.tacPatterns[tacs.Pattern] != nil {
				continue
			}
			pattern, err := compileTACPattern(tacs.Pattern)
			if len(t.tacPatterns) == maxTACPatterns {
				err = fmt.Errorf("the request has more than %d patterns", maxTACPatterns)
			}
			if err != nil {
				p := sbi.Incorrect(fmt.Sprintf("/areaOfValidity/taiRangeList/%d/tacRangeList/%d/pattern", i, j), err.Error())
				p.Cause = "OPTIONAL_IE_INCORRECT"
				return p
			}
			if t.tacPatterns == nil {
				t.tacPatterns = map[string]*regexp.Regexp{}
			}
			t.tacPatterns[tacs.Pattern] = pattern
		}
	}
	return nil
}

func compileTACPattern(pattern string) (*regexp.Regexp, error) {
	if len(pattern) > maxTACPattern {
		return nil, fmt.Errorf("the pattern is longer than %d characters", maxTACPattern)
	}
	tree, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return nil, err
	}
	if program, err := syntax.Compile(tree.Simplify()); err != nil || len(program.Inst) > maxTACProgram {
		return nil, errors.New("the pattern repeats far more than a TAC can need")
	}
	return regexp.Compile("(?i)^(?:" + pattern + ")$")
}

func wireTAI(tai scenarios.TAI) sbi.TAI { return sbi.TAI{PLMN: sbi.PLMN(tai.PLMN), TAC: tai.TAC} }

// outsideArea reports N2 information that is not valid where the UE is.
func (t *transfer) outsideArea(at scenarios.TAI) bool {
	if t.n2 == nil || t.AreaOfValidity == nil {
		return false
	}
	tai := wireTAI(at)
	listed := func(other sbi.TAI) bool { return other.PLMN == tai.PLMN && strings.EqualFold(other.TAC, tai.TAC) }
	covers := func(r sbi.TAIRange) bool { return r.PLMN == tai.PLMN && t.inRange(r, tai.TAC) }
	return !slices.ContainsFunc(t.AreaOfValidity.TAIs, listed) && !slices.ContainsFunc(t.AreaOfValidity.Ranges, covers)
}

// inRange follows TS 29.510's TacRange: from start to end, or a pattern that
// matches the whole TAC.
func (t *transfer) inRange(r sbi.TAIRange, tac string) bool {
	tac = strings.ToLower(tac)
	for _, tacs := range r.TACs {
		if tacs.Pattern != "" {
			if t.tacPatterns[tacs.Pattern].MatchString(tac) {
				return true
			}
		} else if len(tacs.Start) == len(tac) && strings.ToLower(tacs.Start) <= tac && tac <= strings.ToLower(tacs.End) {
			return true
		}
	}
	return false
}
