package fault_test

import (
	"errors"
	"fmt"
	"io"
	"net"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/net/http2"
	"golang.org/x/net/http2/hpack"

	"github.com/sbimock/sbimock/internal/rig"
)

// wire is an HTTP/2 client that deals in frames.
type wire struct {
	*http2.Framer
	t *testing.T
}

func dial(t *testing.T, url string) net.Conn {
	_, address, _ := strings.Cut(url, "://")
	c, err := net.Dial("tcp", address)
	must(t, err)
	t.Cleanup(func() { _ = c.Close() })
	must(t, c.SetDeadline(time.Now().Add(30*time.Second)))
	return c
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newWire(t *testing.T, c net.Conn) wire {
	w := wire{rig.OpenHTTP2(t, c), t}
	w.ReadMetaHeaders = hpack.NewDecoder(4096, nil)
	return w
}

func (w wire) post(stream uint32, path, contentType string, body []byte) {
	must(w.t, w.WriteHeaders(http2.HeadersFrameParam{StreamID: stream, BlockFragment: rig.PostHeaders(path, contentType), EndHeaders: true, EndStream: body == nil}))
	if body != nil {
		must(w.t, w.WriteData(stream, true, body))
	}
}

// next describes the next frame that is not housekeeping.
func (w wire) next() string {
	for {
		frame, err := w.ReadFrame()
		if errors.Is(err, io.EOF) || errors.Is(err, syscall.ECONNRESET) {
			return "closed"
		}
		must(w.t, err)
		switch f := frame.(type) {
		case *http2.MetaHeadersFrame:
			length := ""
			for _, field := range f.RegularFields() {
				if field.Name == "content-length" {
					length = field.Value
				}
			}
			return fmt.Sprintf("HEADERS %d status=%s length=%s", f.StreamID, f.PseudoValue("status"), length)
		case *http2.DataFrame:
			return fmt.Sprintf("DATA %d end=%t %s", f.StreamID, f.StreamEnded(), f.Data())
		case *http2.RSTStreamFrame:
			return fmt.Sprintf("RST_STREAM %d %v", f.StreamID, f.ErrCode)
		case *http2.GoAwayFrame:
			return fmt.Sprintf("GOAWAY last=%d %v", f.LastStreamID, f.ErrCode)
		}
	}
}

func (w wire) want(frames ...string) {
	w.t.Helper()
	for _, want := range frames {
		if got := w.next(); got != want {
			w.t.Fatalf("got %s, want %s", got, want)
		}
	}
}
