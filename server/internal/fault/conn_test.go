package fault

import (
	"bytes"
	"net"
	"testing"
	"time"

	"golang.org/x/net/http2"
)

type sink struct {
	net.Conn
	got bytes.Buffer
}

func (s *sink) Write(p []byte) (int, error) { return s.got.Write(p) }

func (*sink) SetDeadline(time.Time) error { return nil }

func TestGoAwayWaitsForTheEndOfAFrame(t *testing.T) {
	const (
		data     = "\x00\x00\x03\x00\x00\x00\x00\x00\x01abc"
		block    = "\x00\x00\x01\x01\x00\x00\x00\x00\x03h" + "\x00\x00\x01\x09\x04\x00\x00\x00\x03c" // HEADERS, CONTINUATION
		farewell = "\x00\x00\x08\x07\x00\x00\x00\x00\x00" + "\x00\x00\x00\x00\x00\x00\x00\x02"
		written  = data + block + data
	)
	for cut := 1; cut <= len(data+block); cut++ {
		out := &sink{}
		c := newConn(out)
		c.admit([]byte(http2.ClientPreface))
		_, _ = c.Write([]byte(written[:cut]))
		c.goAway(t.Context())
		_, _ = c.Write([]byte(written[cut:]))
		want := data + block + farewell
		if cut <= len(data) {
			want = data + farewell
		}
		if got := out.got.String(); got != want {
			t.Errorf("cut at %d: wrote %q, want %q", cut, got, want)
		}
		if c.admit([]byte(block)) {
			t.Error("a stream got in after the GOAWAY")
		}
	}
}
