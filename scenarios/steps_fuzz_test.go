package scenarios_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/scenarios"
)

// The library's files are small and have every kind of step, which the full file has not.
func FuzzStepsPrintAndLoadBack(f *testing.F) {
	files, err := filepath.Glob("library/*.yaml")
	if err != nil || len(files) == 0 {
		f.Fatal("no library: ", err)
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(text)
	}
	f.Add([]byte("ues: [&u {supi: imsi-001010000000001, sessions: [id: 1]}]\nsteps: [set: {sessions: [{id: 1, arp: null}], amf: {paging: null}}," +
		" transfer: {json: {a: [1.0, \"\\u2028\", ~, 0x10, {}]}}, expect: {reason: \"a: 'b'\\n\", json: {/a~1b: -1e3}}]"))
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := scenarios.Parse("f", data)
		if err != nil {
			if err.Error() == "" {
				t.Error("the error says nothing")
			}
			return
		}
		if err := s.Validate(); err != nil {
			t.Error(err)
		}
		text, err := scenarios.Marshal(*s)
		if err != nil {
			t.Fatal(err)
		}
		equal(t, parse(t, string(text)), s)

		amf := s.AMF.WithDefaults()
		for _, step := range s.Steps {
			if line := step.String(); line == "" || strings.Contains(line, "\n") {
				t.Errorf("the step prints as %q", line)
			}
			if step.Set == nil {
				continue
			}
			for _, ue := range s.UEs {
				changed := step.Set.ApplyUE(ue.WithDefaults(amf)).WithDefaults(step.Set.ApplyAMF(amf).WithDefaults())
				if changed.SUPI != ue.SUPI {
					t.Errorf("%v changes the SUPI to %q", step, changed.SUPI)
				}
			}
		}
	})
}
