package amf

import (
	"slices"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// snapshot is the UE as it is now, in the ues[] keys.
func (u *ueContext) snapshot() scenarios.UE {
	state := u.state
	if state.Sessions = u.sessionStates(); state.Sessions == nil && !u.anySession {
		state.Sessions = []scenarios.Session{}
	}
	state.Count = 0
	state.T3346, state.T3447 = u.device.Remaining()
	return state
}

// become takes on new keys. It calls no SMF, but what waited for the UE is
// settled if the UE has become connected or is gone.
func (u *ueContext) become(next scenarios.UE, has func(key string) bool) {
	next = next.WithDefaults(*u.settings())
	before, sessions := u.state, next.Sessions
	u.state, u.state.Sessions = next, nil
	u.world.ues.alias(u.name, before, next)
	if has("sessions") {
		u.replaceSessions(sessions)
	}
	if has("paging") {
		u.pagings = 0
	}
	// Non-3GPP first, so that a session does not move when its own access is up too.
	for _, access := range []scenarios.Access{scenarios.AccessNon3GPP, scenarios.Access3GPP} {
		was := before.CM
		if access == scenarios.AccessNon3GPP {
			was = before.Non3GPPCM
		}
		switch now := *u.cm(access); {
		case isConnected(now) && !isConnected(was):
			u.reached(access, nil, nil)
		case now == scenarios.Deregistered && now != was:
			u.device.Deregistering(access, true)
			u.abortRequest(access, "the UE is deregistered (TS 24.501 §5.5.2)")
			u.failStored(sbi.CauseUnspecifiedFailure, "the UE is deregistered", func(m *storedTransfer) bool {
				return m.access == access || access == scenarios.Access3GPP
			})
		}
		if isConnected(was) && !u.connected(access) {
			*u.networkSpoke(access) = false
			for _, s := range u.sessions {
				s.setUserPlane(s.active() && s.Access != access)
			}
		}
	}
	u.device.Changed(has)
}

// replaceSessions keeps the SM context of each session whose id stays.
func (u *ueContext) replaceSessions(next []scenarios.Session) {
	u.anySession = next == nil
	for _, s := range slices.Clone(u.sessions) {
		if !slices.ContainsFunc(next, func(listed scenarios.Session) bool { return listed.ID == s.ID }) {
			u.removeSession(s)
		}
	}
	for _, listed := range next {
		if s := u.session(listed.ID); s == nil {
			u.addSession(listed)
		} else if s.Session = listed; listed.UserPlane == "" {
			s.setUserPlane(u.connected(s.Access))
		}
	}
}
