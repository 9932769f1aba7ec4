package galtonwatson

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/estimators/inference"
	"progeny/internal/families/family"
	"progeny/internal/families/galtonwatson/plans"
	"progeny/internal/families/viability"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
)

// termBoundedTime is the paper's interval for the extinction time. A study follows it when its refits ask for the table survival.
const termBoundedTime = "extinction_time_by_bounds"

// sequel finds what truly follows from the population that a replicate ends with.
type sequel struct {
	*simulator
	// future is the refit's plan, in the true environment.
	future galtonwatsonfit.Future
	years  *galtonwatsonfit.Years
	// plain says that the truth and the refit are both plain branching processes, and exact that the refit's risk is that of dying out.
	plain, exact, declines bool
	logs                   []float64
	settings               galtonwatsonfit.Settings
}

func (s *simulator) newSequel(ctx context.Context, truth *galtonwatson.Model, options *api.GaltonWatsonRequest) (*sequel, error) {
	future, _, err := plans.Read(options, s.Model, s.start)
	if err != nil {
		return nil, problem.Under("/estimate", err)
	}
	varies := len(s.values) > len(s.Mean)
	f := &sequel{
		simulator: s, future: future, plain: future.Plain() && !varies, exact: future.Exact() && !varies, declines: truth.Growth < 1,
		logs:     make([]float64, s.Types),
		settings: galtonwatsonfit.Settings{Draws: options.Draws, Horizon: options.Horizon, Level: options.Level},
	}
	f.future.Years = varies
	truth.LogExtinction(f.logs, nil)
	given := galtonwatsonfit.Given(s.Process, truth.Values)
	given.Yearly = s.values
	f.years, err = galtonwatsonfit.NewYears(ctx, given)
	return f, err
}

// yearlyTargets are those of a refit with good and bad years.
func (f *sequel) yearlyTargets(ctx context.Context, truth *galtonwatson.Model) ([]family.Target, error) {
	growth, spread := truth.Growth, 0.0
	if f.future.Years {
		seconds := galtonwatsonfit.GrowthRuns * (galtonwatson.RunSteps + float64(len(f.years.Times))) * 2e-9 * f.Shape().Terms
		if err := family.Admit(ctx, family.Cost{Seconds: seconds}); err != nil {
			return nil, err
		}
		found, err := f.years.Stochastic(ctx, galtonwatsonfit.Settings{Draws: galtonwatsonfit.GrowthRuns, Level: f.settings.Level})
		if err != nil {
			return nil, err
		}
		growth, spread = found.Growth.Value, found.SD.Value
	}
	return []family.Target{
		{Name: termStochastic, True: growth}, {Name: termYearlySD, True: spread}, {Name: fieldObservedSD, True: spread},
	}, nil
}

// targets are those that are true of each replicate's own last population.
func (f *sequel) targets(options *api.GaltonWatsonRequest) (targets []family.Target) {
	follow := func(name string, applies bool) {
		if applies {
			targets = append(targets, family.Target{Name: name, True: math.NaN()})
		}
	}
	follow(termRisk, f.plain)
	follow(termTime, f.plain && f.declines)
	follow(termBoundedTime, f.plain && f.declines && slices.Contains(options.Tables, survivalTable.Name))
	follow(viability.RiskTerm.Name, !f.exact)
	return targets
}

func (f *sequel) read(ctx context.Context, stream *random.Stream, fit *family.Report, readings family.Readings) error {
	field, _ := fit.Fit.Extra.Lookup(fieldObservedSD)
	if spread, ok := field.(float64); ok {
		readings.Term(fieldObservedSD).Value = spread
	}
	population := fit.Tables[populationTable.Name].Numbers("count")
	if population == nil {
		return nil
	}
	// The refit gives no risk to a replicate that has died out, whose end is known.
	if floats.Sum(population) == 0 {
		readings.Term(termRisk).Estimate = inference.Point(1).WithError(0).WithInterval(inference.Credible, 1, 1)
		readings.Term(termTime).Estimate = inference.Point(0).WithInterval(inference.Predictive, 0, 0)
	}
	if !f.exact {
		future, settings := f.future, f.settings
		future.Population, settings.Seed = population, stream.Seed()
		forecasts, err := galtonwatsonfit.Forecasts(ctx, f.years.Posterior, f.years, []galtonwatsonfit.Future{future}, settings)
		if err != nil {
			return err
		}
		readings.Term(viability.RiskTerm.Name).True = curveOf(forecasts[0], settings.Draws).Probability[settings.Horizon]
	}
	readings.Term(termRisk).True = galtonwatson.Risk(f.logs, population)
	if !f.plain || !f.declines {
		return nil
	}
	const longest = 1_000_000
	time := math.NaN()
	if floats.Sum(population) == 0 {
		time = 0
	} else if err := f.simulation.Run(ctx, stream, population, longest, func(step int, _ []galtonwatson.Record, left []float64) {
		if floats.Sum(left) == 0 {
			time = float64(step + 1)
		}
	}); err != nil {
		return err
	}
	readings.Term(termTime).True = time
	if survival := fit.Table(survivalTable); survival != nil {
		bounded := readings.Term(termBoundedTime)
		*bounded = *readings.Term(termTime)
		bounded.Lower, bounded.Upper = boundedTimes(survival, f.settings.Level)
	}
	return nil
}

// boundedTimes returns the last time at which the lower bound still assures survival,
// and the first at which the upper bound rules it out (Cloez et al. 2019, section 8.2).
func boundedTimes(survival *api.Table, level float64) (lower, upper float64) {
	tail := (1 - level) / 2
	lower, upper = 0, math.Inf(1)
	if t := slices.IndexFunc(survival.Numbers("lower_bound"), func(bound float64) bool { return !(bound >= 1-tail) }); t > 0 {
		lower = float64(t - 1)
	}
	if t := slices.IndexFunc(survival.Numbers("upper_bound"), func(bound float64) bool { return bound <= tail }); t >= 0 {
		upper = float64(t)
	}
	return lower, upper
}
