package main

import (
	"bytes"
	"fmt"
	"runtime"
	"sync"
	"time"

	"progeny/internal/launch"
)

// flood offers long jobs at ten times the rate that the workers can finish them.
func flood() error {
	const length, quickInterval = 20 * time.Second, 10 * time.Millisecond
	server, err := launch.Fresh()
	if err != nil {
		return err
	}
	defer server.Kill()
	long := request{"/v1/simulate", []byte(`{"family":"epidemic","parameters":{"theta":1,"a":[1]},
		"design":{"initial":[100000],"steps":50},"output":"summary","replicates":25000}`)}
	// Alone, a job spreads over every worker, so its time is the server's time for each.
	_, each := long.timed(server.URL)
	quick := make(chan *tally)
	go func() { quick <- steadily(server.URL, quickFit, int(length/quickInterval), quickInterval) }()
	longs, quicks := steadily(server.URL, long, min(int(10*length/each), 10_000), each/10), <-quick
	peak, err := launch.PeakMiB(server.Process.Pid)
	fmt.Printf("Ten times capacity for %v on %d cores, with jobs of %v\n"+
		"  long jobs: %v\n  quick fits: %v; median %v, p99 %v\n  peak memory: %.0f MiB\n",
		length, runtime.NumCPU(), each.Round(time.Millisecond), longs, quicks, quicks.quantile(0.5), quicks.quantile(0.99), peak)
	return err
}

// crowd has twenty callers send the largest bodies, and ask for the largest answers, at once.
func crowd() error {
	const callers, rounds = 20, 5
	large := largeRequests()
	server, err := launch.Fresh()
	if err != nil {
		return err
	}
	defer server.Kill()
	var senders sync.WaitGroup
	results := &tally{}
	for caller := range callers {
		senders.Go(func() {
			for round := range rounds {
				results.add(large[(caller+round)%len(large)].timed(server.URL))
				time.Sleep(time.Second)
			}
		})
	}
	senders.Wait()
	peak, err := launch.PeakMiB(server.Process.Pid)
	fmt.Printf("%d callers with million-row bodies or ten-million-cell answers\n  %v\n  peak memory: %.0f MiB\n", callers, results, peak)
	return err
}

// largeRequests are a million rows as CSV and as JSON, and a simulation of ten million cells.
func largeRequests() []request {
	var csv, rows bytes.Buffer
	csv.WriteString("time,cases,place\n")
	rows.WriteString(`{"serial_interval":{"mean":3,"sd":1},"data":[{"time":0,"cases":9}`)
	for i := 1; i <= 1_000_000; i++ {
		fmt.Fprintf(&csv, "%d,%d,Upper Valley school\n", i, 100+i%17)
		fmt.Fprintf(&rows, `,{"time":%d,"cases":%d}`, i, 100+i%17)
	}
	rows.WriteString("]}")
	return []request{
		{"/v1/estimate/epidemic?serial_interval.mean=3&serial_interval.sd=1", csv.Bytes()},
		{"/v1/estimate/epidemic", rows.Bytes()},
		{"/v1/simulate", []byte(`{"family":"epidemic","parameters":{"theta":1,"a":[1]},
			"design":{"initial":[1000],"steps":99},"replicates":33000}`)},
	}
}
