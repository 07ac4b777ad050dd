package sbi

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"time"
)

// newTransport speaks only HTTP/2, with prior knowledge in cleartext, and uses no proxy.
func newTransport(cfg ClientConfig) *http.Transport {
	own := hostPort(cfg.Root)
	var peers []string
	for _, root := range cfg.Peers {
		peers = append(peers, hostPort(root))
	}
	anywhere := Guard{netip.MustParsePrefix("0.0.0.0/0"), netip.MustParsePrefix("::/0")}

	dial := func(ctx context.Context, network, address string) (net.Conn, error) {
		dialer := net.Dialer{Timeout: cfg.Timeout, Control: cfg.Guard.control}
		if address == own {
			address, dialer.Control = cfg.Local, nil
		} else if slices.Contains(peers, address) {
			dialer.Control = anywhere.control
		}
		return dialer.DialContext(ctx, network, address)
	}
	dialTLS := func(ctx context.Context, network, address string) (net.Conn, error) {
		ctx, cancel := context.WithTimeout(ctx, cfg.Timeout)
		defer cancel()
		plain, err := dial(ctx, network, address)
		if err != nil {
			return nil, err
		}
		host, _, _ := net.SplitHostPort(address)
		conn := tls.Client(plain, cfg.Credentials.client(host, address == own))
		if err = conn.HandshakeContext(ctx); err == nil && conn.ConnectionState().NegotiatedProtocol != "h2" {
			err = errors.New("the peer does not offer HTTP/2 over TLS")
		}
		if err != nil {
			_ = plain.Close()
			return nil, err
		}
		return conn, nil
	}

	var protocols http.Protocols
	protocols.SetHTTP2(true)
	protocols.SetUnencryptedHTTP2(true)
	return &http.Transport{
		Protocols: &protocols, DisableCompression: true, IdleConnTimeout: time.Minute, DialContext: dial, DialTLSContext: dialTLS,
		// Else each call of a burst dials. A connection whose streams are all taken stops counting.
		MaxConnsPerHost: 1,
	}
}

func hostPort(root string) string {
	u, err := url.Parse(root)
	if err != nil {
		return ""
	}
	if u.Scheme == "https" {
		return net.JoinHostPort(u.Hostname(), cmp.Or(u.Port(), "443"))
	}
	return net.JoinHostPort(u.Hostname(), cmp.Or(u.Port(), "80"))
}
