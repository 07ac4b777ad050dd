// Package amf is the fake AMF: the UEs' contexts, and Namf_Communication on them.
package amf

import (
	"context"
	"net/http"
	"slices"
	"sync/atomic"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

const ueContexts = "/namf-comm/v1/ue-contexts/"

// Config says which SMF the AMF calls.
type Config struct {
	// SMF is its apiRoot.
	SMF string
	// Adopt makes an SM context for a scripted session. Only the built-in SMF can.
	Adopt func(ue string, s scenarios.Session, statusURI string) (contextURL string)
}

// AMF serves one scenario at a time.
type AMF struct {
	Config
	env   sbi.Env
	world atomic.Pointer[world]
	// fixedAnswers are the bodies of a 200, which say nothing but their cause.
	fixedAnswers map[string]sbi.Message
	// These number what the AMF creates. They outlive a scenario, so that
	// no URI is given out twice.
	resources, contexts atomic.Uint64
}

// world is everything that a new scenario replaces.
type world struct {
	sbi.Env
	amf           *AMF
	ctx           context.Context
	cancel        context.CancelFunc
	settings      atomic.Pointer[scenarios.AMF]
	ues           *registry
	started       time.Time
	subscriptions subscriptions
	exposure      exposure
	// pagings and stored count what is under way, over all UEs.
	pagings, stored, storedBytes atomic.Int64
}

// New returns an AMF that knows no UE.
func New(env sbi.Env, cfg Config) *AMF {
	a := &AMF{Config: cfg, env: env, fixedAnswers: map[string]sbi.Message{}}
	for _, d := range transferRules {
		if d.status == http.StatusOK {
			a.fixedAnswers[d.cause] = sbi.JSON(d.status, sbi.TransferAnswer{Cause: d.cause}).Message
		}
	}
	a.Load(&scenarios.Scenario{})
	return a
}

// Load starts afresh on a valid scenario. Timers and calls of the last one end.
func (a *AMF) Load(s *scenarios.Scenario) {
	w := &world{Env: a.env, amf: a, started: a.env.Clock.Now()}
	w.ctx, w.cancel = context.WithCancel(context.Background())
	settings := s.AMF.WithDefaults()
	w.settings.Store(&settings)
	w.ues = newRegistry(w, s.UEs)
	if old := a.world.Swap(w); old != nil {
		old.end()
	}
}

// Settings are the amf keys as they are now. They must not be changed.
func (a *AMF) Settings() *scenarios.AMF { return a.world.Load().settings.Load() }

// Configure changes the amf keys and returns them as they now are.
func (a *AMF) Configure(change func(scenarios.AMF) scenarios.AMF) scenarios.AMF {
	settings := &a.world.Load().settings
	for {
		old := settings.Load()
		if next := change(*old).WithDefaults(); settings.CompareAndSwap(old, &next) {
			return next
		}
	}
}

// Close ends every timer and call.
func (a *AMF) Close() { a.world.Load().end() }

func (w *world) end() {
	w.cancel()
	w.exposure.end()
	for _, u := range w.ues.live() {
		u.do(u.stopTimers)
	}
}

// accepter is a Route's Accept on the scenario that is being served.
type accepter func(*world, *sbi.Request) (sbi.Serve, *sbi.Problem)

// route is an operation whose body may have these media types.
func (a *AMF) route(method, path, operation string, from journal.Role, accept accepter, types ...string) sbi.Route {
	return sbi.Route{
		Method: method, Path: path, Operation: operation, From: from, To: journal.AMF, Types: types,
		Accept: func(r *sbi.Request) (sbi.Serve, *sbi.Problem) { return accept(a.world.Load(), r) },
	}
}

// Routes are the operations that the AMF serves.
func (a *AMF) Routes() []sbi.Route {
	return slices.Concat([]sbi.Route{
		a.route(http.MethodPost, ueContexts+"{ueContextId}/n1-n2-messages", sbi.OpTransfer, journal.SMF, (*world).acceptTransfer, sbi.TypeMultipart, sbi.TypeJSON),
		a.route(http.MethodPost, statusPath, sbi.OpSMContextStatus, journal.SMF, (*world).acceptStatus, sbi.TypeJSON),
	}, a.contextRoutes(), a.subscriptionRoutes(), a.exposureRoutes())
}
