package conformance

import (
	"slices"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

// reportsIn returns the reports of a notification, or of the answer to a subscription.
func reportsIn(m *journal.Message) sbi.EventReports {
	body, _ := decode[sbi.EventNotification](m)
	return body.Reports
}

// reported folds in what Namf_EventExposure tells the SMF. That a UE can be
// paged says nothing about a paging under way or a retry time.
func (h *history) reported(reports sbi.EventReports) {
	connected := slices.ContainsFunc(reports, func(r sbi.EventReport) bool {
		return slices.ContainsFunc(r.CM, func(cm sbi.CMInfo) bool { return cm.State == sbi.CMStateConnected })
	})
	reachable := reports.Say(sbi.Reachable)
	awake := reachable || connected || reports.Say(sbi.RegulatoryOnly)
	h.lift(func(o *hold) bool { return o.kind == unreachable && awake || o.kind == nonAllowed && reachable })
}

// answerReports is what the answer to a request of the SMF's says of the UE's reach.
func answerReports(e *journal.Entry) sbi.EventReports {
	if e.From != journal.SMF || e.Status/100 != 2 {
		return nil
	}
	if e.Operation == sbi.OpEnableReachability {
		body, _ := decode[sbi.EventReport](e.Response)
		return sbi.EventReports{body}
	}
	return reportsIn(e.Response)
}
