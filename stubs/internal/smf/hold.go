package smf

import (
	"slices"
	"time"
)

// hold is one reason to send the AMF nothing about a UE.
type hold struct {
	reason holdReason
	// lasts is zero for a hold that only a sight of the UE ends.
	lasts time.Duration
	// priority is that of the paging, or the highest that a throttle binds.
	priority
	// scripted marks one that only a transfer step has earned.
	scripted bool

	paging *message
	timer  *timer
}

// holdReason is what the journal says of a hold.
type holdReason string

const (
	beingPaged     holdReason = "the AMF is paging the UE at the same or a higher priority (TS 29.518 §5.2.2.3.1.2)"
	throttled      holdReason = "the AMF's retry time has not passed (TS 29.518 §5.2.2.3.1.2)"
	guarded        holdReason = "the guard timer runs while the UE registers or is handed over (TS 23.502 §4.2.3.3)"
	unreachable    holdReason = "the UE is not reachable (TS 23.502 §4.2.3.3)"
	nonAllowedArea holdReason = "the UE is in a non-allowed area (TS 23.502 §4.2.3.3)"
)

// priority is how a message ranks for paging.
type priority struct {
	arp int // 1 is the highest
	ppi *int
}

// blocks reports whether the hold keeps m back.
func (h *hold) blocks(m *message) bool {
	switch h.reason {
	case beingPaged:
		otherPolicy := m.ppi != nil && (h.ppi == nil || *h.ppi != *m.ppi) // TS 23.502 §4.2.3.3 step 3a
		return m.arp >= h.arp && !otherPolicy
	case throttled:
		return m.arp >= h.arp || m.tries > 0
	case unreachable:
		return m.kind == downlinkData || m.tries > 0
	case nonAllowedArea:
		return m.kind == downlinkData && !m.regulatory || m.tries > 0
	}
	return true
}

// blocker returns the first hold that keeps m back, or nil.
func (u *subscriber) blocker(m *message) *hold {
	if i := slices.IndexFunc(u.holds, func(h *hold) bool { return h.blocks(m) }); i >= 0 {
		return u.holds[i]
	}
	return nil
}

// impose starts a hold that the outcome of m calls for.
func (u *subscriber) impose(h hold, m *message) {
	if h.reason == beingPaged {
		// An AMF that never reports the end of its paging must not silence the SMF for good.
		policy := u.world.settings.Load().Paging
		h.priority, h.paging, h.lasts = m.priority, m, time.Minute+policy.Timeout*time.Duration(policy.Attempts)
	}
	h.scripted = m != nil && m.kind == scripted
	if i := slices.IndexFunc(u.holds, func(o *hold) bool { return o.reason == h.reason && o.lasts == 0 }); i >= 0 && h.lasts == 0 {
		u.holds[i].scripted = u.holds[i].scripted && h.scripted
		return
	}
	u.holds = append(u.holds, &h)
	if h.lasts > 0 {
		h.timer = u.after(h.lasts, func() {
			remove(&u.holds, &h)
			if h.paging != nil && remove(&u.sent, m) {
				u.giveUp(m, "the AMF has not said how its paging ended (TS 23.502 §4.2.3.3)")
			}
		})
	}
}

func (u *subscriber) lift(ended func(*hold) bool) {
	u.holds = slices.DeleteFunc(u.holds, func(h *hold) bool {
		if !ended(h) {
			return false
		}
		h.timer.stop()
		return true
	})
}

// sighted notes that the UE is in reach: what the AMF stored has been
// delivered, and only a retry time still binds.
func (u *subscriber) sighted() {
	u.sightings++
	u.lift(func(h *hold) bool { return h.reason != throttled })
	u.sent = slices.DeleteFunc(u.sent, func(m *message) bool { return m.answered })
}
