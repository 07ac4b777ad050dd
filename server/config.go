package server

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/openapi"
	"github.com/sbimock/sbimock/scenarios"
)

// Config sets a server up. The zero value serves the default table on free
// loopback ports, strictly, on the wall clock and without a log.
type Config struct {
	Scenario *scenarios.Scenario
	// Listen and Admin are the addresses of the SBI port and the admin port.
	Listen, Admin string
	// AdminToken is the bearer token that the admin API asks for. Without one,
	// Admin must be on loopback.
	AdminToken string
	// Advertise is the host:port or apiRoot that peers are told to call.
	Advertise string
	// SMF is the apiRoot of the SMF that the AMF calls, and AMF that of the AMF
	// that the built-in SMF calls. Each is the built-in one if empty.
	SMF, AMF string
	// PFCP is the UDP address of the UPF, which is off if that is empty.
	PFCP string
	// Peer names an SMF that needs humouring: open5gs, free5gc or sdcore.
	Peer string
	// Warn serves requests that break the contract, and records a finding.
	Warn bool
	// Spec is a folder with 3GPP's OpenAPI files, to validate against in place of the embedded contract.
	Spec string
	// TLSCert and TLSKey are PEM files that put the SBI port on TLS and identify
	// the mock when it calls. TLSCA is whom it trusts; clients then need a certificate.
	TLSCert, TLSKey, TLSCA string
	// OAuth2 makes every service but the NRF's demand an access token.
	OAuth2 bool
	// ManualClock makes time stand still until it is advanced.
	ManualClock bool
	// Timeout bounds the wait for a peer's answer. The default is 5 s.
	Timeout time.Duration
	// AllowCallbacks is where a peer's URIs may lead, in place of loopback and
	// the private ranges.
	AllowCallbacks []netip.Prefix
	// Log gets a line of text per journal entry, and each of JSONLines a line of JSON.
	Log       io.Writer
	JSONLines []io.Writer
}

func (c Config) withDefaults() Config {
	c.Listen, c.Admin = cmp.Or(c.Listen, "127.0.0.1:0"), cmp.Or(c.Admin, "127.0.0.1:0")
	c.Timeout = cmp.Or(c.Timeout, 5*time.Second)
	if c.Scenario == nil {
		c.Scenario = scenarios.Default()
	}
	return c
}

// root is the apiRoot that peers are given.
func (c Config) root(local string) (string, error) {
	root := cmp.Or(c.Advertise, local)
	if !strings.Contains(root, "://") {
		if _, _, err := net.SplitHostPort(root); err != nil {
			_, port, _ := net.SplitHostPort(local)
			root = net.JoinHostPort(strings.Trim(root, "[]"), port)
		}
		if root = "://" + root; c.TLSCert != "" {
			root = "https" + root
		} else {
			root = "http" + root
		}
	}
	u, err := url.Parse(root)
	if err != nil || u.Hostname() == "" || (u.Scheme != "http" && u.Scheme != "https") || strings.Trim(u.Path, "/") != "" {
		return "", fmt.Errorf("cannot advertise %q: give a host, host:port or http://host:port", c.Advertise)
	}
	if (u.Scheme == "https") != (c.TLSCert != "") {
		return "", fmt.Errorf("cannot advertise %q: the scheme is https with --tls-cert, and http without", c.Advertise)
	}
	return u.Scheme + "://" + u.Host, nil
}

func (c Config) contract() (*openapi.Contract, error) {
	if c.Spec == "" {
		return openapi.Embedded(), nil
	}
	return openapi.Load(c.Spec)
}

func (c Config) peers() (sbi.Peers, error) {
	peers := sbi.Peers{SMF: strings.TrimSuffix(c.SMF, "/"), AMF: strings.TrimSuffix(c.AMF, "/"), Profile: c.Peer}
	if !slices.Contains([]string{"", "open5gs", "free5gc", "sdcore"}, c.Peer) {
		return peers, fmt.Errorf("unknown peer %q; use open5gs, free5gc or sdcore", c.Peer)
	}
	if c.PFCP == "" {
		return peers, nil
	}
	var err error
	if peers.UPF, err = netip.ParseAddrPort(c.PFCP); err != nil {
		peers.UPF, err = netip.ParseAddrPort(net.JoinHostPort(c.PFCP, "8805"))
	}
	// The address goes into PFCP messages, so it must be one that the SMF can use.
	if err != nil || peers.UPF.Addr().IsUnspecified() {
		return peers, fmt.Errorf("cannot run the UPF at %q: give one IP address, such as 127.0.0.8 or 127.0.0.8:8805", c.PFCP)
	}
	return peers, nil
}

// checkAdmin refuses to leave control of the mock to anyone on the network.
func (c Config) checkAdmin(l net.Listener) error {
	if strings.ContainsFunc(c.AdminToken, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return errors.New("the admin token goes into a header, so it must be printable ASCII without spaces")
	}
	if c.AdminToken == "" && !l.Addr().(*net.TCPAddr).IP.IsLoopback() {
		return fmt.Errorf("the admin address %s is not on loopback, so it needs a token: give --admin-token or SBIMOCK_ADMIN_TOKEN", c.Admin)
	}
	return nil
}

// dialable is a listener's address, with loopback for "every interface".
func dialable(l net.Listener) string {
	addr := l.Addr().(*net.TCPAddr).AddrPort()
	if addr.Addr().IsUnspecified() {
		return netip.AddrPortFrom(netip.AddrFrom4([4]byte{127, 0, 0, 1}), addr.Port()).String()
	}
	return l.Addr().String()
}
