package scenarios

import (
	"cmp"
	"embed"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/sbimock/sbimock/scenarios/internal/codec"
)

//go:embed library/*.yaml
var library embed.FS

// Library returns the names of the embedded scenarios, sorted.
func Library() []string {
	files, _ := library.ReadDir("library") // the compiler saw to it
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = strings.TrimSuffix(file.Name(), ".yaml")
	}
	slices.Sort(names)
	return names
}

// Source returns a scenario of the library as it is written, for [Parse].
func Source(name string) ([]byte, error) {
	names := Library()
	if slices.Contains(names, name) {
		return library.ReadFile("library/" + name + ".yaml")
	}
	word := strings.ToLower(fmt.Sprintf("%.64s", name))
	distance := func(candidate string) int {
		if strings.Contains(candidate, word) {
			return 1
		}
		return 2 * levenshtein.ComputeDistance(word, candidate)
	}
	nearest := slices.MinFunc(names, func(a, b string) int { return cmp.Compare(distance(a), distance(b)) })
	return nil, Errors{{Message: fmt.Sprintf("the library has no scenario %s; the nearest is %q", codec.Quote(name), nearest)}}
}
