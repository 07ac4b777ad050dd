package fault

// resetStream ends one stream with RST_STREAM. HTTP/1.1 has no streams, so there
// it is TCP that resets.
type resetStream struct{}

func (resetStream) Break(x Exchange) {
	if x.http2() {
		return // the aborted handler is the RST_STREAM, with INTERNAL_ERROR
	}
	socket := Socket(x.Request)
	if tcp, ok := socket.(interface{ SetLinger(int) error }); ok {
		_ = tcp.SetLinger(0) // it fails only if the peer has gone
	}
	_ = socket.Close()
}
