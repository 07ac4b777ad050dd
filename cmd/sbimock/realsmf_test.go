package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Each SMF runs with the configuration that the docs give, in a network
// namespace with loopback only: the ports are fixed, and SD-Core binds one on
// every interface.
func TestARealSMFEstablishesPagesAndIsNotified(t *testing.T) {
	t.Parallel()
	const scenario = `ues: [{supi: imsi-001010000000001, paging: [{outcome: timeout, after: 300ms}]}]
steps:
- establish
- expect: {operation: DLNASTransport, carries: PDUSessionEstablishmentAccept}
- idle
- downlinkData
- expect: {operation: N1N2MessageTransfer, status: 202}
- expect: {operation: N1N2TransferFailureNotification, cause: UE_NOT_RESPONDING, within: 20s, `
	for peer, smf := range map[string]struct{ arguments, notified string }{
		"open5gs": {"-c open5gs.yaml", "status: 204"},
		"free5gc": {"-c free5gc.yaml -u free5gc-routing.yaml", "status: 404"},
		"sdcore":  {"-cfg sdcore.yaml -uerouting sdcore-routing.yaml", "finding: notification-unanswered"},
	} {
		t.Run(peer, func(t *testing.T) {
			t.Parallel()
			variable := "SBIMOCK_TEST_" + strings.ToUpper(peer)
			if os.Getenv(variable) == "" {
				t.Skipf("%s is unset: it gives the absolute path of that SMF's binary", variable)
			}
			dir := t.TempDir()
			if err := os.CopyFS(dir, os.DirFS("../../docs/config")); err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(filepath.Join(dir, "paging.yaml"), []byte(scenario+smf.notified+"}"), 0o600); err != nil {
				t.Fatal(err)
			}
			cmd := exec.CommandContext(t.Context(), "unshare", "--map-root-user", "--net", "sh", "-c", `ip link set lo up && exec "$@"`, "sh",
				"sbimock", "test", "--smf", "http://127.0.0.2:8000", "--pfcp", "127.0.0.1", "--peer", peer, "--fail-on", "none",
				"--smf-cmd", `"$`+variable+`" `+smf.arguments, "paging.yaml")
			cmd.Dir = dir
			if out, err := cmd.CombinedOutput(); err != nil || !strings.Contains(string(out), "1 passed, 0 failed, 0 skipped") {
				t.Errorf("%v\n%s", err, out)
			}
		})
	}
}
