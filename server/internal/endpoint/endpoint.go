// Package endpoint is the SBI port: it reads a request, validates it, lets a
// stub or a role answer, and records the exchange.
package endpoint

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"sync"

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
	// Verify, if set, judges the access token that each service then demands.
	Verify func(token, service string) error
	// Replaced gives a channel that is closed when the present scenario ends.
	Replaced func() <-chan struct{}
	// Stopping is closed when the server shuts down.
	Stopping <-chan struct{}
}

type endpoint struct {
	Config
	router    *chi.Mux
	byPattern map[[2]string]*sbi.Route // by method and path pattern
	lookups   sync.Pool                // of *chi.Context
}

// New returns the handler of the SBI port. Its server needs fault.Listener and fault.ConnContext.
func New(cfg Config) http.Handler {
	e := &endpoint{Config: cfg, router: chi.NewRouter(), byPattern: map[[2]string]*sbi.Route{}}
	e.lookups.New = func() any { return chi.NewRouteContext() }
	for _, route := range cfg.Routes {
		e.router.Method(route.Method, route.Path, e)
		e.byPattern[[2]string{route.Method, route.Path}] = &route
	}
	return e
}

// ServeHTTP only has chi find the route: its own dispatch copies each request.
func (e *endpoint) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	found := e.lookups.Get().(*chi.Context)
	found.Reset()
	route := e.byPattern[[2]string{r.Method, e.router.Find(found, r.Method, cmp.Or(r.URL.RawPath, r.URL.Path))}]
	params := pathParams(found.URLParams, r.URL.RawPath != "")
	e.lookups.Put(found)
	if route == nil {
		e.unrouted(w, r)
	} else {
		e.serve(w, r, route, params)
	}
}

func (e *endpoint) serve(w http.ResponseWriter, r *http.Request, route *sbi.Route, params map[string]string) {
	e.Work.Begin()
	defer e.Work.End()
	e.Journal.Pace()
	req, own := e.begin(r, route, params)
	if serve, refusal := e.accept(w, r, req, route); refusal != nil {
		e.finish(w, r, req, refusal)
	} else if stub := e.Override(req); stub != nil {
		e.stubbed(w, r, req, stub, serve, own)
	} else {
		e.finish(w, r, req, e.modelled(req, serve))
	}
}

// begin starts the exchange's record, or takes over the one that one of our own roles began.
func (e *endpoint) begin(r *http.Request, route *sbi.Route, params map[string]string) (req *sbi.Request, own bool) {
	req = &sbi.Request{Context: r.Context(), Params: params}
	req.Method, req.URL, req.Proto, req.Header = r.Method, r.RequestURI, r.Proto, r.Header
	if token := r.Header.Get(sbi.OwnCallHeader); token != "" {
		r.Header.Del(sbi.OwnCallHeader)
		if req.Entry = e.Client.Claim(token); req.Entry == nil {
			panic(http.ErrAbortHandler)
		}
	}
	if own = req.Entry != nil; !own {
		req.Entry = &journal.Entry{From: route.From, UE: cmp.Or(req.Params["ueContextId"], req.Params["supi"])}
		e.Journal.Begin(req.Entry)
	}
	req.Entry.To, req.Entry.Operation = route.To, route.Operation
	if r.ProtoMajor != 2 && !strings.HasPrefix(route.Path, "/nfconfig/") { // SD-Core's poll is no 3GPP interface
		req.Note(sbi.NotHTTP2(r.Proto))
	}
	return req, own
}

func pathParams(found chi.RouteParams, escaped bool) map[string]string {
	params := make(map[string]string, len(found.Keys))
	for i, key := range found.Keys {
		params[key] = found.Values[i]
		if plain, err := url.PathUnescape(found.Values[i]); err == nil && escaped {
			params[key] = plain
		}
	}
	return params
}

// accept decodes and validates a request. It returns the model's way to serve it, or a refusal.
func (e *endpoint) accept(w http.ResponseWriter, r *http.Request, req *sbi.Request, route *sbi.Route) (sbi.Serve, *sbi.Response) {
	p, abandoned := readBody(w, r, &req.Message)
	if abandoned {
		req.Entry.Error = fmt.Sprintf("the request was abandoned after %d bytes of its body", len(req.Body))
		e.record(req, nil)
		panic(http.ErrAbortHandler)
	}
	if refusal := e.authorize(req, route); refusal != nil {
		return nil, refusal
	}
	if p == nil {
		p = decompress(&req.Message)
	}
	if p == nil {
		p = checkMediaType(&req.Message, route)
	}
	if p == nil {
		p = req.Read()
	}
	if p != nil {
		return nil, refuse(req, p)
	}
	if p := e.Contract.Request(route.Operation, &req.Message, req.Params); p != nil {
		if req.Note(sbi.OffSchema(p.Detail)); !e.Warn && !route.Lenient {
			return nil, sbi.Refuse(p)
		}
	}
	serve, p := route.Accept(req)
	if p != nil {
		return nil, refuse(req, p)
	}
	return serve, nil
}

func (e *endpoint) modelled(req *sbi.Request, serve sbi.Serve) *sbi.Response {
	answer := serve()
	e.checkOwn(req, answer)
	return answer
}

func refuse(req *sbi.Request, p *sbi.Problem) *sbi.Response {
	if p.Status != http.StatusRequestEntityTooLarge { // the limit is the mock's, not the specification's
		req.Note(sbi.Unreadable(p))
	}
	answer := sbi.Refuse(p)
	if p.Status == http.StatusUnsupportedMediaType {
		answer.Header.Set("Accept-Encoding", "gzip") // TS 29.500 §6.9.2
	}
	return answer
}

// checkOwn holds the model's answer to the contract, as a peer's would be.
func (e *endpoint) checkOwn(req *sbi.Request, answer *sbi.Response) {
	if p := e.Contract.Response(req.Entry.Operation, answer); p != nil {
		req.Note(sbi.OwnFault(p.Detail))
	}
}
