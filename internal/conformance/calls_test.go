package conformance_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/server"
)

const (
	notification = "N1N2TransferFailureNotification"
	failing      = "cm: idle, paging: [{outcome: timeout, after: 1s}]"
)

func answers(status int, body string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		if body != "" {
			w.Header().Set("Content-Type", "application/problem+json")
		}
		w.WriteHeader(status)
		_, _ = io.WriteString(w, body)
	}
}

func resets(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }

func hangs(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }

func impatient(c *server.Config) { c.Timeout = time.Second }

func notifyAt(url string) string { return `"n1n2FailureTxfNotifURI":"` + url + `"` }

// conduct is the findings of this package on an entry, leaving those about its form aside.
func conduct(e *journal.Entry) string {
	return regexp.MustCompile(`(schema-violation|malformed-message) ?`).ReplaceAllString(strings.Join(rig.Findings(e), " "), "")
}

func TestTheAnswerToANotification(t *testing.T) {
	t.Parallel()
	peer := func(h http.HandlerFunc) func(*testing.T, *rig.Rig) string {
		return func(t *testing.T, _ *rig.Rig) string { return rig.NewPeer(t, h).URL + "/failure" }
	}
	moved := func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/moved" {
			w.WriteHeader(http.StatusNoContent)
			return
		}
		w.Header().Set("Location", "/moved")
		w.WriteHeader(http.StatusTemporaryRedirect)
	}
	guarded := func(c *server.Config) { c.AllowCallbacks = []netip.Prefix{netip.MustParsePrefix("127.9.9.9/32")} }
	for _, c := range []struct {
		name    string
		uri     func(*testing.T, *rig.Rig) string
		option  func(*server.Config)
		failure journal.Failure
		want    string
	}{
		{"204", peer(nil), nil, "", ""},
		{"200", peer(answers(200, "")), nil, "", "notification-not-204"},
		{"500", peer(answers(500, `{"status":500}`)), nil, "", "notification-not-204"},
		{"404 for the message", peer(answers(404, `{"status":404}`)), nil, "", "notification-not-204"},
		{"404 for the context", peer(answers(404, `{"status":404,"cause":"CONTEXT_NOT_FOUND"}`)), nil, "", ""},
		{"503", peer(answers(503, `{"status":503}`)), nil, "", ""},
		{"307", peer(moved), nil, "", ""},
		{"307 to nowhere", peer(answers(307, "")), nil, "", "notification-not-204"},
		{"no such route", peer(http.NotFound), nil, "", "callback-uri-unusable"},
		{"no listener", func(t *testing.T, _ *rig.Rig) string { return "http://" + rig.VacantAddress(t) }, nil, journal.Refused, "callback-uri-unusable"},
		{"reset", peer(resets), nil, journal.StreamReset, "notification-unanswered"},
		{"silence", peer(hangs), impatient, journal.TimedOut, "notification-unanswered"},
		{"the guard", peer(nil), guarded, journal.NotSent, ""},
		{"the sink", func(_ *testing.T, r *rig.Rig) string { return r.AdminURL() + "/api/v1/sink" }, nil, "", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			if c.option == nil {
				c.option = func(*server.Config) {}
			}
			r := rig.Start(t, rig.UE(failing), c.option)
			r.Transfer(rig.SUPI, rig.Setup(), notifyAt(c.uri(t, r)))
			r.Advance(time.Second)
			if e := r.Await(notification, 1); conduct(e) != c.want || e.Failure != c.failure {
				t.Errorf("found %q after the failure %q, want %q after %q", conduct(e), e.Failure, c.want, c.failure)
			}
		})
	}
}

func TestAnErrorThatIsProperlyToldIsOnlyAWarning(t *testing.T) {
	t.Parallel()
	for want, answer := range map[journal.Severity]http.HandlerFunc{journal.Warning: answers(500, `{"status":500}`), journal.Violation: answers(500, "")} {
		r := rig.Start(t, rig.UE(failing))
		r.Transfer(rig.SUPI, rig.Setup(), rig.NewPeer(t, answer).NotifyURI())
		r.Advance(time.Second)
		expectFindings(t, r, string(want)+" notification-not-204")
	}
}

func TestAnLMFIsNotTheSMF(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, rig.UE(failing))
	r.Transfer(rig.SUPI, lpp, rig.NewPeer(t, resets).NotifyURI())
	r.Advance(time.Second)
	r.Await(notification, 1)
	expectFindings(t, r)
}

func TestTheRetryAfterOfANotification(t *testing.T) {
	t.Parallel()
	for wait, want := range map[time.Duration]string{0: "", later: "warning retry-before-retry-after", time.Minute: ""} {
		r := rig.Start(t, rig.UE("cm: idle, paging: [{outcome: timeout, after: 1s, retryAfter: 60s}]"))
		r.Transfer(rig.SUPI, rig.Setup(), rig.NewPeer(t, nil).NotifyURI())
		r.Advance(time.Second + wait)
		r.Transfer(rig.SUPI, rig.Setup())
		expectFindings(t, r, want)
	}
}

func TestATransferInsideTheNotification(t *testing.T) {
	t.Parallel()
	r := rig.Start(t, rig.UE(failing))
	smf := rig.NewPeer(t, func(w http.ResponseWriter, _ *http.Request) {
		r.Transfer(rig.SUPI, rig.Setup())
		w.WriteHeader(http.StatusNoContent)
	})
	r.Transfer(rig.SUPI, rig.Setup(), smf.NotifyURI())
	r.Advance(time.Second)
	r.Await("N1N2MessageTransfer", 2)
	expectFindings(t, r)
}

// established is a mock whose UE has an SM context at an SMF, which answers the rest as told.
type established struct {
	*rig.Rig
	smf       *httptest.Server
	statusURI atomic.Pointer[string]
}

func establish(t *testing.T, scenario string, rest http.HandlerFunc, options ...func(*server.Config)) *established {
	s := &established{}
	s.smf = httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasSuffix(r.URL.Path, "/sm-contexts") {
			rest(w, r)
			return
		}
		body, _ := io.ReadAll(r.Body)
		s.statusURI.Store(new(string(regexp.MustCompile(`"smContextStatusUri":"([^"]+)"`).FindSubmatch(body)[1])))
		w.Header().Set("Location", "http://"+r.Host+r.URL.Path+"/1")
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(http.StatusCreated)
		_, _ = io.WriteString(w, "{}")
	}))
	s.smf.Config.Protocols = &http.Protocols{}
	s.smf.Config.Protocols.SetUnencryptedHTTP2(true)
	s.smf.Start()
	t.Cleanup(s.stop)
	s.Rig = rig.Start(t, scenario, append(options, func(c *server.Config) { c.SMF = s.smf.URL })...)
	s.Try("[ulNas: {requestType: initial, dnn: internet}]")
	s.Await("CreateSMContext", 1)
	return s
}

func (s *established) stop() { s.smf.CloseClientConnections(); s.smf.Close() }

func (s *established) notifyReleased() {
	s.Send(http.MethodPost, *s.statusURI.Load(), "application/json", []byte(`{"statusInfo":{"resourceStatus":"RELEASED"}}`))
}

func (s *established) update() *journal.Entry {
	s.Try("[ulNas: {requestType: modification}]")
	return s.Await("UpdateSMContext", 1)
}

func TestAfterInvalidSMContext(t *testing.T) {
	t.Parallel()
	stubbed := rig.UE("cm: connected") + stub("status: 403, cause: INVALID_SM_CONTEXT")
	refused := func(t *testing.T, update http.HandlerFunc) *established {
		t.Parallel()
		s := establish(t, stubbed, update)
		s.Transfer(rig.SUPI, rig.Setup())
		return s
	}
	t.Run("an Update is accepted", func(t *testing.T) {
		s := refused(t, answers(204, ""))
		s.Advance(later)
		s.update()
		expectFindings(t, s.Rig, "violation context-kept")
	})
	t.Run("an Update crosses the 403", func(t *testing.T) {
		s := refused(t, answers(204, ""))
		s.update()
		expectFindings(t, s.Rig)
	})
	t.Run("an Update is refused", func(t *testing.T) {
		s := refused(t, answers(404, `{"status":404,"cause":"CONTEXT_NOT_FOUND"}`))
		s.Advance(later)
		if got := conduct(s.update()); got != "" {
			t.Error(got)
		}
	})
	t.Run("RELEASED follows", func(t *testing.T) {
		s := refused(t, answers(204, ""))
		s.notifyReleased()
		expectFindings(t, s.Rig, "violation status-after-invalid-context")
	})
	t.Run("RELEASED crosses the 403 of a release", func(t *testing.T) {
		t.Parallel()
		s := establish(t, stubbed, answers(204, ""))
		s.Transfer(rig.SUPI, rig.N2("PDU_RES_REL_CMD", 1))
		s.notifyReleased()
		expectFindings(t, s.Rig)
	})
	t.Run("the 403 was for an older SMF", func(t *testing.T) {
		t.Parallel()
		s := establish(t, rig.UE("cm: connected"), answers(204, ""))
		s.Steps("[set: {sessions: [{id: 1, smfId: c0000000-0000-4000-8000-000000000009}]}]")
		if answer := s.Transfer(rig.SUPI, rig.Setup(), otherSMF); answer.String() != "403 INVALID_SM_CONTEXT" {
			t.Fatal(answer)
		}
		s.Advance(later)
		s.update()
		s.notifyReleased()
		expectFindings(t, s.Rig)
	})
}

func TestANotificationAboutAReleasedSession(t *testing.T) {
	t.Parallel()
	s := establish(t, rig.UE("cm: connected, delivery: {after: 1s, cause: UE_NOT_RESPONDING}"), answers(204, ""))
	s.Transfer(rig.SUPI, rig.Setup(), rig.NewPeer(t, answers(404, `{"status":404}`)).NotifyURI())
	s.notifyReleased()
	s.Advance(time.Second)
	if e := s.Await(notification, 1); e.Status != http.StatusNotFound {
		t.Fatal(e)
	}
	expectFindings(t, s.Rig)
}

func TestAnSMFThatFails(t *testing.T) {
	t.Parallel()
	connected := rig.UE("cm: connected")
	for name, c := range map[string]struct {
		play func(*testing.T) *journal.Entry
		want string
	}{
		"silence": {func(t *testing.T) *journal.Entry { return establish(t, connected, hangs, impatient).update() }, "smf-unanswered"},
		"reset":   {func(t *testing.T) *journal.Entry { return establish(t, connected, resets).update() }, "smf-unanswered"},
		"silence while a stub holds it up": {func(t *testing.T) *journal.Entry {
			s := establish(t, connected, hangs, impatient)
			defer s.Journal().Stall(&journal.Entry{From: journal.SMF})()
			return s.update()
		}, ""},
		"silence after a stub's delay": {func(t *testing.T) *journal.Entry {
			s := establish(t, connected, hangs, impatient)
			s.Journal().Stall(&journal.Entry{From: journal.SMF})()
			return s.update()
		}, "smf-unanswered"},
		"an error is an answer": {func(t *testing.T) *journal.Entry {
			return establish(t, connected, answers(500, `{"status":500}`)).update()
		}, ""},
		"gone": {func(t *testing.T) *journal.Entry {
			s := establish(t, connected, resets)
			s.stop()
			s.Advance(0)
			return s.update()
		}, "smf-down"},
		"dies on the request": {func(t *testing.T) *journal.Entry {
			var s atomic.Pointer[established]
			s.Store(establish(t, connected, func(http.ResponseWriter, *http.Request) { s.Load().smf.CloseClientConnections() }))
			return s.Load().update()
		}, "smf-down"},
		"never up": {func(t *testing.T) *journal.Entry {
			r := rig.Start(t, connected, func(c *server.Config) { c.SMF = "http://" + rig.VacantAddress(t) })
			r.Try("[establish: {}]")
			return r.Await("CreateSMContext", 1)
		}, ""},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if e := c.play(t); conduct(e) != c.want {
				t.Errorf("found %q, want %q: %v", conduct(e), c.want, e)
			}
		})
	}
}
