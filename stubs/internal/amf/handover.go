package amf

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/scenarios"
)

const (
	handoverPartType = "application/vnd.3gpp.gtpc"
	// handoverContainer is the least Target to Source Transparent Container of
	// TS 38.413: an RRC HandoverCommand whose reconfiguration changes nothing.
	handoverContainer = "\x00\x03\x00\x10\x00"
	// handoverCommand is a Handover Command Transfer without data forwarding.
	handoverCommand = "\x00"
)

// arrival is a handover to this AMF that another has prepared.
type arrival struct {
	// notifyURI is where the source AMF waits to hear that it is complete.
	notifyURI string
}

// handoverPrepared is UeContextCreatedData.
type handoverPrepared struct {
	Context   contextData   `json:"ueContext"`
	Container sbi.N2Content `json:"targetToSourceData"`
	Sessions  []sbi.N2Info  `json:"pduSessionList"`
}

// handoverFailed is UeContextCreateError.
type handoverFailed struct {
	Error *sbi.Problem  `json:"error"`
	Cause sbi.NGAPCause `json:"ngapCause"`
}

// acceptContextCreate takes CreateUEContext, which prepares an N2 handover.
func (w *world) acceptContextCreate(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	h, p := readHandover(r)
	if p != nil {
		return nil, p
	}
	if len(h.Sessions) == 0 {
		return nil, sbi.Missing("/pduSessionList", "there is no session to hand over")
	}
	return func() *sbi.Response {
		answer, failure := w.admitHandover(h, h.prepared)
		if failure != nil {
			// The NGAP cause is radio network, handover failure in the target.
			return sbi.JSON(failure.Status, handoverFailed{failure, sbi.NGAPCause{Group: 0, Value: 7}}).Because(failure.Cause, failure.Detail)
		}
		return answer
	}, nil
}

func (h *handoverRequest) prepared(data contextData) *sbi.Response {
	var parts []sbi.Part
	attach := func(id, ieType, content string) *sbi.N2Content {
		parts = append(parts, sbi.Part{ID: id, Type: sbi.TypeNGAP, Kind: ieType, Data: []byte(content)})
		return &sbi.N2Content{IEType: ieType, Data: &sbi.Ref{ContentID: id}}
	}
	body := handoverPrepared{Context: data, Container: *attach("binaryDataN2Information", "TAR_TO_SRC_CONTAINER", handoverContainer)}
	for i, s := range h.Sessions {
		command := attach(fmt.Sprint("binaryDataN2InformationExt", i+1), "HANDOVER_CMD", handoverCommand)
		body.Sessions = append(body.Sessions, sbi.N2Info{PDUSessionID: s.PDUSessionID, Content: command})
	}
	return sbi.JSON(http.StatusCreated, body, parts...).Because("", "the AMF is ready for the UE's handover (TS 29.518 §5.2.2.2.3)")
}

// acceptContextRelocate takes RelocateUEContext, by which a handover from EPS changes its AMF.
func (w *world) acceptContextRelocate(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	h, p := readHandover(r)
	if p != nil {
		return nil, p
	}
	if h.Forward == nil {
		return nil, sbi.Missing("/forwardRelocationRequest", "a relocation needs the MME's request")
	}
	h.NotifyURI = "" // not an attribute of this operation
	return func() *sbi.Response {
		answer, failure := w.admitHandover(h, func(data contextData) *sbi.Response {
			return sbi.JSON(http.StatusCreated, contextAnswer{data}).Because("", "the AMF takes the handover from EPS over (TS 29.518 §5.2.2.2.5)")
		})
		if failure != nil {
			return sbi.Refuse(failure)
		}
		return answer
	}, nil
}

// admitHandover adds the UE. One that is known keeps its script, and takes on what the request brings.
func (w *world) admitHandover(h *handoverRequest, created func(contextData) *sbi.Response) (answer *sbi.Response, failure *sbi.Problem) {
	var u *ueContext
	err := errors.New("the target refuses the handover")
	if known := w.ues.find(h.ue.PEI); known != nil && h.ue.SUPI == "" && known.name != h.ue.PEI {
		h.ue.SUPI = known.name // the PEI alone names a UE whose SUPI the AMF has
	}
	if !w.settings.Load().HandoverFails {
		u, _, err = w.ues.add(scenarios.UE{SUPI: h.ue.SUPI, PEI: h.ue.PEI, Ongoing: scenarios.HandingOver})
	}
	if err != nil {
		return nil, sbi.NewProblem(http.StatusForbidden, "HANDOVER_FAILURE", err.Error()+" (TS 29.518 §6.1.7.3)")
	}
	u.do(func() {
		release := u.hold()
		next := u.snapshot()
		next.PEI, next.TAI, next.Sessions = cmp.Or(h.ue.PEI, next.PEI), h.ue.TAI, h.ue.Sessions
		next.CM, next.Ongoing = scenarios.Connected, scenarios.HandingOver
		if next.Non3GPPCM == scenarios.Deregistered {
			next.Non3GPPCM = h.ue.Non3GPPCM
		}
		u.become(next, func(key string) bool { return key == "sessions" })
		for _, told := range h.Context.Sessions {
			if s := u.session(told.ID); s != nil && sbi.CheckURI(told.Context) == nil && s.context != told.Context {
				s.context, s.inherited, u.signalled = told.Context, true, true
				u.statusURI(s) // so that the built-in SMF does not adopt it
			}
		}
		u.arrival = &arrival{notifyURI: h.NotifyURI}
		answer = created(u.contextData()).At(w.Root + ueContexts + url.PathEscape(u.name))
		answer.Then, answer.Ordered = release, true
	})
	return answer, nil
}

// handoverCancel is UEContextRelease and UeContextCancelRelocateData.
type handoverCancel struct {
	SUPI    string   `json:"supi"`
	Request *sbi.Ref `json:"relocationCancelRequest"`
}

// acceptContextRelease takes ReleaseUEContext, which cancels an N2 handover.
func (w *world) acceptContextRelease(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	cancel, p := sbi.Decode[handoverCancel](&r.Message)
	return w.cancelHandover(r, cancel.SUPI, "the handover is cancelled, and the AMF forgets the UE (TS 29.518 §5.2.2.2.4)"), p
}

// acceptContextCancel takes CancelRelocateUEContext, which cancels a handover from EPS.
func (w *world) acceptContextCancel(r *sbi.Request) (sbi.Serve, *sbi.Problem) {
	const pointer = "/relocationCancelRequest"
	cancel, p := sbi.Decode[handoverCancel](&r.Message)
	serve := w.cancelHandover(r, cancel.SUPI, "the relocation is cancelled, and the AMF forgets the UE (TS 29.518 §5.2.2.2.6)")
	switch {
	case p != nil:
		return nil, p
	case cancel.Request == nil:
		return nil, sbi.Missing(pointer, "a cancellation needs the MME's request")
	}
	return serve, r.Resolve(sbi.Want{Ref: cancel.Request, Pointer: pointer, Type: handoverPartType, Into: new([]byte)})
}

func (w *world) cancelHandover(r *sbi.Request, supi, reason string) sbi.Serve {
	u := w.contextAddressed(r)
	return serveRemoval(r, u, func() (*sbi.Response, bool) {
		// A UE that is known by its PEI alone may come with any unauthenticated SUPI.
		if supi != "" && u.state.SUPI != "" && supi != u.state.SUPI {
			return sbi.Refuse(sbi.NewProblem(http.StatusForbidden, "SUPI_OR_PEI_UNKNOWN", sbi.Quote(supi)+" is not the SUPI of this context (TS 29.518 §6.1.7.3)")), false
		}
		return sbi.Empty(http.StatusNoContent).Because("", reason), true
	})
}

// CompleteHandover lets the UE arrive, and tells the source AMF if that has asked to hear.
func (p UE) CompleteHandover(ctx context.Context) error {
	u := p.u
	return u.play(ctx, func() {
		if u.state.Ongoing != scenarios.HandingOver {
			u.fail(fmt.Errorf("no handover of %s is under way", u.name))
			return
		}
		from := u.arrival
		u.state.Ongoing, u.arrival = "", nil
		u.record(journal.Entry{From: journal.RAN, To: journal.AMF, Operation: "HandoverNotify", Reason: "the UE has arrived in the target cell (TS 23.502 §4.9.1.3.3)"})
		if from != nil && from.notifyURI != "" {
			u.notifyHandover(from.notifyURI)
		}
		for _, s := range u.sessions {
			if s.inherited {
				u.takeOver(s)
			}
		}
	}, u.quiet)
}

// takeOver tells the SMF which AMF serves a session now, and where to notify it.
func (u *ueContext) takeOver(s *session) {
	amf := u.settings()
	data := sbi.SMContextUpdate{
		ServingNfID: amf.NfID, GUAMI: &sbi.GUAMI{PLMN: sbi.PLMN(amf.PLMN), AMFID: sbi.AMFID}, ServingNetwork: new(sbi.PLMN(amf.PLMN)),
		StatusURI: u.statusURI(s),
	}
	_, _, data.Location = u.whereabouts(s.Access)
	s.inherited = false
	u.updateContext(s, data, nil, nil, "the session has a new AMF (TS 29.502 §5.2.2.3.6)", nil)
}

func (u *ueContext) notifyHandover(uri string) {
	const completed = "HANDOVER_COMPLETED"
	call := callback(uri, "Namf_Communication_onN2MessageNotify", journal.Entry{
		UE: u.name, From: journal.AMF, To: journal.AMF, Operation: "N2InfoNotifyHandoverComplete",
		Cause: completed, Reason: "the source AMF may let the UE go (TS 29.518 §5.2.2.3.6)",
	})
	// The id is required, but no subscription stands behind this notification.
	call.SetBody(sbi.TypeJSON, map[string]string{"n2NotifySubscriptionId": "", "notifyReason": completed}, sbi.Framing{})
	u.world.send(call)
}
