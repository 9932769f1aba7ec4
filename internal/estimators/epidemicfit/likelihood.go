package epidemicfit

import (
	"context"
	"math"

	"progeny/internal/estimators/inference"
	"progeny/internal/numeric/solve"
)

// maximumLikelihood returns the root of the score ΣXA/(θA + B) − ΣA, which falls with θ.
func (d *Data) maximumLikelihood(ctx context.Context, span Span, totals Totals) float64 {
	high := totals.Cases / totals.A
	if totals.B == 0 || high == 0 || math.IsInf(high, 1) {
		return high
	}
	score := func(theta float64) float64 {
		if ctx.Err() != nil {
			return math.NaN()
		}
		sum := 0.0
		for step := span.From; step < span.To; step++ {
			if d.scored[step] && d.Cases[step] > 0 && d.a[step] > 0 {
				sum += d.Cases[step] * (d.a[step] / d.mean(step, theta))
			}
		}
		return sum - totals.A
	}
	atZero, atHigh := score(0), score(high)
	switch {
	case atZero <= 0:
		return 0
	case atHigh >= 0:
		return high
	}
	return solve.Root(score, 0, high, atZero, atHigh, 0)
}

// profile adds the profile-likelihood interval and the standard error from the
// observed information, with the log-likelihood divided by scale.
func (e *estimator) profile(ctx context.Context, fit *Fit, scale float64) {
	drop, cases := scale*fit.widening*e.z*e.z/2, fit.Totals.Cases
	fit.Interval = inference.Profile
	switch {
	case cases == 0:
		fit.Lower, fit.Upper = 0, drop/fit.Totals.A
	case fit.Totals.B == 0:
		fit.StdError = fit.Value * math.Sqrt(scale/cases)
		fit.Lower, fit.Upper = fit.Value*poissonRatio(drop/cases, -1), fit.Value*poissonRatio(drop/cases, 1)
	default:
		information := 0.0
		for step := fit.From; step < fit.To; step++ {
			if e.scored[step] && e.Cases[step] > 0 {
				share := e.a[step] / e.mean(step, fit.Value)
				information += e.Cases[step] * share * share
			}
		}
		fit.StdError = math.Sqrt(scale / information)
		e.bounds(fit, drop, func(theta float64) float64 { return e.logLikelihoodRatio(ctx, fit, theta) })
	}
}

func (e *estimator) bounds(fit *Fit, drop float64, logRatio func(theta float64) float64) {
	guess := min(e.z*fit.StdError, 10*(drop+fit.Totals.Cases)/fit.Totals.A)
	if !(guess > 0) {
		guess = drop / fit.Totals.A
	}
	fit.Lower = solve.ProfileBound(logRatio, fit.Value, 0, guess, drop)
	fit.Upper = solve.ProfileBound(logRatio, fit.Value, math.Inf(1), guess, drop)
}

// logLikelihoodRatio returns the log of the likelihood at the estimate over that at θ.
func (d *Data) logLikelihoodRatio(ctx context.Context, fit *Fit, theta float64) float64 {
	if ctx.Err() != nil {
		return math.NaN()
	}
	shift := theta - fit.Value
	sum := shift * fit.Totals.A
	for step := fit.From; step < fit.To; step++ {
		if d.scored[step] && d.Cases[step] > 0 {
			sum -= d.Cases[step] * math.Log1p(max(-1, shift*d.a[step]/d.mean(step, fit.Value)))
		}
	}
	return sum
}

// poissonRatio solves r − 1 − log r = drop on the side of 1 that side's sign
// gives: a Poisson mean's profile bound, as a multiple of its estimate.
func poissonRatio(drop, side float64) float64 {
	root := side * math.Sqrt(2*drop)
	logRatio := root * (1 - root/6 + root*root/36)
	switch {
	case drop < 1e-7:
		return math.Exp(logRatio)
	case drop > 2 && side > 0:
		logRatio = math.Log(1 + drop + math.Log1p(drop))
	case drop > 2:
		logRatio = -1 - drop
	}
	for range 50 {
		derivative := math.Expm1(logRatio)
		step := (derivative - logRatio - drop) / derivative
		logRatio -= step
		if !(math.Abs(step) > 1e-7*math.Abs(logRatio)) {
			break
		}
	}
	return math.Exp(logRatio)
}
