package nas

import (
	"fmt"

	free5gc "github.com/free5gc/nas"
	"github.com/free5gc/nas/nasMessage"
)

const (
	ieiSession      = nasMessage.ULNASTransportPduSessionID2ValueType
	ieiOldSession   = nasMessage.ULNASTransportOldPDUSessionIDType
	ieiRequestType  = nasMessage.ULNASTransportRequestTypeType << 4
	ieiRouting      = nasMessage.ULNASTransportAdditionalInformationType
	ieiMMCause      = nasMessage.DLNASTransportCause5GMMType
	ieiBackOff      = nasMessage.DLNASTransportBackoffTimerValueType
	ieiUplinkData   = nasMessage.ServiceRequestUplinkDataStatusType
	ieiAllowed      = nasMessage.ServiceRequestAllowedPDUSessionStatusType
	ieiStatus       = nasMessage.ServiceRequestPDUSessionStatusType
	ieiT3346        = nasMessage.ServiceRejectT3346ValueType
	ieiFailed       = nasMessage.ServiceAcceptPDUSessionReactivationResultType
	ieiFailedCauses = nasMessage.ServiceAcceptPDUSessionReactivationResultErrorCauseType
	ieiMMCapability = nasMessage.RegistrationRequestCapability5GMMType
	ieiAlgorithms   = nasMessage.RegistrationRequestUESecurityCapabilityType
	ieiLastTAI      = nasMessage.RegistrationRequestLastVisitedRegisteredTAIType
	ieiUERequest    = 0x29 // UE request type, from Release 17
)

const mmHeader = 3

// mmLayouts follows TS 24.501 §8.2.
var mmLayouts = map[byte]layout{
	free5gc.MsgTypeULNASTransport:      {name: "ULNASTransport", mandatory: []format{fixed(1), lve()}, tv: map[byte]int{ieiSession: 1, ieiOldSession: 1}},
	free5gc.MsgTypeDLNASTransport:      {name: "DLNASTransport", mandatory: []format{fixed(1), lve()}, tv: map[byte]int{ieiSession: 1, ieiMMCause: 1}},
	free5gc.MsgTypeServiceRequest:      {name: "ServiceRequest", mandatory: []format{fixed(1), lve()}},
	free5gc.MsgTypeServiceAccept:       {name: "ServiceAccept"},
	free5gc.MsgTypeServiceReject:       {name: "ServiceReject", mandatory: []format{fixed(1)}},
	free5gc.MsgTypeRegistrationRequest: {name: "RegistrationRequest", mandatory: []format{fixed(1), lve()}, tv: map[byte]int{ieiLastTAI: 6}},
	free5gc.MsgTypeRegistrationAccept:  {name: "RegistrationAccept", mandatory: []format{lv()}},
	free5gc.MsgTypeNotification:        {name: "Notification", mandatory: []format{fixed(1)}},
	free5gc.MsgTypeStatus5GMM:          {name: "5GMMStatus", mandatory: []format{fixed(1)}},

	free5gc.MsgTypeDeregistrationRequestUEOriginatingDeregistration: {name: "DeregistrationRequest", mandatory: []format{fixed(1), lve()}},
	free5gc.MsgTypeDeregistrationRequestUETerminatedDeregistration:  {name: "DeregistrationRequest", mandatory: []format{fixed(1)}, tv: map[byte]int{ieiMMCause: 1}},
	free5gc.MsgTypeDeregistrationAcceptUEOriginatingDeregistration:  {name: "DeregistrationAccept"},
	free5gc.MsgTypeDeregistrationAcceptUETerminatedDeregistration:   {name: "DeregistrationAccept"},
}

// plain starts a 5GMM message without security.
func plain(messageType byte, octets ...byte) []byte {
	return append([]byte{epdMM, free5gc.SecurityHeaderTypePlainNas, messageType}, octets...)
}

// mmType reads the header of a 5GMM message.
func mmType(data []byte) (byte, error) {
	if err := checkHeader(data, "5GMM", epdMM, mmHeader); err != nil {
		return 0, err
	}
	if security := data[1] & 0x0f; security != free5gc.SecurityHeaderTypePlainNas {
		return 0, fmt.Errorf("the security header type is %d, and only plain messages (0) are read", security)
	}
	if _, known := mmLayouts[data[2]]; !known {
		return 0, fmt.Errorf("5GMM message type 0x%02x is not one that sbimock reads", data[2])
	}
	return data[2], nil
}

func checkMM(data []byte, want byte) error {
	got, err := mmType(data)
	if err == nil && got != want {
		return fmt.Errorf("the message is %s, not %s", mmLayouts[got].name, mmLayouts[want].name)
	}
	return err
}

func splitMM(data []byte, want byte) (frame, error) {
	if err := checkMM(data, want); err != nil {
		return frame{}, err
	}
	return mmLayouts[want].split(data, mmHeader)
}
