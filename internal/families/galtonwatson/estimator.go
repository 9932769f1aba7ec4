package galtonwatson

import (
	"context"
	"fmt"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
)

type estimator struct {
	options *api.GaltonWatsonRequest
	request family.Request
	// types is nil when the data decide them, and given unless the request has parameters.
	types *typeList
	given *model
	// largestBrood is the most offspring that the option laws can allow.
	largestBrood int
}

func newEstimator(options *api.GaltonWatsonRequest, request family.Request) (family.Estimator, error) {
	e := &estimator{options: options}
	var err error
	if options.Parameters != nil {
		e.given, err = givenModel(options.Parameters, options.Newborn)
	} else if len(options.Types) > 0 {
		e.types, err = newTypeList("/types", options.Types)
	}
	if err != nil {
		return nil, err
	}
	if e.given != nil {
		e.types = e.given.types
	}
	for _, entry := range options.Laws {
		e.largestBrood = max(e.largestBrood, priorLength(entry.Prior)-1)
		if entry.MaxOffspring != nil {
			e.largestBrood = max(e.largestBrood, *entry.MaxOffspring)
		}
	}
	names := map[string]bool{}
	for i, scenario := range options.Scenarios {
		if names[scenario.Name] {
			return nil, problem.Option(fmt.Sprintf("/scenarios/%d/name", i), "Two scenarios are named %s. Rename one.", problem.Quote(scenario.Name))
		}
		names[scenario.Name] = true
	}
	e.request, err = request.With(family.Facts{needsScenarios: len(options.Scenarios) > 0})
	return e, err
}

// Prepare implements family.Estimator.
func (e *estimator) Prepare(ctx context.Context, frame *table.Frame) (family.Prepared, error) {
	if frame == nil {
		return e.prepare(ctx, nil)
	}
	data, err := readRecords(ctx, frame, e.options, e.types)
	if err != nil {
		return family.Prepared{}, err
	}
	// The limits keep one model small, but many tiny groups could each ask for the largest.
	if len(e.options.By) == 0 || e.modelFitsRows(data) {
		return e.prepare(ctx, data)
	}
	return family.Prepared{Cost: e.roughCost(data), Run: func(ctx context.Context, seed int64) (*family.Report, error) {
		prepared, err := e.prepare(ctx, data)
		if err != nil {
			return nil, err
		}
		return prepared.Run(ctx, seed)
	}}, nil
}

func (e *estimator) prepare(ctx context.Context, data *records) (family.Prepared, error) {
	t, err := e.newTask(ctx, data)
	if err != nil {
		return family.Prepared{}, err
	}
	cost, err := t.cost()
	return family.Prepared{Cost: cost, Run: func(ctx context.Context, seed int64) (*family.Report, error) {
		found, err := t.fit(ctx, seed)
		if err != nil {
			return nil, err
		}
		return t.report(ctx, found)
	}}, err
}
