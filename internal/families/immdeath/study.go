package immdeath

import (
	"context"
	"math"
	"slices"
	"strconv"

	"progeny/api"
	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/immdeath"
	"progeny/internal/problem"
)

func planStudy(
	ctx context.Context,
	parameters *api.ImmigrationDeathParameters, design *api.ImmigrationDeathDesign, request *api.ImmigrationDeathRequest,
) (family.StudyPlan, error) {
	truth, err := readDensity(parameters.Density)
	if err != nil {
		return family.StudyPlan{}, err
	}
	if request.Initial == initialEmpty && !startsEmpty(parameters, design) {
		return family.StudyPlan{}, problem.Option("/estimate/initial", "The simulated populations are not empty at time 0. Set design.initial to empty too, or remove this.")
	}
	if request.Region != nil && design.Region != nil {
		return family.StudyPlan{}, problem.Option("/estimate/region", "The refits use the design's region. Remove this.")
	}
	if design.Region != nil {
		request.Region = design.Region
		if request.Density == "" {
			request.Density = truth.kind
		}
	} else if request.Density != "" && request.Density != uniform {
		return family.StudyPlan{}, problem.Option("/estimate/density", "A density needs simulated locations. Put the region in design.")
	}
	if request.Method == "" && (design.Tracked || design.Region != nil) {
		request.Method = methodTracked
	}
	design.Tracked = design.Tracked || request.Method == methodTracked
	drawing, err := newSimulator(ctx, parameters, design)
	if err != nil {
		return family.StudyPlan{}, err
	}
	region, err := readRegion("/estimate/region", request.Region)
	if err != nil {
		return family.StudyPlan{}, err
	}
	plan := family.StudyPlan{Simulator: drawing}
	for _, term := range rateTerms(immdeathfit.Known(model.New(parameters.ArrivalRate, parameters.DeathRate)), region) {
		if !slices.Contains(fixedTerms(request.Fixed), term.name) && api.Number(term.Value).Defined() {
			plan.Targets = append(plan.Targets, family.Target{Name: term.name, True: term.Value})
		}
	}
	plan.Targets = append(plan.Targets, planDetection(drawing.(*simulator), request)...)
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

// planDetection tells a refit the detection that single visits cannot well show, and returns the targets that it adds.
func planDetection(s *simulator, request *api.ImmigrationDeathRequest) (targets []family.Target) {
	chance := 1.0
	if s.detection != nil {
		chance = *s.detection
		if request.Detection == "" {
			request.Detection = api.DetectionEstimated
			if s.design.Visits == 1 {
				request.Detection = api.Detection(strconv.FormatFloat(chance, 'g', -1, 64))
			}
		}
	}
	if request.Detection == api.DetectionEstimated {
		targets = append(targets, family.Target{Name: termDetection, True: chance})
	}
	if first, from := s.start(); request.Detection != "" && request.Initial != initialEmpty {
		targets = append(targets, family.Target{Name: termInitial, True: first.Mean(from)})
	}
	return targets
}

func startsEmpty(parameters *api.ImmigrationDeathParameters, design *api.ImmigrationDeathDesign) bool {
	drawn := parameters.InitialMean != nil && *parameters.InitialMean > 0
	fromNobody := design.Initial == "" && ((design.InitialCount == nil && !drawn) || (design.InitialCount != nil && *design.InitialCount == 0))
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
