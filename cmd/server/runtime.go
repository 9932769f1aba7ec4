package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"progeny/internal/handlers"
)

// tuneRuntime sets what the Go environment variables leave unset.
func tuneRuntime(config handlers.Config, computing func() bool) {
	const runtimeAllowance = 64 << 20
	// With a thread to spare for each quick worker and the network, the kernel
	// schedules them at once; Go alone would wait for a long job's time slice.
	if os.Getenv("GOMAXPROCS") == "" {
		runtime.GOMAXPROCS(max(runtime.GOMAXPROCS(0), config.Workers+2))
	}
	if os.Getenv("GOGC") == "" {
		paceCollector(computing, 100)
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(config.MemoryBudget + runtimeAllowance)
	}
}

// paceCollector sets GOGC now and after every collection. The live heap is usually
// tiny, and by default would be collected so often as to cost long jobs a tenth of their speed.
func paceCollector(computing func() bool, current int) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	percent := collectorPercent(live[0].Value.Uint64(), computing())
	if percent != current {
		debug.SetGCPercent(percent)
	}
	// Holding a pointer gives the object a block of its own, which the next collection frees.
	runtime.AddCleanup(new(*byte), func(percent int) { paceCollector(computing, percent) }, percent)
}

// collectorPercent lets a heap double, or grow by a fixed amount if that is more.
func collectorPercent(live uint64, computing bool) int {
	const leastHeap = 4 << 20 // the runtime's own, at 100%
	growth := uint64(12 << 20)
	if computing {
		growth = 32 << 20
	}
	return int(100 * max(1, growth/max(live, leastHeap)))
}
