package amf

import (
	"slices"
	"time"

	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/stubs/internal/ue"
)

// The 5GMM causes with which a 5GSM message comes back (TS 24.501 §9.11.3.2).
const (
	causeCongestion     = 22
	causeRestrictedArea = 28
	causeMaxSessions    = 65
	causeSliceAndDNN    = 67
	causeSlice          = 69
	causeNotForwarded   = 90
	causeUnknownDNN     = 91
)

// uplinkCase is everything that the routing of a 5GSM message may look at.
type uplinkCase struct {
	nas.Uplink
	access   scenarios.Access
	ue       *scenarios.UE
	amf      *scenarios.AMF
	sessions []scenarios.Session
	// inServiceGap: T3447 runs, and nothing that the network started lifts it.
	inServiceGap bool
}

// verb is what the AMF does with a 5GSM message.
type verb int

const (
	sendBack verb = iota
	create
	update
	replace // release the session with this id, then route again
)

// route is the decision on a 5GSM message.
type route struct {
	verb    verb
	reason  string
	cause   int
	backOff time.Duration
	// target is the session as it is to be, for create and update.
	target    scenarios.Session
	exemption sbi.Exemption
}

func (c *uplinkCase) find(id int) *scenarios.Session {
	if i := slices.IndexFunc(c.sessions, func(s scenarios.Session) bool { return s.ID == id }); i >= 0 {
		return &c.sessions[i]
	}
	return nil
}

func (c *uplinkCase) is(types ...nas.RequestType) bool { return slices.Contains(types, c.RequestType) }

// others counts the other sessions that match.
func (c *uplinkCase) others(match func(scenarios.Session) bool) (n int) {
	for _, s := range c.sessions {
		if s.ID != c.Session && match(s) {
			n++
		}
	}
	return n
}

func abnormalCase(number string) string { return " (TS 24.501 §5.4.5.2.5 a) " + number + ")" }

func back(cause int, reason string) route { return route{verb: sendBack, cause: cause, reason: reason} }

// routeSM is pure. The clauses give no order among their cases: here, what
// concerns the whole UE goes first, then the request, then the SMF.
func routeSM(c *uplinkCase) route {
	known, target := c.find(c.Session), c.target()
	if r, refused := c.refusal(known, target); refused {
		return r
	}
	switch {
	case known == nil:
		return c.selectSMF(target)
	case c.is(nas.InitialEmergency) && known.Emergency:
		return route{verb: create, target: target, reason: "forwarded to the SMF of the emergency session" + abnormalCase("5")}
	case c.is(nas.InitialRequest, nas.InitialEmergency):
		return route{verb: replace, reason: "the session id is in use, so that session is released first" + abnormalCase("12")}
	case c.is(nas.ExistingSession) && known.Emergency:
		return route{verb: update, target: target, reason: "forwarded to the SMF of the emergency session" + abnormalCase("11")}
	case c.is(nas.NoRequestType) && !c.ue.HighPriority && !known.Emergency:
		if congested, _ := c.congestion(target); congested != (sbi.Exemption{}) {
			return route{verb: update, target: target, exemption: congested, reason: "forwarded, exempt from congestion control" + abnormalCase("18")}
		}
	}
	return route{verb: update, target: target, reason: "forwarded to the session's SMF (TS 24.501 §5.4.5.2.3)"}
}

// refusal covers the cases in which the message goes back whichever SMF there is.
func (c *uplinkCase) refusal(known *scenarios.Session, target scenarios.Session) (r route, refused bool) {
	ordinary := c.is(nas.InitialRequest, nas.ExistingSession, nas.ModificationRequestType) && !c.ue.HighPriority
	congested, backOff := c.congestion(target)
	emergency := slices.ContainsFunc(c.sessions, func(s scenarios.Session) bool { return s.Emergency })
	active := c.others(func(s scenarios.Session) bool { return s.UserPlane == scenarios.UserPlaneActive })
	switch {
	case c.inServiceGap:
		r = back(causeNotForwarded, "T3447 is running"+abnormalCase("17"))
	case ordinary && c.ue.NonAllowedArea:
		r = back(causeRestrictedArea, "the UE is in a non-allowed area"+abnormalCase("15"))
	case c.is(nas.InitialRequest) && c.ue.AwaitingRegistration && emergency:
		r = back(causeNotForwarded, "a mobility registration is awaited and an emergency session exists"+abnormalCase("16"))
	case known == nil && c.is(nas.NoRequestType, nas.ModificationRequestType):
		r = back(causeNotForwarded, "there is no such session, and the request type starts none"+abnormalCase("7"))
	case known != nil && !known.Emergency && c.is(nas.ExistingEmergency):
		r = back(causeNotForwarded, "the session is no emergency session"+abnormalCase("10"))
	case known != nil && !known.Emergency && c.is(nas.ExistingSession) && c.slice(*known.SNSSAI, c.access) == nil:
		r = back(causeNotForwarded, "the session's S-NSSAI is not allowed on the target access"+abnormalCase("14"))
	case c.is(nas.InitialRequest) && c.SNSSAI != nil && c.slice(*target.SNSSAI, c.access) == nil:
		r = back(causeNotForwarded, "the S-NSSAI is not allowed"+abnormalCase("13"))
	case c.is(nas.MAPDURequest) && c.SNSSAI != nil && c.slice(scenarios.SNSSAI(*c.SNSSAI), "") == nil:
		r = back(causeNotForwarded, "the S-NSSAI is allowed on neither access"+abnormalCase("19"))
	case ordinary && congested.DNN:
		r = route{cause: causeCongestion, backOff: backOff, reason: "the DNN is congested (TS 24.501 §5.4.5.2.4 a)"}
	case ordinary && congested.SNSSAIDNN:
		r = route{cause: causeSliceAndDNN, backOff: backOff, reason: "the DNN is congested on this slice (TS 24.501 §5.4.5.2.4 b)"}
	case ordinary && congested.SNSSAIOnly:
		r = route{cause: causeSlice, backOff: backOff, reason: "the slice is congested (TS 24.501 §5.4.5.2.4 c)"}
	case c.is(nas.InitialRequest, nas.ExistingSession) && c.others(func(scenarios.Session) bool { return true }) >= c.amf.MaxPDUSessions:
		r = back(causeMaxSessions, "the UE has as many sessions as it may (TS 24.501 §5.4.5.2.4)")
	case c.is(nas.InitialRequest) && c.ue.RAT == scenarios.NBIoT && active >= ue.MaxNBIoTSessions:
		r = back(causeNotForwarded, "two sessions have a user plane already"+abnormalCase("NB-N1 limit"))
	}
	return r, r.cause != 0
}
