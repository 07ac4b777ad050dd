package report_test

import (
	"bytes"
	"encoding/xml"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/report"
	"github.com/sbimock/sbimock/internal/runner"
	"github.com/sbimock/sbimock/scenarios"
)

// oneOfEach is a run with every status, and a peer that sends markup and control characters.
func oneOfEach() (outcomes []runner.Outcome) {
	const hostile = "</failure>]]>&\x00\x1b[2J\xff"
	for _, status := range []runner.Status{runner.Passed, runner.Failed, runner.Skipped, runner.NotRun} {
		outcomes = append(outcomes, runner.Outcome{Case: runner.Case{Source: string(status), Scenario: &scenarios.Scenario{}}, Status: status})
	}
	found := runner.Found{Finding: journal.Finding{ID: "http1", Severity: journal.Violation, Clause: "TS 29.500 §5.2.1", Message: hostile}, Count: 2}
	outcomes[1].Message, outcomes[1].Findings, outcomes[3].Message = hostile, []runner.Found{found}, "the SMF is down"
	found.Allowed = true
	outcomes[0].Findings = []runner.Found{found}
	return outcomes
}

func TestJUnitReadsBack(t *testing.T) {
	var out bytes.Buffer
	if err := report.JUnit(&out, time.Unix(0, 0), oneOfEach()); err != nil {
		t.Fatal(err)
	}
	var got struct {
		Suite struct {
			Tests    int      `xml:"tests,attr"`
			Failures int      `xml:"failures,attr"`
			Skips    int      `xml:"skipped,attr"`
			Failed   []string `xml:"testcase>failure"`
			Errors   []string `xml:"testcase>error"`
			Skipped  []string `xml:"testcase>skipped"`
			Out      []string `xml:"testcase>system-out"`
		} `xml:"testsuite"`
	}
	if err := xml.Unmarshal(out.Bytes(), &got); err != nil {
		t.Fatal(err)
	}
	if s := got.Suite; s.Tests != 4 || s.Failures != 1 || s.Skips != 1 || len(s.Failed) != 1 || len(s.Skipped) != 1 || len(s.Errors) != 1 || len(s.Out) != 2 ||
		!strings.HasPrefix(s.Failed[0], "</failure>]]>&[2J") || !strings.Contains(s.Out[0], "http1 (allowed): violation, TS 29.500 §5.2.1") {
		t.Errorf("got %s", out.String())
	}
}

func TestClosingShowsEachFindingOnce(t *testing.T) {
	got := report.Closing(oneOfEach(), false)
	if !strings.Contains(got, "http1 (allowed)\n") || !strings.Contains(got, "\nhttp1: violation, TS 29.500 §5.2.1, 4×\n      failed, seq") ||
		strings.Count(got, "TS 29.500") != 1 || strings.Contains(got, "\x1b") ||
		!strings.HasSuffix(got, "\n1 not run: the SMF is down\n1 passed, 1 failed, 1 skipped\n") {
		t.Errorf("got\n%s", got)
	}
}
