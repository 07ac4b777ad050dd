package sbi

import "github.com/sbimock/sbimock/internal/journal"

const multipartClause = "TS 29.518 §6.1.2.4"

func violation(id, clause, message string) journal.Finding {
	return journal.Finding{ID: id, Severity: journal.Violation, Clause: clause, Message: message}
}

func warning(id, clause, message string) journal.Finding {
	return journal.Finding{ID: id, Severity: journal.Warning, Clause: clause, Message: message}
}

// NotHTTP2 is the finding for a request in another version of HTTP.
func NotHTTP2(proto string) journal.Finding {
	return violation("http1", "TS 29.500 §5.2.1", "the request is "+proto+"; the service-based interface is HTTP/2")
}

// Unreadable is the finding for a message that had to be refused as it stands.
func Unreadable(p *Problem) journal.Finding {
	return violation("malformed-message", "TS 29.500 §5.2.7.2", p.Detail)
}

// OffSchema is the finding for a message that breaks the OpenAPI contract.
func OffSchema(message string) journal.Finding {
	return violation("schema-violation", "TS 29.501 §5.3", message)
}

// OwnFault is the finding for a message of sbimock's own that breaks it.
func OwnFault(message string) journal.Finding {
	return warning("mock-off-contract", "TS 29.501 §5.3", "sbimock's own message breaks the contract: "+message)
}
