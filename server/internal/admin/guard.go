package admin

import (
	"crypto/sha256"
	"crypto/subtle"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"github.com/sbimock/sbimock/internal/sbi"
)

const (
	healthPath = "/healthz"
	sinkPath   = "/api/v1/sink"
)

// guard keeps other web sites, and clients without the token, away from the mock.
type guard struct {
	// token is a digest, so that comparing it does not tell its length. It is nil if none is needed.
	token *[sha256.Size]byte
	hosts []string
}

func newGuard(token string, addresses []string) guard {
	g := guard{hosts: []string{"localhost"}}
	if token != "" {
		g.token = new(sha256.Sum256([]byte(token)))
	}
	for _, address := range addresses {
		if _, authority, isURL := strings.Cut(address, "://"); isURL {
			address = authority
		}
		g.hosts = append(g.hosts, hostname(address))
	}
	return g
}

func (g guard) wrap(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-Content-Type-Options", "nosniff")
		if p := g.check(r); p != nil {
			if p.Status == http.StatusUnauthorized {
				w.Header().Set("WWW-Authenticate", `Bearer realm="sbimock"`)
			}
			refuse(w, p)
			return
		}
		r.Body = http.MaxBytesReader(w, r.Body, maxBody)
		next.ServeHTTP(w, r)
	})
}

func (g guard) check(r *http.Request) *sbi.Problem {
	switch origin := r.Header.Get("Origin"); {
	case origin != "" && !sameOrigin(origin, r.Host):
		return refusal(http.StatusForbidden, "header Origin", sbi.Quote(origin)+" is another site; only the mock's own page may call it")
	// A token makes the Host moot: a site that rebinds its name does not have it.
	case g.token == nil && r.URL.Path != healthPath && !g.own(hostname(r.Host)):
		return refusal(http.StatusForbidden, "header Host",
			sbi.Quote(r.Host)+" is not a name of this mock; use localhost, an IP address, the host of --admin or --advertise, or --admin-token")
	case g.token != nil && !public(r.URL.Path) && !g.shown(r):
		return refusal(http.StatusUnauthorized, "header Authorization", `send the mock's --admin-token as "Bearer TOKEN"`)
	case r.ContentLength > maxBody:
		return tooLarge()
	}
	return nil
}

// public paths tell nothing about the mock and change nothing in it.
func public(path string) bool {
	return path == "/" || path == healthPath || path == sinkPath || strings.HasPrefix(path, "/assets/")
}

// own accepts any IP address, since DNS rebinding needs a name.
func (g guard) own(host string) bool {
	_, err := netip.ParseAddr(host)
	return err == nil || slices.Contains(g.hosts, host)
}

func (g guard) shown(r *http.Request) bool {
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	digest := sha256.Sum256([]byte(strings.TrimSpace(token)))
	return strings.EqualFold(scheme, "Bearer") && subtle.ConstantTimeCompare(digest[:], g.token[:]) == 1
}

// sameOrigin leaves the scheme open, for a proxy that ends TLS.
func sameOrigin(origin, host string) bool {
	return strings.EqualFold(origin, "http://"+host) || strings.EqualFold(origin, "https://"+host)
}

func hostname(authority string) string {
	return strings.ToLower(strings.TrimSuffix((&url.URL{Host: authority}).Hostname(), "."))
}
