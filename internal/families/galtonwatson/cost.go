package galtonwatson

import (
	"math"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// Cost implements family.LegacyEstimator, for a table of which only the length is known.
func (e *estimator) Cost(rows int) family.Cost {
	types := min(5, 1+rows/4)
	if e.types != nil {
		types = len(e.types.names)
	}
	return e.guessCost(rows, float64(types), 3)
}

// FrameCost implements family.FrameCoster. It counts the types and finds the
// largest brood; checkWork looks again once the laws are known.
func (e *estimator) FrameCost(frame *table.Frame) family.Cost {
	if frame == nil {
		return e.Cost(0)
	}
	role := "from"
	if frame.Layout() == censusLayout {
		role = "stage"
	}
	// Faulty cells are for Estimate to report.
	labels, _ := frame.Labels(role)
	offspring, _ := frame.Numbers("offspring")
	brood := 0.0
	for _, value := range offspring {
		if value > brood && value <= maxOffspring {
			brood = value
		}
	}
	return e.guessCost(frame.Rows(), float64(min(maxTypes, max(1, len(labels.Names)))), brood)
}

// guessCost supposes that each type has three fates, and that half of them breed.
func (e *estimator) guessCost(rows int, types, brood float64) family.Cost {
	if e.given != nil {
		return cost(e.request, e.given.Shape(), 0).Plus(reading(rows))
	}
	values := min(3*types, float64(rows)) + math.Ceil(types/2)*(brood+1)
	shape := galtonwatsonfit.Shape{Types: types, Values: values, Terms: values + 2*types, Operations: 4 * types, Newborns: 1}
	return cost(e.request, shape, min(10, rows/int(values))).Plus(reading(rows))
}

func reading(rows int) family.Cost { return family.Cost{Seconds: 2e-7 * float64(rows)} }

func cost(request *api.GaltonWatsonRequest, shape galtonwatsonfit.Shape, backtests int) family.Cost {
	draws, paths, times := float64(request.Draws), float64(shape.Paths(request.Draws)), float64(request.Horizon+1)
	if request.Parameters != nil {
		draws = 1
	}
	total := family.Cost{Seconds: draws*(shape.DrawSeconds(request.Horizon)+float64(len(request.Scenarios))*(40+2*shape.Types)*1e-9) +
		float64(shape.DampingDraws(int(draws)))*shape.DampingSeconds()}
	add := func(described family.Table, rows, seconds float64) {
		if family.Wants(&request.EstimateRequest, described) {
			total = total.Plus(family.Cost{Seconds: seconds, Cells: rows * float64(len(described.Columns))})
		}
	}
	add(lawsTable, shape.Values, 2e-5*shape.Values)
	add(matrixTable, shape.Types*shape.Types, min(draws, 20_000)*shape.StepSeconds())
	add(survivalTable, times, draws*times*1e-8)
	add(projectionTable, times*(shape.Types+1), times*(paths*shape.StepSeconds()+draws*shape.Terms*2e-9))
	add(backtestTable, float64(backtests), 2*float64(backtests)*paths*shape.StepSeconds())
	return total
}

// checkWork refuses an analysis whose laws turn out too large for its draws and horizon.
func (a *analysis) checkWork() error {
	request, backtests := *a.request, 0
	if a.settings.Population == nil {
		request.Horizon = 0
	}
	if a.wants(backtestTable) {
		backtests = min(len(a.records.times), galtonwatsonfit.MaxBacktests)
	}
	switch work := cost(&request, a.model.Shape(), backtests); {
	case work.Cells > family.MaxCells:
		return problem.TooMuchWork("/horizon", "With %d types the tables would have more than %d cells. Shorten the horizon, or leave projection out of tables.", a.model.Types, family.MaxCells)
	case work.Seconds > maxSeconds:
		return problem.TooMuchWork("/draws", "With %d types and %d outcomes this would take about %.0f s, and the limit is %d s. Ask for fewer draws, a shorter horizon, or fewer tables.",
			a.model.Types, len(a.model.Mean)-1, work.Seconds, maxSeconds)
	}
	return nil
}
