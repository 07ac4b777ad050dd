package target

import (
	"io"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"sync"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
)

const (
	// stopGrace is the time between SIGTERM and SIGKILL.
	stopGrace = 3 * time.Second
	// How much of the output is kept, and shown.
	tailBytes, tailLines = 16 << 10, 20
)

// process is a shell with what it started.
type process struct {
	cmd    *exec.Cmd
	output tail
	// exited closes when the shell has ended, and silent when all that share its output have.
	exited, silent chan struct{}
}

func start(command string) (*process, error) {
	read, write, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer func() { _ = write.Close() }()
	p := &process{cmd: shell(command), exited: make(chan struct{}), silent: make(chan struct{})}
	p.cmd.Stdout, p.cmd.Stderr = write, write
	go func() {
		_, _ = io.Copy(&p.output, read)
		_ = read.Close()
		close(p.silent)
	}()
	if err := p.cmd.Start(); err != nil {
		return nil, err
	}
	go func() {
		_ = p.cmd.Wait() // state tells
		close(p.exited)
	}()
	return p, nil
}

func closesWithin(done <-chan struct{}, d time.Duration) bool {
	select {
	case <-done:
		return true
	case <-time.After(d):
		return false
	}
}

// endsWithin waits for the shell to end, and then briefly for its last words.
func (p *process) endsWithin(d time.Duration) bool {
	if !closesWithin(p.exited, d) {
		return false
	}
	closesWithin(p.silent, 4*poll)
	return true
}

// failed reports whether the command is over. One that ends well and leaves a
// child behind has put the SMF in the background.
func (p *process) failed() bool {
	return p.endsWithin(time.Millisecond) && (!p.cmd.ProcessState.Success() || !groupAlive(p.cmd.Process))
}

func (p *process) state() string { return p.cmd.ProcessState.String() }

// stop ends the whole group, since the SMF may outlive its shell.
func (p *process) stop() {
	signalGroup(p.cmd.Process, false)
	if !p.goneWithin(stopGrace) {
		signalGroup(p.cmd.Process, true)
		p.goneWithin(time.Second)
	}
}

func (p *process) goneWithin(d time.Duration) bool {
	deadline := time.Now().Add(d)
	if !closesWithin(p.exited, d) {
		return false
	}
	for groupAlive(p.cmd.Process) {
		if time.Now().After(deadline) {
			return false
		}
		time.Sleep(poll)
	}
	return true
}

// tail keeps the end of what is written to it.
type tail struct {
	mu   sync.Mutex
	data []byte
}

func (t *tail) Write(data []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.data = append(t.data, data...)
	t.data = t.data[max(len(t.data)-tailBytes, 0):]
	return len(data), nil
}

var colourCode = regexp.MustCompile("\x1b\\[[0-9;]*m")

// lines are the last ones that say something, safe for a terminal.
func (t *tail) lines() (lines []string) {
	t.mu.Lock()
	text := string(t.data)
	t.mu.Unlock()
	for line := range strings.Lines(colourCode.ReplaceAllString(text, "")) {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, journal.Printable(line))
		}
	}
	return lines[max(len(lines)-tailLines, 0):]
}
