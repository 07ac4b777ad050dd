package smf

import (
	"net/http"
	"slices"
	"strconv"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

const defaultARP = 8

// smContext is one PDU session. Its subscriber's lock guards all but ue, id and number.
type smContext struct {
	ue     *subscriber
	id     int
	number uint64

	dnn, access, statusURI string
	snssai                 sbi.SNSSAI
	arp                    int
	emergency, multiAccess bool
	// userPlane is the UpCnxState.
	userPlane string
	// pti is that of the UE's establishment request.
	pti int
	// established is false until the RAN has answered the first setup request.
	established bool
	// delivered is the last message that got a 200: a dummy URI means it.
	delivered *message
	release   releaseState
}

// newContext returns a context with the defaults, which nobody can find yet.
func (u *subscriber) newContext(id int) *smContext {
	return &smContext{
		ue: u, id: id, number: u.world.smf.refs.Add(1),
		access: sbi.Access3GPP, arp: defaultARP, userPlane: sbi.Deactivated,
	}
}

// register puts c in the place of any context with its id.
func (c *smContext) register() {
	if old := c.ue.sessions[c.id]; old != nil {
		old.drop()
	}
	c.ue.sessions[c.id] = c
	c.ue.world.contexts.Store(c.ref(), c)
}

func (c *smContext) live() bool  { return c.ue.sessions[c.id] == c }
func (c *smContext) ref() string { return strconv.FormatUint(c.number, 10) }
func (c *smContext) url() string { return c.ue.world.Root + sbi.SMContexts + "/" + c.ref() }

// drop forgets the context and tells nobody.
func (c *smContext) drop() {
	if !c.live() {
		return
	}
	delete(c.ue.sessions, c.id)
	c.ue.world.contexts.Delete(c.ref())
	c.release.guard.stop()
	c.ue.waiting = slices.DeleteFunc(c.ue.waiting, func(m *message) bool { return m.context == c })
}

// end drops the context and notifies the AMF (TS 29.502 §5.2.2.5.1).
func (c *smContext) end(why string) {
	if !c.live() {
		return
	}
	c.drop()
	var body sbi.SMContextStatus
	body.Info.ResourceStatus, body.Info.Cause = sbi.Released, c.release.cause
	call := sbi.Call{Entry: journal.Entry{
		UE: c.ue.name, Session: c.id, From: journal.SMF, To: journal.AMF,
		Operation: sbi.OpSMContextStatus, Cause: sbi.Released, Reason: why,
	}}
	call.Method, call.URL = http.MethodPost, c.statusURI
	call.Header = http.Header{"3gpp-Sbi-Callback": {"Nsmf_PDUSession_smContextStatusNotification"}}
	call.SetBody(sbi.TypeJSON, body, sbi.Framing{})
	w := c.ue.world
	c.ue.call(func() { _, _ = w.Client.Do(w.ctx, call) }) // the journal has the outcome
}
