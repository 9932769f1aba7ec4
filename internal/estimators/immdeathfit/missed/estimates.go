package missed

import (
	"cmp"
	"math"

	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/estimators/inference"
	"progeny/internal/models/immdeath"
)

// term is what the two ends of a profile say of one parameter.
type term struct {
	inference.Estimate
	// The profile is still at its maximum at the bound that stands for 0, or at the upper one.
	atZero, atTop bool
}

// newTerm returns a parameter with its interval, if it is fitted. most is the top of its range.
func newTerm(value, most, top float64, lower, upper *end) term {
	t := term{Estimate: inference.Point(value)}
	if lower == nil {
		return t
	}
	t.Estimate = t.WithInterval(inference.Profile, math.Exp(lower.at), min(math.Exp(upper.at), most))
	if lower.open {
		t.Lower, t.atZero = 0, lower.searched && lower.last.logLikelihood > top-profileTolerance
	}
	if upper.open {
		t.Upper, t.atTop = most, upper.searched && upper.last.logLikelihood > top-profileTolerance
	}
	switch {
	case t.atZero && t.atTop:
		t.Value = math.NaN()
	case t.atZero:
		t.Value = 0
	case t.atTop:
		t.Value = most
	}
	return t
}

// conclude turns the maximum and the ends into a result.
func (f *fitter) conclude(top point, ends []end, options Options) (*Result, error) {
	m, inf := f.space.model(top.x), math.Inf(1)
	of := func(value, most float64, coordinate int, equilibrium bool) term {
		return newTerm(value, most, top.logLikelihood, endOf(ends, coordinate, -1, equilibrium), endOf(ends, coordinate, 1, equilibrium))
	}
	given := func(known *float64, value float64) float64 { return *cmp.Or(known, &value) }
	terms := [dimensions]term{
		of(given(options.KnownArrival, m.Arrival), inf, arrival, false), of(given(options.KnownDeath, m.Death), inf, death, false),
		of(given(options.KnownInitialMean, m.InitialMean), inf, initial, false),
		of(given(options.KnownDetection, m.Detection), 1, detection, false),
	}
	r := &Result{Result: &immdeathfit.Result{}, level: options.Level}
	inner := f.space
	if terms[death].atTop && f.bothRates() {
		inner = f.byEquilibrium
	}
	for i, t := range terms {
		if f.space.free[i] {
			r.Free++
		}
		if (t.atZero || t.atTop) && (i != arrival || !inner.byEquilibrium) {
			inner.free[i], r.OnBoundary = false, true
		}
	}
	r.Arrival, r.Death = terms[arrival].Estimate, terms[death].Estimate
	r.InitialMean, r.Detection = terms[initial].Estimate, terms[detection].Estimate
	r.Equilibrium = of(m.Equilibrium, inf, arrival, true).Estimate
	r.Runaway = terms[detection].atZero && f.counted > 0
	r.Flat = !r.Death.Known() || (f.gaps == 0 && options.KnownDeath == nil && options.KnownArrival == nil)
	r.Independent = terms[death].atTop && !r.Flat
	f.takeLimits(r, m)

	l := newLikelihood(f.ctx, f.data)
	// The bounds of the search only stand for 0 and 1. Two that cannot hold together are the ends of a ridge.
	exact := Model{immdeath.New(r.Arrival.Value, r.Death.Value), r.InitialMean.Value, r.Detection.Value}
	r.Unidentified = r.Runaway || !r.Detection.Known()
	if !r.Unidentified && !math.IsNaN(exact.Arrival+exact.Death+exact.InitialMean) && !(f.stationary && exact.Death == 0) {
		const apart = 0.01
		r.Unidentified = r.OnBoundary && l.at(exact, nil).logLikelihood < top.logLikelihood-apart
		if !r.Unidentified {
			m = exact
		}
	}
	r.Process = m.Process
	at := point{evaluation: l.at(m, r.addAbundance)}.in(inner)
	if math.IsInf(at.logLikelihood, -1) {
		return nil, cmp.Or(f.ctx.Err(), ErrTooMany)
	}
	r.LogLikelihood, at.x = at.logLikelihood, top.in(inner).x
	r.Predictions, r.Residuals = f.data.predict(m)
	r.Residuals.Degrees -= float64(r.Free)
	if r.Unidentified {
		r.forget()
	} else {
		f.addErrors(r, l, inner, at)
	}
	f.deriveTerms(r, options)
	return r, nil
}

// takeLimits carries an estimate on an edge over to the terms that follow it there.
func (f *fitter) takeLimits(r *Result, m Model) {
	nan := math.NaN()
	if f.bothRates() {
		switch {
		case r.Death.Value == 0 && f.stationary:
			r.Arrival.Value, r.Equilibrium.Value = 0, m.Equilibrium
		case !f.stationary && !r.Independent:
			r.Equilibrium.Value = r.Arrival.Value / r.Death.Value
		}
	}
	if r.Independent || r.Flat {
		r.Death.Value = nan
		if f.space.free[arrival] && f.counted > 0 {
			r.Arrival.Value = nan
		}
	}
}

// addErrors inverts the observed information of the coordinates that are off their bounds.
// The robust errors are the sandwich of White (1982) over the series.
func (f *fitter) addErrors(r *Result, l *likelihood, inner space, at point) {
	axes := inner.axes(at.hessian)
	for _, a := range axes {
		if !(a.information > 0) {
			return
		}
	}
	set := func(t *inference.Estimate, logarithm vector) {
		// A term's logarithm changes with the coordinates as a gradient does.
		logarithm = point{evaluation: evaluation{gradient: logarithm}}.in(inner).gradient
		var influence vector
		for _, a := range axes {
			influence.add(a.direction.dot(logarithm)/a.information, a.direction)
		}
		if variance := influence.dot(logarithm); variance > 0 && t.Value > 0 && !math.IsInf(t.Value, 1) {
			t.StdError = t.Value * math.Sqrt(variance)
			if len(f.data.Series) >= immdeathfit.LeastForRobust {
				t.RobustStdError = t.Value * math.Sqrt(max(0, influence.dot(at.outer.times(influence))))
			}
		}
	}
	set(&r.Arrival, vector{arrival: 1})
	set(&r.Death, vector{death: 1})
	set(&r.Equilibrium, vector{arrival: 1, death: -1})
	set(&r.InitialMean, vector{initial: 1})
	set(&r.Detection, vector{detection: 1})
	if !r.OnBoundary {
		r.addMeanErrors(l, inner, at.x, axes)
	}
}

// deriveTerms fills in those that are no parameter of their own.
func (f *fitter) deriveTerms(r *Result, options Options) {
	switch known := options.KnownArrival; {
	case f.bothRates():
	case known != nil && *known > 0 && options.KnownDeath == nil:
		r.Equilibrium = r.Lifetime().Times(*known)
	case known == nil && options.KnownDeath == nil:
		// With no gap to show it, the death rate was held at 1.
		r.Equilibrium, r.Arrival = r.Arrival, inference.Unknown()
		if !r.Unidentified {
			r.Equilibrium.Value = r.Process.Equilibrium
		}
	case known == nil && *options.KnownDeath > 0:
		r.Equilibrium = r.Arrival.Times(1 / *options.KnownDeath)
	default:
		r.Equilibrium = inference.Point(r.Arrival.Value / r.Death.Value)
	}
	if f.stationary {
		r.InitialMean = r.Equilibrium
	} else if !f.data.FreeStart {
		r.InitialMean = inference.Point(0)
	}
}
