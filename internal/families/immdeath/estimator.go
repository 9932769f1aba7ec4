package immdeath

import (
	"cmp"

	"progeny/api"
	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/estimators/immdeathfit/missed"
	"progeny/internal/families/family"
	model "progeny/internal/models/immdeath"
	"progeny/internal/problem"
)

// estimator is a checked request.
type estimator struct {
	*api.ImmigrationDeathRequest
	request family.Request
	region  *model.Region
	// density has values only if the request has parameters.
	density density
	// options holds the rates that are known, from fixed or from parameters.
	options immdeathfit.Options
	// missing adds what is known of counts that miss individuals.
	missing missed.Options
}

func newEstimator(options *api.ImmigrationDeathRequest, request family.Request) (family.Estimator, error) {
	region, err := readRegion("/region", options.Region)
	if err != nil {
		return nil, err
	}
	e := &estimator{ImmigrationDeathRequest: options, region: region, density: density{kind: cmp.Or(options.Density, uniform)}}
	if region == nil && e.density.kind != uniform {
		return nil, problem.Option("/density", "A density is spread over a region. Add region, or remove density.")
	}
	if err := cmp.Or(e.readFixed(), e.readParameters(), e.readDetection()); err != nil {
		return nil, err
	}
	e.request, err = request.With(family.Facts{needsForecastTimes: len(e.ForecastTimes) > 0, needsFittedDeath: e.options.KnownDeath == nil})
	e.options.Level, e.options.Profile = e.Level, e.request.Wants(profileTable)
	e.missing.Options = e.options
	return e, cmp.Or(err, e.checkLevel())
}

func (e *estimator) fitsDensity() bool { return e.Parameters == nil && e.density.kind != uniform }

func (e *estimator) readFixed() error {
	switch fixed := e.Fixed; {
	case fixed == nil || (fixed.ArrivalRate == nil && fixed.DeathRate == nil) || e.Parameters != nil:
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

func (e *estimator) readParameters() (err error) {
	given := e.Parameters
	if given == nil {
		return nil
	}
	if given.DeathRate == 0 && e.Initial == initialStationary {
		return noEquilibrium("/parameters/death_rate")
	}
	e.options.KnownArrival, e.options.KnownDeath = &given.ArrivalRate, &given.DeathRate
	e.density, err = readDensity(given.Density)
	if err != nil {
		return err
	}
	if e.Density != "" && e.Density != e.density.kind {
		return problem.Option("/density", "This is %s, but the density in parameters is %s. Give its values in parameters.density, or remove this.", e.Density, e.density.kind)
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
