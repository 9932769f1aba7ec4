package stagesfit

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"progeny/internal/estimators/inference"
	"progeny/internal/numeric/prob"
)

// Effective numbers of populations.
const (
	// fewClustersBelow is where an interval becomes doubtful.
	fewClustersBelow = 10
	// studentBelow is where Student's t comes to be 2% above the normal quantile.
	studentBelow = 60
)

// influence is the influence function of an estimator whose error is a weighted sum of residuals, as
// every one here is to first order. It has an item for each population.
type influence []struct {
	// actual is the population's part of the error, and variance what the
	// model expects of its square.
	actual, variance float64
}

// record adds a residual with its weight and its variance under the model.
func (s influence) record(population int, weight, residual, variance float64) {
	s[population].actual += weight * residual
	s[population].variance += weight * weight * variance
}

// add adds weight × another estimator, which the model takes as uncorrelated.
func (s influence) add(weight float64, other influence) {
	for population, part := range other {
		s.record(population, weight, part.actual, part.variance)
	}
}

// variances returns the model's variance, the sandwich variance, and the
// effective number of populations behind them (Satterthwaite 1946).
func (s influence) variances() (model, robust, populations float64) {
	for _, part := range s {
		model += part.variance
		robust += part.actual * part.actual
	}
	shares := 0.0
	for _, part := range s {
		shares += (part.variance / model) * (part.variance / model)
	}
	if !(model > 0) {
		return model, robust, inf
	}
	// Equal shares give a whole number, which rounding must not put below a threshold.
	return model, robust, (1 + 1e-9) / shares
}

// uncertainty is an estimator's uncertainty.
type uncertainty struct {
	stdError float64
	// variance is what an interval should allow for, and inflation its ratio to the model's.
	variance, inflation float64
	fewClusters         bool
}

// covarianceRule turns an influence into an uncertainty.
type covarianceRule struct {
	robust bool
	// widen lets overdispersion widen model-based intervals.
	widen bool
	level float64
}

func newCovarianceRule(options *Options, fit *Fit) covarianceRule {
	return covarianceRule{robust: fit.Robust, widen: options.Covariance == Automatic, level: options.Level}
}

// uncertainty measures an estimator. counts is the dispersion of the counts behind it.
// A sandwich from few populations, or at a bound, can be near 0 by chance, so
// there an interval is never narrower than the model's.
func (r covarianceRule) uncertainty(s influence, counts prob.Pearson, atBound bool) uncertainty {
	model, robust, populations := s.variances()
	if !r.robust {
		inflation := 1.0
		if r.widen {
			inflation = counts.Excess()
		}
		return uncertainty{math.Sqrt(model), inflation * model, inflation, false}
	}
	variance, few := robust, populations < RobustFrom
	if few || atBound || robust < model/100 {
		variance = max(robust, model*counts.Excess())
	}
	if populations < studentBelow {
		variance = max(variance, robust*r.studentFactor(populations))
	}
	m := uncertainty{math.Sqrt(robust), variance, variance / model, populations < fewClustersBelow}
	if !(model > 0) {
		m.inflation = 1
	}
	// One population's residuals sum to 0 because they were fitted, and show no error.
	if populations < 2 || robust < 1e-12*model {
		m.stdError = nan
	}
	return m
}

// studentFactor is how much a variance estimated from so many numbers must grow
// for a normal interval to become Student's.
func (r covarianceRule) studentFactor(degrees float64) float64 {
	tail, _ := prob.Tails(min(max(r.level, 0.5), 1-1e-9))
	factor := distuv.StudentsT{Sigma: 1, Nu: min(max(degrees, 2), 1e4)}.Quantile(tail) / distuv.UnitNormal.Quantile(tail)
	return factor * factor
}

// wald returns the estimate with a normal interval, cut to the range from lower to upper.
func (r covarianceRule) wald(value float64, m uncertainty, lower, upper float64) TermFit {
	halfWidth := prob.Z(r.level) * math.Sqrt(m.variance)
	estimate := TermFit{FewClusters: m.fewClusters}
	estimate.Estimate = inference.Point(value).WithError(m.stdError).
		WithInterval(inference.Wald, max(value-halfWidth, lower), min(value+halfWidth, upper))
	if m.stdError == 0 {
		estimate.StdError = nan
	}
	if value == lower || value == upper {
		estimate.Status = AtBound
	}
	return estimate
}
