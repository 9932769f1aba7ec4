package stagesfit

import (
	"context"

	"progeny/internal/models/stages"
	"progeny/internal/numeric/prob"
)

// Given returns the Fit of a model that was not fitted: every term is Fixed. With a
// survey, which may be nil, it has the likelihood and the dispersion of the rosettes too.
func Given(ctx context.Context, values stages.Values, survey *stages.Survey) *Fit {
	model, fit := stages.NewModel(values), newFit(&Options{}, 0)
	fit.Values = values
	for term := range stages.TermCount {
		if !model.SeedsHidden || !term.NeedsSeeds() {
			fit.Terms[term] = withoutError(model.Value(term), Fixed)
		}
	}
	if values.Has(stages.Baseline0) {
		fit.Terms[stages.InitialOldRosettes], fit.Terms[stages.InitialNewRosettes] = unidentified(), unidentified()
	}
	if survey == nil {
		return fit
	}
	fit.Populations, fit.Years = survey.Populations(), survey.LongestUnbroken()
	fit.score(ctx, &model, survey)
	var counts prob.Pearson
	for row, origins := range model.Expected(ctx, survey) {
		counts.Add(survey.Rosettes[row]-origins.Total(), origins.Total())
	}
	fit.Dispersion = counts.Dispersion()
	fit.Overdispersed[Rosettes] = counts.Overdispersed()
	return fit
}

// score records eq. 4.19 at a model, if it has any terms.
func (f *Fit) score(ctx context.Context, model *stages.Model, survey *stages.Survey) {
	if logLikelihood, n := model.LogLikelihood(ctx, survey); n > 0 {
		f.LogLikelihood, f.N = logLikelihood, n
	}
}
