// Package upf stands in for a UPF on N4 (TS 29.244). It carries no user traffic.
package upf

import (
	"bytes"
	"errors"
	"net"
	"net/netip"
	"sync"

	"github.com/wmnsk/go-pfcp/ie"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/pfcp"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// Config is what the UPF asks of the other roles.
type Config struct {
	// Owner says whose PDU session has a UE IP address.
	Owner func(address netip.Addr) (ue string, session int, ok bool)
	// Override returns the stub that takes a request, or nil.
	Override func(*sbi.Request) *scenarios.Stub
}

// UPF is a PFCP server.
type UPF struct {
	env  sbi.Env
	cfg  Config
	conn *net.UDPConn
	addr netip.AddrPort
	// recovery never changes: an SMF would take that for a restart.
	nodeID, recovery *ie.IE

	table   *table
	answers answers
	reports reports

	stopping chan struct{}
	stop     sync.Once
	running  sync.WaitGroup
}

// Listen serves PFCP on env.Peers.UPF until Close.
func Listen(env sbi.Env, cfg Config) (*UPF, error) {
	conn, err := net.ListenUDP("udp", net.UDPAddrFromAddrPort(env.Peers.UPF))
	if err != nil {
		return nil, err
	}
	_ = conn.SetReadBuffer(4 << 20) // room for a burst, as far as the system grants it
	addr := plain(conn.LocalAddr().(*net.UDPAddr).AddrPort())
	u := &UPF{
		env: env, cfg: cfg, conn: conn, addr: addr, table: newTable(addr.Addr(), maxSessions), stopping: make(chan struct{}),
		nodeID: ie.NewNodeIDHeuristic(addr.Addr().WithZone("").String()), recovery: ie.NewRecoveryTimeStamp(env.Clock.Now()),
	}
	u.running.Go(u.read)
	return u, nil
}

// Addr is the address as it was bound.
func (u *UPF) Addr() netip.AddrPort { return u.addr }

// Close frees the port, and records the exchanges that were still open.
func (u *UPF) Close() {
	u.stop.Do(func() {
		close(u.stopping)
		_ = u.conn.Close() // nothing is buffered
		u.running.Wait()
		for _, r := range u.reports.close() {
			u.unanswered(r, "no answer before the mock stopped")
		}
	})
}

func (u *UPF) read() {
	buffer := make([]byte, 1<<16)
	for {
		n, from, err := u.conn.ReadFromUDPAddrPort(buffer)
		if errors.Is(err, net.ErrClosed) {
			return
		}
		if err == nil { // any other error is about one datagram
			u.env.Work.Begin()
			u.receive(plain(from), bytes.Clone(buffer[:n]))
			u.env.Work.End()
		}
	}
}

func (u *UPF) send(datagram []byte, to netip.AddrPort) error {
	_, err := u.conn.WriteToUDPAddrPort(datagram, to)
	return err
}

func plain(a netip.AddrPort) netip.AddrPort { return netip.AddrPortFrom(a.Addr().Unmap(), a.Port()) }

func recorded(sender netip.AddrPort, datagram []byte) *journal.Message {
	return &journal.Message{Proto: pfcp.Proto, URL: sender.String(), Body: datagram}
}

func malformed(err error) []journal.Finding {
	return []journal.Finding{{ID: "pfcp-malformed", Severity: journal.Violation, Clause: "TS 29.244 §7.6", Message: err.Error()}}
}
