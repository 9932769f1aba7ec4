package mbtfit

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/estimators/inference"
	"progeny/internal/models/mbt"
	"progeny/internal/numeric/prob"
)

// setIntervals builds each interval on a scale that keeps it in its range.
func (v Values) setIntervals(z float64) {
	setLogInterval(&v[LifeExpectancy], z, math.Inf(1))
	setLogInterval(&v[NetReproduction], z, math.Inf(1))
	growth := &v[GrowthRate]
	growth.Lower, growth.Upper = growth.Value-z*growth.StdError, growth.Value+z*growth.StdError
	setExtinctionInterval(&v[Extinction], z)
	for span := range (len(v) - termCount) / curveCount {
		curves := v.At(span)
		setLogitInterval(&curves[Survival], z)
		setLogitInterval(&curves[Mortality], z)
		setLogInterval(&curves[Fertility], z, mostHalfWidths)
		setExtinctionInterval(&curves[FounderExtinction], z)
		setLogInterval(&curves[RemainingLife], z, math.Inf(1))
	}
}

// mostHalfWidths bounds one side of a curve's interval, in plain half-widths. On
// a log scale an estimate near 0 would otherwise have no useful upper end. At 0
// this gives about 4/N for an event never seen in N trials, as exact limits do.
const mostHalfWidths = 2

func setLogInterval(v *inference.Estimate, z, halfWidths float64) {
	half := z * v.StdError
	if v.Value == 0 {
		v.Lower, v.Upper = 0, mostHalfWidths*half
		return
	}
	factor := math.Exp(half / v.Value)
	v.Lower, v.Upper = v.Value/factor, v.Value*factor
	if v.Upper > v.Value+halfWidths*half {
		v.Upper = v.Value + halfWidths*half
	}
}

func setLogitInterval(v *inference.Estimate, z float64) {
	p, half := v.Value, z*v.StdError
	v.Lower, v.Upper = max(0, p-mostHalfWidths*half), min(1, p+mostHalfWidths*half)
	if p > 0 && p < 1 {
		factor := math.Exp(half / (p * (1 - p)))
		v.Lower, v.Upper = max(v.Lower, p/(p+(1-p)*factor)), min(v.Upper, p/(p+(1-p)/factor))
	}
}

// setExtinctionInterval uses the log scale, since the chance is about 1/R₀ and may reach 1.
func setExtinctionInterval(v *inference.Estimate, z float64) {
	setLogInterval(v, z, mostHalfWidths)
	v.Upper = min(v.Upper, 1)
}

// widen corrects the intervals where neither the delta method nor a bootstrap can see the uncertainty.
func (f *Fitted) widen(ctx context.Context, values Values, spans []Span, level float64) error {
	f.openTail(values, len(spans))
	values.allowForUnseen(f.data, len(spans), level)
	return values.allowForGrowth(ctx, f.Best.Chain, spans)
}

// allowForUnseen gives births or deaths that were never seen at least the exact
// upper limit of a Poisson mean with a count of 0.
func (v Values) allowForUnseen(data *Data, spans int, level float64) {
	tail, _ := prob.Tails(level)
	total, events := Total(data.Tallies), -math.Log(tail)
	raise := func(value *inference.Estimate, upper float64) {
		value.Upper, value.StdError, value.RobustStdError = max(value.Upper, upper), math.NaN(), math.NaN()
	}
	if total.Offspring == 0 {
		raise(&v[NetReproduction], events/total.Counted*floats.Sum(observedSurvival(data.Classes)))
	}
	for span := range spans {
		if total.Offspring == 0 {
			raise(&v.At(span)[Fertility], events/total.Counted)
		}
		if total.Deaths == 0 {
			raise(&v.At(span)[Mortality], -math.Expm1(-events/total.Followed))
		}
	}
}

// allowForGrowth corrects the intervals of a fit whose families surely die out,
// when the data also allow R₀ above 1. The chance of extinction is flat there,
// so the delta method would call it certain. Its lower end is taken from the
// chain with births raised to the upper end of R₀.
func (v Values) allowForGrowth(ctx context.Context, chain mbt.Chain, spans []Span) error {
	offspring := v[NetReproduction]
	if offspring.Value > 1 || !(offspring.Upper > 1) {
		return nil
	}
	fertile, upper := mbt.ChainOf(chain.Rates()), min(offspring.Upper, 1e6)
	for i, birth := range fertile.Birth {
		fertile.Birth[i] = upper / v[LifeExpectancy].Value
		if offspring.Value > 1e-6 {
			fertile.Birth[i] = birth * upper / offspring.Value
		}
	}
	ends, err := measure(ctx, fertile.Tree(), spans)
	if err != nil {
		return err
	}
	v[GrowthRate].Upper = max(v[GrowthRate].Upper, ends[GrowthRate])
	lower := func(i int) {
		v[i].Lower, v[i].StdError, v[i].RobustStdError = min(v[i].Lower, ends[i]), math.NaN(), math.NaN()
	}
	lower(Extinction)
	for span := range spans {
		lower(termCount + span*curveCount + FounderExtinction)
	}
	return nil
}
