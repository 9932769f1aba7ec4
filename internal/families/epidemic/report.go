package epidemic

import (
	"context"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/estimators/inference"
	"progeny/internal/families/family"
	model "progeny/internal/models/epidemic"
)

// reporter writes the answer for one fit. Only the Report changes.
type reporter struct {
	*family.Report
	*series
	result *epidemicfit.Result
	terms  epidemicfit.Terms
}

func report(ctx context.Context, s *series, result *epidemicfit.Result) (*family.Report, error) {
	method := string(result.Method)
	if result.Given {
		method = api.MethodGiven
	}
	r := &reporter{s.request.NewReport(method), s, result, result.Terms()}
	for _, term := range modelTerms(r.terms) {
		r.AddTerm(term.name, term.Estimate)
	}
	r.addFit(ctx)
	r.warnOfOptions()
	if result.Len() == 0 {
		r.Summary = r.givenSummary()
		return r.Report, nil
	}
	for _, term := range outlookTerms(r.terms) {
		r.AddTerm(term.name, term.Estimate)
	}
	r.Summary = r.summary(r.warnOfDoubts())
	r.warnOfData()
	r.warnOfFit(ctx)
	err := r.Tabulate(ctx,
		r.spanPart(phasesTable, result.Phases), r.spanPart(windowsTable, result.Windows),
		family.Part{Table: fittedTable, Make: r.fittedRows},
		family.Part{Table: forecastTable, Make: r.forecastRows},
		family.Part{Table: estimatorsTable, Make: r.estimatorRows})
	if err == nil && s.request.Plots {
		r.Figures = r.figures(ctx)
	}
	return r.Report, err
}

type term struct {
	name string
	inference.Estimate
}

// modelTerms names the terms that follow from θ alone.
func modelTerms(t epidemicfit.Terms) []term {
	return []term{
		{"theta", t.Theta}, {"reproduction_number", t.Reproduction},
		{"growth_factor", t.GrowthFactor}, {"growth_rate", t.GrowthRate}, {"doubling_time", t.DoublingTime},
	}
}

// outlookTerms names the terms that need the latest cases too.
func outlookTerms(t epidemicfit.Terms) []term {
	return []term{
		{"no_further_cases_probability", t.NoFurtherCases}, {"extinction_probability", t.Extinction}, {"remaining_cases", t.Remaining},
	}
}

func (r *reporter) addFit(ctx context.Context) {
	last, kernel, goodness := &r.result.Last, r.result.Kernel, r.result.Goodness
	if goodness.N > 0 {
		r.SetLikelihood(goodness.N, goodness.LogLikelihood, goodness.Free)
	}
	var criticality, recommended, step any
	if r.result.Given || last.Determined() {
		criticality = criticalityOf(r.terms.Reproduction.Value)
		parameters := &api.EpidemicParameters{Theta: last.Value, A: kernel.A, B: kernel.B}
		if r.history != kernel.Lags() {
			parameters.History = new(r.history)
		}
		r.Parameters = parameters
	}
	if !r.result.Given && last.Determined() {
		recommended = string(r.result.Recommended(ctx))
	}
	if r.result.Len() > 0 {
		step = r.calendar.Step.String()
	}
	r.Fit.Extra = api.Fields{
		{Name: "dispersion", Value: goodness.Pearson().Dispersion()},
		{Name: "criticality", Value: criticality},
		{Name: "critical_theta", Value: kernel.Theta(1)},
		{Name: "recommended_method", Value: recommended},
		{Name: "step", Value: step},
	}
}

func criticalityOf(reproduction float64) string {
	switch {
	case model.Critical(reproduction):
		return "critical"
	case reproduction < 1:
		return "subcritical"
	default:
		return "supercritical"
	}
}

// during names the steps of a span.
func (r *reporter) during(span epidemicfit.Span) string {
	return r.calendar.Between(span.From, span.To-1)
}
