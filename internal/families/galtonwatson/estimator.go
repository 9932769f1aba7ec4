package galtonwatson

import (
	"context"
	"fmt"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// defaultHorizon is the default in the tag of the request.
const defaultHorizon = 50

type estimator struct {
	request *api.GaltonWatsonRequest
	// types is nil when the data decide them, and given unless the request has parameters.
	types *typeList
	given *model
}

func newEstimator(request *api.GaltonWatsonRequest) (family.LegacyEstimator, error) {
	e := &estimator{request: request}
	var err error
	if request.Parameters != nil {
		if e.given, err = givenModel(request.Parameters, request.Newborn); err != nil {
			return nil, err
		}
		e.types = e.given.types
	} else if len(request.Types) > 0 {
		if e.types, err = newTypeList("/types", request.Types); err != nil {
			return nil, err
		}
	}
	names := map[string]bool{}
	for i, scenario := range request.Scenarios {
		if names[scenario.Name] {
			return nil, problem.Option(fmt.Sprintf("/scenarios/%d/name", i), "Two scenarios are named %s. Rename one.", problem.Quote(scenario.Name))
		}
		names[scenario.Name] = true
	}
	return e, family.CheckTables(&request.EstimateRequest, func(name string) string { return optionsLack(request, name) })
}

// optionsLack is the part of lacks that no data can change, so that a study is refused before its first refit.
func optionsLack(request *api.GaltonWatsonRequest, name string) string {
	switch {
	case name == scenariosTable.Name && len(request.Scenarios) == 0:
		return "the option scenarios"
	case (name == outlooksTable.Name || name == backtestTable.Name) && request.Parameters != nil:
		return family.LegacyNeedsFit
	}
	return ""
}

// Estimate implements family.LegacyEstimator.
func (e *estimator) Estimate(ctx context.Context, data *table.Frame, seed int64) (*family.Report, error) {
	a, err := e.begin(ctx, data)
	if err != nil {
		return nil, err
	}
	if err := a.settle(seed); err != nil {
		return nil, err
	}
	if a.birthsUnrecorded() {
		return a.Report, a.reportSurvivalOnly(ctx)
	}
	a.warnOfData()
	if err := a.compute(ctx); err != nil {
		return nil, err
	}
	a.addTerms()
	a.warnOfModel()
	a.Summary = a.summary()
	if a.Parameters, err = a.model.parameters(ctx); err != nil {
		return nil, err
	}
	if a.request.Plots {
		a.Figures = a.figures()
	}
	return a.Report, a.addTables(ctx)
}

// begin reads the data, and fits or evaluates the model.
func (e *estimator) begin(ctx context.Context, data *table.Frame) (a *analysis, err error) {
	a = &analysis{Report: family.NewReport(&e.request.EstimateRequest, methodBayes), request: e.request, model: e.given}
	if e.given != nil {
		a.Method = api.MethodGiven
	}
	if data == nil && e.given == nil {
		return nil, problem.Option("/data", "There are no data. Send a life table or a census, or give parameters to analyse a known model.")
	}
	if data == nil {
		return a, nil
	}
	if a.records, err = readRecords(ctx, a.Report, data, e.request, e.types); err != nil {
		return nil, err
	}
	if e.given != nil {
		err = a.evaluate(ctx)
	} else if a.model, err = a.records.fit(ctx, e.request); err == nil {
		a.Fit.LogLikelihood = api.Number(a.model.LogLikelihood())
	}
	if err != nil {
		return nil, err
	}
	a.Fit.N, a.ledger = a.records.individuals(), a.records.ledger(a.model)
	return a, nil
}
