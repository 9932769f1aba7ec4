// Package telemetry holds the service's Prometheus metrics. Every label takes
// its values from a fixed set, never from a request.
package telemetry

import (
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"progeny/internal/server/admission"
	"progeny/internal/version"
	"progeny/internal/work/pool"
)

var secondBuckets = []float64{0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 120}

// Metrics is one server's registry.
type Metrics struct {
	// InFlight counts the requests being handled.
	InFlight prometheus.Gauge

	registry        *prometheus.Registry
	requests, waits *prometheus.HistogramVec
}

// New returns a registry with the request, Go and process metrics.
func New() *Metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	factory := promauto.With(registry)
	factory.NewGauge(prometheus.GaugeOpts{
		Name: "progeny_build_info", Help: "Always 1, with the version as a label.", ConstLabels: prometheus.Labels{"version": version.Number},
	}).Set(1)
	return &Metrics{
		registry: registry,
		InFlight: factory.NewGauge(prometheus.GaugeOpts{Name: "progeny_http_requests_in_flight", Help: "Requests being handled."}),
		requests: factory.NewHistogramVec(prometheus.HistogramOpts{
			Name: "progeny_http_request_duration_seconds", Help: "Time from a request's headers to the end of its answer.", Buckets: secondBuckets,
		}, []string{"route", "family", "status"}),
		waits: factory.NewHistogramVec(prometheus.HistogramOpts{
			Name: "progeny_pool_wait_seconds", Help: "Time that jobs waited for a worker.", Buckets: secondBuckets,
		}, []string{"lane"}),
	}
}

// Watch adds the gauges of the pool and the memory budget.
func (m *Metrics) Watch(workers *pool.Pool, memory *admission.Memory) {
	gauge := func(name, help string, labels prometheus.Labels, read func() int64) {
		promauto.With(m.registry).NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help, ConstLabels: labels},
			func() float64 { return float64(read()) })
	}
	for _, lane := range []pool.Lane{pool.Long, pool.Quick} {
		labels := prometheus.Labels{"lane": lane.String()}
		gauge("progeny_pool_workers", "Jobs that can compute at once.", labels, func() int64 { return int64(workers.Workers()) })
		gauge("progeny_pool_busy_workers", "Workers that are computing.", labels, func() int64 { return int64(workers.Busy(lane)) })
		gauge("progeny_pool_queue_depth", "Jobs waiting for a worker.", labels, func() int64 { return int64(workers.Waiting(lane)) })
		m.waits.With(labels)
	}
	gauge("progeny_memory_budget_bytes", "The memory that requests may hold in all.", nil, memory.Budget)
	gauge("progeny_memory_held_bytes", "The part of that budget now held.", nil, memory.Used)
}

// ObserveRequest records a finished request.
func (m *Metrics) ObserveRequest(route, family string, status int, took time.Duration) {
	m.requests.WithLabelValues(route, family, strconv.Itoa(status)).Observe(took.Seconds())
}

// ObserveWait records a job's wait for a worker.
func (m *Metrics) ObserveWait(lane pool.Lane, waited time.Duration) {
	m.waits.WithLabelValues(lane.String()).Observe(waited.Seconds())
}

// Handler serves the metrics.
func (m *Metrics) Handler() http.Handler {
	return promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{})
}
