package main

import (
	"bufio"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/rig"
)

func TestServeWatchesItsFile(t *testing.T) {
	t.Parallel()
	file := filepath.Join(t.TempDir(), "scenario.yaml")
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	must(os.WriteFile(file, []byte(rig.UE("cm: connected")), 0o600))
	cmd := exec.CommandContext(t.Context(), "sbimock", "serve", "--listen", "127.0.0.1:0", "--admin", "127.0.0.1:0", "--plmn", "999-70", "--watch", file)
	out, err := cmd.StdoutPipe()
	must(err)
	cmd.Stderr = cmd.Stdout
	must(cmd.Start())
	t.Cleanup(func() { _ = cmd.Wait() })
	lines := bufio.NewScanner(out)
	after := func(text string) string {
		t.Helper()
		for lines.Scan() {
			if _, rest, ok := strings.Cut(lines.Text(), text); ok {
				return rest
			}
		}
		t.Fatalf("sbimock ended without printing %q", text)
		return ""
	}
	client := rig.NewClient(t, after("admin  "))
	expect := func(printed, cm string) {
		t.Helper()
		after(printed)
		if got := client.Send("GET", "/api/v1/ues/imsi-999700000000001", "", nil); got.At("/cm") != cm {
			t.Errorf("after %q: got %s, want cm %s", printed, got.Body, cm)
		}
	}

	must(os.WriteFile(file+"~", []byte(rig.UE("cm: idle")), 0o600))
	must(os.Rename(file+"~", file))
	expect("reloaded", "idle")
	must(os.WriteFile(file, []byte(rig.UE("cm: asleep")), 0o600))
	expect("scenario.yaml:1:", "idle")
	must(os.Remove(file))
	expect("cannot read the file", "idle")
	must(os.WriteFile(file, []byte(rig.UE("cm: inactive")), 0o600))
	expect("reloaded", "inactive")
}

func TestWatchNeedsAFile(t *testing.T) {
	t.Parallel()
	for _, args := range [][]string{nil, {"paging-timeout"}, {t.TempDir()}} {
		if _, err := watchFile(args); err == nil {
			t.Errorf("%q is watched", args)
		}
	}
}
