package amf

import (
	"cmp"
	"fmt"
	"math"
	"net/http"
	"slices"
	"strings"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

const ebiClause = " (TS 29.518 §5.2.2.6.1)"

func (w *world) acceptEBIs(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	u := w.contextAddressed(r)
	asked, p := sbi.Decode[sbi.EBIRequest](&r.Message)
	if p = cmp.Or(p, checkEBIRequest(asked)); p != nil {
		return nil, p
	}
	r.Entry.Session = *asked.Session
	return serveContext(r, u, func() *sbi.Response { return u.assignEBIs(asked) }), nil
}

// checkEBIRequest refuses what the answer could not repeat.
func checkEBIRequest(asked sbi.EBIRequest) *sbi.Problem {
	if asked.Session == nil {
		return sbi.Missing("/pduSessionId", "the EBIs are for no session")
	}
	if *asked.Session < 0 || *asked.Session > math.MaxUint8 {
		return sbi.Incorrect("/pduSessionId", "must be an integer from 0 to 255")
	}
	for i, arp := range asked.ARPs {
		if p := checkEBILevel(fmt.Sprint("/arpList/", i), arp); p != nil {
			return p
		}
	}
	for i, m := range asked.Modified {
		if p := checkEBILevel(fmt.Sprintf("/modifiedEbiList/%d/arp", i), m.ARP); p != nil {
			return p
		}
	}
	return nil
}

func checkEBILevel(pointer string, arp sbi.ARP) *sbi.Problem {
	if arp.Level < 1 || arp.Level > sbi.LowestPriority {
		return sbi.Incorrect(pointer+"/priorityLevel", "must be an integer from 1 to 15")
	}
	return nil
}

// assignEBIs decides, and applies the decision, under the UE's lock.
func (u *ueContext) assignEBIs(asked sbi.EBIRequest) *sbi.Response {
	id := *asked.Session
	s := ebiSituation{amf: u.settings(), ongoing: u.state.Ongoing, sessions: u.sessionStates()}
	known := u.session(id)
	switch {
	case known != nil:
		s.session = known.Session
	case u.anySession && isSessionID(id):
		s.session = scenarios.Session{ID: id}.WithDefaults(*s.amf)
	default:
		return sbi.Refuse(sbi.NewProblem(http.StatusNotFound, sbi.CauseContextNotFound, "the UE has no such PDU session (TS 29.518 §6.1.7.3)"))
	}
	answer, held, refusal := decideEBIs(s, asked)
	if refusal != nil {
		return sbi.RefuseEBIs(refusal, id, asked.ARPs)
	}
	if known == nil && len(held) > 0 {
		known = u.addSession(s.session)
	}
	if known != nil {
		known.EBIs = held
	}
	return sbi.JSON(http.StatusOK, answer).Because("", fmt.Sprintf("%d of %d EBIs assigned, %d released, %d modified"+ebiClause,
		len(answer.Assigned), len(asked.ARPs), len(answer.Released), len(answer.Modified)))
}

// ebiSituation is all that an assignment depends on.
type ebiSituation struct {
	amf      *scenarios.AMF
	ongoing  scenarios.Procedure
	session  scenarios.Session
	sessions []scenarios.Session
}

// decideEBIs is pure. It returns the answer and the EBIs that the session then
// holds, in a slice of their own, or else a refusal, after which nothing changes.
func decideEBIs(s ebiSituation, asked sbi.EBIRequest) (answer sbi.EBIAnswer, held []scenarios.EBI, refusal *sbi.Problem) {
	if refusal = s.refusal(len(asked.ARPs) > 0); refusal != nil {
		return answer, nil, refusal
	}
	answer.Session = s.session.ID
	for _, ebi := range s.session.EBIs {
		if slices.Contains(asked.Released, ebi.ID) {
			answer.Released = append(answer.Released, ebi.ID)
			continue
		}
		if i := slices.IndexFunc(asked.Modified, func(m sbi.EBIMapping) bool { return m.EBI == ebi.ID }); i >= 0 {
			ebi.ARP, answer.Modified = asked.Modified[i].ARP.Level, append(answer.Modified, ebi.ID)
		}
		held = append(held, ebi)
	}
	free := s.free(answer.Released)
	if len(free) == 0 && len(asked.ARPs) > 0 {
		return answer, nil, sbi.NewProblem(http.StatusForbidden, "EBI_EXHAUSTED", "the UE holds every EBI from 5 to 15 (TS 29.518 §6.1.7.3)")
	}
	winners := ebiWinners(asked.ARPs, len(free))
	for i, arp := range asked.ARPs {
		if !slices.Contains(winners, i) {
			answer.Failed = append(answer.Failed, arp)
			continue
		}
		id := free[len(answer.Assigned)]
		answer.Assigned, held = append(answer.Assigned, sbi.EBIMapping{EBI: id, ARP: arp}), append(held, scenarios.EBI{ID: id, ARP: arp.Level})
	}
	return answer, held, nil
}

// refusal is what stands in the way, whatever the pool holds. Policy forbids new EBIs only.
func (s ebiSituation) refusal(wantsNew bool) *sbi.Problem {
	refuse := func(status int, cause, reason string) *sbi.Problem {
		return sbi.NewProblem(status, cause, reason+" (TS 29.518 §6.1.7.3)")
	}
	switch {
	case s.ongoing == scenarios.Registering:
		return refuse(http.StatusConflict, sbi.CauseRegistrationOngoing, "a registration is under way")
	case s.ongoing == scenarios.HandingOver:
		return refuse(http.StatusConflict, sbi.CauseHandoverOngoing, "a handover is under way")
	case wantsNew && !*s.amf.N26:
		return refuse(http.StatusForbidden, "EBI_REJECTED_NO_N26", "the network has no N26 interface")
	case wantsNew && slices.ContainsFunc(s.amf.NoEBIDNNs, func(dnn string) bool { return strings.EqualFold(dnn, s.session.DNN) }):
		return refuse(http.StatusForbidden, "EBI_REJECTED_LOCAL_POLICY", "local policy gives the DNN "+sbi.Quote(s.session.DNN)+" no EBIs")
	}
	return nil
}

// free lists the ids that no session holds once these are released.
func (s ebiSituation) free(released []int) (ids []int) {
	var taken [sbi.LastEBI + 1]bool
	for _, session := range s.sessions {
		for _, ebi := range session.EBIs {
			taken[ebi.ID] = !slices.Contains(released, ebi.ID)
		}
	}
	for id := sbi.FirstEBI; id <= sbi.LastEBI; id++ {
		if !taken[id] {
			ids = append(ids, id)
		}
	}
	return ids
}

// ebiWinners are the places of the n ARPs of the highest priority; of equals, the first.
func ebiWinners(arps []sbi.ARP, n int) (places []int) {
	for level := 1; level <= sbi.LowestPriority; level++ {
		for i, arp := range arps {
			if arp.Level == level && len(places) < n {
				places = append(places, i)
			}
		}
	}
	return places
}
