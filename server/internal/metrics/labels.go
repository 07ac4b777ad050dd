package metrics

import (
	"net/http"
	"strconv"
	"strings"

	"github.com/sbimock/sbimock/internal/conformance"
	"github.com/sbimock/sbimock/internal/pfcp"
)

// What a peer or a stub made up is counted under these.
const (
	other       = "other"
	otherStatus = -1
)

// words are the values that a label may take.
type words map[string]string

// label returns the table's own string, since text may be part of a large body.
func (w words) label(text string) string {
	if word, ok := w[text]; ok || text == "" {
		return word
	}
	return other
}

func knownStatus(status int) int {
	if status != 0 && http.StatusText(status) == "" {
		return otherStatus
	}
	return status
}

func statusLabel(status int) string {
	switch status {
	case 0:
		return ""
	case otherStatus:
		return other
	}
	return strconv.Itoa(status)
}

func knownFindings() words {
	ids := words{}
	for _, f := range conformance.Catalog() {
		ids[f.ID] = f.ID
	}
	return ids
}

const (
	// TS 29.518: N1N2MessageTransfer and its notification.
	namfCauses = `N1_N2_TRANSFER_INITIATED N1_MSG_NOT_TRANSFERRED N2_MSG_NOT_TRANSFERRED ATTEMPTING_TO_REACH_UE
		WAITING_FOR_ASYNCHRONOUS_TRANSFER CONTEXT_NOT_FOUND INVALID_SM_CONTEXT SM_CONTEXT_RELOCATION_REQUIRED
		UE_WITHOUT_N1_LPP_SUPPORT INVALID_PRU UE_IN_NON_ALLOWED_AREA TEMPORARY_REJECT_REGISTRATION_ONGOING
		TEMPORARY_REJECT_HANDOVER_ONGOING TEMPORARY_REJECT_SR_ONGOING MAX_ACTIVE_SESSIONS_EXCEEDED UE_IN_CM_IDLE_STATE
		REJECTION_DUE_TO_PAGING_RESTRICTION HIGHER_PRIORITY_REQUEST_ONGOING UE_NOT_REACHABLE UE_NOT_RESPONDING
		UE_NOT_REACHABLE_FOR_SESSION AN_NOT_RESPONDING FAILURE_CAUSE_UNSPECIFIED`
	// TS 29.502 and TS 29.503: the usual refusals of a session.
	sessionCauses = `N1_SM_ERROR N2_SM_ERROR SNSSAI_DENIED DNN_DENIED DNN_NOT_SUPPORTED PDUTYPE_DENIED SSC_DENIED
		SUBSCRIPTION_DENIED DNN_CONGESTION S_NSSAI_CONGESTION OUT_OF_LADN_SERVICE_AREA PRIORITIZED_SERVICES_ONLY
		INSUFFICIENT_UP_RESOURCES PEER_NOT_RESPONDING NETWORK_FAILURE USER_NOT_FOUND DATA_NOT_FOUND`
	// TS 29.500 table 5.2.7.2-1.
	commonCauses = `INVALID_API INVALID_MSG_FORMAT INVALID_QUERY_PARAM MANDATORY_QUERY_PARAM_MISSING
		MANDATORY_QUERY_PARAM_INCORRECT OPTIONAL_QUERY_PARAM_INCORRECT MANDATORY_IE_MISSING MANDATORY_IE_INCORRECT
		OPTIONAL_IE_INCORRECT UNSPECIFIED_MSG_FAILURE RESOURCE_URI_STRUCTURE_NOT_FOUND INCORRECT_LENGTH
		NF_CONGESTION_RISK INSUFFICIENT_RESOURCES UNSPECIFIED_NF_FAILURE SYSTEM_FAILURE NF_CONGESTION
		TARGET_NF_NOT_REACHABLE TIMED_OUT_REQUEST`
)

func knownCauses() words {
	causes := words{}
	for cause := range strings.FieldsSeq(namfCauses + " " + sessionCauses + " " + commonCauses) {
		causes[cause] = cause
	}
	for number := range 256 {
		if name := pfcp.Cause(number).String(); strings.Contains(name, "_") {
			causes[name] = name
		}
	}
	return causes
}
