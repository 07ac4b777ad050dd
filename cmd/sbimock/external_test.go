//go:build unix

package main

import (
	"bufio"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/sbimock/sbimock/internal/rig"
)

func contractCommand(t *testing.T, args ...string) *exec.Cmd {
	return exec.CommandContext(t.Context(), "sbimock", append([]string{"test", "--listen", "127.0.0.1:0", "--admin", "127.0.0.1:0"}, args...)...)
}

func wantRun(t *testing.T, cmd *exec.Cmd, code int, patterns ...string) {
	t.Helper()
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != code {
		t.Errorf("%v, want exit status %d:\n%s", err, code, out)
	}
	for _, pattern := range patterns {
		if !regexp.MustCompile("(?m)" + pattern).Match(out) {
			t.Errorf("no %q in:\n%s", pattern, out)
		}
	}
}

func TestAnExternalSMFIsTestedAndLeftClean(t *testing.T) {
	t.Parallel()
	amf := rig.VacantAddress(t)
	smf := serve(t, "", "--amf", "http://"+amf)
	wantRun(t, contractCommand(t, "--listen", amf, "--smf", smf.sbi, "establishment", "modification", "paging-timeout", "congestion"), 0,
		`^\[3/4\] SKIP  paging-timeout.*\n.*--pfcp`, `^\[4/4\] SKIP  congestion.*\n.*takes no part`, `^2 passed, 0 failed, 2 skipped$`)
	log := smf.stop(t)
	created := regexp.MustCompile(`CreateSMContext (imsi-\d+)`).FindAllStringSubmatch(log, -1)
	if len(created) != 2 || created[0][1] == created[1][1] ||
		!strings.Contains(log, "ReleaseSMContext "+created[0][1]) || !strings.Contains(log, "ReleaseSMContext "+created[1][1]) {
		t.Errorf("want two UEs, each released:\n%s", log)
	}
}

func TestTheCommandIsStoppedAndReportsAreWrittenOnAnInterrupt(t *testing.T) {
	t.Parallel()
	interrupt(t, syscall.SIGINT)
	if !signal.Ignored(syscall.SIGHUP) { // as under nohup
		interrupt(t, syscall.SIGHUP)
	}
}

func interrupt(t *testing.T, with syscall.Signal) {
	amf, smf, dir := rig.VacantAddress(t), rig.VacantAddress(t), t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "long.yaml"), []byte("steps: [wait: 1h]"), 0o600); err != nil {
		t.Fatal(err)
	}
	// The SMF is the shell's child, so only a signal to the group reaches it.
	cmd := contractCommand(t, "--listen", amf, "--smf", "http://"+smf, "--junit", "junit.xml", "establishment", "long.yaml",
		"--smf-cmd", "sbimock serve --admin 127.0.0.1:0 --listen "+smf+" --amf http://"+amf+"; true")
	cmd.Dir, cmd.Stderr = dir, t.Output()
	stdout, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	for lines := bufio.NewScanner(stdout); lines.Scan(); {
		if t.Log(lines.Text()); strings.HasPrefix(lines.Text(), "[1/2]") {
			_ = cmd.Process.Signal(with)
		}
	}
	err = cmd.Wait()
	junit, _ := os.ReadFile(filepath.Join(dir, "junit.xml"))
	if cmd.ProcessState.ExitCode() != 2 || !strings.Contains(string(junit), `tests="2" failures="0" errors="1" skipped="0"`) {
		t.Errorf("%v, with %s", err, junit)
	}
	if conn, err := net.Dial("tcp", smf); err == nil {
		_ = conn.Close()
		t.Error("the SMF still runs")
	}
}

func TestACrashedSMFIsRestarted(t *testing.T) {
	t.Parallel()
	smf := rig.VacantAddress(t)
	wantRun(t, contractCommand(t, "--smf", "http://"+smf, "--smf-cmd", "crashing-smf "+smf, "establishment", "modification"), 1,
		`died \(exit status 134\)\n.*its output:\n +assertion failed$`, `^restarting the SMF$`,
		`^modification +FAIL .* smf-down$`, `^0 passed, 2 failed, 0 skipped$`)
}

func TestWithoutTheCommandTheRestIsNotRun(t *testing.T) {
	t.Parallel()
	smf := rig.VacantAddress(t)
	crashing := exec.CommandContext(t.Context(), "crashing-smf", smf)
	if err := crashing.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = crashing.Wait() })
	wantRun(t, contractCommand(t, "--smf", "http://"+smf, "establishment", "modification"), 1,
		`^establishment +FAIL .* smf-down$`, `^1 not run: .*--smf-cmd.*\n0 passed, 1 failed, 0 skipped$`)
}

func TestAnOpenPortAloneIsNotReady(t *testing.T) {
	t.Parallel()
	mute, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = mute.Close() }()
	wantRun(t, contractCommand(t, "--smf", "http://"+mute.Addr().String(), "--ready-timeout", "500ms", "establishment"), 2, `nothing answers on it`)
	wantRun(t, contractCommand(t, "--smf", serve(t, "").sbi, "--pfcp", "127.0.0.1:0", "--ready-timeout", "500ms", "establishment"), 2,
		`missing: a PFCP association with 127.0.0.1:\d+$`)
}

func TestAnSMFThatNeverAnswersIsExit2(t *testing.T) {
	t.Parallel()
	silent := rig.NewPeer(t, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	wantRun(t, contractCommand(t, "--smf", silent.URL, "--timeout", "1s", "establishment"), 2, `answered no request`)

	http1 := httptest.NewServer(http.NotFoundHandler())
	defer http1.Close()
	wantRun(t, contractCommand(t, "--smf", http1.URL, "--ready-timeout", "1s", "establishment"), 2, `HTTP/1.1 only`)
}

func TestBytesThatTheScenarioBrokeAreNotTheSMFsFault(t *testing.T) {
	t.Parallel()
	file := filepath.Join(t.TempDir(), "broken.yaml")
	const text = `
ues: [{supi: imsi-001010000000001}]
steps: [ulNas: {requestType: initial, hex: 2e01}, expect: {operation: CreateSMContext, status: 403}]`
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	wantRun(t, contractCommand(t, "--log", "text", file), 0, `n1-undecodable`, `^1 passed`)
}
