package admin_test

import (
	"strings"
	"testing"

	"github.com/sbimock/sbimock/server"
)

// Every request goes to the test's own loopback port; only its headers name other hosts.
func TestTheGuardWithoutAToken(t *testing.T) {
	t.Parallel()
	m := start(t, "{}", func(c *server.Config) { c.Advertise = "amf.example" })
	for _, host := range []string{"localhost:1", "LOCALHOST", "127.0.0.1", "[::1]:80", "192.0.2.1:29519", "amf.example:29519"} {
		m.want(200, "GET "+journal, "", "Host", host)
		m.want(204, "POST /api/v1/reset", "", "Host", host, "Origin", "http://"+host)
	}
	for _, host := range []string{"site.example", "localhost.site.example", "127.0.0.1.site.example:80"} {
		m.has(m.want(403, "GET "+journal, "", "Host", host, "Origin", "http://"+host, "Authorization", "Bearer "), "/invalidParams/0/param", "header Host")
		m.want(200, "GET /healthz", "", "Host", host)
	}
	for _, origin := range []string{"http://site.example", "null", "http://127.0.0.1:1"} {
		m.has(m.want(403, "POST /api/v1/reset", "", "Origin", origin), "/invalidParams/0/param", "header Origin")
	}
	if got := m.want(200, "HEAD /healthz", ""); got.Header.Get("X-Content-Type-Options") != "nosniff" {
		t.Errorf("the header: %v", got.Header)
	}
}

func TestTheGuardWithAToken(t *testing.T) {
	t.Parallel()
	m := start(t, "{}", func(c *server.Config) { c.AdminToken = "s3cret" })
	for _, shown := range []string{"", "Bearer", "Bearer s3cre", "Bearer s3crets", "Basic s3cret", "s3cret"} {
		for _, line := range []string{"GET " + journal, "GET /metrics", "POST /api/v1/reset"} {
			if got := m.want(401, line, "", "Authorization", shown); !strings.HasPrefix(got.Header.Get("WWW-Authenticate"), "Bearer") {
				t.Errorf("the header: %v", got.Header)
			}
		}
	}
	m.want(200, "GET "+journal, "", "Authorization", "bearer s3cret", "Host", "sbimock:29519")
	m.want(403, "GET "+journal, "", "Authorization", "Bearer s3cret", "Origin", "http://site.example")
	m.want(200, "GET /healthz", "", "Host", "sbimock:29519")
	m.want(200, "GET /", "", "Host", "sbimock:29519")
	m.want(204, "POST /api/v1/sink", "{}", "Host", "sbimock:29519")
}

func TestOffLoopbackNeedsAToken(t *testing.T) {
	t.Parallel()
	for want, cfg := range map[string]server.Config{"--admin-token": {Admin: ":0"}, "without spaces": {AdminToken: "a b\n"}} {
		if _, err := server.Start(cfg); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	start(t, "{}", func(c *server.Config) { c.Admin, c.AdminToken = ":0", "s3cret" }).want(401, "GET "+journal, "")
}

func TestTheLimitOfABody(t *testing.T) {
	t.Parallel()
	m := start(t, "{}")
	full := "{}" + strings.Repeat(" ", 1<<20-2)
	m.want(200, "PUT /api/v1/scenario", full)
	m.has(m.want(413, "PUT /api/v1/scenario", full+" ", "Transfer-Encoding", "chunked"), "/invalidParams/0/param", "body")
	m.has(m.Send("PUT", m.AdminURL()+"/api/v1/scenario", "", []byte(full+" ")), "/status", "413")
}
