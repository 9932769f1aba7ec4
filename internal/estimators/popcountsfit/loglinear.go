package popcountsfit

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/popcounts"
	"progeny/internal/numeric/prob"
)

// leastCapacityWeight is the Gompertz model's weight under which the average gives no carrying capacity.
const leastCapacityWeight = 0.1

// leastDisplacedWeight is the posterior probability of a displaced start above which the method Gompertz takes one.
const leastDisplacedWeight = 0.9

// averaged lists the models of the average, the two random walks first.
var averaged = []Method{Diffusion, ObservationError, Gompertz}

func processVariance(m popcounts.LogLinear) float64     { return m.ProcessVariance }
func observationVariance(m popcounts.LogLinear) float64 { return m.ObservationVariance }

// logFitter fits the models of log N to one series.
type logFitter struct {
	logSeries
	typicalGap, level float64
}

func fitLogLinear(ctx context.Context, method Method, series logSeries, level float64) (*Fit, error) {
	f := logFitter{series, series.TypicalGap(), level}
	regulated := f.priorOf(Gompertz, true)
	stationary, displaced := f.integrate(ctx, regulated), f.integrate(ctx, regulated.displace())
	gompertz, starts := combine([]float64{1 - displacedShare, displacedShare}, stationary, displaced)
	parts := []posterior{f.integrate(ctx, f.priorOf(Diffusion, true)), f.integrate(ctx, f.priorOf(ObservationError, true)), gompertz}
	whole, weights := combine(modelPriors, parts...)
	own := f.priorOf(method, false)
	if method == Gompertz && starts[1] > leastDisplacedWeight {
		own = own.displace()
	}
	if method != Average {
		whole = f.integrate(ctx, own)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	var fit *Fit
	var best popcounts.LogLinear
	switch method {
	case Average:
		walks, _ := combine(modelPriors, parts[:2]...)
		fit, best = f.average(whole, walks, gompertz, weights[2]), parts[floats.MaxIdx(weights)].meanModel()
	case Diffusion:
		fit, best = f.diffusion(whole)
	default:
		fit, best = f.stateSpace(whole, f.maximise(ctx, method == Gompertz, own.displaced))
	}
	for i, model := range averaged {
		fit.Evidence = append(fit.Evidence, Evidence{model, modelPriors[i], parts[i].logMarginal, weights[i]})
	}
	predictor := &logPredictor{series, whole, best}
	fit.Predictor, fit.Size, fit.Model = predictor, predictor.size(), f.absolute(best)
	plain := f.filter(unitModel(f.typicalGap, 0, 0), nil)
	drift, squares := plain.regress(0)
	fit.Noiseless = squares == leastSquares
	fit.PlainGrowth = inference.Point(drift).WithError(math.Sqrt(squares / float64(f.Len()-2) / plain.xx))
	if best.ProcessVariance+best.ObservationVariance == 0 {
		fit.LogLikelihood, fit.Terms = math.NaN(), TermsOf(fit.Model, fit.Size)
		fit.ReturnRate = inference.Unknown()
	}
	return fit, ctx.Err()
}

// absolute returns the model with its level measured from 0, and not from the origin.
func (s logSeries) absolute(model popcounts.LogLinear) popcounts.LogLinear {
	if model.Regulated() {
		model.Location += s.origin
	}
	return model
}

// setGrowth fills in the growth rate from the posterior of a random walk.
func (f logFitter) setGrowth(terms *Terms, walk posterior) {
	drift := walk.location()
	terms.Growth = drift.estimate(walk.degrees, f.level)
	terms.Decline, _ = drift.at(0)
	terms.Decline = max(0, min(1, terms.Decline))
}

// setCapacity fills in the terms of the Gompertz model from its posterior.
func (f logFitter) setCapacity(terms *Terms, gompertz posterior) {
	level := gompertz.location()
	terms.Capacity = credible(f.level, func(probability float64) float64 {
		return math.Exp(f.origin + level.quantile(probability, math.NaN()))
	})
	terms.ReturnRate = gompertz.returnRate(f.typicalGap, f.level)
}

// average takes each term from the models that have it.
func (f logFitter) average(whole, walks, gompertz posterior, gompertzWeight float64) *Fit {
	fit := &Fit{Terms: TermsOf(nil, 0), LogLikelihood: math.NaN(), Observations: f.Len() - 1}
	fit.ProcessVariance, fit.ObservationVariance = whole.variance(processVariance, f.level), whole.variance(observationVariance, f.level)
	f.setGrowth(&fit.Terms, walks)
	if gompertzWeight >= leastCapacityWeight {
		f.setCapacity(&fit.Terms, gompertz)
	}
	return fit
}

// diffusion is the regression of Dennis et al. (1991), whose t and χ² intervals are also its flat-prior posterior's.
func (f logFitter) diffusion(p posterior) (*Fit, popcounts.LogLinear) {
	c, best := p.components[0], p.meanModel()
	if c.scale*p.degrees < 2*leastSquares {
		best.ProcessVariance, c.scale = 0, 0
	}
	fit := &Fit{Terms: TermsOf(nil, 0), Observations: f.Len() - 1, Free: 2}
	fit.LogLikelihood, _ = f.filter(c.model, nil).maximised(false)
	f.setGrowth(&fit.Terms, p)
	drift, stdError, variance := best.Location, math.Sqrt(c.scale*c.locationVariance), best.ProcessVariance
	reach := studentQuantile(p.degrees, f.level) * stdError
	fit.Growth = inference.Point(drift).WithError(stdError).WithInterval(inference.Exact, drift-reach, drift+reach)
	shape := p.degrees / 2
	lower, upper := prob.GammaInterval(shape, f.level)
	fit.ProcessVariance = inference.Point(variance).WithError(variance/math.Sqrt(shape)).
		WithInterval(inference.Exact, variance*shape/upper, variance*shape/lower)
	return fit, best
}

// stateSpace gives the estimates at the likelihood's highest peak, with the posterior's intervals. Those at the
// peak alone would be far too narrow whenever it puts a variance at 0, as it often does in short series.
func (f logFitter) stateSpace(p posterior, found maximum) (*Fit, popcounts.LogLinear) {
	peak := TermsOf(f.absolute(found.model), 0)
	fit := &Fit{Terms: peak, LogLikelihood: found.logLikelihood, Observations: f.Len() - 1, Free: 3, SecondPeak: found.secondPeak}
	fit.ProcessVariance = about(peak.ProcessVariance, p.variance(processVariance, f.level))
	fit.ObservationVariance = about(peak.ObservationVariance, p.variance(observationVariance, f.level))
	// The posterior has no weight at exactly 0, so the likelihood ratio says whether an interval reaches it.
	drop := prob.ProfileDrop(f.level)
	if found.logLikelihood-found.withoutProcess < drop {
		fit.ProcessVariance.Lower = 0
	}
	if found.logLikelihood-found.withoutObservation < drop {
		fit.ObservationVariance.Lower = 0
	}
	if !found.model.Regulated() {
		f.setGrowth(&fit.Terms, p)
		fit.Growth = about(peak.Growth, fit.Growth)
		return fit, found.model
	}
	f.setCapacity(&fit.Terms, p)
	fit.Capacity, fit.ReturnRate = about(peak.Capacity, fit.Capacity), about(peak.ReturnRate, fit.ReturnRate)
	fit.Free++
	if found.model.Stationary() {
		fit.Observations++
	}
	if found.model.Stationary() && found.model.ProcessVariance == 0 {
		// A population that never leaves its level shows no rate of return.
		fit.ReturnRate = inference.Unknown()
	}
	return fit, found.model
}

// about returns the point estimate with the posterior's interval, stretched to hold it.
func about(point, posterior inference.Estimate) inference.Estimate {
	posterior.Value, posterior.Lower, posterior.Upper = point.Value, min(posterior.Lower, point.Value), max(posterior.Upper, point.Value)
	return posterior
}

func givenLogLinear(model popcounts.LogLinear, series Series, size float64) *Fit {
	fit := &Fit{Terms: TermsOf(model, size), Model: model, LogLikelihood: math.NaN()}
	s := logSeries{origin: math.Log(size)}
	if series.Len() > 0 {
		s = newLogSeries(series)
	}
	if model.Regulated() {
		model.Location -= s.origin
	}
	f := s.filter(model, nil)
	if series.Len() > 0 {
		fit.LogLikelihood, fit.Observations = f.logLikelihood(model.Location), f.innovations
	}
	known := posterior{components: []component{{model: model, last: f.last, scale: 1, weight: 1}}, degrees: math.Inf(1)}
	predictor := &logPredictor{s, known, model}
	fit.Predictor, fit.Size = predictor, predictor.size()
	return fit
}
