package servertest_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/server"
	"github.com/sbimock/sbimock/server/servertest"
)

// fakeT panics with the message of a failure.
type fakeT struct {
	testing.TB
	cleanups []func()
}

type failure string

func (*fakeT) Helper()                             {}
func (*fakeT) Fatalf(format string, args ...any)   { panic(failure(fmt.Sprintf(format, args...))) }
func (f *fakeT) Errorf(format string, args ...any) { f.Fatalf(format, args...) }
func (f *fakeT) Cleanup(do func())                 { f.cleanups = append(f.cleanups, do) }

func (f *fakeT) cleanUp() {
	for _, do := range slices.Backward(f.cleanups) {
		do()
	}
}

func failureOf(test func(testing.TB)) (message string) {
	t := &fakeT{}
	defer t.cleanUp()
	defer func() {
		if r := recover(); r != nil {
			message = string(r.(failure))
		}
	}()
	test(t)
	return ""
}

func TestFailuresSayWhy(t *testing.T) {
	start := func(t testing.TB, options ...servertest.Option) *servertest.Server {
		return servertest.New(t, silentUE, append(options, func(c *server.Config) { c.Timeout = time.Second })...)
	}
	for name, c := range map[string]struct {
		test func(testing.TB)
		want []string
	}{
		"wait": {func(t testing.TB) {
			mock := start(t)
			mock.Run(`[downlinkData: {}]`)
			mock.Wait(scenarios.Match{Operation: notification, Cause: "AN_NOT_RESPONDING"})
		}, []string{"the nearest entry:", "cause: want AN_NOT_RESPONDING, got UE_NOT_RESPONDING", "the flow:", "202 ATTEMPTING_TO_REACH_UE", "Paging"}},
		"real clock": {func(t testing.TB) { start(t, servertest.RealClock()).Wait(scenarios.Match{Operation: "Paging"}) }, []string{"within 1s", "the flow is empty"}},
		"misspelt":   {func(t testing.TB) { start(t).Wait(scenarios.Match{Operation: "Pagin"}) }, []string{`did you mean "Paging"`}},
		"step":       {func(t testing.TB) { start(t).Run(`[downlinkData: {}, expect: {status: 409}]`) }, []string{"step 2 failed", "status: want 409", "the flow:"}},
		"skipped":    {func(t testing.TB) { start(t).Run(`[expect: {status: 409, orSkip: optional}]`) }, []string{"step 1 skipped", "optional"}},
		"scenario":   {func(t testing.TB) { servertest.New(t, "ues: [{cm: idel}]") }, []string{"scenario:1:", `"idel"`}},
		"typed":      {func(t testing.TB) { servertest.New(t, &scenarios.Scenario{UEs: []scenarios.UE{{}}}) }, []string{"needs a supi"}},
		"keys":       {func(t testing.TB) { start(t).Set(supi, "cm: idel") }, []string{`"idel"`}},
		"no UE":      {func(t testing.TB) { start(t).UE("imsi-99999") }, []string{`no UE "imsi-99999"`}},
		"advance":    {func(t testing.TB) { start(t, servertest.RealClock()).Advance(time.Second) }, []string{"the clock is real"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got := failureOf(c.test)
			for _, want := range c.want {
				if !strings.Contains(got, want) {
					t.Errorf("the failure lacks %q:\n%s", want, got)
				}
			}
		})
	}
}
