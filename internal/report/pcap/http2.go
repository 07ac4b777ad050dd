package pcap

import (
	"bytes"
	"maps"
	"net/http"
	"slices"
	"strings"

	"golang.org/x/net/http2"
	"golang.org/x/net/http2/hpack"
)

// frameSize is the largest frame that every peer takes (RFC 9113 §4.2).
const frameSize = 16384

// speaker is one end of an HTTP/2 connection. It writes frames to memory,
// and with valid stream ids and sizes, so that cannot fail.
type speaker struct {
	*socket
	frames, block bytes.Buffer
	framer        *http2.Framer
	encoder       *hpack.Encoder
}

func newSpeaker(s *socket) *speaker {
	sp := &speaker{socket: s}
	sp.framer, sp.encoder = http2.NewFramer(&sp.frames, nil), hpack.NewEncoder(&sp.block)
	return sp
}

// connection carries the streams from one role to another.
type connection struct {
	client, server *speaker
	streams        uint32
}

func newConnection(client *socket) *connection {
	const maxWindow, firstWindow = 1<<31 - 1, 65535
	c := &connection{client: newSpeaker(client), server: newSpeaker(client.peer)}
	client.connect()
	c.client.frames.WriteString(http2.ClientPreface)
	for _, s := range []*speaker{c.client, c.server} {
		// The windows hold more than a journal does, so no body waits for an update.
		_ = s.framer.WriteSettings(http2.Setting{ID: http2.SettingInitialWindowSize, Val: maxWindow})
		_ = s.framer.WriteWindowUpdate(0, maxWindow-firstWindow)
		s.flush()
	}
	for _, s := range []*speaker{c.server, c.client} {
		_ = s.framer.WriteSettingsAck()
		s.flush()
	}
	return c
}

func (c *connection) nextStream() uint32 {
	c.streams++
	return 2*c.streams - 1
}

func (s *speaker) flush() {
	s.send(s.frames.Bytes())
	s.frames.Reset()
}

// message sends a request or an answer. One that is not whole leaves the stream open.
func (s *speaker) message(stream uint32, pseudo []hpack.HeaderField, header http.Header, body []byte, whole bool) {
	s.block.Reset()
	for _, field := range append(pseudo, fields(header)...) {
		_ = s.encoder.WriteField(field)
	}
	fragments := slices.Collect(slices.Chunk(s.block.Bytes(), frameSize))
	_ = s.framer.WriteHeaders(http2.HeadersFrameParam{
		StreamID: stream, BlockFragment: fragments[0], EndHeaders: len(fragments) == 1, EndStream: whole && len(body) == 0,
	})
	for i, fragment := range fragments[1:] {
		_ = s.framer.WriteContinuation(stream, i == len(fragments)-2, fragment)
	}
	left := len(body)
	for data := range slices.Chunk(body, frameSize) {
		left -= len(data)
		_ = s.framer.WriteData(stream, whole && left == 0, data)
	}
	s.flush()
}

func (s *speaker) reset(stream uint32, code http2.ErrCode) {
	_ = s.framer.WriteRSTStream(stream, code)
	s.flush()
}

func fields(header http.Header) (list []hpack.HeaderField) {
	for _, name := range slices.Sorted(maps.Keys(header)) {
		for _, value := range header[name] {
			list = append(list, hpack.HeaderField{Name: strings.ToLower(name), Value: value})
		}
	}
	return list
}
