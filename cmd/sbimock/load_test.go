//go:build unix

package main

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/rig"
)

func loadRun(t *testing.T, args ...string) *exec.Cmd {
	fixed := strings.Fields("load --listen 127.0.0.1:0 --admin 127.0.0.1:0 --cycles 0 --ues 3")
	return exec.CommandContext(t.Context(), "sbimock", append(fixed, args...)...)
}

func TestLoadLeavesAnExternalSMFCleanAndTakesFreshSUPIs(t *testing.T) {
	t.Parallel()
	amf := rig.VacantAddress(t)
	smf := serve(t, "", "--amf", "http://"+amf)
	wantRun(t, loadRun(t, "--listen", amf, "--smf", smf.sbi), 0, `^PASS  3 of 3 establishments`)
	if log := smf.stop(t); strings.Count(log, "ReleaseSMContext imsi-") != 3 || strings.Contains(log, "imsi-001010000000001") {
		t.Errorf("want three fresh UEs, each released:\n%s", log)
	}
}

func TestLoadFailsOnADeadSMF(t *testing.T) {
	t.Parallel()
	smf := rig.VacantAddress(t)
	wantRun(t, loadRun(t, "--smf", "http://"+smf, "--smf-cmd", "crashing-smf "+smf), 1,
		`^error in establishments: CreateSMContext got no answer`, `^ +assertion failed$`, `^FAIL  0 of 3 establishments`)
}

func TestHealthNeedsNoToken(t *testing.T) {
	t.Parallel()
	health := func(url string) *exec.Cmd {
		return exec.CommandContext(t.Context(), "sbimock", "health", "--admin", strings.TrimPrefix(url, "http://"))
	}
	mock := serve(t, "", "--admin-token", "secret")
	wantRun(t, health(mock.admin), 0, `^ok$`)
	wantRun(t, health(mock.sbi), 1, `^not healthy: .* answers 4`)
	wantRun(t, health("http://"+rig.VacantAddress(t)), 1, `^not healthy: .*refused`)
}
