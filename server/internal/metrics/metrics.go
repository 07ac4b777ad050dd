// Package metrics counts the journal's entries for Prometheus.
package metrics

import (
	"net/http"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/sbimock/sbimock/internal/journal"
	"github.com/sbimock/sbimock/internal/sbi"
	"github.com/sbimock/sbimock/stubs"
)

type exchange struct {
	operation, cause string
	status           int
}

type notification struct{ cause, result string }

type finding struct {
	id       string
	severity journal.Severity
}

type meter struct {
	causes, findingIDs words
	exchanges          series[exchange, prometheus.Counter]
	durations          series[string, prometheus.Observer]
	notifications      series[notification, prometheus.Counter]
	findings           series[finding, prometheus.Counter]
}

// Attach counts every later entry of the journal, and returns the handler of /metrics.
func Attach(j *journal.Journal, stats func() stubs.Stats) http.Handler {
	registry := prometheus.NewRegistry()
	with := promauto.With(registry)
	gauge := func(name, help string, read func() float64) {
		with.NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help}, read)
	}
	gauge("sbimock_pagings", "Pagings under way.", func() float64 { return float64(stats().Paging) })
	gauge("sbimock_stored_messages", "Transfers that the AMF keeps for a UE.", func() float64 { return float64(stats().Stored) })
	gauge("sbimock_queued_callbacks", "Notifications that wait for their turn or their answer.", func() float64 { return float64(stats().Queued) })
	with.NewCounterFunc(prometheus.CounterOpts{Name: "sbimock_journal_missed_total", Help: "Entries that a log, file or stream was too slow for."},
		func() float64 { return float64(j.Missed()) })
	gauge("sbimock_journal_entries", "Entries in the journal.", func() float64 { return float64(j.Extent().Kept) })
	gauge("sbimock_journal_dropped", "Entries that the journal's bounds have pushed out since the last reset.",
		func() float64 { return float64(j.Extent().Dropped) })
	j.SetCounter(newMeter(with).count)
	return promhttp.HandlerFor(registry, promhttp.HandlerOpts{})
}

func newMeter(with promauto.Factory) *meter {
	counter := func(name, help string, labels ...string) *prometheus.CounterVec {
		return with.NewCounterVec(prometheus.CounterOpts{Name: name, Help: help}, labels)
	}
	exchanges := counter("sbimock_exchanges_total", "Exchanges and events in the journal.", "operation", "status", "cause")
	notifications := counter("sbimock_notifications_total", "N1N2TransferFailureNotifications that the AMF sent.", "cause", "result")
	findings := counter("sbimock_findings_total", "What peers did wrong.", "id", "severity")
	durations := with.NewHistogramVec(prometheus.HistogramOpts{
		Name: "sbimock_exchange_duration_seconds", Help: "From request to answer, on the mock's clock.",
		Buckets: []float64{.0001, .00025, .001, .0025, .01, .025, .1, .25, 1, 2.5, 10},
	}, []string{"operation"})

	m := &meter{causes: knownCauses(), findingIDs: knownFindings()}
	m.exchanges.overflow = exchange{other, other, otherStatus}
	m.exchanges.create = func(k exchange) prometheus.Counter {
		return exchanges.WithLabelValues(k.operation, statusLabel(k.status), k.cause)
	}
	m.durations.overflow = other
	m.durations.create = func(operation string) prometheus.Observer { return durations.WithLabelValues(operation) }
	m.notifications.overflow = notification{other, other}
	m.notifications.create = func(k notification) prometheus.Counter { return notifications.WithLabelValues(k.cause, k.result) }
	m.findings.overflow = finding{other, other}
	m.findings.create = func(k finding) prometheus.Counter { return findings.WithLabelValues(k.id, string(k.severity)) }
	return m
}

// count is on the path of every request, so it neither allocates nor decodes.
// The operation needs no list: the mock chooses it, never a peer.
func (m *meter) count(e *journal.Entry) {
	for _, f := range e.Findings {
		m.findings.get(finding{m.findingIDs.label(f.ID), f.Severity}).Inc()
	}
	if e.From == journal.Mock && e.To == journal.Mock {
		return
	}
	cause := m.causes.label(e.Cause)
	m.exchanges.get(exchange{e.Operation, cause, knownStatus(e.Status)}).Inc()
	if e.Request != nil {
		m.durations.get(e.Operation).Observe(e.Duration.Seconds())
	}
	if e.Operation == sbi.OpTransferFailure {
		m.notifications.get(notification{cause, result(e.Status)}).Inc()
	}
}

func result(status int) string {
	switch status / 100 {
	case 0:
		return "unanswered"
	case 2:
		return "accepted"
	case 3:
		return "redirected"
	}
	return "refused"
}
