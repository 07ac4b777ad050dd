package server

import (
	"net"
	"sync/atomic"
	"time"
)

// stallListener ends a connection whose peer has stopped reading. WriteTimeout
// would cut a stub's delay short, and WriteByteTimeout sets two timers a write.
type stallListener struct{ net.Listener }

func (l stallListener) Accept() (net.Conn, error) {
	c, err := l.Listener.Accept()
	if tcp, ok := c.(*net.TCPConn); ok {
		return &stallConn{TCPConn: tcp}, nil
	}
	return c, err
}

type stallConn struct {
	*net.TCPConn
	// renew is when the write deadline is next pushed out, in Unix nanoseconds.
	renew atomic.Int64
}

func (c *stallConn) Write(p []byte) (int, error) {
	if now := time.Now(); now.UnixNano() >= c.renew.Load() {
		c.renew.Store(now.Add(time.Second).UnixNano())
		_ = c.TCPConn.SetWriteDeadline(now.Add(readTimeout)) // on a closed connection the write fails too
	}
	return c.TCPConn.Write(p)
}

// SetWriteDeadline is how net/http clears the deadline between requests, after
// which the next write sets it again.
func (c *stallConn) SetWriteDeadline(t time.Time) error {
	if t.IsZero() {
		c.renew.Store(0)
	}
	return c.TCPConn.SetWriteDeadline(t)
}
