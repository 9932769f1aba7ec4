package stagesfit

import (
	"math"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/stages"
	"progeny/internal/numeric/prob"
)

// profileInterval replaces a Wald interval. The cut-off grows with the term's
// own ratio of robust to model variance.
func (h *hiddenFit) profileInterval(m *measured) {
	if m.Status != Estimated && m.Status != AtBound {
		return
	}
	p := h.profileOf(m)
	lowest, highest := h.rangeOf(m.quantity)
	scale := max(math.Abs(m.Value), h.meanRosettes, 1)
	guess := prob.Z(h.rule.level) * math.Sqrt(m.uncertainty.variance)
	if !(guess < scale) {
		guess = scale / 4
	}
	// An end that is still not found this far out does not exist.
	far := 1e3 * scale * max(p.cutoff, 1)
	bottom, top := max(lowest, -far), min(highest, far)
	var atLower, atUpper vector
	m.Interval = inference.Profile
	m.Lower, atLower = p.end(bottom, guess)
	m.Upper, atUpper = p.end(top, guess)
	if m.Lower == bottom {
		m.Lower = lowest
	}
	if m.Upper == top {
		m.Upper = highest
	}
	if m.coordinate >= immigrant && m.Lower < -h.initialLimit()/2 {
		m.Lower = -inf
	}
	if m.coordinate >= immigrant && h.diverged(&atUpper) && m.Upper > h.initialLimit()/2 {
		m.Upper = inf
	}
	if m.coordinate == ratio && m.Upper == MaxBankRatio {
		m.Upper = inf
	}
	// Where the survey cannot see k, a large one is arbitrary, and does not stand for b′ = 0.
	_, seen := h.genericInverse.weights(&vector{ratio: 1})
	if seen && h.scalesWithGermination(m.coordinate) && h.free[ratio] && atLower[ratio] > MaxBankRatio/2 {
		m.Lower = min(m.Lower, 0)
	}
}

func (h *hiddenFit) profileOf(m *measured) *profile {
	cutoff := max(m.uncertainty.inflation*prob.ProfileDrop(h.rule.level), 1e-6+10*h.roundoff(&h.best))
	return &profile{h, m.quantity, m.Value, cutoff}
}

// withholdArbitrary withholds an estimate that is an accident of where the search stopped.
func (h *hiddenFit) withholdArbitrary(m *measured) {
	switch {
	case m.Interval != inference.Profile:
	case m.coordinate >= immigrant && h.diverged(&h.best.at) && math.Abs(m.Value) > h.initialLimit()/4:
		m.Value, m.StdError, m.Status = math.Copysign(inf, m.Value), nan, Unbounded
	case math.IsNaN(m.StdError) && h.profileOf(m).flat(m.Lower, m.Upper):
		m.Value, m.Status = nan, Flat
	}
}

// diverged reports initial terms that are on their way to infinity.
func (h *hiddenFit) diverged(at *vector) bool {
	return min(at[initialOld], at[initialNew]) < -h.initialLimit()/2
}

// reportInfiniteRatio reports a maximum at MaxBankRatio as what it stands for, b′ = 0.
func (h *hiddenFit) reportInfiniteRatio(fit *Fit) {
	for i, term := range stages.HiddenTerms {
		estimate := fit.Terms[term]
		switch {
		case i == ratio:
			estimate.Value, estimate.StdError, estimate.Status = inf, nan, Unbounded
		case h.scalesWithGermination(i) && !math.IsNaN(estimate.Value):
			estimate.Value, estimate.Status = 0, AtBound
			estimate.Lower, estimate.Upper = min(estimate.Lower, 0), max(estimate.Upper, 0)
		}
		fit.Terms[term] = estimate
	}
}
