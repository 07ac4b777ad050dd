package fault

import (
	"context"
	"net"
	"net/http"
)

// Listener lets goaway put a frame between those of net/http. It has to see
// plain text, so TLS belongs below it: Listener(tls.NewListener(l, config)).
func Listener(l net.Listener) net.Listener { return listener{l} }

type listener struct{ net.Listener }

func (l listener) Accept() (net.Conn, error) {
	c, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	return newConn(c), nil
}

type connKey struct{}

// ConnContext is the http.Server hook by which faults find their connection.
func ConnContext(ctx context.Context, c net.Conn) context.Context {
	return context.WithValue(ctx, connKey{}, c)
}

func connOf(r *http.Request) net.Conn { return r.Context().Value(connKey{}).(net.Conn) }

// Socket is a request's connection below TLS and the Listener.
func Socket(r *http.Request) net.Conn {
	c := connOf(r)
	for {
		layer, ok := c.(interface{ NetConn() net.Conn })
		if !ok {
			return c
		}
		c = layer.NetConn()
	}
}
