package mbt

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	extrapolationOrder = 6
	stepTolerance      = 1e-9
	mostTimeSteps      = 20_000
)

// ExtinctBy returns the chance that a newborn's family has died out by each of
// the times, which must rise. It is NaN where the accuracy cannot be kept.
//
// It solves q′ = d + D₀q + D₁q(α·q) from 0. Rates far apart make that stiff, so
// the method is linearly implicit Euler with extrapolation (Deuflhard 1985).
func (t *Tree) ExtinctBy(ctx context.Context, times []float64) ([]float64, error) {
	s := newExtinctionSolver(t)
	ultimate, _ := t.Extinction()
	s.negligible = max(1e-6*ultimate, 1e-290)
	chances := make([]float64, len(times))
	now, fullStep, steps := 0.0, 0.01/t.FastestRate(), 0
	for i, time := range times {
		// The chance only rises, so nothing is left to do once it is at its limit.
		for now < time && weighted(t.Initial, s.q) < ultimate*(1-1e-12) && steps < mostTimeSteps+i {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			steps++
			step := min(fullStep, time-now)
			errorRatio := s.try(step)
			if errorRatio <= 1 {
				copy(s.q, s.tableau[0])
				now += step
				if step < fullStep {
					now = time
					break
				}
			}
			fullStep = step * min(4, max(0.1, 0.8*math.Pow(errorRatio, -1.0/extrapolationOrder)))
		}
		chances[i] = min(max(weighted(t.Initial, s.q), 0), ultimate)
		if steps >= mostTimeSteps+i {
			chances[i] = math.NaN()
		}
	}
	return chances, nil
}

type extinctionSolver struct {
	tree               *Tree
	q                  []float64
	negligible         float64 // a chance below which errors are judged in absolute terms
	tableau            [extrapolationOrder][]float64
	jacobian, system   *mat.Dense
	factors            mat.LU
	derivative, change *mat.VecDense
}

func newExtinctionSolver(t *Tree) *extinctionSolver {
	n := t.Phases()
	s := &extinctionSolver{
		tree: t, q: make([]float64, n), jacobian: mat.NewDense(n, n, nil), system: mat.NewDense(n, n, nil),
		derivative: mat.NewVecDense(n, nil), change: mat.NewVecDense(n, nil),
	}
	for i := range s.tableau {
		s.tableau[i] = make([]float64, n)
	}
	return s
}

// try leaves the solution after one step in tableau[0], and returns its error over the tolerance.
func (s *extinctionSolver) try(step float64) float64 {
	s.linearise()
	for row := range s.tableau {
		if !s.euler(s.tableau[row], step, row+1) {
			return math.Inf(1)
		}
		for older := row - 1; older >= 0; older-- {
			ratio := float64(row+1)/float64(older+1) - 1
			for i, newer := range s.tableau[older+1] {
				s.tableau[older][i] = newer + (newer-s.tableau[older][i])/ratio
			}
		}
	}
	errorRatio := 0.0
	for i, best := range s.tableau[0] {
		errorRatio = max(errorRatio, math.Abs(best-s.tableau[1][i])/(stepTolerance*(math.Abs(best)+s.negligible)))
	}
	if math.IsNaN(errorRatio) {
		return math.Inf(1)
	}
	return errorRatio
}

// euler crosses a step in so many equal parts.
func (s *extinctionSolver) euler(q []float64, step float64, parts int) bool {
	step /= float64(parts)
	s.system.Scale(-step, s.jacobian)
	for i := range q {
		s.system.RawRowView(i)[i]++
	}
	if norm := mat.Norm(s.system, 1); math.IsNaN(norm) || math.IsInf(norm, 0) {
		return false
	}
	s.factors.Factorize(s.system)
	copy(q, s.q)
	for range parts {
		s.differentiate(q, s.derivative.RawVector().Data)
		if s.factors.SolveVecTo(s.change, false, s.derivative) != nil {
			return false
		}
		floats.AddScaled(q, step, s.change.RawVector().Data)
	}
	return true
}

func (s *extinctionSolver) differentiate(q, derivative []float64) {
	child := floats.Dot(s.tree.Initial, q)
	for i, death := range s.tree.Death {
		derivative[i] = death * (1 - q[i])
	}
	for _, move := range s.tree.Moves {
		after := q[move.To]
		if move.Birth {
			after *= child
		}
		derivative[move.From] += move.Rate * (after - q[move.From])
	}
}

func (s *extinctionSolver) linearise() {
	s.jacobian.Zero()
	child := floats.Dot(s.tree.Initial, s.q)
	for i, leaving := range s.tree.eventRates() {
		s.jacobian.Set(i, i, -leaving)
	}
	for _, move := range s.tree.Moves {
		row := s.jacobian.RawRowView(move.From)
		if move.Birth {
			floats.AddScaled(row, move.Rate*s.q[move.To], s.tree.Initial)
			move.Rate *= child
		}
		row[move.To] += move.Rate
	}
}
