package nas

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"strings"

	free5gc "github.com/free5gc/nas"
)

// The kinds of NAS message that Describe reads.
const (
	KindSM = "SM"
	KindMM = "5GMM"
)

// Decoded is a message for people to read.
type Decoded struct {
	Name    string  `json:"name"`
	Session int     `json:"session,omitempty"`
	Fields  []Field `json:"fields,omitempty"`
	// Inner is the 5GSM message in a transport.
	Inner *Decoded `json:"inner,omitempty"`
}

// Field is one value of a Decoded.
type Field struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Describe reads a message of kind SM or 5GMM, or an N2 transfer. Other kinds stay
// opaque: nil, and no error. A sound transport around a broken 5GSM message is
// described, with the container's fault as a field.
func Describe(kind string, data []byte) (*Decoded, error) {
	switch {
	case kind == KindSM:
		return describeSM(data)
	case kind == KindMM:
		return describeMM(data)
	case newTransfer(kind) != nil:
		return describeN2(kind, data)
	}
	return nil, nil
}

// add leaves out what is absent.
func (d *Decoded) add(present bool, name, value string) {
	if present {
		d.Fields = append(d.Fields, Field{name, value})
	}
}

func (d *Decoded) addNetwork(dnn string, s *SNSSAI) {
	d.add(dnn != "", "dnn", dnn)
	if s != nil {
		d.add(true, "sNssai", strings.TrimSuffix(fmt.Sprintf("%d-%s", s.SST, s.SD), "-"))
	}
}

func (d *Decoded) addList(name string, numbers []int) {
	d.add(numbers != nil, name, strings.ReplaceAll(fmt.Sprint(numbers), " ", ", "))
}

func (d *Decoded) addTMSI(identity []byte) {
	if len(identity) == 11 && identity[0]&7 == identityGUTI&7 {
		d.add(true, "tmsi", fmt.Sprintf("%08x", binary.BigEndian.Uint32(identity[len(identity)-4:])))
	}
}

func (d *Decoded) addPayload(p PayloadType, container, routing []byte) {
	d.add(true, "payload", named(payloadNames, byte(p)))
	d.add(len(routing) > 0, "routing", hex.EncodeToString(routing))
	if p != PayloadN1SM {
		return
	}
	var err error
	if d.Inner, err = describeSM(container); err != nil {
		d.add(true, "undecodable", err.Error())
	}
}

func describeSM(data []byte) (*Decoded, error) {
	m, f, err := decodeSM(data)
	if err != nil {
		return nil, err
	}
	d := &Decoded{Name: f.name, Session: m.Session}
	d.add(true, "pti", strconv.Itoa(m.PTI))
	d.add(m.Cause != 0 || m.Type.needsCause(), "cause", smCause(m.Cause))
	d.add(f.backOff() > 0, "backOff", f.backOff().String())
	d.add(m.Address.IsValid(), "address", m.Address.String())
	d.addNetwork(m.DNN, m.SNSSAI)
	return d, nil
}

func describeN2(ieType string, data []byte) (*Decoded, error) {
	m, cause, err := decodeN2(ieType, data)
	if err != nil {
		return nil, err
	}
	d := &Decoded{Name: ieType}
	d.add(m.Tunnel.Address.IsValid(), "address", m.Tunnel.Address.String())
	d.add(m.Tunnel.Address.IsValid(), "teid", fmt.Sprintf("%08x", m.Tunnel.TEID))
	d.addList("qfis", m.QFIs)
	d.add(m.ARP != 0, "arp", strconv.Itoa(m.ARP))
	d.add(cause != nil, "cause", cause.String())
	return d, nil
}

func describeMM(data []byte) (*Decoded, error) {
	messageType, err := mmType(data)
	if err != nil {
		return nil, err
	}
	d := &Decoded{Name: mmLayouts[messageType].name}
	switch messageType {
	case free5gc.MsgTypeULNASTransport:
		err = d.addUplink(data)
	case free5gc.MsgTypeDLNASTransport:
		err = d.addDownlink(data)
	case free5gc.MsgTypeServiceRequest:
		err = d.addServiceRequest(data)
	default:
		err = d.addOther(messageType, data)
	}
	if err != nil {
		return nil, err
	}
	return d, nil
}

func (d *Decoded) addUplink(data []byte) error {
	m, err := DecodeUplink(data)
	d.Session = m.Session
	d.addPayload(m.Payload, m.Container, m.Routing)
	d.add(m.OldSession != 0, "oldSession", strconv.Itoa(m.OldSession))
	d.add(m.RequestType != NoRequestType, "requestType", named(requestNames, byte(m.RequestType)))
	d.addNetwork(m.DNN, m.SNSSAI)
	return err
}

func (d *Decoded) addDownlink(data []byte) error {
	m, err := DecodeDownlink(data)
	d.Session = m.Session
	d.addPayload(m.Payload, m.Container, m.Routing)
	d.add(m.Cause != 0, "cause", mmCause(m.Cause))
	d.add(m.BackOff > 0, "backOff", m.BackOff.String())
	return err
}

func (d *Decoded) addServiceRequest(data []byte) error {
	m, err := DecodeServiceRequest(data)
	d.add(true, "serviceType", named(serviceNames, byte(m.Type)))
	d.add(true, "tmsi", fmt.Sprintf("%08x", m.TMSI))
	d.addList("uplinkData", m.UplinkData)
	d.addList("allowed", m.Allowed)
	d.add(m.RejectPaging, "ueRequest", "rejection of paging")
	return err
}

// addOther describes the messages that have no decoder of their own.
func (d *Decoded) addOther(messageType byte, data []byte) error {
	f, err := splitMM(data, messageType)
	if err != nil {
		return err
	}
	first := append(slices.Concat(f.mandatory...), 0)[0]
	switch messageType {
	case free5gc.MsgTypeServiceAccept:
		d.addList("notReactivated", f.sessions(ieiFailed))
		for causes := f.optional[ieiFailedCauses]; len(causes) >= 2; causes = causes[2:] {
			d.add(true, fmt.Sprintf("session %d", causes[0]), mmCause(int(causes[1])))
		}
	case free5gc.MsgTypeServiceReject, free5gc.MsgTypeStatus5GMM:
		d.add(true, "cause", mmCause(int(first)))
		d.add(f.t3346() > 0, "t3346", f.t3346().String())
	case free5gc.MsgTypeRegistrationRequest:
		d.add(true, "registrationType", named(registrationNames, first&7))
		d.add(first&flagBit != 0, "followOn", "true")
		d.addTMSI(f.mandatory[1])
		d.addList("uplinkData", f.sessions(ieiUplinkData))
	case free5gc.MsgTypeDeregistrationRequestUEOriginatingDeregistration:
		d.add(true, "access", named(accessNames, first&3))
		d.add(first&flagBit != 0, "switchOff", "true")
		d.addTMSI(f.mandatory[1])
	default:
		d.add(len(f.mandatory) > 0, "access", named(accessNames, first&3))
	}
	return nil
}
