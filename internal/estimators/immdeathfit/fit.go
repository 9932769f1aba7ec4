package immdeathfit

import (
	"cmp"
	"context"
	"errors"
	"math"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/immdeath"
	"progeny/internal/numeric/prob"
	"progeny/internal/work/progress"
)

// Limits within which a fit keeps its digits.
const (
	// MaxCount bounds the counts. What they say of the death rate is a difference
	// of order 1 between terms as large as the counts.
	MaxCount = 1e12
	// MinGap and MaxGap bound the time between censuses.
	MinGap = 1e-100
	MaxGap = 1e100
	// MaxKnownRate and its reciprocal bound a known rate that is not 0. MaxRate does
	// so for a likelihood, and leaves room for every rate that a fit can give.
	MaxKnownRate = 1e120
	MaxRate      = 1e150
	// MaxWork bounds the distinct transitions when the death rate is fitted. One
	// between counts near n weighs 1 + √n/60, and at most 5.
	MaxWork = 2e6
	// LeastForRobust is the fewest transitions whose scatter says anything of their variance or correlation.
	LeastForRobust = 10
)

// ErrImpossible reports data that have probability 0 under a fixed rate.
var ErrImpossible = errors.New("the data are impossible at the fixed rate")

// Options say how to fit.
type Options struct {
	Level float64
	// With both rates known nothing is fitted, and there may be no transitions.
	KnownArrival, KnownDeath *float64
	// Profile asks for Result.Profile, where the death rate is fitted.
	Profile bool
}

// Result is a maximum-likelihood fit, or the same account of known rates.
type Result struct {
	Arrival, Death, Equilibrium inference.Estimate
	// Free is the number of rates that were fitted.
	Free int
	// Process attains the maximum, perhaps as a limit. When Flat, so do others.
	Process       immdeath.Process
	LogLikelihood float64
	Residuals     Residuals
	Profile       []ProfilePoint
	// Events is the inferred number of newcomers or of deaths, whichever fitted rate has fewer.
	Events float64
	// OnBoundary says that a fitted rate is 0 or undetermined.
	OnBoundary bool
	// Independent says that the maximum is at an infinite death rate.
	Independent bool
	// Flat says that every death rate fits equally well.
	Flat bool
	// Split says that the death rate's interval spans separate ranges that fit well.
	Split     bool
	Converged bool

	level      float64
	covariance covariance
}

// Known returns the result of a process whose rates are known, before any data.
func Known(process immdeath.Process) *Result {
	return &Result{
		Process: process,
		Arrival: inference.Point(process.Arrival), Death: inference.Point(process.Death), Equilibrium: inference.Point(process.Equilibrium),
	}
}

// Lifetime returns the mean lifetime, 1/μ.
func (f *Result) Lifetime() inference.Estimate {
	return f.Death.Map(func(death float64) float64 { return 1 / death }, -1/f.Death.Value/f.Death.Value)
}

// Fit maximises the likelihood over the rates that are not known. It needs no starting values.
func Fit(ctx context.Context, data *Tallies, options Options) (*Result, error) {
	s := &likelihood{Tallies: data, ctx: ctx}
	var f *Result
	switch arrival, death := options.KnownArrival, options.KnownDeath; {
	case arrival != nil && death != nil:
		f = Known(immdeath.New(*arrival, *death))
		f.LogLikelihood = s.at(f.Process).logLikelihood
	case death != nil && *death == 0 && (s.fewestDeaths > 0 || s.stationary), arrival != nil && *arrival == 0 && s.fewestNewcomers > 0:
		return nil, ErrImpossible
	case death != nil:
		f = s.fitArrival(*death, prob.ProfileDrop(options.Level))
	default:
		r := &profiler{likelihood: s, knownArrival: arrival}
		f = r.fit(prob.ProfileDrop(options.Level))
		f.Converged = !s.unconverged
		if options.Profile && s.err == nil {
			f.Profile = r.trace(f.Death.Value, f.LogLikelihood, prob.ProfileDrop(options.Level)+2)
		}
	}
	residuals, err := checkResiduals(ctx, data.Data, f.Process)
	if err := cmp.Or(s.err, err); err != nil {
		return nil, err
	}
	residuals.Degrees -= float64(f.Free)
	f.Residuals, f.level = residuals, options.Level
	f.Converged = f.Free == 0 || (f.Converged && !math.IsNaN(f.LogLikelihood))
	if len(data.Transitions) < LeastForRobust {
		f.Arrival.RobustStdError, f.Death.RobustStdError, f.Equilibrium.RobustStdError = math.NaN(), math.NaN(), math.NaN()
	}
	return f, nil
}

func (l *likelihood) fitArrival(death, drop float64) *Result {
	top := l.point(l.bestArrival(death, 0, false).arrival, death)
	f := Known(immdeath.New(top.arrival, death))
	f.Free, f.LogLikelihood, f.covariance = 1, top.logLikelihood, top.alongArrival()
	f.Events, f.OnBoundary = top.newcomers, top.arrival == 0
	lower, upper := l.arrivalBound(top, below, top.logLikelihood-drop), l.arrivalBound(top, above, top.logLikelihood-drop)
	f.Arrival = f.covariance.estimate(top.arrival, 1, 0).WithInterval(inference.Profile, lower.arrival, upper.arrival)
	if death > 0 {
		f.Equilibrium = f.Arrival.Times(1 / death)
	}
	f.Converged = !l.unconverged
	return f
}

func (r *profiler) fit(drop float64) *Result {
	r.groupByGap()
	r.scan()
	if r.err != nil {
		return &Result{}
	}
	top, where := r.best()
	top.evaluation = r.exactly(immdeath.New(top.arrival, top.death), r.tallies)
	f := r.estimates(top, where)
	f.Free, f.LogLikelihood, f.Events, f.OnBoundary = 1, top.logLikelihood, top.deaths, where != interior
	if where != interior {
		f.LogLikelihood = r.likelihood.at(f.Process).logLikelihood
	}
	if r.free() {
		f.Free, f.Events, f.OnBoundary = 2, min(top.deaths, top.newcomers), where != interior || top.arrival == 0
	}

	stage := progress.Begin(r.ctx, "finding the intervals", 3)
	set := r.confidenceSet(top.logLikelihood, max(drop, 4*r.noise(top.logLikelihood)))
	stage.Add(1)
	if len(set.pieces) == 0 {
		r.unconverged = true
		return f
	}
	f.Split = len(set.pieces) > 1
	lower, upper := set.deathBounds()
	f.Death = f.Death.WithInterval(inference.Profile, lower, upper)
	if !r.free() {
		f.Arrival, f.Equilibrium = inference.Point(*r.knownArrival), inference.Point(f.Equilibrium.Value)
		if *r.knownArrival > 0 {
			f.Equilibrium = f.Lifetime().Times(*r.knownArrival)
		}
		return f
	}
	lowerArrival, lowerEquilibrium := set.bounds(below)
	stage.Add(1)
	upperArrival, upperEquilibrium := set.bounds(above)
	f.Arrival = f.Arrival.WithInterval(inference.Profile, lowerArrival, upperArrival)
	f.Equilibrium = f.Equilibrium.WithInterval(inference.Profile, lowerEquilibrium, upperEquilibrium)
	return f
}

// estimates returns the terms at the maximum, or their limits if it is on the boundary.
func (r *profiler) estimates(top point, where maximumKind) *Result {
	f := &Result{
		Process: immdeath.New(top.arrival, top.death), covariance: top.alongArrival(),
		Independent: where == atInfinity, Flat: where == everywhere,
	}
	arrival, death, equilibrium := top.arrival, top.death, f.Process.Equilibrium
	switch where {
	case interior:
		f.covariance = r.covariance(top)
	case atZero:
		death = 0
		if r.stationary {
			arrival = 0
		} else {
			equilibrium = arrival / death
		}
		f.Process = immdeath.Process{Arrival: arrival, Equilibrium: equilibrium}
	case atInfinity:
		arrival, death = math.NaN(), math.NaN()
		if !r.free() {
			equilibrium = 0
		}
		f.Process = immdeath.Process{Arrival: math.Inf(1), Death: math.Inf(1), Equilibrium: equilibrium}
	case everywhere:
		other := r.nodes[0]
		arrival, death, equilibrium = ifSame(arrival, other.arrival), math.NaN(), ifSame(equilibrium, other.arrival/other.death)
	}
	f.Arrival, f.Death = f.covariance.estimate(arrival, 1, 1), f.covariance.estimate(death, 0, 1)
	f.Equilibrium = f.covariance.estimate(equilibrium, 1, 0)
	return f
}

func ifSame(a, b float64) float64 {
	if math.Abs(a-b) <= 1e-9*a {
		return a
	}
	return math.NaN()
}
