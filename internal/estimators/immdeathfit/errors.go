package immdeathfit

import (
	"math"

	"progeny/internal/models/immdeath"
)

// spread is the inverse of the observed information, as a sum over directions in
// (L, M) that it makes independent. That form subtracts nothing, which matters
// because the two rates are almost perfectly correlated when counts are large.
type spread struct {
	axes []axis
	at   value
}

type axis struct{ l, m, information float64 }

// alongArrival is the spread when the death rate is known, or lies on an edge.
func (p point) alongArrival() spread {
	return spread{[]axis{{1, 0, -p.LL}}, p.value}
}

func (r *ridge) spread(p point) spread {
	if !r.free() || p.arrival == 0 {
		return spread{[]axis{{-1, 1, 2*p.LM - p.LL - p.MM}}, p.value}
	}
	tilt := -p.LM / p.LL
	return spread{[]axis{{1, 0, -p.LL}, {tilt, 1, -p.MM - tilt*p.LM}}, p.value}
}

// errors returns the standard error of l·L + m·M, and its sandwich counterpart.
func (s spread) errors(l, m float64) (plain, robust float64) {
	var variance, influenceL, influenceM float64
	for _, a := range s.axes {
		if !(a.information > 0) {
			return math.NaN(), math.NaN()
		}
		along := l*a.l + m*a.m
		variance += along * along / a.information
		influenceL += along * a.l / a.information
		influenceM += along * a.m / a.information
	}
	// The transitions' scores are uncorrelated, so the sandwich needs no lags.
	sandwich := influenceL*influenceL*s.at.outerLL + 2*influenceL*influenceM*s.at.outerLM + influenceM*influenceM*s.at.outerMM
	return math.Sqrt(variance), math.Sqrt(max(0, sandwich))
}

// setErrors sets the errors of a term whose logarithm is l·L + m·M. A term on an
// edge has none, since its estimate is not near normal.
func (t *Term) setErrors(s spread, l, m float64) {
	if plain, robust := s.errors(l, m); plain > 0 && t.Estimate > 0 && !math.IsInf(t.Estimate, 1) {
		t.StdError, t.RobustStdError = t.Estimate*plain, t.Estimate*robust
	}
}

// MeanError returns the standard error of the expected count after a step of the
// fitted process, by the delta method. It is NaN when a fitted rate is on an edge.
func (f *Result) MeanError(step *immdeath.Step, from float64) float64 {
	if f.OnEdge {
		return math.NaN()
	}
	plain, _ := f.spread.errors(step.MeanGradient(from))
	return plain
}
