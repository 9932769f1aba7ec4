package stages

import (
	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/models/stages"
)

// Cost implements family.LegacyEstimator.
func (e *estimator) Cost(rows int) family.Cost {
	n := float64(rows)
	cost := readingCost(&e.request.EstimateRequest, rows)
	switch {
	case e.request.Method == methodComplete, e.options.Fixed.Has(stages.OldSeedSurvival, stages.BankRatio):
		cost.Seconds += 2e-4 + 5e-7*n
	default:
		// Large surveys share more histories, and seldom need profiles.
		cost.Seconds += 3e-3 + 4e-6*min(n, 20_000) + 1.5e-6*n
	}
	return cost
}

func readingCost(request *api.EstimateRequest, rows int) family.Cost {
	const usualYears = 40
	cost := family.Cost{Seconds: 2e-7 * float64(rows)}
	if family.Wants(request, fittedTable) {
		cost.Cells = float64(min(rows, usualYears) * len(fittedTable.Columns))
	}
	return cost
}

// Cost implements family.LegacyEstimator.
func (e *evaluator) Cost(rows int) family.Cost { return readingCost(&e.request.EstimateRequest, rows) }
