package scenarios

import (
	"encoding/json"
	"slices"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/openapi"
	"github.com/sbimock/sbimock/scenarios/internal/codec"
)

// servedOperations are those that a stub can answer: the contract's, and those without one.
func servedOperations() []string {
	return append(openapi.Operations(), "AccessTokenRequest", "SessionManagementConfig", "PFCPAssociationSetup", "PFCPHeartbeat",
		"PFCPSessionEstablishment", "PFCPSessionModification", "PFCPSessionDeletion")
}

// contract checks the answer that a stub would send.
func (r rules) contract(path codec.Path, operation string, respond Respond) {
	if !slices.Contains(openapi.Operations(), operation) {
		return
	}
	answer := sbi.Scripted(sbi.Script{
		Operation: operation, Status: respond.Status, Cause: respond.Cause, RetryAfter: respond.RetryAfter,
		Headers: respond.Headers, Body: respond.Body,
		URL: "http://amf.invalid/request",
	})
	message := openapi.Message{Status: answer.Status, MediaType: answer.MediaType(), Header: answer.Header}
	if len(answer.Body) > 0 {
		if err := json.Unmarshal(answer.Body, &message.JSON); err != nil {
			r.Errorf(path.Key("body"), "body cannot be read as JSON: %s", codec.Quote(err.Error()))
			return
		}
	}
	for _, v := range r.openAPI.CheckResponse(operation, message) {
		at, where := path, "the body"
		if v.Param != "" {
			where = codec.Quote(v.Param)
		}
		if v.Param == "status" {
			at = path.Key("status")
		} else if respond.Body != nil {
			at = path.Key("body")
		}
		r.Errorf(at, "the answer breaks the contract of %s at %s: %s; add invalid: true to send it anyway", operation, where, v.Reason)
	}
}
