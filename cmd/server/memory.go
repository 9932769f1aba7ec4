package main

import (
	"os"
	"runtime/debug"
)

// heapFloor is never touched, and so takes no real memory. The collector counts it as live, and lets as much
// garbage gather: the true live heap is usually tiny, and would be collected all the time. A higher GOGC would
// do that too, but would multiply the peak of a large request.
var heapFloor []byte

// setMemory sets the collector up, once.
func setMemory(budget int64) {
	const floor, runtimeAllowance = 8 << 20, 64 << 20
	heapFloor = make([]byte, floor)
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(budget + runtimeAllowance + int64(len(heapFloor)))
	}
}
