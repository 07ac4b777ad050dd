// Package ue is the simulated UE and its RAN: the far side of N1 and N2, as
// TS 24.501 describes it. A Device is not safe for concurrent use.
package ue

import (
	"slices"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// Link is the radio, and what both of its ends know.
type Link interface {
	State() *scenarios.UE
	Sessions() []scenarios.Session
	Now() time.Time
	// After runs f in d, unless stop is called first.
	After(d time.Duration, f func()) (stop func())
	Record(journal.Entry)
	// BeingPaged reports whether an answer to paging is still awaited.
	BeingPaged() bool

	// The messages to the AMF, which takes each after the call has returned.
	Transport(access scenarios.Access, message []byte)
	ServiceRequest(access scenarios.Access, message []byte, script scenarios.Attempt)
	Registration(access scenarios.Access, message nas.RegistrationRequest)
	N2Response(session int, message nas.N2)
	ConnectionLost(access scenarios.Access)
}

// Device is one UE.
type Device struct {
	link Link
	tmsi uint32

	// The service request: the one under way, and those that may not start yet.
	current             *request
	held                []*request
	attemptCounter      int
	scripted            int // the place in serviceRequests
	t3346, t3447, t3525 time.Time

	pti     int
	awaited uint16 // a bit per session whose 5GSM request has no answer yet
}

// New returns a UE whose t3346 and t3447 started at since.
func New(link Link, tmsi uint32, since time.Time) Device {
	state := link.State()
	return Device{link: link, tmsi: tmsi, t3346: since.Add(state.T3346), t3447: since.Add(state.T3447)}
}

// Changed makes the UE act on the keys that were set.
func (d *Device) Changed(has func(key string) bool) {
	if has("t3346") {
		d.t3346 = d.link.Now().Add(d.link.State().T3346)
	}
	if has("t3447") {
		d.t3447 = d.link.Now().Add(d.link.State().T3447)
	}
	if has("serviceRequests") {
		d.scripted = 0
	}
	d.Reconsider()
}

// Remaining is how long T3346 and T3447 have yet to run.
func (d *Device) Remaining() (t3346, t3447 time.Duration) {
	now := d.link.Now()
	return max(d.t3346.Sub(now), 0), max(d.t3447.Sub(now), 0)
}

// TMSI is the UE's temporary identity.
func (d *Device) TMSI() uint32 { return d.tmsi }

func (d *Device) cm(access scenarios.Access) scenarios.CMState {
	if access == scenarios.AccessNon3GPP {
		return d.link.State().Non3GPPCM
	}
	return d.link.State().CM
}

func (d *Device) hasEmergencySession() bool {
	return slices.ContainsFunc(d.link.Sessions(), func(s scenarios.Session) bool { return s.Emergency })
}

// note records something that happens inside the UE.
func (d *Device) note(cause, reason string) {
	d.link.Record(journal.Entry{From: journal.UE, To: journal.UE, Operation: "UEEvent", Cause: cause, Reason: reason})
}

// NAS is a 5GMM message as the journal keeps it.
func NAS(message []byte) journal.Part {
	return journal.Part{Type: sbi.TypeNAS, Kind: "5GMM", Data: message}
}
