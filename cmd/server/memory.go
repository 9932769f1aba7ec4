package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"
)

// tuner sets what the Go environment variables leave unset, to suit the work in
// hand. Long jobs need spare threads and a roomy heap; small fits run better without.
type tuner struct {
	cores, workers int
	// computing reports whether a long job is running.
	computing func() bool

	mu               sync.Mutex
	lastLongJob      time.Time
	threads, percent int
}

func newTuner(workers int, memoryBudget int64) *tuner {
	const runtimeAllowance = 64 << 20
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(memoryBudget + runtimeAllowance)
	}
	cores := runtime.GOMAXPROCS(0)
	return &tuner{cores: cores, workers: workers, threads: cores, percent: 100}
}

// follow retunes now, and after every collection.
func (t *tuner) follow() {
	t.tune(t.computing())
	// Holding a pointer gives the object a block of its own, which the next collection frees.
	runtime.AddCleanup(new(*byte), (*tuner).follow, t)
}

func (t *tuner) tune(longJob bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if longJob {
		t.lastLongJob = time.Now()
	}
	threads, growth := t.cores, uint64(12<<20)
	if time.Since(t.lastLongJob) < time.Second {
		// With threads to spare for quick jobs and the network, the kernel schedules
		// them at once; Go alone would wait for a long job's time slice.
		threads, growth = max(t.cores, t.workers+2), 32<<20
	}
	if threads != t.threads && os.Getenv("GOMAXPROCS") == "" {
		t.threads = threads
		runtime.GOMAXPROCS(threads)
	}
	if percent := collectorPercent(growth); percent != t.percent && os.Getenv("GOGC") == "" {
		t.percent = percent
		debug.SetGCPercent(percent)
	}
}

// collectorPercent lets the heap double, or grow by so many bytes if that is more.
// The live heap is usually tiny, and by default would be collected all the time.
func collectorPercent(growth uint64) int {
	const leastHeap = 4 << 20 // the runtime's own, at 100%
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	return int(100 * max(1, growth/max(live[0].Value.Uint64(), leastHeap)))
}
