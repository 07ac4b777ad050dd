package pfcp

import (
	"encoding/hex"
	"fmt"
	"io"
	"net"
	"strconv"
	"strings"
	"time"

	"github.com/wmnsk/go-pfcp/ie"

	"github.com/sbimock/sbimock/internal/nas"
)

// Describe is a datagram for people to read, or nil if it is no PFCP message.
// A field's name is its path through the grouped IEs, such as "createPdr[2].pdi.fTeid".
func Describe(datagram []byte) *nas.Decoded {
	m, err := Parse(datagram)
	if err != nil {
		return nil
	}
	name, request := m.Procedure()
	switch {
	case name == "":
		name = "PFCPMessage" + strconv.Itoa(int(m.Type))
	case request:
		name += "Request"
	default:
		name += "Response"
	}
	fields := []nas.Field{{Name: "sequence", Value: fmt.Sprint(m.Sequence)}}
	if m.aboutSession() {
		fields = append(fields, nas.Field{Name: "seid", Value: fmt.Sprintf("%#x", m.SEID)})
	}
	return &nas.Decoded{Name: name, Fields: m.IEs.describe(fields, "")}
}

func (l IEs) describe(fields []nas.Field, path string) []nas.Field {
	total, seen := map[uint16]int{}, map[uint16]int{}
	for _, i := range l {
		total[i.Type]++
	}
	for _, i := range l {
		name := path + ieName(i.Type)
		if seen[i.Type]++; total[i.Type] > 1 {
			name += fmt.Sprintf("[%d]", seen[i.Type])
		}
		if len(i.ChildIEs) > 0 {
			fields = IEs(i.ChildIEs).describe(fields, name+".")
			continue
		}
		value, err := Read(IEs{i}, i.Type, text)
		if err != nil {
			value = hex.EncodeToString(i.Payload)
		}
		fields = append(fields, nas.Field{Name: name, Value: value})
	}
	return fields
}

// text is an IE's value in words, or else in hex. It runs under Read, and
// what it returns beside an error is not used.
func text(i *ie.IE) (string, error) {
	if len(i.Payload) == 0 {
		return "", io.ErrUnexpectedEOF
	}
	switch first := i.Payload[0]; i.Type {
	case ie.Cause:
		return Cause(first).String(), nil
	case ie.ApplyAction:
		return Action(first).String(), nil
	case ie.ReportType:
		return flags(first, "DLDR", "USAR", "ERIR", "UPIR"), nil
	case ie.SourceInterface, ie.DestinationInterface:
		return nameAt([]string{"Access", "Core", "SGi-LAN/N6-LAN", "CP-function"}, int(first&0x0f), 0), nil
	case ie.QFI, ie.BARID:
		return fmt.Sprint(first), nil
	case ie.PDRID, ie.OffendingIE:
		n, err := i.ValueAsUint16()
		return fmt.Sprint(n), err
	case ie.FARID, ie.QERID, ie.URRID, ie.Precedence:
		n, err := i.ValueAsUint32()
		return fmt.Sprint(n), err
	case ie.RecoveryTimeStamp:
		t, err := i.RecoveryTimeStamp()
		return t.UTC().Format(time.RFC3339), err
	case ie.NodeID:
		return i.NodeID()
	case ie.NetworkInstance, ie.APNDNN:
		if first < ' ' { // labels with their lengths, where others send plain text
			return i.ValueAsFQDN()
		}
		return i.ValueAsString()
	}
	return endpoint(i)
}

// endpoint is text for the IEs that hold addresses.
func endpoint(i *ie.IE) (string, error) {
	switch i.Type {
	case ie.FSEID:
		f, err := i.FSEID()
		if err != nil {
			return "", err
		}
		return fmt.Sprintf("%#x at %s", f.SEID, addresses(f.IPv4Address, f.IPv6Address)), nil
	case ie.FTEID:
		if choose, _, _ := Choice(i); choose {
			return "for the UPF to choose", nil
		}
		f, err := i.FTEID()
		if err != nil {
			return "", err
		}
		return fmt.Sprintf("%#x at %s", f.TEID, addresses(f.IPv4Address, f.IPv6Address)), nil
	case ie.OuterHeaderCreation:
		f, err := i.OuterHeaderCreation()
		if err != nil {
			return "", err
		}
		return fmt.Sprintf("%#x at %s", f.TEID, addresses(f.IPv4Address, f.IPv6Address)), nil
	case ie.UEIPAddress:
		f, err := i.UEIPAddress()
		if err != nil {
			return "", err
		}
		return addresses(f.IPv4Address, f.IPv6Address), nil
	}
	return hex.EncodeToString(i.Payload), nil
}

func addresses(ips ...net.IP) string {
	var present []string
	for _, ip := range ips {
		if ip != nil {
			present = append(present, ip.String())
		}
	}
	return strings.Join(present, " and ")
}

// Choice says whether an F-TEID asks the UPF to choose, and under which CHOOSE
// ID if it is to be shared (§8.2.3). It may be as short as its flags.
func Choice(fteid *ie.IE) (choose, shared bool, id uint8) {
	const ch, chid = 0x04, 0x08
	if fteid == nil || len(fteid.Payload) == 0 || fteid.Payload[0]&ch == 0 {
		return false, false, 0
	}
	if b := fteid.Payload; b[0]&chid != 0 && len(b) > 1 {
		return true, true, b[1]
	}
	return true, false, 0
}
