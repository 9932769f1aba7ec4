package popcountsfit

import (
	"context"
	"math"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/popcounts"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/solve"
)

// BirthDeathPasses is about how many times a birth-death fit evaluates its likelihood.
const BirthDeathPasses = 400

func birthDeathLogLikelihood(ctx context.Context, model popcounts.BirthDeath, s Series) float64 {
	var sum, gap float64
	var lineage popcounts.Lineage
	for i := 1; i < s.Len(); i++ {
		if i%128 == 1 && ctx.Err() != nil {
			return 0
		}
		if s.gap(i) != gap {
			gap, lineage = s.gap(i), model.Over(s.gap(i))
		}
		sum += lineage.LogProbability(s.Counts[i-1], s.Counts[i])
	}
	return sum
}

// withTurnover returns the process with this growth rate whose smaller rate is turnover.
func withTurnover(growth, turnover float64) popcounts.BirthDeath {
	return popcounts.BirthDeath{Birth: turnover + max(growth, 0), Death: turnover + max(-growth, 0)}
}

// climb returns the maximum of f at or above floor. It searches within width of a guess, and moves on while the best is at an edge.
func climb(f func(float64) float64, guess, width, floor, tolerance float64) peak {
	const mostMoves, impossible = 12, 1e300
	var best peak
	for range mostMoves {
		low, high := max(floor, guess-width), max(floor, guess)+width
		x, lowest := solve.Minimum(func(x float64) float64 { return min(-f(x), impossible) }, low, high, tolerance*width)
		best = peak{x, -lowest}
		edge := width / 20
		if low == floor && x < low+edge {
			if height := f(floor); height >= best.height {
				best = peak{floor, height}
			}
			break
		}
		if x > low+edge && x < high-edge {
			break
		}
		guess, width = x, 2*width
	}
	return best
}

// birthDeathFitter holds rough estimates, which place and scale the searches.
type birthDeathFitter struct {
	logLikelihood func(popcounts.BirthDeath) float64
	// exposure is the time lived by all individuals together, and events the sum of the two rates.
	exposure, growth, events float64
}

func newBirthDeathFitter(ctx context.Context, s Series) birthDeathFitter {
	f := birthDeathFitter{logLikelihood: func(m popcounts.BirthDeath) float64 { return birthDeathLogLikelihood(ctx, m, s) }}
	lived := make([]float64, s.Len())
	for i := 1; i < s.Len(); i++ {
		// Under steady growth the mean size is the logarithmic mean of the ends.
		from, to := s.Counts[i-1], max(s.Counts[i], 0.5)
		lived[i] = s.gap(i) * from
		if from != to {
			lived[i] = s.gap(i) * (to - from) / math.Log(to/from)
		}
		f.exposure += lived[i]
	}
	f.growth = (s.Last() - s.Counts[0]) / f.exposure
	for i := 1; i < s.Len(); i++ {
		residual := s.Counts[i] - s.Counts[i-1] - f.growth*lived[i]
		f.events += residual * residual / lived[i] / float64(s.Len()-1)
	}
	f.events = max(f.events, math.Abs(f.growth))
	return f
}

// growthError is the large-sample standard error of the growth rate (Keiding 1975), with one event added so that it is never 0.
func (f birthDeathFitter) growthError() float64 {
	return math.Sqrt((f.events + 1/f.exposure) / f.exposure)
}

// atGrowth returns the best process with this growth rate. The search is over the log of 1 + the events of the rarer kind.
func (f birthDeathFitter) atGrowth(growth, tolerance float64) (popcounts.BirthDeath, float64) {
	model := func(x float64) popcounts.BirthDeath { return withTurnover(growth, math.Expm1(x)/f.exposure) }
	guess := math.Log1p(f.exposure * (f.events - math.Abs(f.growth)) / 2)
	best := climb(func(x float64) float64 { return f.logLikelihood(model(x)) }, guess, 1, 0, tolerance)
	return model(best.at), best.height
}

func fitBirthDeath(ctx context.Context, s Series, level float64) *Fit {
	const precise, rough = 1e-6, 1e-2
	f := newBirthDeathFitter(ctx, s)
	profile := func(growth, tolerance float64) float64 {
		_, height := f.atGrowth(growth, tolerance)
		return height
	}
	growth := climb(func(x float64) float64 { return profile(x, precise) }, f.growth, 2*f.growthError(), math.Inf(-1), 10*precise).at
	// Counts that never change have their peak at a corner, which a search only comes near.
	if f.events == 0 {
		growth = 0
	}
	model, height := f.atGrowth(growth, precise)
	f.growth, f.events = growth, model.Birth+model.Death

	drop, z, degrees := prob.ProfileDrop(level), prob.Z(level), float64(s.Len()-2)
	interval := func(value, stdError, floor float64, profile func(float64) float64) inference.Estimate {
		fall := func(x float64) float64 { return height - profile(x) }
		return inference.Point(value).WithInterval(inference.Profile,
			solve.ProfileBound(fall, value, floor, z*stdError, drop), solve.ProfileBound(fall, value, math.Inf(1), z*stdError, drop))
	}
	// rate profiles one of the two rates over the other, which stays near the same distance from it.
	rate := func(value, other float64, model func(rate, other float64) popcounts.BirthDeath) inference.Estimate {
		return interval(value, f.events/math.Sqrt(2*degrees)+f.growthError()/2, 0, func(x float64) float64 {
			return climb(func(y float64) float64 { return f.logLikelihood(model(x, y)) }, x+other-value, 2*f.growthError(), 0, rough).height
		})
	}
	predictor := &birthDeathPredictor{series: s, model: model, size: s.Last(), exposure: f.exposure, degrees: degrees}
	fit := &Fit{
		Terms: TermsOf(model, s.Last()), Model: model, Size: s.Last(), Predictor: predictor,
		LogLikelihood: height, Observations: s.Len() - 1, Free: 2, Noiseless: f.events == 0,
	}
	fit.Growth = interval(growth, f.growthError(), math.Inf(-1), func(x float64) float64 { return profile(x, rough) }).
		WithError(math.Sqrt(f.events / f.exposure))
	fit.Birth = rate(model.Birth, model.Death, func(x, y float64) popcounts.BirthDeath { return popcounts.BirthDeath{Birth: x, Death: y} })
	fit.Death = rate(model.Death, model.Birth, func(x, y float64) popcounts.BirthDeath { return popcounts.BirthDeath{Birth: y, Death: x} })
	// The signed root of the likelihood ratio is nearly normal, so this agrees with the growth rate's interval.
	root := math.Copysign(math.Sqrt(2*max(0, height-profile(0, rough))), growth)
	fit.Decline = math.Erfc(root/math.Sqrt2) / 2
	// The chance of dying out turns on the growth rate far more than on the turnover, so it takes that interval's ends.
	extinction := func(growth float64) float64 {
		end, _ := f.atGrowth(growth, rough)
		return end.Extinction(s.Last())
	}
	value := fit.Extinction.Value
	fit.Extinction = fit.Extinction.WithInterval(inference.Profile,
		min(value, extinction(fit.Growth.Upper)), max(value, extinction(fit.Growth.Lower)))
	return fit
}

func givenBirthDeath(ctx context.Context, model popcounts.BirthDeath, s Series, size float64) *Fit {
	fit := &Fit{Model: model, Size: size, LogLikelihood: math.NaN()}
	if s.Len() > 0 {
		fit.Size, fit.LogLikelihood, fit.Observations = s.Last(), birthDeathLogLikelihood(ctx, model, s), s.Len()-1
	}
	fit.Terms, fit.Predictor = TermsOf(model, fit.Size), &birthDeathPredictor{series: s, model: model, size: fit.Size}
	return fit
}
