package conformance

import (
	"bytes"
	"cmp"
	"hash/fnv"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/sbi"
)

// transfer is what the checks need of an N1N2MessageTransfer.
type transfer struct {
	entry *journal.Entry
	// sender is a hash of the nfId, so that a hold has a fixed size.
	sender uint64
	priority
	callback string
	// forData is set if it asks for the user plane alone, or carries user data.
	forData bool
	// establishes and ending say what its N1 message does to the session.
	establishes, ending bool
}

func (t *transfer) answered(status int, cause string) bool {
	return t.entry.Status == status && t.entry.Cause == cause
}

// decode reads a body as the roles do. What does not decode has its own finding.
func decode[T any](m *journal.Message) (value T, ok bool) {
	if m == nil || len(m.JSON) == 0 {
		return value, false
	}
	var wrapped sbi.Message
	wrapped.JSON = m.JSON
	value, p := sbi.Decode[T](&wrapped)
	return value, p == nil
}

// readTransfer fails for a request that cannot be read, or is not about session management.
func readTransfer(e *journal.Entry) (*transfer, bool) {
	r, ok := decode[sbi.TransferRequest](e.Request)
	n1, n2 := r.N1 != nil && r.N1.Class == "SM", r.N2 != nil && r.N2.Class == "SM"
	if !ok || !n1 && !n2 && r.MTData == nil {
		return nil, false
	}
	t := &transfer{entry: e, priority: priority{ppi: -1}, callback: r.NotifyURI}
	if r.ARP != nil {
		t.arp = r.ARP.Level
	}
	if r.PPI != nil {
		t.ppi = *r.PPI
	}
	if n1 {
		r.NfID = cmp.Or(r.N1.NfID, r.NfID)
	}
	hash := fnv.New64a()
	_, _ = hash.Write([]byte(strings.ToLower(r.NfID))) // a hash takes everything
	t.sender = hash.Sum64()

	t.forData = r.MTData != nil
	if n2 && r.N2.SM != nil && r.N2.SM.Content != nil {
		t.forData = t.forData || !n1 && r.N2.SM.Content.IEType == sbi.SetupRequest
		t.ending = r.N2.SM.Content.IEType == sbi.ReleaseCommand
	}
	for _, p := range e.Request.Parts {
		if p.Kind == nas.KindSM && len(p.Data) > 3 {
			message := nas.SMType(p.Data[3])
			t.establishes = message == nas.EstablishmentAccept
			t.ending = t.ending || message == nas.EstablishmentReject || message == nas.ReleaseCommand
		}
	}
	return t, true
}

func errInfo(e *journal.Entry) sbi.ErrInfo {
	if e.Status != http.StatusConflict && e.Status != http.StatusGatewayTimeout {
		return sbi.ErrInfo{}
	}
	body, _ := decode[sbi.TransferError](e.Response)
	return body.ErrInfo
}

// retryAfterHeader reads the form in seconds. A date would be on the peer's clock.
func retryAfterHeader(e *journal.Entry) time.Duration {
	if e.Status < http.StatusBadRequest || e.Response == nil {
		return 0
	}
	n, _ := strconv.Atoi(e.Response.Header.Get("Retry-After"))
	return seconds(max(n, 0))
}

// notifiedRetry is the retryAfter of a failure notification to the SMF, or 0.
func notifiedRetry(e *journal.Entry) time.Duration {
	if e.Operation != sbi.OpTransferFailure || e.To != journal.SMF || e.Request == nil || !bytes.Contains(e.Request.JSON, []byte(`"retryAfter"`)) {
		return 0
	}
	body, _ := decode[sbi.TransferFailure](e.Request)
	return seconds(max(body.RetryAfter, 0))
}

// releases reports whether a status notification says that the context is gone.
func releases(e *journal.Entry) bool {
	body, _ := decode[sbi.SMContextStatus](e.Request)
	return body.Info.ResourceStatus == sbi.Released
}

// endsContext reports whether an exchange shows that the SMF has no context any more.
func endsContext(e *journal.Entry) bool {
	if e.Operation != sbi.OpUpdateSMContext {
		return e.Operation == sbi.OpReleaseSMContext
	}
	if e.Status == http.StatusNotFound {
		return true
	}
	if !bytes.Contains(e.Request.JSON, []byte(`"release"`)) {
		return false
	}
	body, _ := decode[sbi.SMContextUpdate](e.Request)
	return body.Release
}

// plainCallback reports, without parsing, that a transfer has no callback URI or
// one with a plainly good scheme and authority. False only calls for a closer look.
func plainCallback(document []byte) bool {
	_, rest, named := bytes.Cut(document, []byte(`"n1n2FailureTxfNotifURI"`))
	if !named {
		return true
	}
	rest = bytes.TrimLeft(rest, ": \t\r\n")
	authority, ok := bytes.CutPrefix(rest, []byte(`"http://`))
	if !ok {
		if authority, ok = bytes.CutPrefix(rest, []byte(`"https://`)); !ok {
			return false
		}
	}
	rest = bytes.TrimLeft(authority, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.-_")
	if literal, ok := bytes.CutPrefix(authority, []byte("[")); ok {
		if rest, ok = bytes.CutPrefix(bytes.TrimLeft(literal, "0123456789abcdefABCDEF:."), []byte("]")); !ok {
			return false
		}
	}
	hasHost := len(rest) < len(authority)
	if port, ok := bytes.CutPrefix(rest, []byte(":")); ok {
		rest = bytes.TrimLeft(port, "0123456789")
	}
	return hasHost && len(rest) > 0 && (rest[0] == '/' || rest[0] == '"')
}
