package servertest_test

import (
	"fmt"

	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/server/servertest"
)

// A UE that never answers its paging. The four seconds of paging pass on the manual clock.
func Example() {
	t := &fakeT{} // a test has its *testing.T
	defer t.cleanUp()

	mock := servertest.New(t, `ues: [{supi: imsi-001010000000001, paging: [{outcome: timeout}]}]`)
	mock.Run(`[establish: {}, idle: {}, downlinkData: {}]`)

	paged := mock.Wait(scenarios.Match{Operation: "N1N2MessageTransfer", Status: 202})
	failed := mock.Wait(scenarios.Match{Operation: "N1N2TransferFailureNotification"})
	fmt.Println(paged.Status, paged.Cause)
	fmt.Println(failed.Status, failed.Cause, "after", failed.Time.Sub(paged.Time))
	// Output:
	// 202 ATTEMPTING_TO_REACH_UE
	// 204 UE_NOT_RESPONDING after 4s
}
