package nrf

import (
	"bytes"
	"encoding/json" // it ignores the case of keys, which SD-Core's profile needs
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	jsonpatch "github.com/evanphx/json-patch/v5"

	"github.com/sbimock/sbimock/internal/sbi"
)

// The bounds on what one request can make the NRF keep or do.
const (
	maxDocument   = 64 << 10
	maxPatchItems = 256
)

// content is a request's JSON, whatever its media type says.
func content(r *sbi.Request) []byte {
	if r.JSON != nil {
		return r.JSON
	}
	return r.Body
}

// decode reads an object and leaves out the attributes that have a wrong type.
func decode[T any](data []byte, name string) (value T, p *sbi.Problem) {
	if !bytes.HasPrefix(bytes.TrimSpace(data), []byte("{")) {
		return value, sbi.Malformed("the body is no JSON object, which %s is", name)
	}
	err := json.Unmarshal(data, &value)
	if _, wrongType := errors.AsType[*json.UnmarshalTypeError](err); err != nil && !wrongType {
		return value, sbi.Malformed("the JSON is broken: %v", err)
	}
	if len(sbi.Marshal(value)) > maxDocument {
		return value, sbi.NewProblem(http.StatusRequestEntityTooLarge, "", "the NRF keeps at most 64 KiB of "+name)
	}
	return value, nil
}

// readPatch returns the items of a JSON Patch that concern the kept attributes.
func readPatch(r *sbi.Request, kept ...string) (jsonpatch.Patch, *sbi.Problem) {
	patch, err := jsonpatch.DecodePatch(content(r))
	if err != nil {
		return nil, sbi.Malformed("the body is no JSON Patch: %s", sbi.Quote(err.Error()))
	}
	if len(patch) > maxPatchItems {
		return nil, sbi.NewProblem(http.StatusRequestEntityTooLarge, "", "the NRF takes at most 256 items in a patch")
	}
	var relevant jsonpatch.Patch
	for _, item := range patch {
		path, _ := item.Path() // DecodePatch has seen to it
		attribute, _, nested := strings.Cut(strings.TrimPrefix(path, "/"), "/")
		// A heartbeat may "replace" a load that was never registered.
		if item.Kind() == "replace" && !nested {
			item["op"] = new(json.RawMessage(`"add"`))
		}
		if slices.Contains(kept, attribute) {
			relevant = append(relevant, item)
		}
	}
	return relevant, nil
}

// patched returns a changed copy of value.
func patched[T any](value T, patch jsonpatch.Patch, name string) (T, *sbi.Problem) {
	options := jsonpatch.NewApplyOptions()
	options.AccumulatedCopySizeLimit, options.AllowMissingPathOnRemove = maxDocument, true
	data, err := patch.ApplyWithOptions(sbi.Marshal(value), options)
	if err != nil {
		return value, sbi.Malformed("the patch does not apply to %s: %s", name, sbi.Quote(err.Error()))
	}
	return decode[T](data, name)
}

func query(r *sbi.Request) url.Values {
	_, text, _ := strings.Cut(r.URL, "?")
	values, _ := url.ParseQuery(text) // it keeps the pairs that can be read
	return values
}
