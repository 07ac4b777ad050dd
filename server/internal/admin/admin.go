// Package admin is the admin port: control of the mock and sight of its journal.
package admin

import (
	"encoding/json"
	"io"
	"net/http"

	"github.com/go-chi/chi/v5"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

// Config is what the admin API works on.
type Config struct {
	Journal *journal.Journal
	// Stopping is closed when the server shuts down.
	Stopping <-chan struct{}
}

type api struct{ Config }

// New returns the handler of the admin port.
func New(cfg Config) http.Handler {
	a := &api{cfg}
	r := chi.NewRouter()
	r.Get("/healthz", func(w http.ResponseWriter, _ *http.Request) {
		writeJSON(w, http.StatusOK, sbi.TypeJSON, map[string]string{"status": "ok"})
	})
	r.Get("/api/v1/journal", a.journal)
	r.Post("/api/v1/sink", sink)
	return r
}

// sink takes any notification, for trying the AMF out without a consumer.
func sink(w http.ResponseWriter, r *http.Request) {
	_, _ = io.Copy(io.Discard, io.LimitReader(r.Body, sbi.MaxBody))
	w.WriteHeader(http.StatusNoContent)
}

func writeJSON[T any](w http.ResponseWriter, status int, mediaType string, body T) {
	w.Header().Set("Content-Type", mediaType)
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // it fails only when the client has gone
}

func refuse(w http.ResponseWriter, p *sbi.Problem) { writeJSON(w, p.Status, sbi.TypeProblem, p) }
