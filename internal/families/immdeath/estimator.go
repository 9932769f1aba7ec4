package immdeath

import (
	"cmp"
	"context"

	"progeny/api"
	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/immdeath"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// estimator is a checked request.
type estimator struct {
	*api.ImmigrationDeathRequest
	region *model.Region
	// kind names the density. With parameters, density holds its values.
	kind    string
	density density
	options immdeathfit.Options
}

func newEstimator(request *api.ImmigrationDeathRequest) (family.LegacyEstimator, error) {
	e := &estimator{ImmigrationDeathRequest: request, kind: cmp.Or(request.Density, uniform), options: immdeathfit.Options{Level: request.Level}}
	var err error
	if e.region, err = readRegion("/region", request.Region); err != nil {
		return nil, err
	}
	if e.region == nil && e.kind != uniform {
		return nil, problem.Option("/density", "A density is spread over a region. Add region, or remove density.")
	}
	return e, cmp.Or(e.checkFixed(), e.checkParameters(), family.CheckTables(&e.EstimateRequest, e.lacks), e.checkLevel())
}

func (e *estimator) fixes() bool {
	return e.Fixed != nil && (e.Fixed.ArrivalRate != nil || e.Fixed.DeathRate != nil)
}

func (e *estimator) checkFixed() error {
	switch fixed := e.Fixed; {
	case !e.fixes() || e.Parameters != nil:
		return nil
	case fixed.ArrivalRate != nil && fixed.DeathRate != nil:
		return problem.Option("/fixed", "With both rates fixed nothing is left to fit. Give them as parameters instead.")
	case fixed.ArrivalRate != nil:
		e.options.KnownArrival = fixed.ArrivalRate
		return checkRate("/fixed/arrival_rate", *fixed.ArrivalRate, immdeathfit.MaxKnownRate)
	case *fixed.DeathRate == 0 && e.Initial == initialStationary:
		return noEquilibrium("/fixed/death_rate")
	default:
		e.options.KnownDeath = fixed.DeathRate
		return checkRate("/fixed/death_rate", *fixed.DeathRate, immdeathfit.MaxKnownRate)
	}
}

func (e *estimator) checkParameters() (err error) {
	given := e.Parameters
	if given == nil {
		return nil
	}
	if given.DeathRate == 0 && e.Initial == initialStationary {
		return noEquilibrium("/parameters/death_rate")
	}
	if e.density, err = readDensity(given.Density); err != nil {
		return err
	}
	if e.kind = e.density.kind; e.Density != "" && e.Density != e.kind {
		return problem.Option("/density", "This is %s, but the density in parameters is %s. Give its values in parameters.density, or remove this.", e.Density, e.kind)
	}
	return cmp.Or(
		checkRate("/parameters/arrival_rate", given.ArrivalRate, immdeathfit.MaxRate),
		checkRate("/parameters/death_rate", given.DeathRate, immdeathfit.MaxRate))
}

func checkRate(pointer string, rate, most float64) error {
	if rate == 0 || (rate >= 1/most && rate <= most) {
		return nil
	}
	return problem.Option(pointer, "A rate must be 0, or between %.0e and %.0e; it is %g. Use another unit of time.", 1/most, most, rate)
}

func noEquilibrium(pointer string) error {
	return problem.Option(pointer, "Without deaths there is no equilibrium, so the start cannot be stationary. Give a death rate above 0, or change initial.")
}

// leastForecastTail is the smallest tail that a forecast's probabilities resolve.
const leastForecastTail = 1e-10

func (e *estimator) checkLevel() error {
	if len(e.ForecastTimes) > 0 && 1-e.Level < leastForecastTail {
		return problem.Option("/level", "A forecast's level can be at most 1 − %g. Lower it.", leastForecastTail)
	}
	return nil
}

// lacks returns what a table needs and the request does not have, or nothing.
func (e *estimator) lacks(name string) string {
	switch {
	case name == forecastTable.Name && len(e.ForecastTimes) == 0:
		return "the option forecast_times"
	case name == profileTable.Name && e.Parameters != nil:
		return family.LegacyNeedsFit
	case name == profileTable.Name && e.options.KnownDeath != nil:
		return "the death rate to be fitted. Remove fixed, or leave the table out"
	}
	return ""
}

func (e *estimator) wants(described family.Table) bool {
	return family.Wants(&e.EstimateRequest, described)
}

// free returns the number of rates that are fitted.
func (e *estimator) free() int {
	switch {
	case e.Parameters != nil:
		return 0
	case e.options.KnownArrival != nil || e.options.KnownDeath != nil:
		return 1
	default:
		return 2
	}
}

// Estimate implements family.LegacyEstimator.
func (e *estimator) Estimate(ctx context.Context, data *table.Frame, _ int64) (*family.Report, error) {
	a := &analysis{request: e, survey: &survey{}, Report: family.NewReport(&e.EstimateRequest, api.MethodGiven)}
	var err error
	switch {
	case data != nil:
		a.survey, err = e.readSurvey(ctx, a.Report, data)
	case e.Parameters == nil:
		err = problem.Option("/data", "There is nothing to fit. Send data: counts at two or more times, or the individuals found at each census.")
	case len(e.Times) > 0:
		err = problem.Option("/times", "These are the census times of data, and there are none. For a forecast, use forecast_times.")
	default:
		err = family.LegacyNeedsData(&e.EstimateRequest, fittedTable)
	}
	if err != nil {
		return nil, err
	}
	rates := a.fitRates
	if e.Parameters != nil {
		rates = a.takeRates
	}
	for _, step := range []func(context.Context) error{a.planForecasts, rates, a.addSpace, a.checkResiduals, a.addTables} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	a.addAsymptotics()
	a.Summary = a.summary()
	if e.Plots {
		a.Figures = a.figures()
	}
	return a.Report, nil
}
