package epidemic

import (
	"context"
	"fmt"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	model "progeny/internal/models/epidemic"
	"progeny/internal/options"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// estimator holds one request's checked options.
type estimator struct {
	options *api.EpidemicRequest
	request family.Request
	weights weights
	// repeated holds weights in days that the request gives beside those of its parameters.
	repeated weights
	// kernel is nil for a gamma serial interval in days, which depends on the data's step.
	kernel  *model.Kernel
	history int
	prior   api.EpidemicPrior
}

func newEstimator(o *api.EpidemicRequest, request family.Request) (family.Estimator, error) {
	e := &estimator{options: o, weights: requestWeights(o)}
	if err := e.chooseWeights(); err != nil {
		return nil, err
	}
	switch {
	case o.History != nil:
		e.history = *o.History
	case e.given() && o.Parameters.History != nil:
		e.history = *o.Parameters.History
	default:
		e.history = e.weights.defaultHistory()
	}
	if o.Prior != nil {
		e.prior = *o.Prior
	} else if err := options.JSON([]byte("{}")).Decode("/prior", &e.prior); err != nil {
		return nil, err
	}
	if err := e.checkOptions(); err != nil {
		return nil, err
	}
	var err error
	e.request, err = request.With(family.Facts{
		needsWindow: o.Window != nil, needsPhases: len(o.PhaseStarts) > 0, needsHorizon: o.Horizon > 0,
		needsQuantiles: len(o.Quantiles) > 0, needsSmooth: o.Method == "smooth", needsSpans: o.Method != "smooth",
	})
	return e, err
}

// given reports that nothing is to be fitted.
func (e *estimator) given() bool { return e.options.Parameters != nil }

func (e *estimator) smooth() bool { return e.options.Method == "smooth" && !e.given() }

func (e *estimator) dispersed() bool { return e.options.Dispersion == "estimated" && !e.smooth() }

func (e *estimator) cumulative() bool { return e.options.Counts == "cumulative" }

// forecasts reports that a forecast is to be made.
func (e *estimator) forecasts() bool {
	return e.request.Wants(forecastTable) || e.request.Wants(quantilesTable)
}

// window returns the width of the windows to fit, or 0.
func (e *estimator) window() int {
	if e.options.Window == nil || e.given() || e.smooth() {
		return 0
	}
	return *e.options.Window
}

// chooseWeights takes the weights from parameters if they are there. The request
// may repeat them, as it does when a fit's parameters are added to it.
func (e *estimator) chooseWeights() (err error) {
	repeated := weights{}
	if e.given() && !parameterWeights(e.options.Parameters).absent() {
		repeated, e.weights = e.weights, parameterWeights(e.options.Parameters)
	}
	if e.weights.gamma() && e.weights.inDays() {
		err = e.weights.check()
	} else {
		e.kernel, err = e.weights.dailyKernel()
	}
	if err != nil || repeated.absent() {
		return err
	}
	if repeated.gamma() && repeated.inDays() && repeated.check() == nil {
		// Only the data's step will show whether they are the same.
		e.repeated = repeated
		return nil
	}
	if kernel, err := repeated.dailyKernel(); err == nil && e.kernel != nil && sameKernel(kernel, e.kernel) {
		return nil
	}
	return weightsTwice()
}

func weightsTwice() error {
	return problem.Option("/parameters", "The weights are given both here and by a, b or serial_interval outside parameters. Give them in one place.")
}

func (e *estimator) checkOptions() error {
	switch draws := e.options.Horizon * e.options.Draws; {
	case e.options.Method == "bayes" && !e.given() && slices.ContainsFunc(e.weights.b, func(b float64) bool { return b > 0 }):
		return problem.Option("/method", "The method bayes needs b = 0, since only then is the posterior a gamma distribution. Use mle, or remove b.")
	case e.window() == 1 && e.dispersed():
		return problem.Option("/window", "One step cannot show both R and the dispersion. Use a longer window, or dispersion \"poisson\".")
	case draws > maxForecastDraws && !e.smooth():
		return problem.TooMuchWork("/draws", "draws times horizon must be at most %d; it is %d. Ask for fewer draws.",
			maxForecastDraws, draws)
	}
	for i, quantile := range e.options.Quantiles {
		if slices.Index(e.options.Quantiles, quantile) < i {
			return problem.Option(fmt.Sprintf("/quantiles/%d", i), "The quantile %g is listed twice. Remove one.", quantile)
		}
	}
	return checkDelay("/reporting_delay", e.options.ReportingDelay)
}

// Prepare implements family.Estimator.
func (e *estimator) Prepare(ctx context.Context, frame *table.Frame) (family.Prepared, error) {
	s, err := e.read(ctx, frame)
	if err != nil {
		return family.Prepared{}, err
	}
	return family.Prepared{Cost: s.cost(), Reading: s.reading(), Run: func(ctx context.Context, seed int64) (*family.Report, error) {
		fit, err := s.fit(ctx, seed)
		if err != nil {
			return nil, err
		}
		return report(ctx, s, fit)
	}}, nil
}
