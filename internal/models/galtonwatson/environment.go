package galtonwatson

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/numeric/random"
)

// A run of random matrices settles, and is then measured over a number of steps that any short cycle divides.
const (
	settlingSteps = 60
	// RunSteps is the length of a run of LogGrowth.
	RunSteps = 840
)

// Environment is the mean matrices of several equally likely years. It belongs to one goroutine.
type Environment struct {
	*Process
	// Logs holds each year's log growth from the stable structure, in reproductive value (Tuljapurkar 1982).
	// It is NaN where the mean matrix has no such structure.
	Logs []float64

	matrices               []Lanes
	sensitivity, now, next []float64
}

// NewEnvironment returns space for so many years about a mean model, which waits for Set.
func (m *Model) NewEnvironment(years int) *Environment {
	cells, eigen := m.Pattern.Cells, m.Eigen()
	e := &Environment{
		Process: m.Process, Logs: make([]float64, years), matrices: NewLanes(years, len(cells)),
		sensitivity: make([]float64, len(cells)), now: make([]float64, m.Types), next: make([]float64, m.Types),
	}
	for k, cell := range cells {
		e.sensitivity[k] = eigen.Sensitivity(cell.Row, cell.Col)
	}
	return e
}

// Fresh returns other space for the same years and mean model.
func (e *Environment) Fresh() *Environment {
	space := *e
	space.Logs, space.matrices = make([]float64, len(e.Logs)), NewLanes(len(e.Logs), len(e.sensitivity))
	space.now, space.next = make([]float64, e.Types), make([]float64, e.Types)
	return &space
}

// Set takes each year's values in turn.
func (e *Environment) Set(values []float64) {
	for y, matrix := range e.matrices {
		e.fillMatrix(matrix, values[y*e.width:])
		e.Logs[y] = math.Log(floats.Dot(matrix, e.sensitivity))
	}
}

// LogGrowth estimates the stochastic growth rate, log λs, from one run of years at random (Caswell 2001, section 14.3).
// Logs is a control variate: it takes out the luck of which years came.
func (e *Environment) LogGrowth(stream *random.Stream) float64 {
	now, next, cells := e.now, e.next, e.Pattern.Cells
	for i := range now {
		now[i] = 1
	}
	growth, luck := 0.0, 0.0
	for t := 1 - settlingSteps; t <= RunSteps; t++ {
		y := int(stream.Open() * float64(len(e.matrices)))
		clear(next)
		total := 0.0
		for k, entry := range e.matrices[y] {
			flow := now[cells[k].Row] * entry
			next[cells[k].Col] += flow
			total += flow
		}
		if total == 0 {
			return math.Inf(-1)
		}
		now, next, luck = next, now, luck+e.Logs[y]
		if t == 0 || t == RunSteps || total < 1e-100 || total > 1e100 {
			floats.Scale(1/total, now)
			growth += math.Log(total)
		}
		if t == 0 {
			growth, luck = 0, 0
		}
	}
	luck = luck/RunSteps - floats.Sum(e.Logs)/float64(len(e.Logs))
	if math.IsNaN(luck) || math.IsInf(luck, 0) {
		luck = 0
	}
	return growth/RunSteps - luck
}
