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
	request family.Request
	options stagesfit.Options
	// method is empty if the data are to decide it.
	method string
	// absent is empty if the request does not say what an absent row means.
	absent string
	// parameters is not nil just when the method is api.MethodGiven.
	parameters *api.StageStructuredParameters
}

var covariances = map[string]stagesfit.Covariance{"model": stagesfit.ModelBased, "robust": stagesfit.Robust}

func newEstimator(options *api.StageStructuredRequest, request family.Request) (family.Estimator, error) {
	if options.Parameters != nil {
		_, err := modelOf(options.Parameters)
		return &estimator{request: request, method: api.MethodGiven, absent: options.Absent, parameters: options.Parameters}, err
	}
	e := &estimator{request: request, method: options.Method, absent: options.Absent, options: stagesfit.Options{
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
	r, err := readRecords(ctx, data)
	if err == nil && r != nil && e.absent == absentZero {
		err = r.checkFilledRows()
	}
	if err != nil {
		return family.Prepared{}, err
	}
	method, err := e.chooseMethod(r)
	if err != nil {
		return family.Prepared{}, err
	}
	return family.Prepared{
		Cost: e.cost(r, method),
		Run: func(ctx context.Context, _ int64) (*family.Report, error) {
			report := request.NewReport(method)
			s, err := e.survey(ctx, r, report)
			if err != nil {
				return nil, err
			}
			fit, err := e.fit(ctx, s, method)
			if err != nil {
				return nil, err
			}
			return report, e.describe(ctx, request, report, s, fit)
		},
	}, nil
}

// survey settles what the absent rows mean, and reports it. It returns nil if there are no data.
func (e *estimator) survey(ctx context.Context, r *records, report *family.Report) (*survey, error) {
	if r == nil {
		report.WarnIgnored("there are no data", "absent")
		return nil, nil
	}
	if e.absent == absentMissing {
		return newSurvey(ctx, r)
	}
	r.warnOfBlankZeros(report)
	if e.absent != absentZero {
		r.warnOfMissingZeros(report)
		return newSurvey(ctx, r)
	}
	r.warnOfFilledZeros(report)
	filled, err := r.withZeros(ctx)
	if err != nil {
		return nil, err
	}
	return newSurvey(ctx, filled)
}

func (e *estimator) chooseMethod(r *records) (string, error) {
	method, fixed := e.method, e.options.Fixed
	switch {
	case method == api.MethodGiven:
		return method, nil
	case method == methodComplete && !r.seedsCounted():
		return "", problem.Option("/method", "The method complete needs counts of both old_seeds and new_seeds. Add them, or use hidden-seeds.")
	case !r.counts(roleVernalized) && fixed.Has(stages.WinterSurvival) != fixed.Has(stages.Maturation):
		return "", problem.Option("/fixed",
			"With no vernalized counts, winter_survival and maturation act only as their product. Fix both, or rosette_to_mature, or neither.")
	case method == "":
		method = defaultMethod(r.seedsCounted())
	}
	return method, checkFixed(fixed, method)
}

func defaultMethod(seedsCounted bool) string {
	if seedsCounted {
		return methodComplete
	}
	return methodHidden
}

func (e *estimator) cost(r *records, method string) family.Cost {
	if r == nil {
		return family.Cost{}
	}
	n := float64(len(r.all))
	if e.absent == absentZero {
		n = r.filledRows()
	}
	cost := e.request.TableCost(fittedTable, min(n, float64(r.years())), 2e-7*n)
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
