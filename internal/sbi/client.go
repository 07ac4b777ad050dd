package sbi

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
)

// MaxBody bounds a request or an answer, before and after decompression.
const MaxBody = 1 << 20

// MaxRedirects bounds the 307 and 308 answers that one call follows.
const MaxRedirects = 3

// ClientConfig sets up a Client.
type ClientConfig struct {
	Journal  *journal.Journal
	Contract Contract
	Guard    Guard
	// Timeout bounds one exchange, on the wall clock: it is a peer that is awaited.
	Timeout time.Duration
	// Root is the mock's own apiRoot, which is dialled at Local.
	Root, Local string
	// Peers are the apiRoots that the operator named. The guard's list does not bind them.
	Peers       []string
	Credentials Credentials
	// Token, if set before the first call, gives a role its access token for a service.
	Token func(consumer journal.Role, service string) string
}

// Client makes the roles' HTTP/2 calls and puts each in the journal.
type Client struct {
	ClientConfig
	transport *http.Transport
	own       sync.Map // token -> *ownCall
	outbox    outbox
}

// NewClient returns a client, which must be closed.
func NewClient(cfg ClientConfig) *Client {
	return &Client{ClientConfig: cfg, transport: newTransport(cfg), outbox: outbox{lanes: map[string]*lane{}}}
}

// Close drops the client's connections.
func (c *Client) Close() { c.transport.CloseIdleConnections() }

// Call is a request to make.
type Call struct {
	Message
	// Entry is the start of the record: operation, roles, UE, cause and reason.
	Entry journal.Entry
	// Inspect may read the answer before it is recorded, to add findings or
	// resolve its parts.
	Inspect func(*Response)
}

// Do makes a call and follows its redirects. Each hop is an entry of its own.
func (c *Client) Do(ctx context.Context, call Call) (*Response, error) {
	for hop := 0; ; hop++ {
		answer, err := c.exchange(ctx, call, hop)
		if err != nil || !redirects(answer) {
			return answer, err
		}
		call.URL = resolve(call.URL, answer.Header.Get("Location"))
		call.Entry.Reason = fmt.Sprintf("follows the %d to its Location (TS 29.500 §6.10.9)", answer.Status)
	}
}

func redirects(r *Response) bool {
	return (r.Status == http.StatusTemporaryRedirect || r.Status == http.StatusPermanentRedirect) && r.Header.Get("Location") != ""
}

// resolve makes a Location absolute. One that is no URI is left to fail when used.
func resolve(base, location string) string {
	if from, err := url.Parse(base); err == nil {
		if to, err := from.Parse(location); err == nil {
			return to.String()
		}
	}
	return location
}

func (c *Client) exchange(ctx context.Context, call Call, hop int) (*Response, error) {
	c.Journal.Pace()
	entry, request := call.Entry, call.Message
	request.Proto, request.Header = "HTTP/2.0", request.Header.Clone()
	if request.Header == nil {
		request.Header = http.Header{}
	}
	request.Header.Set("User-Agent", strings.ToUpper(string(entry.From))) // TS 29.500 §5.2.2.2
	c.authorize(request.Header, request.URL, entry.From)
	entry.Request = request.Recorded()
	c.Journal.Begin(&entry)

	token := c.offer(ctx, request.URL, &entry)
	answer, err := c.send(ctx, &request, token)
	if err == nil && redirects(answer) && hop == MaxRedirects {
		err = fmt.Errorf("gave up after %d redirects", MaxRedirects)
	}
	if answer != nil {
		c.read(entry.Operation, answer)
		if call.Inspect != nil {
			call.Inspect(answer)
		}
	}
	// A call that the mock served itself is recorded by the server side. One
	// that a reset cancelled belongs to a scenario that is gone.
	if c.served(token) || ctx.Err() != nil {
		return answer, err
	}
	if request.JSON != nil {
		if p := c.Contract.Request(entry.Operation, &request, nil); p != nil {
			entry.Findings = append(entry.Findings, OwnFault(p.Detail))
		}
	}
	if answer != nil {
		entry.Status, entry.Response = answer.Status, answer.Recorded()
		entry.Findings = append(entry.Findings, answer.Findings...)
		if entry.Cause == "" {
			entry.Cause = answer.Cause
		}
	}
	if err != nil {
		entry.Error, entry.Failure = err.Error(), failureOf(err)
	}
	c.Journal.Append(&entry)
	return answer, err
}

func (c *Client) read(operation string, answer *Response) {
	if p := answer.Read(); p != nil {
		answer.Note(Unreadable(p).Saying("the answer: " + p.Detail))
	} else if p := c.Contract.Response(operation, answer); p != nil {
		answer.Note(OffSchema("the answer: " + p.Detail))
	}
	answer.Cause = answer.CauseInBody()
}

func (c *Client) send(parent context.Context, m *Message, token string) (*Response, error) {
	if err := CheckURI(m.URL); err != nil {
		return nil, &callError{err, journal.NotSent}
	}
	ctx, cancel := context.WithTimeout(parent, c.Timeout)
	defer cancel()
	req, err := http.NewRequestWithContext(ctx, m.Method, m.URL, bytes.NewReader(m.Body))
	if err != nil {
		return nil, err
	}
	if req.Header = m.Header.Clone(); token != "" {
		req.Header.Set(OwnCallHeader, token)
	}
	resp, err := c.transport.RoundTrip(req)
	if err != nil {
		return nil, c.explain(ctx, err)
	}
	defer func() { _ = resp.Body.Close() }()
	answer := &Response{Status: resp.StatusCode}
	answer.Proto, answer.Header = resp.Proto, resp.Header
	if answer.Body, err = io.ReadAll(io.LimitReader(resp.Body, MaxBody+1)); err != nil {
		return nil, c.explain(ctx, fmt.Errorf("the answer's body is cut: %w", err))
	}
	if len(answer.Body) > MaxBody {
		return nil, fmt.Errorf("the answer is larger than %d bytes", MaxBody)
	}
	return answer, nil
}

func (c *Client) explain(ctx context.Context, err error) error {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return &callError{fmt.Errorf("no answer within %v", c.Timeout), journal.TimedOut}
	}
	if refused, ok := errors.AsType[*RefusedError](err); ok {
		return refused
	}
	return err
}

// callError is an error whose kind is known where it arises.
type callError struct {
	error
	kind journal.Failure
}

// streamError has the shape of net/http's own, which errors.As converts to any such struct.
type streamError struct {
	StreamID, Code uint32
	Cause          error
}

func (e streamError) Error() string { return fmt.Sprintf("stream %d reset: %d", e.StreamID, e.Code) }

// IsStreamReset reports whether err stands for an HTTP/2 RST_STREAM.
func IsStreamReset(err error) bool {
	_, reset := errors.AsType[streamError](err)
	return reset
}

func failureOf(err error) journal.Failure {
	if known, ok := errors.AsType[*callError](err); ok {
		return known.kind
	}
	_, guarded := errors.AsType[*RefusedError](err)
	socket, _ := errors.AsType[*net.OpError](err)
	switch {
	case guarded:
		return journal.NotSent
	case IsStreamReset(err):
		return journal.StreamReset
	case errors.Is(err, syscall.ECONNREFUSED):
		return journal.Refused
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF), socket != nil && (socket.Op == "read" || socket.Op == "write"):
		return journal.ConnectionLost
	}
	return journal.OtherFailure
}

// CheckURI says why a URI cannot be called, or returns nil.
func CheckURI(uri string) error {
	u, err := url.Parse(uri)
	if err != nil || (u.Scheme != "http" && u.Scheme != "https") || u.Hostname() == "" {
		return fmt.Errorf("%s is not an absolute http or https URI", Quote(uri))
	}
	return nil
}
