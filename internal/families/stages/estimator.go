package stages

import (
	"context"
	"errors"

	"progeny/api"
	"progeny/internal/estimators/stagesfit"
	"progeny/internal/families/family"
	"progeny/internal/models/stages"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// estimator fits surveys with one request's options.
type estimator struct {
	request *api.StageStructuredRequest
	options stagesfit.Options
}

var covariances = map[string]stagesfit.Covariance{"model": stagesfit.ModelBased, "robust": stagesfit.Robust}

func newEstimator(request *api.StageStructuredRequest) (family.LegacyEstimator, error) {
	if request.Parameters != nil {
		model, err := modelOf(request.Parameters)
		return &evaluator{request, model}, err
	}
	e := &estimator{request, stagesfit.Options{
		Fixed: valuesOf(request.Fixed), Covariance: covariances[request.Covariance],
		Unconstrained: !*request.Constrained, Level: request.Level,
	}}
	return e, checkFixed(e.options.Fixed, request.Method)
}

// Estimate implements family.LegacyEstimator.
func (e *estimator) Estimate(ctx context.Context, data *table.Frame, _ int64) (*family.Report, error) {
	if data == nil {
		return nil, problem.Option("/data", "There are no data. Send a table with the columns population, year, rosettes and mature, or give parameters.")
	}
	s, err := readSurvey(ctx, data)
	if err != nil {
		return nil, err
	}
	method, err := e.chooseMethod(s)
	if err != nil {
		return nil, err
	}
	fit, err := e.fit(ctx, s, method)
	if err != nil {
		return nil, err
	}
	common := &e.request.EstimateRequest
	report := family.NewReport(common, method)
	for term := range stages.TermCount {
		if estimate, ok := fit.Terms[term]; ok {
			report.Add(wireEstimate(term, estimate))
		}
	}
	setFit(report, fit)
	if fit.Values != nil {
		report.Parameters = parametersOf(fit.Values)
	}
	s.warnOfRows(report, method == methodComplete)
	findings{report, fit, s, &e.options}.warn()
	report.Summary = summarise(report, fit, common.Level)
	if family.Wants(common, fittedTable) {
		finish(report, common, fittedOf(&s.Survey, fit))
	}
	return report, ctx.Err()
}

func (e *estimator) chooseMethod(s *survey) (string, error) {
	method, fixed := e.request.Method, e.options.Fixed
	switch {
	case method == methodComplete && !s.seedsCounted():
		return "", problem.Option("/method", "The method complete needs counts of both old_seeds and new_seeds. Add them, or use hidden-seeds.")
	case method == "" && s.seedsCounted():
		method = methodComplete
	case method == "":
		method = methodHidden
	}
	if s.Vernalized == nil && fixed.Has(stages.WinterSurvival) != fixed.Has(stages.Maturation) {
		return "", problem.Option("/fixed", "With no vernalized counts, winter_survival and maturation act only as their product. Fix both, or rosette_to_mature, or neither.")
	}
	return method, checkFixed(fixed, method)
}

func (e *estimator) fit(ctx context.Context, s *survey, method string) (*stagesfit.Fit, error) {
	estimate := stagesfit.HiddenSeeds
	if method == methodComplete {
		estimate = stagesfit.Complete
	}
	fit, err := estimate(ctx, &s.Survey, e.options)
	switch {
	case errors.Is(err, stagesfit.ErrNoRosettes):
		return nil, s.data.Refuse(-1, roleRosettes, "No count of rosettes can be used: each is empty, or follows a skipped year or an empty count of mature plants. Fill in the missing counts.")
	case errors.Is(err, stagesfit.ErrImpossible):
		return nil, problem.Option("/fixed", "With these terms fixed, the model expects no rosettes in a year where some were counted. Free one of the terms that are fixed at 0.")
	}
	return fit, err
}

func setFit(report *family.Report, fit *stagesfit.Fit) {
	report.SetLikelihood(fit.N, fit.LogLikelihood, fit.Rank)
	if report.Method == methodComplete {
		// Least squares do not maximise this likelihood.
		report.Fit.AIC = api.Undefined()
	}
	covariance := "model"
	if fit.Robust {
		covariance = "robust"
	}
	report.Fit.Converged = fit.Converged
	report.Fit.Extra = api.Fields{
		{Name: "populations", Value: fit.Populations}, {Name: "years", Value: fit.Years},
		{Name: "dispersion", Value: fit.Dispersion}, {Name: "covariance", Value: covariance},
	}
}

// finish adds the table, if there is one, and the figures.
func finish(report *family.Report, request *api.EstimateRequest, fitted *api.Table) {
	if fitted != nil {
		report.SetTable(fittedTable, fitted)
	}
	if request.Plots {
		report.Figures = figures(report, fitted, request.Level)
	}
}
