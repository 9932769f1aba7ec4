package popcounts

import (
	"math"

	"progeny/internal/estimators/popcountsfit"
	"progeny/internal/families/family"
)

// Seconds of work.
const (
	perFilterStep     = 15e-9
	perLogStep        = 12e-9
	perBirthDeathStep = 150e-9
	perTransition     = 200e-9
	// perTerm is one term of a birth-death transition's sum, and perQuantile one component's part in a quantile.
	perTerm, perQuantile = 3e-9, 120e-9
)

func (t *task) cost() family.Cost {
	n, horizon, futures := float64(t.Len()), float64(t.options.Horizon), float64(t.draws)*float64(t.steps+5)
	quantiles := horizon * float64(len(t.probabilities()))
	cost := family.Cost{Seconds: t.logSeconds(quantiles) + futures*perLogStep}
	if t.birthDeath {
		cost = family.Cost{Seconds: t.birthDeathSeconds() + futures*perBirthDeathStep, Cells: 3 * float64(t.draws)}
	}
	cost = cost.Plus(t.request.TableCost(fittedTable, n, 0)).Plus(t.request.TableCost(forecastTable, horizon, 0))
	return cost.Plus(t.request.TableCost(riskTable, horizon, 0)).Plus(t.request.TableCost(quantilesTable, quantiles, 0))
}

func (t *task) logSeconds(quantiles float64) float64 {
	const usualComponents, termQuantiles = 150, 30
	n, grid := float64(t.Len()), float64(popcountsfit.GridSize(t.Len()))
	passes, components := 2*grid*grid, float64(usualComponents)
	switch {
	case t.given != nil:
		passes, components = 1, 1
	case t.method == popcountsfit.Diffusion:
		components = 1
	case t.method == popcountsfit.ObservationError:
		components = grid
	case t.method == popcountsfit.Gompertz:
		passes += grid*grid + popcountsfit.SearchPasses
	}
	return (passes+2*components)*n*perFilterStep + (quantiles+termQuantiles)*components*perQuantile*(1+min(n, 500)/100)
}

func (t *task) birthDeathSeconds() float64 {
	pass := 0.0
	for _, count := range t.Counts {
		pass += perTransition + 5*math.Sqrt(count)*perTerm
	}
	if t.given != nil {
		return pass
	}
	return pass * popcountsfit.BirthDeathPasses
}
