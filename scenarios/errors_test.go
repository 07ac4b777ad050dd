package scenarios_test

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/scenarios"
)

type mistake struct{ text, want string }

func oneUE(keys string) string { return "ues: [{supi: imsi-001010000000001, " + keys + "}]" }

func transferStub(keys string) string {
	return "stubs: [{when: {operation: N1N2MessageTransfer}, " + keys + "}]"
}

// keyMistakes concern one key, so the JSON Schema finds them too.
func keyMistakes() []mistake {
	return []mistake{
		{"ue: []", `f:1:1: unknown key "ue"; did you mean "ues"?`},
		{"ues: [{supii: imsi-00101}]", `did you mean "supi"?`},
		{"ues: {supi: imsi-00101}", "ues takes a list"},
		{"ues: [{supi: '00101'}]", `invalid supi "00101"; use imsi-`},
		{oneUE("cm: asleep"), "use connected, idle, inactive or deregistered"},
		{oneUE(`cm: "a\nb"`), `unknown cm "a\nb"`},
		{oneUE("non3gppCm: inactive"), "unknown non3gppCm"},
		{oneUE("count: 0"), "from 1 to 10000000"},
		{oneUE("count: 10000001"), "from 1 to 10000000"},
		{oneUE("async: maybe"), "use true or false"},
		{oneUE("retryAfter: soon"), "use a duration"},
		{oneUE("retryAfter: -1"), "from 0s to"},
		{oneUE("sessions: [{dnn: a}]"), `needs the key "id"`},
		{oneUE("sessions: [{id: 16}]"), "from 1 to 15"},
		{"amf: {paging: {timeout: 0}}", "from 1ms to 24h"},
		{"stubs: [{delay: 1, when: {operation: Paging}}]", "unknown operation"},
		{"stubs: [{delay: 1, when: {json: {ppi: 3}}}]", "a JSON pointer"},
		{transferStub("respond: {status: 503, headers: {a b: c}}"), "header name"},
		{"steps: [idel]", `did you mean "idle"?`},
		{"steps: [wait]", "wait needs a value"},
		{"steps: [{}]", "an empty item"},
		{"steps: [{idle: {}, wait: 1}]", "idle and wait"},
		{"steps: [set: {supi: imsi-00101}]", `unknown key "supi"`},
	}
}

func otherMistakes() []mistake {
	bomb := "name: &a0 [x, x]\n"
	for i := range 40 {
		bomb += fmt.Sprintf("k%d: &a%d [*a%d, *a%[1]d]\n", i, i+1, i)
	}
	return []mistake{
		{"amf:\n\tplmn: {}", "f:2:1: a tab"},
		{"name: a\namf:\n  nfId:\n  plmn: {}\n paging: {}\nues: []", "f:5:2: not valid YAML"},
		{"name: a\namf: *b\nues: []", "f:2:1: not valid YAML: unknown anchor"},
		{"name: a\nname: b", `f:2:1: duplicate key "name"; it is already on line 1`},
		{"{\"name\": \"a\",\n \"name\": \"b\"}", "f:2:2: duplicate key"},
		{"name: a\n---\nname: b", "f:3:1: a second document"},
		{"name: d\xe9j", "f:1:8: byte 0xe9 is not UTF-8"},
		{"name:\u00a0a\namf: {}", "f:1:6: a no-break space"},
		{"# nothing yet\n", "the text is empty"},
		{bomb, "aliases expand"},
		{"amf: &a {<<: *a}", "nested deeper"},
		{strings.Repeat("[", 100) + strings.Repeat("]", 100), "nested deeper"},
		{strings.Repeat("#", 1<<20+1), "limit of 1 MiB"},
		{"ues: [{cm: idle}]", "needs a supi or a pei"},
		{"ues: [{supi: imsi-00109}, {supi: imsi-00100, count: 10}]", `"imsi-00109" belongs to both ues[0] and ues[1]`},
		{"ues: [&a {pei: imei-490154203237518}, *a]", "belongs to both"},
		{"ues: [{supi: imsi-99999, count: 2}]", "no room for 2 UEs"},
		{"ues: [{supi: nai-a@b, count: 2}]", "no room for 2 UEs"},
		{oneUE("sessions: [{id: 1}, {id: 1}]"), "session 1 is listed twice"},
		{oneUE("maxWaitingTime: 1"), "needs reachability"},
		{oneUE("retryAfter: 500ms"), "whole seconds"},
		{oneUE("paging: [{outcome: timeout, cause: AN_NOT_RESPONDING}]"), "cause needs outcome: fail"},
		{oneUE("paging: [{outcome: reject, allowedSessions: []}]"), "needs outcome: respond"},
		{oneUE("count: 2") + "\nsteps: [idle: {ue: imsi-001010000000003}]", "f:2:20: \"imsi-001010000000003\" is not among"},
		{"amf: {congestion: [{backOff: 1}]}", "needs a dnn, an snssai or both"},
		{"stubs: [{times: 1}]", "needs respond, delay or fault"},
		{"stubs: [{when: {operation: PFCPHeartbeat}, fault: hang}]", "PFCPHeartbeat is PFCP"},
		{"stubs: [{when: {operation: N1N2MessageTransfer}, fault: goaway, respond: {status: 503}}]", "only truncate-body goes with respond"},
		{"stubs: [{respond: {status: 503}}]", "needs when.operation"},
		{transferStub(`respond: {status: 503, headers: {A: "b\r\nC: d"}}`), "control character"},
		{transferStub("respond: {status: 200, body: {}}"), "breaks the contract"},
	}
}

func TestEachMistakeIsNamedOnce(t *testing.T) {
	for _, m := range append(keyMistakes(), otherMistakes()...) {
		_, err := scenarios.Parse("f", []byte(m.text))
		if errs, _ := errors.AsType[scenarios.Errors](err); len(errs) != 1 || !strings.Contains(err.Error(), m.want) {
			t.Errorf("%.200s\ngot  %v\nwant %s", m.text, err, m.want)
		}
	}
}

func TestAllMistakesAtOnce(t *testing.T) {
	_, err := scenarios.Parse("a.yaml", []byte("ues:\n  - cm: idel\nnmae: x\n"))
	equal(t, err, error(scenarios.Errors{
		{File: "a.yaml", Line: 2, Column: 5, Path: "ues[0]", Message: "a UE needs a supi or a pei"},
		{File: "a.yaml", Line: 2, Column: 9, Path: "ues[0].cm", Message: `unknown cm "idel"; did you mean "idle"?`},
		{File: "a.yaml", Line: 3, Column: 1, Path: "nmae", Message: `unknown key "nmae"; did you mean "name"?`},
	}))
}

func TestNearMissesLoad(t *testing.T) {
	parse(t, transferStub("invalid: true, respond: {status: 200, body: {}}"))
	parse(t, transferStub("respond: {status: 200, body: {}, invalid: true}"))
	parse(t, "ues: [{supi: imsi-00110}, {supi: imsi-00100, count: 10}, {supi: imsi-001050}, {supi: imsi-99998, count: 2}]")
}

func TestValidateGoValues(t *testing.T) {
	s := scenarios.Scenario{UEs: []scenarios.UE{{SUPI: "imsi-00101", CM: "IDLE"}, {SUPI: "imsi-00101", PagingARP: 16}}}
	equal(t, strings.Split(fmt.Sprint(s.Validate()), "\n"), []string{
		`ues[0].cm: cm "IDLE" must be spelt "idle"`,
		`ues[1].pagingArp: invalid pagingArp "16"; use a whole number from 1 to 15`,
		`ues[1].supi: "imsi-00101" belongs to both ues[0] and ues[1]`,
	})
}

func TestLoadNamesTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "absent.yaml")
	if _, err := scenarios.Load(path); err == nil || !strings.HasPrefix(err.Error(), path+": cannot read") {
		t.Errorf("got %v", err)
	}
}
