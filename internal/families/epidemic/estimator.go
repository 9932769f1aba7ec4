package epidemic

import (
	"context"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/epidemic"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// The defaults in the tags of the request.
const (
	defaultMethod    = "mle"
	defaultDraws     = 4000
	defaultResamples = 1000
	defaultPriorMean = 5
	defaultPriorSD   = 5
)

// estimator holds one request's checked options.
type estimator struct {
	request *api.EpidemicRequest
	weights weights
	// kernel is nil for a serial interval in days, which depends on the data's step.
	kernel  *model.Kernel
	history int
	options epidemicfit.Options
}

func newEstimator(request *api.EpidemicRequest) (family.LegacyEstimator, error) {
	e := &estimator{request: request, weights: requestWeights(request), options: epidemicfit.Options{
		Method: epidemicfit.Method(request.Method), Level: request.Level, Prior: epidemicfit.GammaOf(defaultPriorMean, defaultPriorSD),
		Dispersed: request.Dispersion == "estimated", Resamples: request.Resamples,
	}}
	if request.Prior != nil {
		e.options.Prior = epidemicfit.GammaOf(request.Prior.Mean, request.Prior.SD)
	}
	if err := e.chooseWeights(); err != nil {
		return nil, err
	}
	e.history = e.weights.defaultHistory()
	switch {
	case request.History != nil:
		e.history = *request.History
	case e.given() && request.Parameters.History != nil:
		e.history = *request.Parameters.History
	}
	if err := e.checkOptions(); err != nil {
		return nil, err
	}
	return e, family.CheckTables(&request.EstimateRequest, e.lacks)
}

// given reports that nothing is to be fitted.
func (e *estimator) given() bool { return e.request.Parameters != nil }

func (e *estimator) hasWindows() bool { return e.request.Window != nil && !e.given() }

func (e *estimator) hasPhases() bool { return len(e.request.PhaseStarts) > 0 && !e.given() }

func (e *estimator) wants(described family.Table) bool {
	return family.Wants(&e.request.EstimateRequest, described)
}

// chooseWeights takes the weights from parameters if they are there. The request
// may repeat them, as it does when a fit's parameters are added to it.
func (e *estimator) chooseWeights() (err error) {
	repeated := weights{}
	if e.given() && !parameterWeights(e.request.Parameters).absent() {
		repeated, e.weights = e.weights, parameterWeights(e.request.Parameters)
	}
	if err = e.weights.check(); err != nil {
		return err
	}
	if !e.weights.inDays() {
		if e.kernel, err = e.weights.kernel(1); err != nil {
			return err
		}
	}
	if repeated.absent() {
		return nil
	}
	if repeated.check() == nil && e.kernel != nil {
		if kernel, err := repeated.kernel(1); err == nil && sameKernel(kernel, e.kernel) {
			return nil
		}
	}
	return problem.Option("/parameters", "The weights are given both here and by a, b or serial_interval outside parameters. Give them in one place.")
}

func (e *estimator) checkOptions() error {
	request := e.request
	switch {
	case request.Method == "bayes" && !e.given() && slices.ContainsFunc(e.weights.b, func(b float64) bool { return b > 0 }):
		return problem.Option("/method", "The method bayes needs b = 0, since only then is the posterior a gamma law. Use mle, or remove b.")
	case e.hasWindows() && *request.Window == 1 && e.options.Dispersed:
		return problem.Option("/window", "One step cannot show both theta and the dispersion. Use a longer window, or dispersion \"poisson\".")
	case request.Horizon*request.Draws > maxForecastDraws:
		return problem.TooMuchWork("/draws", "draws times horizon must be at most %d; it is %d. Ask for fewer draws.", maxForecastDraws, request.Horizon*request.Draws)
	}
	return nil
}

// lacks returns what a table needs and the request does not have, or nothing.
func (e *estimator) lacks(name string) string {
	switch {
	case e.given() && (name == windowsTable.Name || name == phasesTable.Name || name == estimatorsTable.Name):
		return family.LegacyNeedsFit
	case name == windowsTable.Name && !e.hasWindows():
		return "the option window, such as 7"
	case name == phasesTable.Name && !e.hasPhases():
		return "the option phase_starts"
	case name == forecastTable.Name && e.request.Horizon == 0:
		return "the option horizon, the number of steps ahead"
	}
	return ""
}

// Estimate implements family.LegacyEstimator.
func (e *estimator) Estimate(ctx context.Context, data *table.Frame, seed int64) (*family.Report, error) {
	a := &analysis{estimator: *e, frame: data, line: &timeline{spacing: spacing{length: 1}}}
	a.options.Seed = seed
	method := e.request.Method
	if e.given() {
		method = api.MethodGiven
	}
	a.report = family.NewReport(&e.request.EstimateRequest, method)
	if err := a.run(ctx); err != nil {
		return nil, err
	}
	return a.report, ctx.Err()
}
