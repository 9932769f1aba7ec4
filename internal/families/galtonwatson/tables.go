package galtonwatson

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/families/family"
)

func (a *reporter) addTables(ctx context.Context) error {
	return a.Tabulate(ctx,
		family.Part{Table: distributionsTable, Make: a.makeDistributions}, family.Rows(matrixTable, a.fillMatrix),
		family.Rows(typesTable, a.fillTypes), family.Rows(populationTable, a.fillPopulation), family.Rows(survivalTable, a.fillSurvival),
		family.Part{Table: projectionTable, Make: a.makeProjection}, family.Rows(scenariosTable, a.fillScenarios),
		family.Rows(outlooksTable, a.fillOutlooks), family.Rows(backtestTable, a.fillBacktest))
}

func (a *reporter) fillMatrix(rows *api.Table) {
	names, growth := a.model.types.names, a.result.Central.Growth
	for k, entry := range a.matrix {
		from, to := k/len(names), k%len(names)
		sensitivity := a.result.Eigen.Sensitivity(from, to)
		rows.Append(names[from], names[to], entry.Value, entry.Lower, entry.Upper, sensitivity, sensitivity*entry.Value/growth)
	}
}

func (a *reporter) fillTypes(rows *api.Table) {
	for i, name := range a.model.types.names {
		line, eigen := a.result.Lines[i], a.result.Eigen
		rows.Append(name, eigen.Shares[i], eigen.Values[i], line.Value, line.Lower, line.Upper, line.MCError, a.result.Founders[i])
	}
}

func (a *reporter) fillPopulation(rows *api.Table) {
	for i, name := range a.model.types.names {
		rows.Append(name, a.today.counts[i])
	}
}

func (a *reporter) fillSurvival(rows *api.Table) {
	for t, point := range a.result.Survival {
		rows.Append(t, point.Chance, point.MCError, point.IfDeclining, point.Lower, point.Upper)
	}
}

func (a *reporter) makeProjection(ctx context.Context) (*api.Table, error) {
	rows, names := projectionTable.New(), a.model.series()
	rows.Grow(len(a.result.Bands))
	for k, band := range until(ctx, a.result.Bands) {
		rows.Append(k/len(names), names[k%len(names)], a.result.Means[k], band.Lower, band.Median, band.Upper, a.result.MeanErrors[k])
	}
	return rows, ctx.Err()
}

// series names each type, and then their total.
func (m *model) series() []string {
	return append(m.types.names[:m.Types:m.Types], totalName)
}

func (a *reporter) fillScenarios(rows *api.Table) {
	for k, risk := range a.result.Scenarios {
		rows.Append(a.options.Scenarios[k].Name, risk.Value, risk.Lower, risk.Upper, risk.MCError)
	}
}

func (a *reporter) fillOutlooks(rows *api.Table) {
	for k, name := range []string{"pessimistic", "central", "optimistic"} {
		outlook := a.result.Outlooks[k]
		rows.Append(name, math.Round(outlook.Quantile*1e14)/1e14, outlook.Growth, outlook.Risk)
	}
}

func (a *reporter) fillBacktest(rows *api.Table) {
	for _, p := range a.result.Predictions {
		var inside any
		if !math.IsNaN(p.Mean) {
			inside = p.Lower <= p.Observed && p.Observed <= p.Upper
		}
		rows.Append(a.records.axis.Cell(a.records.times[p.Time]), p.Observed, p.Mean, p.Lower, p.Median, p.Upper, inside)
	}
}
