package mbt

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/table"
)

func (m *measured) curves(rows *api.Table) {
	rows.Grow(len(m.spans))
	for i, span := range m.spans {
		cells := append(make([]any, 0, len(curvesTable.Columns)), span.Age)
		for _, value := range m.values.At(i) {
			cells = append(cells, value.Value, value.Lower, value.Upper)
		}
		class, starts := m.classAt(span.Age)
		if !starts {
			class.Mortality, class.Fertility = math.NaN(), math.NaN()
		}
		rows.Append(slices.Insert(cells, observedColumn, []any{class.Mortality, class.Fertility, table.Tidy(span.Width)}...)...)
	}
}

func (r *result) phases(rows *api.Table) {
	p := r.parameters
	for i, death := range p.DeathRates {
		switch {
		case len(p.D0) > 0:
			rows.Append(i+1, changeRate(p.D0[i], i), death, floats.Sum(p.D1[i]))
		case i < len(p.TransitionRates):
			rows.Append(i+1, p.TransitionRates[i], death, p.BirthRates[i])
		default:
			rows.Append(i+1, 0, death, p.BirthRates[i])
		}
	}
}

// criterion returns the column of selection by which the phases were chosen.
func (r *result) criterion() string {
	switch {
	case r.search.Method == mbtfit.Regression && r.fitted.HoldsOut():
		return "held_out_squares"
	case r.search.Method == mbtfit.Regression:
		return "weighted_squares"
	case r.fitted.HoldsOut():
		return r.options.Criterion
	default:
		return "aic"
	}
}

func (r *result) selection(context.Context) (*api.Table, error) {
	regression, optional := r.search.Method == mbtfit.Regression, []string{r.criterion()}
	if regression {
		optional = append(optional, "weighted_squares")
	}
	rows := selectionTable.New(optional...)
	for _, candidate := range r.fitted.Candidates {
		phases := candidate.Chain.Phases()
		cells := []any{phases, candidate.LogLikelihood, candidate.AIC}
		if regression {
			cells = append(cells, candidate.Squares)
		}
		if r.fitted.HoldsOut() {
			cells = append(cells, candidate.HeldOut)
		}
		rows.Append(append(cells, candidate.Converged, phases == r.fitted.Best.Chain.Phases())...)
	}
	return rows, nil
}

func (r *result) population(ctx context.Context) (*api.Table, error) {
	if err := checkSpan(r.tree, "/times", highest(r.options.Times)); err != nil {
		return nil, err
	}
	rows, times := populationTable.New(), r.populationTimes()
	if r.fitted.LeftTruncated() {
		for _, time := range times {
			rows.Append(time, nil, nil)
		}
		return rows, nil
	}
	extinct, err := r.tree.ExtinctBy(ctx, times)
	if err != nil {
		return nil, err
	}
	sizes, err := r.tree.MeanSizes(ctx, times)
	for i, size := range sizes {
		rows.Append(times[i], size, extinct[i])
	}
	return rows, err
}
