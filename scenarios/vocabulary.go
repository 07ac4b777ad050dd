package scenarios

import (
	"regexp"
	"slices"
	"sync"

	"github.com/sbimock/sbimock/scenarios/internal/codec"
)

// The forms of TS 29.571 §5.3.2, less its catch-all alternative.
const (
	supiPattern = `imsi-[0-9]{5,15}|(nai|gci|gli)-[!-~]{1,253}`
	peiPattern  = `imei-[0-9]{15}|imeisv-[0-9]{16}`
	// TS 29.572 §6.1.6.3.2 gives CorrelationID 1 to 255 characters.
	correlationPattern = `[!-~]{1,255}`
)

// nonSBIOperations are the journal's names for what is not an HTTP request.
func nonSBIOperations() []string {
	return []string{
		"Paging", "Notification", "ServiceRequest", "ServiceAccept", "ServiceReject", "ULNASTransport", "DLNASTransport",
		"RegistrationRequest", "RegistrationAccept", "DeregistrationRequest", "DeregistrationAccept",
		"PDUSessionResourceSetupRequest", "PDUSessionResourceSetupResponse", "PDUSessionResourceModifyRequest",
		"PDUSessionResourceModifyResponse", "PDUSessionResourceReleaseCommand", "PDUSessionResourceReleaseResponse",
		"N2Message", "HandoverNotify", "TLSHandshake", "UEContextRelease", "N1N2TransferFailure", "NASForward", "DownlinkData", "PolicyUpdate", "PolicyRelease",
		"UEEvent", "AMFEvent", "SMFEvent", "UPFEvent", "PCFEvent", "Finding", "PFCPSessionReport",
		"PFCPMessage", "PFCPAssociationUpdate", "PFCPAssociationRelease",
	}
}

// vocabulary is what the enum and pattern tags refer to with "@". It is only
// read, and made once: its patterns take far longer to compile than a step to decode.
var vocabulary = sync.OnceValue(newVocabulary)

func newVocabulary() codec.Vocabulary {
	return codec.Vocabulary{
		Lists: map[string][]string{
			"served":   servedOperations(),
			"recorded": slices.Concat(servedOperations(), nonSBIOperations()),
			"role":     {"amf", "smf", "ue", "ran", "nrf", "udm", "pcf", "upf", "lmf", "smsf"},
			// TS 29.518 table 6.1.5.6.3.1-1.
			"failure": {
				"UE_NOT_RESPONDING", "UE_NOT_REACHABLE_FOR_SESSION",
				"TEMPORARY_REJECT_REGISTRATION_ONGOING", "TEMPORARY_REJECT_HANDOVER_ONGOING",
				"REJECTION_DUE_TO_PAGING_RESTRICTION", "AN_NOT_RESPONDING", "FAILURE_CAUSE_UNSPECIFIED",
			},
		},
		Forms: map[string]codec.Form{
			"supi": {Pattern: whole(supiPattern), Want: "imsi- and 5 to 15 digits, as in imsi-001010000000001, or nai-, gci- or gli- and a name"},
			"pei":  {Pattern: whole(peiPattern), Want: "imei- and 15 digits, or imeisv- and 16"},
			"ue": {
				Pattern: whole(supiPattern + "|" + peiPattern + "|cid-" + correlationPattern),
				Want:    "a SUPI such as imsi-001010000000001, a PEI, or cid- and an lcsCorrelationId",
			},
			"correlation": {Pattern: whole(correlationPattern), Want: "up to 255 ASCII characters with no space", Digits: true},
			"uuid": {
				Pattern: whole(`[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}`),
				Want:    "a UUID such as " + defaultNfID, Lower: true,
			},
			"mcc":     {Pattern: whole(`[0-9]{3}`), Want: "3 digits", Digits: true},
			"mnc":     {Pattern: whole(`[0-9]{2,3}`), Want: "2 or 3 digits", Digits: true},
			"sd":      {Pattern: whole(`[0-9a-fA-F]{6}`), Want: "6 hex digits", Digits: true, Lower: true},
			"tac":     {Pattern: whole(`([0-9a-fA-F]{2}){2,3}`), Want: "4 or 6 hex digits", Digits: true, Lower: true},
			"hex":     {Pattern: whole(`([0-9a-fA-F]{2})+`), Want: "pairs of hex digits", Digits: true, Lower: true},
			"dnn":     {Pattern: whole(`[A-Za-z0-9_-]{1,63}(\.[A-Za-z0-9_-]{1,63})*`), Longest: 99, Want: "up to 99 characters: labels of letters, digits and hyphens, with dots between them", Digits: true},
			"pointer": {Pattern: whole(`(/([^~/]|~[01])*)*`), Want: "a JSON pointer such as /arp/priorityLevel"},
			"header":  {Pattern: whole("[-!#$%&'*+.^_`|~0-9A-Za-z]+"), Want: "an HTTP header name such as Retry-After"},
		},
	}
}

func whole(pattern string) *regexp.Regexp { return regexp.MustCompile("^(" + pattern + ")$") }
