package popcounts

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/estimators/inference"
	"progeny/internal/estimators/popcountsfit"
	"progeny/internal/families/family"
	"progeny/internal/families/viability"
	model "progeny/internal/models/popcounts"
)

// reporter puts a fit into words and tables.
type reporter struct {
	*family.Report
	*task
	result *popcountsfit.Fit
	risk   viability.Curve
	// quantiles is by step, and then as the task's probabilities.
	quantiles           [][]float64
	expected, residuals []float64
}

func report(ctx context.Context, t *task, fit *popcountsfit.Fit, projection popcountsfit.Projection) (*family.Report, error) {
	method := string(t.method)
	if t.given != nil {
		method = api.MethodGiven
	}
	r := &reporter{
		Report: t.request.NewReport(method), task: t, result: fit,
		risk: viability.FromDraws(projection.Lost, t.draws), quantiles: projection.Quantiles,
	}
	r.expected, r.residuals = fit.Residuals()
	for _, term := range namedTerms(fit.Terms, t.birthDeath) {
		r.AddTerm(term.name, term.Estimate)
	}
	r.AddTerm("decline_probability", inference.Point(fit.Decline))
	r.AddTerm(viability.RiskTerm.Name, r.risk.At(t.options.Horizon))
	r.SetLikelihood(fit.Observations, fit.LogLikelihood, fit.Free)
	r.Fit.Extra = api.Fields{{Name: "threshold", Value: t.threshold}, {Name: "time_unit", Value: t.unit}}
	r.Parameters = parametersOf(fit.Model, fit.Size)
	r.warn()
	r.summarise()
	err := r.Tabulate(ctx,
		family.Part{Table: fittedTable, Make: r.fittedRows}, family.Rows(forecastTable, r.forecastRows),
		family.Rows(quantilesTable, r.quantileRows), r.risk.Rows(riskTable, t.options.Horizon, t.cellAhead, r.plugIn()...),
		family.Rows(modelsTable, r.modelRows), t.criterion.Rows(r.risk))
	if err == nil && t.options.Plots {
		r.Figures = r.figures()
	}
	return r.Report, err
}

type namedTerm struct {
	name string
	inference.Estimate
}

// namedTerms lists the model's terms. Every method has the first five, though some are null.
func namedTerms(t popcountsfit.Terms, birthDeath bool) []namedTerm {
	terms := []namedTerm{
		{"growth_rate", t.Growth}, {"growth_factor", t.Growth.Map(math.Exp, math.Exp(t.Growth.Value))},
		{"process_variance", t.ProcessVariance}, {"observation_variance", t.ObservationVariance}, {"carrying_capacity", t.Capacity},
	}
	if birthDeath {
		return append(terms, namedTerm{"birth_rate", t.Birth}, namedTerm{"death_rate", t.Death}, namedTerm{"extinction_probability", t.Extinction})
	}
	return append(terms, namedTerm{"return_rate", t.ReturnRate})
}

// plugIn returns the textbook's risk curve if the model is the diffusion, and else nothing.
func (r *reporter) plugIn() []viability.Column {
	m, logs := r.result.Model.(model.LogLinear)
	if !logs || m.Regulated() || m.ObservationVariance > 0 || (r.given == nil && r.method != popcountsfit.Diffusion) {
		return nil
	}
	curve := make([]float64, r.options.Horizon+1)
	for step := range curve {
		curve[step] = m.FirstPassage(math.Log(r.now/r.threshold), float64(step))
	}
	return []viability.Column{{Name: "plug_in", Values: curve}}
}

func (r *reporter) fittedRows(ctx context.Context) (*api.Table, error) {
	rows := fittedTable.New().Grow(r.Len())
	for i, size := range r.result.Sizes(ctx, r.options.Level) {
		rows.Append(r.axis.Cell(r.times[i]), r.sent[i], size.Value, size.Lower, size.Upper, r.expected[i], r.residuals[i])
	}
	return rows, ctx.Err()
}

func (r *reporter) forecastRows(rows *api.Table) {
	for i, values := range r.quantiles {
		rows.Append(r.cellAhead(i+1), values[0], values[1], values[2])
	}
}

func (r *reporter) quantileRows(rows *api.Table) {
	for i, values := range r.quantiles {
		time := r.cellAhead(i + 1)
		for k, value := range values[len(values)-len(r.options.Quantiles):] {
			rows.Append(time, r.options.Quantiles[k], value)
		}
	}
}

func (r *reporter) modelRows(rows *api.Table) {
	for _, evidence := range r.result.Evidence {
		rows.Append(string(evidence.Model), evidence.Weight, evidence.Prior, evidence.LogMarginal-r.result.Evidence[0].LogMarginal)
	}
}
