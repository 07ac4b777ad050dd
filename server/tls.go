package server

import (
	"crypto/tls"
	"errors"
	"io"
	"net"
	"sync"

	"github.com/sbimock/sbimock/internal/journal"
)

// tlsListener serves TLS and puts each failed handshake in the journal, where
// the client's own error often says too little.
type tlsListener struct {
	net.Listener
	config  *tls.Config
	journal *journal.Journal
}

func (l tlsListener) Accept() (net.Conn, error) {
	plain, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	c := &tlsConn{Conn: tls.Server(plain, l.config)}
	c.handshake = sync.OnceFunc(func() {
		// A probe that only opens the port is not worth an entry.
		if err := c.Handshake(); err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, net.ErrClosed) {
			l.journal.Append(&journal.Entry{
				From: journal.Mock, To: journal.Mock, Operation: "TLSHandshake", Error: err.Error(), Reason: "with " + plain.RemoteAddr().String(),
			})
		}
	})
	return c, nil
}

type tlsConn struct {
	*tls.Conn
	handshake func()
}

func (c *tlsConn) Read(p []byte) (int, error) {
	c.handshake()
	return c.Conn.Read(p)
}
