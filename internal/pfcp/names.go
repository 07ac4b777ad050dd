package pfcp

import (
	"slices"
	"strconv"
	"strings"

	"github.com/wmnsk/go-pfcp/ie"
)

// Cause is the value of a Cause IE.
type Cause uint8

// rejections are the causes from 64 up (TS 29.244 table 8.2.1-1).
func rejections() []string {
	return []string{
		"REQUEST_REJECTED", "SESSION_CONTEXT_NOT_FOUND", "MANDATORY_IE_MISSING", "CONDITIONAL_IE_MISSING",
		"INVALID_LENGTH", "MANDATORY_IE_INCORRECT", "INVALID_FORWARDING_POLICY", "INVALID_F_TEID_ALLOCATION_OPTION",
		"NO_ESTABLISHED_PFCP_ASSOCIATION", "RULE_CREATION_MODIFICATION_FAILURE", "PFCP_ENTITY_IN_CONGESTION",
		"NO_RESOURCES_AVAILABLE", "SERVICE_NOT_SUPPORTED", "SYSTEM_FAILURE", "REDIRECTION_REQUESTED",
		"ALL_DYNAMIC_ADDRESSES_ARE_OCCUPIED",
	}
}

// String is the cause's name, or its number if it has none here.
func (c Cause) String() string {
	if uint8(c) == ie.CauseRequestAccepted {
		return "REQUEST_ACCEPTED"
	}
	return nameAt(rejections(), int(c), int(ie.CauseRequestRejected))
}

// Rejection finds a cause of 64 or more by its name or number.
func Rejection(text string) (cause uint8, ok bool) {
	if at := slices.Index(rejections(), strings.ToUpper(text)); at >= 0 {
		return ie.CauseRequestRejected + uint8(at), true
	}
	n, err := strconv.ParseUint(text, 10, 8)
	return uint8(n), err == nil && uint8(n) >= ie.CauseRequestRejected
}

// nameAt names n from a list that starts at first.
func nameAt(names []string, n, first int) string {
	if n >= first && n-first < len(names) {
		return names[n-first]
	}
	return strconv.Itoa(n)
}

// Action is the first octet of an Apply Action IE (§8.2.26).
type Action uint8

// The flags that decide what becomes of a packet.
const (
	Drop Action = 1 << iota
	Forward
	Buffer
	Notify
)

// String is the flags that are set, such as "BUFF+NOCP".
func (a Action) String() string {
	return flags(uint8(a), "DROP", "FORW", "BUFF", "NOCP", "DUPL", "IPMA", "IPMD", "DFRT")
}

func flags(octet uint8, names ...string) string {
	var set []string
	for bit, name := range names {
		if octet>>bit&1 == 1 {
			set = append(set, name)
		}
	}
	if len(set) == 0 {
		return "none"
	}
	return strings.Join(set, "+")
}

// Procedure is the journal's name for the exchange that a message belongs to,
// and whether the message starts one (table 7.3-1).
func (m *Message) Procedure() (name string, request bool) {
	node := []string{"Heartbeat", "PFDManagement", "AssociationSetup", "AssociationUpdate", "AssociationRelease"}
	sets := []string{"NodeReport", "SessionSetDeletion", "SessionSetModification"}
	session := []string{"SessionEstablishment", "SessionModification", "SessionDeletion", "SessionReport"}
	for first, names := range map[int][]string{1: node, 12: sets, 50: session} {
		if n := int(m.Type) - first; n >= 0 && n/2 < len(names) {
			return "PFCP" + names[n/2], n%2 == 0
		}
	}
	return "", false
}

// ieName names the IEs that SMFs commonly send (table 8.1.2-1).
func ieName(kind uint16) string {
	name, ok := map[uint16]string{
		ie.CreatePDR: "createPdr", ie.PDI: "pdi", ie.CreateFAR: "createFar", ie.ForwardingParameters: "forwardingParameters",
		ie.CreateURR: "createUrr", ie.CreateQER: "createQer", ie.CreatedPDR: "createdPdr", ie.UpdatePDR: "updatePdr",
		ie.UpdateFAR: "updateFar", ie.UpdateForwardingParameters: "updateForwardingParameters", ie.UpdateURR: "updateUrr",
		ie.UpdateQER: "updateQer", ie.RemovePDR: "removePdr", ie.RemoveFAR: "removeFar", ie.RemoveURR: "removeUrr",
		ie.RemoveQER: "removeQer", ie.Cause: "cause", ie.SourceInterface: "sourceInterface", ie.FTEID: "fTeid",
		ie.NetworkInstance: "networkInstance", ie.SDFFilter: "sdfFilter", ie.GateStatus: "gateStatus", ie.MBR: "mbr",
		ie.GBR: "gbr", ie.Precedence: "precedence", ie.ReportType: "reportType", ie.OffendingIE: "offendingIe",
		ie.DestinationInterface: "destinationInterface", ie.UPFunctionFeatures: "upFunctionFeatures",
		ie.ApplyAction: "applyAction", ie.PFCPSMReqFlags: "pfcpsmReqFlags", ie.PFCPSRRspFlags: "pfcpsrRspFlags",
		ie.PDRID: "pdrId", ie.FSEID: "fSeid", ie.NodeID: "nodeId", ie.URRID: "urrId", ie.DownlinkDataReport: "downlinkDataReport",
		ie.OuterHeaderCreation: "outerHeaderCreation", ie.CreateBAR: "createBar", ie.BARID: "barId",
		ie.CPFunctionFeatures: "cpFunctionFeatures", ie.UEIPAddress: "ueIpAddress", ie.OuterHeaderRemoval: "outerHeaderRemoval",
		ie.RecoveryTimeStamp: "recoveryTimeStamp", ie.FARID: "farId", ie.QERID: "qerId", ie.PDNType: "pdnType", ie.QFI: "qfi",
		ie.UserID: "userId", ie.APNDNN: "apnDnn", ie.TGPPInterfaceType: "3gppInterfaceType", ie.UpdatedPDR: "updatedPdr",
		ie.SNSSAI: "sNssai",
	}[kind]
	if !ok {
		return "ie" + strconv.Itoa(int(kind))
	}
	return name
}
