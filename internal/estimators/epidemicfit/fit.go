package epidemicfit

import (
	"context"
	"math"

	"gonum.org/v1/gonum/mathext"

	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/solve"
)

// Method is an estimator of θ.
type Method string

// The estimators. Equations are those of Pénisson (2014).
const (
	MLE             Method = "mle"
	CLSE            Method = "clse"             // eq. 3.11
	Perron          Method = "perron"           // eq. 3.4 and 3.7
	ConditionedCLSE Method = "conditioned-clse" // eq. 3.12
	Bayes           Method = "bayes"            // needs b = 0
)

// Interval is the way in which an interval was found.
type Interval string

// The kinds of interval.
const (
	NoInterval Interval = "none"
	Profile    Interval = "profile"
	Wald       Interval = "wald"
	Credible   Interval = "credible"
	Bootstrap  Interval = "bootstrap"
)

// Gamma is a gamma law.
type Gamma struct{ Shape, Rate float64 }

// GammaOf returns the gamma law with this mean and standard deviation.
func GammaOf(mean, sd float64) Gamma { return Gamma{(mean / sd) * (mean / sd), mean / sd / sd} }

// Options says how to estimate.
type Options struct {
	Method Method
	Level  float64
	Prior  Gamma
	// Dispersed widens the intervals by the Pearson dispersion.
	Dispersed bool
	// Resamples and Seed are those of Perron's bootstrap. Without resamples it has no interval.
	Resamples int
	Seed      int64
}

// Fit is the estimate from one span. What is not known is NaN.
type Fit struct {
	Span
	Totals                        Totals
	Theta, StdError, Lower, Upper float64
	Interval                      Interval
	// Goodness holds the dispersion by which the interval was widened, if it was.
	Goodness Goodness
	// fill is the θ at which the span's gaps are filled.
	fill float64
	// widening is the factor of the variance that the interval has beyond the standard error.
	widening float64
}

// Determined reports whether the counts say anything about θ.
func (f *Fit) Determined() bool { return f.Totals.A > 0 && !math.IsNaN(f.Theta) }

// estimator applies one set of options to the spans of a series.
type estimator struct {
	*Data
	Options
	z float64
	// carried fills the gaps of a span that says nothing about θ.
	carried float64
	// students holds the widening of the latest degrees of freedom, which seldom change.
	students struct{ degrees, widening float64 }
}

func (d *Data) estimator(options Options) *estimator {
	return &estimator{Data: d, Options: options, z: prob.Z(options.Level), carried: d.neutralTheta()}
}

// point estimates θ in a span. totals is used only if no gap touches the span.
func (e *estimator) point(ctx context.Context, span Span, totals Totals) Fit {
	nan := math.NaN()
	fit := Fit{Span: span, Totals: totals, StdError: nan, Lower: nan, Upper: nan, Interval: NoInterval, widening: 1}
	if e.touchesGap(span) {
		fit.Theta = e.thetaWithGaps(ctx, span)
	} else {
		fit.Theta = e.theta(ctx, span, totals)
	}
	if math.IsInf(fit.Theta, 0) {
		fit.Theta = nan
	}
	if e.touchesGap(span) {
		if fit.Totals = e.totals(span); fit.Determined() {
			e.carried = fit.Theta
		}
		fit.fill = e.carried
		e.refill(ctx, e.owned(span), fit.fill)
		if fit.Totals = e.totals(span); fit.Totals.A == 0 && e.Method != Bayes {
			// All the pressure came from gaps, and at this θ they are empty.
			fit.Theta = nan
		}
	} else if fit.Determined() {
		e.carried = fit.Theta
	}
	return fit
}

// theta estimates θ with the gaps as they are filled.
func (e *estimator) theta(ctx context.Context, span Span, totals Totals) float64 {
	switch {
	case e.Method == Bayes:
		return (e.Prior.Shape + totals.Cases) / (e.Prior.Rate + totals.A)
	case totals.A == 0:
		return math.NaN()
	case e.Method == Perron:
		return e.perron(span)
	case e.Method == ConditionedCLSE:
		return e.conditioned(span).minimum(ctx)
	case e.Method == MLE && totals.B > 0:
		return e.likeliest(ctx, span, totals)
	default:
		return totals.LeastSquares()
	}
}

// LeastSquares is eq. 3.11, kept from falling below 0. With b = 0 it is also the
// maximum-likelihood estimate.
func (t Totals) LeastSquares() float64 { return max(0, (t.Cases-t.B)/t.A) }

// complete adds the standard error and the interval. goodness is read only if
// the options ask for the dispersion.
func (e *estimator) complete(ctx context.Context, fit *Fit, goodness Goodness) error {
	if math.IsNaN(fit.Theta) {
		return nil
	}
	scale := 1.0
	if e.Dispersed && fit.Determined() {
		dispersion := goodness.Pearson().Dispersion()
		if fit.Goodness = goodness; !(dispersion < 1e100) {
			return nil
		}
		scale = max(1, dispersion)
		fit.widening = max(1, dispersion*e.studentWidening(goodness.Pearson().Degrees)) / scale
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
	case fit.Theta == 0:
		e.boundary(ctx, fit, scale)
	case e.Method == Perron:
		return e.bootstrap(ctx, fit, scale)
	case e.Method == ConditionedCLSE:
		e.wald(fit, e.conditioned(fit.Span).stdError(fit.Theta), scale)
	default:
		// The observed form of Theorem 3.6.
		e.wald(fit, math.Sqrt(fit.Totals.Cases)/fit.Totals.A, scale)
	}
	return ctx.Err()
}

// studentWidening returns (t/z)², which allows for the dispersion being an estimate.
func (e *estimator) studentWidening(degrees float64) float64 {
	if e.students.degrees != degrees {
		// gonum's own quantile panics far out in the tail.
		excess := func(logRatio float64) float64 {
			t := max(e.z, 1e-3) * math.Exp(logRatio)
			return math.Log(mathext.RegIncBeta(degrees/2, 0.5, degrees/(degrees+t*t)) / math.Erfc(max(e.z, 1e-3)/math.Sqrt2))
		}
		logRatio := solve.Root(excess, 0, 40, max(0, excess(0)), excess(40), 1e-12)
		e.students.degrees, e.students.widening = degrees, math.Exp(2*logRatio)
	}
	return e.students.widening
}

func (e *estimator) wald(fit *Fit, stdError, scale float64) {
	fit.StdError, fit.Interval = stdError*math.Sqrt(scale), Wald
	half := e.z * fit.StdError * math.Sqrt(fit.widening)
	fit.Lower, fit.Upper = max(0, fit.Theta-half), fit.Theta+half
}

// boundary gives an estimate of 0 the likelihood's upper bound: a normal
// interval would there have no width, or lie below 0.
func (e *estimator) boundary(ctx context.Context, fit *Fit, scale float64) {
	likeliest := *fit
	likeliest.Theta = e.likeliest(ctx, fit.Span, fit.Totals)
	e.profile(ctx, &likeliest, scale)
	fit.Lower, fit.Upper, fit.Interval = 0, likeliest.Upper, Profile
	if e.Method == CLSE && fit.Totals.Cases > 0 {
		fit.StdError = math.Sqrt(scale*fit.Totals.Cases) / fit.Totals.A
	}
}

// posterior summarises the gamma posterior, widened about its mean by scale.
func (e *estimator) posterior(fit *Fit, scale float64) {
	shape, rate := (e.Prior.Shape+fit.Totals.Cases)/scale, (e.Prior.Rate+fit.Totals.A)/scale
	lower, upper := prob.GammaInterval(shape/fit.widening, e.Level)
	fit.StdError, fit.Interval = math.Sqrt(shape)/rate, Credible
	fit.Lower, fit.Upper = lower*fit.widening/rate, upper*fit.widening/rate
	if effective := shape / fit.widening; scale*fit.widening > 1 && effective < 1 {
		// Widened this far, a gamma law piles up at 0 and its upper quantile falls again.
		fit.Upper = max(fit.Upper, fit.Theta*poissonRatio(e.z*e.z/2/effective, 1))
	}
}
