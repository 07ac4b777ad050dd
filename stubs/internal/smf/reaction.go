package smf

import (
	"fmt"
	"net/http"
	"time"

	"github.com/sbimock/sbimock/internal/sbi"
)

const (
	// guardTime is ours: TS 23.502 asks for a guard timer and gives it no value.
	guardTime = 2 * time.Second
	// maxTries bounds how often one message is sent.
	maxTries = 4
)

// outcome is what the AMF says of a transfer, in its answer or in a notification.
type outcome struct {
	status                     int // 0 in a notification
	cause                      string
	retryAfter, maxWaitingTime time.Duration
	highestARP                 int
}

func (o outcome) String() string {
	if o.status == 0 {
		return sbi.Quote(o.cause) + " in a notification"
	}
	return fmt.Sprintf("%d %s", o.status, sbi.Quote(o.cause))
}

// verdict is what becomes of the message.
type verdict int

const (
	abandon      verdict = iota
	passedOn             // the UE or the RAN answers next
	stored               // the AMF delivers it, or notifies its failure
	again                // once the holds allow it
	withoutN2            // again at once, for the UE alone
	skipped              // the UE is idle and was not to be woken
	contextStale         // the AMF does not know the session as this SMF's
)

// reaction is what a consumer does next.
type reaction struct {
	verdict verdict
	holds   []hold
	clause  string
}

// react is the consumer's table: the first row that applies decides.
func react(o outcome) reaction {
	const transfer, paging = "TS 29.518 §5.2.2.3.1.2", "TS 23.502 §4.2.3.3"
	var holds []hold
	if o.retryAfter > 0 {
		holds = []hold{{reason: throttled, lasts: o.retryAfter}}
		if o.cause == sbi.CauseHigherPriority {
			holds[0].arp = o.highestARP // TS 29.518 §6.1.6.2.32
		}
	}
	switch {
	case o.status == http.StatusOK && o.cause == sbi.CauseN1NotTransferred:
		return reaction{skipped, nil, "TS 23.502 §4.3.4.2"}
	case o.status == http.StatusOK && o.cause == sbi.CauseN2NotTransferred:
		return reaction{abandon, nil, transfer}
	case o.status == http.StatusOK:
		return reaction{passedOn, nil, transfer}
	case o.status == http.StatusAccepted && o.cause == sbi.CauseWaiting:
		return reaction{stored, nil, transfer}
	case o.status == http.StatusAccepted:
		return reaction{stored, []hold{{reason: beingPaged}}, transfer}
	case o.status == http.StatusNotFound, o.status == http.StatusForbidden && o.cause == sbi.CauseInvalidSMContext:
		return reaction{contextStale, nil, transfer}
	case o.cause == sbi.CauseCMIdle:
		return reaction{withoutN2, holds, "TS 23.502 §4.3.3.2"}
	case o.cause == sbi.CauseNonAllowedArea:
		return reaction{again, append(holds, hold{reason: nonAllowedArea}), paging}
	case o.cause == sbi.CauseNotReachable && (o.maxWaitingTime > 0 || o.retryAfter == 0):
		return reaction{again, append(holds, hold{reason: unreachable, lasts: o.maxWaitingTime}), paging}
	case o.retryAfter > 0:
		return reaction{again, holds, transfer}
	case o.cause == sbi.CauseRegistrationOngoing:
		return reaction{again, []hold{{reason: guarded, lasts: guardTime}}, paging}
	case o.cause == sbi.CauseHandoverOngoing:
		return reaction{again, []hold{{reason: guarded, lasts: guardTime}}, "TS 23.502 §4.9.1.2.1"}
	}
	return reaction{abandon, nil, paging}
}
