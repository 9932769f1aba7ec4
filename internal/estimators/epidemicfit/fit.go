package epidemicfit

import (
	"context"
	"math"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/epidemic"
	"progeny/internal/numeric/prob"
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
	Smooth          Method = "smooth"           // θ changes at every step: see package smooth
)

// Gamma is a gamma distribution.
type Gamma struct{ Shape, Rate float64 }

// GammaOf returns the gamma distribution with this mean and standard deviation.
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
	// Kernels is nil, or holds the kernels at ±NodeDistance standard errors of each uncertain parameter of the serial interval.
	Kernels []*epidemic.Kernel
}

// Fit is the estimate of θ from one span.
type Fit struct {
	Span
	inference.Estimate
	Totals Totals
	// Dispersion is the estimate by which the interval was widened, or NaN.
	Dispersion float64
	// fill is the θ at which the span's gaps are filled.
	fill float64
	// widening is the factor of the variance that the interval has beyond the standard error.
	widening float64
	// counted is the estimate before the doubts beside the counts widened it.
	counted inference.Estimate
}

// Determined reports whether the counts say anything about θ.
func (f *Fit) Determined() bool { return f.Totals.A > 0 && f.Known() }

// estimator applies one set of options to the spans of a series.
type estimator struct {
	*Data
	Options
	z float64
	// carried fills the gaps of a span that says nothing about θ.
	carried float64
	// student holds the widening of the latest degrees of freedom, which seldom change.
	student struct{ degrees, widening float64 }
}

func (d *Data) estimator(options Options) *estimator {
	return &estimator{Data: d, Options: options, z: prob.Z(options.Level), carried: d.neutralTheta()}
}

// point estimates θ in a span. totals is used only if no gap touches the span.
func (e *estimator) point(ctx context.Context, span Span, totals Totals) Fit {
	fit := Fit{Span: span, Estimate: inference.Unknown(), Totals: totals, Dispersion: math.NaN(), widening: 1}
	gaps := e.touchesGap(span)
	if gaps {
		fit.Value = e.thetaWithGaps(ctx, span)
		fit.Totals = e.totals(span)
	} else {
		fit.Value = e.theta(ctx, span, totals)
	}
	if math.IsInf(fit.Value, 0) {
		fit.Value = math.NaN()
	}
	if fit.Determined() {
		e.carried = fit.Value
	}
	if gaps {
		fit.fill = e.carried
		e.refill(ctx, e.owned(span), fit.fill)
		fit.Totals = e.totals(span)
		if fit.Totals.A == 0 && e.Method != Bayes {
			// All the pressure came from gaps, and at this θ they are empty.
			fit.Value = math.NaN()
		}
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
		return e.maximumLikelihood(ctx, span, totals)
	default:
		return totals.LeastSquares()
	}
}

// LeastSquares is eq. 3.11, kept from falling below 0. With b = 0 it is also the
// maximum-likelihood estimate.
func (t Totals) LeastSquares() float64 { return max(0, (t.Cases-t.B)/t.A) }

// stdError is that of LeastSquares, in the observed form of Theorem 3.6.
func (t Totals) stdError() float64 { return math.Sqrt(t.Cases) / t.A }
