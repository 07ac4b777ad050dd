package nas

import "strconv"

// mmCauses has the causes of TS 24.501 §9.11.3.2 that bear on transport and service.
var mmCauses = map[int]string{
	3:   "illegal UE",
	6:   "illegal ME",
	7:   "5GS services not allowed",
	9:   "UE identity cannot be derived by the network",
	10:  "implicitly de-registered",
	11:  "PLMN not allowed",
	12:  "tracking area not allowed",
	13:  "roaming not allowed in this tracking area",
	15:  "no suitable cells in tracking area",
	22:  "congestion",
	27:  "N1 mode not allowed",
	28:  "restricted service area",
	43:  "LADN not available",
	62:  "no network slices available",
	65:  "maximum number of PDU sessions reached",
	67:  "insufficient resources for specific slice and DNN",
	69:  "insufficient resources for specific slice",
	78:  "PLMN not allowed to operate at the present UE location",
	79:  "UAS services not allowed",
	90:  "payload was not forwarded",
	91:  "DNN not supported or not subscribed in the slice",
	92:  "insufficient user-plane resources for the PDU session",
	95:  "semantically incorrect message",
	96:  "invalid mandatory information",
	97:  "message type non-existent or not implemented",
	98:  "message type not compatible with the protocol state",
	99:  "information element non-existent or not implemented",
	100: "conditional IE error",
	101: "message not compatible with the protocol state",
	111: "protocol error, unspecified",
}

// smCauses follows TS 24.501 §9.11.4.2. From 95 up they are those of 5GMM.
var smCauses = map[int]string{
	8:  "operator determined barring",
	26: "insufficient resources",
	27: "missing or unknown DNN",
	28: "unknown PDU session type",
	29: "user authentication or authorization failed",
	31: "request rejected, unspecified",
	32: "service option not supported",
	33: "requested service option not subscribed",
	35: "PTI already in use",
	36: "regular deactivation",
	37: "5GS QoS not accepted",
	38: "network failure",
	39: "reactivation requested",
	41: "semantic error in the TFT operation",
	42: "syntactical error in the TFT operation",
	43: "invalid PDU session identity",
	44: "semantic errors in packet filters",
	45: "syntactical error in packet filters",
	46: "out of LADN service area",
	47: "PTI mismatch",
	50: "PDU session type IPv4 only allowed",
	51: "PDU session type IPv6 only allowed",
	54: "PDU session does not exist",
	57: "PDU session type IPv4v6 only allowed",
	58: "PDU session type Unstructured only allowed",
	59: "unsupported 5QI value",
	61: "PDU session type Ethernet only allowed",
	67: "insufficient resources for specific slice and DNN",
	68: "not supported SSC mode",
	69: "insufficient resources for specific slice",
	70: "missing or unknown DNN in a slice",
	81: "invalid PTI value",
	82: "maximum data rate per UE for user-plane integrity protection is too low",
	83: "semantic error in the QoS operation",
	84: "syntactical error in the QoS operation",
	85: "invalid mapped EPS bearer identity",
	86: "UAS services not allowed",
}

var (
	payloadNames = map[int]string{
		1: "N1 SM information", 2: "SMS", 3: "LPP", 4: "SOR", 5: "UE policy", 6: "UE parameters update",
		7: "location services", 8: "CIoT user data", 15: "multiple payloads",
	}
	requestNames = map[int]string{
		1: "initial request", 2: "existing PDU session", 3: "initial emergency request",
		4: "existing emergency PDU session", 5: "modification request", 6: "MA PDU request",
	}
	serviceNames = map[int]string{
		0: "signalling", 1: "data", 2: "mobile terminated services", 3: "emergency services",
		4: "emergency services fallback", 5: "high priority access", 6: "elevated signalling",
	}
	registrationNames = map[int]string{1: "initial", 2: "mobility", 3: "periodic", 4: "emergency"}
	accessNames       = map[int]string{1: "3GPP", 2: "non-3GPP", 3: "3GPP and non-3GPP"}
)

// named is a value's name, or else its number.
func named[T byte | int](names map[int]string, value T) string {
	if name, known := names[int(value)]; known {
		return name
	}
	return strconv.Itoa(int(value))
}

func mmCause(cause int) string { return causeText(mmCauses, cause) }

func smCause(cause int) string {
	if cause >= 95 {
		return mmCause(cause)
	}
	return causeText(smCauses, cause)
}

func causeText(meanings map[int]string, cause int) string {
	text := "#" + strconv.Itoa(cause)
	if meaning, known := meanings[cause]; known {
		text += " " + meaning
	}
	return text
}
