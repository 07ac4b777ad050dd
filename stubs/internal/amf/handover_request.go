package amf

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// maxHandoverURI bounds each URI that a handover leaves in a UE's context.
const maxHandoverURI = 2048

// handoverRequest is the union of UeContextCreateData and UeContextRelocateData.
type handoverRequest struct {
	Context *contextData `json:"ueContext"`
	Target  struct {
		TAI sbi.TAI `json:"tai"`
	} `json:"targetId"`
	Container        *sbi.N2Content `json:"sourceToTargetData"`
	Sessions         []sbi.N2Info   `json:"pduSessionList"`
	Capability       *sbi.N2Content `json:"ueRadioCapability"`
	PagingCapability *sbi.N2Content `json:"ueRadioCapabilityForPaging"`
	Forward          *sbi.Ref       `json:"forwardRelocationRequest"`
	NotifyURI        string         `json:"n2NotifyUri"`

	// ue is what the request says of the UE, in the ues[] keys.
	ue scenarios.UE
}

// readHandover lets nothing become state that a scenario could not say.
func readHandover(r *sbi.Request) (*handoverRequest, *sbi.Problem) {
	h, p := sbi.Decode[handoverRequest](&r.Message)
	if p != nil {
		return nil, p
	}
	if h.Context == nil {
		return nil, sbi.Missing("/ueContext", "there is no context to take over")
	}
	if p := h.readIdentity(r.Params["ueContextId"]); p != nil {
		return nil, p
	}
	r.Entry.UE = nameOf(&h.ue)
	h.ue.TAI = scenarios.TAI{PLMN: scenarios.PLMN(h.Target.TAI.PLMN), TAC: strings.ToLower(h.Target.TAI.TAC)}
	if !scriptable(scenarios.UE{SUPI: h.ue.SUPI, PEI: h.ue.PEI, TAI: h.ue.TAI}) {
		return nil, sbi.Incorrect("/targetId/tai", "is no tracking area identity")
	}
	if p := cmp.Or(checkHandoverURI("/n2NotifyUri", h.NotifyURI), h.readContextSessions(), h.readMovingSessions()); p != nil {
		return nil, p
	}
	if err := sbi.CheckURI(h.NotifyURI); err != nil && h.NotifyURI != "" {
		return nil, sbi.Incorrect("/n2NotifyUri", err.Error())
	}
	return &h, r.Resolve(h.wants()...)
}

// scriptable holds a UE to the rules of the scenario format.
func scriptable(state scenarios.UE) bool {
	return (&scenarios.Scenario{UEs: []scenarios.UE{state}}).Validate() == nil
}

func isSessionID(id int) bool { return id >= 1 && id <= 15 }

func checkHandoverURI(pointer, uri string) *sbi.Problem {
	if len(uri) > maxHandoverURI {
		return sbi.Incorrect(pointer, fmt.Sprintf("is longer than %d bytes", maxHandoverURI))
	}
	return nil
}

// readIdentity takes the SUPI and the PEI from the context, or else from the path.
func (h *handoverRequest) readIdentity(id string) *sbi.Problem {
	h.ue.SUPI, h.ue.PEI = h.Context.SUPI, h.Context.PEI
	for _, identity := range []struct {
		pointer, form string
		value         *string
		alone         func(string) scenarios.UE
	}{
		{"/ueContext/supi", "imsi- and 5 to 15 digits, or nai-, gci- or gli- and a name", &h.ue.SUPI, func(v string) scenarios.UE { return scenarios.UE{SUPI: v} }},
		{"/ueContext/pei", "imei- and 15 digits, or imeisv- and 16", &h.ue.PEI, func(v string) scenarios.UE { return scenarios.UE{PEI: v} }},
	} {
		given := *identity.value
		if given != "" && !scriptable(identity.alone(given)) {
			return sbi.Incorrect(identity.pointer, "must be "+identity.form)
		}
		if given != id && scriptable(identity.alone(id)) {
			if given != "" {
				return sbi.Incorrect(identity.pointer, sbi.Quote(given)+" is not the ueContextId, "+sbi.Quote(id))
			}
			*identity.value = id
		}
	}
	if h.Context.Unauthenticated && id == h.ue.PEI {
		h.ue.SUPI = "" // only the PEI identifies such a UE (TS 29.518 §6.1.3.5.2)
	}
	if nameOf(&h.ue) == "" {
		return sbi.Missing("/ueContext/supi", "neither the context nor the ueContextId gives a SUPI or a PEI")
	}
	return nil
}

func (h *handoverRequest) place(id int) int {
	return slices.IndexFunc(h.ue.Sessions, func(s scenarios.Session) bool { return s.ID == id })
}

func (h *handoverRequest) readContextSessions() *sbi.Problem {
	h.ue.Sessions = []scenarios.Session{}
	var taken []int
	for i, told := range h.Context.Sessions {
		at := fmt.Sprint("/ueContext/sessionContextList/", i)
		if !isSessionID(told.ID) || h.place(told.ID) >= 0 {
			return sbi.Incorrect(at+"/pduSessionId", "must be from 1 to 15, and listed once")
		}
		s, p := h.readContextSession(at, told)
		if p != nil {
			return p
		}
		for j, m := range told.EBIs {
			mapping := fmt.Sprint(at, "/allocatedEbiList/", j)
			if m.EBI < sbi.FirstEBI || m.EBI > sbi.LastEBI || slices.Contains(taken, m.EBI) {
				return sbi.Incorrect(mapping+"/epsBearerId", "must be from 5 to 15, and assigned once")
			}
			if p := checkEBILevel(mapping+"/arp", m.ARP); p != nil {
				return p
			}
			taken, s.EBIs = append(taken, m.EBI), append(s.EBIs, scenarios.EBI{ID: m.EBI, ARP: m.ARP.Level})
		}
		h.ue.Sessions = append(h.ue.Sessions, s)
	}
	return nil
}

func (h *handoverRequest) readContextSession(at string, told contextSession) (s scenarios.Session, p *sbi.Problem) {
	s = scenarios.Session{ID: told.ID, DNN: told.DNN, UserPlane: scenarios.UserPlaneInactive}
	s.SMFID = subscriberNF(cmp.Or(told.Intermediate, told.Visited, told.SMFID)) // the SMF that talks to the AMF
	if !h.scriptable(s) {
		return s, sbi.Incorrect(at+"/dnn", "must be up to 99 characters: labels of letters, digits and hyphens, with dots between them")
	}
	if told.Access == sbi.AccessNon3GPP {
		s.Access, h.ue.Non3GPPCM = scenarios.AccessNon3GPP, scenarios.Idle
	}
	return s, cmp.Or(h.readSlice(at, told.SNSSAI, &s), checkHandoverURI(at+"/smContextRef", told.Context))
}

func (h *handoverRequest) readSlice(at string, slice *sbi.SNSSAI, s *scenarios.Session) *sbi.Problem {
	if slice == nil {
		return nil
	}
	if s.SNSSAI = (&scenarios.SNSSAI{SST: slice.SST, SD: strings.ToLower(slice.SD)}); slice.SST == 0 || !h.scriptable(*s) {
		return sbi.Incorrect(at+"/sNssai", "needs an sst from 1 to 255, and an sd of 6 hex digits or none")
	}
	return nil
}

func (h *handoverRequest) scriptable(s scenarios.Session) bool {
	return scriptable(scenarios.UE{SUPI: h.ue.SUPI, PEI: h.ue.PEI, Sessions: []scenarios.Session{s}})
}

// readMovingSessions gives the sessions that the RAN hands over their user plane.
func (h *handoverRequest) readMovingSessions() *sbi.Problem {
	for i, moving := range h.Sessions {
		at, id := fmt.Sprint("/pduSessionList/", i), *cmp.Or(moving.PDUSessionID, new(0))
		place := h.place(id)
		if !isSessionID(id) || place >= 0 && h.ue.Sessions[place].UserPlane == scenarios.UserPlaneActive {
			return sbi.Incorrect(at+"/pduSessionId", "must be from 1 to 15, and listed once")
		}
		if place < 0 {
			place, h.ue.Sessions = len(h.ue.Sessions), append(h.ue.Sessions, scenarios.Session{ID: id})
			if p := h.readSlice(at, moving.SNSSAI, &h.ue.Sessions[place]); p != nil {
				return p
			}
		}
		h.ue.Sessions[place].UserPlane = scenarios.UserPlaneActive
	}
	return nil
}

// wants are the binary parts that the request refers to. They are recorded, not read.
func (h *handoverRequest) wants() []sbi.Want {
	wants := []sbi.Want{{Ref: h.Forward, Pointer: "/forwardRelocationRequest", Type: handoverPartType, Into: new([]byte)}}
	add := func(pointer string, content *sbi.N2Content) {
		if content != nil {
			wants = append(wants, sbi.Want{Ref: content.Data, Pointer: pointer + "/ngapData", Type: sbi.TypeNGAP, Kind: content.IEType, Into: new([]byte)})
		}
	}
	add("/sourceToTargetData", h.Container)
	add("/ueRadioCapability", h.Capability)
	add("/ueRadioCapabilityForPaging", h.PagingCapability)
	for i, s := range h.Sessions {
		add(fmt.Sprintf("/pduSessionList/%d/n2InfoContent", i), s.Content)
	}
	return wants
}
