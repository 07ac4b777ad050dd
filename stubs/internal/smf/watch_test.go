package smf_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/rig"
)

// TS 23.502 §4.2.3.3 step 3c.
func TestTheSMFWatchesAUEOutOfReach(t *testing.T) {
	t.Parallel()
	const data, asleep = "downlinkData: {}", "reachability: mico"
	for name, c := range map[string]struct {
		ue    string
		steps []string
		// want is the statuses of the transfers, and the subscriptions made and deleted.
		want string
	}{
		"wakes":                {asleep, []string{data, "wait: 1s", "set: {reachability: null}"}, "[504 202] 1 1"},
		"leaves the area":      {"nonAllowedArea: true", []string{data, "wait: 1s", "set: {nonAllowedArea: false}"}, "[403 202] 1 1"},
		"wakes in the area":    {asleep, []string{data, "wait: 1s", "set: {reachability: null, nonAllowedArea: true}"}, "[504] 1 0"},
		"once for the UE":      {asleep, []string{data, "downlinkData: {session: 2}", data}, "[504] 1 0"},
		"asks for user planes": {asleep, []string{data, "wait: 1s", "serviceRequest: {sessions: [1]}"}, "[504] 1 1"},
		"deregisters":          {asleep, []string{data, "wait: 1s", "deregister: {by: network}"}, "[504] 1 1"},
		"was back already":     {"", []string{refusing(1, "status: 504, cause: UE_NOT_REACHABLE"), data}, "[504 202] 1 1"},
		"renews":               {"nonAllowedArea: true", []string{data, "wait: 90m", "set: {nonAllowedArea: false}"}, "[403 202] 2 2"},
		"scripted":             {asleep, []string{"transfer: {}"}, "[504] 0 0"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := rig.Start(t, rig.UE("cm: idle, sessions: [{id: 1}, {id: 2}], "+c.ue))
			r.Steps("- " + strings.Join(c.steps, "\n- ") + "\n- wait: 1m")
			var statuses []int
			for _, e := range r.Entries("") {
				if e.Operation == transfer {
					statuses = append(statuses, e.Status)
				}
				if len(e.AllFindings()) > 0 || strings.Contains(e.Operation, "EventSubscription") && e.Status/100 != 2 {
					t.Errorf("%v: %v", e, e.AllFindings())
				}
			}
			if got := fmt.Sprint(statuses, len(r.Entries("CreateEventSubscription")), len(r.Entries("DeleteEventSubscription"))); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}
