package openapi

// subscriptionRows are Namf_Communication's subscriptions and its non-UE transfer.
func subscriptionRows() []row {
	namf := api{"namf-subscriptions.yaml", "TS29518_Namf_Communication.yaml"}
	const ue, nonUE, status = "/ue-contexts/{ueContextId}/n1-n2-messages/subscriptions", "/non-ue-n2-messages/subscriptions", "/subscriptions"
	return []row{
		{"N1N2MessageSubscribe", namf, "post", ue, ""},
		{"N1N2MessageUnSubscribe", namf, "delete", ue + "/{subscriptionId}", ""},
		{"N1MessageNotify", namf, "post", ue, "onN1N2MessageNotify {$request.body#/n1NotifyCallbackUri}"},
		{"N2InfoNotify", namf, "post", ue, "onN1N2MessageNotify {$request.body#/n2NotifyCallbackUri}"},
		{"NonUeN2MessageTransfer", namf, "post", "/non-ue-n2-messages/transfer", ""},
		{"NonUeN2InfoSubscribe", namf, "post", nonUE, ""},
		{"NonUeN2InfoUnSubscribe", namf, "delete", nonUE + "/{n2NotifySubscriptionId}", ""},
		{"NonUeN2InfoNotify", namf, "post", nonUE, "onN2InfoNotify"},
		{"AMFStatusChangeSubscribe", namf, "post", status, ""},
		{"AMFStatusChangeSubscribeModify", namf, "put", status + "/{subscriptionId}", ""},
		{"AMFStatusChangeUnSubscribe", namf, "delete", status + "/{subscriptionId}", ""},
		{"AMFStatusChangeNotify", namf, "post", status, "onAmfStatusChange"},
	}
}
