package pcf

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

// Update sends the SMF a new PCC rule that needs a QoS flow of its own. It
// returns once that is answered; a refusal is no error.
func (p *PCF) Update(ctx context.Context, ue string, session int) error {
	k := key{ue, session}
	found, ok := p.policies.change(k, func(p *policy) { p.offered++ })
	if !ok {
		p.noSession(k)
		return nil
	}
	n := defaultRule + found.offered
	if n > lastRule {
		return fmt.Errorf("session %d has had %d policy updates, and there is no QoS flow identifier for another", session, lastRule-defaultRule)
	}
	change := newDecision()
	change.addVoice(n, found.granted.QoS.ARP)
	taken, err := p.notify(ctx, k, found.context.NotificationURI+"/update", notification{Decision: &change}, journal.Entry{
		Operation: "SMPolicyUpdateNotification", Reason: fmt.Sprintf("the PCF adds PCC rule %d (TS 29.512 §4.2.3.2)", n),
	})
	if taken {
		p.policies.change(k, func(p *policy) {
			if p.offered >= found.offered { // else the session was created anew meanwhile
				p.installed |= 1 << n
			}
		})
	}
	return err
}

// Release asks the SMF to end a session. The policy stays until the SMF deletes it.
func (p *PCF) Release(ctx context.Context, ue string, session int) error {
	k := key{ue, session}
	found, ok := p.policies.get(k)
	if !ok {
		p.noSession(k)
		return nil
	}
	_, err := p.notify(ctx, k, found.context.NotificationURI+"/terminate", notification{Cause: "UNSPECIFIED"}, journal.Entry{
		Operation: "SMPolicyTerminationNotification", Reason: "the PCF ends the session (TS 29.512 §4.2.3.3)",
	})
	return err
}

func (p *PCF) noSession(k key) {
	p.env.Journal.Append(&journal.Entry{
		UE: k.ue, Session: k.session, From: journal.PCF, To: journal.PCF, Operation: "PCFEvent", Cause: "NO_SUCH_SESSION",
		Reason: "no SMF has a policy for the session, so there is nobody to notify (TS 29.512 §4.2.3.1)",
	})
}

// notify calls the SMF and reports whether it agreed.
func (p *PCF) notify(ctx context.Context, k key, uri string, body notification, e journal.Entry) (taken bool, err error) {
	e.UE, e.Session, e.From, e.To = k.ue, k.session, journal.PCF, journal.SMF
	body.Resource = p.location(k)
	call := sbi.Call{Entry: e}
	name := "Npcf_SMPolicyControl_SmPolicyUpdateNotification" // TS 29.500 §5.2.3.2.3
	if e.Operation == "SMPolicyTerminationNotification" {
		name = "Npcf_SMPolicyControl_SmPolicyControlTerminationRequestNotification"
	}
	call.Method, call.URL, call.Header = http.MethodPost, uri, http.Header{"3gpp-Sbi-Callback": {name}}
	call.SetBody(sbi.TypeJSON, body, sbi.Framing{})

	p.env.Work.Begin()
	defer p.env.Work.End()
	answer, err := p.env.Client.Do(ctx, call)
	if err != nil {
		return false, fmt.Errorf("the SMF did not answer %s: %w", e.Operation, err)
	}
	switch answer.Status {
	case http.StatusNotImplemented, http.StatusNotFound, http.StatusMethodNotAllowed:
		return false, notImplemented{e.Operation, answer.Status}
	}
	return answer.Status < http.StatusMultipleChoices, nil
}

// notImplemented is an SMF's answer that it has no such callback.
type notImplemented struct {
	operation string
	status    int
}

func (n notImplemented) Error() string {
	return fmt.Sprintf("this SMF does not implement %s: it answers %d", n.operation, n.status)
}

func (notImplemented) Unwrap() error { return errors.ErrUnsupported }
