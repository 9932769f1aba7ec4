package immdeathfit

import (
	"context"
	"errors"
	"math"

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
)

// ErrImpossible reports data that have probability 0 under a fixed rate.
var ErrImpossible = errors.New("the data are impossible at the fixed rate")

// ErrTooMuchWork reports data past MaxWork.
var ErrTooMuchWork = errors.New("too many distinct transitions")

// Options say how to fit.
type Options struct {
	Level float64
	// At most one rate may be known.
	KnownArrival, KnownDeath *float64
}

// Term is an estimate with its errors and profile interval. What is undetermined is NaN.
type Term struct {
	Estimate, StdError, RobustStdError, Lower, Upper float64
}

func bareTerm(estimate float64) Term {
	return Term{estimate, math.NaN(), math.NaN(), math.NaN(), math.NaN()}
}

// Result is a maximum-likelihood fit.
type Result struct {
	Arrival, Death, Equilibrium Term
	// Process attains the maximum, perhaps as a limit. When Flat, so do others.
	Process       immdeath.Process
	LogLikelihood float64
	// Events is the inferred number of newcomers or of deaths, whichever fitted rate has fewer.
	Events float64
	// OnEdge says that a fitted rate is 0 or undetermined.
	OnEdge bool
	// Independent says that the maximum is at an infinite death rate.
	Independent bool
	// Flat says that every death rate fits equally well.
	Flat bool
	// Split says that the death rate's interval spans separate ranges that fit well.
	Split     bool
	Converged bool

	ridge  *ridge
	drop   float64
	spread spread
}

// Fit maximises the likelihood of at least one transition. It needs no starting values.
func Fit(ctx context.Context, data *Data, options Options) (*Result, error) {
	s := newSurface(ctx, data)
	result := &Result{drop: prob.ProfileDrop(options.Level)}
	switch known := options; {
	case s.stopped():
		return nil, s.err
	case known.KnownDeath != nil && *known.KnownDeath == 0 && (s.fewestDeaths > 0 || s.stationary),
		known.KnownArrival != nil && *known.KnownArrival == 0 && s.fewestNewcomers > 0:
		return nil, ErrImpossible
	case known.KnownDeath != nil:
		result.fitArrival(s, *known.KnownDeath)
	case s.work() > MaxWork:
		return nil, ErrTooMuchWork
	default:
		result.ridge = &ridge{surface: s, knownArrival: math.NaN()}
		if known.KnownArrival != nil {
			result.ridge.knownArrival = *known.KnownArrival
		}
		result.fitRidge()
	}
	if s.err != nil {
		return nil, s.err
	}
	result.Converged = !s.stalled && !math.IsNaN(result.LogLikelihood)
	return result, nil
}

func (f *Result) fitArrival(s *surface, death float64) {
	top := s.point(s.bestArrival(death, 0, false).arrival, death)
	f.Process, f.LogLikelihood = immdeath.New(top.arrival, death), top.logLikelihood
	f.Death, f.Arrival = bareTerm(death), bareTerm(top.arrival)
	f.spread, f.Events, f.OnEdge = top.alongArrival(), top.newcomers, top.arrival == 0
	f.Arrival.setErrors(f.spread, 1, 0)
	f.Arrival.Lower = s.arrivalBound(top, below, top.logLikelihood-f.drop).arrival
	f.Arrival.Upper = s.arrivalBound(top, above, top.logLikelihood-f.drop).arrival
	if f.Equilibrium = bareTerm(f.Process.Equilibrium); death > 0 {
		f.Equilibrium = f.Arrival.Times(1 / death)
	}
}

func (f *Result) fitRidge() {
	r := f.ridge
	r.groupByGap()
	if r.scan(); r.err != nil {
		return
	}
	top, where := r.best()
	top.value = r.exactly(immdeath.New(top.arrival, top.death), r.tallies)
	f.setEstimates(top, where)
	if f.LogLikelihood = top.logLikelihood; where != inside {
		f.LogLikelihood = r.surface.at(f.Process).logLikelihood
	}
	if f.Events, f.OnEdge = top.deaths, where != inside; r.free() {
		f.Events, f.OnEdge = min(top.deaths, top.newcomers), where != inside || top.arrival == 0
	}

	stage := progress.Begin(r.ctx, "finding the intervals", 3)
	region := r.region(top.logLikelihood, max(f.drop, 4*r.noise(top.logLikelihood)))
	if stage.Add(1); len(region.pieces) == 0 {
		r.stalled = true
		return
	}
	f.Split = len(region.pieces) > 1
	f.Death.Lower, f.Death.Upper = region.deathBounds()
	if !r.free() {
		f.Arrival = bareTerm(r.knownArrival)
		if f.Equilibrium = bareTerm(f.Equilibrium.Estimate); r.knownArrival > 0 {
			f.Equilibrium = f.Death.Reciprocal().Times(r.knownArrival)
		}
		return
	}
	f.Arrival.Lower, f.Equilibrium.Lower = region.bounds(below)
	stage.Add(1)
	f.Arrival.Upper, f.Equilibrium.Upper = region.bounds(above)
}

func (f *Result) setEstimates(top point, where summit) {
	process := immdeath.New(top.arrival, top.death)
	arrival, death, equilibrium := process.Arrival, process.Death, process.Equilibrium
	spread := top.alongArrival()
	switch where {
	case inside:
		spread = f.ridge.spread(top)
	case atZero:
		if death = 0; f.ridge.stationary {
			arrival = 0
		} else {
			equilibrium = arrival / death
		}
		process = immdeath.Process{Arrival: arrival, Equilibrium: equilibrium}
	case atInfinity:
		f.Independent = true
		arrival, death = math.NaN(), math.NaN()
		if !f.ridge.free() {
			equilibrium = 0
		}
		process = immdeath.Process{Arrival: math.Inf(1), Death: math.Inf(1), Equilibrium: equilibrium}
	case everywhere:
		f.Flat = true
		other := f.ridge.nodes[0]
		arrival, death, equilibrium = ifSame(arrival, other.arrival), math.NaN(), ifSame(equilibrium, other.arrival/other.death)
	}
	f.Process, f.spread = process, spread
	f.Arrival, f.Death, f.Equilibrium = bareTerm(arrival), bareTerm(death), bareTerm(equilibrium)
	f.Arrival.setErrors(spread, 1, 1)
	f.Death.setErrors(spread, 0, 1)
	f.Equilibrium.setErrors(spread, 1, 0)
}

func ifSame(a, b float64) float64 {
	if math.Abs(a-b) <= 1e-9*a {
		return a
	}
	return math.NaN()
}

// Times returns the term multiplied by a factor.
func (t Term) Times(factor float64) Term {
	return Term{t.Estimate * factor, t.StdError * factor, t.RobustStdError * factor, t.Lower * factor, t.Upper * factor}
}

// Reciprocal returns 1 over the term, with errors by the delta method.
func (t Term) Reciprocal() Term {
	inverse := 1 / t.Estimate
	return Term{inverse, t.StdError * inverse * inverse, t.RobustStdError * inverse * inverse, 1 / t.Upper, 1 / t.Lower}
}
