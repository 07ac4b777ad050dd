package target

import (
	"bytes"
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/url"
	"time"

	"golang.org/x/net/http2"
)

var (
	errMute  = errors.New("the port accepts, but nothing answers on it")
	errHTTP1 = errors.New("the port speaks HTTP/1.1 only; TS 29.500 §5.2.1 asks for HTTP/2")
)

// greet checks that a process serves the apiRoot. An open port does not show
// that, and a request could upset the SMF, so it only opens HTTP/2 or TLS.
func greet(ctx context.Context, root string, limit time.Duration) error {
	u, err := url.Parse(root)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", net.JoinHostPort(u.Hostname(), cmp.Or(u.Port(), u.Scheme)))
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close() }()
	defer context.AfterFunc(ctx, func() { _ = conn.Close() })()

	if u.Scheme == "https" {
		err = tls.Client(conn, &tls.Config{ServerName: u.Hostname(), NextProtos: []string{"h2"}}).Handshake()
		if _, untrusted := errors.AsType[*tls.CertificateVerificationError](err); untrusted {
			return nil // it is alive, and the first call will say what is wrong
		}
	} else {
		_, _ = io.WriteString(conn, http2.ClientPreface) // the read tells
		_ = http2.NewFramer(conn, nil).WriteSettings()
		reply := make([]byte, 512)
		if _, err = conn.Read(reply); bytes.HasPrefix(reply, []byte("HTTP/1.")) {
			return errHTTP1
		}
	}
	if err != nil {
		return errMute
	}
	return nil
}

// diagnosis is what to report after one more greeting. One that ctx cut short
// has nothing new to say, except that a port has opened.
func diagnosis(ctx context.Context, earlier, latest error) error {
	// A socket can see the deadline before ctx.Err does.
	deadline, bounded := ctx.Deadline()
	cutShort := ctx.Err() != nil || (bounded && time.Until(deadline) <= 0)
	opened := errors.Is(latest, errMute) && earlier != nil && !errors.Is(earlier, errHTTP1)
	if latest != nil && cutShort && !opened {
		return earlier
	}
	return latest
}
