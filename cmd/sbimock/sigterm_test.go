package main

import (
	"bytes"
	"encoding/json"
	"net/http"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/sbimock/sbimock/internal/rig"
)

func TestSIGTERMUnderLoadLeavesAWholeJournal(t *testing.T) {
	t.Parallel()
	file := filepath.Join(t.TempDir(), "journal.jsonl")
	p := serve(t, "", "--log", "off", "--journal", file)
	client := &http.Client{Transport: rig.NewClient(t, p.sbi).HTTP2}
	contentType, body := rig.Multipart("{" + rig.N1 + "," + rig.Setup() + "}")

	var answered atomic.Int64
	var clients sync.WaitGroup
	loaded := make(chan struct{})
	for range 16 {
		clients.Go(func() {
			for {
				resp, err := client.Post(p.sbi+rig.TransferPath(rig.SUPI), contentType, bytes.NewReader(body))
				if err != nil {
					return
				}
				if _ = resp.Body.Close(); answered.Add(1) == 500 {
					close(loaded)
				}
			}
		})
	}
	<-loaded
	p.stop(t)
	clients.Wait()

	stored, err := os.ReadFile(file)
	if err != nil || !bytes.HasSuffix(stored, []byte("\n")) {
		t.Fatalf("the file ends inside a line (%v)", err)
	}
	var seq, transfers int64
	for line := range bytes.Lines(stored) {
		var e struct {
			Seq       int64
			Operation string
		}
		if seq++; json.Unmarshal(line, &e) != nil || e.Seq != seq {
			t.Fatalf("line %d: %s", seq, line)
		}
		if e.Operation == "N1N2MessageTransfer" {
			transfers++
		}
	}
	if transfers < answered.Load() {
		t.Errorf("%d transfers were answered, and %d are in the file", answered.Load(), transfers)
	}
}
