package openapi

// exposureRows are the operations by which a consumer learns that a UE is in reach.
func exposureRows() []row {
	events := api{"namf-eventexposure.yaml", "TS29518_Namf_EventExposure.yaml"}
	mt := api{"namf-mt.yaml", "TS29518_Namf_MT.yaml"}
	const all, one = "/subscriptions", "/subscriptions/{subscriptionId}"
	return []row{
		{"CreateEventSubscription", events, "post", all, ""},
		{"ModifyEventSubscription", events, "patch", one, ""},
		{"DeleteEventSubscription", events, "delete", one, ""},
		{"EventNotification", events, "post", all, "onEventReport"},
		{"EnableUEReachability", mt, "put", "/ue-contexts/{ueContextId}/ue-reachind", ""},
	}
}
