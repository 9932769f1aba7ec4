package popcounts

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/estimators/popcountsfit"
	"progeny/internal/families/family"
	"progeny/internal/families/viability"
	model "progeny/internal/models/popcounts"
	"progeny/internal/numeric/prob"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// The default draws. A step of a birth-death process costs many times more than one of log N.
const logDraws, birthDeathDraws = 5000, 2000

// estimator holds one request's checked options.
type estimator struct {
	options *api.PopulationCountsRequest
	request family.Request
	method  popcountsfit.Method
	// given is nil unless the request has parameters.
	given      model.Model
	birthDeath bool
	criterion  viability.Criterion
	// steps is how far the risk is followed.
	steps, draws int
}

func newEstimator(o *api.PopulationCountsRequest, request family.Request) (family.Estimator, error) {
	e := &estimator{options: o, method: popcountsfit.Method(o.Method), criterion: viability.NewCriterion(o.ViabilityOptions, math.NaN())}
	e.birthDeath, e.steps = e.method == popcountsfit.BirthDeath, max(o.Horizon, e.criterion.Steps())
	var err error
	if o.Parameters != nil {
		e.given, err = modelOf(o.Parameters)
		if err != nil {
			return nil, err
		}
		e.birthDeath = isBirthDeath(e.given)
	}
	switch {
	case o.Draws != nil:
		e.draws = *o.Draws
	case e.birthDeath:
		e.draws = birthDeathDraws
	default:
		e.draws = logDraws
	}
	switch {
	case o.Threshold != nil && *o.Threshold == 0 && !e.birthDeath:
		return nil, problem.Option("/threshold", "A model of log N never reaches 0, so its risk would always be 0. "+
			`Give a quasi-extinction threshold, such as 1 or 20, or use the method "birth-death".`)
	case e.draws*e.steps > maxFutureSteps:
		return nil, problem.TooMuchWork("/draws", "draws times the %d steps ahead must be at most %d. Ask for fewer draws.", e.steps, maxFutureSteps)
	}
	e.request, err = request.With(family.Facts{
		needsQuantiles: len(o.Quantiles) > 0, needsLogModel: !e.birthDeath, viability.NeedsStepYears: o.StepYears != nil,
	})
	return e, err
}

// task is one series with the request's options.
type task struct {
	estimator
	*series
	// now is the last count, or without data the size in parameters.
	now, threshold float64
}

// Prepare implements family.Estimator.
func (e *estimator) Prepare(_ context.Context, frame *table.Frame) (family.Prepared, error) {
	t := &task{estimator: *e, series: &series{unit: "step"}}
	var err error
	if frame == nil {
		err = t.startWithoutData()
	} else {
		err = t.startFrom(frame)
	}
	if err != nil {
		return family.Prepared{}, err
	}
	t.threshold = t.now / 10
	if e.options.Threshold != nil {
		t.threshold = *e.options.Threshold
	}
	t.request, err = e.request.With(family.Facts{family.NeedsData: frame != nil})
	return family.Prepared{Cost: t.cost(), Run: t.run}, err
}

func (t *task) startWithoutData() error {
	switch {
	case t.given == nil:
		return problem.Option("/data", "There are no data. Send the counts, with the columns time and count; or give parameters.")
	case t.options.Parameters.Count == nil:
		return problem.Option("/parameters/count", "Without data, the population's size now is needed. Give count, or send the counts.")
	}
	t.now = *t.options.Parameters.Count
	return checkSize(t.given, t.now, "/parameters/count")
}

func (t *task) startFrom(frame *table.Frame) (err error) {
	const leastVariance = 1e-30
	fewest := t.method.FewestCounts()
	if t.given != nil {
		fewest = 1
	}
	if m, ok := t.given.(model.LogLinear); ok && m.ProcessVariance+m.ObservationVariance < leastVariance {
		return problem.Option("/parameters/process_variance", "A model with no variance cannot be compared with counts. Give a variance above 0, or send no data.")
	}
	t.series, err = read(frame, t.birthDeath, fewest)
	if err != nil {
		return err
	}
	// A month may be given as 0.08 of a year.
	const slack = 0.05
	if years, known := yearsIn[t.unit]; known && t.options.StepYears != nil && math.Abs(*t.options.StepYears/years-1) > slack {
		return problem.Option("/step_years", "With these times a step is one %s, whatever the gaps between counts. Set step_years to %.3g.",
			t.unit, years)
	}
	t.now = t.Last()
	return nil
}

// probabilities lists the quantiles to forecast: the median and the interval's ends, then the request's own.
func (t *task) probabilities() []float64 {
	var probabilities []float64
	if t.request.Wants(forecastTable) {
		lower, upper := prob.Tails(t.options.Level)
		probabilities = []float64{0.5, lower, upper}
	}
	if t.request.Wants(quantilesTable) {
		probabilities = append(probabilities, t.options.Quantiles...)
	}
	return probabilities
}

func (t *task) question(seed int64) popcountsfit.Question {
	return popcountsfit.Question{
		Threshold: t.threshold, Steps: t.steps, Horizon: t.options.Horizon, Probabilities: t.probabilities(), Draws: t.draws, Seed: seed,
	}
}

func (t *task) fit(ctx context.Context) (*popcountsfit.Fit, error) {
	if t.given != nil {
		return popcountsfit.Given(ctx, t.given, t.Series, t.now), nil
	}
	return popcountsfit.Estimate(ctx, t.method, t.Series, t.options.Level)
}

func (t *task) run(ctx context.Context, seed int64) (*family.Report, error) {
	fit, err := t.fit(ctx)
	if err != nil {
		return nil, err
	}
	projection, err := fit.Project(ctx, t.question(seed))
	if err != nil {
		return nil, err
	}
	return report(ctx, t, fit, projection)
}
