package endpoint

import (
	"cmp"
	"net/http"
	"slices"
	"strings"

	"github.com/go-chi/chi/v5"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

// unrouted answers a path or method that no operation has (TS 29.500 §5.2.7.2).
func (e *endpoint) unrouted(w http.ResponseWriter, r *http.Request) {
	path := cmp.Or(r.URL.RawPath, r.URL.Path)
	var role journal.Role
	var inAPI, here []string
	afterVariable := false
	for _, route := range e.Routes {
		if apiOf(route.Path) != apiOf(path) {
			continue
		}
		role, inAPI = route.To, append(inAPI, route.Method)
		if !slices.Contains(here, route.Method) && e.router.Match(chi.NewRouteContext(), route.Method, path) {
			here = append(here, route.Method)
		}
		if fixed, _, variable := strings.Cut(route.Path, "{"); variable && strings.HasPrefix(path, fixed) {
			afterVariable = true
		}
	}

	var answer *sbi.Response
	switch {
	case role == "":
		answer = sbi.Refuse(sbi.NewProblem(http.StatusBadRequest, "INVALID_API", "no API with the name and version "+sbi.Quote(apiOf(path))+" is served"))
	case !slices.Contains(inAPI, r.Method):
		answer = sbi.Refuse(sbi.NewProblem(http.StatusNotImplemented, "", "no operation of "+apiOf(path)+" uses the method "+sbi.Quote(r.Method)))
	case len(here) > 0:
		allow := strings.Join(here, ", ")
		answer = sbi.Refuse(sbi.NewProblem(http.StatusMethodNotAllowed, "", "this resource takes "+allow+", not "+r.Method))
		answer.Header.Set("Allow", allow)
	case afterVariable:
		answer = sbi.Refuse(sbi.NewProblem(http.StatusNotFound, "RESOURCE_URI_STRUCTURE_NOT_FOUND", "the API has no resource "+sbi.Quote(path)))
	default:
		answer = sbi.Refuse(sbi.NewProblem(http.StatusNotFound, "", "the API has no resource "+sbi.Quote(path)))
	}
	req, _ := e.begin(r, &sbi.Route{Operation: "Unknown", From: journal.SMF, To: cmp.Or(role, journal.Mock)}, nil)
	_, _ = readBody(w, r, &req.Message) // for the record only
	e.finish(w, r, req, answer)
}

// apiOf is the "/name/version" that a path starts with.
func apiOf(path string) string {
	segments := strings.SplitN(path, "/", 4)
	return strings.Join(segments[:min(3, len(segments))], "/")
}
