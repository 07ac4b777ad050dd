package rig

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"net/textproto"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/reference"
	"github.com/sbimock/sbimock/internal/sbi"
)

// Client is a consumer that speaks HTTP/2 with prior knowledge.
type Client struct {
	t            testing.TB
	root         string
	HTTP2, HTTP1 *http.Transport
}

// NewClient returns a client for an apiRoot.
func NewClient(t testing.TB, root string) *Client {
	c := &Client{t: t, root: root, HTTP2: &http.Transport{Protocols: h2c()}, HTTP1: &http.Transport{}}
	t.Cleanup(c.HTTP2.CloseIdleConnections)
	t.Cleanup(c.HTTP1.CloseIdleConnections)
	return c
}

func h2c() *http.Protocols {
	var protocols http.Protocols
	protocols.SetUnencryptedHTTP2(true)
	return &protocols
}

// Answer is what came back.
type Answer struct {
	Status int
	Header http.Header
	Body   []byte
}

// At is the JSON value at a pointer, as text; "" where there is none.
func (a Answer) At(pointer string) string { return At(a.Body, pointer) }

// At is the value at a pointer in a JSON document, as text; "" where there is none.
func At(document []byte, pointer string) string {
	var tree any
	_ = json.Unmarshal(document, &tree) // what is no JSON has no values
	value, ok := sbi.Lookup(tree, pointer)
	if text, isText := value.(string); isText || !ok {
		return text
	}
	text, _ := json.Marshal(value)
	return string(text)
}

// String is the status and the cause, such as "409 UE_IN_CM_IDLE_STATE".
func (a Answer) String() string {
	return strings.TrimSpace(fmt.Sprint(a.Status, " ", a.At("/cause")+a.At("/error/cause")))
}

// Send makes a request to a path under the apiRoot, or to a whole URL.
func (c *Client) Send(method, path, contentType string, body []byte) Answer {
	c.t.Helper()
	return c.Replay(reference.Capture{Request: reference.Message{
		Method: method, Path: path, Body: body, Headers: map[string]string{"Content-Type": contentType},
	}})
}

// Replay sends a captured request unchanged, in the version of HTTP that it had.
func (c *Client) Replay(capture reference.Capture) Answer {
	c.t.Helper()
	url := capture.Request.Path
	if strings.HasPrefix(url, "/") {
		url = c.root + url
	}
	req, err := http.NewRequestWithContext(c.t.Context(), capture.Request.Method, url, bytes.NewReader(capture.Request.Body))
	if err != nil {
		c.t.Error(err)
		return Answer{}
	}
	for name, value := range capture.Request.Headers {
		if value != "" {
			req.Header.Set(name, value)
		}
	}
	transport := c.HTTP2
	if capture.Proto == "HTTP/1.1" {
		transport = c.HTTP1
	}
	resp, err := transport.RoundTrip(req)
	if err != nil {
		c.t.Error(err)
		return Answer{}
	}
	defer func() { _ = resp.Body.Close() }()
	body, err := io.ReadAll(resp.Body)
	if err != nil {
		c.t.Error(err)
	}
	return Answer{resp.StatusCode, resp.Header, body}
}

// Attributes for Transfer. Each refers to a part that Transfer adds.
const (
	N1      = `"n1MessageContainer":{"n1MessageClass":"SM","n1MessageContent":{"contentId":"n1"}}`
	Session = `"pduSessionId":1`
)

// N2 is the attribute for an N2 SM request about a session.
func N2(ieType string, session int) string {
	return fmt.Sprintf(`"n2InfoContainer":{"n2InformationClass":"SM","smInfo":{"pduSessionId":%d,`+
		`"n2InfoContent":{"ngapIeType":%q,"ngapData":{"contentId":"n2"}}}}`, session, ieType)
}

// Setup is the attribute that an SMF pages with, for session 1.
func Setup() string { return N2("PDU_RES_SETUP_REQ", 1) }

// ARP is the attribute for a priority level.
func ARP(level int) string {
	return fmt.Sprintf(`"arp":{"priorityLevel":%d,"preemptCap":"MAY_PREEMPT","preemptVuln":"NOT_PREEMPTABLE"}`, level)
}

// TransferPath is the path of N1N2MessageTransfer for a UE.
func TransferPath(ue string) string { return "/namf-comm/v1/ue-contexts/" + ue + "/n1-n2-messages" }

// Transfer sends N1N2MessageTransfer with these JSON attributes.
func (c *Client) Transfer(ue string, attributes ...string) Answer {
	c.t.Helper()
	contentType, body := Multipart("{" + strings.Join(attributes, ",") + "}")
	return c.Send(http.MethodPost, TransferPath(ue), contentType, body)
}

// Multipart frames JSON with the parts "n1", "n2" and "data", if it names them.
func Multipart(document string) (contentType string, body []byte) {
	var b bytes.Buffer
	w := multipart.NewWriter(&b)
	add := func(header textproto.MIMEHeader, data string) {
		part, _ := w.CreatePart(header) // a bytes.Buffer takes everything
		_, _ = io.WriteString(part, data)
	}
	add(textproto.MIMEHeader{"Content-Type": {"application/json"}}, document)
	for _, p := range [][3]string{
		{"n1", "5gnas", "\x2e\x01\x00\xcb"}, // PDU SESSION MODIFICATION COMMAND
		{"n2", "ngap", n2Payload(document)},
		{"data", "5gnas", "hello"},
	} {
		if strings.Contains(document, `"contentId":"`+p[0]+`"`) {
			add(textproto.MIMEHeader{"Content-Type": {"application/vnd.3gpp." + p[1]}, "Content-Id": {p[0]}}, p[2])
		}
	}
	_ = w.Close()
	return `multipart/related; type="application/json"; boundary=` + w.Boundary(), b.Bytes()
}

func n2Payload(document string) string {
	switch {
	case strings.Contains(document, "PDU_RES_SETUP_REQ"): // a tunnel at 127.0.0.9, IPv4, QoS flow 1
		return "\x00\x00\x03\x00\x8b\x00\x0a\x01\xf0\x7f\x00\x00\x09\x00\x00\x00\x01" +
			"\x00\x86\x00\x01\x00\x00\x88\x00\x07\x00\x01\x00\x00\x09\x1c\x00"
	case strings.Contains(document, "PDU_RES_MOD_REQ"): // no IEs
		return "\x00\x00\x00"
	}
	return "\x10" // a release command with the cause normal-release
}
