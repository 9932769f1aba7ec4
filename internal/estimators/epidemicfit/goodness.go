package epidemicfit

import (
	"context"
	"math"

	"progeny/internal/numeric/prob"
)

// Goodness says how well fitted means match the counts.
type Goodness struct {
	// N counts the terms, and Free the values of θ that were fitted to them.
	N, Free                  int
	LogLikelihood, ChiSquare float64
}

// Pearson returns ChiSquare with its degrees of freedom.
func (g Goodness) Pearson() prob.Pearson {
	return prob.Pearson{ChiSquare: g.ChiSquare, Degrees: float64(g.N - g.Free)}
}

func (g Goodness) plus(other Goodness) Goodness {
	return Goodness{g.N + other.N, g.Free + other.Free, g.LogLikelihood + other.LogLikelihood, g.ChiSquare + other.ChiSquare}
}

// pearson returns the Goodness of a fit, less its likelihood. The counts at the
// steps lastChances, which rise, are taken as zero-truncated.
func (d *Data) pearson(fit *Fit, lastChances []int) Goodness {
	goodness := Goodness{N: fit.Totals.N}
	if fit.Totals.A > 0 {
		goodness.Free = 1
	}
	for step := fit.From; step < fit.To; step++ {
		mean := d.Expected(step, fit.Theta)
		variance := mean
		if len(lastChances) > 0 && lastChances[0] == step {
			truncatedMean, slope := truncated(mean)
			mean, variance, lastChances = truncatedMean, mean*slope, lastChances[1:]
		}
		if d.scored[step] && mean != d.Cases[step] {
			goodness.ChiSquare += (d.Cases[step] - mean) * ((d.Cases[step] - mean) / variance)
		}
	}
	return goodness
}

// pearson is Data's, but judges the conditioned estimator by its own process.
func (e *estimator) pearson(fit *Fit) Goodness {
	if e.Method != ConditionedCLSE {
		return e.Data.pearson(fit, nil)
	}
	return e.Data.pearson(fit, e.conditioned(fit.Span).lastChances)
}

func (d *Data) logLikelihood(ctx context.Context, span Span, theta float64) float64 {
	sum := 0.0
	for step := span.From; step < span.To; step++ {
		if step%checkEvery == checkEvery-1 && ctx.Err() != nil {
			return math.NaN()
		}
		if d.scored[step] {
			sum += prob.PoissonLog(d.Cases[step], d.Expected(step, theta))
		}
	}
	return sum
}

// Evaluate returns the fit of a given θ to the whole series, and fills the gaps at it.
func (d *Data) Evaluate(ctx context.Context, theta float64) (Goodness, error) {
	fit := Fit{Span: Span{min(d.History, d.Len()), d.Len()}, Theta: theta}
	if len(d.gaps) > 0 {
		d.refill(ctx, Span{0, d.Len()}, theta)
	}
	fit.Totals = d.totals(fit.Span)
	goodness := d.pearson(&fit, nil)
	goodness.Free, goodness.LogLikelihood = 0, d.logLikelihood(ctx, fit.Span, theta)
	return goodness, ctx.Err()
}
