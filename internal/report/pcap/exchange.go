package pcap

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"net/http"
	"net/netip"
	"strconv"
	"strings"

	"golang.org/x/net/http2"
	"golang.org/x/net/http2/hpack"

	"github.com/sbimock/sbimock/internal/journal"
)

func (c *Capture) request(e *journal.Entry) {
	switch {
	case e.Failure == journal.NotSent:
	case e.Failure == journal.Refused:
		client := c.dial(e)
		client.segment(syn, nil)
		c.describe(e)
		client.peer.segment(rst|ack, nil)
	case strings.HasPrefix(e.Request.Proto, "HTTP/1"):
		c.overHTTP1(e)
	default:
		c.overHTTP2(e)
	}
}

func (c *Capture) overHTTP2(e *journal.Entry) {
	// An exchange that loses its connection has one of its own, so that no other stream goes with it.
	way, lost := route{e.From, e.To}, e.Failure == journal.ConnectionLost
	conn := c.connections[way]
	if conn == nil || lost {
		conn = newConnection(c.dial(e))
	}
	if !lost {
		c.connections[way] = conn
	}
	stream := conn.nextStream()
	scheme, authority, path := target(e)
	c.describe(e)
	conn.client.message(stream, []hpack.HeaderField{
		{Name: ":method", Value: e.Request.Method}, {Name: ":scheme", Value: scheme},
		{Name: ":authority", Value: authority}, {Name: ":path", Value: path},
	}, plainHeader(e.Request), e.Request.Body, true)

	c.answers[e] = func() {
		if e.Status != 0 {
			m := cmp.Or(e.Response, &journal.Message{})
			conn.server.message(stream, []hpack.HeaderField{{Name: ":status", Value: strconv.Itoa(e.Status)}}, m.Header, m.Body, e.Error == "")
		}
		switch {
		case lost:
			conn.server.close()
		case e.Failure == journal.StreamReset:
			conn.server.reset(stream, http2.ErrCodeInternal)
		case e.Failure == journal.TimedOut:
			conn.client.reset(stream, http2.ErrCodeCancel)
		}
	}
}

func (c *Capture) overHTTP1(e *journal.Entry) {
	client := c.dial(e)
	client.connect()
	_, authority, path := target(e)
	c.describe(e)
	client.send(http1(fmt.Sprintf("%s %s %s\r\nHost: %s", e.Request.Method, path, e.Request.Proto, authority), e.Request))

	c.answers[e] = func() {
		if e.Status != 0 {
			client.peer.send(http1(fmt.Sprintf("HTTP/1.1 %d %s", e.Status, http.StatusText(e.Status)), cmp.Or(e.Response, &journal.Message{})))
		}
		client.close()
	}
}

// http1 frames a message by the length of the body that the journal has, since chunks are not kept.
func http1(start string, m *journal.Message) []byte {
	header := http.Header{}
	maps.Copy(header, plainHeader(m))
	header.Del("Host")
	header.Del("Transfer-Encoding")
	header.Set("Content-Length", strconv.Itoa(len(m.Body)))
	b := bytes.NewBufferString(start + "\r\n")
	_ = header.Write(b) // a bytes.Buffer takes everything
	b.WriteString("\r\n")
	b.Write(m.Body)
	return b.Bytes()
}

// target splits the request's URL, which may be a path alone, and keeps the path's escaping.
func target(e *journal.Entry) (scheme, authority, path string) {
	scheme, rest, absolute := strings.Cut(e.Request.URL, "://")
	if !absolute || strings.Contains(scheme, "/") {
		return "http", netip.AddrFrom4(addressOf(e.To)).String(), e.Request.URL
	}
	authority, path, _ = strings.Cut(rest, "/")
	return scheme, authority, "/" + path
}

// plainHeader fits the headers to a body that the journal keeps decompressed.
func plainHeader(m *journal.Message) http.Header {
	if m.Header["Content-Encoding"] == nil {
		return m.Header
	}
	header := m.Header.Clone()
	header.Del("Content-Encoding")
	header.Del("Content-Length")
	return header
}
