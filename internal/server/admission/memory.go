package admission

import "sync/atomic"

// Memory is the budget shared by bodies being read and answers being made or sent.
type Memory struct {
	budget int64
	used   atomic.Int64
}

// smallHold is the size up to which a request may use the last eighth of the
// budget, so that large ones cannot shut it out.
const smallHold = 1 << 20

// Budget returns the size of the budget in bytes.
func (m *Memory) Budget() int64 { return m.budget }

// Used returns how much of it is held.
func (m *Memory) Used() int64 { return m.used.Load() }

// Hold is one request's part of the budget. It belongs to one goroutine at a time.
type Hold struct {
	memory *Memory
	size   int64
}

// NewHold returns an empty hold.
func (m *Memory) NewHold() *Hold { return &Hold{memory: m} }

// Add holds so many more bytes, or returns an *Overloaded. One request never
// holds more than three quarters of the budget, so any legal one can run alone.
func (h *Hold) Add(bytes int64) error {
	m := h.memory
	size, ceiling := min(h.size+bytes, m.budget/4*3), m.budget
	if size > smallHold {
		ceiling -= m.budget / 8
	}
	for more := size - h.size; more > 0; {
		used := m.used.Load()
		if used+more > ceiling {
			return &Overloaded{Reason: "its memory is taken by other large requests", RetryAfter: 1}
		}
		if m.used.CompareAndSwap(used, used+more) {
			h.size = size
			break
		}
	}
	return nil
}

// Release gives everything back.
func (h *Hold) Release() {
	h.memory.used.Add(-h.size)
	h.size = 0
}
