package sbi

import (
	"bytes"
	"errors"
	"net/http"
	"net/url"
	"regexp"
	"strings"

	"github.com/sbimock/sbimock/internal/journal"
)

// Why a token is refused. TS 29.500 §6.7.3 answers the first with 401 and the second with 403.
var (
	ErrInvalidToken = errors.New("the access token is not valid")
	ErrScope        = errors.New("the access token's scope is insufficient")
)

const masked = "***"

var tokenInQuery = regexp.MustCompile(`([?&]access_token=)[^&]*`)

// Recorded is the message as the journal may keep it: without its tokens, and
// without the decoded tree.
func (m *Message) Recorded() *journal.Message {
	kept := m.Message
	for _, name := range [...]string{"Authorization", "3gpp-Sbi-Access-Token", "3gpp-Sbi-Client-Credentials", "3gpp-Sbi-Source-Nf-Client-Credentials"} {
		if values := kept.Header[name]; values != nil {
			mask := masked
			if scheme, _, ok := strings.Cut(values[0], " "); ok && strings.EqualFold(scheme, "Bearer") {
				mask = "Bearer " + masked
			}
			kept.Header = kept.Header.Clone()
			kept.Header[name] = []string{mask}
		}
	}
	if m.Secret != "" {
		kept.Body = bytes.ReplaceAll(kept.Body, Marshal(m.Secret), Marshal(masked))
		kept.JSON = kept.Body
	}
	if strings.Contains(kept.URL, "access_token=") { // RFC 6750 §2.3, which the SBI does not allow
		kept.URL = tokenInQuery.ReplaceAllString(kept.URL, "${1}"+masked)
	}
	return &kept
}

// ProtectedService is the service that a path belongs to, if using it takes an
// access token. The NRF's own services and all callbacks take none (TS 33.501 §13.4.1).
func ProtectedService(path string) (name string, protected bool) {
	name, _, _ = strings.Cut(strings.TrimPrefix(path, "/"), "/")
	switch name {
	case "namf-comm", "namf-evts", "namf-mt", "nsmf-pdusession", "nudm-sdm", "nudm-uecm", "npcf-smpolicycontrol":
		return name, true
	}
	return "", false
}

// authorize adds a token to a request for a service, under --oauth2.
func (c *Client) authorize(header http.Header, uri string, from journal.Role) {
	if c.Token == nil || header["3gpp-Sbi-Callback"] != nil {
		return
	}
	if u, err := url.Parse(uri); err == nil {
		for _, segment := range strings.Split(u.Path, "/") { // an apiRoot may have a prefix
			if service, protected := ProtectedService(segment); protected {
				header.Set("Authorization", "Bearer "+c.Token(from, service))
				return
			}
		}
	}
}
