package fault

import (
	"net/http"
	"time"
)

// goAway sends GOAWAY in place of an answer, and ends the connection. On
// HTTP/1.1 the aborted handler closes it in good order.
type goAway struct{}

func (goAway) Break(x Exchange) {
	if !x.http2() {
		return
	}
	ctx := x.Request.Context()
	if c, ok := connOf(x.Request).(*conn); ok {
		c.goAway(ctx)
		return
	}
	// With TLS above the Listener, only net/http knows where its frames end. It
	// sends a GOAWAY of its own for "Connection: close", and the reset that comes
	// first keeps those headers from the peer.
	control := http.NewResponseController(x.Writer)
	if control.SetWriteDeadline(time.Unix(1, 0)) == nil {
		<-ctx.Done()
		x.Writer.Header().Set("Connection", "close")
		_ = control.Flush() // it fails, as the stream is gone
	}
}
