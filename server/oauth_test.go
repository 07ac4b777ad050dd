package server_test

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/reference"
	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/server"
)

func transferWith(r *rig.Rig, header, value string, body []byte) rig.Answer {
	return r.Replay(reference.Capture{Request: reference.Message{
		Method: "POST", Path: rig.TransferPath(rig.SUPI), Body: body, Headers: map[string]string{"Content-Type": related, header: value},
	}})
}

func TestOAuth2(t *testing.T) {
	t.Parallel()
	start := func() *rig.Rig { return rig.Start(t, rig.UE(""), func(c *server.Config) { c.OAuth2 = true }) }
	token := func(from *rig.Rig, target, scope string) string {
		form := fmt.Sprintf("grant_type=client_credentials&nfInstanceId=11111111-1111-4111-8111-111111111111&nfType=SMF&targetNfType=%s&scope=%s", target, scope)
		return from.Send("POST", "/oauth2/token", "application/x-www-form-urlencoded", []byte(form)).At("/access_token")
	}
	r := start()
	expired := token(r, "AMF", "namf-comm")
	r.Advance(time.Hour + time.Second)
	good := token(r, "AMF", "namf-evts+namf-comm")
	claims := strings.Split(good, ".")[1]

	realm := `Bearer realm="` + r.URL() + `/namf-comm/v1"`
	invalid := "401 " + realm + `, error="invalid_token"`
	for name, c := range map[string][2]string{ // TS 29.500 §6.7.3
		"good":           {"bearer " + good, "200 "},
		"missing":        {"", "401 " + realm},
		"another scheme": {"Basic c21mOnNtZg==", "401 " + realm},
		"expired":        {"Bearer " + expired, invalid},
		"another NRF's":  {"Bearer " + token(start(), "AMF", "namf-comm"), invalid},
		"unsigned":       {"Bearer eyJhbGciOiJub25lIn0." + claims + ".", invalid},
		"for the UDM":    {"Bearer " + token(r, "UDM", "nudm-sdm"), invalid},
		"another scope":  {"Bearer " + token(r, "AMF", "namf-evts"), "403 " + realm + `, error="insufficient_scope", scope="namf-comm"`},
	} {
		answer := transferWith(r, "Authorization", c[0], []byte(wellFramed))
		if got := fmt.Sprint(answer.Status, " ", answer.Header.Get("WWW-Authenticate")); got != c[1] {
			t.Errorf("%s: got %s, want %s", name, got, c[1])
		}
	}

	r.Steps("[establish]") // the mock's own tokens
	r.Send("POST", rig.TransferPath(rig.SUPI)+"?a=b&access_token="+good, related, []byte(wellFramed))
	r.Steps("[{stub: {when: {operation: AccessTokenRequest}, respond: {status: 200, body: {access_token: eyJhbGci.stub, token_type: Bearer}}}}]")
	if got := token(r, "AMF", "namf-comm"); got != "eyJhbGci.stub" {
		t.Errorf("the stub's token is %q", got)
	}
	kept, err := json.Marshal(r.Entries(""))
	if err != nil || bytes.Contains(kept, []byte("eyJhbGci")) || bytes.Contains(kept, []byte("c21mOnNtZg")) || !bytes.Contains(kept, []byte(`"authorization":"Bearer ***"`)) {
		t.Errorf("a token is in the journal, or no mask (%v):\n%s", err, kept)
	}
}

func TestGzipWithinTheLimit(t *testing.T) {
	t.Parallel()
	zip := func(text string) []byte {
		var b bytes.Buffer
		w := gzip.NewWriter(&b)
		_, _ = w.Write([]byte(text))
		_ = w.Close()
		return b.Bytes()
	}
	r, full := rig.Start(t, rig.UE("")), wellFramed+strings.Repeat(" ", 1<<20-len(wellFramed))
	for name, c := range map[string]struct {
		coding string
		body   []byte
		want   string
	}{
		"1 MiB":         {"GZIP", zip(full), "200 N1_N2_TRANSFER_INITIATED"},
		"one byte more": {"gzip", zip(full + " "), "413"},
		"not gzip":      {"gzip", []byte(wellFramed), "400 INVALID_MSG_FORMAT"},
		"cut":           {"gzip", zip(wellFramed)[:40], "400 INVALID_MSG_FORMAT"},
		"brotli":        {"br", []byte(wellFramed), "415"},
	} {
		if got := transferWith(r, "Content-Encoding", c.coding, c.body); got.String() != c.want || (got.Status == 415) != (got.Header.Get("Accept-Encoding") == "gzip") {
			t.Errorf("%s: got %v with %v", name, got, got.Header)
		}
	}
}

// maAcceptedInd came with Release 16, so Release 15 passes it as unknown.
func TestSpecDecidesWhatIsValid(t *testing.T) {
	t.Parallel()
	for release, want := range map[string]int{"rel15": 200, "rel16": 400, "rel17": 400, "rel18": 400} {
		t.Run(release, func(t *testing.T) {
			t.Parallel()
			dir := reference.Dir(t, "3gpp", release)
			r := rig.Start(t, rig.UE(""), func(c *server.Config) { c.Spec = dir })
			if good, odd := r.Transfer(rig.SUPI, rig.Setup()), r.Transfer(rig.SUPI, rig.Setup(), `"maAcceptedInd":"yes"`); good.Status != 200 || odd.Status != want {
				t.Errorf("got %v and %v", good, odd)
			}
		})
	}
}
