package galtonwatson

import (
	"math"

	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/family"
	"progeny/internal/problem"
)

// cost refuses a model that is too large for its draws and horizon.
func (t *task) cost() (family.Cost, error) {
	horizon := t.options.Horizon
	if t.today.counts == nil {
		horizon = 0
	}
	work := t.costOf(t.request, t.model.Shape(), t.records, horizon)
	switch {
	case work.Cells > family.MaxCells:
		return work, problem.TooMuchWork("/horizon", "With %d types the tables would have more than %d cells. Shorten the horizon, or leave projection out of tables.",
			t.model.Types, family.MaxCells)
	case work.Seconds > maxSeconds:
		return work, problem.TooMuchWork("/draws", "With %d types and %d outcomes this would take about %.0f s, and the limit is %d s. Ask for fewer draws, a shorter horizon, or fewer tables.",
			t.model.Types, len(t.model.Mean)-1, work.Seconds, maxSeconds)
	}
	return work, nil
}

// modelFitsRows reports that building a table's model takes work in proportion to its rows, whatever the options and the broods.
func (e *estimator) modelFitsRows(data *records) bool {
	types := len(data.types.names)
	size := (len(data.sources) + types*(types+len(e.options.Laws)+len(e.options.Scenarios))) * (1 + e.broodIn(data))
	if e.given != nil {
		size += len(e.given.Mean)
	}
	return size <= 200+10*data.frame.Rows()
}

// broodIn returns the most offspring that a distribution fitted to the data may list.
func (e *estimator) broodIn(data *records) int {
	brood := e.largestBrood
	for _, source := range data.sources {
		if source.most <= maxOffspring {
			brood = max(brood, int(source.most))
		}
	}
	return brood
}

// roughCost is for a model that is not yet built. It supposes that each type has three fates, and that half of them breed.
func (e *estimator) roughCost(data *records) family.Cost {
	if e.given != nil {
		return e.costOf(e.request, e.given.Shape(), data, e.options.Horizon)
	}
	types := float64(len(data.types.names))
	values := 3*types + math.Ceil(types/2)*float64(e.broodIn(data)+1)
	shape := galtonwatsonfit.Shape{Types: types, Values: values, Terms: values + 2*types, Operations: 4 * types, Newborns: 1}
	return e.costOf(e.request, shape, data, e.options.Horizon)
}

func (e *estimator) costOf(request family.Request, shape galtonwatsonfit.Shape, data *records, horizon int) family.Cost {
	draws, paths, times := float64(e.options.Draws), float64(shape.Paths(e.options.Draws)), float64(horizon+1)
	if e.given != nil {
		draws = 1
	}
	var rows, backtests float64
	if data != nil {
		rows, backtests = float64(data.frame.Rows()), float64(min(len(data.times), galtonwatsonfit.MaxBacktests))
	}
	eachDraw := shape.DrawSeconds(horizon) + float64(len(e.options.Scenarios))*(40+2*shape.Types)*1e-9
	return family.Cost{Seconds: 2e-7*rows + draws*eachDraw + float64(shape.DampingDraws(int(draws)))*shape.DampingSeconds()}.
		Plus(request.TableCost(distributionsTable, shape.Values, 2e-5*shape.Values)).
		Plus(request.TableCost(matrixTable, shape.Types*shape.Types, min(draws, 20_000)*shape.StepSeconds())).
		Plus(request.TableCost(survivalTable, times, draws*times*1e-8)).
		Plus(request.TableCost(projectionTable, times*(shape.Types+1), times*(paths*shape.StepSeconds()+draws*shape.Terms*2e-9))).
		Plus(request.TableCost(backtestTable, backtests, 2*backtests*paths*shape.StepSeconds()))
}
