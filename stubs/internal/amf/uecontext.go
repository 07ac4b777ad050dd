package amf

import (
	"cmp"
	"hash/crc32"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

// gutiReach is how many of the scenario's UEs a 5G-GUTI finds before anything else has named them.
const gutiReach = 10_000

// contextRoutes are the operations on a UE's context as a whole, and on its EBIs.
func (a *AMF) contextRoutes() []sbi.Route {
	const one = ueContexts + "{ueContextId}"
	return []sbi.Route{
		a.route(http.MethodPost, one+"/assign-ebi", sbi.OpAssignEBI, journal.SMF, (*world).acceptEBIs, sbi.TypeJSON),
		a.route(http.MethodPut, one, sbi.OpCreateUEContext, journal.AMF, (*world).acceptContextCreate, sbi.TypeMultipart),
		a.route(http.MethodPost, one+"/release", "ReleaseUEContext", journal.AMF, (*world).acceptContextRelease, sbi.TypeJSON),
		a.route(http.MethodPost, one+"/relocate", sbi.OpRelocateUEContext, journal.AMF, (*world).acceptContextRelocate, sbi.TypeMultipart),
		a.route(http.MethodPost, one+"/cancel-relocate", "CancelRelocateUEContext", journal.AMF, (*world).acceptContextCancel, sbi.TypeMultipart),
		a.route(http.MethodPost, one+"/transfer", sbi.OpTransferUEContext, journal.AMF, (*world).acceptContextTransfer, sbi.TypeJSON, sbi.TypeMultipart),
		a.route(http.MethodPost, one+"/transfer-update", sbi.OpRegistrationStatus, journal.AMF, (*world).acceptRegistrationStatus, sbi.TypeJSON),
	}
}

// contextAddressed finds the UE of a request's path, or nil, and names it in the journal.
func (w *world) contextAddressed(r *sbi.Request) *ueContext {
	id := r.Params["ueContextId"]
	u := w.ues.find(cmp.Or(w.gutiOwner(id), id))
	if u != nil {
		r.Entry.UE = u.name
	}
	return u
}

// gutiOwner names the UE that has a 5G-GUTI, or nobody. A 5G-TMSI is a checksum
// of the UE's name, so the name has to be searched for.
func (w *world) gutiOwner(id string) (owner string) {
	plmn := w.settings.Load().PLMN
	digits, ours := strings.CutPrefix(id, "5g-guti-"+plmn.MCC+plmn.MNC+sbi.AMFID)
	tmsi, err := strconv.ParseUint(digits, 16, 32)
	if !ours || len(digits) != 8 || err != nil {
		return ""
	}
	names, _ := w.ues.names(0, gutiReach)
	for _, u := range w.ues.live() {
		names = append(names, u.name)
	}
	names = slices.DeleteFunc(names, func(name string) bool { return crc32.ChecksumIEEE([]byte(name)) != uint32(tmsi) })
	if len(names) == 0 {
		return ""
	}
	return slices.Min(names)
}

// serveContext answers under the lock of a UE that is registered, and with 404 for any other.
func serveContext(r *sbi.Request, u *ueContext, serve func() *sbi.Response) sbi.Serve {
	return func() (answer *sbi.Response) {
		if u == nil {
			return noContext(r.Params["ueContextId"])
		}
		u.do(func() {
			if u.deregistered() {
				answer = sbi.Refuse(sbi.NewProblem(http.StatusNotFound, sbi.CauseContextNotFound, "the UE is deregistered on both accesses (TS 29.518 §6.1.7.3)"))
			} else {
				answer = serve()
			}
		})
		return answer
	}
}

// serveRemoval is serveContext, after which the UE is deleted if decide says so.
// What follows from that waits for the answer to leave.
func serveRemoval(r *sbi.Request, u *ueContext, decide func() (answer *sbi.Response, remove bool)) sbi.Serve {
	var remove bool
	serve := serveContext(r, u, func() (answer *sbi.Response) {
		release := u.hold()
		answer, remove = decide()
		answer.Then, answer.Ordered = release, true
		return answer
	})
	return func() *sbi.Response {
		answer := serve()
		if remove {
			UE{u}.Delete()
		}
		return answer
	}
}

// contextData is UeContext, as far as the AMF keeps it.
type contextData struct {
	SUPI            string           `json:"supi,omitzero"`
	Unauthenticated bool             `json:"supiUnauthInd,omitzero"`
	PEI             string           `json:"pei,omitzero"`
	MM              []contextMM      `json:"mmContextList,omitempty"`
	Sessions        []contextSession `json:"sessionContextList,omitempty"`
}

// contextMM is MmContext.
type contextMM struct {
	Access  string       `json:"accessType"`
	Allowed []sbi.SNSSAI `json:"allowedNssai,omitempty"`
}

// contextSession is PduSessionContext.
type contextSession struct {
	ID           int              `json:"pduSessionId"`
	Context      string           `json:"smContextRef"`
	SNSSAI       *sbi.SNSSAI      `json:"sNssai"`
	DNN          string           `json:"dnn"`
	Access       string           `json:"accessType"`
	EBIs         []sbi.EBIMapping `json:"allocatedEbiList,omitempty"`
	SMFID        string           `json:"hsmfId,omitzero"`
	Visited      string           `json:"vsmfId,omitzero"`
	Intermediate string           `json:"ismfId,omitzero"`
}

// contextAnswer is UeContextTransferRspData and UeContextRelocatedData.
type contextAnswer struct {
	Context contextData `json:"ueContext"`
}

// contextData is the UE as another AMF is told of it.
func (u *ueContext) contextData() contextData {
	data := contextData{SUPI: u.state.SUPI, PEI: u.state.PEI}
	for _, access := range []scenarios.Access{scenarios.Access3GPP, scenarios.AccessNon3GPP} {
		if *u.cm(access) == scenarios.Deregistered {
			continue
		}
		var mm contextMM
		mm.Access, _, _ = u.whereabouts(access)
		for _, slice := range u.settings().Slices {
			if cmp.Or(slice.Access, access) == access {
				mm.Allowed = append(mm.Allowed, sbi.SNSSAI(slice.SNSSAI))
			}
		}
		data.MM = append(data.MM, mm)
	}
	for _, s := range u.sessions {
		// The attribute is required, though a scripted session may be unknown to every SMF.
		ref := cmp.Or(s.context, u.world.amf.SMF+sbi.SMContexts+"/unknown")
		told := contextSession{ID: s.ID, Context: ref, SNSSAI: (*sbi.SNSSAI)(s.SNSSAI), DNN: s.DNN, SMFID: s.SMFID}
		told.Access, _, _ = u.whereabouts(s.Access)
		for _, ebi := range s.EBIs {
			told.EBIs = append(told.EBIs, sbi.EBIMapping{EBI: ebi.ID, ARP: sbi.PlainARP(cmp.Or(ebi.ARP, sbi.LowestPriority))})
		}
		data.Sessions = append(data.Sessions, told)
	}
	return data
}
