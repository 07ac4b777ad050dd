package upf

import (
	"net"
	"net/netip"

	"github.com/wmnsk/go-pfcp/ie"
	"github.com/wmnsk/go-pfcp/message"

	"github.com/sbimock/sbimock/internal/pfcp"
)

const (
	pfcpPort = 8805
	// featureFTUP offers to allocate F-TEIDs (TS 29.244 §8.2.25).
	featureFTUP = 0x10
)

// identify names the session that the header is about, if there is one.
func (u *UPF) identify(x *exchange) {
	if owner, peer, ok := u.table.describe(x.SEID); ok {
		x.entry.UE, x.entry.Session, x.peerSEID = owner.ue, owner.session, peer.seid
	}
}

// accept reads a request without changing any state. Unless a stub answers
// instead, the function that it returns is run.
func (u *UPF) accept(x *exchange) (func() verdict, error) {
	switch x.Type {
	case message.MsgTypeHeartbeatRequest:
		return func() verdict { return accepted("") }, nil
	case message.MsgTypeAssociationSetupRequest, message.MsgTypeAssociationUpdateRequest, message.MsgTypeAssociationReleaseRequest:
		node, err := pfcp.Read(x.IEs, ie.NodeID, (*ie.IE).NodeID)
		return func() verdict { return u.associate(x, node) }, err
	case message.MsgTypeSessionEstablishmentRequest:
		return u.establishment(x)
	case message.MsgTypeSessionModificationRequest:
		return u.modification(x)
	case message.MsgTypeSessionDeletionRequest:
		return func() verdict { return u.table.delete(x.SEID) }, nil
	}
	return func() verdict {
		return verdict{cause: ie.CauseServiceNotSupported, reason: "the stand-in does not serve this procedure"}
	}, nil
}

func (u *UPF) associate(x *exchange, node string) verdict {
	switch x.Type {
	case message.MsgTypeAssociationUpdateRequest:
		return u.table.update(node)
	case message.MsgTypeAssociationReleaseRequest:
		return u.table.release(node)
	}
	v := u.table.associate(node)
	if v.cause == ie.CauseRequestAccepted {
		u.answers.forget(x.from, x.memo)
		v.ies = pfcp.IEs{ie.NewUPFunctionFeatures(featureFTUP, 0)}
	}
	return v
}

func (u *UPF) establishment(x *exchange) (func() verdict, error) {
	peer, err := readPeer(x)
	if x.peerSEID = peer.seid; err != nil {
		return nil, err
	}
	node, err := pfcp.Read(x.IEs, ie.NodeID, (*ie.IE).NodeID)
	if err != nil {
		return nil, err
	}
	for _, kind := range []uint16{ie.CreatePDR, ie.CreateFAR} {
		if x.IEs.Find(kind) == nil {
			return nil, &pfcp.Fault{IE: kind, Missing: true}
		}
	}
	c, err := readChange(x.IEs)
	if err != nil {
		return nil, err
	}
	s := &session{node: node, peer: peer, owner: u.owner(x.IEs, c.addresses)}
	x.entry.UE, x.entry.Session = s.owner.ue, s.owner.session
	return func() verdict { return u.table.establish(s, c) }, nil
}

func (u *UPF) modification(x *exchange) (func() verdict, error) {
	c, err := readChange(x.IEs)
	if err == nil && x.IEs.Find(ie.FSEID) != nil {
		c.peer, err = readPeer(x)
	}
	return func() verdict {
		v := u.table.modify(x.SEID, c)
		u.identify(x) // the SMF's SEID may have changed
		return v
	}, err
}

// owner goes by the UE's address, or else by the User ID, which names no PDU session.
func (u *UPF) owner(ies pfcp.IEs, addresses []netip.Addr) owner {
	for _, address := range addresses {
		if ue, id, ok := u.cfg.Owner(address); ok {
			return owner{ue, id}
		}
	}
	switch user, err := pfcp.Read(ies, ie.UserID, (*ie.IE).UserID); {
	case err != nil:
	case user.IMSI != "":
		return owner{ue: "imsi-" + user.IMSI}
	case user.NAI != "":
		return owner{ue: "nai-" + user.NAI}
	}
	return owner{}
}

// readPeer reads the SMF's F-SEID. That has no port: the one that the SMF
// sends from is taken where the address is the same, since not all use 8805.
func readPeer(x *exchange) (peer, error) {
	f, err := pfcp.Read(x.IEs, ie.FSEID, (*ie.IE).FSEID)
	if err != nil {
		return peer{}, err
	}
	ip := f.IPv6Address
	if x.from.Addr().Is4() {
		ip = f.IPv4Address
	}
	if address, ok := netip.AddrFromSlice(ip); ok && !address.IsUnspecified() && address != x.from.Addr().WithZone("") {
		return peer{f.SEID, netip.AddrPortFrom(address, pfcpPort)}, nil
	}
	return peer{f.SEID, x.from}, nil
}

// families is an address as go-pfcp's constructors take it.
func families(a netip.Addr) (v4, v6 net.IP) {
	if a.Is4() {
		return a.AsSlice(), nil
	}
	return nil, a.AsSlice()
}
