package ue

import (
	"cmp"
	"fmt"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/scenarios"
)

// Want is a reason to start the service request procedure.
type Want struct {
	Access  scenarios.Access
	Purpose Purpose
	// Sessions have uplink data; Allowed may move from non-3GPP access.
	Sessions, Allowed []int
	// Then runs once the request has been accepted.
	Then func()
}

type request struct {
	Want
	fromIdle bool
	restarts int
	stops    []func()
	// until is when the timer that holds it back ends.
	until time.Time
}

func (r *request) stopTimers() {
	for _, stop := range r.stops {
		stop()
	}
	r.stops = nil
}

const (
	maxAttempts = 5
	// maxRestarts is ours: cases g) and h) set no bound, and a script may fail for ever.
	maxRestarts = 5
)

// Requesting reports the state 5GMM-SERVICE-REQUEST-INITIATED.
func (d *Device) Requesting() bool { return d.current != nil }

// RequestService starts the procedure, or holds it until it may start.
func (d *Device) RequestService(w Want) {
	switch {
	case d.cm(w.Access) == scenarios.Deregistered:
		d.note("NOT_REGISTERED", "the UE is not registered on "+string(w.Access)+" access (TS 24.501 §5.6.1.1)")
	case d.current == nil:
		d.start(&request{Want: w})
	case !w.Purpose.answers(): // the request under way answers the paging as well
		d.hold(&request{Want: w}, &obstacle{cause: "REQUEST_UNDER_WAY", reason: "the UE runs one service request at a time (TS 24.501 §5.6.1.1)"})
	}
}

func (d *Device) start(r *request) {
	if o := d.obstacle(r.Want); o != nil {
		d.hold(r, o)
		return
	}
	if r.Purpose.answers() {
		d.t3346 = d.link.Now() // TS 24.501 §5.6.2.2.1, §5.6.3.2
	}
	r.fromIdle, d.current = d.cm(r.Access) == scenarios.Idle, r
	r.stops = append(r.stops, d.link.After(d.link.State().Timers.T3517, d.expired))
	d.transmit(r)
}

func (d *Device) message(w Want) nas.ServiceRequest {
	m := nas.ServiceRequest{Type: nas.ServiceSignalling, TMSI: d.tmsi, UplinkData: w.Sessions, Allowed: w.Allowed}
	switch {
	case w.Purpose.answers():
		m.Type = nas.ServiceMobileTerminated
	case w.Purpose == Emergency:
		m.Type = nas.ServiceEmergency
	case w.Purpose == EmergencyFallback:
		m.Type = nas.ServiceEmergencyFallback
	case d.link.State().HighPriority:
		m.Type = nas.ServiceHighPriority
	case len(w.Sessions) > 0:
		m.Type = nas.ServiceData
	}
	return m
}

// transmit sends the request, with the fate that the script has for it.
func (d *Device) transmit(r *request) {
	var script scenarios.Attempt
	if all := d.link.State().ServiceRequests; len(all) > 0 {
		script = all[min(d.scripted, len(all)-1)]
		d.scripted++
	}
	later := func(f func()) { r.stops = append(r.stops, d.link.After(script.After, f)) }
	message := d.message(r.Want)
	switch script.Outcome {
	case scenarios.AttemptLost:
		d.link.Record(journal.Entry{From: journal.UE, To: journal.RAN, Operation: "ServiceRequest", Payload: NAS(message.Encode()), Reason: "lost before it reaches the AMF"})
		return
	case scenarios.AttemptNotSent:
		later(func() { d.restart("the lower layers failed to send the request" + abnormal + "h)") })
		return
	case scenarios.AttemptTAIChange:
		later(func() { d.restart("the request was not sent, and the new TAI is in the TAI list" + abnormal + "g)") })
		return
	case scenarios.AttemptNewArea:
		later(d.leftArea)
		return
	case scenarios.AttemptMalformed:
		d.link.ServiceRequest(r.Access, message.Malformed(cmp.Or(script.Cause, 111)), scenarios.Attempt{})
		return
	case scenarios.AttemptLowerLayerFailure:
		later(func() { d.ConnectionReleased(r.Access); d.link.ConnectionLost(r.Access) })
	case scenarios.AttemptRepeated:
		d.link.ServiceRequest(r.Access, message.Encode(), script)
	case scenarios.AttemptSuperseded:
		first := nas.ServiceRequest{Type: nas.ServiceSignalling, TMSI: d.tmsi}
		if message.Type == first.Type {
			first.Type = nas.ServiceData
		}
		d.link.ServiceRequest(r.Access, first.Encode(), script)
	}
	d.link.ServiceRequest(r.Access, message.Encode(), script)
}

// end leaves the procedure and returns it.
func (d *Device) end() *request {
	r := d.current
	r.stopTimers()
	d.current = nil
	return r
}

// abort ends the procedure and releases the connection that it brought up.
func (d *Device) abort() *request {
	r := d.end()
	if r.fromIdle {
		d.link.ConnectionLost(r.Access)
	}
	return r
}

func (d *Device) restart(reason string) {
	r := d.end()
	if r.restarts++; r.restarts > maxRestarts {
		d.note("LOWER_LAYER_FAILURE", fmt.Sprintf("the UE gives up after %d restarts%sl)", maxRestarts, abnormal))
		return
	}
	d.note("RESTARTED", reason)
	d.start(r)
}

func (d *Device) leftArea() {
	r := d.end()
	d.note("ABORTED", "the request was not sent, and the new TAI is outside the TAI list"+abnormal+"g)")
	d.register(r.Access, nas.RegistrationRequest{Type: nas.MobilityRegistration, FollowOn: true, UplinkData: r.Sessions})
}

// expired is case a).
func (d *Device) expired() {
	defer d.Reconsider()
	r := d.abort()
	spared := r.Purpose.answers() || r.Purpose == Emergency || d.hasEmergencySession() || d.link.State().HighPriority
	outcome := ""
	switch {
	case r.Purpose == EmergencyFallback:
		outcome = "the upper layers are told that the fallback failed"
	case !r.fromIdle:
		outcome = "the UE stays connected"
	case spared:
		outcome = fmt.Sprintf("the attempt counter stays at %d", d.attemptCounter)
	default:
		d.attemptCounter++
		outcome = fmt.Sprintf("the attempt counter is %d", d.attemptCounter)
	}
	d.note("T3517_EXPIRED", "no answer to the service request; "+outcome+abnormal+"a)")
	if r.fromIdle && r.Purpose != EmergencyFallback && d.attemptCounter >= maxAttempts {
		pause := d.link.State().Timers.T3525
		d.t3525 = d.link.Now().Add(pause)
		reason := "the UE makes no ordinary request for " + pause.String()
		if r.Purpose == Voice {
			reason += ", and tells the upper layers that the voice call was not accepted"
		}
		d.note("T3525_STARTED", reason+abnormal+"a)")
	}
}

// ServiceAccepted takes SERVICE ACCEPT.
func (d *Device) ServiceAccepted() {
	if d.current == nil {
		return
	}
	d.attemptCounter = 0
	if r := d.end(); r.Then != nil {
		r.Then()
	}
	d.Reconsider()
}

// ServiceRejected takes SERVICE REJECT.
func (d *Device) ServiceRejected(message []byte) {
	reject, err := nas.DecodeServiceReject(message)
	if d.current == nil || err != nil {
		return
	}
	defer d.Reconsider()
	d.attemptCounter = 0
	r := d.abort()
	if reject.Cause != 22 || reject.T3346 == 0 {
		d.note("ABORTED", fmt.Sprintf("the request was rejected with #%d%si)", reject.Cause, abnormal))
		return
	}
	d.t3346 = d.link.Now().Add(reject.T3346)
	if o := d.obstacle(r.Want); o != nil {
		d.hold(r, o)
	}
}
