package pcap_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/report"
)

// dissection has, for each field, its values in the order of the packets.
type dissection map[string][]string

func export(t *testing.T, entries ...*journal.Entry) []byte {
	t.Helper()
	var b bytes.Buffer
	if err := report.Pcap(&b, entries); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

// dissect runs tshark with no preference but that it verifies checksums.
func dissect(t *testing.T, file []byte, fields ...string) dissection {
	t.Helper()
	if _, err := exec.LookPath("tshark"); err != nil {
		t.Skip("tshark is not installed: this test has Wireshark read the export")
	}
	dir := t.TempDir()
	path := filepath.Join(dir, "journal.pcapng")
	if err := os.WriteFile(path, file, 0o600); err != nil {
		t.Fatal(err)
	}
	args := []string{"-n", "-r", path, "-T", "fields", "-E", "aggregator=|"}
	for _, protocol := range []string{"ip", "tcp", "udp"} {
		args = append(args, "-o", protocol+".check_checksum:TRUE")
	}
	fields = append(fields, "_ws.expert", "_ws.malformed")
	for _, field := range fields {
		args = append(args, "-e", field)
	}
	cmd := exec.CommandContext(t.Context(), "tshark", args...)
	cmd.Env = append(os.Environ(), "WIRESHARK_CONFIG_DIR="+dir)
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("tshark: %v", err)
	}
	d := dissection{}
	for line := range strings.Lines(string(out)) {
		for i, values := range strings.Split(strings.TrimSuffix(line, "\n"), "\t") {
			if values != "" {
				d[fields[i]] = append(d[fields[i]], strings.Split(values, "|")...)
			}
		}
	}
	return d
}

// complaints are the malformed packets and the experts' errors and warnings.
func (d dissection) complaints() []string {
	return append(slices.DeleteFunc(slices.Clone(d["_ws.expert"]), func(info string) bool {
		return !strings.Contains(info, "(Error/") && !strings.Contains(info, "(Warning/")
	}), d["_ws.malformed"]...)
}

func (d dissection) wantClean(t *testing.T) {
	t.Helper()
	if complaints := d.complaints(); len(complaints) > 0 {
		t.Errorf("tshark complains: %.300q", complaints)
	}
}

func (d dissection) want(t *testing.T, field string, values ...string) {
	t.Helper()
	for _, value := range values {
		if !slices.Contains(d[field], value) {
			t.Errorf("no %s is %.80q; there are %.80q", field, value, d[field])
		}
	}
}
