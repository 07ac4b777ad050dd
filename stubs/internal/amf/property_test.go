package amf_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/rig"
	"github.com/sbimock/sbimock/internal/sbi"
)

// In this seed a session may be released while the offer to move it waits for its turn.
const raceWithRelease = 515

// SBIMOCK_SEEDS=1000 tries more seeds, and -run 'Accepted/^17$' one of them.
// The test is not parallel, so that every new goroutine is its own.
func TestEveryAcceptedTransferEndsExactlyOnce(t *testing.T) {
	seeds, err := strconv.Atoi(cmp.Or(os.Getenv("SBIMOCK_SEEDS"), "36"))
	if err != nil {
		t.Fatal("SBIMOCK_SEEDS: ", err)
	}
	defer goleak.VerifyNone(t, goleak.IgnoreCurrent())
	ends := map[string]int{}
	for seed := range max(seeds, raceWithRelease+1) {
		if seed >= seeds && seed != raceWithRelease {
			continue
		}
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			p := &trial{t: t, dice: dice{rand.New(rand.NewPCG(uint64(seed), 0))}, peer: rig.NewPeer(t, nil), ends: ends}
			defer func() {
				if t.Failed() {
					t.Logf("seed %d:\n%s", seed, strings.Join(p.done, "\n"))
				}
			}()
			p.Rig = rig.Start(t, p.log(rig.UE(p.ue())))
			for range 60 {
				p.operate()
			}
			p.finish()
		})
	}
	t.Log("the 202s ended as ", ends)
}

// trial is the run of one seed.
type trial struct {
	*rig.Rig
	dice
	t    *testing.T
	peer *rig.Peer
	done []string
	// sent are the transfers since the last reset, and past those before it.
	sent, past []sent
	// heard is how many notifications the peer had at the last reset.
	heard int
	ends  map[string]int
}

func (p *trial) log(operation string) string {
	p.done = append(p.done, operation)
	return operation
}

func (p *trial) operate() {
	switch n := p.IntN(100); {
	case n < 38:
		p.send()
	case n < 85:
		p.Try(p.log("- " + p.step())) // a step may well fail in the state that it meets
	case n < 95:
		d, _ := time.ParseDuration(p.fill(anyDelay))
		p.pass(d)
	case n < 98:
		p.put(p.ue())
	case n < 99:
		p.Send(p.log(http.MethodDelete), p.AdminURL()+"/api/v1/ues/"+rig.SUPI, "", nil)
		p.send()
		p.put(p.ue())
	default:
		p.pass(0)
		p.judge(false)
		p.log("reset")
		p.Reset()
		p.past, p.sent, p.heard = append(p.past, p.sent...), nil, len(p.peer.Received())
		p.wantGauges("after a reset", "sbimock_pagings", "sbimock_stored_messages")
	}
}

func (p *trial) pass(d time.Duration) {
	p.log("advance " + d.String())
	p.Advance(d)
}

func (p *trial) put(keys string) {
	p.log("PUT " + keys)
	if a := p.Send(http.MethodPut, p.AdminURL()+"/api/v1/ues/"+rig.SUPI, "application/yaml", []byte("{"+keys+"}")); a.Status/100 != 2 {
		p.t.Fatalf("PUT: %d %s", a.Status, a.Body)
	}
}

func (p *trial) send() {
	s, attributes, parts := p.transfer(len(p.past)+len(p.sent), p.peer.NotifyURI())
	var m sbi.Message
	m.SetBody(sbi.TypeJSON, json.RawMessage("{"+strings.Join(attributes, ",")+"}"), sbi.Framing{}, parts...)
	s.after = p.Journal().Last()
	a := p.Send(http.MethodPost, rig.TransferPath(rig.SUPI), m.Header.Get("Content-Type"), m.Body)
	s.status, s.location = a.Status, a.Header.Get("Location")
	p.sent = append(p.sent, s)
	p.log(fmt.Sprintf("transfer %s: %v %s", strings.Join(attributes[1:], ","), a, s.location))
	if a.Status == http.StatusBadRequest {
		p.t.Fatalf("the test's transfer is broken: %s", a.Body)
	}
}

// finish makes the UE reachable, and lets everything run out.
func (p *trial) finish() {
	if p.IntN(2) == 0 {
		p.pass(time.Hour)
		p.wantGauges("an hour after the last operation", "sbimock_pagings")
	}
	p.Try(p.log("- set: {nonAllowedArea: null, reachability: null, notResponding: null, barring: null, t3346: null, t3447: null, serviceRequests: null}"))
	p.Try(p.log(p.oneOf("- register: {}", "- set: {cm: connected}")))
	p.pass(time.Hour)
	if ue, _ := p.UE(rig.SUPI); ue.CM != "connected" && ue.CM != "inactive" { // a request under way took it down again
		p.Try(p.log("- set: {cm: connected}"))
		p.pass(time.Hour)
	}
	p.wantGauges("at the end", "sbimock_pagings", "sbimock_stored_messages", "sbimock_journal_dropped")
	last := p.Journal().Last()
	p.pass(48 * time.Hour)
	if late := p.Journal().Since(last); len(late) > 0 {
		p.t.Errorf("a timer still runs: %v", late[0])
	}
	p.judge(true)
}

func (p *trial) wantGauges(when string, zero ...string) {
	metrics := p.Send(http.MethodGet, p.AdminURL()+"/metrics", "", nil).Body
	for _, name := range zero {
		if !bytes.Contains(metrics, []byte("\n"+name+" 0\n")) {
			p.t.Errorf("%s is not 0 %s", name, when)
		}
	}
}

// judge reads the journal since the last reset. Unless the run is over, a 202 may still wait.
func (p *trial) judge(over bool) {
	entries := p.Entries("")
	told := map[string]int{}
	for _, r := range p.peer.Received()[p.heard:] {
		told[rig.At(r.Body, "/n1n2MsgDataUri")]++
	}
	for _, s := range p.past {
		if told[s.location]+carrying(entries, s.n1)+carrying(entries, s.n2) > 0 {
			p.t.Errorf("the transfer %x%x outlived a reset", s.n1, s.n2)
		}
	}
	p.judgeAnswers(entries)

	unclaimed := slices.Clone(entries)
	for _, s := range p.sent {
		n1, n2, notified := carrying(entries, s.n1), carrying(entries, s.n2), told[s.location]
		end := "a delivery"
		switch {
		case n1 > 1 || n2 > 1 || notified > 1 || notified == 1 && n1+n2 > 0 || s.status >= 300 && n1+n2 > 0:
			p.t.Errorf("the %d %s (%x%x): N1 went %d times, N2 %d times, and %d notifications", s.status, s.location, s.n1, s.n2, n1, n2, notified)
		case s.status != http.StatusAccepted:
			continue
		case notified == 1:
			end = "a notification"
		case n2 == 1 && s.n1 != nil && n1 == 0 && ranRefused(entries, s): // the N1 message travels inside the refused request
		case (s.n1 == nil || n1 == 1) && (s.n2 == nil || n2 == 1):
		case n2 == 0 && replaced(&unclaimed, s, n1):
			end = "a replacement"
		case over:
			p.t.Errorf("the 202 %s (%x%x) is lost: N1 went %d times, N2 %d times, and no notification", s.location, s.n1, s.n2, n1, n2)
		default:
			end = "cancelled"
		}
		p.ends[end]++
	}
}

// judgeAnswers covers every exchange, those of the built-in SMF too.
func (p *trial) judgeAnswers(entries []*journal.Entry) {
	inTable := []string{"504 UE_NOT_REACHABLE", "504 UE_NOT_RESPONDING", "503 NF_CONGESTION"}
	notified := map[string]bool{}
	for _, e := range entries {
		if e.Status >= 500 && !e.Stubbed && (e.Operation != sbi.OpTransfer || !slices.Contains(inTable, fmt.Sprint(e.Status, " ", e.Cause))) {
			p.t.Errorf("a 5xx that no table has: %v", e)
		}
		if slices.Contains(rig.Findings(e), "mock-off-contract") {
			p.t.Errorf("%v: %v", e, e.Findings)
		}
		if e.Operation == notification {
			uri := rig.At(e.Request.JSON, "/n1n2MsgDataUri")
			if notified[uri] && uri != sbi.DummyURI {
				p.t.Errorf("notified twice: %v", e)
			}
			notified[uri] = true
		}
	}
}

// carrying counts the messages to the UE or the RAN that hold a mark.
func carrying(entries []*journal.Entry, mark []byte) (n int) {
	for _, e := range entries {
		if mark != nil && e.From == journal.AMF && bytes.Contains(e.Payload.Data, mark) {
			n++
		}
	}
	return n
}

func about(s sent, is func(*journal.Entry) bool) func(*journal.Entry) bool {
	return func(e *journal.Entry) bool { return e.Seq > s.after && e.Session == s.session && is(e) }
}

// shows reports such an entry about a transfer's session, after the transfer.
func shows(entries []*journal.Entry, s sent, is func(*journal.Entry) bool) bool {
	return slices.ContainsFunc(entries, about(s, is))
}

// replaced reports that the journal shows what took the place of stored N2
// information. It uses that entry up, which cannot stand for two transfers.
func replaced(entries *[]*journal.Entry, s sent, n1 int) bool {
	i := slices.IndexFunc(*entries, about(s, func(e *journal.Entry) bool { return offersMove(e) && n1 == 0 || dropsN2(e) }))
	if i < 0 {
		return false
	}
	moved := offersMove((*entries)[i])
	*entries = slices.Delete(*entries, i, i+1)
	return moved || (s.n1 == nil || n1 == 1) && (s.area || shows(*entries, s, activates))
}

func ranRefused(entries []*journal.Entry, s sent) bool {
	return shows(entries, s, func(e *journal.Entry) bool { return e.Payload.Kind == sbi.SetupFailure })
}

func dropsN2(e *journal.Entry) bool { return e.Cause == "N2_DROPPED" }

func offersMove(e *journal.Entry) bool {
	return e.Operation == sbi.OpUpdateSMContext && rig.At(e.Request.JSON, "/anTypeCanBeChanged") == "true"
}

func activates(e *journal.Entry) bool {
	return e.Operation == sbi.OpUpdateSMContext && rig.At(e.Request.JSON, "/upCnxState") == sbi.Activating
}
