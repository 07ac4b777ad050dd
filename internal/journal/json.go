package journal

import (
	"encoding/hex"
	"encoding/json"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/sbimock/sbimock/internal/nas"
	"github.com/sbimock/sbimock/internal/pfcp"
)

// entryJSON is the stored form of an entry. Users keep these: only add fields.
type entryJSON struct {
	Seq        uint64       `json:"seq"`
	Order      uint64       `json:"order"`
	Time       time.Time    `json:"time"`
	DurationMS float64      `json:"durationMs,omitempty"`
	UE         string       `json:"ue,omitempty"`
	Session    int          `json:"session,omitempty"`
	From       Role         `json:"from"`
	To         Role         `json:"to"`
	Operation  string       `json:"operation"`
	Status     int          `json:"status,omitempty"`
	Cause      string       `json:"cause,omitempty"`
	NASCause   int          `json:"nasCause,omitempty"`
	Reason     string       `json:"reason,omitempty"`
	Error      string       `json:"error,omitempty"`
	Stubbed    bool         `json:"stubbed,omitempty"`
	Carries    []string     `json:"carries,omitempty"`
	Hex        string       `json:"hex,omitempty"`
	Decoded    *nas.Decoded `json:"decoded,omitempty"`
	Request    *messageJSON `json:"request,omitempty"`
	Response   *messageJSON `json:"response,omitempty"`
	Findings   []Finding    `json:"findings,omitempty"`
}

type messageJSON struct {
	Method  string            `json:"method,omitempty"`
	URL     string            `json:"url,omitempty"`
	Proto   string            `json:"proto,omitempty"`
	Headers map[string]string `json:"headers,omitempty"`
	JSON    json.RawMessage   `json:"json,omitempty"`
	Parts   []partJSON        `json:"parts,omitempty"`
	// A body that is not JSON or multipart is kept as text, or else as base64.
	Text   string `json:"text,omitempty"`
	Base64 []byte `json:"base64,omitempty"`
	// A PFCP datagram is kept as hex, with its fields.
	Hex     string       `json:"hex,omitempty"`
	Decoded *nas.Decoded `json:"decoded,omitempty"`
}

type partJSON struct {
	ID      string       `json:"contentId,omitempty"`
	Type    string       `json:"contentType,omitempty"`
	Kind    string       `json:"kind,omitempty"`
	Hex     string       `json:"hex"`
	Decoded *nas.Decoded `json:"decoded,omitempty"`
}

// MarshalJSON renders the entry as the admin API and --journal show it.
func (e *Entry) MarshalJSON() ([]byte, error) {
	return json.Marshal(entryJSON{
		Seq: e.Seq, Order: e.Order, Time: e.Time.UTC(), DurationMS: float64(e.Duration.Microseconds()) / 1000,
		UE: e.UE, Session: e.Session, From: e.From, To: e.To, Operation: e.Operation,
		Status: e.Status, Cause: e.Cause, NASCause: e.NASCause, Reason: e.Reason, Error: e.Error, Stubbed: e.Stubbed,
		Carries: e.Carries(), Hex: e.Hex(), Decoded: e.subject().decoded(),
		Request: e.Request.view(), Response: e.Response.view(), Findings: e.AllFindings(),
	})
}

func (m *Message) view() *messageJSON {
	if m == nil {
		return nil
	}
	v := &messageJSON{Method: m.Method, URL: m.URL, Proto: m.Proto, Headers: map[string]string{}}
	for name, values := range m.Header {
		v.Headers[strings.ToLower(name)] = strings.Join(values, ", ")
	}
	switch {
	case m.Proto == pfcp.Proto:
		v.Hex, v.Decoded = hex.EncodeToString(m.Body), pfcp.Describe(m.Body)
	case utf8.Valid(m.JSON) && json.Valid(m.JSON):
		v.JSON = m.JSON
	case utf8.Valid(m.Body):
		v.Text = string(m.Body)
	default:
		v.Base64 = m.Body
	}
	for _, p := range m.Parts {
		v.Parts = append(v.Parts, partJSON{ID: p.ID, Type: p.Type, Kind: p.Kind, Hex: hex.EncodeToString(p.Data), Decoded: p.decoded()})
	}
	return v
}
