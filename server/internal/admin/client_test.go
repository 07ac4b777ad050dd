package admin_test

import (
	"bytes"
	"context"
	"io"
	"net/http"
	"strings"
	"sync"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/getkin/kin-openapi/routers/legacy"

	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/server"
)

const (
	ue      = "/api/v1/ues/" + rig.SUPI
	journal = "/api/v1/journal"
	silent  = "cm: idle, paging: [{outcome: timeout}]"
)

var (
	document = sync.OnceValues(func() (*openapi3.T, error) { return openapi3.NewLoader().LoadFromFile("openapi.yaml") })
	router   = sync.OnceValues(func() (routers.Router, error) {
		doc, err := document()
		if err != nil {
			return nil, err
		}
		return legacy.NewRouter(doc) // which validates it
	})
)

// mock is a rig whose every admin answer is held to the OpenAPI document.
type mock struct {
	*rig.Rig
	t *testing.T
}

func start(t *testing.T, scenario string, options ...func(*server.Config)) mock {
	t.Helper()
	return mock{rig.Start(t, scenario, options...), t}
}

// open sends "METHOD path" with headers as pairs of name and value.
func (m mock) open(line, body string, headers ...string) *http.Response {
	m.t.Helper()
	method, path, _ := strings.Cut(line, " ")
	req, err := http.NewRequestWithContext(m.t.Context(), method, m.AdminURL()+path, strings.NewReader(body))
	if err != nil {
		m.t.Fatal(err)
	}
	for i := 0; i < len(headers); i += 2 {
		req.Header.Set(headers[i], headers[i+1])
	}
	if req.Host = req.Header.Get("Host"); req.Header.Get("Transfer-Encoding") != "" {
		req.ContentLength = -1
	}
	resp, err := m.HTTP1.RoundTrip(req)
	if err != nil {
		m.t.Fatal(err)
	}
	m.t.Cleanup(func() { _ = resp.Body.Close() })
	return resp
}

func (m mock) want(status int, line, body string, headers ...string) rig.Answer {
	m.t.Helper()
	resp := m.open(line, body, headers...)
	data, err := io.ReadAll(resp.Body)
	if err != nil || resp.StatusCode != status {
		m.t.Errorf("%s %q: got %d, want %d (%v): %.300s", line, headers, resp.StatusCode, status, err, data)
	}
	routes, err := router()
	if err != nil {
		m.t.Fatal(err)
	}
	if route, _, unrouted := routes.FindRoute(resp.Request); unrouted == nil {
		err = openapi3filter.ValidateResponse(context.Background(), &openapi3filter.ResponseValidationInput{
			RequestValidationInput: &openapi3filter.RequestValidationInput{Request: resp.Request, Route: route},
			Status:                 resp.StatusCode, Header: resp.Header, Body: io.NopCloser(bytes.NewReader(data)),
			Options: &openapi3filter.Options{IncludeResponseStatus: true},
		})
	} else if status != 404 && status != 405 {
		err = unrouted
	}
	if err != nil {
		m.t.Errorf("%s is not as the document says: %v", line, err)
	}
	return rig.Answer{Status: resp.StatusCode, Header: resp.Header, Body: data}
}

// has checks pairs of JSON pointer and value.
func (m mock) has(got rig.Answer, pairs ...string) {
	m.t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if value := got.At(pairs[i]); value != pairs[i+1] {
			m.t.Errorf("%s is %q, want %q in %.600s", pairs[i], value, pairs[i+1], got.Body)
		}
	}
}
