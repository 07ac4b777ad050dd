// Package openapi checks 5G service-based messages against an OpenAPI contract:
// the embedded one, which unites Releases 15 to 18, or 3GPP's files of one release.
package openapi

import (
	"embed"
	"fmt"
	"io/fs"
	"os"
	"sync"

	"github.com/getkin/kin-openapi/openapi3"
)

//go:embed documents/*.yaml
var documents embed.FS

// Contract checks requests and answers. It is safe for concurrent use.
type Contract struct {
	sources                 map[string]source // by operation
	callbacks               map[string]bool
	options, requestOptions []openapi3.SchemaValidationOption
	shortcuts               shortcuts
	readers                 sync.Pool
}

// source yields the operations of one API by name.
type source func() (map[string]*openapi3.Operation, error)

// Embedded returns the project's own contract. Each API is read when it is first used.
func Embedded() *Contract {
	return lazy(documents)
}

func lazy(files fs.FS) *Contract {
	c := &Contract{sources: map[string]source{}, callbacks: map[string]bool{}, options: schemaOptions()}
	// A required attribute that is readOnly, such as subscriptionId, is required in answers only.
	c.requestOptions = append(schemaOptions(), openapi3.VisitAsRequest(), openapi3.DisableReadOnlyValidation())
	for api, rows := range rowsByAPI() {
		load := sync.OnceValues(func() (map[string]*openapi3.Operation, error) {
			return newLibrary(files).operations("documents/"+api.document, rows)
		})
		for _, r := range rows {
			c.sources[r.name] = load
			c.callbacks[r.name] = r.callback != ""
		}
	}
	return c
}

// Load reads 3GPP's OpenAPI files of one release from dir. An operation that
// the release lacks is checked against the embedded contract.
func Load(dir string) (*Contract, error) {
	if dir == "" {
		dir = "."
	}
	c := Embedded()
	if err := c.overlay(os.DirFS(dir)); err != nil {
		return nil, fmt.Errorf("OpenAPI files in %s: %w", dir, err)
	}
	return c, nil
}

// overlay replaces the operations that the official files describe.
func (c *Contract) overlay(official fs.FS) error {
	files := newLibrary(official)
	for api, rows := range rowsByAPI() {
		operations, err := files.operations(api.official, rows)
		if err != nil {
			return err
		}
		for name := range operations {
			c.sources[name] = func() (map[string]*openapi3.Operation, error) { return operations, nil }
		}
	}
	return nil
}

func (c *Contract) operation(name string) (*openapi3.Operation, error) {
	if load := c.sources[name]; load != nil {
		operations, err := load()
		if op := operations[name]; op != nil || err != nil {
			return op, err
		}
	}
	return nil, fmt.Errorf("the contract has no operation %q", clip(name))
}
