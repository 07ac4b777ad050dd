package scenarios

import (
	"bytes"
	"cmp"
	"maps"
	"net/http"
	"slices"
	"strings"

	"golang.org/x/net/http/httpguts"

	"github.com/sbimock/sbimock/openapi"
	"github.com/sbimock/sbimock/scenarios/internal/codec"
)

// rules holds every check that spans several keys. What concerns one key alone
// is in its field's tags.
type rules struct {
	*codec.Report
	openAPI *openapi.Contract
	// known tells the UEs that steps may name. It is nil outside a whole scenario.
	known func(id string) bool
}

func newRules(report *codec.Report) rules { return rules{Report: report, openAPI: openapi.Embedded()} }

func (r rules) scenario(s *Scenario) {
	r.amf("amf", s.AMF)
	ues := codec.Path("ues")
	limit := s.AMF.WithDefaults().MaxPDUSessions
	idsRead := true
	for i, u := range s.UEs {
		path := ues.Item(i)
		r.ue(path, u)
		if len(u.Sessions) > limit && s.AMF.MaxPDUSessions > 0 {
			r.Errorf(path.Key("sessions"), "%d sessions, but amf.maxPduSessions is %d", len(u.Sessions), limit)
		}
		idsRead = idsRead && !r.Broken(path.Key("supi"), path.Key("pei"), path.Key("count"))
	}
	ranges := identities(s.UEs)
	r.overlaps(ues, ranges)
	if idsRead && (s.UEs != nil || !r.Broken(ues)) {
		r.known = func(id string) bool {
			return slices.ContainsFunc(ranges, func(ids idRange) bool { return ids.contains(id) })
		}
	}
	r.stubs("stubs", s.Stubs)
	r.steps("steps", s.Steps)
}

func (r rules) overlaps(path codec.Path, sorted []idRange) {
	var reach idRange // of the ranges so far, the one that ends last
	for _, ids := range sorted {
		overlap := reach.contains(ids.first)
		if overlap {
			earlier, later := min(reach.ue, ids.ue), max(reach.ue, ids.ue)
			r.Errorf(path.Item(later).Key(ids.key), "%s belongs to both %s and %s",
				codec.Quote(ids.first), path.Item(earlier), path.Item(later))
		}
		if !overlap || ids.last > reach.last {
			reach = ids
		}
	}
}

func (r rules) amf(path codec.Path, a AMF) {
	seen := map[SNSSAI]bool{}
	for i, slice := range a.WithDefaults().Slices {
		at := path.Key("slices").Item(i).Key("snssai")
		if seen[slice.SNSSAI] && !r.Broken(at) {
			r.Errorf(at, "this slice is listed twice; put its dnns in one entry")
		}
		seen[slice.SNSSAI] = !r.Broken(at)
	}
	for i, c := range a.Congestion {
		if at := path.Key("congestion").Item(i); c.DNN == "" && c.SNSSAI == nil && !r.Broken(at) {
			r.Errorf(at, "congestion needs a dnn, an snssai or both")
		}
	}
}

// ue checks a complete UE.
func (r rules) ue(path codec.Path, u UE) {
	r.identity(path, u)
	if u.MaxWaitingTime != 0 && u.Reachability == "" && !r.Broken(path.Key("reachability")) {
		r.Errorf(path.Key("maxWaitingTime"), "maxWaitingTime needs reachability: mico or edrx")
	}
	for i, s := range u.Sessions {
		at := path.Key("sessions").Item(i)
		if s.OldSMFID != "" && s.SMFID == "" && !r.Broken(at.Key("smfId")) {
			r.Errorf(at.Key("oldSmfId"), "oldSmfId needs smfId")
		}
	}
	r.lists(path, u)
}

func (r rules) identity(path codec.Path, u UE) {
	if u.SUPI == "" && u.PEI == "" && !r.Broken(path.Key("supi"), path.Key("pei")) {
		r.Errorf(path, "a UE needs a supi or a pei")
	}
	for _, id := range []string{u.SUPI, u.PEI} {
		if _, ok := lastID(id, u.Count); !ok && id != "" {
			r.Errorf(path.Key("count"), "the trailing digits of %s leave no room for %d UEs", codec.Quote(id), u.Count)
		}
	}
	if u.Count > 1 && u.LCSCorrelationID != "" {
		r.Errorf(path.Key("lcsCorrelationId"), "lcsCorrelationId finds one UE, but count is %d", u.Count)
	}
}

// lists checks what holds in a UE and in a set alike.
func (r rules) lists(path codec.Path, u UE) {
	seen := map[int]bool{}
	for i, s := range u.Sessions {
		if seen[s.ID] {
			r.Errorf(path.Key("sessions").Item(i).Key("id"), "session %d is listed twice", s.ID)
		}
		seen[s.ID] = true
	}
	r.ebis(path.Key("sessions"), u.Sessions)
	for i, a := range u.ServiceRequests {
		if at := path.Key("serviceRequests").Item(i); !r.Broken(at.Key("outcome")) {
			r.attempt(at, a)
		}
	}
	for i, p := range u.Paging {
		if at := path.Key("paging").Item(i); !r.Broken(at.Key("outcome")) {
			r.paging(at, p)
		}
	}
}

// ebis checks that no EPS bearer id is given out twice: the pool is the UE's.
func (r rules) ebis(path codec.Path, sessions []Session) {
	holders := map[int]int{}
	for i, s := range sessions {
		for j, ebi := range s.EBIs {
			at := path.Item(i).Key("ebis").Item(j).Key("id")
			if holder, taken := holders[ebi.ID]; !taken {
				holders[ebi.ID] = s.ID
			} else if !r.Broken(at) {
				r.Errorf(at, "EBI %d is already assigned to session %d", ebi.ID, holder)
			}
		}
	}
}

func (r rules) paging(path codec.Path, p Paging) {
	outcome := cmp.Or(p.Outcome, OutcomeRespond)
	if p.Cause != "" && outcome != OutcomeFail {
		r.Errorf(path.Key("cause"), "cause needs outcome: fail, not %s", outcome)
	}
	if p.AllowedSessions != nil && outcome != OutcomeRespond {
		r.Errorf(path.Key("allowedSessions"), "allowedSessions needs outcome: respond, not %s", outcome)
	}
	if p.RetryAfter != 0 && outcome == OutcomeRespond && p.AllowedSessions == nil && !r.Broken(path.Key("allowedSessions")) {
		r.Errorf(path.Key("retryAfter"), "retryAfter goes into a failure notification, and outcome respond sends none")
	}
}

func (r rules) attempt(path codec.Path, a Attempt) {
	switch {
	case a.Outcome == AttemptMalformed && !slices.Contains([]int{0, 96, 99, 100, 111}, a.Cause):
		r.Errorf(path.Key("cause"), "a malformed service request gets cause 96, 99, 100 or 111, not %d", a.Cause)
	case a.Outcome != AttemptMalformed && a.Outcome != AttemptReject && a.Cause != 0:
		r.Errorf(path.Key("cause"), "cause needs outcome: reject or malformed")
	}
	if a.Outcome != AttemptReject && a.BackOff != 0 {
		r.Errorf(path.Key("backOff"), "backOff needs outcome: reject")
	}
}

func (r rules) set(path codec.Path, s Set) {
	r.amf(path.Key("amf"), s.AMF)
	r.lists(path, s.Values)
}

func (r rules) steps(path codec.Path, steps []Step) {
	for i, step := range steps {
		at := path.Item(i)
		if step.Set != nil {
			r.set(at.Key("set"), *step.Set)
		}
		if step.Stub != nil {
			r.stub(at.Key("stub"), *step.Stub)
		}
		if t := step.Transfer; t != nil && len(t.JSON) > 0 && !isObject(t.JSON) {
			r.Errorf(at.Key("transfer").Key("json"), "json takes a mapping of the request's attributes")
		}
		if key, id := codec.Chosen(&step, "ue"); id != "" && r.known != nil && !r.known(id) {
			r.Errorf(at.Key(key).Key("ue"), "%s is not among the scenario's ues", codec.Quote(id))
		}
	}
}

func (r rules) stubs(path codec.Path, stubs []Stub) {
	for i, s := range stubs {
		r.stub(path.Item(i), s)
	}
}

func (r rules) stub(path codec.Path, s Stub) {
	respond := path.Key("respond")
	if s.Fault != "" && !r.Broken(path.Key("fault")) {
		r.fault(path.Key("fault"), s)
	}
	if s.Respond == nil {
		if s.Delay == 0 && s.Fault == "" && !r.Broken(respond, path.Key("delay"), path.Key("fault")) {
			r.Errorf(path, "a stub needs respond, delay or fault")
		}
		return
	}
	if s.When.Operation == "" && !r.Broken(path.Key("when").Key("operation")) {
		r.Errorf(path.Key("when"), "respond needs when.operation, to know what it answers")
	}
	if s.Respond.Body != nil && s.Respond.Cause != "" {
		r.Errorf(respond.Key("cause"), "body replaces the built body, so cause would be lost; put it in body")
	}
	legal := r.headers(respond.Key("headers"), s.Respond.Headers)
	if legal && !s.Invalid && !s.Respond.Invalid && s.When.Operation != "" &&
		!r.Broken(respond, path.Key("invalid"), path.Key("when").Key("operation")) {
		r.contract(respond, s.When.Operation, *s.Respond)
	}
}

func (r rules) fault(path codec.Path, s Stub) {
	if strings.HasPrefix(s.When.Operation, "PFCP") {
		r.Errorf(path, "a fault breaks HTTP, and %s is PFCP; use respond or delay", s.When.Operation)
	} else if s.Respond != nil && s.Fault != FaultTruncateBody {
		r.Errorf(path, "%s sends no answer, so respond would be lost; only truncate-body goes with respond", s.Fault)
	}
}

func (r rules) headers(path codec.Path, headers map[string]string) (legal bool) {
	legal = true
	seen := map[string]bool{}
	for _, name := range slices.Sorted(maps.Keys(headers)) {
		switch canonical := http.CanonicalHeaderKey(name); {
		case !httpguts.ValidHeaderFieldValue(headers[name]):
			r.Errorf(path.Entry(name), "header %s has a control character in its value %s", codec.Quote(name), codec.Quote(headers[name]))
			legal = false
		case seen[canonical]:
			r.Errorf(path.Entry(name), "header %s is given twice; names ignore case", codec.Quote(name))
		default:
			seen[canonical] = true
		}
	}
	return legal
}

func isObject(text []byte) bool { return bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) }
