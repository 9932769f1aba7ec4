package stagesfit

import (
	"math"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/stages"
	"progeny/internal/numeric/prob"
)

// eachCoefficient records the coefficients that are fixed or undetermined, and
// asks estimate for the others.
func (c *completeFit) eachCoefficient(r *regression, estimate func(i int, weight func(*observation) float64) TermFit) {
	for i, term := range r.terms {
		weight, determined := r.weights(float64(1-i), float64(i))
		switch {
		case !r.free[i]:
			c.Terms[term] = withoutError(r.coefficients[i], Fixed)
		case !determined:
			c.Terms[term] = unidentified()
		default:
			c.Terms[term] = estimate(i, weight)
		}
	}
}

// addFate adds the two chances of a regression on old and new seeds.
func (c *completeFit) addFate(r *regression, stage Stage) {
	counts := r.pearson()
	c.Overdispersed[stage] = counts.Overdispersed()
	if stage == Rosettes {
		c.Dispersion = counts.Dispersion()
	}
	highest := 1.0
	if c.options.Unconstrained {
		highest = inf
	}
	c.eachCoefficient(r, func(i int, weight func(*observation) float64) TermFit {
		value := r.coefficients[i]
		m := c.rule.uncertainty(r.influence(c.Populations, weight, r.binomialVariance), counts, value <= 0 || value >= 1)
		estimate := c.wilsonNearBounds(c.rule.wald(value, m, c.lowest(), highest), m, r.perUnit(i, weight), 1)
		if !c.options.Unconstrained && c.survival.coefficients[i]+c.germination.coefficients[i] >= 1-1e-15 {
			estimate.Status = AtBound
		}
		return estimate
	})
}

// perUnit returns the variance that a coefficient's estimator gains for each
// unit of the coefficient, when the counts behind it are rare.
func (r *regression) perUnit(i int, weight func(*observation) float64) (sum float64) {
	var o observation
	for o = range r.observations {
		w := weight(&o)
		sum += w * w * o.x[i]
	}
	return sum
}

// wilsonNearBounds lengthens an interval that reaches 0, or the top of its natural range. There the
// variance is small only because the estimate is, so the other end takes the
// variance that it would itself imply, as in the interval of Wilson (1927).
func (c *completeFit) wilsonNearBounds(e TermFit, m uncertainty, perUnit, ceiling float64) TermFit {
	z := prob.Z(c.rule.level)
	shift := z * z * perUnit * max(m.inflation, 1) / 2
	halfWidth := shift + math.Sqrt(shift*shift+z*z*m.variance)
	low, high, highest := e.Lower <= 0, e.Upper >= ceiling, ceiling
	if c.options.Unconstrained {
		highest = inf
	}
	if low {
		e.Upper = min(e.Value+halfWidth, highest)
	}
	if high {
		e.Lower = max(e.Value-halfWidth, c.lowest())
	}
	return e
}

// rainVariance is δ²F + ρ², the variance of a year's new seeds.
func (c *completeFit) rainVariance(o *observation) float64 { return max(c.seedVariance.fitted(o), 0) }

// rainUncertainty measures a quantity that depends on m and u. Its model variance is
// itself estimated, so with few counts it is at least Poisson's, and takes Student's t.
func (c *completeFit) rainUncertainty(weight func(*observation) float64, atBound bool) (influence, uncertainty) {
	s := c.seedRain.influence(c.Populations, weight, c.rainVariance)
	m := c.rule.uncertainty(s, prob.Pearson{}, atBound)
	degrees := float64(c.seedRain.n - c.seedRain.pseudoinverse.rank)
	if _, _, populations := s.variances(); populations < RobustFrom || degrees < RobustFrom || m.variance == 0 {
		poisson := c.seedRain.influence(c.Populations, weight, func(o *observation) float64 { return max(c.seedRain.fitted(o), 0) })
		least, _, _ := poisson.variances()
		model, _, _ := s.variances()
		unbiased := model * float64(c.seedRain.n) / max(degrees, 1)
		m.variance = max(m.variance, max(unbiased, least)*c.rule.studentFactor(degrees/2))
		m.fewClusters = m.fewClusters || degrees < 2*fewClustersBelow
	}
	if degrees < 1 {
		m.stdError = nan
	}
	return s, m
}

func (c *completeFit) addSeedRain() {
	c.eachCoefficient(c.seedRain, func(i int, weight func(*observation) float64) TermFit {
		value := c.seedRain.coefficients[i]
		_, m := c.rainUncertainty(weight, value == 0)
		return c.wilsonNearBounds(c.rule.wald(value, m, c.lowest(), inf), m, c.seedRain.perUnit(i, weight), inf)
	})
}

// fourthMomentsFrom is how many populations it takes to measure the spread of squared residuals.
const fourthMomentsFrom = 150

// addVariances adds δ² and ρ². The model says nothing of fourth moments, so
// their errors come from the residuals. With few, an interval is at least a normal distribution's.
func (c *completeFit) addVariances() {
	degrees := c.seedRain.n - c.seedRain.pseudoinverse.rank - c.seedVariance.pseudoinverse.rank
	c.eachCoefficient(c.seedVariance, func(i int, weight func(*observation) float64) TermFit {
		if degrees < 1 {
			return unidentified()
		}
		value := c.seedVariance.coefficients[i]
		// The square of a normal residual has twice its mean's square for variance.
		s := c.seedVariance.influence(c.Populations, weight, func(o *observation) float64 {
			return 2 * c.rainVariance(o) * c.rainVariance(o)
		})
		normal, robust, _ := s.variances()
		third, fourth := 0.0, 0.0
		for _, part := range s {
			scaled := part.actual / math.Sqrt(max(robust, 1e-300))
			third, fourth = third+scaled*scaled*scaled, fourth+scaled*scaled*scaled*scaled
		}
		populations := min(1/fourth, float64(c.Populations))
		variance := robust
		if !c.Robust || c.Populations < fourthMomentsFrom || populations < fewClustersBelow/2 {
			variance = max(robust, normal)
		}
		m := uncertainty{stdError: math.Sqrt(variance), variance: variance * c.rule.studentFactor(2*populations)}
		if c.Robust {
			m.stdError = math.Sqrt(robust)
		}
		if m.variance == 0 {
			// Residuals that are all 0 give no measure of their own spread.
			return TermFit{Estimate: inference.Point(value).WithInterval(inference.Wald, min(value, 0), inf), Status: AtBound}
		}
		// Squares are skewed. Lengthen that side by the first Edgeworth term (Hall 1992).
		z := prob.Z(c.rule.level)
		estimate, shift := c.rule.wald(value, m, c.lowest(), inf), third*(2*z*z+1)/6*math.Sqrt(m.variance)
		estimate.Lower, estimate.Upper = max(estimate.Lower+min(shift, 0), c.lowest()), estimate.Upper+max(shift, 0)
		return estimate
	})
}

// addInitialSeeds adds σ and τ, the mean seeds in each population's first year.
func (c *completeFit) addInitialSeeds() {
	for i, seeds := range [...][]float64{c.survey.OldSeeds, c.survey.NewSeeds} {
		term := stages.InitialOldSeeds + stages.Term(i)
		c.Terms[term] = withoutError(c.options.Fixed[term], Fixed)
		if !c.options.Fixed.Has(term) {
			c.Terms[term] = c.firstYearMean(seeds)
		}
	}
}

func (c *completeFit) firstYearMean(seeds []float64) TermFit {
	firsts := c.survey.Starts[:c.Populations]
	var n, sum float64
	for _, row := range firsts {
		if !math.IsNaN(seeds[row]) {
			n, sum = n+1, sum+seeds[row]
		}
	}
	if n == 0 {
		return unidentified()
	}
	mean, s, counts := sum/n, make(influence, c.Populations), prob.Pearson{Degrees: -1}
	for population, row := range firsts {
		if residual := seeds[row] - mean; !math.IsNaN(residual) {
			s.record(population, 1/n, residual, mean)
			counts.Add(residual, mean)
		}
	}
	// Section 3 leaves the distribution of the first seeds open, so Poisson's is only the least spread allowed.
	rule := c.rule
	rule.widen = true
	m := rule.uncertainty(s, counts, false)
	if !c.Robust && counts.Overdispersed() {
		m.stdError, m.variance = math.Sqrt(m.variance), m.variance*rule.studentFactor(n-1)
	}
	return c.wilsonNearBounds(rule.wald(mean, m, 0, inf), m, 1/n, inf)
}
