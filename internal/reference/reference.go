// Package reference gives tests the material that cannot be committed: 3GPP's
// OpenAPI files and the captured traffic of real SMFs.
package reference

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Dir returns a path inside the reference folder, or skips the test.
func Dir(t testing.TB, elem ...string) string {
	t.Helper()
	root := os.Getenv("SBIMOCK_REFERENCE")
	if root == "" {
		t.Skip("SBIMOCK_REFERENCE is unset: this test needs the official OpenAPI files and the captures")
	}
	return filepath.Join(append([]string{root}, elem...)...)
}

// Capture is one recorded exchange.
type Capture struct {
	Name     string  `json:"-"` // "open5gs/n1n2-paging"
	From     string  `json:"from"`
	To       string  `json:"to"`
	Proto    string  `json:"proto"`
	Request  Message `json:"request"`
	Response Message `json:"response"`
}

// Message is one half of a Capture.
type Message struct {
	Method  string            `json:"method"`
	Path    string            `json:"path"`
	Status  int               `json:"status"`
	Headers map[string]string `json:"headers"`
	Body    []byte            `json:"body_base64"`
}

// Captures loads what a pattern such as "*/n1n2-*" names, and fails on none.
func Captures(t testing.TB, pattern string) []Capture {
	t.Helper()
	files, err := filepath.Glob(Dir(t, "captures", pattern+".json"))
	if err != nil || len(files) == 0 {
		t.Fatalf("no capture matches %q (%v)", pattern, err)
	}
	captures := make([]Capture, len(files))
	for i, file := range files {
		data, err := os.ReadFile(file)
		if err == nil {
			err = json.Unmarshal(data, &captures[i])
		}
		if err != nil {
			t.Fatalf("%s: %v", file, err)
		}
		captures[i].Name = filepath.Base(filepath.Dir(file)) + "/" + strings.TrimSuffix(filepath.Base(file), ".json")
	}
	return captures
}
