package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
)

// loadCase reads a file or, if there is none of that name, a scenario of the library.
func loadCase(arg string) (runner.Case, error) {
	if info, err := os.Stat(arg); strings.ContainsAny(arg, `./\`) || (err == nil && !info.IsDir()) {
		scenario, err := scenarios.Load(arg)
		return runner.Case{Source: arg, Scenario: scenario}, err
	}
	c, err := libraryCase(arg)
	if err != nil {
		return c, fmt.Errorf("%s: no such file, and %w", arg, err)
	}
	return c, nil
}

func libraryCase(name string) (runner.Case, error) {
	text, err := scenarios.Source(name)
	if err != nil {
		return runner.Case{}, err
	}
	scenario, err := scenarios.Parse(name, text)
	return runner.Case{Source: name, Scenario: scenario}, err
}

// loadCases reads files, folders and names, or else the whole library, and reports every mistake.
func loadCases(args []string) (cases []runner.Case, mistakes error) {
	load := loadCase
	if len(args) == 0 {
		args, load = scenarios.Library(), libraryCase
	} else {
		args, mistakes = expand(args)
	}
	for _, arg := range args {
		c, err := load(arg)
		cases, mistakes = append(cases, c), errors.Join(mistakes, err)
	}
	return cases, mistakes
}

// expand replaces each folder by the scenario files in and below it.
func expand(args []string) (expanded []string, mistakes error) {
	for _, arg := range args {
		if info, err := os.Stat(arg); err != nil || !info.IsDir() {
			expanded = append(expanded, arg)
			continue
		}
		before := len(expanded)
		err := fs.WalkDir(os.DirFS(arg), ".", func(path string, entry fs.DirEntry, err error) error {
			switch hidden := err == nil && path != "." && strings.HasPrefix(entry.Name(), "."); {
			case hidden && entry.IsDir():
				return fs.SkipDir
			case err == nil && !hidden && !entry.IsDir() && slices.Contains([]string{".yaml", ".yml", ".json"}, filepath.Ext(path)):
				expanded = append(expanded, filepath.Join(arg, path))
			}
			return err
		})
		if err == nil && len(expanded) == before {
			err = errors.New("the folder has no .yaml, .yml or .json file")
		}
		if err != nil {
			mistakes = errors.Join(mistakes, fmt.Errorf("%s: %w", arg, err))
		}
	}
	return expanded, mistakes
}
