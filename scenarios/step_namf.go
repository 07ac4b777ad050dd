package scenarios

// ULN2 is the step in which the RAN sends N2 information about a UE.
type ULN2 struct {
	UE    string `yaml:"ue" pattern:"@ue" doc:"The UE; the first if absent."`
	Class string `yaml:"class" enum:"NRPPa,RAN" default:"NRPPa" doc:"The N2 information class."`
	Hex   string `yaml:"hex" pattern:"@hex" doc:"The N2 information."`
}

// NonUEN2 is the step in which the RAN sends N2 information about no UE.
type NonUEN2 struct {
	Class string `yaml:"class" enum:"NRPPa,PWS-BCAL,PWS-RF,TSS" default:"NRPPa" doc:"The N2 information class."`
	Hex   string `yaml:"hex" pattern:"@hex" doc:"The N2 information."`
}

// AMFStatus is the step in which the AMF announces a change of its status.
type AMFStatus struct {
	Status string `yaml:"status" enum:"unavailable,available" default:"unavailable" doc:"The new status."`
}

// HandoverComplete is the step in which a UE that is being handed over arrives.
type HandoverComplete struct {
	UE string `yaml:"ue" pattern:"@ue" doc:"The UE; the first if absent."`
}
