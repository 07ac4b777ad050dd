package nas

import (
	"cmp"
	"encoding/binary"
	"net/netip"

	"github.com/free5gc/ngap/aper"
	"github.com/free5gc/ngap/ie"
)

// Encode builds the transfer. A failure's cause is radio-resources-not-available,
// and a release's normal-release. It panics on an unknown type or a value out of range.
func (m N2) Encode() []byte {
	if len(m.QFIs) == 0 && (m.Type == SetupRequest || m.Type == SetupResponse) {
		m.QFIs = []int{1}
	}
	noResources := &ie.Cause{Choice: &ie.CauseRadioNetwork{Value: ie.CauseRadioNetworkPresentRadioResourcesNotAvailable}}
	t := newTransfer(m.Type)
	switch t := t.(type) {
	case *ie.PDUSessionResourceSetupRequestTransfer:
		t.ProtocolIEs = &ie.ProtocolIEContainerPDUSessionResourceSetupRequestTransferIEs{List: m.setupRequest()}
	case *ie.PDUSessionResourceSetupResponseTransfer:
		flows := new(ie.AssociatedQosFlowList)
		for _, qfi := range m.QFIs {
			flows.List = append(flows.List, ie.AssociatedQosFlowItem{QosFlowIdentifier: flowID(qfi)})
		}
		t.DLQosFlowPerTNLInformation = &ie.QosFlowPerTNLInformation{UPTransportLayerInformation: m.Tunnel.encode(), AssociatedQosFlowList: flows}
	case *ie.PDUSessionResourceModifyRequestTransfer:
		t.ProtocolIEs = &ie.ProtocolIEContainerPDUSessionResourceModifyRequestTransferIEs{List: m.modifyRequest()}
	case *ie.PDUSessionResourceModifyResponseTransfer:
		var flows ie.QosFlowAddOrModifyResponseList
		for _, qfi := range m.QFIs {
			flows.List = append(flows.List, ie.QosFlowAddOrModifyResponseItem{QosFlowIdentifier: flowID(qfi)})
			t.QosFlowAddOrModifyResponseList = &flows
		}
	case *ie.PDUSessionResourceSetupUnsuccessfulTransfer:
		t.Cause = noResources
	case *ie.PDUSessionResourceModifyUnsuccessfulTransfer:
		t.Cause = noResources
	case *ie.PDUSessionResourceReleaseCommandTransfer:
		t.Cause = &ie.Cause{Choice: &ie.CauseNas{Value: ie.CauseNasPresentNormalRelease}}
	case nil:
		panic("nas: no N2 transfer is called " + m.Type)
	}
	return must(ie.MarshalBinary(t))
}

func (m N2) setupRequest() []ie.PDUSessionResourceSetupRequestTransferIEs {
	flows := new(ie.QosFlowSetupRequestList)
	for _, qfi := range m.QFIs {
		flows.List = append(flows.List, ie.QosFlowSetupRequestItem{QosFlowIdentifier: flowID(qfi), QosFlowLevelQosParameters: m.qos(default5QI)})
	}
	return []ie.PDUSessionResourceSetupRequestTransferIEs{
		{PDUSessionAggregateMaximumBitRate: aggregateRate()},
		{ULNGUUPTNLInformation: m.Tunnel.encode()},
		{PDUSessionType: &ie.PDUSessionType{Value: ie.PDUSessionTypePresentIpv4}},
		{QosFlowSetupRequestList: flows},
	}
}

// modifyRequest agrees with the modification command: any flow but the default one is for voice.
func (m N2) modifyRequest() []ie.PDUSessionResourceModifyRequestTransferIEs {
	ies := []ie.PDUSessionResourceModifyRequestTransferIEs{{PDUSessionAggregateMaximumBitRate: aggregateRate()}}
	if len(m.QFIs) == 0 {
		return ies
	}
	flows := new(ie.QosFlowAddOrModifyRequestList)
	for _, qfi := range m.QFIs {
		qos := m.qos(default5QI)
		if qfi != 1 {
			rate := &ie.BitRate{Value: voiceKbps * 1e3}
			qos = m.qos(voice5QI)
			qos.GBRQosInformation = &ie.GBRQosInformation{
				MaximumFlowBitRateDL: rate, MaximumFlowBitRateUL: rate, GuaranteedFlowBitRateDL: rate, GuaranteedFlowBitRateUL: rate,
			}
		}
		flows.List = append(flows.List, ie.QosFlowAddOrModifyRequestItem{QosFlowIdentifier: flowID(qfi), QosFlowLevelQosParameters: qos})
	}
	return append(ies, ie.PDUSessionResourceModifyRequestTransferIEs{QosFlowAddOrModifyRequestList: flows})
}

func (m N2) qos(fiveQI int64) *ie.QosFlowLevelQosParameters {
	return &ie.QosFlowLevelQosParameters{
		QosCharacteristics: &ie.QosCharacteristics{Choice: &ie.NonDynamic5QIDescriptor{FiveQI: &ie.FiveQI{Value: fiveQI}}},
		AllocationAndRetentionPriority: &ie.AllocationAndRetentionPriority{
			PriorityLevelARP:        &ie.PriorityLevelARP{Value: int64(cmp.Or(m.ARP, defaultARP))},
			PreEmptionCapability:    &ie.PreEmptionCapability{Value: ie.PreEmptionCapabilityPresentShallNotTriggerPreEmption},
			PreEmptionVulnerability: &ie.PreEmptionVulnerability{Value: ie.PreEmptionVulnerabilityPresentNotPreEmptable},
		},
	}
}

func flowID(qfi int) *ie.QosFlowIdentifier { return &ie.QosFlowIdentifier{Value: int64(qfi)} }

func aggregateRate() *ie.PDUSessionAggregateMaximumBitRate {
	return &ie.PDUSessionAggregateMaximumBitRate{
		PDUSessionAggregateMaximumBitRateDL: &ie.BitRate{Value: downlinkMbps * 1e6},
		PDUSessionAggregateMaximumBitRateUL: &ie.BitRate{Value: uplinkMbps * 1e6},
	}
}

func (t Tunnel) encode() *ie.UPTransportLayerInformation {
	address := cmp.Or(t.Address.Unmap(), netip.IPv4Unspecified())
	return &ie.UPTransportLayerInformation{Choice: &ie.GTPTunnel{
		TransportLayerAddress: &ie.TransportLayerAddress{Value: aper.BitString{Bytes: address.AsSlice(), BitLength: uint64(address.BitLen())}},
		GTPTEID:               &ie.GTPTEID{Value: binary.BigEndian.AppendUint32(nil, t.TEID)},
	}}
}
