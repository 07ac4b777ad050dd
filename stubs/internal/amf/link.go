package amf

import (
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/scenarios"
)

// link is the context as the simulated UE sees it: ue.Link.
type link struct{ u *ueContext }

func (l link) State() *scenarios.UE          { return &l.u.state }
func (l link) Sessions() []scenarios.Session { return l.u.sessionStates() }
func (l link) Now() time.Time                { return l.u.world.Clock.Now() }
func (l link) Record(e journal.Entry)        { l.u.record(e) }
func (l link) BeingPaged() bool              { return l.u.paging != nil }

func (l link) After(d time.Duration, f func()) (stop func()) { return l.u.after(d, f).stop }

func (l link) Transport(access scenarios.Access, message []byte) {
	l.u.post(func() { l.u.uplink(access, message) })
}

func (l link) ServiceRequest(access scenarios.Access, message []byte, script scenarios.Attempt) {
	l.u.post(func() { l.u.serviceRequested(access, message, script) })
}

func (l link) Registration(access scenarios.Access, message nas.RegistrationRequest) {
	l.u.post(func() { l.u.register(access, message) })
}

func (l link) N2Response(session int, message nas.N2) {
	l.u.post(func() { l.u.ranAnswered(session, message) })
}

func (l link) ConnectionLost(access scenarios.Access) {
	l.u.post(func() { l.u.goIdle(access) })
}
