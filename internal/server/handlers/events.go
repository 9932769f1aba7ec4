package handlers

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"time"

	"progeny/api"
	"progeny/internal/work/pool"
	"progeny/internal/work/progress"
)

const progressInterval = 250 * time.Millisecond

// streamEvents runs work and reports on it as server-sent events. The stream
// opens when the job starts or has waited a while, so that a refusal before
// that keeps its own status and headers; it is then returned.
func streamEvents(ctx context.Context, w http.ResponseWriter, e *exchange, work func(context.Context, func()) (answer, error)) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	ctx, watcher := progress.Watch(ctx)
	var result answer
	started, finished := make(chan struct{}), make(chan error, 1)
	go func() {
		finished <- pool.Guard(func() (err error) {
			result, err = work(ctx, func() { close(started) })
			return err
		})
	}()
	stream := &eventStream{w: w, watcher: watcher, stage: "waiting", abandon: cancel}
	ticker := time.NewTicker(progressInterval)
	defer ticker.Stop()
	for starting := started; ; {
		select {
		case <-starting:
			starting, stream.stage = nil, "computing"
			stream.report()
		case <-ticker.C:
			stream.report()
		case err := <-finished:
			select {
			case <-started:
				stream.stage = "computing"
			default:
				if !stream.open {
					return err
				}
			}
			return stream.close(e, result, err)
		}
	}
}

type eventStream struct {
	w       http.ResponseWriter
	watcher *progress.Watcher
	// stage is reported until the job names one of its own.
	stage          string
	open, finished bool
	abandon        func()
}

func (s *eventStream) report() {
	if !s.open {
		s.open = true
		s.w.Header().Set("Content-Type", eventsType)
		s.w.Header().Set("Cache-Control", "no-store")
		s.w.Header().Set("X-Accel-Buffering", "no") // nginx would hold the events back
	}
	event := api.Progress{Stage: s.stage, Total: 1}
	if name, done, total := s.watcher.Read(); name != "" {
		event = api.Progress{Stage: name, Done: done, Total: total}
	}
	if s.finished {
		event.Done = event.Total
	}
	s.send("progress", event)
}

func (s *eventStream) send(name string, data any) {
	text, _ := json.Marshal(data) // progress and problems always encode
	_, err := fmt.Fprintf(s.w, "event: %s\ndata: %s\n\n", name, text)
	if err != nil || http.NewResponseController(s.w).Flush() != nil {
		s.abandon()
	}
}

// close sends the last event. It returns an error only if a result cannot be encoded.
func (s *eventStream) close(e *exchange, result answer, err error) error {
	if errors.Is(err, context.Canceled) {
		e.status = statusCallerLeft
		return nil
	}
	s.finished = err == nil
	s.report()
	if err == nil {
		return e.send(s.w, "event: result\ndata: ", result, "\n\n")
	}
	s.send("error", e.problemOf(err))
	return nil
}
