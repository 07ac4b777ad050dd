package scenarios

import (
	_ "embed"
	"errors"
	"io"
	"io/fs"
	"os"
	"reflect"

	"github.com/sbimock/sbimock/scenarios/internal/codec"
)

//go:embed default.yaml
var defaultTable string

// Load reads the scenario in a file, as [Parse] does.
func Load(path string) (*Scenario, error) {
	data, err := readLimited(path)
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		return nil, Errors{{File: path, Message: "cannot read the file: " + err.Error()}}
	}
	return Parse(path, data)
}

// readLimited reads just enough to tell that a file is too large.
func readLimited(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return io.ReadAll(io.LimitReader(file, codec.MaxBytes+1))
}

// Parse reads a scenario from YAML or JSON. The name stands for the file in
// messages. Defaults are not filled in: the WithDefaults methods do that.
func Parse(name string, data []byte) (*Scenario, error) {
	s, err := Decode[Scenario](name, data)
	if err != nil {
		return nil, err
	}
	return &s, nil
}

// Decode reads a scenario or a part of one, by the rules of [Parse].
func Decode[T Scenario | UE | Set | []Step | []Stub](name string, data []byte) (T, error) {
	var value, zero T
	report := vocabulary().Decode(data, &value)
	check := newRules(report)
	switch v := any(&value).(type) {
	case *Scenario:
		check.scenario(v)
		numberSteps(report, "steps", v.Steps)
	case *UE:
		check.ue("", *v)
	case *Set:
		check.set("", *v)
	case *[]Step:
		check.steps("", *v)
		numberSteps(report, "", *v)
	case *[]Stub:
		check.stubs("", *v)
	}
	if err := errorOf(name, report); err != nil {
		return zero, err
	}
	return value, nil
}

func numberSteps(report *codec.Report, path codec.Path, steps []Step) {
	for i := range steps {
		steps[i].Line = report.Line(path.Item(i))
	}
}

// Validate holds a scenario that was built as Go values to the rules of
// [Parse]. It changes nothing, so words must be in their canonical case.
func (s *Scenario) Validate() error {
	report := vocabulary().Check(s)
	newRules(report).scenario(s)
	return errorOf("", report)
}

// Marshal writes compact JSON that loads back as v. Zero values are left out.
func Marshal[T Scenario | UE | []UE | Set | Step | []Step | []Stub](v T) ([]byte, error) {
	data, report := codec.JSON(&v)
	if err := errorOf("", report); err != nil {
		return nil, err
	}
	return data, nil
}

// Default returns the built-in table of one UE per outcome, afresh.
func Default() *Scenario {
	s, err := Parse("default.yaml", []byte(defaultTable))
	if err != nil {
		panic(err) // the file is embedded, and tested
	}
	return s
}

// JSONSchema describes scenario files for editors. Rules that span several
// keys are beyond it.
func JSONSchema() []byte {
	return vocabulary().Schema("sbimock scenario", reflect.TypeFor[Scenario]())
}
