package amf

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// listenerCallback names both notifications, which share one callback in the official file.
const listenerCallback = "Namf_Communication_onN1N2MessageNotify"

// listenerN1 is N1MessageNotification.
type listenerN1 struct {
	ID               string          `json:"n1NotifySubscriptionId"`
	Container        sbi.N1Container `json:"n1MessageContainer"`
	LCSCorrelationID string          `json:"lcsCorrelationId,omitzero"`
}

// listenerN2 is N2InformationNotification, about a UE or about none.
type listenerN2 struct {
	ID               string          `json:"n2NotifySubscriptionId"`
	Container        listenerContent `json:"n2InfoContainer"`
	LCSCorrelationID string          `json:"lcsCorrelationId,omitzero"`
	RANNode          *nonUENode      `json:"ranNodeId,omitzero"`
	Correlation      string          `json:"notifCorrelationId,omitzero"`
}

// listenerContent is N2InfoContainer, for the classes that come from the RAN.
type listenerContent struct {
	Class string      `json:"n2InformationClass"`
	RAN   *sbi.N2Info `json:"ranInfo,omitzero"`
	NRPPa *sbi.N2Info `json:"nrppaInfo,omitzero"`
	TSS   *sbi.N2Info `json:"tssInfo,omitzero"`
	PWS   *nonUEPWS   `json:"pwsInfo,omitzero"`
}

// uplinkN2 is N2 information from the RAN.
type uplinkN2 struct {
	class string
	data  []byte
	pws   *nonUEPWS
}

const uplinkN2Part = "n2Info"

// Samples of NRPPa (TS 38.455), each of transaction 0 and without its optional IEs.
const (
	nrppaPositioningResponse = "\x20\x09\x00\x00\x00\x03\x00\x00\x00"
	nrppaAssistanceFeedback  = "\x00\x08\x40\x00\x00\x03\x00\x00\x00"
)

func (m uplinkN2) part() sbi.Part {
	part := sbi.Part{ID: uplinkN2Part, Type: sbi.TypeNGAP, Data: m.data}
	if m.class == "NRPPa" {
		part.Kind = "NRPPA_PDU"
	}
	return part
}

func (m uplinkN2) entry(clause string) journal.Entry {
	part := m.part()
	part.ID = ""
	return journal.Entry{
		From: journal.RAN, To: journal.AMF, Operation: "N2Message", Payload: part,
		Reason: "N2 information of the class " + m.class + " (TS 29.518 §" + clause + ")",
	}
}

// container refers to the part, for the subscriber with this NF instance id.
func (m uplinkN2) container(nfID string) listenerContent {
	c := listenerContent{Class: m.class, PWS: m.pws}
	content := &sbi.N2Content{IEType: m.part().Kind, Data: &sbi.Ref{ContentID: uplinkN2Part}}
	switch m.class {
	case "NRPPa": // the schema demands an id even of a subscriber that gave none
		c.NRPPa = &sbi.N2Info{NfID: cmp.Or(nfID, "00000000-0000-0000-0000-000000000000"), NRPPaPDU: content}
	case "RAN":
		c.RAN = &sbi.N2Info{Content: content}
	case "TSS":
		c.TSS = &sbi.N2Info{NfID: nfID, TSS: content}
	}
	return c
}

// notifyN1Listeners sends N1MessageNotify, and reports whether anyone has subscribed.
func (u *ueContext) notifyN1Listeners(class string, payload []byte) (subscribed bool) {
	for _, l := range u.listeners {
		if l.N1Class != class {
			continue
		}
		part := sbi.Part{ID: "n1Message", Type: sbi.TypeNAS, Kind: class, Data: payload}
		body := listenerN1{ID: l.id, Container: sbi.N1Container{Class: class, Content: &sbi.Ref{ContentID: part.ID}}}
		if class == "LPP" || class == "LCS" {
			body.Container.NfID, body.LCSCorrelationID = l.NfID, u.state.LCSCorrelationID
		}
		call := callback(l.N1URI, listenerCallback, journal.Entry{
			UE: u.name, From: journal.AMF, To: subscriberRole(class, ""), Operation: "N1MessageNotify",
			Reason: "subscription " + l.id + " is for the class " + class + " (TS 29.518 §5.2.2.3.5)",
		})
		call.SetBody(sbi.TypeJSON, body, sbi.Framing{}, part)
		u.post(func() { u.world.send(call) })
		subscribed = true
	}
	return subscribed
}

// ULN2 has the RAN send N2 information about the UE.
func (p UE) ULN2(ctx context.Context, step scenarios.ULN2) error {
	u, m := p.u, uplinkN2{class: cmp.Or(step.Class, "NRPPa")}
	var err error
	if m.data, err = container(step.Hex); err != nil {
		return err
	}
	if len(m.data) == 0 {
		if m.class != "NRPPa" {
			return noSampleN2(m.class)
		}
		m.data = []byte(nrppaPositioningResponse)
	}
	connected := false
	err = u.play(ctx, func() {
		if connected = u.connected(scenarios.Access3GPP); connected {
			u.notifyN2Listeners(m)
		}
	}, nil)
	if err == nil && !connected {
		err = errors.New("the UE is not connected over 3GPP access, so the RAN knows nothing of it")
	}
	return err
}

func noSampleN2(class string) error {
	return fmt.Errorf("there is no sample of the class %s: give hex", class)
}

func (u *ueContext) notifyN2Listeners(m uplinkN2) {
	const clause = "5.2.2.3.6"
	u.record(m.entry(clause))
	subscribed := false
	for _, l := range u.listeners {
		if l.N2Class != m.class {
			continue
		}
		body := listenerN2{ID: l.id, Container: m.container(l.NfID)}
		if m.class == "NRPPa" {
			body.LCSCorrelationID = u.state.LCSCorrelationID
		}
		call := callback(l.N2URI, listenerCallback, journal.Entry{
			UE: u.name, From: journal.AMF, To: subscriberRole("", m.class), Operation: "N2InfoNotify",
			Reason: "subscription " + l.id + " is for the class " + m.class + " (TS 29.518 §" + clause + ")",
		})
		call.SetBody(sbi.TypeJSON, body, sbi.Framing{}, m.part())
		u.post(func() { u.world.send(call) })
		subscribed = true
	}
	if !subscribed {
		u.record(noSubscriber("the UE's N2 information of the class "+m.class, clause))
	}
}
