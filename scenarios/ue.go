package scenarios

import "time"

// UE is the state and the scripted behaviour of one UE, or of Count alike.
type UE struct {
	SUPI              string             `yaml:"supi" pattern:"@supi" doc:"The SUPI. A UE needs this or a pei."`
	PEI               string             `yaml:"pei" pattern:"@pei" doc:"The equipment identity, which finds the UE too."`
	Count             int                `yaml:"count" range:"1..10000000" default:"1" doc:"Makes this many UEs, with supi and pei counting upward."`
	Description       string             `yaml:"description" doc:"One line, printed beside the SUPI at start."`
	CM                CMState            `yaml:"cm" enum:"connected,idle,inactive,deregistered" default:"connected" doc:"The state on 3GPP access."`
	Non3GPPCM         CMState            `yaml:"non3gppCm" enum:"connected,idle,deregistered" default:"deregistered" doc:"The state on non-3GPP access."`
	RAT               RAT                `yaml:"rat" enum:"nr,eutra,nbiot" default:"nr" doc:"The radio access technology."`
	TAI               TAI                `yaml:"tai" doc:"Where the UE is."`
	Ongoing           Procedure          `yaml:"ongoing" enum:"registration,handover,service-request" doc:"A procedure under way, for which transfers get 409."`
	Reachability      Reachability       `yaml:"reachability" enum:"mico,edrx" doc:"A power saving mode in which the idle UE cannot be paged."`
	MaxWaitingTime    time.Duration      `yaml:"maxWaitingTime" range:"1s..8760h" is:"seconds" doc:"Sent with reachability to a request that has extBufSupport; 1h if absent."`
	Async             bool               `yaml:"async" doc:"Transfers to the idle UE are stored until it connects."`
	NonAllowedArea    bool               `yaml:"nonAllowedArea" doc:"Only regulatory prioritized services reach the UE."`
	NotResponding     bool               `yaml:"notResponding" doc:"Transfers to the idle UE get 504 at once."`
	HighPriority      bool               `yaml:"highPriority" doc:"The UE is configured for high priority access."`
	LPP               *bool              `yaml:"lpp" default:"true" doc:"The UE supports LPP in N1 mode."`
	PRU               bool               `yaml:"pru" doc:"The UE is a positioning reference unit."`
	LCSCorrelationID  string             `yaml:"lcsCorrelationId" pattern:"@correlation" doc:"Finds the UE as cid- followed by this."`
	PagingRestriction *PagingRestriction `yaml:"pagingRestriction" is:"bare" doc:"If present, paging is restricted but for what it allows."`
	PagingARP         int                `yaml:"pagingArp" range:"1..15" doc:"Another consumer's paging at this ARP level is under way while the UE is idle."`
	RetryAfter        time.Duration      `yaml:"retryAfter" is:"seconds" doc:"Goes into each 409 and 504 that may carry it."`
	Sessions          []Session          `yaml:"sessions" doc:"The PDU sessions. If absent, a transfer may name any id."`
	Paging            []Paging           `yaml:"paging" doc:"How each paging ends. The last entry repeats."`
	Delivery          *Delivery          `yaml:"delivery" doc:"Delivery to the connected or inactive UE fails after the 200."`

	Subscribed           []Subscribed  `yaml:"subscribed" doc:"The subscription's slices, for the default S-NSSAI and DNN."`
	UDMSessions          []UDMSession  `yaml:"udmSessions" doc:"Sessions for which the UDM knows an SMF and the AMF has no context."`
	AwaitingRegistration bool          `yaml:"awaitingRegistration" doc:"The AMF waits for the UE's mobility registration update."`
	Barring              Barring       `yaml:"barring" enum:"all,originating" doc:"Access is barred: for everything, or but for answers to paging and emergencies."`
	T3346                time.Duration `yaml:"t3346" doc:"The back-off timer runs for this long."`
	T3447                time.Duration `yaml:"t3447" doc:"The service gap timer runs for this long, in the UE and the AMF."`
	Timers               Timers        `yaml:"timers" doc:"The values of the UE's own timers."`
	ServiceRequests      []Attempt     `yaml:"serviceRequests" doc:"What becomes of each service request. The last entry repeats."`
	ReleaseOrder         ReleaseOrder  `yaml:"releaseOrder" enum:"n2-first,n1-first" default:"n2-first" doc:"Whether the RAN or the UE answers a release first."`
	IntegrityFails       bool          `yaml:"integrityFails" doc:"The registration request in a UEContextTransfer fails its integrity check."`
	RANRefuses           bool          `yaml:"ranRefuses" doc:"The RAN fails every setup and modify request."`
}

// CMState is the connection management state on one access.
type CMState string

// The values of CMState.
const (
	Connected    CMState = "connected"
	Idle         CMState = "idle"
	Inactive     CMState = "inactive"
	Deregistered CMState = "deregistered"
)

// RAT is the radio access technology.
type RAT string

// The values of RAT.
const (
	NR    RAT = "nr"
	EUTRA RAT = "eutra"
	NBIoT RAT = "nbiot"
)

// TAI identifies a tracking area.
type TAI struct {
	PLMN PLMN   `yaml:"plmn" doc:"The network; the AMF's if absent."`
	TAC  string `yaml:"tac" pattern:"@tac" default:"000001" doc:"Tracking area code."`
}

// Procedure is a mobility management procedure under way.
type Procedure string

// The values of Procedure.
const (
	Registering       Procedure = "registration"
	HandingOver       Procedure = "handover"
	RequestingService Procedure = "service-request"
)

// Reachability is a power saving mode in which an idle UE cannot be paged.
type Reachability string

// The values of Reachability.
const (
	MICO Reachability = "mico"
	EDRX Reachability = "edrx"
)

// PagingRestriction forbids paging, but for what it allows.
type PagingRestriction struct {
	AllowVoice    bool  `yaml:"allowVoice" doc:"Sessions on the DNN ims may page."`
	AllowSessions []int `yaml:"allowSessions" range:"1..15" doc:"These sessions may page."`
}

// Session is a PDU session as the AMF knows it.
type Session struct {
	ID                 int       `yaml:"id" range:"1..15" is:"required" doc:"The PDU session id."`
	DNN                string    `yaml:"dnn" pattern:"@dnn" doc:"The DNN; the first of its slice if absent."`
	SNSSAI             *SNSSAI   `yaml:"snssai" doc:"The slice; the AMF's first if absent."`
	Access             Access    `yaml:"access" enum:"3gpp,non3gpp" default:"3gpp" doc:"The access that the session belongs to."`
	UserPlane          UserPlane `yaml:"userPlane" enum:"active,inactive" doc:"Follows from the CM state if absent."`
	ARP                int       `yaml:"arp" range:"1..15" doc:"The ARP level of transfers that give none."`
	SMFID              string    `yaml:"smfId" pattern:"@uuid" doc:"The SMF that may send for this session; any if absent."`
	OldSMFID           string    `yaml:"oldSmfId" pattern:"@uuid" doc:"The former SMF, which may still send."`
	Emergency          bool      `yaml:"emergency" doc:"An emergency session."`
	EBIs               []EBI     `yaml:"ebis" doc:"The EPS bearer ids that are assigned to it."`
	Reallocation       bool      `yaml:"reallocation" doc:"The SMF has asked to be reallocated, as smfReallocationInd does."`
	RelocationRequired bool      `yaml:"relocationRequired" doc:"Transfers get 403 SM_CONTEXT_RELOCATION_REQUIRED."`
}

// EBI is an EPS bearer id with the priority of its bearer.
type EBI struct {
	ID  int `yaml:"id" range:"5..15" is:"required" doc:"The EPS bearer id."`
	ARP int `yaml:"arp" range:"1..15" doc:"The ARP level; 15 if absent."`
}

// Access is an access type.
type Access string

// The values of Access.
const (
	Access3GPP    Access = "3gpp"
	AccessNon3GPP Access = "non3gpp"
)

// UserPlane says whether a session has user-plane resources.
type UserPlane string

// The values of UserPlane.
const (
	UserPlaneActive   UserPlane = "active"
	UserPlaneInactive UserPlane = "inactive"
)

// Paging scripts how one paging ends.
type Paging struct {
	Outcome         Outcome        `yaml:"outcome" enum:"respond,timeout,reject,fail" default:"respond" doc:"How the paging ends."`
	After           *time.Duration `yaml:"after" doc:"When it ends: 100ms if absent, but a timeout takes all its attempts."`
	Cause           FailureCause   `yaml:"cause" enum:"@failure" doc:"The cause that outcome fail notifies; FAILURE_CAUSE_UNSPECIFIED if absent."`
	RetryAfter      time.Duration  `yaml:"retryAfter" is:"seconds" doc:"Goes into the failure notification."`
	AllowedSessions []int          `yaml:"allowedSessions" range:"1..15" doc:"The non-3GPP sessions that the UE lets move to 3GPP access; all if absent."`
}

// Outcome is the end of a paging.
type Outcome string

// The values of Outcome.
const (
	OutcomeRespond Outcome = "respond"
	OutcomeTimeout Outcome = "timeout"
	OutcomeReject  Outcome = "reject"
	OutcomeFail    Outcome = "fail"
)

// FailureCause is one of the seven causes of N1N2TransferFailureNotification
// (TS 29.518 table 6.1.5.6.3.1-1), spelt as on the wire.
type FailureCause string

// Delivery makes delivery to a connected or inactive UE fail after the 200.
type Delivery struct {
	Cause      FailureCause  `yaml:"cause" enum:"@failure" default:"UE_NOT_RESPONDING" doc:"The cause that is notified."`
	After      time.Duration `yaml:"after" doc:"The time from the 200 to the notification."`
	RetryAfter time.Duration `yaml:"retryAfter" is:"seconds" doc:"Goes into the failure notification."`
}
