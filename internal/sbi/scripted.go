package sbi

import (
	"cmp"
	"net/http"
	"path"
	"strconv"
	"strings"
	"time"
)

// The operations on a UE's context whose answers have bodies of their own.
const (
	OpAssignEBI          = "EBIAssignment"
	OpCreateUEContext    = "CreateUEContext"
	OpRelocateUEContext  = "RelocateUEContext"
	OpTransferUEContext  = "UEContextTransfer"
	OpRegistrationStatus = "RegistrationStatusUpdate"
)

// FirstEBI and LastEBI bound a UE's pool of EPS bearer ids.
const (
	FirstEBI = 5
	LastEBI  = 15
)

// EBIMapping is TS 29.502's EbiArpMapping.
type EBIMapping struct {
	EBI int `json:"epsBearerId"`
	ARP ARP `json:"arp"`
}

// EBIRequest is AssignEbiData.
type EBIRequest struct {
	Session  *int         `json:"pduSessionId"`
	ARPs     []ARP        `json:"arpList"`
	Released []int        `json:"releasedEbiList"`
	Modified []EBIMapping `json:"modifiedEbiList"`
}

// EBIAnswer is AssignedEbiData.
type EBIAnswer struct {
	Session  int          `json:"pduSessionId"`
	Assigned []EBIMapping `json:"assignedEbiList"`
	Failed   []ARP        `json:"failedArpList,omitempty"`
	Released []int        `json:"releasedEbiList,omitempty"`
	Modified []int        `json:"modifiedEbiList,omitempty"`
}

// RefuseEBIs is an answer with AssignEbiError, in which every ARP has failed.
func RefuseEBIs(p *Problem, session int, arps []ARP) *Response {
	type failure struct {
		Session int   `json:"pduSessionId"`
		Failed  []ARP `json:"failedArpList,omitempty"`
	}
	return JSON(p.Status, struct {
		Error   *Problem `json:"error"`
		Details failure  `json:"failureDetails"`
	}{p, failure{session, arps}}).Because(p.Cause, p.Detail)
}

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
	// Request is the request's JSON, for an answer that repeats some of it.
	Request []byte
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
		r.At(s.created())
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

// created is the URI of what the request makes. A UE context's is the consumer's choice.
func (s Script) created() string {
	if s.Operation == OpCreateUEContext || s.Operation == OpRelocateUEContext {
		return strings.TrimSuffix(s.URL, "/relocate")
	}
	return s.URL + "/stub"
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
	case s.Status < http.StatusMultipleChoices:
		return s.success()
	case s.Status < http.StatusBadRequest:
		return JSON(s.Status, TransferAnswer{s.Cause})
	case s.wrapped():
		return JSON(s.Status, TransferError{Error: problem, ErrInfo: ErrInfo{RetryAfter: Seconds(s.RetryAfter)}})
	}
	r := Refuse(problem)
	switch {
	case s.smContextError(), s.Operation == OpCreateUEContext && s.ownError():
		r = JSON(s.Status, SMContextAnswer{Error: problem}) // UeContextCreateError wraps it alike
	case s.Operation == OpAssignEBI && (s.ownError() || s.Status == http.StatusConflict):
		asked := s.ebiRequest()
		r = RefuseEBIs(problem, *asked.Session, asked.ARPs)
	}
	if s.RetryAfter > 0 {
		r.Header.Set("Retry-After", strconv.Itoa(Seconds(s.RetryAfter)))
	}
	return r
}

// success is a 2xx with the least that its operation's body must have. That of
// CreateUEContext refers to binary parts, so none is built.
func (s Script) success() *Response {
	switch s.Operation {
	case OpAssignEBI:
		asked := s.ebiRequest()
		answer := EBIAnswer{Session: *asked.Session, Released: asked.Released}
		for i, arp := range asked.ARPs {
			if FirstEBI+i <= LastEBI {
				answer.Assigned = append(answer.Assigned, EBIMapping{FirstEBI + i, arp})
			} else {
				answer.Failed = append(answer.Failed, arp)
			}
		}
		for _, m := range asked.Modified {
			answer.Modified = append(answer.Modified, m.EBI)
		}
		return JSON(s.Status, answer)
	case OpRegistrationStatus:
		return JSON(s.Status, map[string]bool{"regStatusTransferComplete": true})
	case OpTransferUEContext, OpRelocateUEContext:
		context := map[string]string{}
		if id := path.Base(path.Dir(s.URL)); strings.HasPrefix(id, "imsi-") {
			context["supi"] = id
		}
		return JSON(s.Status, map[string]map[string]string{"ueContext": context})
	}
	return JSON(s.Status, TransferAnswer{s.Cause})
}

// ebiRequest reads the request. Without one, as when a stub is checked, the session is 0.
func (s Script) ebiRequest() EBIRequest {
	var m Message
	m.JSON = s.Request
	asked, _ := Decode[EBIRequest](&m) // the route has refused what cannot be read
	asked.Session = cmp.Or(asked.Session, new(0))
	return asked
}

// ownError reports a status for which CreateUEContext and EBIAssignment have an error type of their own.
func (s Script) ownError() bool {
	return s.Status == http.StatusBadRequest || s.Status == http.StatusForbidden || s.Status == http.StatusInternalServerError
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
	if r.CheckJSON() == nil {
		r.Cause = r.CauseInBody()
		token, _ := Lookup(r.Tree(), "/access_token")
		r.Secret, _ = token.(string)
	}
	if _, wrapped := Lookup(r.Tree(), "/error"); r.Status >= http.StatusBadRequest && !wrapped {
		mediaType = TypeProblem
	}
	r.Header.Set("Content-Type", mediaType)
}

// CauseInBody is the cause that the JSON gives, wrapped in an error or not.
func (m *Message) CauseInBody() string {
	for _, pointer := range [...]string{"/error/cause", "/cause"} {
		value, _ := Lookup(m.Tree(), pointer)
		if cause, ok := value.(string); ok {
			return cause
		}
	}
	return ""
}
