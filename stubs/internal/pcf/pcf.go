// Package pcf stands in for the PCF's Npcf_SMPolicyControl (TS 29.512).
package pcf

import (
	"cmp"
	"fmt"
	"net/http"
	"net/netip"
	"net/url"
	"strconv"
	"strings"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

const collection = "/npcf-smpolicycontrol/v1/sm-policies"

// PCF grants every session what it is subscribed to. Policies outlive a
// scenario, because SMFs clean up late.
type PCF struct {
	env      sbi.Env
	ue       func(id string) (scenarios.UE, bool)
	policies *store
}

// New returns a PCF with no policies.
func New(env sbi.Env, ue func(id string) (scenarios.UE, bool)) *PCF {
	return &PCF{env: env, ue: ue, policies: newStore(maxPolicies)}
}

// Routes are the operations that an SMF calls.
func (p *PCF) Routes() []sbi.Route {
	const one = collection + "/{smPolicyId}"
	body := []string{sbi.TypeJSON}
	routes := []sbi.Route{
		{Method: http.MethodPost, Path: collection, Operation: "CreateSMPolicy", Types: body, Accept: p.acceptCreate},
		{Method: http.MethodGet, Path: one, Operation: "GetSMPolicy", Accept: p.acceptGet},
		{Method: http.MethodPost, Path: one + "/update", Operation: "UpdateSMPolicy", Types: body, BodyOptional: true, Accept: p.acceptUpdate},
		{Method: http.MethodPost, Path: one + "/delete", Operation: "DeleteSMPolicy", Types: body, BodyOptional: true, Accept: p.acceptDelete},
	}
	for i := range routes {
		routes[i].From, routes[i].To, routes[i].Lenient = journal.SMF, journal.PCF, true
	}
	return routes
}

// Owner is the session whose policy last named a UE's address.
func (p *PCF) Owner(address netip.Addr) (ue string, session int, ok bool) {
	k, ok := p.policies.owner(address.Unmap())
	return k.ue, k.session, ok
}

// location ends in {supi}-{pduSessionId}, the id that SD-Core uses whatever it is told.
func (p *PCF) location(k key) string {
	return fmt.Sprintf("%s%s/%s-%d", p.env.Root, collection, url.PathEscape(k.ue), k.session)
}

// addressed reads the policy's id. One that names no session gives the zero key, which no policy has.
func addressed(r *sbi.Request) key {
	id := r.Params["smPolicyId"]
	dash := strings.LastIndexByte(id, '-')
	session, err := strconv.ParseUint(id[dash+1:], 10, 8)
	if dash < 1 || err != nil {
		return key{}
	}
	r.Entry.UE, r.Entry.Session = id[:dash], int(session)
	return key{r.Entry.UE, r.Entry.Session}
}

func notFound(r *sbi.Request) *sbi.Response {
	return sbi.Refuse(sbi.NewProblem(http.StatusNotFound, "CONTEXT_NOT_FOUND", "the PCF has no policy "+sbi.Quote(r.Params["smPolicyId"])))
}

func (p *PCF) acceptCreate(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	body, problem := sbi.Decode[creation](&r.Message)
	if problem != nil {
		return nil, problem
	}
	body.SUPI = cmp.Or(body.SUPI, body.PEI) // an emergency session may have no SUPI
	r.Entry.UE = body.SUPI
	switch {
	case body.SUPI == "":
		return nil, sbi.Missing("/supi", "the policy is for no UE")
	case body.Session == nil:
		return nil, sbi.Missing("/pduSessionId", "the policy is for no session")
	}
	k := key{body.SUPI, int(*body.Session)}
	r.Entry.Session = k.session
	return func() *sbi.Response {
		if body.size() > maxContext {
			return sbi.Refuse(sbi.NewProblem(http.StatusRequestEntityTooLarge, "",
				fmt.Sprintf("the identifiers and the notificationUri are longer than %d bytes together", maxContext)))
		}
		created := policy{context: body.sessionContext, granted: body.grant(p.scriptedARP(k))}
		reason := "the session gets its subscribed QoS"
		if p.policies.put(k, created) {
			reason += fmt.Sprintf("; the oldest of %d policies is dropped for it", maxPolicies)
		}
		answer := created.decision(p.env.Peers.Profile)
		if body.Features != nil {
			answer.Features = "0" // none of the optional features (TS 29.500 §6.6.2)
		}
		return sbi.JSON(http.StatusCreated, answer).At(p.location(k)).Because("", reason+" (TS 29.512 §4.2.2.2)")
	}, nil
}

// scriptedARP tells apart sessions on one DNN, which the UDM cannot. It is 0 if the scenario gives none.
func (p *PCF) scriptedARP(k key) int {
	ue, _ := p.ue(k.ue)
	for _, s := range ue.Sessions {
		if s.ID == k.session {
			return s.ARP
		}
	}
	return 0
}

func (p *PCF) acceptGet(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	k := addressed(r)
	return func() *sbi.Response {
		found, ok := p.policies.get(k)
		if !ok {
			return notFound(r)
		}
		return sbi.JSON(http.StatusOK, control{found.context, found.decision(p.env.Peers.Profile)}).
			Because("", "the policy as it stands (TS 29.512 §5.3.3.3.1)")
	}, nil
}

func (p *PCF) acceptUpdate(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	k := addressed(r)
	body, problem := sbi.Decode[addressChange](&r.Message)
	if problem != nil {
		return nil, problem
	}
	return func() *sbi.Response {
		if !p.policies.readdress(k, body) {
			return notFound(r)
		}
		return sbi.JSON(http.StatusOK, decision{}).Because("", "the decision stays as it is (TS 29.512 §4.2.4.2)")
	}, nil
}

func (p *PCF) acceptDelete(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	k := addressed(r)
	return func() *sbi.Response {
		reason := "the SMF ends the policy"
		if !p.policies.remove(k) {
			reason = "the PCF has no such policy, so there is nothing to remove"
		}
		return sbi.Empty(http.StatusNoContent).Because("", reason+" (TS 29.512 §4.2.5.2)")
	}, nil
}
