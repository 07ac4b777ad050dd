package server_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/free5gc/openapi"
	namf "github.com/free5gc/openapi/amf/Communication"
	"github.com/free5gc/openapi/models"

	"github.com/sbimock/sbimock/internal/rig"
)

// The generated client shares no code with the mock, and picks a type by status and media type.
func TestTheGeneratedClientOfFree5GCReadsTheAnswers(t *testing.T) {
	t.Parallel()
	for ue, want := range map[string]string{
		"":                                      "N1_N2_TRANSFER_INITIATED",
		"cm: idle":                              "ATTEMPTING_TO_REACH_UE",
		"nonAllowedArea: true":                  "403 UE_IN_NON_ALLOWED_AREA",
		"cm: idle, pagingArp: 2, retryAfter: 7": "409 HIGHER_PRIORITY_REQUEST_ONGOING, retry 7, wait 0",
		"cm: idle, reachability: mico":          "504 UE_NOT_REACHABLE, retry 0, wait 3600",
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			cfg := namf.NewConfiguration()
			cfg.SetBasePath(rig.Start(t, rig.UE(ue)).URL())
			request := &namf.N1N2MessageTransferRequest{UeContextId: new(rig.SUPI), N1N2MessageTransferRequest: &models.N1N2MessageTransferRequest{
				JsonData: &models.N1N2MessageTransferReqData{PduSessionId: 1, ExtBufSupport: true, N1MessageContainer: &models.N1MessageContainer{
					N1MessageClass: models.N1MessageClass_SM, N1MessageContent: &models.RefToBinaryData{ContentId: "n1"},
				}},
				BinaryDataN1Message: []byte(payload),
			}}
			answer, err := namf.NewAPIClient(cfg).N1N2MessageCollectionCollectionApi.N1N2MessageTransfer(t.Context(), request)
			got := fmt.Sprint(err)
			if err == nil {
				got = string(answer.N1N2MessageTransferRspData.Cause)
			} else if refused, ok := errors.AsType[openapi.GenericOpenAPIError](err); ok {
				model, _ := refused.Model().(namf.N1N2MessageTransferError)
				got = fmt.Sprint(refused.ErrorStatus, " ", model.ProblemDetails.Cause)
				if wrapped := model.N1N2MessageTransferError; wrapped.Error != nil && wrapped.ErrInfo != nil {
					got += fmt.Sprintf("%s, retry %d, wait %d", wrapped.Error.Cause, wrapped.ErrInfo.RetryAfter, wrapped.ErrInfo.MaxWaitingTime)
				}
			}
			if got != want {
				t.Errorf("the client read %q", got)
			}
		})
	}
}
