package fault

import (
	"encoding/binary"

	"golang.org/x/net/http2"
)

// frames follows one direction of an HTTP/2 connection by its frame headers
// (RFC 9113 §4.1), wherever reads and writes happen to cut it.
type frames struct {
	header  [9]byte
	filled  int
	payload int
	// inBlock is set while a CONTINUATION is due, before which nothing else may come (§6.10).
	inBlock bool
}

// between reports whether another frame may be put in here.
func (f *frames) between() bool { return f.filled == 0 && f.payload == 0 && !f.inBlock }

// next takes the bytes of p up to the end of a header or a payload, and tells
// seen of a header that they complete.
func (f *frames) next(p []byte, seen func(http2.FrameHeader)) (taken int) {
	if f.payload > 0 {
		taken = min(f.payload, len(p))
		f.payload -= taken
		return taken
	}
	taken = copy(f.header[f.filled:], p)
	if f.filled += taken; f.filled < len(f.header) {
		return taken
	}
	h := http2.FrameHeader{
		Length: binary.BigEndian.Uint32(f.header[:]) >> 8, Type: http2.FrameType(f.header[3]),
		Flags: http2.Flags(f.header[4]), StreamID: binary.BigEndian.Uint32(f.header[5:]) &^ (1 << 31),
	}
	f.filled, f.payload = 0, int(h.Length)
	f.inBlock = (h.Type == http2.FrameHeaders || h.Type == http2.FrameContinuation) && !h.Flags.Has(http2.FlagHeadersEndHeaders)
	seen(h)
	return taken
}

// streams is what the frames so far say of the peer's streams.
type streams struct {
	// open holds those that have been neither answered nor reset.
	open             map[uint32]struct{}
	newest, previous uint32
}

func (s *streams) received(h http2.FrameHeader) {
	switch {
	case h.Type == http2.FrameHeaders && h.StreamID > s.newest:
		s.previous, s.newest, s.open[h.StreamID] = s.newest, h.StreamID, struct{}{}
	case h.Type == http2.FrameRSTStream:
		delete(s.open, h.StreamID)
	}
}

func (s *streams) sent(h http2.FrameHeader) {
	last := (h.Type == http2.FrameData || h.Type == http2.FrameHeaders) && h.Flags.Has(http2.FlagDataEndStream)
	if last || h.Type == http2.FrameRSTStream {
		delete(s.open, h.StreamID)
	}
}

// onlyNewestOpen reports whether a request that is still open must be the newest.
func (s *streams) onlyNewestOpen() bool {
	_, open := s.open[s.newest]
	return open && len(s.open) == 1
}
