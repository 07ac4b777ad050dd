package ue

import (
	"slices"

	"github.com/sbimock/sbimock/scenarios"
)

// maxHeld bounds the requests that wait. Past it, the oldest goes.
const maxHeld = 32

// hold keeps a request that may not start. It takes the place of one for the
// same purpose, unless that has a message to send.
func (d *Device) hold(r *request, o *obstacle) {
	d.note(o.cause, o.reason)
	d.dropHeld(func(old *request) bool { return old.Then == nil && old.Purpose == r.Purpose && old.Access == r.Access })
	if len(d.held) == maxHeld {
		oldest := d.held[0]
		d.dropHeld(func(old *request) bool { return old == oldest })
		d.note("ABORTED", "too many requests wait, so the oldest is given up")
	}
	d.held = append(d.held, r)
	if r.until = o.until; !o.until.IsZero() {
		r.stops = append(r.stops, d.link.After(o.until.Sub(d.link.Now()), d.Reconsider))
	}
}

func (d *Device) dropHeld(match func(*request) bool) {
	d.held = slices.DeleteFunc(d.held, func(r *request) bool {
		matches := match(r)
		if matches {
			r.stopTimers()
		}
		return matches
	})
}

// Reconsider acts on a change of barring, of a timer or of the connection.
func (d *Device) Reconsider() {
	if r := d.current; r != nil {
		if o := d.barred(r.Want); o != nil {
			d.abort()
			d.hold(r, o)
		}
	}
	for _, r := range slices.Clone(d.held) {
		o := d.obstacle(r.Want)
		if d.current != nil || !slices.Contains(d.held, r) || o != nil && o.until.Equal(r.until) {
			continue
		}
		d.dropHeld(func(held *request) bool { return held == r })
		d.resume(r)
	}
}

// resume starts a held request, "if still needed" (TS 24.501 §5.6.1.7).
func (d *Device) resume(r *request) {
	cm := d.cm(r.Access)
	hasData := slices.ContainsFunc(d.WithData(r.Access), func(id int) bool { return slices.Contains(r.Sessions, id) })
	switch {
	case cm == scenarios.Deregistered:
	case r.Purpose.answers():
		if d.link.BeingPaged() {
			d.start(r)
		}
	case cm == scenarios.Idle || hasData:
		d.start(r)
	case r.Then != nil:
		r.Then()
	}
}
