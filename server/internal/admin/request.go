package admin

import (
	"errors"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/go-chi/chi/v5"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// maxBody is the size of the largest scenario.
const maxBody = 1 << 20

// readBody ignores Content-Type: JSON is YAML, and curl calls both a form.
func readBody(r *http.Request) ([]byte, error) {
	data, err := io.ReadAll(r.Body)
	if _, over := errors.AsType[*http.MaxBytesError](err); over {
		return nil, tooLarge()
	} else if err != nil {
		return nil, invalid("body", "cannot be read: "+err.Error())
	}
	return data, nil
}

func decodeBody[T scenarios.Scenario | scenarios.Set | []scenarios.Step](r *http.Request) (v T, err error) {
	data, err := readBody(r)
	if err != nil {
		return v, err
	}
	return scenarios.Decode[T]("", data)
}

func pathParam(r *http.Request, name string) string {
	value := chi.URLParam(r, name)
	// The router works on the escaped path only where that differs from the usual escaping.
	if plain, err := url.PathUnescape(value); r.URL.RawPath != "" && err == nil {
		return plain
	}
	return value
}

// readQuery refuses what it does not know, since a filter that is ignored selects too much.
func readQuery(r *http.Request, known ...string) (url.Values, error) {
	query, err := url.ParseQuery(r.URL.RawQuery)
	if err != nil {
		return nil, badQuery("string", err.Error())
	}
	for _, name := range slices.Sorted(maps.Keys(query)) {
		if !slices.Contains(known, name) {
			return nil, badQuery(name, "unknown parameter; use "+strings.Join(known, ", "))
		}
		if len(query[name]) > 1 {
			return nil, badQuery(name, "given more than once")
		}
	}
	return query, nil
}

func badQuery(name, reason string) *sbi.Problem {
	p := invalid("query "+name, reason)
	p.Cause = "INVALID_QUERY_PARAM"
	return p
}

// duration reads Go's form or, as scenarios do, a bare number of seconds.
func duration(text string) (time.Duration, bool) {
	if strings.Trim(text, "0123456789.") == "" {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	return d, err == nil && d >= 0
}
