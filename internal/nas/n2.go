package nas

import (
	"encoding/binary"
	"errors"
	"fmt"
	"net/netip"
	"slices"
	"strings"

	"github.com/free5gc/ngap/aper"
	"github.com/free5gc/ngap/ie"
)

// The N2 transfers, by their names on the SBI.
const (
	SetupRequest    = "PDU_RES_SETUP_REQ"
	SetupResponse   = "PDU_RES_SETUP_RSP"
	SetupFailure    = "PDU_RES_SETUP_FAIL"
	ModifyRequest   = "PDU_RES_MOD_REQ"
	ModifyResponse  = "PDU_RES_MOD_RSP"
	ModifyFailure   = "PDU_RES_MOD_FAIL"
	N2Release       = "PDU_RES_REL_CMD"
	ReleaseResponse = "PDU_RES_REL_RSP"
)

// Tunnel is one end of a GTP-U tunnel.
type Tunnel struct {
	Address netip.Addr
	TEID    uint32
}

// N2 is an N2 SM transfer (TS 38.413 §9.3.4).
type N2 struct {
	Type string
	// Tunnel is the uplink end in a setup request, and the downlink end in its response.
	Tunnel Tunnel
	// QFIs are the flows set up, added or modified. A setup that names none has flow 1.
	QFIs []int
	// ARP is the priority level in a request: that of the first flow, when decoded. 0 is sent as 8.
	ARP int
}

// A transfer is one of the library's transfer types.
type transfer interface {
	Read(*aper.PerBitData) error
	Write(*aper.PerBitData) error
}

// newTransfer returns an empty transfer, or nil for a type that stays opaque.
func newTransfer(ieType string) transfer {
	switch ieType {
	case SetupRequest:
		return new(ie.PDUSessionResourceSetupRequestTransfer)
	case SetupResponse:
		return new(ie.PDUSessionResourceSetupResponseTransfer)
	case SetupFailure:
		return new(ie.PDUSessionResourceSetupUnsuccessfulTransfer)
	case ModifyRequest:
		return new(ie.PDUSessionResourceModifyRequestTransfer)
	case ModifyResponse:
		return new(ie.PDUSessionResourceModifyResponseTransfer)
	case ModifyFailure:
		return new(ie.PDUSessionResourceModifyUnsuccessfulTransfer)
	case N2Release:
		return new(ie.PDUSessionResourceReleaseCommandTransfer)
	case ReleaseResponse:
		return new(ie.PDUSessionResourceReleaseResponseTransfer)
	}
	return nil
}

// DecodeN2 reads a transfer of one of the types above.
func DecodeN2(ieType string, data []byte) (N2, error) {
	m, _, err := decodeN2(ieType, data)
	return m, err
}

func decodeN2(ieType string, data []byte) (m N2, cause *ie.Cause, err error) {
	t := newTransfer(ieType)
	switch {
	case t == nil:
		return N2{}, nil, fmt.Errorf("%q is not an N2 transfer that sbimock reads", ieType)
	case len(data) > MaxMessage:
		return N2{}, nil, tooLong(data)
	}
	m.Type = ieType
	err = guarded(func() (err error) {
		if cause, err = m.read(t, data); err != nil {
			return err
		}
		// The library lets these through, and they could not be answered (TS 38.413 §9.3.1.51).
		if len(m.QFIs) > 64 || slices.ContainsFunc(m.QFIs, func(qfi int) bool { return qfi < 0 || qfi > 63 }) {
			return errors.New("it has more than 64 QoS flows, or a QFI outside 0 to 63")
		}
		return nil
	})
	if err != nil {
		return N2{}, nil, fmt.Errorf("%s: %w", ieType, rootCause(err))
	}
	return m, cause, nil
}

// laterRelease spots the library's refusal of an IE that it does not know, which
// is legal all the same (TS 38.413 §10.3.4). Only the text tells this error apart.
func laterRelease(err error) bool {
	return err != nil && strings.Contains(err.Error(), "unknown reference field value")
}

// rootCause keeps the end of the library's long chain of wrapped errors.
func rootCause(err error) error {
	steps := strings.Split(err.Error(), ": ")
	return errors.New(strings.Join(steps[max(0, len(steps)-3):], ": "))
}

// read fills m with all that comes before an extension from a later release.
func (m *N2) read(t transfer, data []byte) (*ie.Cause, error) {
	switch t.(type) {
	case *ie.PDUSessionResourceSetupRequestTransfer:
		return nil, m.readSetupRequest(data)
	case *ie.PDUSessionResourceModifyRequestTransfer:
		return nil, m.readModifyRequest(data)
	}
	if err := ie.UnmarshalBinary(data, t); err != nil && !laterRelease(err) {
		return nil, err
	}
	switch t := t.(type) {
	case *ie.PDUSessionResourceSetupResponseTransfer:
		if flows := t.DLQosFlowPerTNLInformation.AssociatedQosFlowList; flows != nil {
			for _, flow := range flows.List {
				m.addFlow(flow.QosFlowIdentifier, nil)
			}
		}
		return nil, m.readTunnel(t.DLQosFlowPerTNLInformation.UPTransportLayerInformation)
	case *ie.PDUSessionResourceModifyResponseTransfer:
		if flows := t.QosFlowAddOrModifyResponseList; flows != nil {
			for _, flow := range flows.List {
				m.addFlow(flow.QosFlowIdentifier, nil)
			}
		}
	case *ie.PDUSessionResourceSetupUnsuccessfulTransfer:
		return t.Cause, nil
	case *ie.PDUSessionResourceModifyUnsuccessfulTransfer:
		return t.Cause, nil
	case *ie.PDUSessionResourceReleaseCommandTransfer:
		return t.Cause, nil
	}
	return nil, nil
}

// readIEs reads a request's IEs one by one, so that an unknown one does not hide the next.
func readIEs[T any, P interface {
	*T
	transfer
}](data []byte) ([]T, error) {
	const header = 3 // the extension bit and its padding, then the count
	if len(data) < header {
		return nil, errors.New("it ends before its count of IEs")
	}
	var ies []T
	bits := aper.NewPerBitData(data[header:])
	for range binary.BigEndian.Uint16(data[1:]) {
		var item T
		if err := P(&item).Read(bits); err != nil && !laterRelease(err) {
			return nil, err
		}
		ies = append(ies, item)
	}
	return ies, nil
}

func (m *N2) readSetupRequest(data []byte) error {
	ies, err := readIEs[ie.PDUSessionResourceSetupRequestTransferIEs](data)
	if err != nil {
		return err
	}
	var uplink *ie.UPTransportLayerInformation
	var typed, listed bool
	for _, item := range ies {
		switch {
		case item.ULNGUUPTNLInformation != nil:
			uplink = item.ULNGUUPTNLInformation
		case item.PDUSessionType != nil:
			typed = true
		case item.QosFlowSetupRequestList != nil:
			listed = true
			for _, flow := range item.QosFlowSetupRequestList.List {
				m.addFlow(flow.QosFlowIdentifier, flow.QosFlowLevelQosParameters)
			}
		}
	}
	switch {
	case uplink == nil:
		return errors.New("the mandatory UL NG-U UP TNL Information is missing")
	case !typed:
		return errors.New("the mandatory PDU Session Type is missing")
	case !listed:
		return errors.New("the mandatory QoS Flow Setup Request List is missing")
	}
	return m.readTunnel(uplink)
}

func (m *N2) readModifyRequest(data []byte) error {
	ies, err := readIEs[ie.PDUSessionResourceModifyRequestTransferIEs](data)
	for _, item := range ies {
		if flows := item.QosFlowAddOrModifyRequestList; flows != nil {
			for _, flow := range flows.List {
				m.addFlow(flow.QosFlowIdentifier, flow.QosFlowLevelQosParameters)
			}
		}
	}
	return err
}

func (m *N2) addFlow(id *ie.QosFlowIdentifier, qos *ie.QosFlowLevelQosParameters) {
	m.QFIs = append(m.QFIs, int(id.Value))
	if qos != nil && m.ARP == 0 {
		m.ARP = int(qos.AllocationAndRetentionPriority.PriorityLevelARP.Value)
	}
}

// readTunnel takes the IPv4 address where there are both (TS 38.414 §5.1).
func (m *N2) readTunnel(info *ie.UPTransportLayerInformation) error {
	tunnel, ok := info.Choice.(*ie.GTPTunnel)
	if !ok {
		return nil
	}
	switch address := tunnel.TransportLayerAddress.Value; address.BitLength {
	case 32, 160:
		m.Tunnel.Address = netip.AddrFrom4([4]byte(address.Bytes))
	case 128:
		m.Tunnel.Address = netip.AddrFrom16([16]byte(address.Bytes))
	default:
		return fmt.Errorf("a transport layer address of %d bits is neither IPv4 nor IPv6", address.BitLength)
	}
	m.Tunnel.TEID = binary.BigEndian.Uint32(tunnel.GTPTEID.Value)
	return nil
}
