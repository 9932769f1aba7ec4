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
	// maxMove bounds the change of any variable in one step, so variables
	// should be scaled to make 1 a large change.
	maxMove = 2.0
	// idleSteps is how many steps in a row must gain nothing. One is not enough,
	// since BFGS learns of a flat direction only by moving along it.
	idleSteps = 4
	// minScaling is the least factor by which one update scales the curvature.
	minScaling = 0.8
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

	displacement, gradientChange, product []float64
}

// New returns a minimiser of objective between lower and upper, which may be infinite.
func New(objective Objective, lower, upper []float64) *Minimiser {
	n := len(lower)
	vector := func() []float64 { return make([]float64, n) }
	return &Minimiser{
		objective: objective, lower: lower, upper: upper, planner: newPlanner(n),
		trial: vector(), trialGradient: vector(), point: vector(), pointGradient: vector(),
		displacement: vector(), gradientChange: vector(), product: vector(),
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
	for idle := 0; steps > 0 && ctx.Err() == nil; steps-- {
		before := s.Value
		derivative := m.plan(s, m.lower, m.upper)
		value, found := m.lineSearch(ctx, s, derivative)
		switch {
		case found:
			m.accept(s, value)
		case s.updates > 0 && !(math.Abs(derivative) <= tolerance):
			s.resetHessian()
			continue
		default:
			idle = idleSteps
		}
		idle++
		if found && max(before-s.Value, -derivative/2) > tolerance {
			idle = 0
		}
		if idle >= idleSteps {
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
	s.Value = m.evaluate(s, s.X, s.gradient)
	if math.IsInf(s.Value, 1) {
		s.Status = Undefined
		return
	}
	s.resetHessian()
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

// resetHessian drops the curvature learnt, so that the next step is a short one downhill.
func (s *Search) resetHessian() {
	s.setDiagonal(max(2*floats.Norm(s.gradient, math.Inf(1)), 1e-100))
	s.updates = 0
}

func (s *Search) setDiagonal(curvature float64) {
	clear(s.hessian)
	for i := range s.X {
		s.hessian[i*len(s.X)+i] = curvature
	}
}

// accept moves to m.point and learns the curvature along the way.
func (m *Minimiser) accept(s *Search, value float64) {
	floats.SubTo(m.displacement, m.point, s.X)
	floats.SubTo(m.gradientChange, m.pointGradient, s.gradient)
	for i, displacement := range m.displacement {
		// A variable held at its bound would only add noise to the others' curvature.
		if displacement == 0 {
			m.gradientChange[i] = 0
		}
	}
	copy(s.X, m.point)
	copy(s.gradient, m.pointGradient)
	s.Value = value
	s.update(m.displacement, m.gradientChange, m.product)
}

// update is the BFGS formula. It shrinks a matrix that overstates the curvature
// (Al-Baali 1998), which BFGS alone mends slowly, and is damped so as to stay
// positive definite (Powell 1978). product is room for the Hessian times the displacement.
func (s *Search) update(displacement, gradientChange, product []float64) {
	n := len(displacement)
	observed := floats.Dot(displacement, gradientChange)
	if s.updates == 0 && observed > 0 {
		s.setDiagonal(observed / floats.Dot(displacement, displacement))
	}
	s.updates++
	for i := range n {
		row := s.hessian[i*n : i*n+i]
		product[i] = dot(row, displacement) + s.hessian[i*n+i]*displacement[i]
		floats.AddScaled(product[:i], displacement[i], row)
	}
	predicted := floats.Dot(displacement, product)
	if !(predicted > 0) {
		return
	}
	scaling := min(1, max(observed/predicted, minScaling))
	if least := 0.2 * scaling * predicted; observed < least {
		share := (scaling*predicted - least) / (scaling*predicted - observed)
		for i := range gradientChange {
			gradientChange[i] = share*gradientChange[i] + (1-share)*scaling*product[i]
		}
		observed = least
	}
	for i := range n {
		row, gain, loss := s.hessian[i*n:i*n+i+1], gradientChange[i]/observed, scaling*product[i]/predicted
		gradientChange, product := gradientChange[:len(row)], product[:len(row)]
		for j := range row {
			row[j] = scaling*row[j] + gain*gradientChange[j] - loss*product[j]
		}
	}
}
