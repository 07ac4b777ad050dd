// Package endpoint is the SBI port: it reads a request, validates it, lets a
// stub or a role answer, and records the exchange.
package endpoint

import (
	"cmp"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/go-chi/chi/v5"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// Config is what the endpoint serves, and how strictly.
type Config struct {
	sbi.Env
	Contract sbi.Contract
	// Warn serves a request that breaks the contract, where it can be served.
	Warn     bool
	Routes   []sbi.Route
	Override func(*sbi.Request) *scenarios.Stub
	// Stopping is closed when the server shuts down.
	Stopping <-chan struct{}
}

type endpoint struct {
	Config
	router *chi.Mux
}

// New returns the handler of the SBI port.
func New(cfg Config) http.Handler {
	e := &endpoint{Config: cfg, router: chi.NewRouter()}
	for _, route := range cfg.Routes {
		e.router.MethodFunc(route.Method, route.Path, func(w http.ResponseWriter, r *http.Request) { e.serve(w, r, &route) })
	}
	e.router.NotFound(e.unrouted)
	e.router.MethodNotAllowed(e.unrouted)
	return e.router
}

func (e *endpoint) serve(w http.ResponseWriter, r *http.Request, route *sbi.Route) {
	e.Work.Begin()
	defer e.Work.End()
	req := e.begin(r, route)
	e.finish(w, r, req, e.answer(w, r, req, route))
}

// begin starts the exchange's record, or takes over the one that a role began.
func (e *endpoint) begin(r *http.Request, route *sbi.Route) *sbi.Request {
	req := &sbi.Request{Context: r.Context(), Params: pathParams(r)}
	req.Method, req.URL, req.Proto, req.Header = r.Method, r.RequestURI, r.Proto, r.Header
	if token := r.Header.Get(sbi.OwnCallHeader); token != "" {
		r.Header.Del(sbi.OwnCallHeader)
		req.Entry = e.Client.Claim(token)
	}
	if req.Entry == nil {
		req.Entry = &journal.Entry{From: route.From, UE: cmp.Or(req.Params["ueContextId"], req.Params["supi"])}
		e.Journal.Begin(req.Entry)
	}
	req.Entry.To, req.Entry.Operation = route.To, route.Operation
	if r.ProtoMajor != 2 && !strings.HasPrefix(route.Path, "/nfconfig/") { // SD-Core's poll is no 3GPP interface
		req.Note(sbi.NotHTTP2(r.Proto))
	}
	return req
}

func pathParams(r *http.Request) map[string]string {
	found := chi.RouteContext(r.Context()).URLParams
	params := make(map[string]string, len(found.Keys))
	for i, key := range found.Keys {
		params[key] = found.Values[i]
		// chi matches on the raw path when there is one.
		if plain, err := url.PathUnescape(found.Values[i]); err == nil && r.URL.RawPath != "" {
			params[key] = plain
		}
	}
	return params
}

// answer goes the one way that a request takes: decode, validate, decide.
func (e *endpoint) answer(w http.ResponseWriter, r *http.Request, req *sbi.Request, route *sbi.Route) *sbi.Response {
	p := readBody(w, r, &req.Message)
	if p == nil {
		p = checkMediaType(&req.Message, route)
	}
	if p == nil {
		p = req.Read()
	}
	if p != nil {
		return refuse(req, p)
	}
	if p := e.Contract.Request(route.Operation, &req.Message, req.Params); p != nil {
		if req.Note(sbi.OffSchema(p.Detail)); !e.Warn && !route.Lenient {
			return sbi.Refuse(p)
		}
	}
	serve, p := route.Accept(req)
	if p != nil {
		return refuse(req, p)
	}

	stub := e.Override(req)
	if stub != nil && stub.Delay > 0 && !e.delay(req, stub.Delay) {
		return nil
	}
	if stub != nil && stub.Respond != nil {
		return e.scripted(req, stub.Respond)
	}
	answer := serve()
	e.checkOwn(req, answer)
	return answer
}

func refuse(req *sbi.Request, p *sbi.Problem) *sbi.Response {
	if p.Status != http.StatusRequestEntityTooLarge { // the limit is the mock's, not the specification's
		req.Note(sbi.Unreadable(p))
	}
	return sbi.Refuse(p)
}

// delay holds a request back on the mock's clock. It reports whether there is
// still somebody to answer.
func (e *endpoint) delay(req *sbi.Request, d time.Duration) (waited bool) {
	due := make(chan struct{})
	// The timer takes the work up again, so that the clock cannot run ahead of the answer.
	timer := e.Clock.AfterFunc(d, func() { e.Work.Begin(); close(due) })
	e.Work.Park(func() {
		select {
		case <-due:
			waited = true
		case <-req.Context.Done():
		case <-e.Stopping:
		}
	})
	if !timer.Stop() {
		e.Work.End()
	}
	if !waited {
		req.Entry.Stubbed, req.Entry.Error = true, "the exchange ended during the stub's delay of "+d.String()
	}
	return waited
}

func (e *endpoint) scripted(req *sbi.Request, script *scenarios.Respond) *sbi.Response {
	path, _, _ := strings.Cut(req.URL, "?")
	answer := sbi.Scripted(sbi.Script{
		Operation: req.Entry.Operation, Status: script.Status, Cause: script.Cause, RetryAfter: script.RetryAfter,
		Headers: script.Headers, Body: script.Body, URL: e.Root + path,
	})
	if req.Stubbed != nil {
		answer.Then = func() { req.Stubbed(answer.Status) }
	}
	req.Entry.Stubbed, answer.Reason = true, "a stub answers in place of the model"
	return answer
}

// checkOwn holds the model's answer to the contract, as a peer's would be.
func (e *endpoint) checkOwn(req *sbi.Request, answer *sbi.Response) {
	p := answer.ParseJSON()
	if p == nil {
		p = e.Contract.Response(req.Entry.Operation, answer)
	}
	if p != nil {
		req.Note(sbi.OwnFault(p.Detail))
	}
}
