package nas

import "github.com/free5gc/nas/nasType"

// What every session gets, in NAS and NGAP alike.
const (
	downlinkMbps = 200
	uplinkMbps   = 100
	default5QI   = 9
	defaultARP   = 8
)

// What a modification adds: conversational voice (TS 23.501 §5.7.4) on one UDP port.
const (
	voice5QI  = 1
	voiceKbps = 64
	voicePort = 5004
)

// sessionAMBR follows TS 24.501 §9.11.4.14.
func sessionAMBR() []byte {
	const mbps = 6
	return []byte{mbps, 0, downlinkMbps, mbps, 0, uplinkMbps}
}

func defaultRule() []byte {
	return encodeRule(nasType.QoSRule{Identifier: 1, DQR: true, Precedence: 255, QFI: 1}, &nasType.PacketFilterMatchAll{})
}

func defaultFlow() []byte { return encodeFlow(1, &nasType.QoSFlow5QI{FiveQI: default5QI}) }

// appendVoiceFlow adds a QoS rule and its flow description, both numbered id.
func appendVoiceFlow(b []byte, id uint8) []byte {
	const udp, kbps = 17, nasType.QoSFlowBitRateUnit1Kbps
	b = appendTLV(b, ieiRules, encodeRule(nasType.QoSRule{Identifier: id, Precedence: 128, QFI: id},
		&nasType.PacketFilterProtocolIdentifier{Value: udp}, &nasType.PacketFilterSingleRemotePort{Value: voicePort}))
	return appendTLV(b, ieiFlows, encodeFlow(id, &nasType.QoSFlow5QI{FiveQI: voice5QI},
		&nasType.QoSFlowGFBRUplink{Unit: kbps, Value: voiceKbps}, &nasType.QoSFlowGFBRDownlink{Unit: kbps, Value: voiceKbps},
		&nasType.QoSFlowMFBRUplink{Unit: kbps, Value: voiceKbps}, &nasType.QoSFlowMFBRDownlink{Unit: kbps, Value: voiceKbps}))
}

// encodeRule creates a rule with one packet filter for both directions.
func encodeRule(rule nasType.QoSRule, match ...nasType.PacketFilterComponent) []byte {
	rule.Operation = nasType.OperationCodeCreateNewQoSRule
	rule.PacketFilterList = nasType.PacketFilterList{
		{Identifier: rule.Identifier, Direction: nasType.PacketFilterDirectionBidirectional, Components: match},
	}
	return must((&nasType.QoSRules{rule}).MarshalBinary())
}

func encodeFlow(qfi uint8, parameters ...nasType.QoSFlowParameter) []byte {
	return must((&nasType.QoSFlowDescs{
		{QFI: qfi, OperationCode: nasType.OperationCodeCreateNewQoSFlowDescription, Parameters: parameters},
	}).MarshalBinary())
}
