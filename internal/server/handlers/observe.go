package handlers

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"runtime"
	"strings"
	"time"

	"github.com/go-chi/chi/v5"
	"github.com/rs/zerolog"

	"progeny/api"
	"progeny/internal/work/pool"
)

// exchange is what the log and the metrics record of one request. Nothing in it
// comes from the user's data, options, query or key.
type exchange struct {
	id, family string
	// status is the outcome, which for an event stream can differ from the 200 sent.
	status int
	code   api.Code
	bug    error
	// broken marks a failure after part of the answer was sent.
	broken bool
	// estimated is the job's forecast computing time in seconds.
	estimated float64
	transfer  *transfer
}

type exchangeKey struct{}

func exchangeOf(r *http.Request) *exchange {
	e, _ := r.Context().Value(exchangeKey{}).(*exchange)
	return e
}

var (
	requestIDForm   = regexp.MustCompile(`^[A-Za-z0-9._:=/+-]{1,128}$`)
	traceparentForm = regexp.MustCompile(`^[0-9a-f]{2}-([0-9a-f]{32})-[0-9a-f]{16}-[0-9a-f]{2}$`)
)

// observe gives a request its id and time limits, survives its panic, and logs and measures it.
func (s *Service) observe(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		started := time.Now()
		s.metrics.InFlight.Inc()
		defer s.metrics.InFlight.Dec()
		e := &exchange{id: r.Header.Get("X-Request-Id"), family: "none", transfer: newTransfer(w, r, s.config.StallTimeout)}
		if !requestIDForm.MatchString(e.id) {
			e.id = rand.Text()
		}
		w.Header().Set("X-Request-Id", e.id)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		r = r.WithContext(context.WithValue(r.Context(), exchangeKey{}, e))
		err := pool.Guard(func() error {
			next.ServeHTTP(e.transfer, r)
			return nil
		})
		if err != nil {
			writeProblem(e.transfer, r, err)
		}
		if !e.broken && e.transfer.end() != nil && e.status == 0 {
			e.status = statusCallerLeft
		}
		s.record(r, e, time.Since(started))
		if e.broken {
			panic(http.ErrAbortHandler) // half an answer must not pass for a whole one
		}
		e.transfer.drain(2 * s.config.MaxBody)
	})
}

func (s *Service) record(r *http.Request, e *exchange, took time.Duration) {
	route := "unmatched"
	if pattern := chi.RouteContext(r.Context()).RoutePattern(); pattern != "" {
		route = cmp.Or(strings.TrimPrefix(pattern, s.config.BasePath), "/")
	}
	e.status = cmp.Or(e.status, e.transfer.status)
	s.metrics.ObserveRequest(route, e.family, e.status, took)

	level := zerolog.InfoLevel
	if e.bug != nil {
		level = zerolog.ErrorLevel
	}
	line := s.config.Log.WithLevel(level)
	line.Str("request_id", e.id).Str("method", knownMethod(r.Method)).Str("route", route).Str("family", e.family).
		Int("status", e.status).Dur("duration_ms", took).Int64("bytes_in", e.transfer.read).Int64("bytes_out", e.transfer.written).
		Str("client", clientAddress(r, s.config.TrustedProxies))
	if e.code != "" {
		line.Str("code", string(e.code))
	}
	if e.estimated > 0 {
		line.Dur("estimated_ms", time.Duration(min(e.estimated, 1e9)*float64(time.Second)))
	}
	if trace := traceparentForm.FindStringSubmatch(r.Header.Get("Traceparent")); trace != nil {
		line.Str("traceparent", trace[0]).Str("trace_id", trace[1])
	}
	describeBug(line, e.bug)
	line.Msg("request")
}

// describeBug logs a panic's stack, but its value only if the runtime made it: another may hold user data.
func describeBug(line *zerolog.Event, bug error) {
	if panicked, ok := errors.AsType[*pool.PanicError](bug); ok {
		what := fmt.Sprintf("%T", panicked.Value)
		if fault, ok := panicked.Value.(runtime.Error); ok {
			what = fault.Error()
		}
		line.Str("panic", what).Bytes("stack", panicked.Stack)
	} else if bug != nil {
		line.Err(bug)
	}
}

func knownMethod(method string) string {
	switch method {
	case http.MethodGet, http.MethodHead, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete, http.MethodOptions:
		return method
	default:
		return "other"
	}
}
