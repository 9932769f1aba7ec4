package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/http/httptrace"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"
)

var client = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 512}}

type request struct {
	route string
	body  []byte
}

var quickFit = request{"/v1/estimate/epidemic", []byte(`{"data":[2,3,0,4,6,5],"serial_interval":{"pmf":[0,0.5,0.3,0.2]}}`)}

// send copies the answer to out, and returns its status or what else happened.
func (r request) send(ctx context.Context, base string, out io.Writer, accept string) string {
	post, err := http.NewRequestWithContext(ctx, http.MethodPost, base+r.route, bytes.NewReader(r.body))
	if err != nil {
		return err.Error()
	}
	post.Header.Set("Accept", accept)
	response, err := client.Do(post)
	if err != nil {
		return "no answer"
	}
	defer response.Body.Close()
	if _, err := io.Copy(out, response.Body); err != nil {
		return "cut short"
	}
	if response.StatusCode == http.StatusTooManyRequests && response.Header.Get("Retry-After") == "" {
		return "429 without Retry-After"
	}
	return strconv.Itoa(response.StatusCode)
}

func (r request) timed(base string) (string, time.Duration) {
	started := time.Now()
	outcome := r.send(context.Background(), base, io.Discard, "application/json")
	return outcome, time.Since(started)
}

// timedFromUpload starts its clock when the body has been sent, as the server's time limit does.
func (r request) timedFromUpload(base string) (string, time.Duration) {
	var sent atomic.Int64
	trace := &httptrace.ClientTrace{WroteRequest: func(httptrace.WroteRequestInfo) { sent.Store(time.Now().UnixNano()) }}
	outcome := r.send(httptrace.WithClientTrace(context.Background(), trace), base, io.Discard, "application/json")
	return outcome, time.Since(time.Unix(0, sent.Load()))
}

// tally counts outcomes and keeps their latencies.
type tally struct {
	mu        sync.Mutex
	outcomes  map[string]int
	latencies []time.Duration
}

func (t *tally) add(outcome string, took time.Duration) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.outcomes == nil {
		t.outcomes = map[string]int{}
	}
	t.outcomes[outcome]++
	t.latencies = append(t.latencies, took)
}

func (t *tally) String() string {
	var parts []string
	for _, outcome := range slices.Sorted(maps.Keys(t.outcomes)) {
		parts = append(parts, fmt.Sprintf("%d × %s", t.outcomes[outcome], outcome))
	}
	return strings.Join(parts, ", ")
}

func (t *tally) quantile(p float64) time.Duration {
	slices.Sort(t.latencies)
	return t.latencies[int(p*float64(len(t.latencies)-1))].Round(100 * time.Microsecond)
}

// steadily sends count requests at a fixed interval, whether or not earlier ones have been answered.
func steadily(base string, r request, count int, interval time.Duration) *tally {
	var senders sync.WaitGroup
	results, started := &tally{}, time.Now()
	for i := range count {
		time.Sleep(time.Until(started.Add(time.Duration(i) * interval)))
		senders.Go(func() { results.add(r.timed(base)) })
	}
	senders.Wait()
	return results
}
