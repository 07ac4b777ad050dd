package server_test

import (
	"bytes"
	"errors"
	"io"
	"net"
	"strings"
	"testing"

	"golang.org/x/net/http2"
	"golang.org/x/net/http2/hpack"

	"github.com/sbimock/sbimock/internal/rig"
)

// halfATransfer promises 500 bytes on stream 1 and sends 3.
func halfATransfer(t *testing.T, r *rig.Rig) (*http2.Framer, *net.TCPConn) {
	conn, err := net.Dial("tcp", strings.TrimPrefix(r.URL(), "http://"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close() })
	var block bytes.Buffer
	encoder, framer := hpack.NewEncoder(&block), http2.NewFramer(conn, nil)
	for _, f := range [][2]string{
		{":method", "POST"}, {":scheme", "http"}, {":authority", "amf"}, {":path", rig.TransferPath(rig.SUPI)},
		{"content-type", related}, {"content-length", "500"},
	} {
		_ = encoder.WriteField(hpack.HeaderField{Name: f[0], Value: f[1]})
	}
	_, err = io.WriteString(conn, http2.ClientPreface)
	if err := errors.Join(
		err,
		framer.WriteSettings(),
		framer.WriteHeaders(http2.HeadersFrameParam{StreamID: 1, BlockFragment: block.Bytes(), EndHeaders: true}),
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
