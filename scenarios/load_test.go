package scenarios_test

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding/unicode"

	"github.com/sbimock/sbimock/scenarios"
)

func parse(t *testing.T, text string) *scenarios.Scenario {
	t.Helper()
	s, err := scenarios.Parse("f", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmp.Exporter(func(reflect.Type) bool { return true }), cmpopts.IgnoreFields(scenarios.Step{}, "Line")); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestValuesAreReadAsTyped(t *testing.T) {
	s := parse(t, string(read(t, "testdata/full.yaml")))
	equal(t, s.AMF, scenarios.AMF{
		PLMN:          scenarios.PLMN{MCC: "001", MNC: "01"},
		Paging:        scenarios.PagingPolicy{Timeout: 1500 * time.Millisecond, Attempts: 3, OnAnswer: scenarios.Activate},
		RegulatoryARP: new(0),
		Slices: []scenarios.Slice{
			{SNSSAI: scenarios.SNSSAI{SST: 1, SD: "010203"}, DNNs: []string{"internet", "ims"}},
			{SNSSAI: scenarios.SNSSAI{SST: 2, SD: "abcdef"}, DNNs: []string{"iot"}},
		},
		Congestion: []scenarios.Congestion{{DNN: "iot"}},
	})
	equal(t, s.UEs[0], scenarios.UE{
		SUPI: "imsi-001010000000001", CM: scenarios.Idle, LPP: new(false),
		PagingRestriction: &scenarios.PagingRestriction{}, Sessions: []scenarios.Session{},
		Paging: []scenarios.Paging{
			{Outcome: scenarios.OutcomeTimeout, RetryAfter: 5 * time.Second},
			{After: new(time.Duration(0)), AllowedSessions: []int{}},
		},
	})
	equal(t, s.UEs[1].Paging, s.UEs[0].Paging)
	equal(t, s.Stubs[0].When.JSON, map[string]json.RawMessage{"/ppi": []byte(`3`), "/mcc": []byte(`"001"`)})
	var steps []string
	for _, step := range s.Steps {
		steps = append(steps, fmt.Sprint(step.Line, " ", step))
	}
	equal(t, steps, []string{
		"33 establish: {ue: imsi-001010010000001, session: 2}", "34 idle: {}", "35 idle: {}",
		"36 set: {tai: {tac: null}, async: null, amf: {paging: {attempts: 1}}}",
		"37 wait: 1s", "38 expect: {operation: Paging, within: 5s}",
	})
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	text := string(read(t, "testdata/full.yaml"))
	utf16 := func(order unicode.Endianness, bom unicode.BOMPolicy) string {
		encoded, err := unicode.UTF16(order, bom).NewEncoder().String(text)
		if err != nil {
			t.Fatal(err)
		}
		return encoded
	}
	for _, saved := range []string{
		"\ufeff" + text, strings.ReplaceAll(text, "\n", "\r\n"), "---\n" + text + "---\n",
		utf16(unicode.LittleEndian, unicode.UseBOM), utf16(unicode.BigEndian, unicode.UseBOM),
		utf16(unicode.LittleEndian, unicode.IgnoreBOM),
	} {
		equal(t, parse(t, saved), parse(t, text))
	}
	equal(t, parse(t, "{\n\t\"name\": \"\\ud83d\\ude00\\/\"\n}").Name, "😀/")
	equal(t, parse(t, "{}"), &scenarios.Scenario{})
}

func FuzzWhatLoadsIsValidAndLoadsBack(f *testing.F) {
	for _, path := range []string{"testdata/full.yaml", "default.yaml"} {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		if _, err := scenarios.Parse(path, data); err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := scenarios.Parse("f", data)
		if err != nil {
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
	})
}

func TestDefaultsLeaveTheReceiverAlone(t *testing.T) {
	text := string(read(t, "testdata/full.yaml"))
	s := parse(t, text)
	first, second := s.UEs[0].WithDefaults(s.AMF), s.UEs[1].WithDefaults(s.AMF)
	equal(t, s, parse(t, text))
	equal(t, first.Sessions, []scenarios.Session{})
	equal(t, first.Paging[0].After, nil)
	equal(t, second.Sessions[0].DNN, "iot")
	equal(t, *s.AMF.WithDefaults().RegulatoryARP, 0)
	plain := scenarios.UE{}.WithDefaults(scenarios.AMF{PLMN: scenarios.PLMN{MCC: "208", MNC: "93"}})
	equal(t, plain.Sessions, nil)
	equal(t, plain.TAI, scenarios.TAI{PLMN: scenarios.PLMN{MCC: "208", MNC: "93"}, TAC: "000001"})
	equal(t, plain.Paging, []scenarios.Paging{{Outcome: scenarios.OutcomeRespond, After: new(100 * time.Millisecond)}})
}

func TestSet(t *testing.T) {
	const before = `async: true, tai: {tac: 0002, plmn: {mcc: 208}}, pagingRestriction: {allowVoice: true},
 reachability: mico, maxWaitingTime: 5, sessions: [{id: 1, dnn: a, arp: 3}, {id: 2}]`
	set, err := scenarios.Decode[scenarios.Set]("f", []byte(`{async: false, cm: idle, tai: {tac: 0003}, reachability: null,
 pagingRestriction: {allowSessions: [1]}, sessions: [{id: 3}, {id: 1, arp: null}], amf: {regulatoryArp: 0, paging: {timeout: null}}}`))
	if err != nil {
		t.Fatal(err)
	}
	ue := parse(t, oneUE(before)).UEs[0]
	equal(t, set.ApplyUE(ue), parse(t, oneUE(`cm: idle, tai: {tac: 0003, plmn: {mcc: 208}},
 pagingRestriction: {allowVoice: true, allowSessions: [1]}, sessions: [{id: 3}, {id: 1, dnn: a}]`)).UEs[0])
	equal(t, ue, parse(t, oneUE(before)).UEs[0])
	equal(t, set.ApplyAMF(parse(t, "amf: {regulatoryArp: 2, paging: {timeout: 1, attempts: 4}}").AMF),
		parse(t, "amf: {regulatoryArp: 0, paging: {attempts: 4}}").AMF)
	for key, want := range map[string]bool{"async": true, "cm": true, "amf.paging": true, "amf.plmn": false, "rat": false} {
		if set.Has(key) != want {
			t.Errorf("Has(%q) = %v", key, !want)
		}
	}
	lift := parse(t, "steps: [set: {pagingRestriction: null, sessions: []}]").Steps[0].Set.ApplyUE(ue)
	equal(t, lift.PagingRestriction, nil)
	equal(t, lift.Sessions, []scenarios.Session{})
	ue.CM = scenarios.Inactive
	equal(t, scenarios.Set{Values: scenarios.UE{CM: scenarios.Inactive}}.ApplyUE(parse(t, oneUE(before)).UEs[0]), ue)
}
