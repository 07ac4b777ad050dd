package pcf_test

import (
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/reference"
	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/server"
)

const (
	policies = "/npcf-smpolicycontrol/v1/sm-policies"
	policy   = policies + "/" + rig.SUPI + "-1"
	level    = "/sessRules/session/authDefQos/arp/priorityLevel"
)

// bench is the mock with a peer in the SMF's place.
type bench struct {
	*rig.Rig
	smf *rig.Peer
}

func start(t *testing.T, profile, ue string, answer http.HandlerFunc) bench {
	smf := rig.NewPeer(t, answer)
	return bench{rig.Start(t, rig.UE(ue), func(c *server.Config) { c.SMF, c.Peer = smf.URL, profile }), smf}
}

func (b bench) post(path, body string) rig.Answer {
	return b.Send(http.MethodPost, path, "application/json", []byte(body))
}

func (b bench) get() rig.Answer { return b.Send(http.MethodGet, policy, "", nil) }

func (b bench) create(more string) rig.Answer {
	return b.post(policies, `{"supi":"`+rig.SUPI+`","pduSessionId":1,"pduSessionType":"IPV4","dnn":"internet","sliceInfo":{"sst":1},`+
		`"notificationUri":"`+b.smf.URL+`/policy"`+more+`}`)
}

func want(t *testing.T, a rig.Answer, outcome string, values map[string]string) {
	t.Helper()
	if a.String() != outcome {
		t.Errorf("got %v, want %s: %s", a, outcome, a.Body)
	}
	wantIn(t, a.Body, values)
}

func wantIn(t *testing.T, document []byte, values map[string]string) {
	t.Helper()
	for pointer, value := range values {
		if got := rig.At(document, pointer); got != value {
			t.Errorf("%s is %q, want %q", pointer, got, value)
		}
	}
}

func TestLifeOfAPolicy(t *testing.T) {
	b := start(t, "", "cm: connected", nil)
	created := b.create(`,"ipv4Address":"10.60.0.1","suppFeat":"F","subsSessAmbr":{"uplink":"1 Mbps","downlink":"2 Mbps"},` +
		`"subsDefQos":{"5qi":6,"arp":{"priorityLevel":4,"preemptCap":"MAY_PREEMPT","preemptVuln":"NOT_PREEMPTABLE"}}`)
	want(t, created, "201", map[string]string{
		"/sessRules/session/authSessAmbr": `{"downlink":"2 Mbps","uplink":"1 Mbps"}`,
		"/sessRules/session/authDefQos":   `{"5qi":6,"arp":{"preemptCap":"MAY_PREEMPT","preemptVuln":"NOT_PREEMPTABLE","priorityLevel":4}}`,
		"/qosDecs/1/defQosFlowIndication": "true", "/pccRules": "", "/suppFeat": "0",
	})
	if got := created.Header.Get("Location"); got != b.URL()+policy {
		t.Errorf("the Location is %q", got)
	}
	want(t, b.post(policy+"/update", `{"repPolicyCtrlReqTriggers":["UE_IP_CH"],"ipv4Address":"10.60.0.7"}`), "200", map[string]string{"": "{}"})

	next, err := scenarios.Parse("next", []byte("ues: [{supi: imsi-001010000000002}]"))
	if err == nil {
		err = b.Load(next)
	}
	if err != nil {
		t.Fatal(err)
	}
	want(t, b.get(), "200", map[string]string{"/context/ipv4Address": "10.60.0.7", "/policy" + level: "4"})
	want(t, b.post(policy+"/delete", `{}`), "204", nil)
	if e := b.Await("DeleteSMPolicy", 1); e.UE != rig.SUPI || e.Session != 1 {
		t.Errorf("the entry is %v", e)
	}
	want(t, b.get(), "404 CONTEXT_NOT_FOUND", nil)
	want(t, b.post(policy+"/update", `{}`), "404 CONTEXT_NOT_FOUND", nil)
	want(t, b.post(policy+"/delete", ``), "204", nil)
}

func TestScriptedARP(t *testing.T) {
	b := start(t, "", "sessions: [{id: 2, arp: 9}, {id: 1, arp: 2}]", nil)
	want(t, b.create(`,"subsDefQos":{"5qi":9,`+rig.ARP(9)+`}`), "201", map[string]string{level: "2"})
}

func TestFaultyCreate(t *testing.T) {
	b := start(t, "", "cm: connected", nil)
	want(t, b.create(`,"ipv4Address":"none","subsSessAmbr":{"uplink":"fast"},"subsDefQos":{"5qi":900,`+rig.ARP(99)+`}`), "201",
		map[string]string{level: "8", "/sessRules/session/authDefQos/5qi": "9", "/sessRules/session/authSessAmbr/uplink": "100 Mbps"})
	if e := b.Await("CreateSMPolicy", 1); !slices.Contains(rig.Findings(e), "schema-violation") {
		t.Errorf("the findings are %v", e.Findings)
	}
	want(t, b.post(policies, `{"pduSessionId":1}`), "400 MANDATORY_IE_MISSING", map[string]string{"/invalidParams/0/param": "/supi"})
	want(t, b.post(policies, `{"supi":"nai-a"}`), "400 MANDATORY_IE_MISSING", map[string]string{"/invalidParams/0/param": "/pduSessionId"})
	want(t, b.post(policies, `{"pduSessionId":1,"supi":"nai-`+strings.Repeat("a", 2048)+`"}`), "413", nil)
}

func TestSteps(t *testing.T) {
	b := start(t, "", "cm: connected", nil)
	b.Steps("[policyUpdate: {}, policyRelease: {}]")
	if e := b.Await("PCFEvent", 2); e.Cause != "NO_SUCH_SESSION" || len(b.smf.Received()) > 0 {
		t.Errorf("without a policy: %v, and the SMF got %v", e, b.smf.Received())
	}
	b.create("")
	b.Steps("[policyUpdate: {}, policyUpdate: {}, policyRelease: {}]")
	got := b.smf.Received()
	if len(got) != 3 || got[0].Path != "/policy/update" || got[2].Path != "/policy/terminate" {
		t.Fatalf("the SMF got %v", got)
	}
	const change = "/smPolicyDecision"
	wantIn(t, got[0].Body, map[string]string{"/resourceUri": b.URL() + policy, change + "/pccRules/2/refQosData/0": "2", change + "/qosDecs/2/5qi": "1"})
	wantIn(t, got[1].Body, map[string]string{change + "/pccRules/2": "", change + "/pccRules/3/refQosData/0": "3"})
	wantIn(t, got[2].Body, map[string]string{"/resourceUri": b.URL() + policy, "/cause": "UNSPECIFIED"})
	now := b.get()
	for _, differs := range []string{"/pccRules/N/precedence", "/pccRules/N/flowInfos/0/flowDescription", "/qosDecs/N/priorityLevel"} {
		of := func(rule string) string { return now.At("/policy" + strings.Replace(differs, "N", rule, 1)) }
		if of("2") == "" || of("3") == "" || of("2") == of("3") {
			t.Errorf("%s is %q and %q", differs, of("2"), of("3"))
		}
	}
}

func (b bench) play(step string) runner.Result { return b.Try("[" + step + ": {}]")[0] }

func TestRulesRunOut(t *testing.T) {
	b := start(t, "", "cm: connected", nil)
	b.create("")
	b.Steps(strings.Repeat("- policyUpdate: {}\n", 62))
	if got := b.play("policyUpdate"); !strings.Contains(got.Message, "62 policy updates") {
		t.Errorf("a 64th QoS flow: %v", got)
	}
}

func TestUnwillingSMF(t *testing.T) {
	status := func(code int) http.HandlerFunc {
		return func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(code) }
	}
	for name, c := range map[string]struct {
		answer http.HandlerFunc
		text   string
		status runner.Status
	}{
		"refuses": {status(500), "", runner.Passed},
		"501":     {status(501), "this SMF does not implement SMPolicyUpdateNotification: it answers 501", runner.Skipped},
		"404":     {status(404), "it answers 404", runner.Skipped},
		"405":     {status(405), "it answers 405", runner.Skipped},
		"dies":    {func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }, "the SMF did not answer", runner.Failed},
	} {
		t.Run(name, func(t *testing.T) {
			b := start(t, "", "cm: connected", c.answer)
			b.create("")
			if got := b.play("policyUpdate"); got.Status != c.status || !strings.Contains(got.Message, c.text) {
				t.Errorf("got %v, want %v: %s", got, c.status, c.text)
			}
			want(t, b.get(), "200", map[string]string{"/policy/pccRules": ""})
		})
	}
}

// Each SMF's captured Create is followed by the rest of what was captured of that SMF.
func TestCaptures(t *testing.T) {
	for _, create := range reference.Captures(t, "*/pcf-create") {
		smf, _, _ := strings.Cut(create.Name, "/")
		t.Run(smf, func(t *testing.T) {
			for _, c := range reference.Captures(t, smf+"/pcf-*") {
				b := start(t, smf, "cm: connected", func(w http.ResponseWriter, _ *http.Request) {
					w.Header().Set("Content-Type", c.Response.Headers["content-type"])
					w.WriteHeader(c.Response.Status)
					_, _ = w.Write(c.Response.Body)
				})
				replayCreate(t, b, create)
				replayRest(t, b, c)
			}
		})
	}
}

func replayCreate(t *testing.T, b bench, c reference.Capture) {
	c.Request.Body = regexp.MustCompile(`http://[^/]+`).ReplaceAll(c.Request.Body, []byte(b.smf.URL))
	want(t, b.Replay(c), "201", map[string]string{
		"/sessRules/session/authSessAmbr":   rig.At(c.Request.Body, "/subsSessAmbr"),
		"/sessRules/session/authDefQos/arp": rig.At(c.Request.Body, "/subsDefQos/arp"),
		"/pccRules/1/flowInfos":             rig.At(c.Response.Body, "/pccRules/1/flowInfos"),
	})
	if e := b.Await("CreateSMPolicy", 1); slices.Contains(rig.Findings(e), "schema-violation") != strings.HasPrefix(c.Name, "sdcore/") {
		t.Errorf("the findings are %v", e.Findings)
	}
}

func replayRest(t *testing.T, b bench, c reference.Capture) {
	switch path := c.Request.Path; {
	case strings.HasSuffix(path, "/delete"):
		c.Request.Path = policy + "/delete"
		want(t, b.Replay(c), "204", nil)
		want(t, b.get(), "404 CONTEXT_NOT_FOUND", nil)
	case c.From == "pcf":
		step, status := "policyRelease", runner.Passed
		if strings.HasSuffix(path, "/update") {
			step = "policyUpdate"
		}
		if c.Response.Status == http.StatusNotImplemented {
			status = runner.Skipped
		}
		if got := b.play(step); got.Status != status {
			t.Errorf("%s: %v", c.Name, got)
		}
		// The captures are of different sessions, whose references differ.
		plain := func(path string) string { return regexp.MustCompile(`urn:[^/]+`).ReplaceAllString(path, "") }
		if got := b.smf.Received(); len(got) != 1 || plain(got[0].Path) != plain(path) {
			t.Errorf("%s: the SMF got %v", c.Name, got)
		}
	}
}
