package sbi

import (
	"fmt"
	"net/netip"
	"slices"
	"syscall"
)

// Guard decides where a URI that a peer supplied may lead. With no prefixes it
// allows loopback and the private ranges.
type Guard []netip.Prefix

// Check says why addr may not be dialled, or returns nil.
func (g Guard) Check(addr netip.Addr) error {
	addr = addr.Unmap().WithZone("")
	switch {
	// The last is the one cloud metadata address that lies in a private range.
	case addr.IsLinkLocalUnicast(), addr.IsMulticast(), addr.IsUnspecified(), addr == netip.MustParseAddr("fd00:ec2::254"):
		return fmt.Errorf("%s is refused: link-local, metadata, multicast and unspecified addresses are never called", addr)
	case len(g) == 0 && (addr.IsLoopback() || addr.IsPrivate()):
		return nil
	case slices.ContainsFunc(g, func(p netip.Prefix) bool { return p.Contains(addr) }):
		return nil
	}
	return fmt.Errorf("%s is refused: it is outside --allow-callbacks", addr)
}

// control judges the address that is about to be dialled, after name resolution.
func (g Guard) control(_, address string, _ syscall.RawConn) error {
	target, err := netip.ParseAddrPort(address)
	if err != nil {
		return err
	}
	if err := g.Check(target.Addr()); err != nil {
		return &RefusedError{err}
	}
	return nil
}

// RefusedError is a call that the guard stopped: no fault of the peer's.
type RefusedError struct{ error }
