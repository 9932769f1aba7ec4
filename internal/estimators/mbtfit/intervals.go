package mbtfit

import (
	"context"
	"math"

	"progeny/internal/models/mbt"
)

// setIntervals builds each interval on a scale that keeps it in its range.
func (v Values) setIntervals(z float64) {
	v[LifeExpectancy].setLogInterval(z, math.Inf(1))
	v[NetReproduction].setLogInterval(z, math.Inf(1))
	growth := &v[GrowthRate]
	growth.Lower, growth.Upper = growth.Estimate-z*growth.StdError, growth.Estimate+z*growth.StdError
	v[Extinction].setExtinctionInterval(z)
	for span := range (len(v) - termCount) / curveCount {
		curves := v.At(span)
		curves[Survival].setLogitInterval(z)
		curves[Mortality].setLogitInterval(z)
		curves[Fertility].setLogInterval(z, mostStretch)
		curves[FounderExtinction].setExtinctionInterval(z)
	}
}

// mostStretch bounds one side of a curve's interval, in plain half-widths. On
// a log scale an estimate near 0 would otherwise have no useful upper end. At 0
// this gives about 4/N for an event never seen in N trials, as exact limits do.
const mostStretch = 2

func (v *Value) setLogInterval(z, stretch float64) {
	half := z * v.StdError
	if v.Estimate == 0 {
		v.Lower, v.Upper = 0, mostStretch*half
		return
	}
	factor := math.Exp(half / v.Estimate)
	if v.Lower, v.Upper = v.Estimate/factor, v.Estimate*factor; v.Upper > v.Estimate+stretch*half {
		v.Upper = v.Estimate + stretch*half
	}
}

func (v *Value) setLogitInterval(z float64) {
	p, half := v.Estimate, z*v.StdError
	v.Lower, v.Upper = max(0, p-mostStretch*half), min(1, p+mostStretch*half)
	if p > 0 && p < 1 {
		factor := math.Exp(half / (p * (1 - p)))
		v.Lower, v.Upper = max(v.Lower, p/(p+(1-p)*factor)), min(v.Upper, p/(p+(1-p)/factor))
	}
}

// setExtinctionInterval uses the log scale, since the chance is about 1/R₀ and may reach 1.
func (v *Value) setExtinctionInterval(z float64) {
	v.setLogInterval(z, mostStretch)
	v.Upper = min(v.Upper, 1)
}

// allowForGrowth mends the intervals of a fit whose families surely die out,
// when the data also allow R₀ above 1. The chance of extinction is flat there,
// so the delta method would call it certain. Its lower end is taken from the
// chain with births raised to the upper end of R₀.
func (v Values) allowForGrowth(ctx context.Context, chain mbt.Chain, spans []Span) error {
	offspring := v[NetReproduction]
	if offspring.Estimate > 1 || !(offspring.Upper > 1) {
		return nil
	}
	fertile, reach := mbt.ChainOf(chain.Rates()), min(offspring.Upper, 1e6)
	for i, birth := range fertile.Birth {
		if fertile.Birth[i] = reach / v[LifeExpectancy].Estimate; offspring.Estimate > 1e-6 {
			fertile.Birth[i] = birth * reach / offspring.Estimate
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
