package stages

import (
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/stagesfit"
	"progeny/internal/families/family"
	"progeny/internal/models/stages"
	"progeny/internal/problem"
)

// planStudy follows every term that the refit estimates.
func planStudy(parameters *api.StageStructuredParameters, design *api.StageStructuredDesign, request *api.StageStructuredRequest) (family.LegacyStudyPlan, error) {
	model, err := modelOf(parameters)
	switch {
	case err != nil:
		return family.LegacyStudyPlan{}, err
	case request.Method == methodComplete && !design.SeedsObserved:
		return family.LegacyStudyPlan{}, problem.Option("/estimate/method", "The method complete needs counts of seeds. Set design.seeds_observed to true, or use hidden-seeds.")
	case request.Method == "" && design.SeedsObserved:
		request.Method = methodComplete
	case request.Method == "":
		request.Method = methodHidden
	}
	fixed := valuesOf(request.Fixed)
	if request.Method == methodHidden {
		fixed = stagesfit.WithProducts(fixed)
	}
	if fixed.Has(stages.WinterSurvival, stages.Maturation) {
		fixed[stages.RosetteToMature] = model.RosetteToMature
	}
	var plan family.LegacyStudyPlan
	for term := range stages.TermCount {
		truth := model.Value(term)
		unseen := model.TwoCensus() && (term == stages.WinterSurvival || term == stages.Maturation)
		if fixed.Has(term) || unseen || !reported(term, request.Method, fixed) {
			continue
		}
		if math.IsInf(truth, 0) {
			truth = math.NaN()
		}
		plan.Targets = append(plan.Targets, family.Target{Name: name(term), True: truth})
	}
	return plan, nil
}

// reported says whether a method's result has a row for a term.
func reported(term stages.Term, method string, fixed stages.Values) bool {
	if method == methodComplete {
		return !hiddenOnly(term)
	}
	return !term.NeedsSeeds() || (term == stages.NewSeedGermination && fixed.Has(stages.Fecundity)) ||
		slices.ContainsFunc(stagesfit.Unlocks, func(u stagesfit.Unlock) bool { return u.Seed == term && fixed.Has(u.Needs...) })
}
