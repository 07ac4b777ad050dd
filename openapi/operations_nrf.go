package openapi

// nrfRows are the operations of the NRF. AccessTokenRequest is not among them:
// its body is a form, which a Message cannot hold.
func nrfRows() []row {
	management := api{"nnrf-nfmanagement.yaml", "TS29510_Nnrf_NFManagement.yaml"}
	discovery := api{"nnrf-nfdiscovery.yaml", "TS29510_Nnrf_NFDiscovery.yaml"}
	const instance, subscription = "/nf-instances/{nfInstanceID}", "/subscriptions/{subscriptionID}"
	return []row{
		{"NFRegister", management, "put", instance, ""},
		{"NFUpdate", management, "patch", instance, ""},
		{"NFDeregister", management, "delete", instance, ""},
		{"NFProfileRetrieval", management, "get", instance, ""},
		{"NFListRetrieval", management, "get", "/nf-instances", ""},
		{"NFStatusSubscribe", management, "post", "/subscriptions", ""},
		{"NFStatusUpdateSubscription", management, "patch", subscription, ""},
		{"NFStatusUnSubscribe", management, "delete", subscription, ""},
		{"NFDiscover", discovery, "get", "/nf-instances", ""},
	}
}
