package main

import (
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/sbimock/sbimock/server"
)

// addresses lists where the mock listens. The admin port comes last, for scripts that read up to it.
func addresses(srv *server.Server) string {
	text := "SBI    " + srv.URL() + "\n"
	if srv.PFCPAddress() != "" {
		text += "PFCP   " + srv.PFCPAddress() + "\n"
	}
	return text + "admin  " + srv.AdminURL() + "\n"
}

// prose is where text for people goes. With --log json, standard output holds nothing but JSON.
func (f *serverFlags) prose(cmd *cobra.Command) io.Writer {
	if f.log == "json" {
		return cmd.ErrOrStderr()
	}
	return cmd.OutOrStdout()
}

// colourful reports whether out is a terminal whose user wants colour.
func colourful(out io.Writer) bool { return terminal(out) && os.Getenv("NO_COLOR") == "" }

// terminal reports whether out understands control sequences.
func terminal(out io.Writer) bool {
	file, ok := out.(*os.File)
	if !ok || os.Getenv("TERM") == "dumb" {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}
