package epidemic

import (
	"context"
	"math"
	"slices"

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
	outcome
	terms epidemicfit.Terms
	// phases is nil unless their table is wanted.
	phases *spans
}

func report(ctx context.Context, s *series, fit outcome) (*family.Report, error) {
	result := fit.result
	method := string(result.Method)
	if result.Given {
		method = api.MethodGiven
	}
	r := &reporter{Report: s.request.NewReport(method), series: s, outcome: fit, terms: result.Terms()}
	for _, term := range modelTerms(r.terms) {
		r.AddTerm(term.name, term.Estimate)
	}
	if s.smooth() {
		r.AddTerm("growing_probability", inference.Point(r.growingProbability()))
	}
	r.addFit(ctx)
	r.warnOfOptions()
	if result.Len() == 0 {
		r.Finding, r.Summary = r.finding(), r.givenSummary()
		return r.Report, nil
	}
	for _, term := range outlookTerms(r.terms) {
		r.AddTerm(term.name, term.Estimate)
	}
	if result.Phases != nil {
		r.phases = s.newSpans(phasesTable, "phase", len(result.Phases))
		for i := range result.Phases {
			r.phases.add(result, &result.Phases[i])
		}
	}
	r.Finding, r.Summary = r.finding(), r.summary()
	r.warnOfDoubts(ctx)
	r.warnOfFit()
	r.warnOfData()
	err := r.tabulate(ctx)
	if err == nil && s.request.Plots {
		r.Figures = r.figures(ctx)
	}
	return r.Report, err
}

func (r *reporter) growingProbability() float64 {
	if r.result.Trend == nil {
		return math.NaN()
	}
	return r.result.Trend.GrowingProbability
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
	if r.smooth() {
		// The likelihood is marginal, and has no number of parameters.
		r.Fit.AIC = api.Undefined()
	}
	var criticality, recommended, step any
	if r.result.Given || last.Determined() {
		criticality = criticalityOf(r.terms.Reproduction.Value)
		parameters := &api.EpidemicParameters{Theta: last.Value, A: kernel.A, B: kernel.B}
		if r.substeps > 1 {
			// Weights in a are by step, and these are by day.
			parameters.A = nil
			parameters.SerialInterval = &api.EpidemicSerialInterval{PMF: slices.Concat([]float64{0}, kernel.A), Unit: "days"}
		}
		if r.history != parameterWeights(parameters).defaultHistory() {
			parameters.History = new(r.history)
		}
		r.Parameters = parameters
	}
	if !r.result.Given && !r.smooth() && last.Determined() {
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
	if r.smooth() {
		size := math.NaN()
		if r.result.Trend != nil {
			size = r.result.Trend.Dispersion.Value
		}
		r.Fit.Extra[0].Value = nil
		r.Fit.Extra = slices.Insert(r.Fit.Extra, 1, api.Field{Name: "dispersion_k", Value: size})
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
