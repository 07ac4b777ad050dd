package main

import (
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/server"
)

const defaultAdmin = "127.0.0.1:29519"

// serverFlags are the flags of every command that runs the mock.
type serverFlags struct {
	config                 server.Config
	validation, clock, log string
	journal                string
	fit                    runner.Fit
	allowCallbacks         []string
}

func (f *serverFlags) register(cmd *cobra.Command, log string) {
	flags := cmd.Flags()
	flags.StringVar(&f.config.Listen, "listen", "127.0.0.1:29518", "`address` of the SBI port; port 0 picks a free one")
	flags.StringVar(&f.config.Admin, "admin", defaultAdmin, "`address` of the admin port")
	flags.StringVar(&f.config.AdminToken, "admin-token", "", "bearer `token` that the admin API asks for; needed off loopback")
	flags.StringVar(&f.config.Advertise, "advertise", "", "`address` that peers are told to call (default: the listen address)")
	flags.Var(apiRoot{&f.config.SMF}, "smf", "apiRoot of the SMF that the AMF calls (default: the built-in one)")
	flags.Var(apiRoot{&f.config.AMF}, "amf", "apiRoot of the AMF that the built-in SMF calls (default: the built-in one)")
	flags.StringVar(&f.config.PFCP, "pfcp", "", "UDP `address` of the UPF, on another IP than the SMF's; the port defaults to 8805 (default: no UPF)")
	choiceFlag(cmd, &f.config.Peer, "peer", "humour this SMF's departures from the specification", "open5gs", "free5gc", "sdcore")
	f.config.Peer, flags.Lookup("peer").DefValue = "", ""
	fitFlags(cmd, &f.fit)
	flags.StringVar(&f.config.Spec, "spec", "", "validate against 3GPP's OpenAPI files in this `folder` (default: the embedded contract)")
	flags.StringVar(&f.config.TLSCert, "tls-cert", "", "PEM `file` with the certificate of the SBI port, also shown on calls")
	flags.StringVar(&f.config.TLSKey, "tls-key", "", "PEM `file` with its key")
	flags.StringVar(&f.config.TLSCA, "tls-ca", "", "PEM `file` with the authorities to trust; clients then need a certificate")
	flags.BoolVar(&f.config.OAuth2, "oauth2", false, "demand an access token from the built-in NRF")
	flags.DurationVar(&f.config.Timeout, "timeout", 5*time.Second, "how long to wait for a peer's answer")
	flags.StringVar(&f.journal, "journal", "", "append the journal to this `file` as JSON Lines")
	flags.StringSliceVar(&f.allowCallbacks, "allow-callbacks", nil, "`CIDRs` that callbacks may go to (default: loopback and private ranges)")
	choiceFlag(cmd, &f.validation, "validation", "refuse a request that breaks the contract, or serve it and record a finding", "strict", "warn")
	choiceFlag(cmd, &f.clock, "clock", "manual makes time stand still until it is advanced", "real", "manual")
	choiceFlag(cmd, &f.log, "log", "the format of the line per exchange", "text", "json", "off")
	f.log, flags.Lookup("log").DefValue = log, log
}

// preferFreePorts lets a command run beside a serve, unless it was given its ports.
func (f *serverFlags) preferFreePorts(cmd *cobra.Command) {
	for name, address := range map[string]*string{"listen": &f.config.Listen, "admin": &f.config.Admin} {
		if !cmd.Flags().Changed(name) {
			*address = "127.0.0.1:0"
		}
	}
}

// start runs the mock as the flags say. stop also closes the journal's file.
func (f *serverFlags) start(cmd *cobra.Command) (srv *server.Server, stop func() error, err error) {
	cfg := f.config
	cfg.Warn, cfg.ManualClock = f.validation == "warn", f.clock == "manual"
	if cfg.Scenario != nil {
		cfg.Scenario = f.fit.Apply(cfg.Scenario)
	}
	if cfg.Timeout <= 0 {
		return nil, nil, errors.New("--timeout must be above zero")
	}
	if cfg.AllowCallbacks, err = prefixes(f.allowCallbacks); err != nil {
		return nil, nil, err
	}
	switch f.log {
	case "text":
		cfg.Log = cmd.OutOrStdout()
	case "json":
		cfg.JSONLines = append(cfg.JSONLines, cmd.OutOrStdout())
	}
	closeFile := func() error { return nil }
	if f.journal != "" {
		file, err := os.OpenFile(f.journal, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o644)
		if err != nil {
			return nil, nil, fmt.Errorf("--journal: %w", err)
		}
		cfg.JSONLines, closeFile = append(cfg.JSONLines, file), file.Close
	}
	if srv, err = server.Start(cfg); err != nil {
		return nil, nil, errors.Join(err, closeFile())
	}
	return srv, func() error { return errors.Join(srv.Close(), closeFile()) }, nil
}

func prefixes(cidrs []string) (list []netip.Prefix, err error) {
	for _, cidr := range cidrs {
		cidr = strings.TrimSpace(cidr)
		prefix, err := netip.ParsePrefix(cidr)
		if addr, notAddr := netip.ParseAddr(cidr); notAddr == nil {
			prefix, err = addr.Prefix(addr.BitLen())
		}
		if err != nil {
			return nil, fmt.Errorf("--allow-callbacks: %q is not a CIDR such as 10.0.0.0/8", cidr)
		}
		list = append(list, prefix)
	}
	return list, nil
}

// apiRoot is a flag that takes the URL of a peer.
type apiRoot struct{ value *string }

func (a apiRoot) String() string { return *a.value }

func (apiRoot) Type() string { return "URL" }

func (a apiRoot) Set(value string) error {
	u, err := url.Parse(value)
	if err != nil || (u.Scheme != "http" && u.Scheme != "https") || u.Hostname() == "" {
		return errors.New("give an absolute http or https URL, such as http://127.0.0.1:8000")
	}
	if _, err := strconv.ParseUint(u.Port(), 10, 16); err != nil && u.Port() != "" {
		return errors.New("the port is above 65535")
	}
	if u.User != nil || strings.ContainsAny(value, "?#") {
		return errors.New("an apiRoot has no user, query or fragment")
	}
	*a.value = strings.TrimRight(u.String(), "/")
	return nil
}

// choice is a flag with a fixed set of values, the first of them the default.
type choice struct {
	value   *string
	allowed []string
}

func choiceFlag(cmd *cobra.Command, value *string, name, usage string, allowed ...string) {
	*value = allowed[0]
	cmd.Flags().Var(choice{value, allowed}, name, usage)
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(allowed, cobra.ShellCompDirectiveNoFileComp))
}

func (c choice) String() string { return *c.value }

func (c choice) Type() string { return strings.Join(c.allowed, "|") }

func (c choice) Set(value string) error {
	if *c.value = strings.ToLower(value); !slices.Contains(c.allowed, *c.value) {
		return fmt.Errorf("use %s", strings.Join(c.allowed, " or "))
	}
	return nil
}

// flagsFromEnvironment fills each flag that was not given from SBIMOCK_<NAME>.
func flagsFromEnvironment(flags *pflag.FlagSet) (err error) {
	flags.VisitAll(func(flag *pflag.Flag) {
		name := "SBIMOCK_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
		if value := os.Getenv(name); value != "" && !flag.Changed && flag.Name != "help" {
			if bad := flags.Set(flag.Name, value); bad != nil {
				err = errors.Join(err, fmt.Errorf("%s: %w", name, bad))
			}
		}
	})
	return err
}
