package amf

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// slice returns the S-NSSAI's entry if it is allowed on the access; "" takes either.
func (c *uplinkCase) slice(snssai scenarios.SNSSAI, access scenarios.Access) *scenarios.Slice {
	for i, s := range c.amf.Slices {
		if s.SNSSAI == snssai && (s.Access == "" || access == "" || s.Access == access) {
			return &c.amf.Slices[i]
		}
	}
	return nil
}

// target is the session that the message is about, with its S-NSSAI and DNN selected.
func (c *uplinkCase) target() scenarios.Session {
	if known := c.find(c.Session); known != nil && !c.is(nas.InitialRequest, nas.InitialEmergency) {
		return *known
	}
	s := scenarios.Session{ID: c.Session, Access: c.access, DNN: c.DNN, SNSSAI: (*scenarios.SNSSAI)(c.SNSSAI)}
	if c.is(nas.InitialEmergency, nas.ExistingEmergency) { // case 6: what the UE asked for is ignored
		s.Emergency, s.DNN, s.SNSSAI = true, c.amf.Emergency.DNN, c.amf.Emergency.SNSSAI
	}
	if s.SNSSAI == nil {
		s.SNSSAI = c.defaultSNSSAI()
	}
	for _, subscribed := range c.ue.Subscribed {
		if subscribed.SNSSAI == *s.SNSSAI && !s.Emergency {
			s.DNN = cmp.Or(s.DNN, subscribed.DNN)
		}
	}
	return s.WithDefaults(*c.amf) // the locally configured DNN
}

// defaultSNSSAI takes a default of the subscription, or else any. The order of
// amf.slices is the operator's policy.
func (c *uplinkCase) defaultSNSSAI() *scenarios.SNSSAI {
	var defaults []scenarios.SNSSAI
	for _, subscribed := range c.ue.Subscribed {
		if subscribed.Default {
			defaults = append(defaults, subscribed.SNSSAI)
		}
	}
	for _, s := range c.amf.Slices {
		if c.slice(s.SNSSAI, c.access) != nil && (defaults == nil || slices.Contains(defaults, s.SNSSAI)) {
			return &s.SNSSAI
		}
	}
	return &append(defaults, c.amf.Slices[0].SNSSAI)[0] // not allowed here, so selection will fail
}

// congestion says which kinds of congestion control cover a session, with the
// back-off of the first kind in the order of TS 24.501 §5.4.5.2.4.
func (c *uplinkCase) congestion(s scenarios.Session) (kinds sbi.Exemption, backOff time.Duration) {
	var byDNN, byBoth, bySlice time.Duration
	for _, entry := range c.amf.Congestion {
		dnn, slice := strings.EqualFold(entry.DNN, s.DNN), entry.SNSSAI != nil && *entry.SNSSAI == *s.SNSSAI
		switch {
		case dnn && entry.SNSSAI == nil:
			byDNN = entry.BackOff
		case dnn && slice:
			byBoth = entry.BackOff
		case slice && entry.DNN == "":
			bySlice = entry.BackOff
		}
	}
	return sbi.Exemption{DNN: byDNN > 0, SNSSAIDNN: byBoth > 0, SNSSAIOnly: bySlice > 0}, cmp.Or(byDNN, byBoth, bySlice)
}

// selectSMF routes a request for a session that the AMF has no context for.
func (c *uplinkCase) selectSMF(target scenarios.Session) route {
	if c.is(nas.ExistingSession, nas.ExistingEmergency) {
		if !slices.ContainsFunc(c.ue.UDMSessions, func(s scenarios.UDMSession) bool {
			return s.ID == c.Session || s.DNN != "" && strings.EqualFold(s.DNN, c.DNN)
		}) {
			return back(causeNotForwarded, "neither the AMF nor the UDM knows an SMF for the session"+abnormalCase("3"))
		}
		return route{verb: create, target: target, reason: "forwarded to the SMF that the UDM knows (TS 24.501 §5.4.5.2.3)"}
	}
	if target.Emergency {
		return route{verb: create, target: target, reason: "forwarded with the emergency configuration data" + abnormalCase("6")}
	}

	failed, selected := abnormalCase("1"), " (TS 24.501 §5.4.5.2.3)"
	switch old := c.find(c.OldSession); {
	case c.OldSession == 0:
	case old == nil:
		failed, selected = abnormalCase("9"), abnormalCase("9")
	case old.Reallocation:
		failed = abnormalCase("2")
	default:
		failed, selected = abnormalCase("4"), abnormalCase("4")
	}
	access := c.access
	if c.is(nas.MAPDURequest) {
		access = ""
	}
	switch slice := c.slice(*target.SNSSAI, access); {
	case slice == nil || slice.NoSMF:
		return back(causeNotForwarded, "no SMF can be selected for the slice"+failed)
	case !slices.ContainsFunc(slice.DNNs, func(dnn string) bool { return strings.EqualFold(dnn, target.DNN) }):
		return back(causeUnknownDNN, "the DNN "+sbi.Quote(target.DNN)+" is not supported in the slice"+failed)
	}
	return route{verb: create, target: target, reason: "an SMF is selected for the DNN " + sbi.Quote(target.DNN) + selected}
}

// presenceInLADN is the UE's PresenceState for a DNN, or "" if that is no LADN.
func presenceInLADN(amf *scenarios.AMF, dnn string, at scenarios.TAI) string {
	for _, ladn := range amf.LADNs {
		if strings.EqualFold(ladn.DNN, dnn) {
			if slices.Contains(ladn.TACs, at.TAC) {
				return "IN_AREA"
			}
			return "OUT_OF_AREA"
		}
	}
	return ""
}
