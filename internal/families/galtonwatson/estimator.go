package galtonwatson

import (
	"context"
	"fmt"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/families/galtonwatson/building"
	"progeny/internal/families/galtonwatson/plans"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/families/viability"
	"progeny/internal/problem"
	"progeny/internal/table"
)

type estimator struct {
	options *api.GaltonWatsonRequest
	request family.Request
	// types is nil when the data decide them, and given unless the request has parameters.
	types *typelist.List
	given *building.Model
	// These sum up the options once, so that pricing a table takes no longer than reading it.
	sizer building.Sizer
	load  plans.Load
	named *plans.Names
}

func newEstimator(options *api.GaltonWatsonRequest, request family.Request) (family.Estimator, error) {
	e := &estimator{options: options, sizer: building.NewSizer(options), load: plans.NewLoad(options)}
	var err error
	if options.Parameters != nil {
		e.given, err = building.Given(options.Parameters, options.Newborn)
	} else if len(options.Types) > 0 {
		e.types, err = typelist.New("/types", options.Types)
	}
	if err != nil {
		return nil, err
	}
	if e.given != nil {
		e.types = e.given.TypeList
	}
	e.named, err = plans.NewNames(options)
	if err != nil {
		return nil, err
	}
	names := map[string]bool{}
	for i, scenario := range options.Scenarios {
		if names[scenario.Name] {
			return nil, problem.Option(fmt.Sprintf("/scenarios/%d/name", i), "Two scenarios are named %s. Rename one.", problem.Quote(scenario.Name))
		}
		names[scenario.Name] = true
	}
	e.request, err = request.With(family.Facts{
		needsScenarios: len(options.Scenarios) > 0, needsYears: options.Environment == plans.ByYears,
		needsPlain: e.load.Plain, viability.NeedsStepYears: options.StepYears != nil,
	})
	return e, err
}

// Layouts returns those that suit the request's options.
func (e *estimator) Layouts() []table.Layout { return reading.LayoutsFor(e.options) }

// Prepare implements family.Estimator. It reads the rows and counts the model, which Run builds.
func (e *estimator) Prepare(ctx context.Context, frame *table.Frame) (family.Prepared, error) {
	var data *reading.Records
	var err error
	if frame != nil {
		data, err = reading.Read(ctx, frame, e.options, e.types)
	} else if e.given == nil {
		err = problem.Option("/data", "There are no data. Send a census, a life table or a matrix, or give parameters to analyse a known model.")
	}
	if err != nil {
		return family.Prepared{}, err
	}
	types := e.types
	if data != nil {
		types = data.Types
	}
	if err := e.named.Check(types); err != nil {
		return family.Prepared{}, err
	}
	sampled := data != nil && data.Entries == nil
	request, err := e.request.With(family.Facts{
		needsSample: sampled, needsTimes: sampled && len(data.Times) > 1,
		needsPopulation: e.options.Population != nil || (sampled && data.Times != nil),
	})
	if err != nil {
		return family.Prepared{}, err
	}
	cost, err := e.cost(request, data)
	return family.Prepared{Cost: cost, Run: func(ctx context.Context, seed int64) (*family.Report, error) {
		t, err := e.newTask(ctx, request, data)
		if err != nil {
			return nil, err
		}
		found, err := t.fit(ctx, seed)
		if err != nil {
			return nil, err
		}
		return t.report(ctx, found)
	}}, err
}
