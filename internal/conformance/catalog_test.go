package conformance_test

import (
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/conformance"
	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
)

// idsInSource finds the ids in the ways that findings are made, and the constants of this package.
func idsInSource(t *testing.T, repo fs.FS) map[string]string {
	made := regexp.MustCompile(`(?:\bID: +|\b(?:violation|warning)\()"([a-z0-9-]+)", +(?:Severity|"TS|"RFC|\w*[cC]lause)|\bnote\("([a-z0-9-]+)", journal\.`)
	constant := regexp.MustCompile(`(?m)^\t\w+ += "([a-z0-9-]+)"$()`)
	ids := map[string]string{}
	err := fs.WalkDir(repo, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		source, err := fs.ReadFile(repo, path)
		pattern := made
		if path == "internal/conformance/catalog.go" {
			pattern = constant
		}
		for _, m := range pattern.FindAllStringSubmatch(string(source), -1) {
			ids[m[1]+m[2]] = path
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return ids
}

func TestTheCatalogueMatchesTheSourceAndTheManual(t *testing.T) {
	t.Parallel()
	repo := os.DirFS("../..")
	manual, err := fs.ReadFile(repo, "docs/findings.md")
	if err != nil {
		t.Fatal(err)
	}
	ids := idsInSource(t, repo)
	for _, f := range conformance.Catalog() {
		if ids[f.ID] == "" {
			t.Errorf("nothing records %s, or it is listed twice", f.ID)
		}
		delete(ids, f.ID)
		if row := "| `" + f.ID + "` | " + string(f.Severity) + " | " + f.Clause + " |"; !strings.Contains(string(manual), row) {
			t.Errorf("docs/findings.md lacks the row %s", row)
		}
	}
	for id, path := range ids {
		t.Errorf("%s records %s, which the catalogue lacks", path, id)
	}
}

func TestTheBuiltInSMFEarnsNoFindingInTheLibrary(t *testing.T) {
	t.Parallel()
	for _, name := range scenarios.Library() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source, err := scenarios.Source(name)
			if err != nil {
				t.Fatal(err)
			}
			scenario, err := scenarios.Parse(name, source)
			if err != nil {
				t.Fatal(err)
			}
			r := rig.Start(t, string(source))
			if stop := runner.Stopped(r.Run(t.Context(), scenario.Steps)); stop != nil {
				t.Errorf("line %d: %s", stop.Line, stop.Message)
			}
			r.Advance(2 * time.Minute) // for its retries, and for what is known only by absence
			expectFindings(t, r)
		})
	}
}
