package amf

import (
	"net/http"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

// headStart is the lead of an answer over its notification, which goes by
// another connection: the consumer has to have read the Location first.
const headStart = 10 * time.Millisecond

// failure is why an accepted transfer was not delivered.
type failure struct {
	cause      string
	retryAfter time.Duration
	why        string
}

// notify sends N1N2TransferFailureNotification (TS 29.518 §5.2.2.3.2).
func (u *ueContext) notify(m *storedTransfer, f failure) {
	// Not m itself, so that a notification that waits does not keep the request alive.
	name, session, consumer, uri, location := u.name, m.session, m.consumer(), m.NotifyURI, m.location
	if uri == "" {
		u.post(func() {
			u.record(journal.Entry{
				Session: session, From: journal.AMF, To: journal.AMF, Operation: "N1N2TransferFailure", Cause: f.cause,
				Reason: f.why + ", and the transfer gave no n1n2FailureTxfNotifURI to notify (TS 29.518 §5.2.2.3.2)",
			})
		})
		return
	}
	var earliest time.Time
	build := func() sbi.Call {
		time.Sleep(time.Until(earliest))
		call := callback(uri, "Namf_Communication_onN1N2TransferFailure", journal.Entry{
			UE: name, Session: session, From: journal.AMF, To: consumer, Operation: sbi.OpTransferFailure,
			Cause: f.cause, Reason: f.why + " (TS 29.518 §5.2.2.3.2)",
		})
		call.SetBody(sbi.TypeJSON, sbi.TransferFailure{Cause: f.cause, DataURI: location, RetryAfter: sbi.Seconds(f.retryAfter)}, sbi.Framing{})
		return call
	}
	u.post(func() {
		earliest = m.answeredAt.Add(headStart)
		u.world.Client.Post(u.world.ctx, u.world.Work, uri, build)
	})
}

// callback starts a notification. TS 29.500 §5.2.3.2.3 has its name go in a header.
func callback(uri, name string, entry journal.Entry) sbi.Call {
	call := sbi.Call{Entry: entry}
	call.Method, call.URL, call.Header = http.MethodPost, uri, http.Header{"3gpp-Sbi-Callback": {name}}
	return call
}

// send makes a call whose answer matters only to the journal.
func (w *world) send(call sbi.Call) {
	w.Client.Post(w.ctx, w.Work, call.URL, func() sbi.Call { return call })
}
