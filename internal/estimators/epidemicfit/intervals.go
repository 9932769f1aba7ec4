package epidemicfit

import (
	"context"
	"math"

	"gonum.org/v1/gonum/mathext"

	"progeny/internal/estimators/inference"
	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/solve"
)

// complete adds the standard error and the interval. goodness is read only if
// the options ask for the dispersion.
func (e *estimator) complete(ctx context.Context, fit *Fit, goodness Goodness) error {
	if !fit.Known() {
		return nil
	}
	scale := 1.0
	if e.Dispersed && fit.Determined() {
		fit.Dispersion = goodness.Pearson().Dispersion()
		if !(fit.Dispersion < 1e100) {
			return nil
		}
		scale = max(1, fit.Dispersion)
		fit.widening = max(1, fit.Dispersion*e.studentWidening(goodness.Pearson().Degrees)) / scale
	}
	if fit.Determined() && e.touchesGap(fit.Span) {
		if e.Method == MLE {
			e.profileWithGaps(ctx, fit, scale)
			return ctx.Err()
		}
		scale *= e.gapInflation(ctx, fit)
	}
	switch {
	case e.Method == Bayes:
		e.posterior(fit, scale)
	case e.Method == Perron && e.Resamples == 0:
	case e.Method == MLE:
		e.profile(ctx, fit, scale)
	case fit.Value == 0:
		e.boundary(ctx, fit, scale)
	case e.Method == Perron:
		return e.bootstrap(ctx, fit, scale)
	case e.Method == ConditionedCLSE:
		e.wald(fit, e.conditioned(fit.Span).stdError(fit.Value), scale)
	default:
		e.wald(fit, fit.Totals.stdError(), scale)
	}
	return ctx.Err()
}

// studentWidening returns (t/z)², which allows for the dispersion being an estimate.
func (e *estimator) studentWidening(degrees float64) float64 {
	if e.student.degrees != degrees {
		// gonum's own quantile panics far out in the tail.
		excess := func(logRatio float64) float64 {
			t := max(e.z, 1e-3) * math.Exp(logRatio)
			return math.Log(mathext.RegIncBeta(degrees/2, 0.5, degrees/(degrees+t*t)) / math.Erfc(max(e.z, 1e-3)/math.Sqrt2))
		}
		logRatio := solve.Root(excess, 0, 40, max(0, excess(0)), excess(40), 1e-12)
		e.student.degrees, e.student.widening = degrees, math.Exp(2*logRatio)
	}
	return e.student.widening
}

func (e *estimator) wald(fit *Fit, stdError, scale float64) {
	fit.StdError, fit.Interval = stdError*math.Sqrt(scale), inference.Wald
	half := e.z * fit.StdError * math.Sqrt(fit.widening)
	fit.Lower, fit.Upper = max(0, fit.Value-half), fit.Value+half
}

// boundary gives an estimate of 0 the likelihood's upper bound: a normal
// interval would there have no width, or lie below 0.
func (e *estimator) boundary(ctx context.Context, fit *Fit, scale float64) {
	mle := *fit
	mle.Value = e.maximumLikelihood(ctx, fit.Span, fit.Totals)
	e.profile(ctx, &mle, scale)
	fit.Lower, fit.Upper, fit.Interval = 0, mle.Upper, inference.Profile
	if e.Method == CLSE && fit.Totals.Cases > 0 {
		fit.StdError = math.Sqrt(scale*fit.Totals.Cases) / fit.Totals.A
	}
}

// posterior summarises the gamma posterior, widened about its mean by scale.
func (e *estimator) posterior(fit *Fit, scale float64) {
	shape, rate := (e.Prior.Shape+fit.Totals.Cases)/scale, (e.Prior.Rate+fit.Totals.A)/scale
	lower, upper := prob.GammaInterval(shape/fit.widening, e.Level)
	fit.StdError, fit.Interval = math.Sqrt(shape)/rate, inference.Credible
	fit.Lower, fit.Upper = lower*fit.widening/rate, upper*fit.widening/rate
	if effective := shape / fit.widening; scale*fit.widening > 1 && effective < 1 {
		// Widened this far, a gamma distribution piles up at 0 and its upper quantile falls again.
		fit.Upper = max(fit.Upper, fit.Value*poissonRatio(e.z*e.z/2/effective, 1))
	}
}
