package stagesfit

import (
	"context"
	"math"
)

// MaxBankRatio stands for an infinite a′b/b′, which is b′ = 0: every seed waits
// at least a year in the bank.
const MaxBankRatio = 1e4

// Tolerances on the log-likelihood.
const (
	exact = 1e-10
	near  = 1e-6
	rough = 1e-2
)

// point is a place with the loss there.
type point struct {
	at vector
	jet
	converged bool
}

// climber maximises the likelihood in a box, by variable projection (Golub and
// Pereyra 1973): Newton's method over a and k alone, with the concave problem
// in the linear terms solved at every step. A cancelled context makes every
// loss infinite, which ends each loop at once.
type climber struct {
	ctx context.Context
	*likelihood
	box
	// spring, if not nil, holds a derived quantity near a value.
	spring *spring
	// known, if not nil, is a peak already found. A climb that nears it gives up.
	known *vector
}

func (c *climber) evaluate(at vector) point {
	if c.ctx.Err() != nil {
		return point{at: at, jet: jet{value: math.Inf(1)}}
	}
	p := point{at: at, jet: c.deviance(&at)}
	if c.spring != nil {
		c.spring.pull(&p)
	}
	return p
}

func (p *point) possible() bool { return p.value < math.Inf(1) }

// noise is a change of the loss too small to tell from rounding.
func (c *climber) noise(p *point) float64 {
	rosettes := c.meanRosettes * float64(c.terms)
	return 1e-13*math.Abs(p.value) + 1e-15*min(rosettes, 1e4*float64(len(c.all))+math.Sqrt(rosettes*float64(c.terms)))
}

// runaway stands for an infinite initial term. As a nears k, bσ and b′τ can fly
// apart without end unless one of them is held at 0.
func (c *climber) runaway() float64 { return 2e3 * max(c.meanRosettes, 1) }

// guess gives the free linear terms values of the right size for the a and k of at.
func (c *climber) guess(at vector) vector {
	share := c.meanRosettes / (2 + 2*at[ratio])
	usual := vector{perPlant: share / c.meanPlants, immigrant: share, initialOld: c.meanRosettes / 2, initialNew: share}
	for i := perPlant; i < size; i++ {
		if c.free[i] {
			if at[i] = usual[i]; c.freeBaselines && i >= firstBaseline {
				at[i] = c.meanRosettes / 2
			}
		}
	}
	return at
}

// moved returns at with another a and k, and with the terms that k multiplies
// rescaled so that a new seed gives about as many rosettes as before.
func (c *climber) moved(at vector, a, k float64) vector {
	for _, i := range [...]int{perPlant, immigrant, initialNew} {
		if c.free[i] && (i == perPlant || !c.freeBaselines) {
			at[i] *= (1 + at[ratio]) / (1 + k)
		}
	}
	at[survival], at[ratio] = a, k
	return at
}

func (c *climber) linearBox() box {
	linear := c.box
	linear.free[survival], linear.free[ratio] = false, false
	return linear
}

// relax returns the best linear terms for the a and k of start.
func (c *climber) relax(start vector, tolerance float64) point {
	p := c.evaluate(start)
	if p.possible() {
		p = c.descend(p, tolerance)
	}
	if p.converged {
		return p
	}
	if afresh := c.evaluate(c.guess(start)); afresh.possible() {
		if afresh = c.descend(afresh, tolerance); afresh.value < p.value+near {
			return afresh
		}
	}
	return p
}

func (c *climber) descend(p point, tolerance float64) point {
	linear := c.linearBox()
	for range 100 {
		curve, usual := p.curve, c.guess(p.at)
		for i := perPlant; i < size; i++ {
			// Where every count is 0 the loss is linear, and a step needs some limit.
			if !(curve[i][i] > 0) {
				curve[i][i] = math.Abs(p.slope[i]) / (2 * (math.Abs(p.at[i]) + usual[i] + 1e-100))
			}
		}
		target, gain := linear.minimum(p.at, &p.slope, &curve)
		noise := c.noise(&p)
		if gain <= tolerance+noise && !c.nearZero(&p, &target) {
			p.converged = true
			return p
		}
		next, length := c.evaluate(target), 1.0
		for !(next.value <= p.value-1e-4*length*gain+noise) {
			if length = retreat(&next, &p.at, &target, length); !(length*gain > noise) || length < 1e-25 {
				p.converged = gain < rough
				return p
			}
			next = c.evaluate(between(&p.at, &target, length))
		}
		p = next
	}
	return p
}

// retreat shortens a step that went too far, to the point failed. Newton's method
// along the step lands on the wall at Λ = 0 at once, where halving would creep up to it.
func retreat(failed *point, from, to *vector, length float64) float64 {
	step := *to
	step.add(-1, from)
	change := failed.curve.times(&step)
	if shorter := length - failed.slope.dot(&step)/change.dot(&step); shorter > 0 && shorter < 0.99*length {
		return shorter
	}
	return length / 2
}

// nearZero reports a step that brings a term to its bound, which is worth taking
// however little it gains: the answer then holds 0 and not 1e-17.
func (c *climber) nearZero(p *point, target *vector) bool {
	for i := perPlant; i < size; i++ {
		if target[i] == 0 && p.at[i] != 0 {
			return true
		}
	}
	return false
}

func between(from, to *vector, share float64) (at vector) {
	for i := range at {
		at[i] = from[i] + share*(to[i]-from[i])
	}
	return at
}

// climb returns the local maximum of the likelihood that lies uphill of start.
func (c *climber) climb(start vector, tolerance float64) point {
	p := c.relax(start, tolerance)
	if !c.free[survival] && !c.free[ratio] {
		return p
	}
	radius := 0.25
	for range 200 {
		if !p.possible() || (c.known != nil && beside(&p.at, c.known)) {
			return p
		}
		plane := c.project(&p)
		target, gain := plane.step(radius)
		noise := c.noise(&p)
		if gain <= tolerance+noise {
			return p
		}
		next, length := c.relax(plane.lift(&target), tolerance), 1.0
		for !(next.value < p.value-1e-4*length*gain) {
			if length /= 3; !(length*gain > tolerance+noise) || length < 1e-12 {
				return p
			}
			shorter := between(&plane.at, &target, length)
			next = c.relax(plane.lift(&shorter), tolerance)
		}
		if radius = min(2*radius, 0.25); length < 1 {
			radius = 2 * length * max(math.Abs(target[survival]-plane.at[survival]), math.Abs(target[ratio]-plane.at[ratio]))
		}
		p = next
	}
	p.converged = false
	return p
}
