package popcountsfit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/popcounts"
	"progeny/internal/numeric/solve"
)

// component is the posterior at one node of the grid. The true variances are the model's times a factor, which is
// scale × degrees/χ². Given that, the Location is normal about the model's, with locationVariance times the factor.
type component struct {
	model                   popcounts.LogLinear
	autocorrelation         span
	last                    state
	scale, locationVariance float64
	// weight is a logarithm until the posterior is normalised.
	weight float64
}

// spread returns the squared scale of the t distribution of a state, with an error of this variance added.
func (c *component) spread(s state, errorVariance float64) float64 {
	return c.scale * (s.variance + s.loading*s.loading*c.locationVariance + errorVariance)
}

// posterior is a mixture of components with the same degrees of freedom, which are infinite for a known model.
type posterior struct {
	components []component
	degrees    float64
	// logMarginal is the log marginal likelihood, less a constant that depends on the degrees alone.
	logMarginal float64
}

// pruned drops the lightest components, which hold at most a ten-thousandth of the weight, and makes the rest add up to 1.
func (p posterior) pruned() posterior {
	const negligible = 1e-4
	weights := make([]float64, len(p.components))
	for i, c := range p.components {
		weights[i] = c.weight
	}
	slices.Sort(weights)
	least, dropped, total := 0.0, 0.0, 0.0
	for i := 0; i < len(weights) && dropped < negligible; i++ {
		least, dropped = weights[i], dropped+weights[i]
	}
	p.components = slices.DeleteFunc(p.components, func(c component) bool { return c.weight < least })
	for _, c := range p.components {
		total += c.weight
	}
	for i := range p.components {
		p.components[i].weight /= total
	}
	return p
}

// combine averages posteriors by their prior probabilities and marginal likelihoods, and returns their weights too.
func combine(priors []float64, parts ...posterior) (whole posterior, weights []float64) {
	for i, part := range parts {
		weights = append(weights, math.Log(priors[i])+part.logMarginal)
	}
	whole.logMarginal, whole.degrees = floats.LogSumExp(weights), parts[0].degrees
	for i, part := range parts {
		weights[i] = math.Exp(weights[i] - whole.logMarginal)
		for _, c := range part.components {
			c.weight *= weights[i]
			whole.components = append(whole.components, c)
		}
	}
	return whole.pruned(), weights
}

// location returns the distribution of the drift or the level.
func (p posterior) location() mixture {
	m := mixture{standard: newStudent(p.degrees)}
	for _, c := range p.components {
		m.add(c.weight, c.model.Location, math.Sqrt(c.scale*c.locationVariance))
	}
	return m
}

// variance returns the posterior median and interval of one of the two variances, which is exactly 0 in some components.
func (p posterior) variance(of func(popcounts.LogLinear) float64, level float64) inference.Estimate {
	logs, zero := mixture{standard: newLogInverseChiSquare(p.degrees)}, 0.0
	for _, c := range p.components {
		if of(c.model) == 0 {
			zero += c.weight
		} else {
			logs.add(c.weight, math.Log(of(c.model)*c.scale), 1)
		}
	}
	return credible(level, func(probability float64) float64 {
		if probability <= zero || len(logs.parts) == 0 {
			return 0
		}
		return math.Exp(logs.quantile((probability-zero)/(1-zero), math.NaN()))
	})
}

// returnRate returns the Gompertz model's posterior median and interval, with each component's weight spread over its cell.
func (p posterior) returnRate(gap, level float64) inference.Estimate {
	return credible(level, func(probability float64) float64 {
		excess := func(autocorrelation float64) float64 {
			above := 0.0
			for _, c := range p.components {
				cell := c.autocorrelation
				above += c.weight * max(0, min(1, (cell.high-autocorrelation)/(cell.high-cell.low)))
			}
			return above - probability
		}
		return -math.Log(solve.Root(excess, 0, 1, 1-probability, -probability, 1e-9)) / gap
	})
}

// meanModel returns one model's posterior means, that of the return rate on the scale of logs.
func (p posterior) meanModel() popcounts.LogLinear {
	var mean popcounts.LogLinear
	logRate, displaced := 0.0, 0.0
	for _, c := range p.components {
		mean.Location += c.weight * c.model.Location
		mean.ProcessVariance += c.weight * c.scale * c.model.ProcessVariance
		mean.ObservationVariance += c.weight * c.scale * c.model.ObservationVariance
		logRate += c.weight * math.Log(c.model.ReturnRate)
		if c.model.Displaced {
			displaced += c.weight
		}
	}
	mean.ReturnRate, mean.Displaced = math.Exp(logRate), displaced > 0.5
	return mean
}
