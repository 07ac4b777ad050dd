package scenarios

import (
	"encoding/json"
	"time"

	"github.com/sbimock/sbimock/scenarios/internal/codec"
)

// Step is one action or expectation. Exactly one of its pointers is set.
type Step struct {
	_ codec.OneOf

	Establish        *Establish        `yaml:"establish" is:"bare" doc:"The UE establishes a PDU session."`
	Modify           *Modify           `yaml:"modify" is:"bare" doc:"The UE asks to modify a PDU session."`
	Release          *Release          `yaml:"release" is:"bare" doc:"The UE asks to release a PDU session."`
	ULNAS            *ULNAS            `yaml:"ulNas" is:"bare" doc:"The UE sends an UL NAS TRANSPORT."`
	DLNAS            *DLNAS            `yaml:"dlNas" is:"bare" doc:"Another network function hands the AMF a payload for the UE."`
	Notification     *Notification     `yaml:"notification" is:"bare" doc:"The AMF sends a NOTIFICATION over non-3GPP access, about 3GPP access."`
	ULN2             *ULN2             `yaml:"ulN2" is:"bare" doc:"The RAN sends N2 information about a UE."`
	NonUEN2          *NonUEN2          `yaml:"nonUeN2" is:"bare" doc:"The RAN sends N2 information about no UE."`
	AMFStatus        *AMFStatus        `yaml:"amfStatus" is:"bare" doc:"The AMF announces that it goes or comes back."`
	HandoverComplete *HandoverComplete `yaml:"handoverComplete" is:"bare" doc:"The UE of a CreateUEContext or RelocateUEContext arrives."`
	Idle             *GoIdle           `yaml:"idle" is:"bare" doc:"The UE goes to CM-IDLE."`
	ServiceRequest   *ServiceRequest   `yaml:"serviceRequest" is:"bare" doc:"The UE sends a service request."`
	Register         *Register         `yaml:"register" is:"bare" doc:"The UE registers."`
	Deregister       *Deregister       `yaml:"deregister" is:"bare" doc:"The UE deregisters."`
	Set              *Set              `yaml:"set" is:"bare" doc:"Changes keys of a UE or of the AMF."`
	Stub             *Stub             `yaml:"stub" is:"bare" doc:"Adds a stub ahead of the others."`
	DownlinkData     *DownlinkData     `yaml:"downlinkData" is:"bare" doc:"The UPF reports downlink data."`
	PolicyUpdate     *PolicyUpdate     `yaml:"policyUpdate" is:"bare" doc:"The PCF changes a PDU session."`
	PolicyRelease    *PolicyRelease    `yaml:"policyRelease" is:"bare" doc:"The PCF ends a PDU session."`
	Transfer         *Transfer         `yaml:"transfer" is:"bare" doc:"The built-in SMF sends an N1N2MessageTransfer."`
	Wait             *time.Duration    `yaml:"wait" doc:"Lets time pass."`
	Expect           *Expect           `yaml:"expect" is:"bare" doc:"A journal entry must match."`
	ExpectNone       *ExpectNone       `yaml:"expectNone" is:"bare" doc:"No journal entry may match."`

	// Line is where the step stands in its file, or 0.
	Line int `yaml:"-"`
}

// String gives the step as one line of YAML.
func (s Step) String() string { return codec.Flow(&s) }

// Establish is the step in which the UE establishes a PDU session.
type Establish struct {
	UE        string  `yaml:"ue" pattern:"@ue" doc:"The UE; the first if absent."`
	Session   int     `yaml:"session" range:"1..15" default:"1" doc:"The PDU session id."`
	DNN       string  `yaml:"dnn" pattern:"@dnn" doc:"The DNN that the UE asks for."`
	SNSSAI    *SNSSAI `yaml:"snssai" doc:"The slice that the UE asks for."`
	Access    Access  `yaml:"access" enum:"3gpp,non3gpp" default:"3gpp" doc:"The access that the UE asks on."`
	Emergency bool    `yaml:"emergency" doc:"Asks for an emergency session."`
}

// Modify is the step in which the UE asks to modify a PDU session.
type Modify struct {
	UE      string `yaml:"ue" pattern:"@ue" doc:"The UE; the first if absent."`
	Session int    `yaml:"session" range:"1..15" default:"1" doc:"The PDU session id."`
}

// Release is the step in which the UE asks to release a PDU session.
type Release struct {
	UE      string `yaml:"ue" pattern:"@ue" doc:"The UE; the first if absent."`
	Session int    `yaml:"session" range:"1..15" default:"1" doc:"The PDU session id."`
}

// ULNAS is the step in which the UE sends an UL NAS TRANSPORT.
type ULNAS struct {
	UE          string      `yaml:"ue" pattern:"@ue" doc:"The UE; the first if absent."`
	Payload     Payload     `yaml:"payload" enum:"n1sm,sms,lpp,uePolicy,lcs" default:"n1sm" doc:"The payload container type."`
	RequestType RequestType `yaml:"requestType" enum:"initial,existing,initialEmergency,existingEmergency,modification,maPdu" doc:"The request type; none if absent."`
	Session     int         `yaml:"session" range:"1..15" default:"1" doc:"The PDU session id."`
	OldSession  int         `yaml:"oldSession" range:"1..15" doc:"The old PDU session id."`
	DNN         string      `yaml:"dnn" pattern:"@dnn" doc:"The DNN that the UE asks for."`
	SNSSAI      *SNSSAI     `yaml:"snssai" doc:"The slice that the UE asks for."`
	Hex         string      `yaml:"hex" pattern:"@hex" doc:"The payload container."`
	Access      Access      `yaml:"access" enum:"3gpp,non3gpp" doc:"The access that it goes over; the session's if absent, else 3gpp."`
	NoRouting   bool        `yaml:"noRouting" doc:"Leaves out the routing information of an lpp or lcs payload."`
}

// DLNAS is the step in which another network function has a payload for the UE.
type DLNAS struct {
	UE      string  `yaml:"ue" pattern:"@ue" doc:"The UE; the first if absent."`
	Payload Payload `yaml:"payload" enum:"sms,lpp,sor,uePolicy,lcs" is:"required" doc:"The payload container type."`
	Hex     string  `yaml:"hex" pattern:"@hex" doc:"The payload container."`
}

// Notification is the step in which the AMF asks for a service request on 3GPP access.
type Notification struct {
	UE string `yaml:"ue" pattern:"@ue" doc:"The UE; the first if absent."`
}

// Payload is a payload container type (TS 24.501 §9.11.3.40).
type Payload string

// The values of Payload.
const (
	PayloadN1SM     Payload = "n1sm"
	PayloadSMS      Payload = "sms"
	PayloadLPP      Payload = "lpp"
	PayloadUEPolicy Payload = "uePolicy"
	PayloadLCS      Payload = "lcs"
	PayloadSOR      Payload = "sor"
)

// RequestType is what the UE asks of a PDU session (TS 24.501 §9.11.3.47).
type RequestType string

// The values of RequestType.
const (
	RequestInitial           RequestType = "initial"
	RequestExisting          RequestType = "existing"
	RequestInitialEmergency  RequestType = "initialEmergency"
	RequestExistingEmergency RequestType = "existingEmergency"
	RequestModification      RequestType = "modification"
	RequestMAPDU             RequestType = "maPdu"
)

// GoIdle is the step in which the UE goes to CM-IDLE.
type GoIdle struct {
	UE     string `yaml:"ue" pattern:"@ue" doc:"The UE; the first if absent."`
	Access Access `yaml:"access" enum:"3gpp,non3gpp" default:"3gpp" doc:"The access."`
}

// ServiceRequest is the step in which the UE sends a service request.
type ServiceRequest struct {
	UE         string `yaml:"ue" pattern:"@ue" doc:"The UE; the first if absent."`
	Access     Access `yaml:"access" enum:"3gpp,non3gpp" default:"3gpp" doc:"The access."`
	For        string `yaml:"for" enum:"data,signalling,voice,emergency,emergencyFallback" default:"data" doc:"What the UE wants."`
	Sessions   []int  `yaml:"sessions" range:"1..15" doc:"The sessions with uplink data; all inactive ones of the access if absent."`
	Background bool   `yaml:"background" doc:"Ends the step once the request is sent, so that the next can collide with it."`
}

// Register is the step in which the UE registers.
type Register struct {
	UE     string `yaml:"ue" pattern:"@ue" doc:"The UE; the first if absent."`
	Access Access `yaml:"access" enum:"3gpp,non3gpp" default:"3gpp" doc:"The access."`
	Type   string `yaml:"type" enum:"initial,mobility,emergency" doc:"The registration type; initial for a deregistered UE if absent, else mobility."`
}

// Deregister is the step in which the UE deregisters.
type Deregister struct {
	UE     string `yaml:"ue" pattern:"@ue" doc:"The UE; the first if absent."`
	Access Access `yaml:"access" enum:"3gpp,non3gpp" default:"3gpp" doc:"The access."`
	By     string `yaml:"by" enum:"ue,switch-off,network" default:"ue" doc:"What starts it."`
}

// DownlinkData is the step in which the UPF reports downlink data.
type DownlinkData struct {
	UE      string `yaml:"ue" pattern:"@ue" doc:"The UE; the first if absent."`
	Session int    `yaml:"session" range:"1..15" default:"1" doc:"The PDU session id."`
}

// PolicyUpdate is the step in which the PCF changes a PDU session.
type PolicyUpdate struct {
	UE      string `yaml:"ue" pattern:"@ue" doc:"The UE; the first if absent."`
	Session int    `yaml:"session" range:"1..15" default:"1" doc:"The PDU session id."`
}

// PolicyRelease is the step in which the PCF ends a PDU session.
type PolicyRelease struct {
	UE      string `yaml:"ue" pattern:"@ue" doc:"The UE; the first if absent."`
	Session int    `yaml:"session" range:"1..15" default:"1" doc:"The PDU session id."`
}

// Transfer is the step in which the built-in SMF sends an N1N2MessageTransfer.
type Transfer struct {
	UE      string          `yaml:"ue" pattern:"@ue" doc:"The UE; the first if absent."`
	Session int             `yaml:"session" range:"1..15" default:"1" doc:"The PDU session id."`
	JSON    json.RawMessage `yaml:"json" doc:"Attributes of the N1N2MessageTransferReqData."`
	N1      string          `yaml:"n1" pattern:"@hex" doc:"The N1 message."`
	N2      string          `yaml:"n2" pattern:"@hex" doc:"The N2 information."`
}

// Expect is the step that waits for a journal entry.
type Expect struct {
	Match  `yaml:",inline"`
	Within time.Duration `yaml:"within" range:"1ms..24h" doc:"How long to wait for the entry."`
	OrSkip string        `yaml:"orSkip" doc:"Makes a miss skip the scenario with this reason, for what an SMF is free not to do."`
}

// ExpectNone is the step that fails on a journal entry.
type ExpectNone struct {
	Match `yaml:",inline"`
	For   time.Duration `yaml:"for" range:"1ms..24h" doc:"How long to watch."`
}

// Match selects journal entries. Every field that is set must match.
type Match struct {
	UE        string                     `yaml:"ue" pattern:"@ue" doc:"The UE."`
	Session   int                        `yaml:"session" range:"1..15" doc:"The PDU session id."`
	From      string                     `yaml:"from" enum:"@role" doc:"The sender."`
	To        string                     `yaml:"to" enum:"@role" doc:"The receiver."`
	Operation string                     `yaml:"operation" enum:"@recorded" doc:"The operation or message, by the specification's name."`
	Status    int                        `yaml:"status" range:"100..599" doc:"The HTTP status."`
	Cause     string                     `yaml:"cause" doc:"The cause."`
	NASCause  int                        `yaml:"nasCause" range:"1..255" doc:"The 5GMM or 5GSM cause."`
	Hex       string                     `yaml:"hex" pattern:"@hex" doc:"The NAS message."`
	Reason    string                     `yaml:"reason" doc:"Why the answer was given."`
	Carries   string                     `yaml:"carries" doc:"The name of a NAS message, or the type of an N2 transfer, in the request or event."`
	Finding   string                     `yaml:"finding" doc:"The id of a finding."`
	JSON      map[string]json.RawMessage `yaml:"json" pattern:"@pointer" doc:"JSON pointers, with the values that they must have."`
}
