package openapi

// subscriberRows are the operations between the SMF and the UDM or the PCF.
func subscriberRows() []row {
	sdm := api{"nudm-sdm.yaml", "TS29503_Nudm_SDM.yaml"}
	uecm := api{"nudm-uecm.yaml", "TS29503_Nudm_UECM.yaml"}
	policy := api{"npcf-smpolicycontrol.yaml", "TS29512_Npcf_SMPolicyControl.yaml"}
	const registration = "/{ueId}/registrations/smf-registrations/{pduSessionId}"
	return []row{
		{"GetSmData", sdm, "get", "/{supi}/sm-data", ""},
		{"SDMSubscribe", sdm, "post", "/{ueId}/sdm-subscriptions", ""},
		{"SDMUnsubscribe", sdm, "delete", "/{ueId}/sdm-subscriptions/{subscriptionId}", ""},
		{"SMFRegistration", uecm, "put", registration, ""},
		{"SMFDeregistration", uecm, "delete", registration, ""},
		{"CreateSMPolicy", policy, "post", "/sm-policies", ""},
		{"GetSMPolicy", policy, "get", "/sm-policies/{smPolicyId}", ""},
		{"UpdateSMPolicy", policy, "post", "/sm-policies/{smPolicyId}/update", ""},
		{"DeleteSMPolicy", policy, "post", "/sm-policies/{smPolicyId}/delete", ""},
		{"SMPolicyUpdateNotification", policy, "post", "/sm-policies", "SmPolicyUpdateNotification"},
		{"SMPolicyTerminationNotification", policy, "post", "/sm-policies", "SmPolicyControlTerminationRequestNotification"},
	}
}
