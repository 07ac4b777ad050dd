package amf

import (
	"slices"

	"github.com/sbimock/sbimock/internal/sbi"
)

// action is what follows from a decision.
type action int

const (
	nothing action = iota
	deliver
	store
	page
)

// decision is one way to answer N1N2MessageTransfer.
type decision struct {
	when   func(*situation) bool
	status int
	cause  string
	then   action
	reason string
}

const clause = " (TS 29.518 §5.2.2.3.1.2"

// transferRules is rows 3 to 19 of docs/decisions.md. The first that holds
// answers. The cases are the specification's; the order is ours.
var transferRules = []decision{
	{(*situation).deregistered, 404, sbi.CauseContextNotFound, nothing,
		"the UE is deregistered on both accesses (TS 29.518 §6.1.7.3)"},
	{(*situation).unknownSession, 404, sbi.CauseContextNotFound, nothing,
		"the UE has no such PDU session (TS 29.518 §6.1.7.3)"},
	{(*situation).fromAnotherSMF, 403, sbi.CauseInvalidSMContext, nothing,
		"another SMF holds the session's SM context" + clause + ", 4xx)"},
	{(*situation).needsRelocation, 403, sbi.CauseRelocationRequired, nothing,
		"the SM context must move to another SMF first (TS 29.518 §6.1.7.3)"},
	{(*situation).lacksLPP, 403, sbi.CauseWithoutLPP, nothing,
		"the UE does not support LPP in N1 mode" + clause + ", 4xx)"},
	{(*situation).isNoPRU, 403, sbi.CauseInvalidPRU, nothing,
		"pruInd is set and the UE is no positioning reference unit" + clause + ", 4xx)"},
	{(*situation).inNonAllowedArea, 403, sbi.CauseNonAllowedArea, nothing,
		"the UE is in a non-allowed area and the service has no regulatory priority" + clause + ", 4xx)"},
	{(*situation).registering, 409, sbi.CauseRegistrationOngoing, nothing,
		"a registration is under way" + clause + ", 4xx)"},
	{(*situation).handingOver, 409, sbi.CauseHandoverOngoing, nothing,
		"a handover is under way" + clause + ", 4xx)"},
	{(*situation).requestingService, 409, sbi.CauseSROngoing, nothing,
		"the UE's own service request is setting up the user plane" + clause + ", 4xx)"},
	{(*situation).atNBIoTLimit, 409, sbi.CauseMaxActiveSessions, nothing,
		"the NB-IoT UE has user-plane resources for two other sessions" + clause + ", 4xx)"},
	{(*situation).connectedOutsideArea, 200, sbi.CauseN2NotTransferred, nothing,
		"the UE is outside the area of validity, so N1 and N2 are dropped (TS 29.518 §5.2.2.3.1.1)"},
	{(*situation).connected, 200, sbi.CauseInitiated, deliver,
		"the UE is connected on the associated access (TS 29.518 §5.2.2.3.1.1)"},
	{(*situation).n1OverOtherAccess, 200, sbi.CauseInitiated, deliver,
		"non-3GPP access is idle, so the N1 message goes over 3GPP access" + clause + ", case B a)"},
	{(*situation).skipped, 200, sbi.CauseN1NotTransferred, nothing,
		"the UE is idle and skipInd is set" + clause + ", case A a)"},
	{(*situation).needsRAN, 409, sbi.CauseCMIdle, nothing,
		"the UE is idle, so the RAN has nothing to modify or release" + clause + ", 4xx)"},
	{(*situation).asynchronous, 202, sbi.CauseWaiting, store,
		"the message is stored until the UE connects by itself" + clause + ", case A b)"},
	{(*situation).powerSaving, 504, sbi.CauseNotReachable, nothing,
		"the UE is in MICO mode or extended DRX and cannot be paged" + clause + ", 5xx)"},
	{(*situation).onlyOnNon3GPP, 504, sbi.CauseNotReachable, nothing,
		"the UE is registered on non-3GPP access only, where there is no paging" + clause + ", 5xx)"},
	{(*situation).notResponding, 504, sbi.CauseNotResponding, nothing,
		"the UE is not responding for now" + clause + ", 5xx)"},
	{(*situation).pagingRestricted, 409, sbi.CausePagingRestriction, nothing,
		"the UE's paging restriction does not allow this paging" + clause + ", 4xx)"},
	{(*situation).outranked, 409, sbi.CauseHigherPriority, nothing,
		"a paging of the same or a higher priority is under way" + clause + ", 4xx)"},
	{(*situation).connected3GPP, 202, sbi.CauseAttempting, page,
		"non-3GPP access is idle, so the UE is notified over 3GPP access" + clause + ", case B b)"},
	{(*situation).otherwise, 202, sbi.CauseAttempting, page,
		"the UE is idle and is paged" + clause + ", case A c)"},
}

// decide is pure: it reads the situation and changes nothing.
func decide(s *situation) decision {
	return transferRules[slices.IndexFunc(transferRules, func(d decision) bool { return d.when(s) })]
}

// errInfo is what a 409 or 504 adds to its cause (TS 29.518 §6.1.6.2.32).
func errInfo(s *situation, cause string) (info sbi.ErrInfo) {
	switch cause {
	case sbi.CauseHigherPriority:
		info.HighestPrioARP, info.RetryAfter = s.pagingARP, sbi.Seconds(s.ue.RetryAfter)
	case sbi.CauseRegistrationOngoing, sbi.CauseHandoverOngoing, sbi.CauseSROngoing, sbi.CauseNotResponding:
		info.RetryAfter = sbi.Seconds(s.ue.RetryAfter)
	case sbi.CauseNotReachable:
		if s.ExtBufSupport && s.powerSaving() {
			info.MaxWaitingTime = sbi.Seconds(s.ue.MaxWaitingTime)
		}
	}
	return info
}
