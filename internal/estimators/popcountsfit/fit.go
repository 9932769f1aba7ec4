package popcountsfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/popcounts"
	"progeny/internal/numeric/prob"
)

// Method is a way to fit a series.
type Method string

// The methods.
const (
	Diffusion        Method = "diffusion"
	ObservationError Method = "observation-error"
	Gompertz         Method = "gompertz"
	BirthDeath       Method = "birth-death"
	Average          Method = "average"
)

// FewestCounts returns the shortest series from which the method can estimate its variances.
func (m Method) FewestCounts() int {
	switch m {
	case ObservationError:
		return 4
	case Gompertz:
		return 5
	default:
		return 3
	}
}

// Series is counts at rising times. They are above 0, except that the last of a birth-death process may be 0.
type Series struct {
	Times, Counts []float64
	// InYears says that the unit of time is known to be a year.
	InYears bool
}

// Len returns the number of counts.
func (s Series) Len() int { return len(s.Counts) }

// Last returns the last count.
func (s Series) Last() float64 { return s.Counts[s.Len()-1] }

// Span returns the time from the first count to the last.
func (s Series) Span() float64 { return s.Times[s.Len()-1] - s.Times[0] }

// gap returns the time before count i.
func (s Series) gap(i int) float64 { return s.Times[i] - s.Times[i-1] }

// TypicalGap returns the median time between counts, of which there must be two.
func (s Series) TypicalGap() float64 {
	gaps := make([]float64, s.Len()-1)
	for i := range gaps {
		gaps[i] = s.gap(i + 1)
	}
	slices.Sort(gaps)
	return prob.Quantile(gaps, 0.5)
}

// Terms are a model's quantities. Those that it lacks are unknown.
type Terms struct {
	Growth, ProcessVariance, ObservationVariance, Capacity, ReturnRate inference.Estimate
	Birth, Death, Extinction                                           inference.Estimate
	// Decline is the chance that Growth is below 0.
	Decline float64
}

// TermsOf returns the terms of a known model, for a population of this size.
func TermsOf(model popcounts.Model, size float64) Terms {
	none := inference.Unknown()
	t := Terms{none, none, none, none, none, none, none, none, math.NaN()}
	switch m := model.(type) {
	case popcounts.BirthDeath:
		t.Growth, t.Extinction = inference.Point(m.Growth()), inference.Point(m.Extinction(size))
		t.Birth, t.Death = inference.Point(m.Birth), inference.Point(m.Death)
	case popcounts.LogLinear:
		t.ProcessVariance, t.ObservationVariance = inference.Point(m.ProcessVariance), inference.Point(m.ObservationVariance)
		if m.Regulated() {
			t.Capacity, t.ReturnRate = inference.Point(math.Exp(m.Location)), inference.Point(m.ReturnRate)
		} else {
			t.Growth = inference.Point(m.Location)
		}
	}
	switch {
	case t.Growth.Value < 0:
		t.Decline = 1
	case t.Growth.Value >= 0:
		t.Decline = 0
	}
	return t
}

// Fit is a fitted or given model of a series.
type Fit struct {
	Terms
	// Model holds the estimates. For the average it is the model of most weight, at its posterior means.
	Model popcounts.Model
	// Size is the true size at the last count: its geometric mean, where counts have error.
	Size float64
	// LogLikelihood has so many Observations and Free parameters. It is NaN for the average, and for counts with no noise.
	LogLikelihood      float64
	Observations, Free int
	// Evidence compares the three models of log N, when one of them or their average was fitted.
	Evidence []Evidence
	// PlainGrowth is then the diffusion's estimate, which owes nothing to a prior.
	PlainGrowth inference.Estimate
	// Noiseless says that the counts lie exactly on a line in logs, and SecondPeak that quite other parameters fit nearly as well.
	Noiseless, SecondPeak bool
	Predictor
}

// Evidence is the support for one model.
type Evidence struct {
	Model Method
	Prior float64
	// LogMarginal is the log marginal likelihood, up to a constant that the models share.
	LogMarginal, Weight float64
}

// Weight returns a model's posterior probability, or NaN if none were compared.
func (f *Fit) Weight(model Method) float64 {
	for _, evidence := range f.Evidence {
		if evidence.Model == model {
			return evidence.Weight
		}
	}
	return math.NaN()
}

// Predictor says what a fit implies for the true sizes, past and future.
type Predictor interface {
	// Project looks ahead from the last count, in steps of one unit of time.
	Project(ctx context.Context, question Question) (Projection, error)
	// Sizes returns the true size at each count, given all of them.
	Sizes(ctx context.Context, level float64) []inference.Estimate
	// Residuals returns what each count was expected to be from those before, and its standardised residual. The first has neither.
	Residuals() (expected, residuals []float64)
}

// Question asks for the risk of reaching Threshold within Steps, and for quantiles of the count at each step to Horizon ≤ Steps.
type Question struct {
	Threshold      float64
	Steps, Horizon int
	Probabilities  []float64
	Draws          int
	Seed           int64
}

// Projection answers a Question.
type Projection struct {
	// Lost counts the draws that first reached the threshold at each step, from step 0.
	Lost []int
	// Quantiles is by step from 1, and then by probability.
	Quantiles [][]float64
}

// Estimate fits a series of at least the method's FewestCounts.
func Estimate(ctx context.Context, method Method, series Series, level float64) (*Fit, error) {
	if method == BirthDeath {
		return fitBirthDeath(ctx, series, level), ctx.Err()
	}
	return fitLogLinear(ctx, method, newLogSeries(series), level)
}

// Given evaluates a known model on a series. Without one, it starts from a population of this size.
func Given(ctx context.Context, model popcounts.Model, series Series, size float64) *Fit {
	if m, ok := model.(popcounts.BirthDeath); ok {
		return givenBirthDeath(ctx, m, series, size)
	}
	m, _ := model.(popcounts.LogLinear)
	return givenLogLinear(m, series, size)
}
