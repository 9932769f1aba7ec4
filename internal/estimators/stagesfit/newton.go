package stagesfit

import (
	"context"
	"math"
)

// Tolerances on the log-likelihood.
const (
	tightTolerance  = 1e-10
	mediumTolerance = 1e-6
	looseTolerance  = 1e-2
)

// armijo is the part of its predicted gain that a step must achieve (Nocedal and Wright 2006, eq. 3.4).
const armijo = 1e-4

// point is a value of the coordinates, with the loss and its derivatives there.
type point struct {
	at vector
	jet
	converged bool
}

func (p *point) feasible() bool { return p.value < inf }

// optimizer maximises the likelihood in a box. To constrain it further, change a copy.
// A cancelled context makes every loss infinite, which ends each loop at once.
type optimizer struct {
	ctx context.Context
	*likelihood
	box
	// penalty, if not nil, holds a function of the coordinates near a value.
	penalty *penalty
	// knownMode, if not nil, ends any search that enters its basin.
	knownMode *vector
}

// fixing returns an optimizer that leaves these coordinates where they start.
func (o *optimizer) fixing(coordinates ...int) *optimizer {
	held := *o
	for _, i := range coordinates {
		held.free[i] = false
	}
	return &held
}

func (o *optimizer) evaluate(at vector) point {
	if o.ctx.Err() != nil {
		return point{at: at, jet: jet{value: inf}}
	}
	p := point{at: at, jet: o.loss(&at)}
	if o.penalty != nil {
		o.penalty.addTo(&p)
	}
	return p
}

// roundoff is a change of the loss too small to tell from rounding.
func (o *optimizer) roundoff(p *point) float64 {
	rosettes := o.meanRosettes * float64(o.terms)
	return 1e-13*math.Abs(p.value) + 1e-15*min(rosettes, 1e4*float64(len(o.all))+math.Sqrt(rosettes*float64(o.terms)))
}

// guess gives the free linear terms values of the right size for the a and k of at.
func (o *optimizer) guess(at vector) vector {
	share := o.meanRosettes / (2 + 2*at[ratio])
	usual := vector{perPlant: share / o.meanPlants, immigrant: share, initialOld: o.meanRosettes / 2, initialNew: share}
	for i := perPlant; i < size; i++ {
		switch {
		case !o.free[i]:
		case o.freeBaselines && i >= firstBaseline:
			at[i] = o.meanRosettes / 2
		default:
			at[i] = usual[i]
		}
	}
	return at
}

// maximiseLinear returns the best linear terms for the a and k of start. If it fails from there, it tries from a guess.
func (o *optimizer) maximiseLinear(start vector, tolerance float64) point {
	p := o.projectedNewton(start, tolerance)
	if p.converged {
		return p
	}
	if retry := o.projectedNewton(o.guess(start), tolerance); retry.value < p.value+mediumTolerance {
		return retry
	}
	return p
}

// projectedNewton minimises the loss over the linear terms, within their bounds.
func (o *optimizer) projectedNewton(start vector, tolerance float64) point {
	p, linear := o.evaluate(start), o.fixing(survival, ratio)
	if !p.feasible() {
		return p
	}
	for range 100 {
		hessian, usual := p.hessian, o.guess(p.at)
		for i := perPlant; i < size; i++ {
			// Where every count is 0 the loss is linear, and a step needs some limit.
			if !(hessian[i][i] > 0) {
				hessian[i][i] = math.Abs(p.gradient[i]) / (2 * (math.Abs(p.at[i]) + usual[i] + 1e-100))
			}
		}
		target, gain := linear.minimiseQuadratic(p.at, &p.gradient, &hessian)
		roundoff := o.roundoff(&p)
		if gain <= tolerance+roundoff && !reachesZero(&p.at, &target) {
			p.converged = true
			return p
		}
		next, length := o.evaluate(target), 1.0
		for !(next.value <= p.value-armijo*length*gain+roundoff) {
			length = backtrack(&next, &p.at, &target, length)
			if !(length*gain > roundoff) || length < 1e-25 {
				p.converged = gain < looseTolerance
				return p
			}
			next = o.evaluate(interpolate(&p.at, &target, length))
		}
		p = next
	}
	return p
}

// backtrack shortens a step that went too far, to the point failed. Newton's method along
// the step finds the edge of the penalty on Λ < 0 at once, where halving would take many trials.
func backtrack(failed *point, from, to *vector, length float64) float64 {
	step := *to
	step.add(-1, from)
	change := failed.hessian.times(&step)
	if shorter := length - failed.gradient.dot(&step)/change.dot(&step); shorter > 0 && shorter < 0.99*length {
		return shorter
	}
	return length / 2
}

// reachesZero reports a step that brings a term to its bound, which is worth taking
// however little it gains: the answer then holds 0 and not 1e-17.
func reachesZero(from, to *vector) bool {
	for i := perPlant; i < size; i++ {
		if to[i] == 0 && from[i] != 0 {
			return true
		}
	}
	return false
}
