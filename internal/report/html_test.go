package report_test

import (
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/report"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
)

const markup = `"></script></title></pre><img src=x onerror=alert(1)><!--<script>`

// runSaying is a failed run with the same text wherever a peer or a scenario has a say.
func runSaying(text string) report.Run {
	finding := journal.Finding{ID: text, Severity: journal.Violation, Clause: text, Message: text}
	return report.Run{SMF: text, Version: text, Outcomes: []runner.Outcome{{
		Case:   runner.Case{Source: text, Scenario: &scenarios.Scenario{Name: text, Description: text}},
		Status: runner.Failed, Message: text + ".",
		Steps:    []runner.Result{{Status: runner.Failed, Message: text}},
		Findings: []runner.Found{{Finding: finding, Seq: 1, Count: 1}},
		Entries: []*journal.Entry{{Seq: 1, UE: text, Reason: text,
			Request:  &journal.Message{URL: text, JSON: []byte(`"` + strings.ReplaceAll(text, `"`, `\"`) + `"`)},
			Response: &journal.Message{Body: []byte(text)}}},
	}}}
}

// elements parses a report as a browser does.
func elements(t *testing.T, r report.Run) (list []*html.Node) {
	t.Helper()
	var out strings.Builder
	if err := report.HTML(&out, r); err != nil {
		t.Fatal(err)
	}
	root, err := html.Parse(strings.NewReader(out.String()))
	if err != nil {
		t.Fatal(err)
	}
	for n := range root.Descendants() {
		if n.Type == html.ElementNode {
			list = append(list, n)
		}
	}
	return list
}

func tagged(list []*html.Node, tag string) []*html.Node {
	return slices.DeleteFunc(slices.Clone(list), func(n *html.Node) bool { return n.Data != tag })
}

func textOf(n *html.Node) (text string) {
	for d := range n.Descendants() {
		if d.Type == html.TextNode {
			text += d.Data
		}
	}
	return text
}

func attribute(n *html.Node, key string) (value string) {
	if i := slices.IndexFunc(n.Attr, func(a html.Attribute) bool { return a.Key == key }); i >= 0 {
		return n.Attr[i].Val
	}
	return ""
}

func TestHTMLKeepsMarkupAsText(t *testing.T) {
	plain, marked := elements(t, runSaying("plain")), elements(t, runSaying(markup))
	if !slices.EqualFunc(plain, marked, func(a, b *html.Node) bool { return a.Data == b.Data && slices.Equal(a.Attr, b.Attr) }) {
		t.Fatal("markup changed the page's elements or attributes")
	}
	if got := textOf(tagged(marked, "a")[0]); got != markup {
		t.Errorf("the scenario is named %q", got)
	}
	var flow []struct {
		UE                string
		Request, Response struct{ JSON, Text string }
	}
	if err := json.Unmarshal([]byte(textOf(tagged(marked, "script")[0])), &flow); err != nil {
		t.Fatal(err)
	}
	if e := flow[0]; e.UE != markup || e.Request.JSON != markup || e.Response.Text != markup {
		t.Errorf("the entry came through as %+v", e)
	}
}

func TestHTMLFetchesNothingAndAllowsOnlyItsOwnCode(t *testing.T) {
	page := elements(t, runSaying("http://127.0.0.1:1/"))
	policy := attribute(tagged(page, "meta")[1], "content")
	if !strings.HasPrefix(policy, "default-src 'none';") || strings.Contains(policy, "unsafe") {
		t.Errorf("the policy is %q", policy)
	}
	forbidden := regexp.MustCompile(`https?:|url\(|@import|fetch\(|innerHTML|outerHTML|insertAdjacentHTML`)
	hashed := 0
	for _, n := range page {
		for _, a := range n.Attr {
			if a.Key == "src" || a.Key == "style" || a.Key == "href" && !strings.HasPrefix(a.Val, "#") {
				t.Errorf("<%s %s=%q>", n.Data, a.Key, a.Val)
			}
		}
		if n.Data != "style" && (n.Data != "script" || attribute(n, "type") == "application/json") {
			continue
		}
		hashed++
		sum := sha256.Sum256([]byte(textOf(n)))
		if want := n.Data + "-src 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "';"; !strings.Contains(policy, want) {
			t.Errorf("the policy %q lacks %q", policy, want)
		}
		if found := forbidden.FindString(textOf(n)); found != "" {
			t.Errorf("the %s has %q", n.Data, found)
		}
	}
	if hashed != 2 {
		t.Errorf("%d scripts and styles, want one of each", hashed)
	}
}

func ended(status runner.Status, found ...runner.Found) runner.Outcome {
	return runner.Outcome{Case: runner.Case{Source: string(status), Scenario: &scenarios.Scenario{}}, Status: status, Findings: found}
}

func TestHTMLVerdict(t *testing.T) {
	violation := journal.Finding{ID: "v", Severity: journal.Violation}
	for want, outcomes := range map[string][]runner.Outcome{
		"Nothing was tested":                       {ended(runner.Skipped)},
		"1 of 2 scenarios passed":                  {ended(runner.Passed), ended(runner.Skipped)},
		"1 of 2 scenarios failed":                  {ended(runner.Failed), ended(runner.NotRun)},
		"1 of 2 scenarios did not run":             {ended(runner.Passed), ended(runner.NotRun)},
		"1 of 1 scenario passed, with 1 violation": {ended(runner.Passed, runner.Found{Finding: violation})},
		"1 of 1 scenario passed":                   {ended(runner.Passed, runner.Found{Finding: violation, Allowed: true})},
	} {
		if got := textOf(tagged(elements(t, report.Run{Outcomes: outcomes}), "h1")[0]); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestHTMLGroupsFindingsAndOpensFailures(t *testing.T) {
	warning := runner.Found{Finding: journal.Finding{ID: "a", Severity: journal.Warning, Clause: "TS 1"}}
	violation := journal.Finding{ID: "b", Severity: journal.Violation, Clause: "TS 2"}
	page := elements(t, report.Run{Outcomes: []runner.Outcome{
		ended(runner.Passed, warning, runner.Found{Finding: violation.Saying("once")}),
		ended(runner.Failed, runner.Found{Finding: violation.Saying("again"), Count: 3}),
	}})
	var got []string
	for _, section := range tagged(page, "section") {
		got = append(got, strings.Join(strings.Fields(textOf(section)), " "))
	}
	if want := []string{"✕ violation b TS 2 passedonce failedagain 3 times", "▲ warning a TS 1 passed"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	for i, details := range tagged(page, "details") {
		if open := slices.Contains(details.Attr, html.Attribute{Key: "open"}); open != (i == 0) || open != strings.Contains(textOf(details), "failed") {
			t.Errorf("scenario %d: open is %v", i+1, open)
		}
	}
}
