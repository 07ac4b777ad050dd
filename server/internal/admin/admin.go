// Package admin is the admin port: control of the mock and sight of its journal.
package admin

import (
	"context"
	_ "embed"
	"io"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/go-chi/chi/v5"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/server/internal/page"
	"github.com/sbimock/sbimock/stubs"
)

//go:embed openapi.yaml
var document string

// How many requests may be held open at once.
const (
	maxStreams = 64
	maxWaiters = 256
)

// Mock is the server, as far as it takes more than the network.
type Mock interface {
	// Play starts afresh on a scenario, as Reset does, and plays steps on it.
	Play(context.Context, *scenarios.Scenario, []scenarios.Step) ([]runner.Result, error)
	Reset()
	Run(context.Context, []scenarios.Step) []runner.Result
	Advance(context.Context, time.Duration) error
}

// Config is what the admin API works on.
type Config struct {
	Mock    Mock
	Network *stubs.Network
	Journal *journal.Journal
	Clock   clock.Clock
	Metrics http.Handler
	// Life ends when the server shuts down.
	Life context.Context
	// Token is what clients must show, unless it is empty.
	Token string
	// Addresses are the mock's own, as host:port or URL. Their hosts are not foreign.
	Addresses []string
	// Stall is how long a reader of the journal may take nothing before it is cut off.
	Stall time.Duration
}

type api struct {
	Config
	streams, waiters seats
	catalogue        func() ([]libraryItem, error)
}

// New returns the handler of the admin port.
func New(cfg Config) chi.Router {
	a := &api{Config: cfg, streams: make(seats, maxStreams), waiters: make(seats, maxWaiters), catalogue: sync.OnceValues(readLibrary)}
	r := chi.NewRouter()
	r.Use(newGuard(cfg.Token, cfg.Addresses).wrap)
	r.NotFound(a.handle(func(_ http.ResponseWriter, req *http.Request) error {
		return refusal(http.StatusNotFound, "path", sbi.Quote(req.URL.Path)+" is no route; /api/v1/openapi.yaml lists them")
	}))
	r.MethodNotAllowed(a.handle(func(w http.ResponseWriter, req *http.Request) error { return notAllowed(r, w, req) }))

	files := page.Handler()
	r.Get("/", files.ServeHTTP)
	r.Get("/assets/*", files.ServeHTTP)
	r.Get(healthPath, health)
	r.Head(healthPath, health)
	r.Method(http.MethodGet, "/metrics", cfg.Metrics)
	r.Post(sinkPath, a.handle(sink))
	r.Get("/api/v1/openapi.yaml", describe)
	r.Get("/api/v1/journal", a.handle(a.journal))
	r.Get("/api/v1/journal/stream", a.handle(a.streams.hold(a.stream)))
	r.Get("/api/v1/scenario", a.handle(a.getScenario))
	r.Put("/api/v1/scenario", a.handle(a.putScenario))
	r.Post("/api/v1/reset", a.handle(a.reset))
	r.Get("/api/v1/ues", a.handle(a.listUEs))
	r.Get("/api/v1/ues/{supi}", a.handle(a.getUE))
	r.Put("/api/v1/ues/{supi}", a.handle(a.putUE))
	r.Patch("/api/v1/ues/{supi}", a.handle(a.patchUE))
	r.Delete("/api/v1/ues/{supi}", a.handle(a.deleteUE))
	r.Post("/api/v1/steps", a.handle(a.waiters.hold(a.steps)))
	r.Get("/api/v1/stubs", a.handle(a.listStubs))
	r.Post("/api/v1/stubs", a.handle(a.addStubs))
	r.Delete("/api/v1/stubs", a.handle(a.clearStubs))
	r.Post("/api/v1/clock", a.handle(a.waiters.hold(a.advance)))
	r.Get("/api/v1/library", a.handle(a.library))
	r.Post("/api/v1/library/{name}/play", a.handle(a.waiters.hold(a.play)))
	return r
}

// handler answers a request, or returns why not before it has written anything.
type handler func(http.ResponseWriter, *http.Request) error

// handle ends the request's context at shutdown, and turns an error into the answer.
func (a *api) handle(h handler) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		ctx, cancel := context.WithCancelCause(r.Context())
		defer cancel(nil)
		defer context.AfterFunc(a.Life, func() { cancel(context.Cause(a.Life)) })()
		w.Header().Set("Cache-Control", "no-store")
		if err := h(w, r.WithContext(ctx)); err != nil {
			refuse(w, err)
		}
	}
}

// seats bounds the requests that are held open.
type seats chan struct{}

func (s seats) hold(h handler) handler {
	return func(w http.ResponseWriter, r *http.Request) error {
		select {
		case s <- struct{}{}:
			defer func() { <-s }()
			return h(w, r)
		default:
			w.Header().Set("Retry-After", "1")
			return busy(cap(s))
		}
	}
}

func notAllowed(routes chi.Routes, w http.ResponseWriter, r *http.Request) error {
	var allowed []string
	for _, method := range []string{http.MethodGet, http.MethodHead, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete} {
		if routes.Match(chi.NewRouteContext(), method, r.URL.EscapedPath()) {
			allowed = append(allowed, method)
		}
	}
	w.Header().Set("Allow", strings.Join(allowed, ", "))
	return refusal(http.StatusMethodNotAllowed, "method", sbi.Quote(r.Method)+" is not allowed here; the route takes "+w.Header().Get("Allow"))
}

func health(w http.ResponseWriter, _ *http.Request) {
	writeJSON(w, http.StatusOK, map[string]string{"status": "ok"})
}

func describe(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "application/yaml")
	_, _ = io.WriteString(w, document) // it fails only when the client has gone
}

// sink takes any notification, for trying the AMF out without a consumer.
func sink(w http.ResponseWriter, r *http.Request) error {
	if _, err := readBody(r); err != nil {
		return err
	}
	w.WriteHeader(http.StatusNoContent)
	return nil
}
