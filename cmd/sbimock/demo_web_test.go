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

func TestDemoOnThePageServesUntilInterrupted(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	// The browser hands over the address that it was given through a named pipe.
	browser, opened := filepath.Join(dir, "browser"), filepath.Join(dir, "browser.opened")
	if err := os.WriteFile(browser, []byte("#!/bin/sh\nprintf %s \"$1\" > \"$0.opened\"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := exec.Command("mkfifo", opened).Run(); err != nil {
		t.Skip("no named pipes here:", err)
	}
	for _, program := range []string{browser, filepath.Join(dir, "absent")} {
		p := &process{cmd: exec.CommandContext(t.Context(), "sbimock", "demo", "--web")}
		p.cmd.Env, p.cmd.Stderr = append(os.Environ(), "BROWSER="+program), t.Output()
		stdout, err := p.cmd.StdoutPipe()
		if err == nil {
			err = p.cmd.Start()
		}
		if err != nil {
			t.Fatal(err)
		}
		var page string
		for p.out = bufio.NewScanner(stdout); page == ""; {
			if !p.out.Scan() {
				t.Fatal("sbimock ended without printing the page's address")
			}
			_, page, _ = strings.Cut(p.out.Text(), "when you open ")
		}
		if program == browser {
			if got, err := os.ReadFile(opened); string(got) != page {
				t.Errorf("the browser opened %q (%v), want %q", got, err, page)
			}
		}
		if got := rig.NewClient(t, strings.TrimSuffix(page, "/#play")).Send("GET", "/api/v1/scenario", "", nil); got.At("/name") != "paging-timeout" {
			t.Errorf("it serves %s", got.Body)
		}
		p.stop(t)
	}
}
