package galtonwatson

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/estimators/inference"
	"progeny/internal/families/family"
	"progeny/internal/families/galtonwatson/reading"
)

func (a *reporter) addTables(ctx context.Context) error {
	return a.Tabulate(ctx,
		family.Part{Table: distributionsTable, Make: a.makeDistributions}, family.Rows(matrixTable, a.fillMatrix),
		family.Rows(typesTable, a.fillTypes), family.Rows(populationTable, a.fillPopulation), family.Rows(survivalTable, a.fillSurvival),
		family.Part{Table: projectionTable, Make: a.makeProjection}, family.Rows(scenariosTable, a.fillScenarios),
		family.Rows(outlooksTable, a.fillOutlooks), family.Rows(backtestTable, a.fillBacktest),
		a.risk.Rows(riskTable, a.options.Horizon, nil), family.Part{Table: criterionTable, Make: a.criterion().Rows(a.risk).Make},
		family.Rows(yearsTable, a.fillYears))
}

func (a *reporter) fillMatrix(rows *api.Table) {
	names, growth := a.model.TypeList.Names, a.result.Central.Growth
	for k, entry := range a.entries {
		from, to := k/len(names), k%len(names)
		sensitivity := a.result.Eigen.Sensitivity(from, to)
		elasticity := sensitivity * entry.Value / growth
		rows.Append(names[from], names[to], entry.Value, entry.Lower, entry.Upper, sensitivity, elasticity, entry.Value > 0)
	}
}

func (a *reporter) fillTypes(rows *api.Table) {
	for i, name := range a.model.TypeList.Names {
		line, founders, eigen := a.result.Lines[i], a.result.Founders[i], a.result.Eigen
		if !a.future.Plain() {
			line, founders = inference.Unknown(), math.NaN()
		}
		rows.Append(name, eigen.Shares[i], eigen.Values[i], line.Value, line.Lower, line.Upper, line.MCError, founders)
	}
}

func (a *reporter) fillPopulation(rows *api.Table) {
	for i, name := range a.model.TypeList.Names {
		rows.Append(name, a.today.Counts[i])
	}
}

func (a *reporter) fillSurvival(rows *api.Table) {
	for t, point := range a.result.Survival {
		rows.Append(t, point.Chance, point.MCError, point.IfDeclining, point.Lower, point.Upper)
	}
}

func (a *reporter) makeProjection(ctx context.Context) (*api.Table, error) {
	rows, names := projectionTable.New(), a.model.Series()
	rows.Grow(len(a.projection.Bands))
	for k, band := range reading.Until(ctx, a.projection.Bands) {
		mean, mcError := a.projection.Means[k], a.projection.MeanErrors[k]
		rows.Append(k/len(names), names[k%len(names)], mean, band.Lower, band.Median, band.Upper, mcError)
	}
	return rows, ctx.Err()
}

func (a *reporter) fillScenarios(rows *api.Table) {
	for k, risk := range a.result.Scenarios {
		own := a.compared[k]
		atHorizon := own.risk.At(a.options.Horizon)
		if !a.scenarios[k].Plain() {
			risk = inference.Unknown()
		}
		rows.Append(a.options.Scenarios[k].Name, risk.Value, risk.Lower, risk.Upper, risk.MCError,
			atHorizon.Value, atHorizon.MCError, own.medianSize, own.growth)
	}
}

func (a *reporter) fillYears(rows *api.Table) {
	for y, name := range a.yearNames() {
		rows.Append(name, a.stochastic.Observed[y], a.stochastic.Shrunk[y])
	}
}

func (a *reporter) fillOutlooks(rows *api.Table) {
	for k, name := range []string{"pessimistic", "central", "optimistic"} {
		own := a.result.Outlooks[k]
		if a.nobodyToday() {
			own.Risk = math.NaN()
		}
		rows.Append(name, math.Round(own.Quantile*1e14)/1e14, own.Growth, own.Risk)
	}
}

func (a *reporter) fillBacktest(rows *api.Table) {
	for _, p := range a.result.Predictions {
		var inside any
		if !math.IsNaN(p.Mean) {
			inside = p.Lower <= p.Observed && p.Observed <= p.Upper
		}
		rows.Append(a.records.Axis.Cell(a.records.Times[p.Time]), p.Observed, p.Mean, p.Lower, p.Median, p.Upper, inside)
	}
}
