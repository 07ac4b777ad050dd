package rig

import (
	"bytes"
	"io"
	"net"
	"testing"

	"golang.org/x/net/http2"
	"golang.org/x/net/http2/hpack"
)

// OpenHTTP2 sends the client's preface and settings, for a test that deals in frames.
func OpenHTTP2(t testing.TB, conn net.Conn, settings ...http2.Setting) *http2.Framer {
	t.Helper()
	if _, err := io.WriteString(conn, http2.ClientPreface); err != nil {
		t.Fatal(err)
	}
	framer := http2.NewFramer(conn, conn)
	if err := framer.WriteSettings(settings...); err != nil {
		t.Fatal(err)
	}
	return framer
}

// PostHeaders is the header block of a POST. It indexes nothing, so it suits any stream.
func PostHeaders(path, contentType string, more ...[2]string) []byte {
	fields := [][2]string{{":method", "POST"}, {":scheme", "http"}, {":authority", "amf"}, {":path", path}, {"content-type", contentType}}
	var block bytes.Buffer
	encoder := hpack.NewEncoder(&block)
	for _, f := range append(fields, more...) {
		_ = encoder.WriteField(hpack.HeaderField{Name: f[0], Value: f[1], Sensitive: true}) // a bytes.Buffer takes everything
	}
	return block.Bytes()
}
