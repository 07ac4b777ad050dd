package pcap

import (
	"encoding/binary"
	"slices"
)

type address [4]byte

const (
	protocolTCP = 6
	protocolUDP = 17
	ipHeader    = 20
)

// ip writes an IPv4 packet (RFC 791) around a segment, whose checksum it fills in.
func (f *file) ip(protocol uint16, from, to address, segment []byte, checksumAt int, commented bool) {
	const versionAndLength, dontFragment, ttl = 0x4500, 0x4000, 64
	ends := slices.Concat(from[:], to[:])
	sum := checksum(slices.Concat(ends, shorts(protocol, uint16(len(segment))), segment))
	if sum == 0 && protocol == protocolUDP {
		sum = 0xffff // zero means that there is none (RFC 768)
	}
	binary.BigEndian.PutUint16(segment[checksumAt:], sum)
	header := append(shorts(versionAndLength, uint16(ipHeader+len(segment)), 0, dontFragment, ttl<<8|protocol, 0), ends...)
	binary.BigEndian.PutUint16(header[10:], checksum(header))
	f.packet(ipInterface, append(header, segment...), commented)
}

func (f *file) udp(from, to address, port uint16, datagram []byte) {
	const udpHeader = 8
	datagram = datagram[:min(len(datagram), 0xffff-ipHeader-udpHeader)] // IPv6 carries 20 octets more
	f.ip(protocolUDP, from, to, append(shorts(port, port, uint16(udpHeader+len(datagram)), 0), datagram...), 6, true)
}

// checksum is that of RFC 1071.
func checksum(data []byte) uint16 {
	var sum uint32
	for pair := range slices.Chunk(padded(data), 2) {
		sum += uint32(binary.BigEndian.Uint16(pair))
		sum = sum&0xffff + sum>>16
	}
	return ^uint16(sum)
}

// The flags of TCP (RFC 9293 §3.1).
const (
	fin = 1 << iota
	syn
	rst
	psh
	ack
)

const (
	segmentSize = 1460
	tcpWindow   = 0xffff
)

// socket is one end of a TCP connection.
type socket struct {
	file    *file
	peer    *socket
	address address
	port    uint16
	// next is the sequence number to send, and acked what the peer has acknowledged.
	next, acked uint32
}

func (s *socket) segment(flags uint16, data []byte) {
	var options []byte
	if flags&syn != 0 {
		options = shorts(2<<8|4, segmentSize)
	}
	if flags&ack != 0 {
		s.peer.acked = s.peer.next
	}
	header := slices.Concat(shorts(s.port, s.peer.port), words(s.next, s.peer.acked),
		shorts(uint16(20+len(options))/4<<12|flags, tcpWindow, 0, 0), options)
	s.file.ip(protocolTCP, s.address, s.peer.address, append(header, data...), 16, flags&(psh|rst) != 0)
	s.next += uint32(len(data))
	if flags&(syn|fin) != 0 {
		s.next++
	}
}

func (s *socket) connect() {
	s.segment(syn, nil)
	s.peer.segment(syn|ack, nil)
	s.segment(ack, nil)
}

// send pushes the last segment, which is where Wireshark shows the message.
func (s *socket) send(data []byte) {
	for ; len(data) > 0; data = data[min(len(data), segmentSize):] {
		if s.next-s.acked > tcpWindow/2 {
			s.peer.segment(ack, nil)
		}
		if len(data) > segmentSize {
			s.segment(ack, data[:segmentSize])
		} else {
			s.segment(psh|ack, data)
		}
	}
}

func (s *socket) close() {
	s.segment(fin|ack, nil)
	s.peer.segment(fin|ack, nil)
	s.segment(ack, nil)
}
