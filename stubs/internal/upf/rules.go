package upf

import (
	"maps"
	"net"
	"net/netip"

	"github.com/wmnsk/go-pfcp/ie"

	"github.com/sbimock/sbimock/internal/pfcp"
)

// rules is as much of a session's PDRs and FARs as decides the fate of downlink data.
type rules struct {
	pdrs map[uint16]pdr
	fars map[uint32]pfcp.Action
}

type pdr struct {
	downlink        bool
	precedence, far uint32
}

// downlink is the PDR that takes what no other does, with its FAR's action.
func (r rules) downlink() (id uint16, action pfcp.Action, ok bool) {
	var last pdr
	for n, p := range r.pdrs {
		if p.downlink && (!ok || p.precedence > last.precedence || p.precedence == last.precedence && n < id) {
			id, last, ok = n, p, true
		}
	}
	if !ok {
		return 0, 0, false
	}
	return id, r.fars[last.far], true
}

func (r rules) String() string {
	if _, action, ok := r.downlink(); ok {
		return "the downlink action is now " + action.String()
	}
	return "there is no downlink PDR"
}

// notifies says that downlink data is buffered and reported (TS 29.244 §5.2.3.1).
func notifies(a pfcp.Action) bool { return a&pfcp.Buffer != 0 && a&pfcp.Notify != 0 }

// change is what an establishment or a modification asks for.
type change struct {
	edits     []func(rules)
	tunnels   []tunnel
	addresses []netip.Addr
	peer      peer // zero if it stays
}

// tunnel is an F-TEID that the UPF is to choose.
type tunnel struct {
	pdr uint16
	// answer is the IE that returns it: Created PDR or Updated PDR.
	answer uint16
	shared bool
	id     uint8
}

// applied returns r as the change leaves it. An update of a rule that was never
// created creates it: the stand-in is not there to judge the rules.
func (c *change) applied(r rules) rules {
	next := rules{map[uint16]pdr{}, map[uint32]pfcp.Action{}}
	maps.Copy(next.pdrs, r.pdrs)
	maps.Copy(next.fars, r.fars)
	for _, edit := range c.edits {
		edit(next)
	}
	return next
}

// readChange takes removals first, so that one message can replace a rule.
func readChange(ies pfcp.IEs) (*change, error) {
	c := &change{}
	for _, kind := range []uint16{ie.RemovePDR, ie.RemoveFAR, ie.CreatePDR, ie.CreateFAR, ie.UpdatePDR, ie.UpdateFAR} {
		read := c.readFAR
		if kind == ie.RemovePDR || kind == ie.CreatePDR || kind == ie.UpdatePDR {
			read = c.readPDR
		}
		for _, i := range ies {
			if i.Type != kind {
				continue
			}
			if err := read(kind, i.ChildIEs); err != nil {
				return nil, err
			}
		}
	}
	return c, nil
}

func (c *change) readFAR(kind uint16, ies pfcp.IEs) error {
	id, err := pfcp.Read(ies, ie.FARID, (*ie.IE).FARID)
	switch {
	case err != nil:
	case kind == ie.RemoveFAR:
		c.edits = append(c.edits, func(r rules) { delete(r.fars, id) })
	case kind == ie.CreateFAR || ies.Find(ie.ApplyAction) != nil:
		var action uint8
		action, err = pfcp.Read(ies, ie.ApplyAction, (*ie.IE).ValueAsUint8)
		c.edits = append(c.edits, func(r rules) { r.fars[id] = pfcp.Action(action) })
	}
	return err
}

func (c *change) readPDR(kind uint16, ies pfcp.IEs) error {
	id, err := pfcp.Read(ies, ie.PDRID, (*ie.IE).PDRID)
	if err != nil {
		return err
	}
	if kind == ie.RemovePDR {
		c.edits = append(c.edits, func(r rules) { delete(r.pdrs, id) })
		return nil
	}
	pdi, downlink := ies.Find(ie.PDI), false
	if pdi == nil && kind == ie.CreatePDR {
		return &pfcp.Fault{IE: ie.PDI, Missing: true}
	}
	if pdi != nil {
		if downlink, err = c.readPDI(kind, id, pdi.ChildIEs); err != nil {
			return err
		}
	}
	precedence, noPrecedence := pfcp.Read(ies, ie.Precedence, (*ie.IE).Precedence)
	far, noFAR := pfcp.Read(ies, ie.FARID, (*ie.IE).FARID)
	hasPDI := pdi != nil
	c.edits = append(c.edits, func(r rules) {
		p := r.pdrs[id]
		if hasPDI {
			p.downlink = downlink
		}
		if noPrecedence == nil {
			p.precedence = precedence
		}
		if noFAR == nil {
			p.far = far
		}
		r.pdrs[id] = p
	})
	return nil
}

func (c *change) readPDI(kind, id uint16, ies pfcp.IEs) (downlink bool, err error) {
	if choose, shared, chooseID := pfcp.Choice(ies.Find(ie.FTEID)); choose {
		t := tunnel{pdr: id, answer: ie.CreatedPDR, shared: shared, id: chooseID}
		if kind == ie.UpdatePDR {
			t.answer = ie.UpdatedPDR
		}
		c.tunnels = append(c.tunnels, t)
	}
	if f, err := pfcp.Read(ies, ie.UEIPAddress, (*ie.IE).UEIPAddress); err == nil {
		for _, ip := range []net.IP{f.IPv4Address, f.IPv6Address} {
			if address, ok := netip.AddrFromSlice(ip); ok {
				c.addresses = append(c.addresses, address)
			}
		}
	}
	source, err := pfcp.Read(ies, ie.SourceInterface, (*ie.IE).ValueAsUint8)
	source &= 0x0f
	return source == ie.SrcInterfaceCore || source == ie.SrcInterfaceSGiLANN6LAN, err
}
