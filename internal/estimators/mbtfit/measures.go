package mbtfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/estimators/inference"
	"progeny/internal/estimators/mbtfit/lifetable"
	"progeny/internal/models/mbt"
)

// Span is an age class at which the curves are wanted.
type Span = lifetable.Span

// Values holds the terms, and then the curves at each span.
type Values []inference.Estimate

// The places of the terms in Values.
const (
	LifeExpectancy = iota
	NetReproduction
	GrowthRate
	Extinction
	termCount
)

// The places of the curves in the values of one span.
const (
	Survival = iota
	Mortality
	Fertility
	FounderExtinction
	RemainingLife
	curveCount
)

// At returns the curves at the span with this index.
func (v Values) At(span int) []inference.Estimate { return v[termCount+span*curveCount:][:curveCount] }

// Terms returns the terms in the order of their places, and then the mean size of a
// whole family with its founder: 1/(1 − R₀), which is +Inf when R₀ is 1 or more.
// Those with a finite end are marked as having this kind of interval.
func (v Values) Terms(kind inference.Interval) []inference.Estimate {
	total := func(offspring float64) float64 { return 1 / max(0, 1-offspring) }
	progeny := v[NetReproduction].Map(total, math.Pow(total(v[NetReproduction].Value), 2))
	terms := slices.Concat(v[:termCount], Values{progeny})
	for i, term := range terms {
		terms[i] = term.WithInterval(kind, math.NaN(), math.NaN())
		if finite(term.Lower) || finite(term.Upper) {
			terms[i] = term.WithInterval(kind, term.Lower, term.Upper)
		}
	}
	return terms
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// SquaredError returns the error of section 3.3 for curves at the same spans, where v is the truth.
func (v Values) SquaredError(mortality, fertility []float64) (total float64) {
	for curve, estimates := range [...][]float64{Mortality: mortality, Fertility: fertility} {
		for span, estimate := range estimates {
			residual := estimate - v.At(span)[curve].Value
			total += v.At(span)[Survival].Value * residual * residual
		}
	}
	return total
}

// DropUnidentified makes unknown what the data of the fit do not determine. Without a fit, that is nothing.
func (f *Fitted) DropUnidentified(v Values, spans []Span) {
	unknown := inference.Unknown()
	if f.LeftTruncated() {
		// Only mortality, fertility and the remaining life are left, from the first age observed.
		for i := range termCount {
			v[i] = unknown
		}
		firstAge := f.data.FirstAge()
		for i, span := range spans {
			curves := v.At(i)
			curves[Survival], curves[FounderExtinction] = unknown, unknown
			if span.Age < firstAge*(1-1e-9) {
				curves[Mortality], curves[Fertility], curves[RemainingLife] = unknown, unknown, unknown
			}
		}
	}
	if f.SingleClass() {
		// There is no time scale: all that is known is that every life ends within the class.
		hasInterval := !math.IsNaN(v[LifeExpectancy].Lower)
		v[LifeExpectancy], v[GrowthRate] = unknown, unknown
		for i := range spans {
			v.At(i)[RemainingLife] = unknown
		}
		if hasInterval {
			v[LifeExpectancy].Upper = f.data.Classes[0].Width
		}
	}
}

// Measure returns the values of a tree, without intervals.
func Measure(ctx context.Context, tree *mbt.Tree, spans []Span) (Values, error) {
	estimates, err := measure(ctx, tree, spans)
	return points(estimates), err
}

func points(estimates []float64) Values {
	values := make(Values, len(estimates))
	for i, estimate := range estimates {
		values[i] = inference.Point(estimate)
	}
	return values
}

func measure(ctx context.Context, tree *mbt.Tree, spans []Span) ([]float64, error) {
	growth, _ := tree.GrowthRate()
	extinction, byPhase := tree.Extinction()
	values := make([]float64, 0, termCount+curveCount*len(spans))
	values = append(values, tree.LifeExpectancy(), tree.NetReproduction(), growth, extinction)
	ageing, lives := tree.Ageing(), tree.RemainingLives()
	for _, span := range spans {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		at := ageing.At(span.Age, span.Width)
		values = append(values, at.Survival, at.Mortality, at.Fertility, at.Mean(byPhase), at.Mean(lives))
	}
	return values, nil
}
