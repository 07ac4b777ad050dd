package nrf

import (
	"encoding/base64"
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/clock"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// setClock shows the time that a test gives it. The NRF starts no timers.
type setClock struct {
	clock.Clock
	now time.Time
}

func (c *setClock) Now() time.Time { return c.now }

func bare(root string) (*NRF, *setClock) {
	c := &setClock{now: time.Unix(1e9, 0)}
	return New(sbi.Env{Clock: c, Root: root}, func() *scenarios.AMF { return new(scenarios.AMF{}.WithDefaults()) }), c
}

func TestVerify(t *testing.T) {
	n, c := bare("http://127.0.0.1:1")
	issue := func(n *NRF, key, target string) string {
		answer, p := sbi.Decode[tokenAnswer](&n.issue(url.Values{"nfInstanceId": {upfID}, key: {target}, "scope": {"namf-comm"}}).Message)
		if p != nil {
			t.Fatal(p)
		}
		return answer.Token
	}
	token := issue(n, "targetNfType", "AMF")
	claims, _ := base64.RawURLEncoding.DecodeString(strings.Split(token, ".")[1])
	if want := `{"aud":"AMF","exp":1000003600,"iss":"` + nrfID + `","scope":"namf-comm","sub":"` + upfID + `"}`; string(claims) != want {
		t.Errorf("claims %s, want %s", claims, want)
	}
	other, _ := bare("http://127.0.0.1:1")
	for _, tc := range []struct {
		name, token, service string
		age                  time.Duration
		want                 error
	}{
		{"for the type", token, "namf-comm", time.Hour - time.Second, nil},
		{"for the instance", issue(n, "targetNfInstanceId", n.settings().NfID), "namf-comm", 0, nil},
		{"another service", token, "namf-evts", 0, sbi.ErrScope},
		{"expired", token, "namf-evts", time.Hour, sbi.ErrInvalidToken},
		{"another audience", issue(n, "targetNfType", "UDM"), "namf-comm", 0, sbi.ErrInvalidToken},
		{"another NRF's", issue(other, "targetNfType", "AMF"), "namf-comm", 0, sbi.ErrInvalidToken},
		{"no JWT", "text", "namf-comm", 0, sbi.ErrInvalidToken},
	} {
		c.now = time.Unix(1e9, 0).Add(tc.age)
		if err := n.Verify(tc.token, tc.service); !errors.Is(err, tc.want) {
			t.Errorf("%s: %v, want %v", tc.name, err, tc.want)
		}
	}
}

func TestBounds(t *testing.T) {
	n, _ := bare("http://127.0.0.1:1")
	call := func(accept func(*sbi.Request) (sbi.Serve, *sbi.Problem), i, want int) {
		t.Helper()
		r := &sbi.Request{Params: map[string]string{"nfInstanceID": fmt.Sprintf("%08d%s", i, nrfID[8:]), "subscriptionID": fmt.Sprint(i)}}
		r.Body = []byte(`{"nfType":"SMF"}`)
		serve, p := accept(r)
		if p != nil {
			t.Fatal(p)
		}
		if got := serve(); got.Status != want {
			t.Fatalf("number %d: status %d, want %d: %s", i, got.Status, want, got.Body)
		}
	}
	for _, kind := range []struct {
		limit       int
		add, remove func(*sbi.Request) (sbi.Serve, *sbi.Problem)
	}{{maxRegistrations, n.register, n.deregister}, {maxSubscriptions, n.subscribe, n.unsubscribe}} {
		for i := range kind.limit {
			call(kind.add, i, 201)
		}
		call(kind.add, kind.limit, 503)
		call(kind.remove, 1, 204)
		call(kind.add, kind.limit, 201)
	}
	call(n.register, 0, 200)
}

func TestAddressOfTheRoles(t *testing.T) {
	for root, want := range map[string]string{
		"http://localhost:80":      `"ipEndPoints":[{"ipv4Address":"127.0.0.1","transport":"TCP","port":80}]`,
		"http://[::1]:80":          `"ipEndPoints":[{"ipv6Address":"::1","transport":"TCP","port":80}]`,
		"https://core.example.org": `"scheme":"https","nfServiceStatus":"REGISTERED","fqdn":"core.example.org","ipEndPoints":[{"transport":"TCP"}]`,
	} {
		n, _ := bare(root)
		if got := string(sbi.Marshal(n.roles()[0].Services[0])); !strings.Contains(got, want) {
			t.Errorf("%s: %s lacks %s", root, got, want)
		}
	}
	if got := hostName(netip.MustParseAddr("127.201.202.203")); got != "upf" {
		t.Errorf("an address without a name is called %q", got)
	}
}
