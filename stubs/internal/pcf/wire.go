package pcf

import (
	"net/netip"

	"github.com/sbimock/sbimock/internal/sbi"
)

// sessionContext is the part of SmPolicyContextData that is kept.
type sessionContext struct {
	SUPI            string     `json:"supi"`
	Session         *uint8     `json:"pduSessionId"`
	Type            string     `json:"pduSessionType"`
	DNN             string     `json:"dnn"`
	SNSSAI          sbi.SNSSAI `json:"sliceInfo"`
	NotificationURI string     `json:"notificationUri"`
	Address         netip.Addr `json:"ipv4Address,omitzero"`
}

// creation is SmPolicyContextData.
type creation struct {
	sessionContext
	PEI      string     `json:"pei"`
	AMBR     ambr       `json:"subsSessAmbr"`
	QoS      defaultQoS `json:"subsDefQos"`
	Features *string    `json:"suppFeat"`
}

// size counts the bytes of text that a policy would keep.
func (c sessionContext) size() int {
	return len(c.SUPI) + len(c.Type) + len(c.DNN) + len(c.SNSSAI.SD) + len(c.NotificationURI)
}

// addressChange is what matters of SmPolicyUpdateContextData.
type addressChange struct {
	Allocated netip.Addr `json:"ipv4Address"`
	Released  netip.Addr `json:"relIpv4Address"`
}

// control is SmPolicyControl.
type control struct {
	Context sessionContext `json:"context"`
	Policy  decision       `json:"policy"`
}

// decision is SmPolicyDecision.
type decision struct {
	SessionRules map[string]sessionRule    `json:"sessRules,omitempty"`
	PCCRules     map[string]pccRule        `json:"pccRules,omitempty"`
	QoS          map[string]qosData        `json:"qosDecs,omitempty"`
	Traffic      map[string]trafficControl `json:"traffContDecs,omitempty"`
	Features     string                    `json:"suppFeat,omitzero"`
}

type sessionRule struct {
	ID   string     `json:"sessRuleId"`
	AMBR ambr       `json:"authSessAmbr"`
	QoS  defaultQoS `json:"authDefQos"`
}

type ambr struct {
	Uplink   string `json:"uplink"`
	Downlink string `json:"downlink"`
}

// defaultQoS is SubscribedDefaultQos and AuthorizedDefaultQos.
type defaultQoS struct {
	FiveQI uint8   `json:"5qi"`
	ARP    sbi.ARP `json:"arp"`
}

type pccRule struct {
	ID         string   `json:"pccRuleId"`
	Precedence int      `json:"precedence"`
	Flows      []flow   `json:"flowInfos"`
	QoS        []string `json:"refQosData"`
	Traffic    []string `json:"refTcData"`
}

// flow is FlowInformation.
type flow struct {
	ID          string `json:"packFiltId"`
	Description string `json:"flowDescription"`
	Direction   string `json:"flowDirection"`
}

type qosData struct {
	ID           string  `json:"qosId"`
	FiveQI       uint8   `json:"5qi"`
	ARP          sbi.ARP `json:"arp"`
	Priority     int     `json:"priorityLevel,omitzero"`
	MaxUp        string  `json:"maxbrUl,omitzero"`
	MaxDown      string  `json:"maxbrDl,omitzero"`
	GuaranteedUp string  `json:"gbrUl,omitzero"`
	GuaranteedDn string  `json:"gbrDl,omitzero"`
	Default      bool    `json:"defQosFlowIndication,omitzero"`
}

// trafficControl is TrafficControlData.
type trafficControl struct {
	ID     string `json:"tcId"`
	Status string `json:"flowStatus"`
}

// notification is SmPolicyNotification or TerminationNotification.
type notification struct {
	Resource string    `json:"resourceUri"`
	Decision *decision `json:"smPolicyDecision,omitzero"`
	Cause    string    `json:"cause,omitzero"`
}
