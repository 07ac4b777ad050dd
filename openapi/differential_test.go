package openapi

import (
	"io/fs"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/sbimock/sbimock/internal/reference"
)

// release loads official files with nothing to fall back on, so that we are never compared with ourselves.
func release(t *testing.T, name string) *Contract {
	t.Helper()
	c := lazy(fstest.MapFS{})
	if err := c.overlay(os.DirFS(reference.Dir(t, "3gpp", name))); err != nil {
		t.Fatal(err)
	}
	return c
}

func TestAgainstOfficialFiles(t *testing.T) {
	ours, latest := Embedded(), release(t, "rel18")
	var earlier []*Contract
	for _, name := range []string{"rel15", "rel16", "rel17"} {
		official := release(t, name)
		earlier = append(earlier, official)
		t.Run(name, func(t *testing.T) { wantAgreement(t, compare(ours, official, false, nil, Operations()...)) })
	}
	t.Run("rel18", func(t *testing.T) { wantAgreement(t, compare(ours, latest, true, earlier, Operations()...)) })

	// One mistake of each kind, far enough apart to be made at once.
	const common, communication = "common-data.yaml", "namf-communication.yaml"
	mistakes := []mistake{
		{"range", communication, "minimum: 0, maximum: 7}", "minimum: 0, maximum: 8}", "/ppi"},
		{"spelling", communication, " n1n2FailureTxfNotifURI:", " n1n2FailureTxfNotifUri:", "/n1n2FailureTxfNotifURI"},
		{"required attribute", communication, "[cause, n1n2MsgDataUri]", "[cause]", notification},
		{"closed enumeration", communication, "ngapIeType: {type: string}", "ngapIeType: {type: string, enum: [PDU_RES_SETUP_REQ]}", "/ngapIeType"},
		{"empty array", communication, "taiRangeList: {type: array, minItems: 1,", "taiRangeList: {type: array,", "/taiRangeList"},
		{"status", communication, "'409':", "'410':", transfer + " 409"},
		{"required header", communication, "Location: {required: true,", "Location: {", "header Location"},
		{"pattern", common, `\d{2,3}`, `\d{2,4}`, "/mnc"},
		{"format", common, ", format: uuid", "", "/nfId"},
		{"null", common, "contentId: {type: string}", "contentId: {type: string, nullable: true}", "/contentId"},
		{"alternatives", common, "oneOf: [{required: [start, end]}", "anyOf: [{required: [start, end]}", "/tacRangeList/0"},
	}
	found := compare(lazy(edited(t, mistakes)), latest, true, earlier, transfer, notification).differences
	for _, m := range mistakes {
		if !slices.ContainsFunc(found, func(difference string) bool {
			where, _, _ := strings.Cut(difference, ": official accepts")
			return strings.HasSuffix(strings.TrimSpace(where), m.foundAt)
		}) {
			t.Errorf("a wrong %s at %s goes unnoticed", m.name, m.foundAt)
		}
	}
}

type mistake struct{ name, file, right, wrong, foundAt string }

func wantAgreement(t *testing.T, c *comparison) {
	t.Helper()
	t.Logf("the release accepted %d messages and refused %d", c.accepted, c.refused)
	if c.accepted == 0 || c.refused == 0 {
		t.Error("the messages do not try both verdicts")
	}
	if n := len(c.differences); n > 0 {
		t.Errorf("%d differences, first:\n%s", n, strings.Join(c.differences[:min(n, 40)], "\n"))
	}
}

// edited returns the embedded documents with mistakes in them.
func edited(t *testing.T, mistakes []mistake) fs.FS {
	t.Helper()
	files := fstest.MapFS{}
	names, _ := fs.Glob(documents, "documents/*")
	for _, name := range names {
		data, err := documents.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		files[name] = &fstest.MapFile{Data: data}
	}
	for _, m := range mistakes {
		file := files["documents/"+m.file]
		if !strings.Contains(string(file.Data), m.right) {
			t.Fatalf("%s has no %q", m.file, m.right)
		}
		file.Data = []byte(strings.ReplaceAll(string(file.Data), m.right, m.wrong))
	}
	return files
}
