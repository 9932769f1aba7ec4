package stages

import (
	"cmp"
	"context"
	"math"

	"progeny/api"
	"progeny/internal/estimators/stagesfit"
	"progeny/internal/families/family"
	"progeny/internal/models/stages"
	"progeny/internal/problem"
)

// planStudy follows every term that the refit estimates.
func planStudy(
	ctx context.Context, parameters *api.StageStructuredParameters, design *api.StageStructuredDesign, request *api.StageStructuredRequest,
) (family.StudyPlan, error) {
	simulator, err := newSimulator(ctx, parameters, design)
	if err != nil {
		return family.StudyPlan{}, err
	}
	if request.Method == methodComplete && !design.SeedsObserved {
		return family.StudyPlan{}, problem.Option("/estimate/method",
			"The method complete needs counts of seeds. Set design.seeds_observed to true, or use hidden-seeds.")
	}
	request.Method = cmp.Or(request.Method, defaultMethod(design.SeedsObserved))
	model := stages.NewModel(valuesOf(parameters))
	fixed := valuesOf(request.Fixed)
	if request.Method == methodHidden {
		fixed = stagesfit.WithProducts(fixed)
	}
	if fixed.Has(stages.WinterSurvival, stages.Maturation) {
		fixed[stages.RosetteToMature] = model.RosetteToMature
	}
	plan := family.StudyPlan{Simulator: simulator}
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
	product, isFactor := stagesfit.ProductOf(term)
	return !term.NeedsSeeds() || (term == stages.NewSeedGermination && fixed.Has(stages.Fecundity)) ||
		(isFactor && fixed.Has(product.Needs...))
}
