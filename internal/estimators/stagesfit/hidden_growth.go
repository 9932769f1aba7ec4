package stagesfit

import (
	"math"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/stages"
)

// growthBounds gives what a short survey still says of λ. It rises with a and
// with k, so their least and greatest values bound it.
func (h *hiddenFit) growthBounds(fit *Fit, options *Options, matures *proportion) TermFit {
	least, most := map[int]float64{}, map[int]float64{}
	if !options.Fixed.Has(stages.OldSeedSurvival) {
		least[survival], most[survival] = 0, h.upper[survival]
	}
	if fit.Terms[stages.BankRatio].Status == Unidentified {
		least[ratio] = 0
	}
	bounds := unidentified()
	lower := h.growthFactor(least, matures, true)
	if lower.Status == Unidentified || lower.Status == Meaningless {
		return bounds
	}
	bounds.Interval, bounds.Lower, bounds.Upper = inference.Profile, lower.Lower, inf
	if len(most) == len(least) {
		bounds.Upper = h.growthFactor(most, matures, true).Upper
	}
	return bounds
}

// growthFactor finds λ's interval with c·d held at its estimate, and then
// joins that to the interval of c·d by the method of Zou and Donner (2008).
// The coordinates in assumed take the values given there.
func (h *hiddenFit) growthFactor(assumed map[int]float64, matures *proportion, profiled bool) TermFit {
	p := matures.Value
	if math.IsNaN(p) {
		return unidentified()
	}
	if h.best.at[perPlant] < 0 {
		return withoutError(nan, Meaningless)
	}
	if p == 0 && matures.Status != Fixed {
		// No plant matured, so λ = a would hide all doubt about the rest of the cycle.
		if h.measure(growth(matures.Upper, assumed)).Status == Unidentified {
			return unidentified()
		}
	}
	m := h.measure(growth(p, assumed))
	if !profiled && m.Weak() {
		// With nothing buried λ is the larger of a and g, and its derivative in the smaller is 0.
		for _, i := range [...]int{survival, perPlant} {
			other := h.measure(coordinate(i))
			h.profileInterval(&other)
		}
	}
	if profiled || m.Weak() {
		h.profileInterval(&m)
		h.withholdArbitrary(&m)
	}
	if matures.Status == Fixed || m.Status == Unidentified {
		return m.TermFit
	}
	at := func(p float64) float64 { return growth(p, assumed).of(&h.best.at).value }
	centre := at(p)
	if m.Status == Fixed {
		m.TermFit = TermFit{Estimate: inference.Point(centre).WithError(0).WithInterval(matures.Interval, centre, centre)}
	}
	// λ depends on g and c·d only through their product.
	byMatures := growth(p, assumed).of(&h.best.at).gradient[perPlant] * h.best.at[perPlant] / p
	fromMatures, correlation := byMatures*matures.StdError, 0.0
	if h.rule.robust {
		correlation = m.influence.correlation(matures.influence)
	}
	join := func(x, y float64) float64 {
		if math.IsInf(x, 0) {
			return inf
		}
		return math.Sqrt(x*x + y*y + 2*correlation*x*y)
	}
	if !math.IsNaN(fromMatures) {
		m.StdError = join(m.StdError, fromMatures)
	}
	floor := 0.0
	if !h.free[survival] {
		floor = h.best.at[survival]
	}
	m.Lower = max(centre-join(centre-m.Lower, centre-at(matures.Lower)), min(floor, m.Lower))
	m.Upper = centre + join(m.Upper-centre, at(matures.Upper)-centre)
	return m.TermFit
}

// correlation is that of two estimators' errors over the populations, or 0 if unknown.
func (s influence) correlation(other influence) float64 {
	var both, first, second float64
	for population := range min(len(s), len(other)) {
		x, y := s[population].actual, other[population].actual
		both, first, second = both+x*y, first+x*x, second+y*y
	}
	if correlation := both / math.Sqrt(first*second); math.Abs(correlation) < 1 {
		return correlation
	}
	return 0
}
