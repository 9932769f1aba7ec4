package galtonwatson

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/families/family"
)

func (a *analysis) addTables(ctx context.Context) error {
	for _, part := range []struct {
		described family.Table
		fill      func(context.Context, *api.Table) error
	}{
		{lawsTable, a.fillLaws}, {matrixTable, a.fillMatrix}, {typesTable, quick(a.fillTypes)}, {populationTable, quick(a.fillPopulation)},
		{survivalTable, quick(a.fillSurvival)}, {projectionTable, a.fillProjection}, {scenariosTable, quick(a.fillScenarios)},
		{outlooksTable, quick(a.fillOutlooks)}, {backtestTable, quick(a.fillBacktest)},
	} {
		if !a.wants(part.described) {
			continue
		}
		rows := part.described.New()
		if err := part.fill(ctx, rows); err != nil {
			return err
		}
		a.SetTable(part.described, rows)
	}
	return nil
}

// quick adapts a table that is too small to need interrupting.
func quick(fill func(*api.Table)) func(context.Context, *api.Table) error {
	return func(_ context.Context, rows *api.Table) error {
		fill(rows)
		return nil
	}
}

func (a *analysis) fillMatrix(ctx context.Context, rows *api.Table) error {
	intervals, err := a.model.MatrixIntervals(ctx, a.settings)
	if err != nil {
		return err
	}
	names := a.model.types.names
	means := make([]float64, len(intervals))
	for k, cell := range a.model.Pattern.Cells {
		means[cell.Row*len(names)+cell.Col] = a.central.Matrix[k]
	}
	for k, mean := range means {
		from, to := k/len(names), k%len(names)
		sensitivity := a.eigen.Sensitivity(from, to)
		rows.Append(names[from], names[to], mean, intervals[k].Lower, intervals[k].Upper, sensitivity, sensitivity*mean/a.central.Growth)
	}
	return nil
}

func (a *analysis) fillTypes(rows *api.Table) {
	for i, name := range a.model.types.names {
		line := a.result.Lines[i]
		rows.Append(name, a.eigen.Shares[i], a.eigen.Values[i], line.Estimate, line.Lower, line.Upper, line.MCError, a.founders[i])
	}
}

func (a *analysis) fillPopulation(rows *api.Table) {
	for i, name := range a.model.types.names {
		rows.Append(name, a.settings.Population[i])
	}
}

func (a *analysis) fillSurvival(rows *api.Table) {
	for t, point := range a.result.Survival {
		rows.Append(t, point.Chance, point.MCError, point.IfDeclining, point.Lower, point.Upper)
	}
}

func (a *analysis) fillProjection(ctx context.Context, rows *api.Table) error {
	names := a.model.series()
	rows.Grow(len(a.bands))
	for k, band := range a.bands {
		if k&4095 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		rows.Append(k/len(names), names[k%len(names)], a.result.Means[k], band.Lower, band.Median, band.Upper, a.result.MeanErrors[k])
	}
	return nil
}

// series names each type, and then their total.
func (m *model) series() []string {
	return append(m.types.names[:m.Types:m.Types], totalName)
}

func (a *analysis) fillScenarios(rows *api.Table) {
	for k, risk := range a.result.Scenarios {
		rows.Append(a.request.Scenarios[k].Name, risk.Estimate, risk.Lower, risk.Upper, risk.MCError)
	}
}

func (a *analysis) fillOutlooks(rows *api.Table) {
	for k, name := range []string{"pessimistic", "central", "optimistic"} {
		outlook := a.result.Outlooks[k]
		rows.Append(name, math.Round(outlook.Quantile*1e14)/1e14, outlook.Growth, outlook.Risk)
	}
}

func (a *analysis) fillBacktest(rows *api.Table) {
	for _, p := range a.predictions {
		var inside any
		if !math.IsNaN(p.Mean) {
			inside = p.Lower <= p.Observed && p.Observed <= p.Upper
		}
		rows.Append(a.records.axis.Cell(a.records.times[p.Time]), p.Observed, p.Mean, p.Lower, p.Median, p.Upper, inside)
	}
}
