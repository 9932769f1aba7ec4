package stagesfit

import (
	"math"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/stages"
	"progeny/internal/work/progress"
)

// Relative standard errors below which the likelihood is so near to quadratic
// that a profile adds nothing: for a and k, and for the linear terms.
const (
	quadraticBelow       = 0.05
	quadraticBelowLinear = 0.2
)

// measured is a quantity at the maximum, with its Wald interval.
type measured struct {
	quantity
	TermFit
	uncertainty uncertainty
	influence   influence
}

// addTerms gives each term of Theorem 4.2 its estimate and interval.
func (h *hiddenFit) addTerms(fit *Fit, options *Options, matures *proportion) {
	var terms [stages.Baseline2 + 1]measured
	profiled := false
	for term := stages.OldSeedSurvival; term <= stages.Baseline2; term++ {
		m := &terms[term]
		if q, ok := h.quantityOf(term); ok {
			*m = h.measure(q)
			m.influence = nil
		} else {
			m.TermFit = unidentified()
		}
		profiled = profiled || h.needsProfile(m)
	}
	stage := progress.Begin(h.ctx, "finding intervals", len(terms))
	for term := stages.OldSeedSurvival; term <= stages.Baseline2; term++ {
		// A baseline is nearly a mean of counts, however loose the other terms are.
		if m := &terms[term]; profiled && (term < stages.Baseline0 || !(m.StdError < quadraticBelow*m.Value)) {
			h.profileInterval(m)
		}
		stage.Add(1)
	}
	for term := stages.OldSeedSurvival; term <= stages.Baseline2; term++ {
		m := &terms[term]
		// One term's profile can find a mode that an earlier one missed.
		if m.Interval == inference.Profile && h.profileOf(m).missesVisited(m.Lower, m.Upper) {
			h.profileInterval(m)
		}
		h.withholdArbitrary(m)
		fit.Terms[term] = m.TermFit
	}
	if h.free[ratio] && h.best.at[ratio] == MaxBankRatio && terms[stages.BankRatio].Status == AtBound {
		h.reportInfiniteRatio(fit)
	}
	fit.Terms[stages.GrowthFactor] = h.growthFactor(nil, matures, profiled)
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
	return !(m.StdError < quadraticBelowLinear*math.Abs(m.Value)) || m.Lower == lowest || m.Upper == highest ||
		(nonlinear && m.StdError > quadraticBelow*m.Value)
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
	m := measured{quantity: q, TermFit: withoutError(value.value, Estimated), uncertainty: uncertainty{nan, nan, 1, false}}
	lowest, highest := h.rangeOf(q)
	weights, regular := h.bestInverse.weights(&value.gradient)
	_, identified := h.genericInverse.weights(&elsewhere.gradient)
	switch {
	case !h.varies(&elsewhere.gradient) && !h.varies(&value.gradient):
		m.Status = Fixed
	case !identified:
		m.TermFit = unidentified()
	case regular && h.varies(&value.gradient):
		m.influence = h.influenceOf(&weights)
		m.uncertainty = h.rule.uncertainty(m.influence, h.counts, m.Value == lowest || m.Value == highest)
		m.TermFit = h.rule.wald(m.Value, m.uncertainty, lowest, highest)
		if !q.isCoordinate() {
			m.Interval = inference.Delta
		}
	default:
		if h.rule.robust || h.rule.widen {
			m.uncertainty.inflation = h.counts.Excess()
		}
		if m.Value == lowest || m.Value == highest {
			m.Status = AtBound
		}
	}
	return m
}

func (h *hiddenFit) varies(gradient *vector) bool {
	for i, free := range h.free {
		if free && gradient[i] != 0 {
			return true
		}
	}
	return false
}

// influenceOf linearises the estimator of the quantity that has these weights on the score.
func (h *hiddenFit) influenceOf(weights *vector) influence {
	result := make(influence, h.survey.Populations())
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
