package endpoint

import (
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/sbimock/sbimock/internal/sbi"
)

// authorize refuses a request without a fitting access token (TS 29.500 §6.7.3).
func (e *endpoint) authorize(req *sbi.Request, route *sbi.Route) *sbi.Response {
	if e.Verify == nil {
		return nil
	}
	service, protected := sbi.ProtectedService(route.Path)
	if !protected {
		return nil
	}
	status, challenge := http.StatusUnauthorized, fmt.Sprintf("Bearer realm=%q", e.Root+apiOf(route.Path))
	// RFC 6750 §3.1: a request that tried no token is told no error code.
	why := "the request has no access token; get one for " + service + " at /oauth2/token"
	if scheme, token, _ := strings.Cut(req.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		switch err := e.Verify(strings.TrimSpace(token), service); {
		case err == nil:
			return nil
		case errors.Is(err, sbi.ErrScope):
			status, why = http.StatusForbidden, err.Error()
			challenge += fmt.Sprintf(`, error="insufficient_scope", scope=%q`, service)
		default:
			why, challenge = err.Error(), challenge+`, error="invalid_token"`
		}
	}
	answer := sbi.Refuse(sbi.NewProblem(status, "", why+" (TS 29.500 §6.7.3)"))
	answer.Header.Set("WWW-Authenticate", challenge)
	return answer
}
