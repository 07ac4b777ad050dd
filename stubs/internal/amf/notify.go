package amf

import (
	"net/http"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

// failure is why an accepted transfer was not delivered.
type failure struct {
	cause      string
	retryAfter time.Duration
	why        string
}

// notify sends N1N2TransferFailureNotification (TS 29.518 §5.2.2.3.2).
func (u *ueContext) notify(m *storedTransfer, f failure) {
	entry := journal.Entry{
		UE: u.name, Session: m.session, From: journal.AMF, To: m.consumer(), Operation: sbi.OpTransferFailure,
		Cause: f.cause, Reason: f.why + " (TS 29.518 §5.2.2.3.2)",
	}
	if m.NotifyURI == "" {
		entry.To, entry.Operation = journal.AMF, "N1N2TransferFailure"
		entry.Reason = f.why + ", and the transfer gave no n1n2FailureTxfNotifURI to notify (TS 29.518 §5.2.2.3.2)"
		u.post(func() { u.record(entry) })
		return
	}
	body := sbi.TransferFailure{Cause: f.cause, DataURI: m.location, RetryAfter: sbi.Seconds(f.retryAfter)}
	call := callback(m.NotifyURI, "Namf_Communication_onN1N2TransferFailure", entry)
	call.SetBody(sbi.TypeJSON, body, sbi.Framing{})
	u.post(func() { u.world.send(call) })
}

// callback starts a notification. TS 29.500 §5.2.3.2.3 has its name go in a header.
func callback(uri, name string, entry journal.Entry) sbi.Call {
	call := sbi.Call{Entry: entry}
	call.Method, call.URL, call.Header = http.MethodPost, uri, http.Header{"3gpp-Sbi-Callback": {name}}
	return call
}

// send makes a call whose answer matters only to the journal.
func (w *world) send(call sbi.Call) {
	w.Work.Go(func() { _, _ = w.Client.Do(w.ctx, call) })
}
