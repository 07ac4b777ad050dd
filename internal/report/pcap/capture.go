// Package pcap rebuilds packets from journal entries and writes them as pcapng.
//
// It writes the few fixed headers itself: gopacket's layers, which its pcapgo
// imports, would add megabytes to the binary and milliseconds to every start.
package pcap

import (
	"io"
	"slices"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/pfcp"
)

const (
	// Wireshark looks for the preface of HTTP/2 on the port of HTTP with no setting.
	sbiPort  = 80
	pfcpPort = 8805
)

// Capture is a file that is being written.
type Capture struct {
	file        *file
	connections map[route]*connection
	// answers end the HTTP exchanges that have begun.
	answers map[*journal.Entry]func()
	dialled uint32
}

type route struct{ from, to journal.Role }

// New starts a file.
func New(w io.Writer) *Capture {
	return &Capture{file: newFile(w), connections: map[route]*connection{}, answers: map[*journal.Entry]func(){}}
}

// Begin writes an exchange's request, or an event's NAS message.
func (c *Capture) Begin(e *journal.Entry) {
	c.file.now, c.file.comment = e.Time, ""
	switch {
	case e.Request == nil:
		if e.Payload.Kind == nas.KindMM && len(e.Payload.Data) > 0 {
			c.describe(e)
			c.file.pdu("nas-5gs", addressOf(e.From), addressOf(e.To), e.Payload.Data)
		}
	case e.Request.Proto == pfcp.Proto:
		c.describe(e)
		c.file.udp(addressOf(e.From), addressOf(e.To), pfcpPort, e.Request.Body)
	default:
		c.request(e)
	}
}

// End writes the answer to an exchange that has begun, or how it failed.
func (c *Capture) End(e *journal.Entry) {
	c.file.now, c.file.comment = e.Time.Add(e.Duration), ""
	if answer := c.answers[e]; answer != nil {
		delete(c.answers, e)
		answer()
	} else if e.Response != nil && e.Response.Proto == pfcp.Proto {
		c.file.udp(addressOf(e.To), addressOf(e.From), pfcpPort, e.Response.Body)
	}
}

// Close writes what is buffered, and returns the first error of any write.
func (c *Capture) Close() error { return c.file.out.Flush() }

// describe makes the entry's line of the log the next message's comment.
func (c *Capture) describe(e *journal.Entry) { c.file.comment = e.String() }

// dial returns the client's end of a new connection, before its handshake.
func (c *Capture) dial(e *journal.Entry) *socket {
	const firstPort, ports = 49152, 16384
	// Where a port comes round again, another first sequence number tells the connections apart.
	first := c.dialled << 12
	client := &socket{file: c.file, address: addressOf(e.From), port: uint16(firstPort + c.dialled%ports), next: first}
	client.peer = &socket{file: c.file, address: addressOf(e.To), port: sbiPort, next: first, peer: client}
	c.dialled++
	return client
}

// addressOf is the role's address in TEST-NET-1 (RFC 5737). Users filter by these: only append.
func addressOf(role journal.Role) address {
	i := slices.Index([]journal.Role{
		journal.AMF, journal.SMF, journal.UE, journal.RAN, journal.UPF,
		journal.NRF, journal.UDM, journal.PCF, journal.LMF, journal.SMSF,
	}, role)
	if i < 0 {
		return address{192, 0, 2, 254}
	}
	return address{192, 0, 2, byte(i + 1)}
}
