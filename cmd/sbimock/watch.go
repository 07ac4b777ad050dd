package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/server"
)

// Polling by name also sees a file that an editor or a ConfigMap replaces.
const pollInterval = 200 * time.Millisecond

// watchedFile is a file as it was last loaded and last seen. Either is nil if it was not there.
type watchedFile struct {
	path         string
	loaded, seen os.FileInfo
}

func watchFile(args []string) (*watchedFile, error) {
	if len(args) == 0 {
		return nil, errors.New("--watch needs a FILE")
	}
	info, err := os.Stat(args[0])
	if err != nil || !info.Mode().IsRegular() {
		return nil, fmt.Errorf("--watch needs a FILE, and %s is none", args[0])
	}
	return &watchedFile{path: args[0], loaded: info, seen: info}, nil
}

// follow calls reload after each change, until ctx ends.
func (f *watchedFile) follow(ctx context.Context, reload func()) {
	for polls := time.Tick(pollInterval); ; {
		select {
		case <-ctx.Done():
			return
		case <-polls:
			if f.changed() {
				reload()
			}
		}
	}
}

// changed reports a change once it has stood for two polls, so that a file is
// not read in the middle of being saved.
func (f *watchedFile) changed() bool {
	before := f.seen
	f.seen, _ = os.Stat(f.path) // loading says why it cannot be read
	if !sameVersion(before, f.seen) || sameVersion(f.loaded, f.seen) {
		return false
	}
	f.loaded = f.seen
	return true
}

func sameVersion(a, b os.FileInfo) bool {
	if a == nil || b == nil {
		return a == b
	}
	return os.SameFile(a, b) && a.ModTime().Equal(b.ModTime()) && a.Size() == b.Size() && a.Mode() == b.Mode()
}

// reload starts afresh on the file or, if it is broken, says why and changes nothing.
func (f *serverFlags) reload(cmd *cobra.Command, srv *server.Server, path string) {
	scenario, err := scenarios.Load(path)
	if err == nil {
		err = srv.Load(f.fit.Apply(scenario))
	}
	if err != nil {
		_, _ = fmt.Fprintf(cmd.ErrOrStderr(), "%v\n%s does not load; the scenario before it stays\n", err, path)
		return
	}
	srv.Reset() // Load alone leaves the journal and the steps under way
	_, _ = fmt.Fprintf(f.prose(cmd), "reloaded %s\n", path)
}
