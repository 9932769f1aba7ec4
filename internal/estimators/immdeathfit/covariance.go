package immdeathfit

import (
	"math"

	"progeny/internal/estimators/inference"
)

// covariance is the inverse of the observed information, as a sum over directions in
// (L, M) that it makes independent. That form subtracts nothing, which matters
// because the two rates are almost perfectly correlated when counts are large.
type covariance struct {
	axes []axis
	at   evaluation
}

type axis struct{ l, m, information float64 }

// alongArrival is the covariance when the death rate is known, or lies on an edge.
func (p point) alongArrival() covariance {
	return covariance{[]axis{{1, 0, -p.LL}}, p.evaluation}
}

func (r *profiler) covariance(p point) covariance {
	if !r.free() || p.arrival == 0 {
		return covariance{[]axis{{-1, 1, 2*p.LM - p.LL - p.MM}}, p.evaluation}
	}
	regression := -p.LM / p.LL
	return covariance{[]axis{{1, 0, -p.LL}, {regression, 1, -p.MM - regression*p.LM}}, p.evaluation}
}

// errors returns the standard error of l·L + m·M, and its sandwich counterpart.
func (c covariance) errors(l, m float64) (plain, robust float64) {
	var variance, influenceL, influenceM float64
	for _, a := range c.axes {
		if !(a.information > 0) {
			return math.NaN(), math.NaN()
		}
		along := l*a.l + m*a.m
		variance += along * along / a.information
		influenceL += along * a.l / a.information
		influenceM += along * a.m / a.information
	}
	// The transitions' scores are uncorrelated, so the sandwich needs no lags.
	sandwich := influenceL*influenceL*c.at.outerLL + 2*influenceL*influenceM*c.at.outerLM + influenceM*influenceM*c.at.outerMM
	return math.Sqrt(variance), math.Sqrt(max(0, sandwich))
}

// estimate returns a term whose logarithm is l·L + m·M. One on the boundary has
// no errors, since it is not near normal.
func (c covariance) estimate(term, l, m float64) inference.Estimate {
	estimate := inference.Point(term)
	if plain, robust := c.errors(l, m); plain > 0 && term > 0 && !math.IsInf(term, 1) {
		estimate.StdError, estimate.RobustStdError = term*plain, term*robust
	}
	return estimate
}
