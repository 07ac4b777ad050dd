package servertest_test

import (
	"bytes"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/scenarios"
	"github.com/sbimock/sbimock/server/servertest"
)

const (
	supi         = rig.SUPI
	silentUE     = "ues: [{supi: " + supi + ", cm: idle, paging: [{outcome: timeout}]}]"
	transfer     = "N1N2MessageTransfer"
	notification = "N1N2TransferFailureNotification"
)

func page(t *testing.T, mock *servertest.Server, smf *rig.Peer) {
	contentType, body := rig.Multipart("{" + rig.Session + "," + rig.Setup() + "," + smf.NotifyURI() + "}")
	resp, err := mock.Client.Post(mock.URL+rig.TransferPath(supi), contentType, bytes.NewReader(body))
	if err != nil {
		t.Error(err)
		return
	}
	_ = resp.Body.Close()
}

func TestWaitForAnotherGoroutineAndThenItsTimers(t *testing.T) {
	// The later request comes after the clock has moved in vain.
	for _, lag := range []time.Duration{0, 400 * time.Millisecond} {
		t.Run(lag.String(), func(t *testing.T) {
			t.Parallel()
			smf, mock := rig.NewPeer(t, nil), servertest.New(t, silentUE)
			time.AfterFunc(lag, func() { page(t, mock, smf) })
			failed := mock.Wait(scenarios.Match{Operation: notification})
			paged := mock.Entries()[slices.IndexFunc(mock.Entries(), func(e servertest.Entry) bool { return e.Operation == transfer })]
			if took := failed.Time.Sub(paged.Time); took != 4*time.Second || failed.Status != 204 || len(smf.Received()) != 1 {
				t.Errorf("after %v: %v", took, failed)
			}
			if paged.Response.Header.Get("Location") != rig.At(failed.Request.JSON, "/n1n2MsgDataUri") || paged.Request.Method != http.MethodPost {
				t.Errorf("the messages are %+v and %+v", paged.Response, failed.Request)
			}
		})
	}
}

func TestWaitMovesTheClockNoFurtherThanItMust(t *testing.T) {
	smf, mock := rig.NewPeer(t, nil), servertest.New(t, silentUE)
	page(t, mock, smf)
	first, second := mock.Wait(scenarios.Match{Operation: "Paging"}), mock.Wait(scenarios.Match{Operation: "Paging"})
	if gap := second.Time.Sub(first.Time); gap != 2*time.Second {
		t.Errorf("the pagings are %v apart, want T3513", gap)
	}
	mock.Advance(2*time.Second - time.Millisecond)
	early := len(smf.Received())
	mock.Advance(time.Millisecond)
	if early != 0 || len(smf.Received()) != 1 {
		t.Errorf("%d notifications before the paging's end and %d at it", early, len(smf.Received()))
	}
}

func TestParallelServersShareNothing(t *testing.T) {
	for i := range 6 {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			mock, after := servertest.New(t, silentUE), time.Duration(i+1)*time.Second
			mock.Set(supi, fmt.Sprintf("paging: [{outcome: timeout, after: %v}]", after))
			mock.Run(`[downlinkData: {}]`)
			paged, failed := mock.Wait(scenarios.Match{Operation: transfer}), mock.Wait(scenarios.Match{Operation: notification})
			if took := failed.Time.Sub(paged.Time); took != after {
				t.Errorf("the paging took %v, want %v", took, after)
			}
			for _, e := range mock.Entries() {
				if e.Operation == transfer && !strings.HasPrefix(e.Response.Header.Get("Location"), mock.URL+"/") {
					t.Errorf("another server's entry: %v", e)
				}
			}
		})
	}
}

func TestTypedValuesAndOptions(t *testing.T) {
	mock := servertest.New(t, &scenarios.Scenario{UEs: []scenarios.UE{{SUPI: supi}}}, servertest.RealClock(), servertest.PFCP("127.0.0.1:0"))
	mock.SetUE(supi, scenarios.UE{CM: scenarios.Idle, Paging: []scenarios.Paging{{After: new(time.Millisecond)}}})
	if ue := mock.UE(supi); ue.CM != scenarios.Idle || mock.PFCPAddress == "" {
		t.Errorf("the UE is %s and the UPF at %q", ue.CM, mock.PFCPAddress)
	}
	mock.RunSteps(scenarios.Step{DownlinkData: &scenarios.DownlinkData{}})
	mock.Wait(scenarios.Match{Operation: "ServiceAccept"})
	if ue := mock.UE(supi); ue.CM != scenarios.Connected {
		t.Errorf("the UE is %s after its paging", ue.CM)
	}
	mock.SetUE(supi, mock.UE(supi)) // what is read can be written back
}

func TestFindings(t *testing.T) {
	smf := rig.NewPeer(t, func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusInternalServerError) })
	mock := servertest.New(t, silentUE, servertest.SMF(smf.URL))
	page(t, mock, smf)
	e := mock.Wait(scenarios.Match{Operation: notification, Status: 500})
	if len(e.Findings) == 0 || !slices.Contains(mock.Findings(), e.Findings[0]) {
		t.Errorf("%v has the findings %v, and the server %v", e, e.Findings, mock.Findings())
	}
}

func TestCleanupClosesThePorts(t *testing.T) {
	fake := &fakeT{}
	mock := servertest.New(fake, "")
	mock.UE("imsi-001010000000003") // of the default table
	fake.cleanUp()
	for _, url := range []string{mock.URL, mock.AdminURL} {
		if resp, err := mock.Client.Get(url); err == nil {
			_ = resp.Body.Close()
			t.Errorf("%s still answers", url)
		}
	}
}

func TestReset(t *testing.T) {
	smf, mock := rig.NewPeer(t, nil), servertest.New(t, silentUE)
	page(t, mock, smf)
	mock.Reset()
	mock.Advance(time.Minute)
	mock.Set(supi, "cm: connected")
	page(t, mock, smf)
	if e := mock.Wait(scenarios.Match{Operation: transfer}); e.Status != 200 || len(smf.Received()) > 0 {
		t.Errorf("%v, after %d notifications", e, len(smf.Received()))
	}
}
