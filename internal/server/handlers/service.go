// Package handlers is the HTTP side of the service: routes, middleware,
// decoding, encoding and problems. It knows a family only by its interface.
// Local gives the command line the same path, without HTTP.
package handlers

import (
	"net/http"
	"net/netip"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rs/zerolog"

	"progeny/internal/families/family"
	"progeny/internal/server/admission"
	"progeny/internal/server/telemetry"
	"progeny/internal/work/pool"
)

// Config is what an operator chooses.
type Config struct {
	Families       []family.Family
	Workers, Queue int
	// Timeout limits a request's queueing and computing together.
	Timeout time.Duration
	// StallTimeout is how long a caller may keep a transfer waiting.
	StallTimeout          time.Duration
	MaxBody, MemoryBudget int64
	APIKeys, CORSOrigins  []string
	// BasePath is empty, or starts and does not end with a slash.
	BasePath       string
	TrustedProxies []netip.Prefix
	// SeparateMetrics leaves /metrics to AdminHandler.
	SeparateMetrics bool
	Log             zerolog.Logger
}

// Service is the whole HTTP service.
type Service struct {
	http.Handler
	config            Config
	gate              *admission.Gate
	metrics           *telemetry.Metrics
	catalogue         func() ([]byte, error)
	unready, stopping atomic.Bool
}

// New returns a service that is ready for requests.
func New(config Config) *Service {
	s := &Service{config: config, metrics: telemetry.New()}
	workers := pool.New(config.Workers, config.Queue, s.metrics.ObserveWait)
	s.gate = admission.New(workers, config.Timeout, config.MemoryBudget)
	s.metrics.Watch(workers, &s.gate.Memory)
	s.catalogue = sync.OnceValues(s.encodeCatalogue)
	s.Handler = s.routes()
	return s
}

// FailReadiness tells the gateway to send no more. Requests are still served.
func (s *Service) FailReadiness() { s.unready.Store(true) }

// RefuseWork answers new jobs with 503. Those already admitted go on.
func (s *Service) RefuseWork() {
	s.FailReadiness()
	s.stopping.Store(true)
}
