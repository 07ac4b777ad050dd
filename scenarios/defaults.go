package scenarios

import (
	"cmp"
	"slices"
	"time"
)

const defaultNfID = "a0000000-0000-4000-8000-000000000001"

// WithDefaults returns a with the default in every field that is zero.
func (a AMF) WithDefaults() AMF {
	a.NfID = cmp.Or(a.NfID, defaultNfID)
	a.PLMN = a.PLMN.or(PLMN{MCC: "001", MNC: "01"})
	a.Paging.Timeout = cmp.Or(a.Paging.Timeout, 2*time.Second)
	a.Paging.Attempts = cmp.Or(a.Paging.Attempts, 2)
	a.Paging.OnAnswer = cmp.Or(a.Paging.OnAnswer, UseStored)
	a.RegulatoryARP = cmp.Or(a.RegulatoryARP, new(1))
	a.N26 = cmp.Or(a.N26, new(true))
	a.MaxPDUSessions = cmp.Or(a.MaxPDUSessions, 15)
	a.Slices = each(atLeastOne(a.Slices), func(s Slice) Slice {
		s.SNSSAI.SST = cmp.Or(s.SNSSAI.SST, 1)
		if len(s.DNNs) == 0 {
			s.DNNs = []string{"internet"}
		}
		return s
	})
	a.Congestion = each(a.Congestion, func(c Congestion) Congestion {
		c.BackOff = cmp.Or(c.BackOff, time.Minute)
		return c
	})
	return a
}

func (p PLMN) or(other PLMN) PLMN {
	return PLMN{MCC: cmp.Or(p.MCC, other.MCC), MNC: cmp.Or(p.MNC, other.MNC)}
}

// WithDefaults returns u with the defaults that it has under a, in its
// sessions too. Nil Sessions stay nil: a transfer may then name any id.
func (u UE) WithDefaults(a AMF) UE {
	a = a.WithDefaults()
	u.Count = cmp.Or(u.Count, 1)
	u.CM = cmp.Or(u.CM, Connected)
	u.Non3GPPCM = cmp.Or(u.Non3GPPCM, Deregistered)
	u.RAT = cmp.Or(u.RAT, NR)
	u.LPP = cmp.Or(u.LPP, new(true))
	u.TAI = TAI{PLMN: u.TAI.PLMN.or(a.PLMN), TAC: cmp.Or(u.TAI.TAC, "000001")}
	if u.Reachability != "" {
		u.MaxWaitingTime = cmp.Or(u.MaxWaitingTime, time.Hour)
	}
	u.ReleaseOrder = cmp.Or(u.ReleaseOrder, N2First)
	u.Timers = Timers{T3517: cmp.Or(u.Timers.T3517, 15*time.Second), T3525: cmp.Or(u.Timers.T3525, time.Minute)}
	u.Sessions = each(u.Sessions, func(s Session) Session { return s.WithDefaults(a) })
	u.Paging = each(atLeastOne(u.Paging), Paging.withDefaults)
	if u.Delivery != nil {
		u.Delivery = new(*u.Delivery)
		u.Delivery.Cause = cmp.Or(u.Delivery.Cause, "UE_NOT_RESPONDING")
	}
	return u
}

func (p Paging) withDefaults() Paging {
	p.Outcome = cmp.Or(p.Outcome, OutcomeRespond)
	if p.Outcome != OutcomeTimeout {
		p.After = cmp.Or(p.After, new(100*time.Millisecond))
	}
	if p.Outcome == OutcomeFail {
		p.Cause = cmp.Or(p.Cause, "FAILURE_CAUSE_UNSPECIFIED")
	}
	return p
}

// WithDefaults returns s on 3GPP access, on a's first slice and on the first
// DNN of its slice, unless it says otherwise. UserPlane and ARP stay as they are.
func (s Session) WithDefaults(a AMF) Session {
	allowed := a.WithDefaults().Slices
	s.SNSSAI = cmp.Or(s.SNSSAI, new(allowed[0].SNSSAI))
	own := slices.IndexFunc(allowed, func(slice Slice) bool { return slice.SNSSAI == *s.SNSSAI })
	s.DNN = cmp.Or(s.DNN, allowed[max(own, 0)].DNNs[0])
	s.Access = cmp.Or(s.Access, Access3GPP)
	return s
}

// each maps a list into a new one. Nil stays nil and empty stays empty.
func each[T any](list []T, change func(T) T) []T {
	list = slices.Clone(list)
	for i, item := range list {
		list[i] = change(item)
	}
	return list
}

func atLeastOne[T any](list []T) []T {
	if len(list) == 0 {
		return make([]T, 1)
	}
	return list
}
