package stagesfit

import (
	"math"

	"progeny/internal/models/stages"
	"progeny/internal/numeric/prob"
	"progeny/internal/work/progress"
)

// Relative standard errors below which the likelihood is so near to quadratic
// that a profile adds nothing: for a and k, and for the linear terms.
const (
	sharp       = 0.05
	sharpLinear = 0.2
)

// measured is a quantity at the maximum, with its Wald interval.
type measured struct {
	quantity
	Estimate
	margin margin
	spread spread
}

// addTerms gives each term of Theorem 4.2 its estimate and interval.
func (h *hiddenFit) addTerms(fit *Fit, options *Options, matures *share) {
	var terms [stages.Baseline2 + 1]measured
	profiled := false
	for term := stages.OldSeedSurvival; term <= stages.Baseline2; term++ {
		m := &terms[term]
		if q, ok := h.quantityOf(term); ok {
			*m = h.measure(q)
			m.spread = nil
		} else {
			m.Estimate = bare(nan, Unidentified)
		}
		profiled = profiled || h.needsProfile(m)
	}
	stage := progress.Begin(h.ctx, "finding intervals", len(terms))
	for term := stages.OldSeedSurvival; term <= stages.Baseline2; term++ {
		// A baseline is nearly a mean of counts, however loose the other terms are.
		if m := &terms[term]; profiled && (term < stages.Baseline0 || !(m.StdError < sharp*m.Value)) {
			h.profileInterval(m)
		}
		stage.Add(1)
	}
	for term := stages.OldSeedSurvival; term <= stages.Baseline2; term++ {
		m := &terms[term]
		// One term's profile can find a ridge that an earlier one missed.
		if m.Interval == Profile && h.profileOf(m).outruns(m.Lower, m.Upper) {
			h.profileInterval(m)
		}
		h.judge(m)
		fit.Terms[term] = m.Estimate
	}
	if h.free[ratio] && h.best.at[ratio] == MaxBankRatio && terms[stages.BankRatio].Status == AtBound {
		h.takeLimit(fit)
	}
	fit.Terms[stages.GrowthFactor] = h.growthFactor(matures, profiled)
	if fit.Terms[stages.GrowthFactor].Status == Unidentified && h.freeBaselines {
		fit.Terms[stages.GrowthFactor] = h.growthBounds(fit, options, matures)
	}
}

func (h *hiddenFit) quantityOf(term stages.Term) (quantity, bool) {
	i, year := int(term-stages.OldSeedSurvival), int(term-stages.Baseline0)
	switch {
	case year < 0:
		return coordinate(i), i < firstBaseline || !h.freeBaselines
	case h.freeBaselines:
		return coordinate(firstBaseline + year), true
	default:
		return baseline(year), true
	}
}

func (h *hiddenFit) needsProfile(m *measured) bool {
	if m.Status != Estimated {
		return m.Status == AtBound
	}
	nonlinear := m.coordinate == survival || m.coordinate == ratio
	lowest, highest := h.rangeOf(m.quantity)
	return !(m.StdError < sharpLinear*math.Abs(m.Value)) || m.Lower == lowest || m.Upper == highest || (nonlinear && m.StdError > sharp*m.Value)
}

func (h *hiddenFit) rangeOf(q quantity) (lowest, highest float64) {
	switch q.coordinate {
	case growthFunction:
		return 0, inf
	case linearFunction:
		return h.lower[perPlant], inf
	}
	return h.lower[q.coordinate], h.upper[q.coordinate]
}

// measure returns a quantity with its standard error and Wald interval.
func (h *hiddenFit) measure(q quantity) measured {
	value, elsewhere := q.of(&h.best.at), q.of(&h.generic)
	m := measured{quantity: q, Estimate: bare(value.value, Estimated), margin: margin{nan, nan, 1, false}}
	lowest, highest := h.rangeOf(q)
	weights, regular := h.here.weights(&value.slope)
	_, identified := h.anywhere.weights(&elsewhere.slope)
	switch {
	case !h.varies(&elsewhere.slope) && !h.varies(&value.slope):
		m.Status = Fixed
	case !identified:
		m.Estimate = bare(nan, Unidentified)
	case regular && h.varies(&value.slope):
		m.spread = h.spreadOf(&weights)
		m.margin = h.rule.margin(m.spread, h.counts, m.Value == lowest || m.Value == highest)
		if m.Estimate = h.rule.wald(m.Value, m.margin, lowest, highest); q.coordinate < 0 {
			m.Interval = Delta
		}
	default:
		if h.rule.robust || h.rule.widen {
			m.margin.inflation = h.counts.Excess()
		}
		if m.Value == lowest || m.Value == highest {
			m.Status = AtBound
		}
	}
	return m
}

func (h *hiddenFit) varies(slope *vector) bool {
	for i, free := range h.free {
		if free && slope[i] != 0 {
			return true
		}
	}
	return false
}

// spreadOf linearises the estimator of the quantity that has these weights on the score.
func (h *hiddenFit) spreadOf(weights *vector) spread {
	result := make(spread, h.survey.Populations())
	if h.ctx.Err() != nil {
		return result
	}
	h.linearise(&h.best.at, weights, h.means, h.changes)
	for population := range result {
		for row := h.survey.Starts[population]; row < h.survey.Starts[population+1]; row++ {
			if index := h.ofRow[row]; index >= 0 {
				variance := h.variance(h.means[index])
				result.record(population, h.changes[index]/variance, h.survey.Rosettes[row]-h.means[index], variance)
			}
		}
	}
	return result
}

// profileInterval replaces a Wald interval. The cut-off grows with the term's
// own ratio of robust to model variance.
func (h *hiddenFit) profileInterval(m *measured) {
	if m.Status != Estimated && m.Status != AtBound {
		return
	}
	p := h.profileOf(m)
	lowest, highest := h.rangeOf(m.quantity)
	scale := max(math.Abs(m.Value), h.meanRosettes, 1)
	guess := prob.Z(h.rule.level) * math.Sqrt(m.margin.variance)
	if !(guess < scale) {
		guess = scale / 4
	}
	// An end that is still not found this far out does not exist.
	far := 1e3 * scale * max(p.drop, 1)
	bottom, top := max(lowest, -far), min(highest, far)
	var atLower, atUpper vector
	m.Interval = Profile
	m.Lower, atLower = p.end(bottom, guess)
	m.Upper, atUpper = p.end(top, guess)
	if m.Lower == bottom {
		m.Lower = lowest
	}
	if m.Upper == top {
		m.Upper = highest
	}
	if m.coordinate >= immigrant && m.Lower < -h.runaway()/2 {
		m.Lower = -inf
	}
	if m.coordinate >= immigrant && ranAway(h.climber, &atUpper) && m.Upper > h.runaway()/2 {
		m.Upper = inf
	}
	if m.coordinate == ratio && m.Upper == MaxBankRatio {
		m.Upper = inf
	}
	// Where the survey cannot see k, a large one is only drift, and does not stand for b′ = 0.
	if _, seen := h.anywhere.weights(&vector{ratio: 1}); seen && h.vanishes(m.coordinate) && h.free[ratio] && atLower[ratio] > MaxBankRatio/2 {
		m.Lower = min(m.Lower, 0)
	}
}

func (h *hiddenFit) profileOf(m *measured) *profile {
	return &profile{h, m.quantity, m.Value, max(m.margin.inflation*prob.ProfileDrop(h.rule.level), 1e-6+10*h.noise(&h.best))}
}

// judge withholds an estimate that is an accident of where the search stopped.
func (h *hiddenFit) judge(m *measured) {
	switch {
	case m.Interval != Profile:
	case m.coordinate >= immigrant && ranAway(h.climber, &h.best.at) && math.Abs(m.Value) > h.runaway()/4:
		m.Value, m.StdError, m.Status = math.Copysign(inf, m.Value), nan, Unbounded
	case math.IsNaN(m.StdError) && h.profileOf(m).flat(m.Lower, m.Upper):
		m.Value, m.Status = nan, Flat
	}
}

func ranAway(c *climber, at *vector) bool {
	return min(at[initialOld], at[initialNew]) < -c.runaway()/2
}

// vanishes reports a free coordinate that has b′ as a factor.
func (h *hiddenFit) vanishes(i int) bool {
	return (i == perPlant || (!h.freeBaselines && (i == immigrant || i == initialNew))) && h.free[i]
}

// takeLimit reports a maximum at MaxBankRatio as what it stands for, b′ = 0.
func (h *hiddenFit) takeLimit(fit *Fit) {
	for i, term := range stages.HiddenTerms {
		estimate := fit.Terms[term]
		switch {
		case i == ratio:
			estimate.Value, estimate.StdError, estimate.Status = inf, nan, Unbounded
		case h.vanishes(i) && !math.IsNaN(estimate.Value):
			estimate.Value, estimate.Status = 0, AtBound
			estimate.Lower, estimate.Upper = min(estimate.Lower, 0), max(estimate.Upper, 0)
		}
		fit.Terms[term] = estimate
	}
}
