package immdeath

import "math"

// Transitions over the same gap depend on the rates, apart from factors in closed
// form, through one number: the log odds θ of one more survivor. Their total
// survivors are an exponential family in θ, so their mean as a function of θ gives the whole
// likelihood. That function is a sum of logistic functions, because eq. 2.2 is a
// polynomial with real roots, and so has no pole within π of the real line.

const (
	// pooledReach is how far θ may be from a Pooled's centre.
	pooledReach = 1.2
	// pooledNodes values and derivatives over that range leave an error of about 5.4⁻²⁰, or 2e-15.
	pooledNodes = 10
	// PooledError is about the rounding error of a Pooled's log probability, for each unit of variance.
	PooledError = 2e-15
)

// Pooled gives the total outcome of many transitions over one gap, at any rates
// near those for which it was made, in a time that does not depend on their number.
type Pooled struct {
	centre      Step
	total       Outcome
	transitions float64
	// extra holds the coefficients, in θ less the centre's, of the survivors above the centre's.
	extra [2 * pooledNodes]float64
}

// NewPooled takes the total outcome of so many transitions at the centre, and a
// function that sums it for other steps.
func NewPooled(centre Step, total Outcome, transitions float64, sum func(*Step) Outcome) *Pooled {
	var nodes, values, derivatives [pooledNodes]float64
	for i := range nodes {
		nodes[i] = pooledReach * math.Cos(math.Pi*(float64(i)+0.5)/pooledNodes)
		step := newStep(centre.hazard, centre.Arrivals*math.Exp(-nodes[i]))
		outcome := sum(&step)
		values[i], derivatives[i] = extraSurvivors(&total, &outcome), outcome.Variance
	}
	return &Pooled{centre, total, transitions, hermite(&nodes, &values, &derivatives)}
}

// extraSurvivors takes the difference from whichever count is least, and so has most digits to spare.
func extraSurvivors(from, to *Outcome) float64 {
	switch min(from.Survivors, from.Deaths, from.Newcomers) {
	case from.Survivors:
		return to.Survivors - from.Survivors
	case from.Deaths:
		return from.Deaths - to.Deaths
	default:
		return from.Newcomers - to.Newcomers
	}
}

// hermite returns the coefficients of the polynomial with these values and derivatives, by divided differences.
func hermite(nodes, values, derivatives *[pooledNodes]float64) (c [2 * pooledNodes]float64) {
	for i := range c {
		c[i] = values[i/2]
	}
	for order := 1; order < len(c); order++ {
		for i := len(c) - 1; i >= order; i-- {
			if order == 1 && i%2 == 1 {
				c[i] = derivatives[i/2]
			} else {
				c[i] = (c[i] - c[i-1]) / (nodes[i/2] - nodes[(i-order)/2])
			}
		}
	}
	for node := len(c) - 2; node >= 0; node-- {
		for i := node; i < len(c)-1; i++ {
			c[i] -= nodes[node/2] * c[i+1]
		}
	}
	return c
}

// At returns the total outcome of a step, or false if it is too far from the centre.
func (p *Pooled) At(s *Step) (Outcome, bool) {
	hazard, loss, arrivals := s.hazard-p.centre.hazard, math.Log(s.Loss/p.centre.Loss), math.Log(s.Arrivals/p.centre.Arrivals)
	shift := -hazard - loss - arrivals
	if !(math.Abs(shift) <= pooledReach) {
		return Outcome{}, false
	}
	var integral, extra, variance float64
	for power := len(p.extra) - 1; power >= 0; power-- {
		variance = variance*shift + extra
		extra = extra*shift + p.extra[power]
		integral = (integral + p.extra[power]/float64(power+1)) * shift
	}
	t := &p.total
	return Outcome{
		LogProbability: t.LogProbability + (integral - t.Survivors*hazard + t.Deaths*loss + t.Newcomers*arrivals -
			p.transitions*(s.Arrivals-p.centre.Arrivals)),
		Survivors: t.Survivors + extra, Deaths: t.Deaths - extra, Newcomers: t.Newcomers - extra, Variance: variance,
	}, true
}
