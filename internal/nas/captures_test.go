package nas

import (
	"bytes"
	"io"
	"mime"
	"mime/multipart"
	"regexp"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/reference"
)

// binaryParts returns a message's N1 and N2 parts by their kind.
func binaryParts(m reference.Message) map[string][]byte {
	parts := map[string][]byte{}
	_, params, _ := mime.ParseMediaType(m.Headers["content-type"])
	reader := multipart.NewReader(bytes.NewReader(m.Body), params["boundary"])
	for part, err := reader.NextPart(); err == nil; part, err = reader.NextPart() {
		data, _ := io.ReadAll(part)
		switch media := part.Header.Get("Content-Type"); {
		case strings.HasSuffix(media, "5gnas"):
			parts[KindSM] = data
		case strings.HasSuffix(media, "ngap"):
			parts[string(regexp.MustCompile(`PDU_RES_\w+`).Find(m.Body))] = data
		}
	}
	return parts
}

func TestCaptures(t *testing.T) {
	read, rebuilt := 0, 0
	for _, c := range reference.Captures(t, "*/n[1s]*") {
		for _, m := range []reference.Message{c.Request, c.Response} {
			for kind, data := range binaryParts(m) {
				read++
				if d, err := Describe(kind, data); d == nil {
					t.Errorf("%s: %s %x: %v", c.Name, kind, data, err)
				}
			}
		}
		if data := binaryParts(c.Request)[KindSM]; data != nil && c.To == "smf" {
			rebuilt++
			if m, _ := DecodeSM(data); !bytes.Equal(m.Encode(), data) {
				t.Errorf("%s: the SMF took %x, and we send %x", c.Name, data, m.Encode())
			}
		}
	}
	if read < 50 || rebuilt < 12 {
		t.Errorf("read only %d parts and rebuilt %d", read, rebuilt)
	}
}
