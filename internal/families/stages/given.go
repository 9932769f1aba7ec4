package stages

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/estimators/stagesfit"
	"progeny/internal/families/family"
	"progeny/internal/models/stages"
	"progeny/internal/table"
)

// evaluator reports a given model.
type evaluator struct {
	request *api.StageStructuredRequest
	model   stages.Model
}

// Estimate implements family.LegacyEstimator.
func (e *evaluator) Estimate(ctx context.Context, data *table.Frame, _ int64) (*family.Report, error) {
	common := &e.request.EstimateRequest
	report := family.NewReport(common, api.MethodGiven)
	report.Parameters = e.request.Parameters
	for term := range stages.TermCount {
		value := e.model.Value(term)
		if e.request.Parameters.Baseline0 != nil && (term == stages.InitialOldRosettes || term == stages.InitialNewRosettes) {
			value = math.NaN()
		}
		if !e.model.SeedsHidden || !term.NeedsSeeds() {
			report.Add(api.NewEstimate(name(term), value))
		}
	}
	report.Summary = summariseGiven(&e.model)
	e.warnOfOptions(report)
	if data == nil {
		if err := family.LegacyNeedsData(common, fittedTable); err != nil {
			return nil, err
		}
		finish(report, common, nil)
		return report, nil
	}
	s, err := readSurvey(ctx, data)
	if err != nil {
		return nil, err
	}
	s.warnOfRows(report, false)
	e.score(ctx, report, &s.Survey)
	if family.Wants(common, fittedTable) {
		finish(report, common, fittedByModel(&s.Survey, &e.model, e.request.Parameters.Baseline0 != nil))
	}
	return report, ctx.Err()
}

// score says how well the model fits the rosettes.
func (e *evaluator) score(ctx context.Context, report *family.Report, survey *stages.Survey) {
	logLikelihood, n := e.model.LogLikelihood(ctx, survey)
	if n > 0 {
		report.SetLikelihood(n, logLikelihood, 0)
	}
	fit := stagesfit.GivenFit(ctx, &e.model, survey)
	report.Fit.Extra = api.Fields{
		{Name: "populations", Value: survey.Populations()}, {Name: "years", Value: survey.LongestUnbroken()}, {Name: "dispersion", Value: fit.Dispersion()},
	}
	switch {
	case math.IsInf(logLikelihood, -1):
		report.Warn(api.WarnImpossibleData, "These parameters expect no rosettes in a year where some were counted, so the data are impossible under them and there is no log-likelihood.")
	case fit.Overdispersed():
		report.Warn(api.WarnOverdispersed, "The rosettes stray from these parameters %s times as much as Poisson counts would. "+
			"The parameters may be wrong, or the seed crops uneven: compare observed with expected in the table fitted.", family.Round(fit.Dispersion()))
	}
}

func (e *evaluator) warnOfOptions(report *family.Report) {
	report.WarnIgnored(family.NothingFitted,
		family.If(e.request.Method != "", "method"), family.If(len(valuesOf(e.request.Fixed)) > 0, "fixed"),
		family.If(e.request.Covariance != "", "covariance"), family.If(!*e.request.Constrained, "constrained"))
}
