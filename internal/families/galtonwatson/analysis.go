package galtonwatson

import (
	"context"
	"fmt"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/family"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/prob"
	"progeny/internal/work/pool"
)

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
	timeFit        prob.Pearson

	central *galtonwatson.Model
	eigen   galtonwatson.Eigen
	result  *galtonwatsonfit.Analysis
	// founders holds the founders needed of each type.
	founders    []float64
	bands       []galtonwatsonfit.Band
	predictions []galtonwatsonfit.Prediction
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
	if err := family.CheckTables(&request.EstimateRequest, a.lacks); err != nil {
		return err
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
	case is(backtestTable) && !a.model.Certain() && len(a.records.times) < 2:
		return "a time column with at least two times"
	}
	return optionsLack(a.request, name)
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
