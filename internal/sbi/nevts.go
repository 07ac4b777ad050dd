package sbi

import (
	"slices"
	"time"
)

// The operations of Namf_EventExposure and Namf_MT.
const (
	OpCreateEvents       = "CreateEventSubscription"
	OpModifyEvents       = "ModifyEventSubscription"
	OpDeleteEvents       = "DeleteEventSubscription"
	OpEventNotification  = "EventNotification"
	OpEnableReachability = "EnableUEReachability"
)

// EventSubscriptions is the path of the AMF's event subscriptions.
const EventSubscriptions = "/namf-evts/v1/subscriptions"

// The values of AmfEventType, AmfEventTrigger, ReachabilityFilter, UeReachability
// and CmState that the mock knows.
const (
	EventReachability = "REACHABILITY_REPORT"
	EventConnectivity = "CONNECTIVITY_STATE_REPORT"

	TriggerOneTime    = "ONE_TIME"
	TriggerContinuous = "CONTINUOUS"

	FilterStatusChange = "UE_REACHABILITY_STATUS_CHANGE"
	FilterDownlink     = "UE_REACHABLE_DL_TRAFFIC"

	Reachable      = "REACHABLE"
	Unreachable    = "UNREACHABLE"
	RegulatoryOnly = "REGULATORY_ONLY"

	CMStateIdle      = "IDLE"
	CMStateConnected = "CONNECTED"
)

// EventSubscription is AmfEventSubscription (TS 29.518 §6.2.6.2.2).
type EventSubscription struct {
	Events        []Event    `json:"eventList"`
	NotifyURI     string     `json:"eventNotifyUri"`
	CorrelationID *string    `json:"notifyCorrelationId"`
	NfID          string     `json:"nfId"`
	SUPI          string     `json:"supi,omitzero"`
	PEI           string     `json:"pei,omitzero"`
	GPSI          string     `json:"gpsi,omitzero"`
	GroupID       string     `json:"groupId,omitzero"`
	AnyUE         bool       `json:"anyUE,omitzero"`
	Options       *EventMode `json:"options,omitzero"`
	SourceNFType  string     `json:"sourceNfType,omitzero"`
}

// Event is AmfEvent (TS 29.518 §6.2.6.2.3).
type Event struct {
	Type       string  `json:"type"`
	Immediate  bool    `json:"immediateFlag,omitzero"`
	Filter     string  `json:"reachabilityFilter,omitzero"`
	MaxReports *int    `json:"maxReports,omitzero"`
	RefID      *uint64 `json:"refId,omitzero"`
}

// EventMode is AmfEventMode (TS 29.518 §6.2.6.2.6).
type EventMode struct {
	Trigger    string    `json:"trigger"`
	MaxReports *int      `json:"maxReports,omitzero"`
	Expiry     time.Time `json:"expiry,omitzero"`
	NotifFlag  string    `json:"notifFlag,omitzero"`
}

// EventResource is the request to create a subscription, and the answer to its
// creation or modification.
type EventResource struct {
	Subscription *EventSubscription `json:"subscription"`
	ID           string             `json:"subscriptionId,omitzero"`
	Reports      EventReports       `json:"reportList,omitempty"`
}

// EventNotification is AmfEventNotification (TS 29.518 §6.2.6.2.4).
type EventNotification struct {
	CorrelationID string       `json:"notifyCorrelationId"`
	Reports       EventReports `json:"reportList,omitempty"`
}

// EventReports is a reportList.
type EventReports []EventReport

// Say reports whether one of them gives the UE this reachability.
func (reports EventReports) Say(reachability string) bool {
	return slices.ContainsFunc(reports, func(r EventReport) bool { return r.Reachability == reachability })
}

// EventReport is AmfEventReport (TS 29.518 §6.2.6.2.5).
type EventReport struct {
	Type         string     `json:"type"`
	State        EventState `json:"state"`
	Time         time.Time  `json:"timeStamp"`
	SUPI         string     `json:"supi,omitzero"`
	PEI          string     `json:"pei,omitzero"`
	RefID        *uint64    `json:"refId,omitzero"`
	Reachability string     `json:"reachability,omitzero"`
	CM           []CMInfo   `json:"cmInfoList,omitempty"`
}

// EventState is AmfEventState (TS 29.518 §6.2.6.2.7).
type EventState struct {
	Active         bool `json:"active"`
	RemainReports  *int `json:"remainReports,omitzero"`
	RemainDuration int  `json:"remainDuration,omitzero"`
}

// CMInfo is CmInfo (TS 29.518 §6.2.6.2.9).
type CMInfo struct {
	State  string `json:"cmState"`
	Access string `json:"accessType"`
}
