// Package pfcp reads and writes the messages of TS 29.244. It keeps go-pfcp's
// panics from its callers, and avoids the parts of it that log.
package pfcp

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/wmnsk/go-pfcp/ie"
	"github.com/wmnsk/go-pfcp/message"
)

// Proto marks a PFCP message in the journal.
const Proto = "PFCP"

// maxDepth is well past the nesting of any grouped IE in the specification.
const maxDepth = 16

// ErrVersion is the error for a message of another version than 1.
var ErrVersion = errors.New("the PFCP version is not 1")

// Message is one PFCP message.
type Message struct {
	Type     uint8
	SEID     uint64
	Sequence uint32
	IEs      IEs
}

// IEs are the information elements of a message or of a grouped IE.
type IEs []*ie.IE

// Find returns the first IE of a type, or nil.
func (l IEs) Find(kind uint16) *ie.IE {
	if at := slices.IndexFunc(l, func(i *ie.IE) bool { return i.Type == kind }); at >= 0 {
		return l[at]
	}
	return nil
}

// aboutSession says that the header has a SEID (§7.3).
func (m *Message) aboutSession() bool { return m.Type >= message.MsgTypeSessionEstablishmentRequest }

// Parse reads the first message of a datagram. Beside an error it still returns
// the header's fields, if there is a header.
func Parse(datagram []byte) (*Message, error) {
	h, err := message.ParseHeader(datagram)
	if err != nil {
		return nil, fmt.Errorf("%d octets are too few for a PFCP header", len(datagram))
	}
	m := &Message{Type: h.Type, SEID: h.SEID, Sequence: h.SequenceNumber}
	start, end := len(datagram)-len(h.Payload), 4+int(h.Length)
	switch {
	case h.Flags>>5 != 1:
		return m, ErrVersion
	case end < start || end > len(datagram):
		return m, fmt.Errorf("the header gives a length of %d, but %d octets follow", h.Length, len(datagram)-4)
	case m.aboutSession() && m.Type <= message.MsgTypeSessionReportResponse && !h.HasSEID():
		return nil, errors.New("the header of a session message has no SEID")
	}
	m.IEs, err = split(datagram[start:end], maxDepth)
	return m, err
}

// split stands in for ie.ParseMultiIEs, which accepts a last IE that lacks its
// value and takes quadratic time over deep nesting.
func split(b []byte, depth int) (IEs, error) {
	var list IEs
	for len(b) > 0 {
		if len(b) < 4 {
			return nil, fmt.Errorf("%d octets are too few for an IE", len(b))
		}
		kind, end := binary.BigEndian.Uint16(b), 4+int(binary.BigEndian.Uint16(b[2:]))
		if end > len(b) {
			return nil, fmt.Errorf("%s gives a length of %d, but %d octets follow", ieName(kind), end-4, len(b)-4)
		}
		i := ie.New(kind, b[4:end:end])
		if i.IsGrouped() {
			if depth == 0 {
				return nil, fmt.Errorf("grouped IEs are nested more than %d deep", maxDepth)
			}
			var err error
			if i.ChildIEs, err = split(i.Payload, depth-1); err != nil {
				return nil, err
			}
		}
		list, b = append(list, i), b[end:]
	}
	return list, nil
}

// Bytes is the message as a datagram.
func (m *Message) Bytes() []byte {
	var payload []byte
	for _, i := range m.IEs {
		b, _ := i.Marshal() // fails only on a short buffer, and it makes its own
		payload = append(payload, b...)
	}
	h := message.NewHeaderNodeRelated(1, m.Type, m.Sequence, payload)
	if m.aboutSession() {
		h = message.NewHeaderSessionRelated(1, 0, 0, 1, m.Type, m.SEID, m.Sequence, 0, payload)
	}
	b, _ := h.Marshal() // likewise
	return b
}

// Fault is an IE that is missing or cannot be read.
type Fault struct {
	IE      uint16
	Missing bool
}

func (f *Fault) Error() string {
	if f.Missing {
		return ieName(f.IE) + " is missing"
	}
	return ieName(f.IE) + " cannot be read"
}

// Read applies one of go-pfcp's getters to the first IE of a type. Its error is a *Fault.
func Read[T any](l IEs, kind uint16, get func(*ie.IE) (T, error)) (value T, err error) {
	i := l.Find(kind)
	if i == nil {
		return value, &Fault{IE: kind, Missing: true}
	}
	defer func() {
		if recover() != nil || err != nil {
			err = &Fault{IE: kind}
		}
	}()
	return get(i)
}
