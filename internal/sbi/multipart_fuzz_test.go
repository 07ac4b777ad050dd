package sbi

import (
	"bytes"
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// standardParts is what mime/multipart reads from a body, if it takes it.
func standardParts(body []byte, boundary string) (parts []*multipart.Part, data [][]byte, ok bool) {
	for r := multipart.NewReader(bytes.NewReader(body), boundary); ; {
		part, err := r.NextRawPart()
		if err != nil {
			return parts, data, errors.Is(err, io.EOF) && errors.Unwrap(err) == nil // a wrapped EOF is a cut body
		}
		content, err := io.ReadAll(part)
		if err != nil {
			return nil, nil, false
		}
		parts, data = append(parts, part), append(data, content)
	}
}

func FuzzMultipartAgreesWithTheStandardLibrary(f *testing.F) {
	const root = "--b\r\nContent-Type: application/json\r\n\r\n{\"n1\":{\"contentId\":\"n1\"}}\r\n"
	const n1 = "--b \r\nContent-Id: <n1>\r\ncontent-type: application/vnd.3gpp.5gnas;\r\n x=y\r\n\r\n\x2e\x01\r\n--bb\r\r\n"
	for _, body := range []string{
		root + "--b--", "preamble\r\n" + root + n1 + "--b--\r\nepilogue", n1 + root + "--b\r\n\r\n\r\n--b--\r\n",
		strings.ReplaceAll(root+n1+"--b--\r\n", "\r\n", "\n"), root + n1,
	} {
		f.Add(`; type="application/json"; boundary=b`, []byte(body))
	}
	loneCR := regexp.MustCompile(`--b(--)?[ \t]*\r([^\n]|$)`)
	f.Fuzz(func(t *testing.T, parameters string, body []byte) {
		var m Message
		m.Header, m.Body = http.Header{"Content-Type": {TypeMultipart + parameters}}, slices.Clone(body)
		if m.Read() == nil {
			_ = m.Resolve(Want{Ref: &Ref{ContentID: "n1"}, Type: TypeNAS, Into: new([]byte)})
		}
		if !bytes.Equal(m.Body, body) {
			t.Fatalf("reading changed the body to %q", m.Body)
		}

		ours, bareLF, problem := splitParts(body, "b")
		theirs, data, ok := standardParts(body, "b")
		// Where a line ends in LF alone, which is a finding, each parser has its own leniency.
		// So has each where a CR alone follows the boundary, which RFC 2046 §5.1.1 rules out.
		if problem != nil || !ok || bareLF || loneCR.Match(body) {
			return
		}
		if len(ours) != len(theirs) {
			t.Fatalf("%d parts, and mime/multipart finds %d", len(ours), len(theirs))
		}
		for i, part := range ours {
			if !bytes.Equal(part.Data, data[i]) {
				t.Errorf("part %d is %q, and to mime/multipart %q", i+1, part.Data, data[i])
			}
			// White space is left aside, since a folded header keeps its line break here.
			squeeze := func(s string) string { return strings.Join(strings.Fields(s), "") }
			if ids := theirs[i].Header["Content-Id"]; len(ids) == 1 && squeeze(ids[0]) != squeeze(part.ID) {
				t.Errorf("part %d has the id %q, and to mime/multipart %q", i+1, part.ID, ids[0])
			}
		}
	})
}

func FuzzJoinedPartsSplitBack(f *testing.F) {
	f.Add([]byte("{}"), []byte("\x2e\x01\r"), []byte{})
	f.Add([]byte("\r\n--sbimock-boundary--\r\n"), []byte("\n"), []byte("--"))
	f.Fuzz(func(t *testing.T, root, n1, n2 []byte) {
		parts := []Part{{Type: TypeJSON, Data: root}, {ID: "n1", Type: TypeNAS, Data: n1}, {ID: "n2", Type: TypeNGAP, Data: n2}}
		body, boundary := joinParts(parts)
		got, bareLF, problem := splitParts(body, boundary)
		same := func(a, b Part) bool { return a.ID == b.ID && a.Type == b.Type && bytes.Equal(a.Data, b.Data) }
		if problem != nil || bareLF || !slices.EqualFunc(got, parts, same) {
			t.Errorf("%q splits into %q (bare LF %v, %v)", body, got, bareLF, problem)
		}
		if _, data, ok := standardParts(body, boundary); !ok || !slices.EqualFunc(data, [][]byte{root, n1, n2}, bytes.Equal) {
			t.Errorf("mime/multipart splits %q into %q", body, data)
		}
	})
}
