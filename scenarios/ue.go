package scenarios

import "time"

// UE is the state and the scripted behaviour of one UE, or of Count alike.
type UE struct {
	SUPI              string             `yaml:"supi"`
	PEI               string             `yaml:"pei"`
	Count             int                `yaml:"count"`
	CM                CMState            `yaml:"cm"`
	Non3GPPCM         CMState            `yaml:"non3gppCm"`
	RAT               RAT                `yaml:"rat"`
	TAI               TAI                `yaml:"tai"`
	Ongoing           Procedure          `yaml:"ongoing"`
	Reachability      Reachability       `yaml:"reachability"`
	MaxWaitingTime    time.Duration      `yaml:"maxWaitingTime"`
	Async             bool               `yaml:"async"`
	NonAllowedArea    bool               `yaml:"nonAllowedArea"`
	NotResponding     bool               `yaml:"notResponding"`
	HighPriority      bool               `yaml:"highPriority"`
	LPP               *bool              `yaml:"lpp"`
	PRU               bool               `yaml:"pru"`
	LCSCorrelationID  string             `yaml:"lcsCorrelationId"`
	PagingRestriction *PagingRestriction `yaml:"pagingRestriction"`
	PagingARP         int                `yaml:"pagingArp"`
	RetryAfter        time.Duration      `yaml:"retryAfter"`
	Sessions          []Session          `yaml:"sessions"`
	Paging            []Paging           `yaml:"paging"`
	Delivery          *Delivery          `yaml:"delivery"`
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
	PLMN PLMN   `yaml:"plmn"`
	TAC  string `yaml:"tac"`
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
	AllowVoice    bool  `yaml:"allowVoice"`
	AllowSessions []int `yaml:"allowSessions"`
}

// Session is a PDU session as the AMF knows it.
type Session struct {
	ID                 int       `yaml:"id"`
	DNN                string    `yaml:"dnn"`
	SNSSAI             *SNSSAI   `yaml:"snssai"`
	Access             Access    `yaml:"access"`
	UserPlane          UserPlane `yaml:"userPlane"`
	ARP                int       `yaml:"arp"`
	SMFID              string    `yaml:"smfId"`
	OldSMFID           string    `yaml:"oldSmfId"`
	Emergency          bool      `yaml:"emergency"`
	RelocationRequired bool      `yaml:"relocationRequired"`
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
	Outcome         Outcome        `yaml:"outcome"`
	After           *time.Duration `yaml:"after"`
	Cause           FailureCause   `yaml:"cause"`
	RetryAfter      time.Duration  `yaml:"retryAfter"`
	AllowedSessions []int          `yaml:"allowedSessions"`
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
	Cause      FailureCause  `yaml:"cause"`
	After      time.Duration `yaml:"after"`
	RetryAfter time.Duration `yaml:"retryAfter"`
}
