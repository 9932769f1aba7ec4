package epidemicfit

import (
	"context"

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

// pearson returns the Goodness of a fit, less its likelihood. It judges the conditioned estimator by its own process.
func (e *estimator) pearson(fit *Fit) Goodness {
	var truncatedSteps []int
	if e.Method == ConditionedCLSE {
		truncatedSteps = e.conditioned(fit.Span).truncatedSteps
	}
	goodness := Goodness{N: fit.Totals.N}
	if fit.Totals.A > 0 {
		goodness.Free = 1
	}
	for step := fit.From; step < fit.To; step++ {
		mean := e.mean(step, fit.Value)
		variance := mean
		if len(truncatedSteps) > 0 && truncatedSteps[0] == step {
			truncatedMean, derivative := truncated(mean)
			mean, variance, truncatedSteps = truncatedMean, mean*derivative, truncatedSteps[1:]
		}
		if e.scored[step] && mean != e.Cases[step] {
			goodness.ChiSquare += (e.Cases[step] - mean) * ((e.Cases[step] - mean) / variance)
		}
	}
	return goodness
}

func (d *Data) logLikelihood(ctx context.Context, span Span, theta float64) float64 {
	sum := 0.0
	for step := span.From; step < span.To && !stopped(ctx, step); step++ {
		if d.scored[step] {
			sum += prob.PoissonLog(d.Cases[step], d.mean(step, theta))
		}
	}
	return sum
}
