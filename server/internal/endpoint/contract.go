package endpoint

import (
	"encoding/json"
	"net/http"
	"net/url"
	"strings"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/openapi"
)

// Contract is an OpenAPI contract that speaks in ProblemDetails.
// An operation that it does not describe, such as SD-Core's poll, passes.
type Contract struct {
	spec      *openapi.Contract
	described map[string]bool
}

// NewContract wraps spec.
func NewContract(spec *openapi.Contract) Contract {
	c := Contract{spec: spec, described: map[string]bool{}}
	for _, operation := range openapi.Operations() {
		c.described[operation] = true
	}
	return c
}

// Request implements sbi.Contract. Without params only the body is checked.
func (c Contract) Request(operation string, m *sbi.Message, params map[string]string) *sbi.Problem {
	if !c.described[operation] {
		return nil
	}
	checked := view(m)
	if params != nil {
		checked.Path, checked.Query = params, url.Values{}
		if _, query, ok := strings.Cut(m.URL, "?"); ok {
			checked.Query, _ = url.ParseQuery(query) // what is left out shows as missing
		}
	}
	return problem(c.spec.CheckRequest(operation, checked))
}

// Response implements sbi.Contract.
func (c Contract) Response(operation string, r *sbi.Response) *sbi.Problem {
	if !c.described[operation] {
		return nil
	}
	checked := view(&r.Message)
	checked.Status, checked.Header = r.Status, r.Header
	return problem(c.spec.CheckResponse(operation, checked))
}

func view(m *sbi.Message) openapi.Message {
	if len(m.Body) == 0 {
		return openapi.Message{}
	}
	checked := openapi.Message{MediaType: m.MediaType()}
	if m.JSON != nil {
		checked.JSON = json.RawMessage(m.JSON)
	}
	return checked
}

func problem(violations []openapi.Violation) *sbi.Problem {
	if len(violations) == 0 {
		return nil
	}
	p := sbi.NewProblem(http.StatusBadRequest, violations[0].Cause, "")
	details := make([]string, len(violations))
	for i, v := range violations {
		p.InvalidParams = append(p.InvalidParams, sbi.InvalidParam{Param: v.Param, Reason: v.Reason})
		details[i] = strings.TrimPrefix(v.Param+": "+v.Reason, ": ")
	}
	p.Detail = strings.Join(details, "; ")
	return p
}
