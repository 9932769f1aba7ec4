package stagesfit

import (
	"math"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/stages"
)

// growthTerms are the terms on which λ depends.
var growthTerms = [...]stages.Term{
	stages.OldSeedSurvival, stages.NewSeedBurial, stages.OldSeedGermination, stages.NewSeedGermination,
	stages.Fecundity, stages.RosetteToMature,
}

// completeGrowth returns λ for values of growthTerms, and its gradient.
func completeGrowth(at vector) (value float64, gradient vector) {
	for i := range at {
		at[i] = max(at[i], 0)
	}
	a, buried, b, fresh, m, p := at[0], at[1], at[2], at[3], at[4], at[5]
	direct := fresh * m * p
	value = stages.Growth(a, direct, buried*b*m*p)
	// Differentiate (λ − a)(λ − b′mp) = a′b·mp. At a double root λ has a corner.
	root := max(2*value-a-direct, 1e-9)
	byDirect, byBank := (value-a)/root, 1/root
	bySeeds := byDirect*fresh + byBank*buried*b
	return value, vector{
		(value - direct) / root, byBank * b * m * p, byBank * buried * m * p, byDirect * m * p, bySeeds * p, bySeeds * m,
	}
}

// addGrowth adds λ by the delta method.
func (c *completeFit) addGrowth() {
	var at vector
	free := false
	for i, term := range growthTerms {
		at[i] = c.Terms[term].Value
		if math.IsNaN(at[i]) {
			c.Terms[stages.GrowthFactor] = unidentified()
			return
		}
		if at[i] < 0 {
			c.Terms[stages.GrowthFactor] = withoutError(nan, Meaningless)
			return
		}
		free = free || c.Terms[term].Status != Fixed
	}
	value, gradient := completeGrowth(at)
	if !free {
		c.Terms[stages.GrowthFactor] = withoutError(value, Fixed)
		return
	}
	estimate := c.rule.wald(value, c.growthUncertainty(&gradient), 0, inf)
	estimate.Interval = inference.Delta
	c.Terms[stages.GrowthFactor] = c.allowForWeakTerms(estimate, at)
}

func (c *completeFit) growthUncertainty(gradient *vector) uncertainty {
	bySurvival, _ := c.survival.weights(gradient[0], gradient[1])
	byGermination, _ := c.germination.weights(gradient[2], gradient[3])
	bySeedRain, _ := c.seedRain.weights(gradient[4], 0)
	total, rain := c.rainUncertainty(bySeedRain, false)
	unadjusted, _, _ := total.variances()
	total.add(1, c.survival.influence(c.Populations, bySurvival, c.survival.binomialVariance))
	total.add(1, c.germination.influence(c.Populations, byGermination, c.germination.binomialVariance))
	total.add(gradient[5], c.season.matures.influence)
	// A seed that germinates cannot stay, so the two residuals of a year are negatively correlated.
	survival, germination := &c.survival.coefficients, &c.germination.coefficients
	var o observation
	for o = range c.survival.observations {
		if !math.IsNaN(c.survey.Rosettes[o.row]) {
			covariance := -survival[0]*germination[0]*o.x[0] - survival[1]*germination[1]*o.x[1]
			total[o.population].variance += 2 * bySurvival(&o) * byGermination(&o) * covariance
		}
	}
	m := c.rule.uncertainty(total, mostDispersed(c.season.matures.counts, c.survival.pearson(), c.germination.pearson()), false)
	// Keep whatever was added to the variance of m for its being estimated.
	if model, _, _ := total.variances(); !c.Robust {
		m.variance += max(rain.variance-unadjusted, 0)
	} else if rain.fewClusters {
		m.variance = max(m.variance, model-unadjusted+rain.variance)
	}
	m.fewClusters = m.fewClusters || (rain.fewClusters && rain.variance > m.variance/4)
	return m
}

// allowForWeakTerms widens λ's interval where one of its terms is so loose, or so
// near a bound, that λ is not linear in it: to at least λ at that term's own ends.
func (c *completeFit) allowForWeakTerms(estimate TermFit, at vector) TermFit {
	for i, term := range growthTerms {
		if own := c.Terms[term]; own.Weak() {
			low, high := at, at
			low[i], high[i] = own.Lower, own.Upper
			least, _ := completeGrowth(low)
			most, _ := completeGrowth(high)
			estimate.Lower, estimate.Upper = min(estimate.Lower, least), max(estimate.Upper, most)
		}
	}
	return estimate
}
