package main

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"

	"github.com/spf13/cobra"
)

// demoOnPage serves the scenario and leaves it to the page to start the steps,
// so that the viewer misses none however long the browser takes.
func demoOnPage(cmd *cobra.Command, flags *serverFlags) error {
	srv, stop, err := flags.start(cmd)
	if err != nil {
		return err
	}
	page := srv.AdminURL() + "/#play"
	_, _ = fmt.Fprintf(flags.prose(cmd), "%s\nThe scenario plays when you open %s\nPress Ctrl-C to stop.\n", addresses(srv), page)
	// The address is printed, so a browser that does not start is no error.
	if browser := browserCommand(page); browser != nil && browser.Start() == nil {
		go func() { _ = browser.Wait() }()
	}
	<-cmd.Context().Done()
	return stop()
}

// browserCommand is nil where there is no desktop.
func browserCommand(page string) *exec.Cmd {
	switch browser := os.Getenv("BROWSER"); {
	case browser != "":
		return exec.Command(browser, page)
	case runtime.GOOS == "darwin":
		return exec.Command("open", page)
	case runtime.GOOS == "windows":
		return exec.Command("rundll32", "url.dll,FileProtocolHandler", page)
	case os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != "":
		return exec.Command("xdg-open", page)
	}
	return nil
}
