package main

import (
	"os"
	"runtime"
)

// keepSpareThreads makes sure, once, that long jobs cannot take every thread. The kernel wakes a spare one for a
// quick request at once, where Go would wait for a long job's time slice. If the workers already leave a core
// free, nothing is set, and Go goes on following a container's limit.
func keepSpareThreads(workers int) {
	const spare = 2
	if os.Getenv("GOMAXPROCS") == "" && workers >= runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(workers + spare)
	}
}
