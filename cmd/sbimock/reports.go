package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/sbimock/sbimock/internal/report"
)

// reportFlags name the files that a test run ends with.
type reportFlags struct{ junit, html string }

func (f *reportFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.junit, "junit", "", "write the results to this `file` as JUnit XML")
	cmd.Flags().StringVar(&f.html, "html", "", "write a report with sequence diagrams to this `file`")
}

// check finds out before the run whether the files can be written, and leaves them as they are.
func (f reportFlags) check() error {
	if f.junit != "" && filepath.Clean(f.junit) == filepath.Clean(f.html) {
		return errors.New("--junit and --html name the same file")
	}
	return errors.Join(writable("--junit", f.junit), writable("--html", f.html))
}

func writable(flag, path string) error {
	if path == "" {
		return nil
	}
	_, absent := os.Lstat(path)
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o644)
	if err != nil {
		return fmt.Errorf("%s: %w", flag, err)
	}
	if err = file.Close(); absent != nil {
		return os.Remove(path)
	}
	return err
}

func (f reportFlags) write(run report.Run) error {
	run.Version = currentVersion()
	return errors.Join(
		writeReport("--junit", f.junit, func(w io.Writer) error { return report.JUnit(w, run.Started, run.Outcomes) }),
		writeReport("--html", f.html, func(w io.Writer) error { return report.HTML(w, run) }))
}

func writeReport(flag, path string, render func(io.Writer) error) error {
	if path == "" {
		return nil
	}
	file, err := os.Create(path)
	if err == nil {
		err = errors.Join(render(file), file.Close())
	}
	if err != nil {
		return fmt.Errorf("%s: %w", flag, err)
	}
	return nil
}
