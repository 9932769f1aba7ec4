package main

import (
	"runtime"
	"runtime/debug"
	"testing"
	"time"
)

func TestLongJobsRaiseThreadsAndHeapForAWhile(t *testing.T) {
	t.Setenv("GOMAXPROCS", "")
	t.Setenv("GOGC", "")
	t.Setenv("GOMEMLIMIT", "off")
	cores := runtime.GOMAXPROCS(0)
	defer runtime.GOMAXPROCS(cores)
	defer debug.SetGCPercent(debug.SetGCPercent(100))

	tuning := newTuner(cores, 0)
	tuning.tune(true)
	tuning.tune(false)
	threads, percent := runtime.GOMAXPROCS(0), tuning.percent
	tuning.lastLongJob = time.Now().Add(-time.Minute)
	tuning.tune(false)
	if threads != cores+2 || runtime.GOMAXPROCS(0) != cores || tuning.percent >= percent {
		t.Errorf("threads went from %d to %d on %d cores, and GOGC from %d to %d", threads, runtime.GOMAXPROCS(0), cores, percent, tuning.percent)
	}
}
