package amf

import (
	"hash/crc32"
	"slices"
	"sync/atomic"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/stubs/internal/ue"
)

// ueContext is all that is known of one UE. Its lock, in the event queue,
// guards every field that can change.
type ueContext struct {
	eventQueue
	name string // the SUPI, or the PEI of a UE without one
	// family and place say which of the scenario's UEs it is; life whether it may go to rest.
	family *family
	place  uint64
	life   atomic.Int32

	// state holds the ues[] keys as they are now, but for the sessions.
	state    scenarios.UE
	sessions []*session
	// anySession lets a transfer name an id that is not among the sessions.
	anySession bool

	paging  *paging
	pagings int // how many have begun: the place in the script
	stored  []*storedTransfer

	arrival   *arrival
	listeners []*listener
	reports   []*eventSubscription

	device  ue.Device
	request *serviceRequest
	// spoken is read through networkSpoke.
	spoken [2]bool
	// signalled: an SMF has been given a session of this UE's.
	signalled bool

	// What the step under way waits on: the calls to the SMF that are not over,
	// what went wrong with them, and whether a transfer of the SMF's was not delivered.
	busy       int
	fault      error
	turnedAway bool
}

// session is a PDU session routing context.
type session struct {
	scenarios.Session
	// context is the URL of the SM context, and statusID ends its smContextStatusUri.
	context, statusID   string
	creating, releasing bool
	// singleAccess is known only of a session that the UE established.
	singleAccess bool
	// inherited: it came from another AMF, and its SMF has not heard of this one.
	inherited bool
	calls     []smCall
	// released, if set, runs when the session has gone.
	released func()
}

func (s *session) hasContext() bool { return s.context != "" || s.creating }

func newContext(w *world, state scenarios.UE) *ueContext {
	u := &ueContext{name: nameOf(&state), state: state, anySession: state.Sessions == nil}
	u.world, u.state.Sessions = w, nil
	for _, s := range state.Sessions {
		u.addSession(s)
	}
	u.drained = func() { u.observe(); u.dropListeners(); u.rest() }
	u.device = ue.New(link{u}, crc32.ChecksumIEEE([]byte(u.name)), w.started)
	return u
}

func (u *ueContext) settings() *scenarios.AMF { return u.world.settings.Load() }

func (u *ueContext) addSession(scripted scenarios.Session) *session {
	s := &session{Session: scripted.WithDefaults(*u.settings())}
	if s.UserPlane == "" {
		s.setUserPlane(u.connected(s.Access))
	}
	u.sessions = append(u.sessions, s)
	return s
}

// removeSession forgets a session, and fails what was stored for it.
func (u *ueContext) removeSession(s *session) {
	if u.session(s.ID) != s {
		return
	}
	u.sessions = slices.DeleteFunc(u.sessions, func(other *session) bool { return other == s })
	u.failStored(sbi.CauseUnspecifiedFailure, "the session is gone", func(m *storedTransfer) bool { return m.hasSession && m.session == s.ID })
	if s.released != nil {
		s.released()
	}
}

func (u *ueContext) sessionStates() (states []scenarios.Session) {
	for _, s := range u.sessions {
		states = append(states, s.Session)
	}
	return states
}

// session returns the session with an id, or nil.
func (u *ueContext) session(id int) *session {
	if i := slices.IndexFunc(u.sessions, func(s *session) bool { return s.ID == id }); i >= 0 {
		return u.sessions[i]
	}
	return nil
}

func (s *session) active() bool { return s.UserPlane == scenarios.UserPlaneActive }

func (s *session) setUserPlane(active bool) {
	if s.UserPlane = scenarios.UserPlaneInactive; active {
		s.UserPlane = scenarios.UserPlaneActive
	}
}

// activeBesides counts the other sessions that have user-plane resources, or
// will have once the UE is reached.
func (u *ueContext) activeBesides(id int) int {
	var ids []int
	for _, s := range u.sessions {
		if s.ID != id && s.active() {
			ids = append(ids, s.ID)
		}
	}
	for _, m := range u.stored {
		if m.session != id && m.asks(sbi.SetupRequest) && !slices.Contains(ids, m.session) {
			ids = append(ids, m.session)
		}
	}
	return len(ids)
}

func (u *ueContext) cm(access scenarios.Access) *scenarios.CMState {
	if access == scenarios.AccessNon3GPP {
		return &u.state.Non3GPPCM
	}
	return &u.state.CM
}

// networkSpoke says that paging brought the connection on an access up, or that
// the network has sent on it.
func (u *ueContext) networkSpoke(access scenarios.Access) *bool {
	if access == scenarios.AccessNon3GPP {
		return &u.spoken[1]
	}
	return &u.spoken[0]
}

// connected reports CM-CONNECTED, which includes RRC inactive.
func (u *ueContext) connected(access scenarios.Access) bool { return isConnected(*u.cm(access)) }

// deregistered holds if the UE is so on both accesses.
func (u *ueContext) deregistered() bool {
	return u.state.CM == scenarios.Deregistered && u.state.Non3GPPCM == scenarios.Deregistered
}

func isConnected(cm scenarios.CMState) bool {
	return cm == scenarios.Connected || cm == scenarios.Inactive
}

// record puts an event of this UE's in the journal.
func (u *ueContext) record(e journal.Entry) {
	e.UE = u.name
	u.world.Journal.Append(&e)
}

// note records something that happens inside the AMF.
func (u *ueContext) note(cause, reason string) {
	u.record(journal.Entry{From: journal.AMF, To: journal.AMF, Operation: "AMFEvent", Cause: cause, Reason: reason})
}
