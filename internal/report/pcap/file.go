package pcap

import (
	"bufio"
	"encoding/binary"
	"io"
	"slices"
	"time"
)

// The file's interfaces, in the order in which it describes them.
const (
	ipInterface = iota
	nasInterface
)

// file writes pcapng in network byte order. A failed write shows when out is flushed.
type file struct {
	out *bufio.Writer
	// now stamps the packets, and comment goes with the next one that carries data.
	now     time.Time
	comment string
}

func newFile(w io.Writer) *file {
	const sectionHeader, interfaceDescription = 0x0a0d0d0a, 1
	const byteOrder, version, unknownLength = 0x1a2b3c4d, 1 << 16, 0xffffffff
	const rawIP, exportedPDU, interfaceName = 101, 252, 2
	f := &file{out: bufio.NewWriter(w)}
	f.block(sectionHeader, words(byteOrder, version, unknownLength, unknownLength),
		option(commentOption, "Rebuilt from sbimock's journal. Addresses, ports and transport framing are made up."))
	f.block(interfaceDescription, words(rawIP<<16, 0), option(interfaceName, "sbi-pfcp"))
	f.block(interfaceDescription, words(exportedPDU<<16, 0), option(interfaceName, "nas"))
	return f
}

const commentOption = 1

func (f *file) packet(on uint32, data []byte, commented bool) {
	const enhancedPacket = 6
	var options []byte
	if commented && f.comment != "" {
		options, f.comment = option(commentOption, f.comment), ""
	}
	micros, size := uint64(max(f.now.UnixMicro(), 0)), uint32(len(data))
	f.block(enhancedPacket, slices.Concat(words(on, uint32(micros>>32), uint32(micros), size, size), padded(data)), options)
}

func (f *file) block(kind uint32, body, options []byte) {
	if options != nil {
		options = append(options, option(0, "")...)
	}
	size := uint32(12 + len(body) + len(options))
	_, _ = f.out.Write(slices.Concat(words(kind, size), body, options, words(size)))
}

// pdu writes a message that has no transport, behind tags that name its dissector and its ends.
func (f *file) pdu(dissector string, from, to address, message []byte) {
	const dissectorName, source, destination = 12, 20, 21
	const maxPacket = 262144 // Wireshark calls a file with a longer one damaged
	data := slices.Concat(option(dissectorName, string(padded([]byte(dissector)))),
		option(source, string(from[:])), option(destination, string(to[:])), option(0, ""), message)
	f.packet(nasInterface, data[:min(len(data), maxPacket)], true)
}

// option is a code, a length and a padded value: the shape of pcapng's options and of a PDU's tags.
func option(code uint16, value string) []byte {
	value = value[:min(len(value), 0xffff)]
	return append(shorts(code, uint16(len(value))), padded([]byte(value))...)
}

func padded(b []byte) []byte { return slices.Concat(b, make([]byte, -len(b)&3)) }

func words(values ...uint32) (b []byte) {
	for _, v := range values {
		b = binary.BigEndian.AppendUint32(b, v)
	}
	return b
}

func shorts(values ...uint16) (b []byte) {
	for _, v := range values {
		b = binary.BigEndian.AppendUint16(b, v)
	}
	return b
}
