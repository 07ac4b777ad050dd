package nas

import (
	"encoding/hex"
	"strings"
)

// SamplePayload returns a small well-formed container, or nil for a type that has none.
func SamplePayload(p PayloadType, uplink bool) []byte {
	mac := strings.Repeat("00", 16)
	var up, down string
	switch p {
	case PayloadSMS: // "hi" to or from 1234: CP-DATA, RP-DATA (TS 24.011), then SMS-SUBMIT or SMS-DELIVER
		up = "090113" + "00010003912143" + "0b" + "010004812143000002e834"
		down = "090119" + "01010391214300" + "11" + "04048121430000" + "62101000000000" + "02e834"
	case PayloadLPP: // ProvideCapabilities and RequestCapabilities (TS 37.355)
		up, down = "90030800", "90020000"
	case PayloadSOR: // an acknowledgement, and a list that prefers 001-01 over NG-RAN (TS 24.501 §9.11.3.51)
		up, down = "01"+mac, "0e"+mac+"0001"+"00f1100800"
	case PayloadUEPolicy: // MANAGE UE POLICY COMPLETE, and the COMMAND that deletes section 1 (TS 24.501 annex D)
		up, down = "8002", "8001"+"0009"+"0007"+"00f110"+"00020001"
	case PayloadLCS: // a REGISTER that invokes lcs-MOLR or lcs-LocationNotification (TS 24.080)
		up = "0b3b1c0d" + "a10b020101020173" + "3003800100"
		down = "0b3b1c12" + "a110020101020174" + "3008800100a103800100"
	case PayloadCIoT: // user data has no form of its own
		up, down = "70696e67", "706f6e67"
	default:
		return nil
	}
	if uplink {
		return must(hex.DecodeString(up))
	}
	return must(hex.DecodeString(down))
}
