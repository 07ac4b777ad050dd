package smf

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sbimock/sbimock/internal/sbi"
)

// offer prepares m and returns true, unless it has to wait or is under way already.
func (u *subscriber) offer(m *message) bool {
	same := func(other *message) bool { return other.context == m.context && other.kind == m.kind }
	h, repeated := u.blocker(m), slices.ContainsFunc(u.sent, same) || slices.ContainsFunc(u.waiting, same)
	switch {
	case h != nil:
		u.event(m.context.id, holdingBack, fmt.Sprintf("%s waits: %s", m.kind, h.reason))
		if !repeated {
			u.waiting = append(u.waiting, m)
		}
	case repeated:
		u.event(m.context.id, holdingBack, fmt.Sprintf("%s joins what is under way already (TS 23.502 §4.2.3.3)", m.kind))
	default:
		u.prepare(m)
		return true
	}
	return false
}

// sendWaiting sends the most urgent message that nothing holds back any more.
// One goes at a time, because its answer may bind the rest.
func (u *subscriber) sendWaiting() {
	u.waiting = slices.DeleteFunc(u.waiting, (*message).moot)
	if slices.ContainsFunc(u.sent, func(m *message) bool { return !m.answered }) {
		return
	}
	slices.SortStableFunc(u.waiting, func(a, b *message) int { return cmp.Compare(a.arp, b.arp) })
	if i := slices.IndexFunc(u.waiting, func(m *message) bool { return u.blocker(m) == nil }); i >= 0 {
		m := u.waiting[i]
		remove(&u.waiting, m)
		u.send(m)
	}
}

// moot reports whether the session has moved on, so that m is not needed.
func (m *message) moot() bool {
	c := m.context
	return !c.live() || c.release.begun && m.kind != release && m.kind != lateReject ||
		m.kind == downlinkData && c.userPlane != sbi.Deactivated
}

func (u *subscriber) send(m *message) {
	u.prepare(m)
	u.call(func() { _ = u.transfer(m) }) // the journal has the outcome
}

// prepare makes the call for m, which transfer must then place.
func (u *subscriber) prepare(m *message) {
	p := m.payload()
	m.address()
	m.call.SetBody(sbi.TypeJSON, m.body(p), sbi.Framing{}, p.parts()...)
	u.depart(m, p)
}

// depart notes that m is on the wire. The UE and the RAN may answer before the AMF does.
func (u *subscriber) depart(m *message, p payload) {
	m.tries++
	m.withN2, m.sightings, m.answered, m.location = p.n2 != nil, u.sightings, false, ""
	u.sent = append(u.sent, m)
	if isReleaseCommand(p.n1) {
		m.context.release.ueAsked = true
	}
	if p.n2Type == sbi.ReleaseCommand {
		m.context.release.ranAsked = true
	}
}

// transfer places the prepared call, outside the lock, and acts on its outcome.
func (u *subscriber) transfer(m *message) error {
	answer, err := u.world.Client.Do(u.world.ctx, m.call)
	if u.world.ctx.Err() != nil {
		return u.world.ctx.Err()
	}
	var o outcome
	if err == nil {
		o, err = readAnswer(answer)
	}
	u.do(func() {
		early := m.early
		m.answered, m.early = true, nil
		if err != nil {
			remove(&u.sent, m)
			u.giveUp(m, fmt.Sprintf("the AMF gave no usable answer: %v (TS 29.500 §5.2.7)", err))
			return
		}
		m.location = answer.Header.Get("Location")
		u.apply(m, o)
		for _, n := range early {
			u.failed(m.context.id, n)
		}
	})
	if err != nil {
		return fmt.Errorf("the AMF at %s gave no usable answer to %s: %w", u.world.smf.amfRoot, sbi.OpTransfer, err)
	}
	return nil
}

// apply does what the table says after an outcome of m.
func (u *subscriber) apply(m *message, o outcome) {
	c, r := m.context, react(o)
	// News of the UE that overtook an answer is the later word.
	overtaken := o.status != 0 && m.sightings != u.sightings
	if r.verdict != stored || overtaken || m.foreign {
		remove(&u.sent, m)
	}
	if m.foreign {
		return
	}
	for _, h := range r.holds {
		if h.reason == throttled || !overtaken {
			u.impose(h, m)
		}
	}
	why := fmt.Sprintf("the AMF said %s (%s)", o, r.clause)
	switch r.verdict {
	case passedOn, stored:
		u.accepted(m, r.verdict)
	case contextStale:
		if c.live() {
			c.drop()
			u.event(c.id, contextDropped, "the context goes with no status notification: "+why)
		}
	case skipped:
		if m.kind == release {
			c.end("the idle UE was not told and will not answer: " + why)
		} else {
			u.giveUp(m, why)
		}
	case withoutN2:
		c.userPlane, c.release.ranAsked = sbi.Deactivated, false
		if m.withN2 && (m.kind == modification || m.kind == release) {
			u.waiting = append(u.waiting, m)
		} else {
			u.giveUp(m, why)
		}
	case again:
		u.retry(m, r, why)
	case abandon:
		u.giveUp(m, why)
	}
}

func (u *subscriber) accepted(m *message, v verdict) {
	c := m.context
	if v == passedOn {
		c.delivered = m
	}
	switch m.kind {
	case release:
		c.guardRelease()
	case lateReject:
		c.end("the establishment has failed (TS 23.502 §4.3.2.2.1)")
	}
}

func (u *subscriber) retry(m *message, r reaction, why string) {
	endless := slices.ContainsFunc(r.holds, func(h hold) bool { return h.lasts == 0 })
	switch {
	case m.kind == scripted, m.moot():
	case m.tries >= maxTries:
		u.giveUp(m, fmt.Sprintf("it has been sent %d times, and %s", m.tries, why))
	case endless && m.kind != downlinkData && m.kind != modification:
		u.giveUp(m, why)
	default:
		until := "until the UE is back"
		if !endless {
			until = "for " + slices.MaxFunc(r.holds, func(a, b hold) int { return cmp.Compare(a.lasts, b.lasts) }).lasts.String()
		}
		u.event(m.context.id, holdingBack, fmt.Sprintf("%s waits %s: %s", m.kind, until, why))
		u.waiting = append(u.waiting, m)
	}
}

// giveUp abandons m. A session that cannot begin, or is to end, ends locally.
func (u *subscriber) giveUp(m *message, why string) {
	if m.kind == scripted || m.moot() {
		return
	}
	c := m.context
	u.event(c.id, gaveUp, fmt.Sprintf("%s is given up: %s", m.kind, why))
	switch {
	case m.kind == establishment && c.established:
		c.userPlane = sbi.Deactivated
	case m.kind != downlinkData && m.kind != modification:
		c.end(fmt.Sprintf("%s did not reach the UE, so the session is released locally (TS 29.502 §5.2.2.5.1)", m.kind))
	}
}
