package mbtfit

import (
	"context"
	"math"

	"progeny/internal/models/mbt"
)

// Span is an age class at which the curves are wanted.
type Span struct {
	Age, Width float64
}

// Value is one measure of a tree. What is not known is NaN.
type Value struct {
	Estimate, StdError, Lower, Upper float64
	// RobustStdError does not rely on the model's being true.
	RobustStdError float64
}

// Values holds the terms, and then the curves at each span.
type Values []Value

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
	curveCount
)

// At returns the curves at the span with this index.
func (v Values) At(span int) []Value { return v[termCount+span*curveCount:][:curveCount] }

// Terms returns the terms in the order of their places, and then the total progeny.
func (v Values) Terms() []Value { return append(v[:termCount:termCount], v.totalProgeny()) }

// Unanchor makes unknown all that depends on the ages before the first one
// observed, which leaves mortality and fertility from that age on.
func (v Values) Unanchor(spans []Span, firstAge float64) {
	unknown := bare(math.NaN())
	for i := range termCount {
		v[i] = unknown
	}
	for i, span := range spans {
		curves := v.At(i)
		if curves[Survival], curves[FounderExtinction] = unknown, unknown; span.Age < firstAge*(1-1e-9) {
			curves[Mortality], curves[Fertility] = unknown, unknown
		}
	}
}

// Untime makes unknown the terms that need a time scale, when all that is
// known is that every life ends before an age.
func (v Values) Untime(age float64) {
	bounded := !math.IsNaN(v[LifeExpectancy].Lower)
	if v[LifeExpectancy], v[GrowthRate] = bare(math.NaN()), bare(math.NaN()); bounded {
		v[LifeExpectancy].Upper = age
	}
}

func bare(estimate float64) Value {
	return Value{estimate, math.NaN(), math.NaN(), math.NaN(), math.NaN()}
}

// totalProgeny returns the mean size of a whole family with its founder,
// 1/(1 − R₀). It is +Inf when R₀ is 1 or more.
func (v Values) totalProgeny() Value {
	offspring := v[NetReproduction]
	total := func(mean float64) float64 { return 1 / max(0, 1-mean) }
	slope := math.Pow(total(offspring.Estimate), 2)
	return Value{
		Estimate: total(offspring.Estimate), Lower: total(offspring.Lower), Upper: total(offspring.Upper),
		StdError: slope * offspring.StdError, RobustStdError: slope * offspring.RobustStdError,
	}
}

// Measure returns the values of a tree, without intervals.
func Measure(ctx context.Context, tree *mbt.Tree, spans []Span) (Values, error) {
	estimates, err := measure(ctx, tree, spans)
	values := make(Values, len(estimates))
	for i, estimate := range estimates {
		values[i] = bare(estimate)
	}
	return values, err
}

func measure(ctx context.Context, tree *mbt.Tree, spans []Span) ([]float64, error) {
	growth, _ := tree.GrowthRate()
	extinction, byPhase := tree.Extinction()
	values := make([]float64, 0, termCount+curveCount*len(spans))
	values = append(values, tree.LifeExpectancy(), tree.NetReproduction(), growth, extinction)
	if len(spans) == 0 {
		return values, nil
	}
	ageing := tree.Ageing()
	for _, span := range spans {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		at := ageing.At(span.Age, span.Width)
		values = append(values, at.Survival, at.Mortality, at.Fertility, at.Mean(byPhase))
	}
	return values, nil
}
