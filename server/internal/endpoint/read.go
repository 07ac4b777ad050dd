package endpoint

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"slices"
	"strings"

	"github.com/sbimock/sbimock/internal/sbi"
)

// firstBuffer bounds what a Content-Length alone can make the mock allocate.
const firstBuffer = 16 << 10

func tooLarge() *sbi.Problem {
	return sbi.NewProblem(http.StatusRequestEntityTooLarge, "", fmt.Sprintf("the body is larger than %d bytes", sbi.MaxBody))
}

// readBody fills in m.Body. An abandoned request has nobody left to answer.
func readBody(w http.ResponseWriter, r *http.Request, m *sbi.Message) (p *sbi.Problem, abandoned bool) {
	if r.ContentLength > sbi.MaxBody {
		return tooLarge(), false
	}
	var err error
	if n := r.ContentLength; n >= 0 && n < firstBuffer {
		m.Body, err = readSized(r.Body, int(n))
	} else {
		m.Body, err = io.ReadAll(http.MaxBytesReader(w, r.Body, sbi.MaxBody))
	}
	_, overLimit := errors.AsType[*http.MaxBytesError](err)
	switch {
	case err == nil:
		return nil, false
	case overLimit:
		m.Body = nil
		return tooLarge(), false
	case sbi.IsStreamReset(err), err.Error() == "client disconnected": // net/http does not export that error
		return nil, true // a sender may cancel at any time (RFC 9113 §6.4)
	case errors.Is(err, os.ErrDeadlineExceeded):
		return sbi.NewProblem(http.StatusRequestTimeout, "", fmt.Sprintf("the body stalled after %d bytes", len(m.Body))), false
	case r.ContentLength >= 0:
		return sbi.NewProblem(http.StatusLengthRequired, "INCORRECT_LENGTH",
			fmt.Sprintf("the body ends after %d bytes, but Content-Length says %d", len(m.Body), r.ContentLength)), false
	}
	return sbi.Malformed("the body is cut after %d bytes", len(m.Body)), false
}

// decompress undoes the Content-Encoding. The limit holds for the result too.
func decompress(m *sbi.Message) *sbi.Problem {
	switch coding := strings.ToLower(strings.Join(m.Header["Content-Encoding"], ", ")); {
	case coding == "", coding == "identity", len(m.Body) == 0:
		return nil
	case coding != "gzip" && coding != "x-gzip":
		return sbi.Unsupported("the Content-Encoding %s is not supported; gzip is", sbi.Quote(coding))
	}
	var plain []byte
	stream, err := gzip.NewReader(bytes.NewReader(m.Body))
	if err == nil {
		plain, err = io.ReadAll(io.LimitReader(stream, sbi.MaxBody+1))
	}
	switch {
	case err != nil:
		return sbi.Malformed("the body is not the gzip that its Content-Encoding says: %v", err)
	case len(plain) > sbi.MaxBody:
		return tooLarge()
	}
	m.Body = plain
	return nil
}

// readSized reads to the end of a body that is said to have n bytes.
func readSized(body io.Reader, n int) ([]byte, error) {
	data := make([]byte, 0, n+1)
	for len(data) < cap(data) {
		read, err := body.Read(data[len(data):cap(data)])
		if data = data[:len(data)+read]; errors.Is(err, io.EOF) {
			return data, nil
		} else if err != nil {
			return data, err
		}
	}
	return data, io.ErrShortBuffer
}

func checkMediaType(m *sbi.Message, route *sbi.Route) *sbi.Problem {
	mediaType := m.MediaType()
	switch {
	case len(route.Types) == 0, slices.Contains(route.Types, mediaType) && len(bytes.TrimSpace(m.Body)) > 0:
		return nil
	case len(bytes.TrimSpace(m.Body)) > 0:
		return sbi.Unsupported("the Content-Type is %s; %s takes %s",
			cmp.Or(strings.TrimPrefix(sbi.Quote(mediaType), `""`), "missing"), route.Operation, strings.Join(route.Types, " or "))
	case route.BodyOptional:
		m.Body = nil
		return nil
	}
	return sbi.Malformed("the request has no body")
}
