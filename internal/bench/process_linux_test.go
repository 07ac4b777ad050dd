package bench

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"
)

// TestMain doubles as the baseline: a Go HTTP/2 handler that only reads the body.
func TestMain(m *testing.M) {
	if os.Getenv("SBIMOCK_BENCH_BASELINE") == "" {
		os.Exit(m.Run())
	}
	l, err := net.Listen("tcp", "127.0.0.1:0")
	if err == nil {
		fmt.Printf("SBI http://%s\n", l.Addr())
		err = h2cServer(func(_ http.ResponseWriter, r *http.Request) { _, _ = io.Copy(io.Discard, r.Body) }).Serve(l)
	}
	panic(err)
}

func h2cServer(handler http.HandlerFunc) *http.Server {
	var protocols http.Protocols
	protocols.SetUnencryptedHTTP2(true)
	return &http.Server{Protocols: &protocols, Handler: handler}
}

func build(b *testing.B) string {
	binary := filepath.Join(b.TempDir(), "sbimock")
	cmd := exec.Command("go", "build", "-o", binary, "../../cmd/sbimock")
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0")
	if out, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	return binary
}

// process is a server under measurement.
type process struct {
	b       *testing.B
	cmd     *exec.Cmd
	address string
	started time.Time
}

func baseline(b *testing.B) *process {
	cmd := exec.Command(os.Args[0])
	cmd.Env = append(os.Environ(), "SBIMOCK_BENCH_BASELINE=1")
	return start(b, cmd)
}

// serve runs a scenario, or the default table, with strict validation and the journal on.
func serve(b *testing.B, binary, scenario string) *process {
	cmd := exec.Command(binary, "serve", "--log", "off", "--listen", "127.0.0.1:0", "--admin", "127.0.0.1:0")
	if scenario != "" {
		file := filepath.Join(b.TempDir(), "scenario.yaml")
		if err := os.WriteFile(file, []byte(scenario), 0o600); err != nil {
			b.Fatal(err)
		}
		cmd.Args = append(cmd.Args, file)
	}
	return start(b, cmd)
}

func start(b *testing.B, cmd *exec.Cmd) *process {
	p := &process{b: b, cmd: cmd, started: time.Now()}
	cmd.Stderr = os.Stderr
	out, err := cmd.StdoutPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(p.stop)
	for lines := bufio.NewScanner(out); lines.Scan(); {
		if words := strings.Fields(lines.Text()); len(words) == 2 && words[0] == "SBI" {
			p.address = strings.TrimPrefix(words[1], "http://")
			return p
		}
	}
	b.Fatal("the server printed no address")
	return nil
}

func (p *process) stop() {
	_ = p.cmd.Process.Kill() // it may be gone already
	_ = p.cmd.Wait()
}

// field is the nth word after a marker in one of the process's /proc files.
func (p *process) field(file, marker string, nth int) float64 {
	text, err := os.ReadFile(fmt.Sprintf("/proc/%d/%s", p.cmd.Process.Pid, file))
	if err != nil {
		p.b.Fatal(err)
	}
	_, rest, _ := strings.Cut(string(text), marker)
	value, err := strconv.ParseFloat(strings.Fields(rest)[nth], 64)
	if err != nil {
		p.b.Fatal(err)
	}
	return value
}

// cpu is the user and system time so far, in seconds. proc(5) counts in hundredths.
func (p *process) cpu() float64 { return (p.field("stat", ") ", 11) + p.field("stat", ") ", 12)) / 100 }

// peakMB is the most memory that has been resident.
func (p *process) peakMB() float64 { return p.field("status", "VmHWM:", 0) * 1024 / 1e6 }
