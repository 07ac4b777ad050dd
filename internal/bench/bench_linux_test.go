package bench

import (
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

func percentile(samples []time.Duration, p int) float64 {
	slices.Sort(samples)
	return samples[len(samples)*p/100].Seconds() * 1000
}

func ues(count int, keys string) string {
	return fmt.Sprintf("ues: [{supi: %s, count: %d, %s}]", supi(0), count, keys)
}

// The two servers take turns, so that whatever else the machine does hits both.
func BenchmarkTransfer(b *testing.B) {
	const rounds, each, spread = 10, 20_000, 1000
	servers := [2]*process{baseline(b), serve(b, build(b), ues(spread, ""))}
	next := transfers(spread, "")
	var cpu [2]float64
	var latencies [2][]time.Duration
	for round := range rounds + 1 {
		for i, server := range servers {
			before := server.cpu()
			if took := server.load(round*each, each, http.StatusOK, next); round > 0 { // the first fills the journal
				cpu[i], latencies[i] = cpu[i]+server.cpu()-before, append(latencies[i], took...)
			}
		}
	}
	for i, name := range []string{"baseline", "mock"} {
		b.ReportMetric(cpu[i]*1e6/(rounds*each), name+"-cpu-µs")
		b.ReportMetric(percentile(latencies[i], 50), name+"-p50-ms")
		b.ReportMetric(percentile(latencies[i], 99), name+"-p99-ms")
	}
	b.ReportMetric(cpu[0]/cpu[1], "ratio")
	b.ReportMetric(0, "ns/op")
}

// From the start of the process to the first answer to a transfer.
func BenchmarkStart(b *testing.B) {
	binary := build(b)
	for name, scenario := range map[string]string{"default": "", "million": ues(1_000_000, "")} {
		var took []time.Duration
		for range 11 {
			p := serve(b, binary, scenario)
			p.load(1, 1, http.StatusOK, transfers(2, ""))
			took = append(took, time.Since(p.started))
			p.stop()
		}
		b.ReportMetric(percentile(took, 50), name+"-median-ms")
		b.ReportMetric(slices.Max(took).Seconds()*1000, name+"-max-ms")
	}
	b.ReportMetric(0, "ns/op")
}

// Each of a million idle UEs is paged and answers, and is then sent to again.
func BenchmarkLongRun(b *testing.B) {
	const count = 1_000_000
	p, next := serve(b, build(b), ues(count, "cm: idle")), transfers(count, "")
	p.load(0, count, http.StatusAccepted, next)
	b.ReportMetric(p.peakMB(), "peak-MB-at-1M")
	p.load(0, count, http.StatusOK, next)
	b.ReportMetric(p.peakMB(), "peak-MB-at-2M")
	b.ReportMetric(0, "ns/op")
}

// consumer counts notifications by their n1n2MsgDataUri, and its connections.
type consumer struct {
	connections atomic.Int64
	mu          sync.Mutex
	seen        map[string]int
	first       time.Time
	want        int
	all         chan struct{}
}

func (c *consumer) serve(w http.ResponseWriter, r *http.Request) {
	var body struct {
		URI string `json:"n1n2MsgDataUri"`
	}
	_ = json.NewDecoder(r.Body).Decode(&body) // a broken one shows as a missing one
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.seen) == 0 {
		c.first = time.Now()
	}
	if c.seen[body.URI]++; len(c.seen) == c.want && c.seen[body.URI] == 1 {
		close(c.all)
	}
	w.WriteHeader(http.StatusNoContent)
}

// The server collects a small heap less often than a large one. A fixed GOGC
// takes that out, and leaves how the work itself grows.
func BenchmarkPaging(b *testing.B) {
	binary := build(b)
	for _, gogc := range []string{"", "50"} {
		for _, count := range []int{10_000, 50_000, 100_000} {
			b.Run(fmt.Sprintf("GOGC=%s/%d", gogc, count), func(b *testing.B) {
				b.Setenv("GOGC", gogc) // for the server; this process has read its own
				pageAll(b, binary, count)
			})
		}
	}
}

// pageAll pages so many UEs before the first paging times out.
func pageAll(b *testing.B, binary string, count int) {
	c := &consumer{seen: map[string]int{}, want: count, all: make(chan struct{})}
	l, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		b.Fatal(err)
	}
	smf := h2cServer(c.serve)
	smf.ConnState = func(_ net.Conn, state http.ConnState) {
		if state == http.StateNew {
			c.connections.Add(1)
		}
	}
	go func() { _ = smf.Serve(l) }()
	defer func() { _ = smf.Close() }()

	wait := time.Duration(count) * 200 * time.Microsecond
	p := serve(b, binary, fmt.Sprintf("amf: {paging: {timeout: %v}}\n", wait/2)+ues(1_000_000, "cm: idle, paging: [{outcome: timeout}]"))
	began := time.Now()
	p.load(0, count, http.StatusAccepted, transfers(count, `,"n1n2FailureTxfNotifURI":"http://`+l.Addr().String()+`/failure"`))
	accepted := time.Now()
	select {
	case <-c.all:
	case <-time.After(wait + time.Minute):
	}
	ended := time.Now()
	<-time.After(time.Second) // for any that come twice
	c.mu.Lock()
	defer c.mu.Unlock()
	for uri, times := range c.seen {
		if times != 1 {
			b.Fatalf("%s was notified %d times", uri, times)
		}
	}
	if len(c.seen) != count || c.first.Before(accepted) {
		b.Fatalf("%d of %d were notified, the first %v after the last 202", len(c.seen), count, c.first.Sub(accepted))
	}
	b.ReportMetric(accepted.Sub(began).Seconds(), "accept-s")
	b.ReportMetric(ended.Sub(c.first).Seconds(), "notify-s")
	b.ReportMetric(p.cpu(), "cpu-s")
	b.ReportMetric(p.peakMB(), "peak-MB")
	b.ReportMetric(float64(c.connections.Load()), "connections")
	b.ReportMetric(0, "ns/op")
}
