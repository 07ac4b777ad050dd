package report

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"
	"time"
	"unicode"

	"github.com/sbimock/sbimock/internal/runner"
)

type junitReport struct {
	XMLName xml.Name   `xml:"testsuites"`
	Suite   junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name      string      `xml:"name,attr"`
	Tests     int         `xml:"tests,attr"`
	Failures  int         `xml:"failures,attr"`
	Errors    int         `xml:"errors,attr"`
	Skipped   int         `xml:"skipped,attr"`
	Time      string      `xml:"time,attr"`
	Timestamp string      `xml:"timestamp,attr"`
	Cases     []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string     `xml:"name,attr"`
	Class   string     `xml:"classname,attr"`
	Time    string     `xml:"time,attr"`
	Failure *junitNote `xml:"failure"`
	Error   *junitNote `xml:"error"`
	Skipped *junitNote `xml:"skipped"`
	Out     string     `xml:"system-out,omitempty"`
}

type junitNote struct {
	Message string `xml:"message,attr"`
	Text    string `xml:",chardata"`
}

// JUnit writes the outcomes as JUnit XML, a test case for each.
func JUnit(w io.Writer, started time.Time, outcomes []runner.Outcome) error {
	seconds := func(d time.Duration) string { return fmt.Sprintf("%.3f", d.Seconds()) }
	suite := junitSuite{Name: "sbimock", Tests: len(outcomes), Timestamp: started.UTC().Format("2006-01-02T15:04:05")}
	var total time.Duration
	for _, o := range outcomes {
		total += o.Duration
		c := junitCase{Name: withoutControls(o.Name()), Class: "sbimock", Time: seconds(o.Duration)}
		headline, _, _ := strings.Cut(withoutControls(o.Message), "\n")
		switch o.Status {
		case runner.Failed:
			suite.Failures++
			c.Failure = &junitNote{headline, withoutControls(whyStopped(o) + "\n" + Flow(o))}
		case runner.NotRun:
			suite.Errors++
			c.Error = &junitNote{"not run: " + headline, withoutControls(whyStopped(o))}
		case runner.Skipped:
			suite.Skipped++
			c.Skipped = &junitNote{headline, withoutControls(whyStopped(o))}
		}
		for _, f := range o.Findings {
			c.Out += withoutControls(findingText(f, o.Name()))
		}
		suite.Cases = append(suite.Cases, c)
	}
	suite.Time = seconds(total)
	text, err := xml.MarshalIndent(junitReport{Suite: suite}, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	}
	return err
}

func withoutControls(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && !unicode.IsGraphic(r) {
			return -1
		}
		return r
	}, text)
}
