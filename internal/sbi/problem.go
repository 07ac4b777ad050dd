// Package sbi is the service-based interface of TS 29.500 as every role uses
// it: multipart bodies, ProblemDetails, routes and the HTTP/2 client.
package sbi

import (
	"fmt"
	"net/http"
)

// Problem is TS 29.571's ProblemDetails. As an error it refuses a request.
type Problem struct {
	Title         string         `json:"title,omitempty"`
	Status        int            `json:"status,omitzero"`
	Detail        string         `json:"detail,omitempty"`
	Cause         string         `json:"cause,omitempty"`
	InvalidParams []InvalidParam `json:"invalidParams,omitempty"`
}

// InvalidParam names what is wrong with one item of a request.
type InvalidParam struct {
	Param  string `json:"param"`
	Reason string `json:"reason,omitempty"`
}

func (p *Problem) Error() string { return p.Detail }

// NewProblem returns the problem for a status and, if there is one, its cause.
func NewProblem(status int, cause, detail string) *Problem {
	return &Problem{Title: http.StatusText(status), Status: status, Cause: cause, Detail: detail}
}

// Malformed refuses a request that cannot be read (TS 29.500 table 5.2.7.2-1).
func Malformed(format string, args ...any) *Problem {
	return NewProblem(http.StatusBadRequest, "INVALID_MSG_FORMAT", fmt.Sprintf(format, args...))
}

// Missing refuses a request that lacks a mandatory or conditional item.
func Missing(param, reason string) *Problem {
	return invalid("MANDATORY_IE_MISSING", param, reason)
}

// Incorrect refuses a request in which such an item makes no sense.
func Incorrect(param, reason string) *Problem {
	return invalid("MANDATORY_IE_INCORRECT", param, reason)
}

func invalid(cause, param, reason string) *Problem {
	p := NewProblem(http.StatusBadRequest, cause, param+": "+reason)
	p.InvalidParams = []InvalidParam{{Param: param, Reason: reason}}
	return p
}

// Unsupported refuses a media type or an encoding.
func Unsupported(format string, args ...any) *Problem {
	return NewProblem(http.StatusUnsupportedMediaType, "", fmt.Sprintf(format, args...))
}

// Congested refuses a request because one of the mock's queues is full.
func Congested(detail string) *Problem {
	return NewProblem(http.StatusServiceUnavailable, "NF_CONGESTION", detail)
}

// Quote puts a peer's text into a message, cut to a length that can be read.
func Quote[T string | []byte](s T) string {
	const most = 80
	if len(s) > most {
		return fmt.Sprintf("%q…", s[:most])
	}
	return fmt.Sprintf("%q", s)
}
