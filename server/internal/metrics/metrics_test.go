package metrics

import (
	"strconv"
	"testing"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
)

func TestCountingAllocatesNothing(t *testing.T) {
	m := newMeter(promauto.With(prometheus.NewRegistry()))
	e := &journal.Entry{
		Operation: sbi.OpTransferFailure, Status: 204, Cause: sbi.CauseNotResponding,
		Request: &journal.Message{}, Findings: []journal.Finding{{ID: "smf-down", Severity: journal.Violation}},
	}
	if n := testing.AllocsPerRun(100, func() { m.count(e) }); n != 0 {
		t.Errorf("%v allocations for an entry", n)
	}
}

func TestSeriesAreBoundedAndLoseNoCount(t *testing.T) {
	registry := prometheus.NewRegistry()
	m := newMeter(promauto.With(registry))
	for i := range 2 * maxSeries {
		m.count(&journal.Entry{Operation: strconv.Itoa(i), Cause: "\xff"})
	}
	families, err := registry.Gather()
	if err != nil || len(families) != 1 {
		t.Fatal(families, err)
	}
	var sum float64
	for _, metric := range families[0].GetMetric() {
		sum += metric.GetCounter().GetValue()
	}
	if n := len(families[0].GetMetric()); n != maxSeries+1 || sum != 2*maxSeries {
		t.Errorf("%d series count %v entries", n, sum)
	}
}
