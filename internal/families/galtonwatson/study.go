package galtonwatson

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/random"
	"progeny/internal/problem"
)

// termBoundedTime is the paper's interval for the extinction time. A study follows it when its refits ask for the table survival.
const termBoundedTime = "extinction_time_by_bounds"

func planStudy(
	ctx context.Context, parameters *api.GaltonWatsonParameters, design *api.GaltonWatsonDesign, options *api.GaltonWatsonRequest,
) (family.StudyPlan, error) {
	s, err := buildSimulator(ctx, parameters, design)
	if err != nil {
		return family.StudyPlan{}, err
	}
	if err := s.passKnownParts(options); err != nil {
		return family.StudyPlan{}, err
	}
	truth := s.AtMean()
	net, generation := truth.Reproduction()
	viable := 0.0
	if truth.Growth > 1 {
		viable = 1
	}
	targets := slices.DeleteFunc([]family.Target{
		{Name: termGrowth, True: truth.Growth}, {Name: termViability, True: viable},
		{Name: termNet, True: net}, {Name: termGeneration, True: generation}, {Name: termDamping, True: truth.Damping()},
	}, func(target family.Target) bool { return !api.Number(target.True).Defined() })
	f := future{simulator: s, declines: truth.Growth < 1, logs: make([]float64, s.Types), level: options.Level}
	truth.LogExtinction(f.logs, nil)
	// These are true of each replicate's own last population.
	targets = append(targets, family.Target{Name: termRisk, True: math.NaN()})
	if f.declines {
		targets = append(targets, family.Target{Name: termTime, True: math.NaN()})
		if slices.Contains(options.Tables, survivalTable.Name) {
			targets = append(targets, family.Target{Name: termBoundedTime, True: math.NaN()})
		}
	}
	options.Tables = append(options.Tables, populationTable.Name)
	return family.StudyPlan{Simulator: s, Targets: targets, Read: f.read}, nil
}

// passKnownParts tells the refit the types and the shape of each distribution. The user's own choice of distribution wins.
func (s *simulator) passKnownParts(options *api.GaltonWatsonRequest) error {
	if (len(options.Types) > 0 && !slices.Equal(options.Types, s.types.names)) || len(options.Dead) > 0 {
		return problem.Option("/estimate", "A study takes types and dead from the simulation. Remove them.")
	}
	options.Types = s.types.names
	if s.census != nil {
		if options.Newborn == "" {
			options.Newborn = s.types.names[s.census.Newborn]
		}
		options.Joint = options.Joint || s.census.Joint
	}
	// These follow the user's entries, which keep their places for the pointers of their faults.
	own := options.Laws
	for l, d := range s.specs {
		if d.form == galtonwatson.Outcomes {
			continue
		}
		known := api.GaltonWatsonLawSettings{From: s.types.names[d.from], To: s.types.names[d.to]}
		if s.census == nil {
			known.Component, known.Kind = s.componentName(l), kindOfRole[d.role]
		} else {
			known.Component = offspringComponent
		}
		chosen := slices.ContainsFunc(own, func(entry api.GaltonWatsonLawSettings) bool { return overrides(entry, known) })
		if d.form == galtonwatson.Poisson && !options.Joint && !chosen {
			known.Distribution = "poisson"
		}
		if known.Kind != "" || known.Distribution != "" {
			options.Laws = append(options.Laws, known)
		}
	}
	return nil
}

// overrides reports that the user's entry chooses the distribution of a known distribution.
func overrides(own, known api.GaltonWatsonLawSettings) bool {
	matches := func(wanted, name string) bool { return wanted == "" || name == "" || wanted == name }
	return (own.Distribution != "" || own.MaxOffspring != nil) &&
		matches(own.From, known.From) && matches(own.To, known.To) && matches(own.Component, known.Component)
}

// future finds what truly follows from the population that a replicate ends with.
type future struct {
	*simulator
	declines bool
	logs     []float64
	level    float64
}

func (f future) read(ctx context.Context, stream *random.Stream, fit *family.Report, readings family.Readings) error {
	population := fit.Tables[populationTable.Name].Numbers("count")
	if population == nil {
		return nil
	}
	readings.Term(termRisk).True = galtonwatson.Risk(f.logs, population)
	if !f.declines {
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
		bounded.Lower, bounded.Upper = boundedTimes(survival, f.level)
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
