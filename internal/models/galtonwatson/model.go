package galtonwatson

import (
	"cmp"
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/models/galtonwatson/perron"
)

// Model is a process at one set of values, with the space to analyse it. It
// belongs to one goroutine, and Set moves it to other values.
type Model struct {
	*Process
	Values []float64
	// Matrix is the mean matrix, by the cells of Pattern: the mean number of the
	// column's type from one of the row's (Cloez et al. 2019, eq. 4).
	Matrix []float64
	// Growth is the dominant eigenvalue λ.
	Growth float64

	solver *perron.Solver
	// tails holds P(more than k offspring), in the place of a Counts distribution's value k.
	tails                 []float64
	jacobian, births      []float64
	lines, step           []float64
	distSpace, childSpace []float64
	generations           []*perron.Solver
	generation, survivals []float64
}

// NewModel returns a model that waits for Set.
func (p *Process) NewModel() *Model {
	cells := len(p.Pattern.Cells)
	return &Model{
		Process: p, Matrix: make([]float64, cells), solver: p.Pattern.NewSolver(p.guess),
		jacobian: make([]float64, cells), births: make([]float64, cells), survivals: make([]float64, cells),
		lines: make([]float64, p.Types), step: make([]float64, p.Types), tails: make([]float64, p.width),
	}
}

// Set moves the model to these values, which it keeps without copying.
func (m *Model) Set(values []float64) {
	m.Values = values
	m.fillMatrix(m.Matrix, values)
	m.Growth = m.solver.Radius(m.Matrix)
	for l := range m.Distributions {
		if dist := &m.Distributions[l]; dist.Form == Counts {
			tail := 0.0
			for k := dist.Offset + len(dist.Outcomes) - 1; k >= dist.Offset; k-- {
				m.tails[k] = tail
				tail += values[k]
			}
		}
	}
}

func (p *Process) fillMatrix(matrix, values []float64) {
	clear(matrix)
	for _, t := range p.terms {
		matrix[t.cell] += t.count * values[t.value] * values[t.share]
	}
}

// Damping returns λ over the next largest modulus of an eigenvalue.
func (m *Model) Damping() float64 { return m.solver.Damping(m.Matrix) }

// MeanPath writes the mean population N(0)Mᵗ from time 0, by type and then in total, for as many times as path holds.
func (m *Model) MeanPath(ctx context.Context, population, path []float64) {
	clear(path)
	copy(path, population)
	types, cells, matrix := m.Types, m.Pattern.Cells, m.Matrix
	for t := 1; t%64 > 0 || ctx.Err() == nil; t++ {
		now, total := path[:types], 0.0
		for _, count := range now {
			total += count
		}
		path[types] = total
		path = path[types+1:]
		if len(path) == 0 {
			return
		}
		for k, cell := range cells {
			path[cell.Col] += now[cell.Row] * matrix[k]
		}
	}
}

// GrowthFrom returns the growth factor of the types that a population can lead to.
func (m *Model) GrowthFrom(population []float64) float64 {
	growth := 0.0
	for c, reached := range m.Pattern.Reached(population) {
		if reached {
			growth = max(growth, m.solver.Radii[c])
		}
	}
	return growth
}

// Eigen is the long-run structure of a mean matrix (Cloez et al. 2019, eq. 5).
type Eigen struct {
	// Shares is the stable structure u, which sums to 1. Values holds the
	// reproductive values v, with the first that is not 0 at 1. Each is all NaN
	// if it is not unique.
	Shares, Values []float64
	// Simple is false when separate sets of types tie for the growth factor.
	Simple bool
	// Period is above 1 when the structure cycles for ever.
	Period int
}

// Eigen returns the eigenvectors of the growth factor.
func (m *Model) Eigen() Eigen {
	e := Eigen{Shares: make([]float64, m.Types), Values: make([]float64, m.Types), Simple: m.solver.Simple()}
	for c, class := range m.Pattern.Classes {
		if m.solver.Dominant(c) {
			e.Period = max(e.Period, class.Period)
		}
	}
	transposed := m.Pattern.Transposed().NewSolver(nil)
	transposed.Radius(m.Matrix)
	total, first := math.NaN(), math.NaN()
	if transposed.Vector(m.Matrix, e.Shares) {
		total = floats.Sum(e.Shares)
	}
	if m.solver.Vector(m.Matrix, e.Values) {
		first = cmp.Or(e.Values...)
	}
	for i := range m.Types {
		e.Shares[i] /= total
		e.Values[i] /= first
	}
	return e
}

// Sensitivity returns ∂λ/∂M[from][to], or NaN where λ has no derivative.
func (e Eigen) Sensitivity(from, to int) float64 {
	if !e.Simple {
		return math.NaN()
	}
	return e.Shares[from] * e.Values[to] / floats.Dot(e.Shares, e.Values)
}
