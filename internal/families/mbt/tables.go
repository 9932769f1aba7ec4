package mbt

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
)

func (a *analysis) tabulate(ctx context.Context) error {
	curves, selection := a.curves(), a.selection()
	a.report.SetTable(curvesTable, curves)
	a.report.SetTable(phasesTable, a.phases())
	if selection != nil {
		a.report.SetTable(selectionTable, selection)
	}
	if a.request.Plots {
		a.report.Figures = a.figures(curves, selection)
	}
	if !family.Asks(&a.request.EstimateRequest, populationTable) {
		return nil
	}
	population, err := a.population(ctx)
	a.report.SetTable(populationTable, population)
	return err
}

func (a *analysis) curves() *api.Table {
	rows := curvesTable.New().Grow(len(a.spans))
	for i, span := range a.spans {
		cells := append(make([]any, 0, len(curvesTable.Columns)), span.Age)
		for _, value := range a.values.At(i) {
			cells = append(cells, value.Estimate, value.Lower, value.Upper)
		}
		class, starts := a.classAt(span.Age)
		if !starts {
			class.Mortality, class.Fertility = math.NaN(), math.NaN()
		}
		rows.Append(append(cells, class.Mortality, class.Fertility, family.Tidy(span.Width))...)
	}
	return rows
}

func (a *analysis) phases() *api.Table {
	rows, p := phasesTable.New(), a.request.Parameters
	if a.fitted != nil {
		p = chainParameters(a.fitted.Best.Chain)
	}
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
	return rows
}

// criterion returns the column of selection by which the phases were chosen.
func (a *analysis) criterion() string {
	switch {
	case a.fitting.Method == mbtfit.Regression && a.fitting.HoldsOut():
		return "held_out_squares"
	case a.fitting.Method == mbtfit.Regression:
		return "weighted_squares"
	case a.fitting.HoldsOut():
		return a.request.Criterion
	default:
		return "aic"
	}
}

func (a *analysis) selection() *api.Table {
	if a.fitted == nil {
		return nil
	}
	regression, optional := a.fitting.Method == mbtfit.Regression, []string{a.criterion()}
	if regression {
		optional = append(optional, "weighted_squares")
	}
	rows := selectionTable.New(optional...)
	for _, candidate := range a.fitted.Candidates {
		phases := candidate.Chain.Phases()
		cells := []any{phases, candidate.LogLikelihood, candidate.AIC}
		if regression {
			cells = append(cells, candidate.Squares)
		}
		if a.fitting.HoldsOut() {
			cells = append(cells, candidate.HeldOut)
		}
		rows.Append(append(cells, candidate.Converged, phases == a.fitted.Best.Chain.Phases())...)
	}
	return rows
}

func (a *analysis) population(ctx context.Context) (*api.Table, error) {
	if err := checkSpan(a.tree, "/times", highest(a.request.Times)); err != nil {
		return nil, err
	}
	rows, times := populationTable.New(), a.populationTimes()
	if a.unanchored {
		for _, time := range times {
			rows.Append(time, nil, nil)
		}
		return rows, nil
	}
	extinct, err := a.tree.ExtinctBy(ctx, times)
	if err != nil {
		return nil, err
	}
	for i, size := range a.tree.MeanSizes(times) {
		rows.Append(times[i], size, extinct[i])
	}
	return rows, nil
}
