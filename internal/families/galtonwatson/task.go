package galtonwatson

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/family"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// task is a request's options, checked against one table. Nothing changes it once it is made.
type task struct {
	*estimator
	// request knows what this table lacks.
	request family.Request
	model   *model
	// records is nil without data, and ledger without times.
	records *records
	ledger  *ledger
	// census is how a given model reads a census, or else nil.
	census *galtonwatson.Census
	today  population
	// settings lacks only the seed.
	settings galtonwatsonfit.Settings
}

func (e *estimator) newTask(ctx context.Context, data *records) (*task, error) {
	t := &task{estimator: e, model: e.given, records: data}
	var err error
	switch {
	case data == nil && e.given == nil:
		err = problem.Option("/data", "There are no data. Send a life table or a census, or give parameters to analyse a known model.")
	case e.given == nil:
		t.model, err = data.posterior(ctx, e.options)
	case data != nil:
		t.census, err = e.given.explain(data, e.options)
	}
	if err != nil {
		return nil, err
	}
	if data != nil && data.times != nil {
		t.ledger = t.newLedger(ctx)
	}
	// A ledger that was cut short says nothing.
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return t, t.settle()
}

// settle checks the options that depend on the data, and decides what to work out.
func (t *task) settle() (err error) {
	options, types := t.options, t.model.types
	t.today.counts, err = types.counts("/population", options.Population)
	if t.today.counts == nil && t.ledger != nil && !t.birthsUnrecorded() {
		t.today = t.defaultPopulation()
	}
	t.settings = galtonwatsonfit.Settings{
		Draws: options.Draws, Horizon: options.Horizon, Level: options.Level, Risk: options.Risk, Population: t.today.counts,
		Scenarios: make([][]float64, len(options.Scenarios)),
	}
	for i := 0; i < len(options.Scenarios) && err == nil; i++ {
		t.settings.Scenarios[i], err = types.counts(fmt.Sprintf("/scenarios/%d/population", i), options.Scenarios[i].Population)
	}
	request, unmet := t.estimator.request.With(family.Facts{
		needsBirths: !t.birthsUnrecorded(), needsPopulation: t.today.counts != nil,
		needsTimes: t.records != nil && len(t.records.times) > 1,
	})
	t.request, t.settings.Bounds, t.settings.Projection = request, request.Wants(survivalTable), request.Wants(projectionTable)
	if request.Wants(backtestTable) {
		t.settings.BacktestTimes = len(t.records.times)
	}
	return cmp.Or(err, unmet)
}

// withoutBirths reports a fitted census that has no distribution of offspring.
func (t *task) withoutBirths() bool {
	return !t.model.Certain() && t.records.census &&
		!slices.ContainsFunc(t.model.specs, func(d *spec) bool { return d.component != fateComponent })
}

// birthsUnrecorded reports that individuals joined a census in which nobody has offspring.
func (t *task) birthsUnrecorded() bool {
	return t.withoutBirths() && t.ledger != nil && t.ledger.arrivals > 0
}
