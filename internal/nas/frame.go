// Package nas builds and reads the bytes between UE, RAN, AMF and SMF: plain NAS
// messages (TS 24.501) and N2 SM transfers (TS 38.413 §9.3.4).
package nas

import (
	"encoding/binary"
	"errors"
	"fmt"

	free5gc "github.com/free5gc/nas"
	"github.com/free5gc/nas/nasMessage"
)

const (
	// MaxContainer is the most that a payload container holds (TS 24.501 §9.11.3.39).
	MaxContainer = 65535
	// MaxMessage is the longest input that is decoded: a full container and its transport.
	MaxMessage = MaxContainer + 1024
)

// The extended protocol discriminators.
const (
	epdMM = nasMessage.Epd5GSMobilityManagementMessage
	epdSM = nasMessage.Epd5GSSessionManagementMessage
)

// A format is the shape of a mandatory IE (TS 24.007 §11.2.1.1).
type format struct{ fixed, lengthOctets int }

func fixed(octets int) format { return format{fixed: octets} }
func lv() format              { return format{lengthOctets: 1} }
func lve() format             { return format{lengthOctets: 2} }

// cut takes one value off the front of data.
func (f format) cut(data []byte) (value, rest []byte, ok bool) {
	if len(data) < f.lengthOctets {
		return nil, nil, false
	}
	n := f.fixed
	for _, octet := range data[:f.lengthOctets] {
		n = n<<8 | int(octet)
	}
	if data = data[f.lengthOctets:]; len(data) < n {
		return nil, nil, false
	}
	return data[:n:n], data[n:], true
}

// A layout is what it takes to find the IEs of one message type.
type layout struct {
	name      string
	mandatory []format
	// tv has the value length of each optional IE that does not state its own.
	tv map[byte]int
	// late marks a message of a release that the library does not know.
	late bool
}

// A frame is a message cut into its IEs.
type frame struct {
	name      string
	mandatory [][]byte
	// optional is keyed by IEI; that of a one-octet IE is its upper half, as in 0x80.
	optional map[byte][]byte
}

// errOptional marks an error that lies after the mandatory part.
var errOptional = errors.New("optional IE")

// split has the library judge the mandatory part, and walks the rest itself: the
// library would read the contents of an IE that it does not know as more IEs.
func (l layout) split(data []byte, header int) (frame, error) {
	f := frame{name: l.name, optional: map[byte][]byte{}}
	rest := data[header:]
	for i, shape := range l.mandatory {
		value, after, ok := shape.cut(rest)
		if !ok {
			return f, fmt.Errorf("%s ends inside mandatory IE %d of %d", l.name, i+1, len(l.mandatory))
		}
		f.mandatory, rest = append(f.mandatory, value), after
	}
	if head := data[:len(data)-len(rest)]; !l.late {
		if err := guarded(func() error { return free5gc.NewMessage().PlainNasDecode(&head) }); err != nil {
			return f, err
		}
	}
	for len(rest) > 0 {
		iei := rest[0]
		value, after, ok := l.optionalFormat(iei).cut(rest[1:])
		if !ok {
			return f, fmt.Errorf("%s ends inside %w 0x%02x", l.name, errOptional, iei)
		}
		if iei >= 0x80 {
			iei, value = iei&0xf0, []byte{iei & 0x0f}
		}
		if _, repeated := f.optional[iei]; !repeated { // the first counts (TS 24.501 §7.6.3)
			f.optional[iei] = value
		}
		rest = after
	}
	return f, nil
}

// optionalFormat follows TS 24.007 §11.2.4, which lets a receiver skip any IE.
func (l layout) optionalFormat(iei byte) format {
	switch {
	case iei >= 0x80:
		return fixed(0)
	case l.tv[iei] > 0:
		return fixed(l.tv[iei])
	case iei>>4 == 7:
		return lve()
	}
	return lv()
}

// octet is the first octet of an optional IE, or 0 without one.
func (f frame) octet(iei byte) int {
	if value := f.optional[iei]; len(value) > 0 {
		return int(value[0])
	}
	return 0
}

// checkHeader refuses what is too long, too short or of another protocol.
func checkHeader(data []byte, protocol string, epd byte, header int) error {
	switch {
	case len(data) > MaxMessage:
		return tooLong(data)
	case len(data) < header:
		return fmt.Errorf("%d octets are too few for the %d of a %s header", len(data), header, protocol)
	case data[0] != epd:
		return fmt.Errorf("the protocol discriminator is 0x%02x, and that of %s is 0x%02x", data[0], protocol, epd)
	}
	return nil
}

func tooLong(data []byte) error {
	return fmt.Errorf("%d octets are past the limit of %d", len(data), MaxMessage)
}

// guarded turns a library's panic into an error.
func guarded(call func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("the codec gave up: %v", r)
		}
	}()
	return call()
}

// must is for encoders, which fail only on a value outside its range: the caller's bug.
func must(data []byte, err error) []byte {
	if err != nil {
		panic("nas: " + err.Error())
	}
	return data
}

// appendTV adds a one-octet IE, unless its value is 0.
func appendTV(b []byte, iei byte, value int) []byte {
	if value == 0 {
		return b
	}
	return append(b, iei, byte(value))
}

// appendTLV adds an IE, unless its value is empty.
func appendTLV(b []byte, iei byte, value []byte) []byte {
	switch {
	case len(value) == 0:
		return b
	case iei>>4 == 7:
		return appendLVE(append(b, iei), value)
	case len(value) > 0xff:
		panic(fmt.Sprintf("nas: %d octets do not fit IE 0x%02x", len(value), iei))
	}
	return append(append(b, iei, byte(len(value))), value...)
}

func appendLVE(b, value []byte) []byte {
	if len(value) > MaxContainer {
		panic(fmt.Sprintf("nas: %d octets are past MaxContainer", len(value)))
	}
	return append(binary.BigEndian.AppendUint16(b, uint16(len(value))), value...)
}
