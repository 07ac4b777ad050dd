package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/sbimock/sbimock/scenarios"
)

func TestComposeCommandsParseAndTheirScenarioLoads(t *testing.T) {
	var compose struct {
		Services map[string]struct {
			Command, Ports, Volumes []string
			Healthcheck             struct{ Test []string }
		}
	}
	text, err := os.ReadFile("../../docker-compose.yaml")
	if err == nil {
		err = yaml.Unmarshal(text, &compose)
	}
	if err != nil {
		t.Fatal(err)
	}
	parse := func(name string, line []string) []string {
		cmd, rest, err := rootCommand().Find(line)
		if err == nil {
			err = cmd.ParseFlags(rest)
		}
		if err != nil || cmd.Name() != name {
			t.Fatalf("%q is no %s command: %v", line, name, err)
		}
		return cmd.Flags().Args()
	}
	mock := compose.Services["sbimock"]
	parse("test", compose.Services["contract"].Command)
	parse("health", mock.Healthcheck.Test[2:])
	mount := strings.Split(mock.Volumes[0], ":")
	if _, err := scenarios.Load(filepath.Join("../..", mount[0], strings.TrimPrefix(parse("serve", mock.Command)[0], mount[1]))); err != nil {
		t.Error(err)
	}
	for name, service := range compose.Services {
		if slices.ContainsFunc(service.Ports, func(port string) bool { return !strings.HasPrefix(port, "127.0.0.1:") }) {
			t.Errorf("%s publishes beyond loopback: %v", name, service.Ports)
		}
	}
}
