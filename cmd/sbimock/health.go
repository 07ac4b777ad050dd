package main

import (
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/spf13/cobra"
)

const healthTimeout = 2 * time.Second

func healthCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:               "health",
		Short:             "Ask a running mock whether it serves, as a container's health check",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	admin := cmd.Flags().String("admin", defaultAdmin, "`address` of its admin port")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		host, port, err := net.SplitHostPort(*admin)
		if err != nil {
			return fmt.Errorf("--admin: %w", err)
		}
		// SBIMOCK_ADMIN is shared with serve, where it may mean every interface.
		if host == "" || net.ParseIP(host).IsUnspecified() {
			host = "127.0.0.1"
		}
		if err := askHealth(net.JoinHostPort(host, port)); err != nil {
			cmd.PrintErrln("not healthy:", err)
			return errFailed
		}
		_, err = fmt.Fprintln(cmd.OutOrStdout(), "ok")
		return err
	}
	return cmd
}

func askHealth(address string) error {
	client := http.Client{
		Timeout:       healthTimeout,
		Transport:     &http.Transport{}, // the mock itself is asked, not a proxy
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	answer, err := client.Get("http://" + address + "/healthz")
	if err != nil {
		return err
	}
	if _ = answer.Body.Close(); answer.StatusCode != http.StatusOK {
		return fmt.Errorf("%s answers %d", address, answer.StatusCode)
	}
	return nil
}
