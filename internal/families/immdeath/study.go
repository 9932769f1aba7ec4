package immdeath

import (
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/families/family"
	model "progeny/internal/models/immdeath"
	"progeny/internal/problem"
)

func planStudy(parameters *api.ImmigrationDeathParameters, design *api.ImmigrationDeathDesign, request *api.ImmigrationDeathRequest) (family.LegacyStudyPlan, error) {
	truth, err := readDensity(parameters.Density)
	if err != nil {
		return family.LegacyStudyPlan{}, err
	}
	if request.Initial == initialEmpty && !startsEmpty(design) {
		return family.LegacyStudyPlan{}, problem.Option("/estimate/initial", "The simulated populations are not empty at time 0. Set design.initial to empty too, or remove this.")
	}
	if request.Region != nil && design.Region != nil {
		return family.LegacyStudyPlan{}, problem.Option("/estimate/region", "The refits use the design's region. Remove this.")
	}
	if design.Region != nil {
		request.Region = design.Region
		if request.Density == "" {
			request.Density = truth.kind
		}
	} else if request.Density != "" && request.Density != uniform {
		return family.LegacyStudyPlan{}, problem.Option("/estimate/density", "A density needs simulated locations. Put the region in design.")
	}
	if request.Method == "" && (design.Tracked || design.Region != nil) {
		request.Method = methodTracked
	}
	design.Tracked = design.Tracked || request.Method == methodTracked
	region, err := readRegion("/estimate/region", request.Region)
	if err != nil {
		return family.LegacyStudyPlan{}, err
	}
	var plan family.LegacyStudyPlan
	if request.Method != methodTracked {
		plan.ExtraRowSeconds = largeCountSeconds(typicalCount(parameters, design))
	}
	for _, term := range givenTerms(model.New(parameters.ArrivalRate, parameters.DeathRate), region) {
		if !slices.Contains(fixedTerms(request.Fixed), term.Term) && term.Estimate.Defined() {
			plan.Targets = append(plan.Targets, family.Target{Name: term.Term, True: float64(term.Estimate)})
		}
	}
	for i, name := range densityTerms[request.Density] {
		target := family.Target{Name: name, True: math.NaN()}
		if truth.kind == request.Density {
			target.True = truth.values[i]
		} else if truth.kind == uniform && request.Density == logLinear {
			target.True = 0
		}
		plan.Targets = append(plan.Targets, target)
	}
	return plan, nil
}

// typicalCount is the larger of the first count and the equilibrium, where there is one.
func typicalCount(parameters *api.ImmigrationDeathParameters, design *api.ImmigrationDeathDesign) (count float64) {
	if design.InitialCount != nil {
		count = float64(*design.InitialCount)
	}
	if parameters.DeathRate > 0 {
		count = max(count, parameters.ArrivalRate/parameters.DeathRate)
	}
	return count
}

func startsEmpty(design *api.ImmigrationDeathDesign) bool {
	fromNobody := design.Initial == "" && (design.InitialCount == nil || *design.InitialCount == 0)
	return design.Initial == initialEmpty || (fromNobody && (len(design.Times) == 0 || design.Times[0] == 0))
}

// fixedTerms returns the terms that a known rate settles.
func fixedTerms(fixed *api.ImmigrationDeathFixed) []string {
	switch {
	case fixed != nil && fixed.ArrivalRate != nil:
		return []string{termArrival, termIntensity}
	case fixed != nil && fixed.DeathRate != nil:
		return []string{termDeath, termLifetime}
	default:
		return nil
	}
}
