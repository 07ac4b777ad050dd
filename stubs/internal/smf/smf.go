// Package smf is the built-in SMF: it serves Nsmf_PDUSession, and treats each
// answer to N1N2MessageTransfer as the specifications ask of a consumer.
package smf

import (
	"cmp"
	"context"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// NfID is the SMF's NF instance id.
const NfID = "b0000000-0000-4000-8000-000000000001"

const failureCallback = "/nsmf-callback/v1/n1-n2-failure/"

// SMF serves one scenario at a time.
type SMF struct {
	env     sbi.Env
	amfRoot string
	world   atomic.Pointer[world]
	// refs numbers the contexts. It outlives a scenario, so that no Location
	// is given out twice.
	refs atomic.Uint64
	// watches does the same for the subscriptions.
	watches atomic.Uint64
}

// world is everything that a new scenario replaces.
type world struct {
	sbi.Env
	smf           *SMF
	ctx           context.Context
	cancel        context.CancelFunc
	settings      atomic.Pointer[scenarios.AMF]
	transferFirst bool
	ues           sync.Map // SUPI or PEI -> *subscriber
	contexts      sync.Map // smContextRef -> *smContext
}

// New returns an SMF without contexts, whose transfers go to amfRoot.
func New(env sbi.Env, amfRoot string) *SMF {
	s := &SMF{env: env, amfRoot: strings.TrimSuffix(amfRoot, "/")}
	s.Load(&scenarios.Scenario{})
	return s
}

// Load starts afresh on a valid scenario. Contexts, timers and calls of the last one end.
func (s *SMF) Load(scenario *scenarios.Scenario) {
	w := &world{Env: s.env, smf: s, transferFirst: scenario.SMF.TransferFirst}
	w.ctx, w.cancel = context.WithCancel(context.Background())
	w.settings.Store(new(scenario.AMF.WithDefaults()))
	if old := s.world.Swap(w); old != nil {
		old.end()
	}
}

// Configure changes what the SMF allows from now on.
func (s *SMF) Configure(a scenarios.AMF) { s.world.Load().settings.Store(new(a.WithDefaults())) }

// Close ends every timer and call.
func (s *SMF) Close() { s.world.Load().end() }

func (w *world) end() {
	w.cancel()
	for _, u := range w.ues.Range {
		u.(*subscriber).stopTimers()
	}
}

// Routes are the operations that the SMF serves.
func (s *SMF) Routes() []sbi.Route {
	route := func(path, operation string, accept func(*world, *sbi.Request) (sbi.Serve, *sbi.Problem), types ...string) sbi.Route {
		return sbi.Route{
			Method: http.MethodPost, Path: path, Operation: operation, From: journal.AMF, To: journal.SMF,
			Types: types, BodyOptional: operation == sbi.OpReleaseSMContext,
			Accept: func(r *sbi.Request) (sbi.Serve, *sbi.Problem) { return accept(s.world.Load(), r) },
		}
	}
	const one = sbi.SMContexts + "/{smContextRef}"
	return []sbi.Route{
		route(sbi.SMContexts, sbi.OpCreateSMContext, (*world).acceptCreate, sbi.TypeMultipart),
		route(one+"/modify", sbi.OpUpdateSMContext, (*world).acceptUpdate, sbi.TypeMultipart, sbi.TypeJSON),
		route(one+"/release", sbi.OpReleaseSMContext, (*world).acceptRelease, sbi.TypeMultipart, sbi.TypeJSON),
		route(failureCallback+"{ueContextId}/{pduSessionId}", sbi.OpTransferFailure, (*world).acceptFailure, sbi.TypeJSON),
		route(reachCallback+"{ueContextId}", sbi.OpEventNotification, (*world).acceptReport, sbi.TypeJSON),
	}
}

// Adopt makes an established context for a session that the scenario scripted,
// in place of any with that id, and returns its URL. It does no I/O.
func (s *SMF) Adopt(ue string, session scenarios.Session, statusURI string) (smContextURL string) {
	w := s.world.Load()
	session = session.WithDefaults(*w.settings.Load())
	u := w.subscriber(ue)
	u.mu.Lock()
	defer u.mu.Unlock()
	c := u.newContext(session.ID)
	c.dnn, c.snssai, c.statusURI = session.DNN, sbi.SNSSAI(*session.SNSSAI), statusURI
	c.arp, c.emergency, c.established = cmp.Or(session.ARP, defaultARP), session.Emergency, true
	if session.Access == scenarios.AccessNon3GPP {
		c.access = sbi.AccessNon3GPP
	}
	if session.UserPlane == scenarios.UserPlaneActive {
		c.userPlane = sbi.Activated
	}
	c.register()
	return c.url()
}

func (w *world) subscriber(name string) *subscriber {
	u, ok := w.ues.Load(name)
	if !ok {
		u, _ = w.ues.LoadOrStore(name, &subscriber{world: w, name: name, sessions: map[int]*smContext{}})
	}
	return u.(*subscriber)
}

// addressed returns the context that a request's path names, or nil, and says
// in the record whose it is.
func (w *world) addressed(r *sbi.Request) *smContext {
	found, ok := w.contexts.Load(r.Params["smContextRef"])
	if !ok {
		return nil
	}
	c := found.(*smContext)
	r.Entry.UE, r.Entry.Session = c.ue.name, c.id
	return c
}
