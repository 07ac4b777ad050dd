package amf

import (
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

const statusPath = "/namf-callback/v1/{supi}/sm-context-status/{contextId}"

// statusURI is a new smContextStatusUri. Each context has its own, so that a
// late word about an old one cannot end its successor.
func (u *ueContext) statusURI(s *session) string {
	s.statusID = fmt.Sprintf("%d-%d", s.ID, u.world.amf.contexts.Add(1))
	return u.world.Root + strings.NewReplacer("{supi}", url.PathEscape(u.name), "{contextId}", s.statusID).Replace(statusPath)
}

// whereabouts is the access type, RAT type and location of the UE on an access.
func (u *ueContext) whereabouts(access scenarios.Access) (anType, ratType string, at *sbi.UserLocation) {
	tai := wireTAI(u.state.TAI)
	switch {
	case access == scenarios.AccessNon3GPP:
		return sbi.AccessNon3GPP, "WLAN", &sbi.UserLocation{N3GA: &sbi.N3GALocation{TAI: &tai, N3IWFID: "0001"}}
	case u.state.RAT == scenarios.NR:
		return sbi.Access3GPP, "NR", &sbi.UserLocation{NR: &sbi.CellLocation{TAI: tai, NCGI: &sbi.Cell{PLMN: tai.PLMN, NR: "000000010"}}}
	}
	return sbi.Access3GPP, strings.ToUpper(string(u.state.RAT)),
		&sbi.UserLocation{EUTRA: &sbi.CellLocation{TAI: tai, ECGI: &sbi.Cell{PLMN: tai.PLMN, EUTRA: "0000010"}}}
}

// framing is by the book, but for free5GC, which refuses the type parameter.
func (w *world) framing() sbi.Framing {
	return sbi.Framing{RootID: rootID, OmitType: w.Peers.Profile == "free5gc"}
}

// createContext is Create SM Context (TS 29.502 §5.2.2.2).
func (u *ueContext) createContext(s *session, m nas.Uplink, unforwarded func(why string)) {
	amf := u.settings()
	data := sbi.SMContextCreate{
		SUPI: u.state.SUPI, PEI: u.state.PEI, PDUSessionID: s.ID, OldPDUSession: m.OldSession, DNN: s.DNN, SNSSAI: (*sbi.SNSSAI)(s.SNSSAI),
		ServingNfID: amf.NfID, GUAMI: &sbi.GUAMI{PLMN: sbi.PLMN(amf.PLMN), AMFID: sbi.AMFID}, ServingNetwork: sbi.PLMN(amf.PLMN),
		N1: &sbi.Ref{ContentID: n1ID}, PresenceInLADN: presenceInLADN(amf, s.DNN, u.state.TAI), TimeZone: "+00:00",
		StatusURI: u.statusURI(s), MARequest: m.RequestType == nas.MAPDURequest,
		RequestType: map[nas.RequestType]string{
			nas.InitialRequest: "INITIAL_REQUEST", nas.ExistingSession: "EXISTING_PDU_SESSION",
			nas.InitialEmergency: "INITIAL_EMERGENCY_REQUEST", nas.ExistingEmergency: "EXISTING_EMERGENCY_PDU_SESSION",
		}[m.RequestType],
	}
	data.AnType, data.RATType, data.Location = u.whereabouts(s.Access)
	if adopt := u.world.amf.Adopt; adopt != nil && (m.RequestType == nas.ExistingSession || m.RequestType == nas.ExistingEmergency) {
		adopt(u.name, s.Session, data.StatusURI) // the scenario says that the SMF has it
	}
	s.creating, s.singleAccess, u.signalled = true, !data.MARequest, true

	c := smCall{then: func(a smAnswer) {
		if s.creating && a.ok() {
			s.context = a.location
		}
		if s.creating = false; !a.ok() {
			u.removeSession(s)
			if a.n1 == nil {
				unforwarded(a.failure())
			}
		}
		u.relay(s, s.Access, a)
	}}
	c.URL, c.Entry.Operation = u.world.amf.SMF+sbi.SMContexts, sbi.OpCreateSMContext
	c.SetBody(sbi.TypeJSON, data, u.world.framing(), sbi.Part{ID: n1ID, Type: sbi.TypeNAS, Kind: "SM", Data: m.Container})
	u.call(s, c)
}

// contextURL reads the Location of a new SM context.
func (w *world) contextURL(r *sbi.Response) (string, *sbi.Problem) {
	location := strings.TrimSuffix(r.Header.Get("Location"), "/")
	if location == "" {
		return "", sbi.Malformed("it has no Location")
	}
	if cut := strings.LastIndex(location, "/") + 1; w.Peers.Profile == "free5gc" && !strings.HasPrefix(location[cut:], "urn:uuid:") {
		return location[:cut] + "urn:uuid:" + location[cut:], nil // the only form under which it finds the context again
	}
	if sbi.CheckURI(location) == nil {
		return location, nil
	}
	r.Note(journal.Finding{
		ID: "location-not-uri", Severity: journal.Violation, Clause: "TS 29.502 §6.1.3.2.3.1",
		Message: "the Location " + sbi.Quote(location) + " is not the URI of the SM context under an apiRoot",
	})
	return w.amf.SMF + sbi.SMContexts + "/" + url.PathEscape(location[strings.LastIndex(location, "/")+1:]), nil
}

// updateContext is Update SM Context (TS 29.502 §5.2.2.3). With a nil then,
// whatever the answer carries is relayed.
func (u *ueContext) updateContext(s *session, data sbi.SMContextUpdate, n1, n2 []byte, reason string, then func(smAnswer)) {
	var parts []sbi.Part
	if n1 != nil {
		data.N1, parts = &sbi.Ref{ContentID: n1ID}, append(parts, sbi.Part{ID: n1ID, Type: sbi.TypeNAS, Kind: "SM", Data: n1})
	}
	if n2 != nil {
		data.N2, parts = &sbi.Ref{ContentID: n2ID}, append(parts, sbi.Part{ID: n2ID, Type: sbi.TypeNGAP, Kind: data.N2Type, Data: n2})
	}
	if then == nil {
		then = func(a smAnswer) { u.relay(s, s.Access, a) }
	}
	c := smCall{suffix: "/modify", then: then}
	c.Entry.Operation, c.Entry.Reason = sbi.OpUpdateSMContext, reason
	c.SetBody(sbi.TypeJSON, data, u.world.framing(), parts...)
	u.call(s, c)
}

// releaseContext ends a session by Release SM Context, of which the UE and the
// RAN hear nothing (TS 29.502 §5.2.2.4).
func (u *ueContext) releaseContext(s *session, reason string) {
	if s.hasContext() {
		data := sbi.SMContextUpdate{Cause: "REL_DUE_TO_UNSPECIFIED_REASON"}
		_, _, data.Location = u.whereabouts(s.Access)
		c := smCall{suffix: "/release", then: func(smAnswer) { s.context = "" }}
		c.Entry.Operation, c.Entry.Reason = sbi.OpReleaseSMContext, reason
		c.SetBody(sbi.TypeJSON, data, sbi.Framing{})
		u.call(s, c)
	}
	u.removeSession(s)
}

// acceptStatus takes the SM context status notification (TS 29.502 §5.2.2.5).
func (w *world) acceptStatus(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	status, p := sbi.Decode[sbi.SMContextStatus](&r.Message)
	id := r.Params["contextId"]
	number, _, _ := strings.Cut(id, "-")
	r.Entry.Session, _ = strconv.Atoi(number) // what is no number finds no session
	return func() *sbi.Response {
		answer := sbi.Refuse(sbi.NewProblem(http.StatusNotFound, sbi.CauseContextNotFound, "the AMF holds no such SM context (TS 29.502 §6.1.5.2.3.1)"))
		u := w.ues.find(r.Params["supi"])
		if u == nil {
			return answer
		}
		u.do(func() {
			s := u.session(r.Entry.Session)
			if s == nil || s.statusID != id {
				return
			}
			answer = sbi.Empty(http.StatusNoContent).Because(status.Info.ResourceStatus, "")
			if status.Info.ResourceStatus == sbi.Released {
				answer.Reason, answer.Then, answer.Ordered = "the AMF forgets the session (TS 29.502 §5.2.2.5.1)", u.hold(), true
				s.context, s.creating = "", false
				u.removeSession(s)
			}
		})
		return answer
	}, p
}
