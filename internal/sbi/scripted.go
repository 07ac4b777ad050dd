package sbi

import (
	"cmp"
	"net/http"
	"strconv"
	"strings"
	"time"
)

// Script is an answer as a stub describes it.
type Script struct {
	Operation  string
	Status     int
	Cause      string
	RetryAfter time.Duration
	Headers    map[string]string
	// Body is JSON to send as it is. Without it, one is built for the status.
	Body []byte
	// URL is the request's, from which a missing Location is made.
	URL string
}

// Scripted builds the answer that a script describes.
func Scripted(s Script) *Response {
	r := s.built()
	r.Cause = cmp.Or(r.Cause, s.Cause)
	if s.Body != nil {
		r.replaceBody(s.Body)
	}
	switch s.Status {
	case http.StatusCreated, http.StatusAccepted:
		r.At(s.URL + "/stub")
	case http.StatusTemporaryRedirect, http.StatusPermanentRedirect:
		r.At(s.URL)
	}
	for name, value := range s.Headers {
		if r.Header.Set(name, value); value == "" {
			r.Header.Del(name)
		}
	}
	return r
}

func (s Script) built() *Response {
	problem := NewProblem(s.Status, s.Cause, "scripted by a stub")
	switch {
	case s.Status == http.StatusNoContent:
		return Empty(s.Status)
	case s.Status < http.StatusMultipleChoices && s.Operation == OpTransfer:
		cause := cmp.Or(s.Cause, CauseInitiated)
		if s.Status == http.StatusAccepted {
			cause = cmp.Or(s.Cause, CauseAttempting)
		}
		return JSON(s.Status, TransferAnswer{cause}).Because(cause, "")
	case s.Status < http.StatusBadRequest:
		return JSON(s.Status, TransferAnswer{s.Cause})
	case s.wrapped():
		return JSON(s.Status, TransferError{Error: problem, ErrInfo: ErrInfo{RetryAfter: Seconds(s.RetryAfter)}})
	}
	r := Refuse(problem)
	if s.smContextError() {
		r = JSON(s.Status, SMContextAnswer{Error: problem})
	}
	if s.RetryAfter > 0 {
		r.Header.Set("Retry-After", strconv.Itoa(Seconds(s.RetryAfter)))
	}
	return r
}

// wrapped reports whether the ProblemDetails goes inside {"error": ...}. A 504
// that is not about the UE is a proxy's, and bare (TS 29.518 §6.1.3.5.3.1).
func (s Script) wrapped() bool {
	return s.Operation == OpTransfer && (s.Status == http.StatusConflict ||
		s.Status == http.StatusGatewayTimeout && strings.HasPrefix(s.Cause, "UE_"))
}

// smContextError reports whether the status has SmContextCreateError or
// SmContextUpdateError for its body (TS 29.502 §5.2.2.2.1, §5.2.2.3.1).
func (s Script) smContextError() bool {
	switch s.Status {
	case http.StatusBadRequest, http.StatusForbidden, http.StatusNotFound, http.StatusInternalServerError, http.StatusServiceUnavailable:
		return s.Operation == OpCreateSMContext || s.Operation == OpUpdateSMContext
	}
	return s.Status == http.StatusGatewayTimeout && s.Operation == OpCreateSMContext
}

// replaceBody sends body instead, under the media type that its shape calls for.
func (r *Response) replaceBody(body []byte) {
	r.Body, r.JSON, r.Parts = body, body, nil
	mediaType := TypeJSON
	if r.ParseJSON() == nil {
		r.Cause = r.CauseInBody()
	}
	if _, wrapped := Lookup(r.Tree, "/error"); r.Status >= http.StatusBadRequest && !wrapped {
		mediaType = TypeProblem
	}
	r.Header.Set("Content-Type", mediaType)
}

// CauseInBody is the cause that the JSON gives, wrapped in an error or not.
func (m *Message) CauseInBody() string {
	for _, pointer := range [...]string{"/error/cause", "/cause"} {
		value, _ := Lookup(m.Tree, pointer)
		if cause, ok := value.(string); ok {
			return cause
		}
	}
	return ""
}
