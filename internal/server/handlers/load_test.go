package handlers_test

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"progeny/api"
	"progeny/internal/server/handlers"
)

const longJob = `{"data":[4,9],"seconds":1,"hook":true}`

// blocker holds each hooked fit until release is closed or its context ends.
type blocker struct {
	entered, release chan struct{}
	ended            chan error
}

func newBlocker() *blocker {
	return &blocker{make(chan struct{}, 10), make(chan struct{}), make(chan error, 10)}
}

func (b *blocker) hook(ctx context.Context) error {
	b.entered <- struct{}{}
	select {
	case <-b.release:
	case <-ctx.Done():
	}
	b.ended <- ctx.Err()
	return ctx.Err()
}

func (s *server) awaitMetric(line string) {
	s.t.Helper()
	for range 3000 {
		if strings.Contains(string(s.get("/metrics").body), line+"\n") {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	s.t.Fatalf("the metrics never showed %s", line)
}

func (s *server) dial(request string) net.Conn {
	connection, err := net.Dial("tcp", s.Listener.Addr().String())
	if err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(func() { _ = connection.Close() })
	_, _ = io.WriteString(connection, request)
	return connection
}

func rawPost(path, body, headers string) string {
	return fmt.Sprintf("POST %s HTTP/1.1\r\nHost: test\r\n%sContent-Length: %d\r\n\r\n%s", path, headers, len(body), body)
}

func TestOverloadRefusesLongJobsAndServesQuickOnes(t *testing.T) {
	b := newBlocker()
	s := serveToy(t, b.hook, func(c *handlers.Config) { c.Workers, c.Queue = 1, 1 })
	statuses := make(chan int)
	for range 2 {
		go func() { statuses <- s.post(toyRoute, longJob).status }()
	}
	s.awaitMetric(`progeny_pool_queue_depth{lane="long"} 1`)
	s.awaitMetric(`progeny_pool_busy_workers{lane="long"} 1`)
	for _, accept := range []string{"application/json", "text/event-stream"} {
		excess := s.post(toyRoute, longJob, "Accept", accept)
		if excess.refused(429, api.CodeOverloaded); excess.header.Get("Retry-After") == "" {
			t.Error("there is no Retry-After")
		}
	}
	s.post(toyRoute, `{"data":[4,9]}`).ok()

	s.service.FailReadiness()
	s.get("/readyz").refused(503, api.CodeShuttingDown)
	s.post(toyRoute, `{"data":[4,9]}`).ok()
	s.service.RefuseWork()
	s.post(toyRoute, `{"data":[4,9]}`).refused(503, api.CodeShuttingDown)
	s.get("/healthz").ok()

	close(b.release)
	if first, second := <-statuses, <-statuses; first != 200 || second != 200 {
		t.Errorf("the admitted jobs got %d and %d", first, second)
	}
	s.awaitMetric(`progeny_http_request_duration_seconds_count{family="toy",route="/v1/estimate/toy",status="429"} 2`)
	s.awaitMetric(`progeny_memory_held_bytes 0`)
}

func TestTheDeadlineStopsAJob(t *testing.T) {
	s := serveToy(t, newBlocker().hook, func(c *handlers.Config) { c.Timeout = 300 * time.Millisecond })
	s.post(toyRoute, longJob).refused(504, api.CodeDeadlineExceeded)
	s.post(toyRoute, longJob, "Accept", "text/event-stream").ok().contains("event: error\ndata: {", `"deadline_exceeded"`)
}

func TestACallerWhoLeavesStopsAJob(t *testing.T) {
	for _, accept := range []string{"application/json", "text/event-stream"} {
		b := newBlocker()
		s := serveToy(t, b.hook)
		connection := s.dial(rawPost(toyRoute, longJob, "Accept: "+accept+"\r\n"))
		<-b.entered
		_ = connection.Close()
		if err := <-b.ended; !errors.Is(err, context.Canceled) {
			t.Errorf("the job ended with %v", err)
		}
		s.awaitMetric(`progeny_http_request_duration_seconds_count{family="toy",route="/v1/estimate/toy",status="499"} 1`)
	}
}

func TestProgressArrivesWhileTheJobRuns(t *testing.T) {
	b := newBlocker()
	// The job outlasts the stall timeout, which must not cut it off.
	s := serveToy(t, b.hook, func(c *handlers.Config) { c.StallTimeout = 200 * time.Millisecond })
	response, err := http.ReadResponse(bufio.NewReader(s.dial(rawPost(toyRoute, longJob, "Accept: text/event-stream\r\n"))), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	lines := bufio.NewReader(response.Body)
	for seen := 0; seen < 3; {
		line, err := lines.ReadString('\n')
		if err != nil {
			t.Fatal(err)
		}
		if line == `data: {"done":1,"total":2,"stage":"hook"}`+"\n" {
			seen++
		}
	}
	close(b.release)
	rest, _ := io.ReadAll(lines)
	if want := "event: result\ndata: " + string(s.post(toyRoute, longJob).body) + "\n"; !strings.HasSuffix(string(rest), want) {
		t.Errorf("the stream ended with %s", rest)
	}
	s.post(toyRoute, `{"data":[1],"levl":1}`, "Accept", "text/event-stream").refused(422, api.CodeInvalid)
}

func TestSlowCallersAreCutOff(t *testing.T) {
	s := serveToy(t, nil, func(c *handlers.Config) { c.StallTimeout = 100 * time.Millisecond })
	whole := rawPost(toyRoute, "count\n1\n2\n", "")
	if answer, _ := io.ReadAll(s.dial(whole[:len(whole)-2])); !strings.HasPrefix(string(answer), "HTTP/1.1 408") {
		t.Errorf("a stalled sender got %s", answer)
	}
	s.dial(rawPost("/v1/simulate", `{"family":"toy","parameters":{"mean":9},"design":{"steps":1000},"replicates":1500}`, ""))
	s.awaitMetric(`progeny_http_request_duration_seconds_count{family="toy",route="/v1/simulate",status="499"} 1`)
	s.awaitMetric(`progeny_memory_held_bytes 0`)
}

func TestLargeRequestsShareAMemoryBudget(t *testing.T) {
	b := newBlocker()
	s := serveToy(t, b.hook, func(c *handlers.Config) { c.MemoryBudget = 8 << 20 })
	large := `{"seconds":1,"hook":true,"tables":[],"data":[` + strings.Repeat("1,", 200_000) + `1]}`
	status := make(chan int)
	go func() { status <- s.post(toyRoute, large).status }()
	<-b.entered
	s.post(toyRoute, large).refused(429, api.CodeOverloaded, "memory")
	s.post(toyRoute, `{"data":[4,9]}`).ok()
	close(b.release)
	if got := <-status; got != 200 {
		t.Errorf("the first got %d", got)
	}
}
