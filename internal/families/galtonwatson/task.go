package galtonwatson

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/family"
	"progeny/internal/families/galtonwatson/building"
	"progeny/internal/families/galtonwatson/plans"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/families/viability"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// task is a request's options, checked against one table's model. Nothing changes it once it is made.
type task struct {
	*estimator
	// request knows what this table lacks.
	request family.Request
	model   *building.Model
	// records is nil without individuals, matrix without a matrix, and ledger without individuals' times.
	records, matrix *reading.Records
	ledger          *building.Ledger
	// census is how a given model reads a census, or else nil.
	census *galtonwatson.Census
	today  building.Population
	// future is today's population under the request's plan.
	future    galtonwatsonfit.Future
	scenarios []galtonwatsonfit.Future
	// settings lacks only the seed.
	settings galtonwatsonfit.Settings
}

func (e *estimator) newTask(ctx context.Context, request family.Request, data *reading.Records) (*task, error) {
	t := &task{estimator: e, request: request, model: e.given, records: data}
	var err error
	if e.given == nil {
		t.model, err = building.Build(ctx, data, e.options)
	} else if data != nil {
		t.census, err = e.given.Explain(data, e.options)
	}
	if err != nil {
		return nil, err
	}
	if data != nil && data.Entries != nil {
		t.records, t.matrix = nil, data
	} else if data != nil && data.Times != nil {
		t.ledger = building.NewLedger(ctx, data, t.model, t.census)
	}
	// A ledger that was cut short says nothing.
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return t, t.settle()
}

// settle checks the options that depend on the data, and decides what to work out.
func (t *task) settle() (err error) {
	options := t.options
	t.today.Counts, err = t.model.TypeList.Counts("/population", options.Population)
	if err != nil {
		return err
	}
	if t.today.Counts == nil && t.ledger != nil {
		t.today = t.ledger.DefaultPopulation(t.records, t.model)
	}
	t.future, t.scenarios, err = plans.Read(options, t.model, t.today.Counts)
	if err != nil {
		return err
	}
	if t.birthsUnrecorded() && options.Population == nil {
		t.today = building.Population{}
	}
	t.request, err = t.request.With(family.Facts{needsBirths: !t.birthsUnrecorded()})
	if err != nil {
		return err
	}
	if t.request.Wants(criterionTable) {
		t.future.Steps = max(options.Horizon, viability.NewCriterion(options.ViabilityOptions, 0).Steps())
	}
	t.settings = galtonwatsonfit.Settings{Draws: options.Draws, Horizon: options.Horizon, Level: options.Level, Risk: options.Risk}
	for _, scenario := range t.scenarios {
		t.settings.Scenarios = append(t.settings.Scenarios, scenario.Population)
	}
	if t.future.Plain() {
		t.settings.Population = t.today.Counts
		t.settings.Bounds, t.settings.Projection = t.request.Wants(survivalTable), t.request.Wants(projectionTable)
	}
	if t.request.Wants(backtestTable) {
		t.settings.BacktestTimes = len(t.records.Times)
	}
	return t.checkYears()
}

// yearsAsked returns the pointer of the first option that asks for good and bad years, or nothing.
func (t *task) yearsAsked() string {
	if t.future.Years {
		return "/environment"
	}
	if at := slices.IndexFunc(t.scenarios, func(s galtonwatsonfit.Future) bool { return s.Years }); at >= 0 {
		return fmt.Sprintf("/scenarios/%d/environment", at)
	}
	return ""
}

func (t *task) checkYears() error {
	if pointer := t.yearsAsked(); pointer != "" && len(t.model.YearNames) < 2 && len(t.model.Times()) < 2 {
		return problem.Option(pointer, "Good and bad years need the rates of at least two. Send a census or matrices with a column time, or parameters with years.")
	}
	return nil
}

// nobodyToday reports a population that is known, and has no individual and no release to come.
func (t *task) nobodyToday() bool {
	return t.today.Counts != nil && floats.Sum(t.today.Counts) == 0 && len(t.future.Releases) == 0
}

// withoutBirths reports a fitted census that has no distribution of offspring.
func (t *task) withoutBirths() bool {
	return !t.model.Certain() && t.records.Census &&
		!slices.ContainsFunc(t.model.Specs, func(d *building.Spec) bool { return d.Component != reading.FateComponent })
}

// birthsUnrecorded reports that individuals joined a census in which nobody has offspring.
func (t *task) birthsUnrecorded() bool {
	return t.withoutBirths() && t.ledger != nil && t.ledger.Arrivals > 0
}
