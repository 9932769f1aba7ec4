package stagesfit

import (
	"math"

	"progeny/internal/models/stages"
	"progeny/internal/numeric/prob"
)

// growthTerms are the terms on which λ depends.
var growthTerms = [...]stages.Term{
	stages.OldSeedSurvival, stages.NewSeedBurial, stages.OldSeedGermination, stages.NewSeedGermination,
	stages.Fecundity, stages.RosetteToMature,
}

// completeGrowth returns λ for values of growthTerms, and its gradient.
func completeGrowth(at vector) (value float64, slope vector) {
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
	return value, vector{(value - direct) / root, byBank * b * m * p, byBank * buried * m * p, byDirect * m * p, bySeeds * p, bySeeds * m}
}

// addGrowth adds λ by the delta method.
func (c *completeFit) addGrowth() {
	var at vector
	free := false
	for i, term := range growthTerms {
		if at[i] = c.Terms[term].Value; math.IsNaN(at[i]) {
			c.Terms[stages.GrowthFactor] = bare(nan, Unidentified)
			return
		}
		if at[i] < 0 {
			c.Terms[stages.GrowthFactor] = bare(nan, Meaningless)
			return
		}
		free = free || c.Terms[term].Status != Fixed
	}
	value, slope := completeGrowth(at)
	if !free {
		c.Terms[stages.GrowthFactor] = bare(value, Fixed)
		return
	}
	estimate := c.rule.wald(value, c.growthMargin(&slope), 0, inf)
	estimate.Interval = Delta
	c.Terms[stages.GrowthFactor] = c.allowForWeakTerms(estimate, at)
}

func (c *completeFit) growthMargin(slope *vector) margin {
	staying, _ := c.stay.weights(slope[0], slope[1])
	sprouting, _ := c.sprout.weights(slope[2], slope[3])
	seeding, _ := c.seed.weights(slope[4], 0)
	total, rain := c.rainMargin(seeding, false)
	unallowed, _, _ := total.variances()
	total.add(1, c.stay.spread(c.Populations, staying, c.stay.thinning))
	total.add(1, c.sprout.spread(c.Populations, sprouting, c.sprout.thinning))
	total.add(slope[5], c.fate.matures.spread)
	// A seed that germinates cannot stay, so the two residuals of a year are negatively correlated.
	stay, sprout := &c.stay.coefficients, &c.sprout.coefficients
	var o observation
	for o = range c.stay.observations {
		if !math.IsNaN(c.survey.Rosettes[o.row]) {
			covariance := -stay[0]*sprout[0]*o.x[0] - stay[1]*sprout[1]*o.x[1]
			total[o.population].variance += 2 * staying(&o) * sprouting(&o) * covariance
		}
	}
	counts := c.fate.matures.counts
	for _, other := range [...]prob.Pearson{c.stay.pearson(), c.sprout.pearson()} {
		if other.Excess() > counts.Excess() {
			counts = other
		}
	}
	m := c.rule.margin(total, counts, false)
	// Keep whatever was added to the variance of m for its being estimated.
	if model, _, _ := total.variances(); !c.Robust {
		m.variance += max(rain.variance-unallowed, 0)
	} else if rain.thin {
		m.variance = max(m.variance, model-unallowed+rain.variance)
	}
	m.thin = m.thin || (rain.thin && rain.variance > m.variance/4)
	return m
}

// allowForWeakTerms widens λ's interval where one of its terms is so loose, or so
// near a bound, that λ is not linear in it: to at least λ at that term's own ends.
func (c *completeFit) allowForWeakTerms(estimate Estimate, at vector) Estimate {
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
