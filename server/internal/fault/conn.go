package fault

import (
	"bufio"
	"bytes"
	"context"
	"net"
	"sync"
	"time"

	"golang.org/x/net/http2"
)

// linger is how long the peer has to read a GOAWAY. To close at once, with its
// frames unread, would reset the connection and could discard the GOAWAY.
const linger = time.Second

// conn follows the frames of a connection, so that it can end it with a GOAWAY.
type conn struct {
	net.Conn
	// buffered spares two system calls a frame: net/http reads HTTP/2 unbuffered.
	buffered *bufio.Reader
	// writer keeps the GOAWAY out of a Write of net/http's. It guards no state.
	writer sync.Mutex

	mu      sync.Mutex
	preface string // what is still to come of it
	http1   bool
	in, out frames
	streams streams
	// leaving is set once the GOAWAY is decided, and farewell holds it until it is sent.
	leaving  bool
	farewell []byte
}

func newConn(c net.Conn) *conn {
	return &conn{Conn: c, buffered: bufio.NewReaderSize(c, 16<<10), preface: http2.ClientPreface, streams: streams{open: map[uint32]struct{}{}}}
}

// NetConn is the connection below, as with tls.Conn.
func (c *conn) NetConn() net.Conn { return c.Conn }

// CloseWrite is how net/http lets an HTTP/1.1 peer read a last answer.
func (c *conn) CloseWrite() error {
	if half, ok := c.Conn.(interface{ CloseWrite() error }); ok {
		return half.CloseWrite()
	}
	return nil
}

// Read drops what comes after the GOAWAY, which has promised that no later stream is processed.
func (c *conn) Read(p []byte) (int, error) {
	for {
		n, err := c.buffered.Read(p)
		if c.admit(p[:n]) {
			return n, err
		}
		if err != nil {
			return 0, err
		}
	}
}

func (c *conn) admit(p []byte) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	if n := min(len(p), len(c.preface)); n > 0 && !c.http1 {
		c.http1 = string(p[:n]) != c.preface[:n]
		c.preface, p = c.preface[n:], p[n:]
	}
	for len(p) > 0 && !c.http1 && !c.leaving {
		p = p[c.in.next(p, c.streams.received):]
	}
	return !c.leaving
}

// Write sends a GOAWAY that is due at the first place between frames, and drops the rest.
func (c *conn) Write(p []byte) (int, error) {
	c.writer.Lock()
	defer c.writer.Unlock()
	pass, farewell := c.release(p)
	if pass > 0 {
		if n, err := c.Conn.Write(p[:pass]); err != nil {
			// The frames are counted already, so net/http must not send them again.
			_ = c.Close()
			return n, err
		}
	}
	if farewell != nil {
		_ = c.SetDeadline(time.Now().Add(linger)) // net/http closes when its read ends
		_, _ = c.Conn.Write(farewell)
		_ = c.CloseWrite()
	}
	return len(p), nil
}

// release says how much of p goes out, and what follows it.
func (c *conn) release(p []byte) (pass int, farewell []byte) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.http1 || c.preface != "" {
		return len(p), nil
	}
	for {
		if c.leaving && c.out.between() {
			farewell, c.farewell = c.farewell, nil
			return pass, farewell
		}
		if pass == len(p) {
			return pass, nil
		}
		pass += c.out.next(p[pass:], c.streams.sent)
	}
}

// goAway ends the connection on behalf of the request with this context.
func (c *conn) goAway(request context.Context) {
	c.leave(request)
	_, _ = c.Write(nil) // inside a frame, the Write that ends it sends the GOAWAY
}

// leave decides on the GOAWAY. Streams above its last-stream-id are safe to send
// again (RFC 9113 §6.8), so the request is left out only if no other is in doubt.
func (c *conn) leave(request context.Context) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.leaving {
		return
	}
	last, code := c.streams.newest, http2.ErrCodeInternal
	if c.streams.onlyNewestOpen() && request.Err() == nil {
		last, code = c.streams.previous, http2.ErrCodeNo
	}
	var frame bytes.Buffer
	_ = http2.NewFramer(&frame, nil).WriteGoAway(last, code, nil) // a bytes.Buffer takes everything
	c.leaving, c.farewell = true, frame.Bytes()
}
