package ue

import (
	"slices"
	"time"

	"github.com/sbimock/sbimock/scenarios"
)

// Purpose is why a UE wants service. Those of the serviceRequest step are spelt as there.
type Purpose string

// The values of Purpose.
const (
	Data              Purpose = "data"
	Signalling        Purpose = "signalling"
	Voice             Purpose = "voice"
	Emergency         Purpose = "emergency"
	EmergencyFallback Purpose = "emergencyFallback"
	Paged             Purpose = "paged"
	Notified          Purpose = "notified"
)

func (p Purpose) answers() bool { return p == Paged || p == Notified }

// MaxNBIoTSessions is how many sessions of a UE in NB-N1 mode may have a user plane.
const MaxNBIoTSessions = 2

// obstacle is why a service request may not start.
type obstacle struct {
	cause, reason string
	// until is when a timer ends it; zero when only a change of state can.
	until time.Time
}

const abnormal = " (TS 24.501 §5.6.1.7 "

// obstacle returns what keeps the request from starting, or nil.
func (d *Device) obstacle(w Want) *obstacle {
	state, now := d.link.State(), d.link.Now()
	exempt := state.HighPriority || w.Purpose == Emergency || w.Purpose == EmergencyFallback || d.hasEmergencySession()
	voice := ""
	if w.Purpose == Voice {
		voice = ", and tells the upper layers that the voice call was not started"
	}
	if barred := d.barred(w); barred != nil {
		return barred
	}
	switch {
	case now.Before(d.t3346) && !exempt && !w.Purpose.answers():
		return &obstacle{"T3346_RUNNING", "the UE backs off" + voice + abnormal + "c)", d.t3346}
	case now.Before(d.t3447) && !exempt && w.Purpose != Paged:
		return &obstacle{"T3447_RUNNING", "the UE keeps its service gap" + abnormal + "k)", d.t3447}
	case now.Before(d.t3525) && !exempt && !w.Purpose.answers():
		return &obstacle{"T3525_RUNNING", "the UE pauses after five unanswered requests" + voice + abnormal + "a)", d.t3525}
	case state.RAT == scenarios.NBIoT && d.activeWith(w.Sessions) > MaxNBIoTSessions:
		return &obstacle{cause: "NB_N1_LIMIT", reason: "more than two sessions would have a user plane" + abnormal + "NB-N1 limit)"}
	}
	return nil
}

func (d *Device) barred(w Want) *obstacle {
	if w.Access != scenarios.Access3GPP {
		return nil
	}
	// Answers are access category 0, and emergencies category 2.
	spared := w.Purpose.answers() || w.Purpose == Emergency || w.Purpose == EmergencyFallback
	switch barring := d.link.State().Barring; {
	case barring == scenarios.BarAll:
		return &obstacle{cause: "BARRED", reason: "the lower layers bar the access attempt" + abnormal + "b)"}
	case barring == scenarios.BarOriginating && !spared:
		return &obstacle{cause: "BARRED", reason: "all access categories but 0 and 2 are barred" + abnormal + "ba)"}
	}
	return nil
}

// activeWith counts the sessions that would have a user plane if these had one.
func (d *Device) activeWith(ids []int) (n int) {
	if len(ids) == 0 {
		return 0
	}
	for _, s := range d.link.Sessions() {
		if s.UserPlane == scenarios.UserPlaneActive || slices.Contains(ids, s.ID) {
			n++
		}
	}
	return n
}

// WithData returns the inactive sessions of an access, as many as may be activated.
func (d *Device) WithData(access scenarios.Access) (ids []int) {
	for _, s := range d.link.Sessions() {
		if s.Access != access || s.UserPlane == scenarios.UserPlaneActive {
			continue
		}
		if len(ids) == 0 || d.link.State().RAT != scenarios.NBIoT || d.activeWith(ids) < MaxNBIoTSessions {
			ids = append(ids, s.ID)
		}
	}
	return ids
}
