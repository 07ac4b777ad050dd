package conformance

import "github.com/sbimock/sbimock/internal/journal"

// The ids of the checks in this package. Users name them in --allow: never change one.
const (
	whilePaging            = "signalling-while-paging"
	earlyRetry             = "retry-before-retry-after"
	afterUnreachable       = "transfer-after-unreachable"
	inNonAllowedArea       = "transfer-in-non-allowed-area"
	contextKept            = "context-kept"
	statusAfterInvalid     = "status-after-invalid-context"
	notificationNot204     = "notification-not-204"
	notificationUnanswered = "notification-unanswered"
	callbackUnusable       = "callback-uri-unusable"
	redirectNotFollowed    = "redirect-not-followed"
	smfUnanswered          = "smf-unanswered"
	smfDown                = "smf-down"
)

const (
	transferClause     = "TS 29.518 §5.2.2.3.1.2"
	notificationClause = "TS 29.518 §5.2.2.3.2"
	multipartClause    = "TS 29.518 §6.1.2.4"
)

// Catalog lists every finding that the mock can record, here or elsewhere, with
// a description for its message. Where the severity or the clause depends on
// the case, it gives those of the gravest.
func Catalog() []journal.Finding {
	violation := func(id, clause, meaning string) journal.Finding {
		return journal.Finding{ID: id, Severity: journal.Violation, Clause: clause, Message: meaning}
	}
	warning := func(id, clause, meaning string) journal.Finding {
		return journal.Finding{ID: id, Severity: journal.Warning, Clause: clause, Message: meaning}
	}
	return []journal.Finding{
		violation(whilePaging, transferClause, "a transfer of no higher priority while the UE is being paged"),
		violation(earlyRetry, transferClause, "a transfer before retryAfter or Retry-After has passed"),
		warning(afterUnreachable, "TS 23.502 §4.2.3.3", "a transfer for downlink data after 504 UE_NOT_REACHABLE"),
		warning(inNonAllowedArea, "TS 23.502 §4.2.3.3", "a transfer for downlink data after 403 UE_IN_NON_ALLOWED_AREA"),
		violation(contextKept, transferClause, "an SM context is still in use after 403 INVALID_SM_CONTEXT"),
		violation(statusAfterInvalid, transferClause, "a RELEASED status notification after 403 INVALID_SM_CONTEXT"),
		violation(notificationNot204, notificationClause, "a failure notification is answered with neither 204 nor a redirect"),
		violation(notificationUnanswered, notificationClause, "a failure notification gets no answer"),
		violation(callbackUnusable, "TS 29.501 §4.4.3", "n1n2FailureTxfNotifURI is no absolute http(s) URI, or nothing serves it"),
		warning(redirectNotFollowed, "TS 29.500 §6.10.9", "a transfer is not repeated at the Location of a 307 or 308"),
		violation(smfUnanswered, "TS 29.502 §5.2.2", "an Nsmf_PDUSession request times out or is reset"),
		violation(smfDown, "TS 29.502 §5.2.2", "an SMF that had answered refuses or drops the connection"),

		violation("http1", "TS 29.500 §5.2.1", "a request is not HTTP/2"),
		violation("schema-violation", "TS 29.501 §5.3", "a message breaks the OpenAPI contract"),
		violation("malformed-message", "TS 29.500 §5.2.7.2", "a message cannot be read, or lacks what it needs"),
		warning("mock-off-contract", "TS 29.501 §5.3", "a message of sbimock's own breaks the OpenAPI contract"),
		warning("multipart-type-missing", multipartClause, "multipart/related has no type parameter"),
		violation("multipart-bare-lf", "RFC 2046 §5.1.1", "lines of a multipart body end in LF alone"),
		violation("multipart-json-not-first", multipartClause, "the JSON is not the first part"),
		violation("multipart-json-untyped", multipartClause, "the JSON part has no Content-Type"),
		violation("multipart-part-type", multipartClause, "a binary part has the wrong media type"),
		violation("multipart-content-id", multipartClause, "a contentId names no part"),
		warning("multipart-unused-part", multipartClause, "nothing refers to a binary part"),
		violation("attribute-missing", "TS 29.518 §6.1.6.2", "an attribute that the text requires is absent"),
		violation("attribute-forbidden", "TS 29.518 §6.1.6.2.18", "arp or 5qi outside the class SM"),
		warning("session-not-named", "TS 29.518 §6.1.6.2.18", "an SM message has no pduSessionId"),
		warning("unknown-class", "TS 29.518 §6.1.6.3.5", "an N1 message class that Release 18 does not have"),
		violation("json-wrapped", "TS 29.502 §6.1.2.2", "a JSON body is wrapped in jsonData"),
		violation("location-not-uri", "TS 29.502 §6.1.3.2.3.1", "the Location of a new SM context is not its URI"),
		violation("n1-undecodable", "TS 24.501 §8.3", "an N1 SM part is no 5GSM message"),
		violation("n2-undecodable", "TS 38.413 §9.3.4", "an N2 part does not decode as its type"),
		violation("n1-wrong-session", "TS 24.501 §9.4", "an N1 message is for another PDU session than its exchange"),
		warning("nf-instance-id-mismatch", "TS 29.510 §5.2.2.2.2", "an NF profile has another nfInstanceId than its URI"),
		violation("pfcp-malformed", "TS 29.244 §7.6", "a PFCP message cannot be read, or lacks a mandatory IE"),
		warning("pfcp-unanswered", "TS 29.244 §6.3.5", "a PFCP Session Report Request gets no response"),
	}
}

// found is the catalogue's finding with the particulars of one case.
func found(id, message string) journal.Finding {
	for _, f := range Catalog() {
		if f.ID == id {
			return f.Saying(message)
		}
	}
	panic("conformance: " + id + " is not in the catalogue")
}
