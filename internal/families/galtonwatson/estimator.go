package galtonwatson

import (
	"context"
	"fmt"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/family"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/pool"
	"progeny/internal/problem"
	"progeny/internal/table"
)

type estimator struct {
	request *api.GaltonWatsonRequest
	// types is nil when the data decide them, and given unless the request has parameters.
	types *typeList
	given *model
}

func newEstimator(request *api.GaltonWatsonRequest) (family.Estimator, error) {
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
	return e, nil
}

// analysis is the making of one answer.
type analysis struct {
	*family.Report
	request *api.GaltonWatsonRequest
	model   *model
	// records is nil without data, and ledger without times.
	records  *records
	ledger   *ledger
	settings galtonwatsonfit.Settings
	// populationShort says that the default population lacks those of unknown fate.
	populationShort bool

	// observedGrowth is λ without the prior, and timeFit the variation between times.
	observedGrowth float64
	timeFit        galtonwatsonfit.Pearson

	central *galtonwatson.Model
	eigen   galtonwatson.Eigen
	result  *galtonwatsonfit.Analysis
	// founders holds the founders needed of each type.
	founders    []float64
	bands       []galtonwatsonfit.Band
	predictions []galtonwatsonfit.Prediction
}

// Estimate implements family.Estimator.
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
	if a.records, err = readRecords(ctx, data, e.request, e.types); err != nil {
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
	a.Fit.N, a.Warnings, a.ledger = a.records.individuals(), a.records.warnings, a.records.ledger(a.model)
	return a, nil
}

// evaluate finds the likelihood of the given model.
func (a *analysis) evaluate(ctx context.Context) error {
	if at := slices.IndexFunc(a.request.Laws, func(entry api.GaltonWatsonLawSettings) bool { return entry.SexRatio != nil }); at >= 0 {
		return problem.Option(fmt.Sprintf("/laws/%d/sex_ratio", at), "parameters count females only, so data of both sexes have no likelihood under them. Remove the data, or parameters.")
	}
	if a.records.census && a.request.Newborn == "" {
		census, _ := a.model.AsCensus(a.model.newborn())
		a.records.newborn = census.Newborn
	}
	sum, impossible, err := a.records.likelihood(ctx, a.model)
	a.Fit.LogLikelihood = api.Number(sum)
	a.records.warnRows(warnUndefined, impossible, "Some rows cannot happen under these parameters, so the log-likelihood is null. Give their outcomes a probability above 0.")
	return err
}

// settle checks the options that depend on the data, and the work that they make.
func (a *analysis) settle(seed int64) (err error) {
	request, types := a.request, a.model.types
	a.settings = galtonwatsonfit.Settings{Draws: request.Draws, Horizon: request.Horizon, Level: request.Level, Seed: seed}
	if a.settings.Population, err = types.counts("/population", request.Population); err != nil {
		return err
	}
	if a.settings.Population == nil && a.ledger != nil && !a.birthsUnrecorded() {
		a.settings.Population = a.defaultPopulation()
	}
	for i, scenario := range request.Scenarios {
		population, err := types.counts(fmt.Sprintf("/scenarios/%d/population", i), scenario.Population)
		if err != nil {
			return err
		}
		a.settings.Scenarios = append(a.settings.Scenarios, population)
	}
	for i, name := range request.Tables {
		if need := a.lacks(name); need != "" {
			return problem.Option(fmt.Sprintf("/tables/%d", i), "The table %s needs %s.", name, need)
		}
	}
	a.settings.Bounds, a.settings.Means = a.wants(survivalTable), a.wants(projectionTable)
	a.addFit()
	return a.checkWork()
}

// lacks returns what a table needs and the request does not have, or nothing.
func (a *analysis) lacks(name string) string {
	is := func(tables ...family.Table) bool {
		return slices.ContainsFunc(tables, func(described family.Table) bool { return described.Name == name })
	}
	switch {
	case a.birthsUnrecorded() && !is(lawsTable, matrixTable):
		return "births, and this census records none: add a column offspring"
	case is(populationTable, survivalTable, projectionTable) && a.settings.Population == nil:
		return "today's population: give the option population, or a time column"
	case is(scenariosTable) && len(a.request.Scenarios) == 0:
		return "the option scenarios"
	case is(outlooksTable, backtestTable) && a.model.Certain():
		return "a fit: remove parameters"
	case is(backtestTable) && len(a.records.times) < 2:
		return "a time column with at least two times"
	}
	return ""
}

func (a *analysis) wants(described family.Table) bool {
	return family.Wants(&a.request.EstimateRequest, described) && a.lacks(described.Name) == ""
}

func (a *analysis) compute(ctx context.Context) (err error) {
	posterior := a.model.Posterior
	a.central = posterior.AtMean()
	a.eigen = a.central.Eigen()
	if a.result, err = galtonwatsonfit.Analyse(ctx, posterior, a.settings); err != nil {
		return err
	}
	a.founders = make([]float64, posterior.Types)
	err = pool.Each(ctx, len(a.founders), func(i int) (err error) {
		a.founders[i], err = a.result.FoundersNeeded(ctx, i, a.request.Risk)
		return err
	})
	if err != nil {
		return err
	}
	if a.wants(projectionTable) {
		if a.bands, err = galtonwatsonfit.Project(ctx, posterior, a.settings); err != nil {
			return err
		}
	}
	if a.wants(backtestTable) {
		a.predictions, err = galtonwatsonfit.Backtest(ctx, posterior, len(a.records.times), a.settings)
	}
	return err
}
