package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sbimock/sbimock/internal/reference"
	"github.com/sbimock/sbimock/internal/rig"
)

func TestServeLogsAndKeepsItsJournal(t *testing.T) {
	t.Parallel()
	file := filepath.Join(t.TempDir(), "journal.jsonl")
	if err := os.WriteFile(file, []byte("{}\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	p := serve(t, "", "--journal", file)
	client := rig.NewClient(t, p.sbi)
	if got := client.Send("GET", p.admin+"/healthz", "", nil); got.Status != 200 {
		t.Errorf("/healthz: %v", got)
	}
	client.Transfer("imsi-001010000000003", rig.Setup())
	if log := p.stop(t); !strings.Contains(log, "smf -> amf N1N2MessageTransfer imsi-001010000000003/1 (PDU_RES_SETUP_REQ) 202 ATTEMPTING_TO_REACH_UE: ") {
		t.Errorf("the log:\n%s", log)
	}
	stored, err := os.ReadFile(file)
	if lines := strings.Split(string(stored), "\n"); err != nil || len(lines) < 3 || lines[0] != "{}" || rig.At([]byte(lines[1]), "/status") != "202" {
		t.Errorf("the journal (%v):\n%s", err, stored)
	}
}

// Each capture is replayed on a UE in the state that its recorded answer implies.
func TestCapturedTransfersGetTheirRecordedAnswers(t *testing.T) {
	t.Parallel()
	states := map[string]string{
		"200 N1_N2_TRANSFER_INITIATED":        "cm: connected",
		"200 N1_MSG_NOT_TRANSFERRED":          "cm: idle",
		"202 ATTEMPTING_TO_REACH_UE":          "cm: idle",
		"403 UE_IN_NON_ALLOWED_AREA":          "cm: idle, nonAllowedArea: true",
		"409 HIGHER_PRIORITY_REQUEST_ONGOING": "cm: idle, pagingArp: 1",
		"504 UE_NOT_REACHABLE":                "cm: idle, reachability: mico",
	}
	for _, capture := range reference.Captures(t, "*/n1n2-*") {
		t.Run(capture.Name, func(t *testing.T) {
			t.Parallel()
			want := rig.Answer{Status: capture.Response.Status, Body: capture.Response.Body}.String()
			// On a manual clock no paging ends, so the captured callback is never called.
			p := serve(t, rig.UE(states[want]), "--clock", "manual")
			got := rig.NewClient(t, p.sbi).Replay(capture)
			if got.String() != want || got.Header.Get("Content-Type") != capture.Response.Headers["content-type"] {
				t.Errorf("got %s as %s, want %s", got.Body, got.Header.Get("Content-Type"), want)
			}
		})
	}
}

func TestCapturedBrokenTransfersAreRefused(t *testing.T) {
	t.Parallel()
	for _, capture := range reference.Captures(t, "*/broken-*") {
		got := rig.NewClient(t, serve(t, "").sbi).Replay(capture)
		if detail := got.At("/detail"); got.Status != 400 || !strings.Contains(detail, "GSM_NAS") || !strings.Contains(detail, "N2SmInformation") {
			t.Errorf("%s: got %s", capture.Name, got.Body)
		}
	}
}
