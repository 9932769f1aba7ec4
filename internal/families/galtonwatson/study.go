package galtonwatson

import (
	"context"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/families/galtonwatson/building"
	"progeny/internal/families/galtonwatson/plans"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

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
	truth := s.NewModel()
	truth.Set(building.MeanOfYears(s.values, len(s.Mean)))
	net, generation := truth.Reproduction()
	viable := 0.0
	if truth.Growth > 1 {
		viable = 1
	}
	targets := []family.Target{
		{Name: termGrowth, True: truth.Growth}, {Name: termViability, True: viable},
		{Name: termNet, True: net}, {Name: termGeneration, True: generation}, {Name: termDamping, True: truth.Damping()},
		{Name: termParentAge, True: truth.ParentAge()},
	}
	f, err := s.newSequel(ctx, truth, options)
	if err != nil {
		return family.StudyPlan{}, err
	}
	if options.Environment == plans.ByYears {
		yearly, err := f.yearlyTargets(ctx, truth)
		if err != nil {
			return family.StudyPlan{}, err
		}
		targets = append(targets, yearly...)
	}
	targets = slices.DeleteFunc(targets, func(target family.Target) bool { return !api.Number(target.True).Defined() })
	options.Tables = append(options.Tables, populationTable.Name)
	return family.StudyPlan{Simulator: s, Targets: append(targets, f.targets(options)...), Read: f.read}, nil
}

// passKnownParts tells the refit the types and the shape of each distribution. The user's own choice of distribution wins.
func (s *simulator) passKnownParts(options *api.GaltonWatsonRequest) error {
	if (len(options.Types) > 0 && !slices.Equal(options.Types, s.TypeList.Names)) || len(options.Dead)+len(options.OffspringColumns) > 0 {
		return problem.Option("/estimate", "A study takes types, dead and the columns of offspring from the simulation. Remove them.")
	}
	options.Types = s.TypeList.Names
	if options.Environment == "" && len(s.values) > len(s.Mean) {
		options.Environment = plans.ByYears
	}
	if s.census != nil {
		if options.Newborn == "" {
			options.Newborn = s.TypeList.Names[s.census.Newborn]
		}
		options.Joint = options.Joint || s.census.Joint
	}
	// These follow the user's entries, which keep their places for the pointers of their faults.
	own := options.Laws
	for l, d := range s.Specs {
		if d.Form == galtonwatson.Outcomes {
			continue
		}
		known := api.GaltonWatsonLawSettings{From: s.TypeList.Names[d.From], To: s.TypeList.Names[d.To]}
		if s.census == nil {
			known.Component, known.Kind = s.ComponentName(l), building.KindOfRole[d.Role]
		} else {
			known.Component = reading.OffspringComponent
		}
		chosen := slices.ContainsFunc(own, func(entry api.GaltonWatsonLawSettings) bool { return overrides(entry, known) })
		if d.Form == galtonwatson.Poisson && !options.Joint && !chosen {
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
