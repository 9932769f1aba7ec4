package missed

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/estimators/inference"
	"progeny/internal/numeric/prob"
	"progeny/internal/work/pool"
	"progeny/internal/work/progress"
)

// ErrTooMany reports known parameters under which the numbers present are too large to sum over.
var ErrTooMany = errors.New("the numbers present are too large")

// Options say how to fit.
type Options struct {
	immdeathfit.Options
	KnownDetection, KnownInitialMean *float64
}

// Result is a maximum-likelihood fit, or the same account of known parameters.
type Result struct {
	// Free counts all the parameters that were fitted. Events is not found.
	*immdeathfit.Result
	Detection, InitialMean inference.Estimate
	// Unidentified says that no one model fits best, so that only the intervals are known. Either the maximum
	// is a ridge, or the fit is a Runaway: its likelihood still rises as N grows and the detection falls to 0.
	Unidentified, Runaway bool
	// Abundance goes with the censuses, and Predictions with the counts, series after series.
	Abundance   []Abundance
	Predictions []Prediction

	level float64
	// nudged are the models a small step away along each axis of the covariance.
	nudged []nudged
}

// fitter holds what is settled before any search.
type fitter struct {
	ctx  context.Context
	data *Data
	totals
	drop float64
	// known has the coordinates that are not free.
	known vector
	// space is the one of the other two in which the maximum is sought.
	space, byArrival, byEquilibrium space
}

const (
	// A rate at which the whole survey expects fewestEvents stands for 0.
	fewestEvents = 1e-4
	// leastDetection stands for 0: N is then a hundred times the counts.
	leastDetection = 0.01
	// mostHazard stands for infinity, over the shortest gap.
	mostHazard = 25
)

func newFitter(ctx context.Context, data *Data, options Options) *fitter {
	f := &fitter{ctx: ctx, data: data, totals: data.totals(), drop: prob.ProfileDrop(options.Level)}
	s := &f.byArrival
	for i, known := range [dimensions]*float64{options.KnownArrival, options.KnownDeath, options.KnownInitialMean, options.KnownDetection} {
		s.free[i] = known == nil && (i != initial || data.FreeStart)
		if known != nil {
			f.known[i] = math.Log(*known)
		}
	}
	if f.gaps == 0 {
		f.span, f.shortestGap = 1, 1
		s.free[death] = s.free[death] && !s.free[arrival]
	}
	least := max(leastDetection, f.largest/MaxAbundance)
	if !s.free[detection] {
		least = *options.KnownDetection
	}
	most, fastest := 10*(f.largest+1)/least, mostHazard/f.shortestGap
	if !s.free[arrival] {
		fastest = max(fastest, *options.KnownArrival*f.counts/fewestEvents)
	} else if options.KnownDeath != nil {
		fastest = max(fastest, *options.KnownDeath)
	}
	fewest := fewestEvents / f.counts
	s.lower = logarithms(fewestEvents/f.span, fewestEvents/(f.span*(f.counted/f.counts+1)), fewest, least)
	s.upper = logarithms(most*fastest, fastest, most, 1-fewestEvents/(f.counted+1))
	f.byEquilibrium = *s
	f.byEquilibrium.byEquilibrium = true
	f.byEquilibrium.lower[arrival], f.byEquilibrium.upper[arrival] = math.Log(fewest), s.upper[arrival]-s.lower[death]
	f.space = f.byArrival
	if f.stationary && f.bothRates() {
		f.space = f.byEquilibrium
	}
	return f
}

func logarithms(arrival, death, initial, detection float64) vector {
	return vector{math.Log(arrival), math.Log(death), math.Log(initial), math.Log(detection)}
}

func (f *fitter) bothRates() bool { return f.byArrival.free[arrival] && f.byArrival.free[death] }

// Fit maximises the likelihood over the parameters that are not known. It needs no starting values.
// It returns immdeathfit.ErrImpossible if somebody is counted where the known ones allow nobody.
func Fit(ctx context.Context, data *Data, options Options) (*Result, error) {
	f := newFitter(ctx, data, options)
	if _, _, found := data.Impossible(options); found {
		return nil, immdeathfit.ErrImpossible
	}
	stage := progress.Begin(ctx, "allowing for missed individuals", 3)
	maxima, converged, err := f.climb()
	if err != nil {
		return nil, err
	}
	stage.Add(1)
	var ends []end
	const mostRestarts, higher = 4, 1e-3
	for restart := 0; ; restart++ {
		ends, err = f.findEnds(maxima)
		if err != nil {
			return nil, err
		}
		best := maxima[0]
		for _, e := range ends {
			if e.searched && e.best.logLikelihood > best.logLikelihood {
				best = e.best
			}
		}
		if best.logLikelihood < maxima[0].logLikelihood+higher || restart == mostRestarts {
			converged = converged && restart < mostRestarts
			break
		}
		best, converged = newLikelihood(ctx, data).maximise(f.space, best.in(f.space).x, topTolerance)
		maxima = slices.Insert(maxima, 0, best)
	}
	stage.Add(1)
	r, err := f.conclude(maxima[0], ends, options)
	if err != nil {
		return nil, err
	}
	r.Converged = converged && !slices.ContainsFunc(ends, func(e end) bool { return e.failed && !e.open })
	if options.Profile && f.space.free[death] && !r.Flat && !r.Unidentified {
		r.Profile = f.trace(maxima[0], ends)
	}
	return r, ctx.Err()
}

const topTolerance = 1e-7

// climb returns the maximum from each start, the highest first, and whether that one was reached.
func (f *fitter) climb() (maxima []point, converged bool, err error) {
	starts := [][2]float64{{0.2, 0.6}, {1.5, 0.3}}
	if !f.repeated {
		starts = append(starts, [2]float64{0.03, 0.3}, [2]float64{1, 0.9})
	}
	maxima = make([]point, len(starts))
	reached := make([]bool, len(starts))
	err = pool.Each(f.ctx, len(starts), func(i int) error {
		maxima[i], reached[i] = newLikelihood(f.ctx, f.data).maximise(f.space, f.start(starts[i][0], starts[i][1]), topTolerance)
		return f.ctx.Err()
	})
	best := slices.MaxFunc(maxima, func(a, b point) int { return cmp.Compare(a.logLikelihood, b.logLikelihood) })
	if err != nil || math.IsInf(best.logLikelihood, -1) {
		return nil, false, cmp.Or(err, ErrTooMany)
	}
	for i, p := range maxima {
		converged = converged || (reached[i] && p.logLikelihood > best.logLikelihood-profileTolerance)
	}
	slices.SortStableFunc(maxima, func(a, b point) int { return cmp.Compare(b.logLikelihood, a.logLikelihood) })
	return maxima, converged, nil
}

// start returns the model that has this hazard over a mean gap, this detection, and the counts' own level.
func (f *fitter) start(hazard, p float64) vector {
	x, free := f.known, f.space.free
	if free[detection] {
		x[detection] = math.Log(p)
	}
	level := math.Log((f.counted+0.5)/f.counts) - x[detection]
	if free[initial] {
		x[initial] = math.Log((f.first+0.5)/float64(len(f.data.Series))) - x[detection]
	}
	if free[death] {
		x[death] = math.Log(hazard * max(f.gaps, 1) / f.span)
	}
	if free[arrival] {
		x[arrival] = level + max(x[death], math.Log(0.1/f.span))
	} else if free[death] {
		x[death] = max(x[death], x[arrival]-level-1)
	}
	return point{x: x}.in(f.space).x
}
