package server_test

import (
	"errors"
	"net"
	"strings"
	"testing"

	"golang.org/x/net/http2"

	"github.com/sbimock/sbimock/internal/rig"
)

// halfATransfer promises 500 bytes on stream 1 and sends 3.
func halfATransfer(t *testing.T, r *rig.Rig) (*http2.Framer, *net.TCPConn) {
	conn, err := net.Dial("tcp", strings.TrimPrefix(r.URL(), "http://"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	framer, block := rig.OpenHTTP2(t, conn), rig.PostHeaders(rig.TransferPath(rig.SUPI), related, [2]string{"content-length", "500"})
	if err := errors.Join(
		framer.WriteHeaders(http2.HeadersFrameParam{StreamID: 1, BlockFragment: block, EndHeaders: true}),
		framer.WriteData(1, false, []byte("--b")),
	); err != nil {
		t.Fatal(err)
	}
	return framer, conn.(*net.TCPConn)
}

func TestARequestThatIsGivenUpIsNotMalformed(t *testing.T) {
	t.Parallel()
	const gone = "the request was abandoned after 3 bytes of its body"
	for name, c := range map[string]struct {
		then           func(*http2.Framer, *net.TCPConn) error
		status         int
		error, finding string
	}{
		"cancelled":    {func(f *http2.Framer, _ *net.TCPConn) error { return f.WriteRSTStream(1, http2.ErrCodeCancel) }, 0, gone, ""},
		"disconnected": {func(_ *http2.Framer, c *net.TCPConn) error { return c.CloseWrite() }, 0, gone, ""},
		"ended short":  {func(f *http2.Framer, _ *net.TCPConn) error { return f.WriteData(1, true, nil) }, 411, "", "malformed-message"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := rig.Start(t, rig.UE("cm: idle"))
			if err := c.then(halfATransfer(t, r)); err != nil {
				t.Fatal(err)
			}
			if e := r.Await(transfer, 1); e.Status != c.status || e.Error != c.error || strings.Join(rig.Findings(e), " ") != c.finding {
				t.Errorf("got %v", e)
			}
			if got := r.Transfer(rig.SUPI, rig.Setup()); got.Status != 202 {
				t.Errorf("the next transfer got %v", got)
			}
		})
	}
}
