package epidemicfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/numeric/solve"
)

// chain is a span seen as the process conditioned on survival at each step
// (Pénisson 2014, section 3.3). It differs from the plain process only where
// the outbreak ends unless a step has a case: that count is zero-truncated.
type chain struct {
	*Data
	ordinary       Totals
	truncatedSteps []int
}

func (d *Data) conditioned(span Span) *chain {
	c, reach := &chain{Data: d}, d.StepsOf(d.Kernel.Reach())
	last := -reach - 1
	for step := max(0, span.From-reach); step < span.To; step++ {
		switch {
		case step < span.From:
		case step-last == reach && d.scored[step] && d.a[step] > 0 && d.imported(step) == 0 && d.share(step) == 1:
			c.truncatedSteps = append(c.truncatedSteps, step)
		default:
			c.ordinary = c.ordinary.plus(d.term(step))
		}
		if d.infectious[step] > 0 {
			last = step
		}
	}
	return c
}

// truncated returns the mean of a zero-truncated Poisson count, and its derivative in λ.
func truncated(lambda float64) (mean, derivative float64) {
	if lambda < 1e-4 {
		return 1 + lambda/2 + lambda*lambda/12, 0.5 + lambda/6
	}
	if lambda > 45 {
		return lambda, 1
	}
	mean = -lambda / math.Expm1(-lambda)
	return mean, mean * (1 - mean*math.Exp(-lambda)) / lambda
}

// squares is the sum of eq. 3.12 less a constant, and half its derivative.
func (c *chain) squares(theta float64) (sum, derivative float64) {
	derivative = theta*c.ordinary.A + c.ordinary.B - c.ordinary.Cases
	if c.ordinary.A > 0 {
		sum = derivative * derivative / c.ordinary.A
	} else {
		derivative = 0
	}
	for _, step := range c.truncatedSteps {
		mean, meanDerivative := truncated(theta*c.a[step] + c.b[step])
		sum += (mean - c.Cases[step]) * (mean - c.Cases[step]) / c.a[step]
		derivative += (mean - c.Cases[step]) * meanDerivative
	}
	return sum, derivative
}

// minimum minimises eq. 3.12. The sum need not be convex, so every rise of its
// derivative through 0 on a grid is refined, and the least is taken.
func (c *chain) minimum(ctx context.Context) float64 {
	if len(c.truncatedSteps) == 0 {
		return c.ordinary.LeastSquares()
	}
	all := c.ordinary
	for _, step := range c.truncatedSteps {
		all = all.plus(c.term(step))
	}
	derivative := func(theta float64) float64 {
		if ctx.Err() != nil {
			return math.NaN()
		}
		_, value := c.squares(theta)
		return value
	}
	// The truncated mean is above λ and its derivative is from ½ to 1, so the sum rises beyond high.
	const cells = 12
	high := 2 * all.Cases / all.A
	best, left, atLeft := 0.0, 0.0, derivative(0)
	least := math.Inf(1)
	if atLeft >= 0 {
		least, _ = c.squares(0)
	}
	for i := 1; i <= cells; i++ {
		right := high * float64(i) / cells
		atRight := derivative(right)
		if atLeft < 0 && atRight >= 0 {
			theta := solve.Root(derivative, left, right, atLeft, atRight, 0)
			if sum, _ := c.squares(theta); !(sum > least) {
				best, least = theta, sum
			}
		}
		left, atLeft = right, atRight
	}
	return best
}

// stdError is the sandwich of Theorem 3.8, but with the true variance of a
// truncated count, m(1 + λ − m), where the paper has its mean m.
func (c *chain) stdError(theta float64) float64 {
	bread, meat := c.ordinary.A, 0.0
	if bread > 0 {
		meat = theta*c.ordinary.A + c.ordinary.B
	}
	for _, step := range c.truncatedSteps {
		lambda := theta*c.a[step] + c.b[step]
		_, derivative := truncated(lambda)
		bread += c.a[step] * derivative * derivative
		// In an exponential family the variance is λ·dm/dλ, which keeps its digits.
		meat += derivative * derivative * lambda * derivative
	}
	return math.Sqrt(meat) / bread
}

// diedOut reports whether the outbreak ended within the span, which the conditioned process never does.
func (c *chain) diedOut() bool {
	return slices.ContainsFunc(c.truncatedSteps, func(step int) bool { return c.Cases[step] == 0 })
}

// longPhase is the least number of steps in a phase that counts as long.
const longPhase = 20

// Recommended follows section 4.2 of Pénisson (2014): least squares, except in a
// long decay with so few cases that conditioning on survival moves the estimate.
func (r *Result) Recommended(ctx context.Context) Method {
	fit := &r.Last
	if fit.Totals.N < longPhase || fit.Totals.A == 0 {
		return CLSE
	}
	c := r.conditioned(fit.Span)
	if len(c.truncatedSteps) == 0 || c.diedOut() {
		return CLSE
	}
	theta := c.minimum(ctx)
	if r.Kernel.Reproduction(theta) < 1 && math.Abs(theta-fit.Totals.LeastSquares()) > fit.Totals.stdError()/100 {
		return ConditionedCLSE
	}
	return CLSE
}
