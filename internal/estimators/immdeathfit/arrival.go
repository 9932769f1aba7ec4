package immdeathfit

import (
	"math"

	"progeny/internal/models/immdeath"
)

// At a fixed death rate, a transition's probability is e^(−ρ) times a Laguerre
// polynomial in ρ whose roots are real and not positive. So the log-likelihood
// is concave in the arrival rate: it has one maximum, and falls to a given level
// at most once on each side. This file finds those points.

const maxSteps = 100

// point is a pair of rates with the likelihood there.
type point struct {
	arrival, death float64
	value
}

func (s *surface) point(arrival, death float64) point {
	return point{arrival, death, s.at(immdeath.New(arrival, death))}
}

// concavity is minus the second derivative in the arrival rate, times that rate squared.
func (v *value) concavity() float64 { return v.L - v.LL }

// bestArrival maximises over the arrival rate. Any guess will do. A rough
// answer has the log-likelihood to about 1e-7, and its slope to a thousandth.
func (s *surface) bestArrival(death, guess float64, rough bool) point {
	if s.mostNewcomers == 0 {
		return s.point(0, death)
	}
	if !(guess > 0) || math.IsInf(guess, 1) {
		guess = s.mostNewcomers / s.exposure
	}
	p := s.point(guess, death)
	// At the maximum, as many newcomers are expected as are inferred.
	perNewcomer := guess / p.arrivals
	floor, ceiling := max(s.fewestNewcomers, 1e-12)*perNewcomer, s.mostNewcomers*perNewcomer
	for range maxSteps {
		if s.err != nil {
			return p
		}
		if s.fewestNewcomers == 0 && p.arrival == floor && p.L <= 0 {
			return s.point(0, death)
		}
		// Newton's method on arrival/newcomers, which is concave and nearly linear.
		step, gain := p.L/p.arrivals, math.Inf(1)
		if concavity := p.concavity(); concavity > 0 {
			step, gain = step*p.newcomers/concavity, p.L*p.L/(2*concavity)
		}
		if gain < 1e-10 && math.Abs(step) < 1e-4 || math.Abs(step) < 2e-15 {
			return p.nudged(step)
		}
		next := min(max(p.arrival*(1+step), floor), ceiling)
		if rough && next > floor && next < ceiling && math.Abs(step) < 0.01 && gain*math.Abs(step) < 1e-7 && gain < 1e-3*math.Abs(p.M+step*p.LM) {
			return p.nudged(step)
		}
		if next == p.arrival {
			return p
		}
		p = s.point(next, death)
	}
	s.stalled = true
	return p
}

// nudged takes a last, tiny, relative step in the arrival rate without another evaluation.
func (p point) nudged(step float64) point {
	p.arrival *= 1 + step
	p.logLikelihood += step * (p.L - step*p.concavity()/2)
	p.L += step * p.LL
	p.M += step * p.LM
	return p
}

// The two sides of a maximum.
const (
	below = -1.0
	above = 1.0
)

// arrivalBound returns the point on one side of top, the best point at its death
// rate, where the log-likelihood falls to level; or arrival rate 0 if it never does.
func (s *surface) arrivalBound(top point, side, level float64) point {
	depth := top.logLikelihood - level
	if !(depth > 0) || (side == below && top.arrival == 0) {
		return top
	}
	if side == below && s.fewestNewcomers == 0 {
		if none := s.point(0, top.death); none.logLikelihood >= level {
			return none
		}
	}
	// The root of the fall is nearly linear in the root of the rate: Newton's method, in a bracket.
	inner, outer := math.Sqrt(top.arrival), max(side*math.Inf(1), 0)
	root := inner * (1 + side*math.Sqrt(depth/(2*top.concavity())))
	if top.arrival == 0 {
		root = math.Sqrt(depth / s.point(1/s.exposure, top.death).arrivals / s.exposure)
	}
	p := top
	for range maxSteps {
		if !(side*(root-inner) > 0 && side*(outer-root) > 0) {
			root = min((inner+outer)/2, 4*inner)
		}
		p = s.point(root*root, top.death)
		excess := p.logLikelihood - level
		if s.err != nil || math.Abs(outer-inner) < 1e-15*inner {
			return p
		}
		if math.Abs(excess) < 1e-5*depth+s.noise(level) {
			if step := -excess / p.L; math.Abs(excess) < 1e-3*depth && math.Abs(step) < 1e-2 {
				return p.nudged(step)
			}
			return p
		}
		if excess > 0 {
			inner = root
		} else {
			outer = root
		}
		fall := math.Sqrt(depth - excess)
		root *= 1 + (fall-math.Sqrt(depth))*fall/p.L
	}
	s.stalled = true
	return p
}
