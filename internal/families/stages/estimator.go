package stages

import (
	"context"
	"errors"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/stagesfit"
	"progeny/internal/families/family"
	"progeny/internal/models/stages"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// estimator fits surveys with one request's options.
type estimator struct {
	request family.Request
	options stagesfit.Options
	// method is empty if the data are to decide it.
	method string
	// parameters is not nil just when the method is api.MethodGiven.
	parameters *api.StageStructuredParameters
}

var covariances = map[string]stagesfit.Covariance{"model": stagesfit.ModelBased, "robust": stagesfit.Robust}

func newEstimator(options *api.StageStructuredRequest, request family.Request) (family.Estimator, error) {
	if options.Parameters != nil {
		_, err := modelOf(options.Parameters)
		return &estimator{request: request, method: api.MethodGiven, parameters: options.Parameters}, err
	}
	e := &estimator{request: request, method: options.Method, options: stagesfit.Options{
		Fixed: valuesOf(options.Fixed), Covariance: covariances[options.Covariance],
		Unconstrained: !*options.Constrained, Level: request.Level,
	}}
	return e, checkFixed(e.options.Fixed, e.method)
}

// Prepare implements family.Estimator.
func (e *estimator) Prepare(ctx context.Context, data *table.Frame) (family.Prepared, error) {
	if data == nil && e.method != api.MethodGiven {
		return family.Prepared{}, problem.Option("/data",
			"There are no data. Send a table with the columns population, year, rosettes and mature, or give parameters.")
	}
	request, err := e.request.With(family.Facts{family.NeedsData: data != nil})
	if err != nil {
		return family.Prepared{}, err
	}
	s, err := readSurvey(ctx, data)
	if err != nil {
		return family.Prepared{}, err
	}
	method, err := e.chooseMethod(s)
	if err != nil {
		return family.Prepared{}, err
	}
	return family.Prepared{
		Cost: e.cost(s, method),
		Run: func(ctx context.Context, _ int64) (*family.Report, error) {
			fit, err := e.fit(ctx, s, method)
			if err != nil {
				return nil, err
			}
			return e.report(ctx, request, method, s, fit)
		},
	}, nil
}

func (e *estimator) chooseMethod(s *survey) (string, error) {
	method, fixed := e.method, e.options.Fixed
	switch {
	case method == api.MethodGiven:
		return method, nil
	case method == methodComplete && !s.seedsCounted():
		return "", problem.Option("/method", "The method complete needs counts of both old_seeds and new_seeds. Add them, or use hidden-seeds.")
	case s.Vernalized == nil && fixed.Has(stages.WinterSurvival) != fixed.Has(stages.Maturation):
		return "", problem.Option("/fixed",
			"With no vernalized counts, winter_survival and maturation act only as their product. Fix both, or rosette_to_mature, or neither.")
	case method == "":
		method = defaultMethod(s.seedsCounted())
	}
	return method, checkFixed(fixed, method)
}

func defaultMethod(seedsCounted bool) string {
	if seedsCounted {
		return methodComplete
	}
	return methodHidden
}

func (e *estimator) cost(s *survey, method string) family.Cost {
	if s == nil {
		return family.Cost{}
	}
	n := float64(len(s.rows))
	cost := e.request.TableCost(fittedTable, min(n, slices.Max(s.Year)-slices.Min(s.Year)+1), 2e-7*n)
	switch {
	case method != methodHidden, e.options.Fixed.Has(stages.OldSeedSurvival, stages.BankRatio):
		cost.Seconds += 2e-4 + 5e-7*n
	default:
		// Large surveys share more histories, and seldom need profiles.
		cost.Seconds += 3e-3 + 4e-6*min(n, 20_000) + 1.5e-6*n
	}
	return cost
}

func (e *estimator) fit(ctx context.Context, s *survey, method string) (*stagesfit.Fit, error) {
	switch {
	case s == nil:
		return stagesfit.Given(ctx, valuesOf(e.parameters), nil), nil
	case method == api.MethodGiven:
		return stagesfit.Given(ctx, valuesOf(e.parameters), &s.Survey), nil
	case method == methodComplete:
		return stagesfit.Complete(ctx, &s.Survey, e.options)
	}
	fit, err := stagesfit.HiddenSeeds(ctx, &s.Survey, e.options)
	switch {
	case errors.Is(err, stagesfit.ErrNoRosettes):
		return nil, s.data.Refuse(-1, roleRosettes,
			"No count of rosettes can be used: each is empty, or follows a skipped year or an empty count of mature plants. Fill in the missing counts.")
	case errors.Is(err, stagesfit.ErrImpossible):
		return nil, problem.Option("/fixed",
			"With these terms fixed, the model expects no rosettes in a year where some were counted. Free one of the terms that are fixed at 0.")
	}
	return fit, err
}
