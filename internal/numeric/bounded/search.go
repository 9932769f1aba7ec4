// Package bounded minimises a smooth function of up to a few hundred variables
// inside a box, by a quasi-Newton method with a full BFGS matrix.
//
// A Search can be paused and resumed, so that many starts can be raced. It runs
// on the caller's goroutine and allocates nothing after it has begun.
package bounded

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Objective returns the value at x and writes the gradient. A value that is
// NaN or +Inf marks a point to keep away from.
type Objective func(x, gradient []float64) float64

// Status says why a search stopped.
type Status int

// The states of a search.
const (
	Unfinished Status = iota // it ran out of steps, and can go on
	Converged                // no step promises or brings more than the tolerance
	Undefined                // the objective is not finite at the start
)

const (
	// longestMove bounds the change of any variable in one step, so variables
	// should be scaled to make 1 a large change.
	longestMove = 2.0
	// calmSteps is how many steps in a row must gain nothing. One is not enough,
	// since BFGS learns of a flat direction only by moving along it.
	calmSteps = 4
	// mostShrinkage is the least factor by which one update scales the curvature.
	mostShrinkage = 0.8
)

// Search is one descent from one start.
type Search struct {
	// X is the best point so far, and Value the objective there.
	X      []float64
	Value  float64
	Status Status
	// Evaluations counts the calls of the objective.
	Evaluations int

	gradient []float64
	hessian  []float64 // the lower triangle, in rows of full length
	updates  int
}

// NewSearch returns a search that will begin at the point of the box nearest to start.
func NewSearch(start []float64) *Search {
	n := len(start)
	return &Search{X: slices.Clone(start), Value: math.Inf(1), gradient: make([]float64, n), hessian: make([]float64, n*n)}
}

// Minimiser advances searches of one objective. It is for one goroutine.
type Minimiser struct {
	objective    Objective
	lower, upper []float64
	planner
	trial, trialGradient []float64
	point, pointGradient []float64
	moved, turned, bent  []float64
}

// New returns a minimiser of objective between lower and upper, which may be infinite.
func New(objective Objective, lower, upper []float64) *Minimiser {
	n := len(lower)
	vector := func() []float64 { return make([]float64, n) }
	return &Minimiser{
		objective: objective, lower: lower, upper: upper, planner: newPlanner(n),
		trial: vector(), trialGradient: vector(), point: vector(), pointGradient: vector(),
		moved: vector(), turned: vector(), bent: vector(),
	}
}

// Advance takes up to so many steps, none of which raises the value. It stops
// early when steps gain less than tolerance. The only error is that of ctx.
func (m *Minimiser) Advance(ctx context.Context, s *Search, steps int, tolerance float64) error {
	if s.Evaluations == 0 {
		m.begin(s)
	}
	if s.Status == Undefined {
		return ctx.Err()
	}
	s.Status = Unfinished
	for calm := 0; steps > 0 && ctx.Err() == nil; steps-- {
		before := s.Value
		slope := m.plan(s, m.lower, m.upper)
		value, found := m.searchLine(ctx, s, slope)
		switch {
		case found:
			m.accept(s, value)
		case s.updates > 0 && !(math.Abs(slope) <= tolerance):
			s.forget()
			continue
		default:
			calm = calmSteps
		}
		if calm++; found && max(before-s.Value, -slope/2) > tolerance {
			calm = 0
		}
		if calm >= calmSteps {
			s.Status = Converged
			break
		}
	}
	return ctx.Err()
}

func (m *Minimiser) begin(s *Search) {
	for i, x := range s.X {
		s.X[i] = min(max(x, m.lower[i]), m.upper[i])
	}
	if s.Value = m.evaluate(s, s.X, s.gradient); math.IsInf(s.Value, 1) {
		s.Status = Undefined
		return
	}
	s.forget()
}

// evaluate returns +Inf unless the value and the gradient are finite.
func (m *Minimiser) evaluate(s *Search, x, gradient []float64) float64 {
	s.Evaluations++
	value := m.objective(x, gradient)
	if total := value + floats.Sum(gradient); math.IsNaN(total) || math.IsInf(total, 0) {
		return math.Inf(1)
	}
	return value
}

// forget drops the curvature learnt, so that the next step is a short one downhill.
func (s *Search) forget() {
	s.setCurvature(max(2*floats.Norm(s.gradient, math.Inf(1)), 1e-100))
	s.updates = 0
}

func (s *Search) setCurvature(curvature float64) {
	clear(s.hessian)
	for i := range s.X {
		s.hessian[i*len(s.X)+i] = curvature
	}
}

// accept moves to m.point and learns the curvature along the way.
func (m *Minimiser) accept(s *Search, value float64) {
	floats.SubTo(m.moved, m.point, s.X)
	floats.SubTo(m.turned, m.pointGradient, s.gradient)
	for i, moved := range m.moved {
		// A variable held at its bound would only add noise to the others' curvature.
		if moved == 0 {
			m.turned[i] = 0
		}
	}
	copy(s.X, m.point)
	copy(s.gradient, m.pointGradient)
	s.Value = value
	s.update(m.moved, m.turned, m.bent)
}

// update is the BFGS formula. It shrinks a matrix that overstates the curvature
// (Al-Baali 1998), which BFGS alone mends slowly, and is damped so as to stay
// positive definite (Powell 1978).
func (s *Search) update(moved, turned, bent []float64) {
	n := len(moved)
	seen := floats.Dot(moved, turned)
	if s.updates == 0 && seen > 0 {
		s.setCurvature(seen / floats.Dot(moved, moved))
	}
	s.updates++
	for i := range n {
		row := s.hessian[i*n : i*n+i]
		bent[i] = dot(row, moved) + s.hessian[i*n+i]*moved[i]
		floats.AddScaled(bent[:i], moved[i], row)
	}
	expected := floats.Dot(moved, bent)
	if !(expected > 0) {
		return
	}
	shrink := min(1, max(seen/expected, mostShrinkage))
	if least := 0.2 * shrink * expected; seen < least {
		share := (shrink*expected - least) / (shrink*expected - seen)
		for i := range turned {
			turned[i] = share*turned[i] + (1-share)*shrink*bent[i]
		}
		seen = least
	}
	for i := range n {
		row, gain, loss := s.hessian[i*n:i*n+i+1], turned[i]/seen, shrink*bent[i]/expected
		turned, bent := turned[:len(row)], bent[:len(row)]
		for j := range row {
			row[j] = shrink*row[j] + gain*turned[j] - loss*bent[j]
		}
	}
}
