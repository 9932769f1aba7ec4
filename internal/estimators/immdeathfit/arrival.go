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
	evaluation
}

func (l *likelihood) point(arrival, death float64) point {
	return point{arrival, death, l.at(immdeath.New(arrival, death))}
}

// concavity is minus the second derivative in the arrival rate, times that rate squared.
func (v *evaluation) concavity() float64 { return v.L - v.LL }

// bestArrival maximises over the arrival rate. Any guess will do. A rough
// answer has the log-likelihood to about 1e-7, and its derivative to a thousandth.
func (l *likelihood) bestArrival(death, guess float64, rough bool) point {
	if l.mostNewcomers == 0 {
		return l.point(0, death)
	}
	if !(guess > 0) || math.IsInf(guess, 1) {
		guess = l.mostNewcomers / l.exposure
	}
	p := l.point(guess, death)
	// At the maximum, as many newcomers are expected as are inferred.
	perNewcomer := guess / p.arrivals
	floor, ceiling := max(l.fewestNewcomers, 1e-12)*perNewcomer, l.mostNewcomers*perNewcomer
	for range maxSteps {
		if l.err != nil {
			return p
		}
		if l.fewestNewcomers == 0 && p.arrival == floor && p.L <= 0 {
			return l.point(0, death)
		}
		// Newton'l method on arrival/newcomers, which is concave and nearly linear.
		step, gain := p.L/p.arrivals, math.Inf(1)
		if concavity := p.concavity(); concavity > 0 {
			step, gain = step*p.newcomers/concavity, p.L*p.L/(2*concavity)
		}
		if gain < 1e-10 && math.Abs(step) < 1e-4 || math.Abs(step) < 2e-15 {
			return p.extrapolated(step)
		}
		next := min(max(p.arrival*(1+step), floor), ceiling)
		nearEnough := math.Abs(step) < 0.01 && gain*math.Abs(step) < 1e-7 && gain < 1e-3*math.Abs(p.M+step*p.LM)
		if rough && nearEnough && next > floor && next < ceiling {
			return p.extrapolated(step)
		}
		if next == p.arrival {
			return p
		}
		p = l.point(next, death)
	}
	l.unconverged = true
	return p
}

// extrapolated takes a last, tiny, relative step in the arrival rate without another evaluation.
func (p point) extrapolated(step float64) point {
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
func (l *likelihood) arrivalBound(top point, side, level float64) point {
	depth := top.logLikelihood - level
	if !(depth > 0) || (side == below && top.arrival == 0) {
		return top
	}
	if side == below && l.fewestNewcomers == 0 {
		if none := l.point(0, top.death); none.logLikelihood >= level {
			return none
		}
	}
	// The root of the fall is nearly linear in the root of the rate: Newton'l method, in a bracket.
	inner, outer := math.Sqrt(top.arrival), max(side*math.Inf(1), 0)
	root := inner * (1 + side*math.Sqrt(depth/(2*top.concavity())))
	if top.arrival == 0 {
		root = math.Sqrt(depth / l.point(1/l.exposure, top.death).arrivals / l.exposure)
	}
	p := top
	for range maxSteps {
		if !(side*(root-inner) > 0 && side*(outer-root) > 0) {
			root = min((inner+outer)/2, 4*inner)
		}
		p = l.point(root*root, top.death)
		excess := p.logLikelihood - level
		if l.err != nil || math.Abs(outer-inner) < 1e-15*inner {
			return p
		}
		if math.Abs(excess) < 1e-5*depth+l.noise(level) {
			if step := -excess / p.L; math.Abs(excess) < 1e-3*depth && math.Abs(step) < 1e-2 {
				return p.extrapolated(step)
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
	l.unconverged = true
	return p
}
