package epidemicfit

import (
	"context"
	"math"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/epidemic"
	"progeny/internal/numeric/solve"
)

// thetaWithGaps estimates θ when the pressure itself depends on θ, through the
// gaps filled at it. The likelihood is maximised with that dependence; any other
// estimator is solved for the θ that it returns when the gaps are filled at it.
func (e *estimator) thetaWithGaps(ctx context.Context, span Span) float64 {
	owned, neutral := e.owned(span), e.neutralTheta()
	// Which steps have a source is settled once, at a θ above 0.
	e.refill(ctx, owned, neutral)
	e.rescore(span)
	totals := e.totals(span)
	if totals.A == 0 || (totals.Cases == 0 && e.Method != Bayes && e.Method != Perron) {
		return e.theta(ctx, span, totals)
	}
	excess := func(theta float64) float64 {
		e.refill(ctx, owned, theta)
		switch {
		case ctx.Err() != nil:
			return math.NaN()
		case e.Method == MLE:
			return e.score(ctx, span, theta)
		}
		if totals := e.totals(span); totals.A > 0 {
			return e.theta(ctx, span, totals) - theta
		}
		return math.Inf(1)
	}
	return decreasingRoot(excess, neutral)
}

// decreasingRoot returns a point at which f falls through 0, searching outwards
// from start, or 0 if f is nowhere above 0 on the way there.
func decreasingRoot(f func(float64) float64, start float64) float64 {
	inner, atInner := start, f(start)
	for factor := 1.5; factor <= 1e30 && !math.IsNaN(atInner); factor *= factor {
		outer := inner * factor
		if atInner <= 0 {
			outer = inner / factor
		}
		atOuter := f(outer)
		if (atOuter > 0) != (atInner > 0) {
			return solve.Root(f, inner, outer, atInner, atOuter, 0)
		}
		inner, atInner = outer, atOuter
	}
	if atInner <= 0 {
		return 0
	}
	return math.NaN()
}

// meanDerivatives calls visit with the mean of each scored step of the span and its
// derivative in θ, which runs through the span's own gaps too.
func (d *Data) meanDerivatives(ctx context.Context, span Span, theta float64, visit func(step int, mean, derivative float64)) {
	if d.fillDerivatives == nil {
		d.fillDerivatives = make([]float64, d.Len())
	}
	owned := d.owned(span)
	for step := owned.From; step < owned.To && !stopped(ctx, step); step++ {
		a, b := d.Kernel.Pressure(d.fillDerivatives[owned.From:step])
		derivative := min(d.a[step]+epidemic.Mean(theta, a, b), largestFill*largestFill)
		if math.IsNaN(d.Cases[step]) {
			d.fillDerivatives[step] = derivative
		} else if d.scored[step] {
			visit(step, d.mean(step, theta), derivative)
		}
	}
}

// score is the derivative of the log-likelihood in θ.
func (d *Data) score(ctx context.Context, span Span, theta float64) float64 {
	sum := 0.0
	d.meanDerivatives(ctx, span, theta, func(step int, mean, derivative float64) {
		switch {
		case d.Cases[step] == 0:
			sum -= derivative
		case mean == 0:
			sum = math.Inf(1)
		default:
			sum += (d.Cases[step]/mean - 1) * derivative
		}
	})
	return sum
}

// sandwich returns the variance of Σw(X − mean) over the span, and the size of
// its derivative in θ. Each gap adds the Poisson noise of its unseen count, times
// the effect that the count has on the sum.
func (d *Data) sandwich(ctx context.Context, fit *Fit, weight func(mean, derivative float64) float64) (variance, sensitivity float64) {
	reach, first := d.Kernel.Reach(), fit.From
	for step := first - 1; step >= 0 && first-step <= reach; step-- {
		if math.IsNaN(d.Cases[step]) {
			first = step
		}
	}
	effects := make([]float64, fit.To-first)
	d.meanDerivatives(ctx, fit.Span, fit.Value, func(step int, mean, derivative float64) {
		if mean > 0 {
			w := weight(mean, derivative)
			effects[step-first] = w
			variance, sensitivity = variance+w*w*mean, sensitivity+w*derivative
		}
	})
	for step := fit.To - 1; step >= first && !stopped(ctx, step); step-- {
		if !math.IsNaN(d.Cases[step]) {
			continue
		}
		effect := 0.0
		for lag := 1; lag <= reach && step+lag < fit.To; lag++ {
			effect += d.Kernel.Weight(lag, fit.Value) * effects[step+lag-first]
		}
		effects[step-first] = effect
		if mean := d.infectious[step] - d.imported(step); mean > 0 {
			variance += effect * effect * mean
		}
	}
	return variance, sensitivity
}

// gapInflation returns the factor, at least 1, by which the gaps raise the
// variance of a least-squares estimate above what its formula gives.
func (d *Data) gapInflation(ctx context.Context, fit *Fit) float64 {
	variance, sensitivity := d.sandwich(ctx, fit, func(_, _ float64) float64 { return 1 })
	ratio := fit.Totals.A / sensitivity
	return atLeastOne(variance * ratio * ratio / (fit.Value*fit.Totals.A + fit.Totals.B))
}

// atLeastOne is max(1, factor), but 1 for NaN.
func atLeastOne(factor float64) float64 {
	if factor > 1 {
		return factor
	}
	return 1
}

// profileWithGaps is profile for a likelihood whose gaps are filled at each θ.
// That likelihood takes the filled counts as known, so it is divided by the
// ratio of the sandwich variance to its own.
func (e *estimator) profileWithGaps(ctx context.Context, fit *Fit, scale float64) {
	variance, information := e.sandwich(ctx, fit, func(mean, derivative float64) float64 { return derivative / mean })
	inflation := atLeastOne(variance / information)
	scale *= inflation
	fit.Interval = inference.Profile
	if information > 0 {
		fit.StdError = math.Sqrt(scale / information)
	}
	owned, top := e.owned(fit.Span), e.logLikelihood(ctx, fit.Span, fit.Value)
	e.bounds(fit, scale*fit.widening*e.z*e.z/2, func(theta float64) float64 {
		if ctx.Err() != nil {
			return math.NaN()
		}
		e.refill(ctx, owned, theta)
		return top - e.logLikelihood(ctx, fit.Span, theta)
	})
	e.refill(ctx, owned, fit.fill)
	// After a long gap the likelihood falls exponentially above the estimate, which no scaling mends.
	if wald := fit.Value + e.z*fit.StdError*math.Sqrt(fit.widening); inflation > 2 && wald > fit.Upper {
		fit.Upper = wald
	}
}
