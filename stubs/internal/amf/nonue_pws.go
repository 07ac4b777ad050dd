package amf

import (
	"cmp"
	"encoding/binary"
	"encoding/hex"

	"github.com/free5gc/ngap/aper"
	"github.com/free5gc/ngap/ie"
	"github.com/free5gc/ngap/message"

	"github.com/sbimock/sbimock/internal/sbi"
)

// The NGAP procedure codes of public warning (TS 38.413 §9.4.7).
const (
	pwsCancel       = 32
	pwsFailure      = 33
	pwsRestart      = 34
	pwsWriteReplace = 51
)

// nonUEPWS is PwsInformation.
type nonUEPWS struct {
	Identifier *uint16 `json:"messageIdentifier"`
	Serial     *uint16 `json:"serialNumber"`
	Container  struct {
		Procedure uint8   `json:"ngapMessageType,omitzero"`
		Data      sbi.Ref `json:"ngapData"`
	} `json:"pwsContainer"`
	EmptyAreas   []nonUENode `json:"bcEmptyAreaList,omitempty"`
	SendResponse bool        `json:"sendRanResponse,omitzero"`
	NfID         string      `json:"nfId,omitzero"`
}

// nonUEWarning is what identifies a warning message, or its cancellation.
type nonUEWarning struct {
	Procedure  uint8  `json:"ngapMessageType"`
	Identifier uint16 `json:"messageIdentifier"`
	Serial     uint16 `json:"serialNumber"`
}

func (t *nonUETransfer) readWarning(m *sbi.Message) *sbi.Problem {
	const pointer, echoed = "/n2Information/pwsInfo", "the answer repeats it, so it must be an integer from 0 to 65535"
	data, p := sbi.Decode[struct {
		N2 struct {
			PWS nonUEPWS `json:"pwsInfo"`
		} `json:"n2Information"`
	}](m)
	t.pws = &data.N2.PWS
	procedure := cmp.Or(t.pws.Container.Procedure, pwsProcedure(t.payload.Data, pwsWriteReplace, pwsCancel))
	switch {
	case p != nil:
		return p
	case t.pws.Identifier == nil:
		return sbi.Missing(pointer+"/messageIdentifier", echoed)
	case t.pws.Serial == nil:
		return sbi.Missing(pointer+"/serialNumber", echoed)
	case procedure == 0:
		return sbi.Missing(pointer+"/pwsContainer/ngapMessageType", "the part does not show whether a warning is written (51) or cancelled (32)")
	case procedure != pwsWriteReplace && procedure != pwsCancel:
		return sbi.Incorrect(pointer+"/pwsContainer/ngapMessageType", "must be 51 to write a warning or 32 to cancel one")
	}
	t.warning = nonUEWarning{procedure, *t.pws.Identifier, *t.pws.Serial}
	return nil
}

// pwsProcedure is an NGAP PDU's procedure code if it is one of the two, or else 0.
func pwsProcedure(pdu []byte, one, other uint8) uint8 {
	if len(pdu) > 3 && (pdu[1] == one || pdu[1] == other) {
		return pdu[1]
	}
	return 0
}

func (s *subscriptions) keepWarning(warning nonUEWarning) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.warning = warning
}

func (s *subscriptions) lastWarning() nonUEWarning {
	s.mu.Lock()
	defer s.mu.Unlock()
	return cmp.Or(s.warning, nonUEWarning{Procedure: pwsWriteReplace})
}

func (warning nonUEWarning) uplink(class string, pdu []byte) uplinkN2 {
	info := &nonUEPWS{Identifier: &warning.Identifier, Serial: &warning.Serial}
	info.Container.Procedure, info.Container.Data.ContentID = warning.Procedure, uplinkN2Part
	return uplinkN2{class: class, data: pdu, pws: info}
}

// pwsResponse is the RAN's response to a warning: pdu, or else one that lists no
// area. A pdu that can be read says for itself which warning it is about.
func (w *world) pwsResponse(warning nonUEWarning, pdu []byte) (m uplinkN2, err error) {
	if len(pdu) == 0 {
		bits := func(n uint16) aper.BitString {
			return aper.BitString{Bytes: binary.BigEndian.AppendUint16(nil, n), BitLength: 16}
		}
		id, serial := &ie.MessageIdentifier{Value: bits(warning.Identifier)}, &ie.SerialNumber{Value: bits(warning.Serial)}
		if warning.Procedure == pwsCancel {
			pdu, err = (&message.PWSCancelResponse{MessageIdentifier: id, SerialNumber: serial}).MarshalBinary()
		} else {
			pdu, err = (&message.WriteReplaceWarningResponse{MessageIdentifier: id, SerialNumber: serial}).MarshalBinary()
		}
	}
	read, noArea := readPWSResponse(pdu)
	if m = cmp.Or(read, warning).uplink("PWS-BCAL", pdu); noArea { // TS 29.518 §5.2.2.4.4.3
		m.pws.EmptyAreas = []nonUENode{w.ranNode()}
	}
	return m, err
}

// readPWSResponse returns zero values for what is no response to a warning.
func readPWSResponse(pdu []byte) (warning nonUEWarning, noArea bool) {
	defer func() { _ = recover() }() // the decoder is not proof against every broken PDU
	const header = 3                 // the kind of PDU, the procedure code and the criticality
	found := func(id *ie.MessageIdentifier, serial *ie.SerialNumber) nonUEWarning {
		return nonUEWarning{pdu[1], binary.BigEndian.Uint16(id.Value.Bytes), binary.BigEndian.Uint16(serial.Value.Bytes)}
	}
	switch pwsProcedure(pdu, pwsWriteReplace, pwsCancel) {
	case pwsWriteReplace:
		if r := new(message.WriteReplaceWarningResponse); r.UnmarshalBinary(pdu[header:]) == nil {
			return found(r.MessageIdentifier, r.SerialNumber), r.BroadcastCompletedAreaList == nil
		}
	case pwsCancel:
		if r := new(message.PWSCancelResponse); r.UnmarshalBinary(pdu[header:]) == nil {
			return found(r.MessageIdentifier, r.SerialNumber), r.BroadcastCancelledAreaList == nil
		}
	}
	return warning, false
}

// pwsIndication is a restart or failure indication: pdu, or else the failure of
// the one cell. Neither is about a warning, so the identifiers are 0.
func (w *world) pwsIndication(pdu []byte) (m uplinkN2, err error) {
	if len(pdu) == 0 {
		if pdu, err = pwsCellFailure(w.ranNode().PLMN); err != nil {
			return m, err
		}
	}
	return nonUEWarning{Procedure: pwsProcedure(pdu, pwsFailure, pwsRestart)}.uplink("PWS-RF", pdu), nil
}

func pwsCellFailure(network sbi.PLMN) ([]byte, error) {
	d := network.MCC + "fff"[len(network.MNC):] + network.MNC // TS 38.413 §9.3.3.5
	octets, err := hex.DecodeString(string([]byte{d[1], d[0], d[3], d[2], d[5], d[4]}))
	if err != nil {
		return nil, err
	}
	plmn := &ie.PLMNIdentity{Value: octets}
	cell := ie.NRCGI{PLMNIdentity: plmn, NRCellIdentity: &ie.NRCellIdentity{Value: aper.BitString{Bytes: []byte{0, 0, 0, 1, 0}, BitLength: 36}}}
	gnb := &ie.GNBID{Choice: &ie.GNBIDForGNBID{Value: aper.BitString{Bytes: []byte{0, 0, 0, 1}, BitLength: 32}}}
	return (&message.PWSFailureIndication{
		PWSFailedCellIDList: &ie.PWSFailedCellIDList{Choice: &ie.NRCGIList{List: []ie.NRCGI{cell}}},
		GlobalRANNodeID:     &ie.GlobalRANNodeID{Choice: &ie.GlobalGNBID{PLMNIdentity: plmn, GNBID: gnb}},
	}).MarshalBinary()
}
