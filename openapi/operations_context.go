package openapi

// contextRows are the operations on a UE's context as a whole, and on its EPS bearer ids.
func contextRows() []row {
	contexts := api{"namf-ue-contexts.yaml", "TS29518_Namf_Communication.yaml"}
	const ue = "/ue-contexts/{ueContextId}"
	return []row{
		{"EBIAssignment", contexts, "post", ue + "/assign-ebi", ""},
		{"CreateUEContext", contexts, "put", ue, ""},
		{"N2InfoNotifyHandoverComplete", contexts, "put", ue, "onN2MessageNotify"},
		{"ReleaseUEContext", contexts, "post", ue + "/release", ""},
		{"UEContextTransfer", contexts, "post", ue + "/transfer", ""},
		{"RegistrationStatusUpdate", contexts, "post", ue + "/transfer-update", ""},
		{"RelocateUEContext", contexts, "post", ue + "/relocate", ""},
		{"CancelRelocateUEContext", contexts, "post", ue + "/cancel-relocate", ""},
	}
}
