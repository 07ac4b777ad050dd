package main

import (
	"bufio"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/sbimock/sbimock/internal/rig"
)

// TestMain puts the test binary on the PATH as sbimock.
func TestMain(m *testing.M) {
	// The race detector otherwise idles for a second at each exit.
	_ = os.Setenv("GORACE", "atexit_sleep_ms=0")
	testscript.Main(m, map[string]func(){"sbimock": main, "crashing-smf": crashingSMF})
}

// crashingSMF serves at the address in its argument, and dies of its first request.
func crashingSMF() {
	var protocols http.Protocols
	protocols.SetUnencryptedHTTP2(true)
	server := http.Server{Addr: os.Args[1], Protocols: &protocols, Handler: http.HandlerFunc(func(http.ResponseWriter, *http.Request) {
		fmt.Println("assertion failed")
		os.Exit(134)
	})}
	fmt.Println(server.ListenAndServe())
}

func TestScripts(t *testing.T) {
	t.Parallel()
	down := "http://" + rig.VacantAddress(t)
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("SBIMOCK_LISTEN", "127.0.0.1:0")
			env.Setenv("SBIMOCK_ADMIN", "127.0.0.1:0")
			env.Setenv("DOWN", down)
			env.Setenv("GORACE", os.Getenv("GORACE"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// exits CODE ARGS... runs sbimock and checks its exit code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	got := "exit status 0"
	if err := ts.Exec("sbimock", args[1:]...); err != nil {
		got = err.Error()
	}
	if got != "exit status "+args[0] {
		ts.Fatalf("%s, want %s", got, args[0])
	}
}

// process is a running `sbimock serve`.
type process struct {
	cmd        *exec.Cmd
	out        *bufio.Scanner
	sbi, admin string
}

func serve(t *testing.T, scenario string, args ...string) *process {
	t.Helper()
	args = append([]string{"serve", "--listen", "127.0.0.1:0", "--admin", "127.0.0.1:0"}, args...)
	if scenario != "" {
		file := filepath.Join(t.TempDir(), "scenario.yaml")
		if err := os.WriteFile(file, []byte(scenario), 0o600); err != nil {
			t.Fatal(err)
		}
		args = append(args, file)
	}
	p := &process{cmd: exec.CommandContext(t.Context(), "sbimock", args...)}
	p.cmd.Stderr = t.Output()
	stdout, err := p.cmd.StdoutPipe()
	if err == nil {
		err = p.cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = p.cmd.Wait() })
	for p.out = bufio.NewScanner(stdout); p.admin == ""; {
		if !p.out.Scan() {
			t.Fatal("sbimock ended without printing its addresses")
		}
		switch words := append(strings.Fields(p.out.Text()), "", ""); words[0] {
		case "SBI":
			p.sbi = words[1]
		case "admin":
			p.admin = words[1]
		}
	}
	return p
}

// stop sends SIGTERM and returns the log.
func (p *process) stop(t *testing.T) (log string) {
	t.Helper()
	if err := p.cmd.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	for p.out.Scan() {
		log += p.out.Text() + "\n"
	}
	if err := p.cmd.Wait(); err != nil {
		t.Errorf("after SIGTERM: %v", err)
	}
	return log
}
