package galtonwatson

import (
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/family"
	"progeny/internal/families/galtonwatson/building"
	"progeny/internal/families/galtonwatson/plans"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/families/viability"
	"progeny/internal/models/galtonwatson"
	"progeny/internal/problem"
)

// workload is the size of one table's analysis.
type workload struct {
	galtonwatsonfit.Shape
	// draws are of the posterior, and futures those simulated. rows and times are the data's.
	draws, futures, rows, times, years float64
}

// cost refuses a model that is too large for its draws and horizon.
func (e *estimator) cost(request family.Request, data *reading.Records) (family.Cost, error) {
	w := workload{draws: 1, futures: float64(e.options.Draws)}
	if data != nil {
		w.rows, w.times, w.years = float64(data.Frame.Rows()), float64(len(data.Times)), float64(len(data.Times))
	}
	if e.given != nil {
		w.Shape, w.years = e.given.Shape(), float64(len(e.given.YearNames))
	} else {
		w.Shape = e.sizer.ShapeOf(data)
	}
	horizon := e.options.Horizon
	if e.options.Population == nil && (w.times == 0 || data.Entries != nil) {
		horizon = 0
	}
	if e.given == nil && data.Entries == nil {
		w.draws = w.futures
	}
	work := e.analysisCost(request, w, horizon).Plus(e.futuresCost(request, w, horizon))
	if e.load.Own.Yearly+e.load.Scenarios.Yearly > 0 {
		if err := building.CheckYears("/environment", int(w.years), int(w.Values)); err != nil {
			return work, err
		}
	}
	switch {
	case work.Cells > family.MaxCells:
		return work, problem.TooMuchWork("/horizon", "With %.0f types the tables would have more than %d cells. Shorten the horizon, or leave projection out of tables.",
			w.Types, family.MaxCells)
	case work.Seconds > maxSeconds:
		return work, problem.TooMuchWork("/draws", "With %.0f types and some %.0f outcomes this would take about %.0f s, and the limit is %d s. "+
			"Ask for fewer draws, a shorter horizon, or fewer scenarios or tables.", w.Types, w.Values-1, work.Seconds, maxSeconds)
	}
	return work, nil
}

func (e *estimator) analysisCost(request family.Request, w workload, horizon int) family.Cost {
	paths, times, backtests := float64(w.Paths(e.options.Draws)), float64(horizon+1), min(w.times, galtonwatsonfit.MaxBacktests)
	eachDraw := w.DrawSeconds(horizon) + float64(len(e.options.Scenarios))*(40+2*w.Types)*1e-9
	building := 2e-7*w.rows + 1e-7*w.Values + 1e-8*w.Types*w.times + 1e-8*float64(len(e.options.Laws))*w.Types
	return family.Cost{Seconds: building + w.draws*eachDraw + float64(w.DampingDraws(int(w.draws)))*w.DampingSeconds()}.
		Plus(request.TableCost(distributionsTable, w.Values, 2e-5*w.Values)).
		Plus(request.TableCost(matrixTable, w.Types*w.Types, min(w.draws, 20_000)*w.StepSeconds())).
		Plus(request.TableCost(survivalTable, times, w.draws*times*1e-8)).
		Plus(request.TableCost(riskTable, times, 0)).
		Plus(request.TableCost(projectionTable, times*(w.Types+1), times*(paths*w.StepSeconds()+w.draws*w.Terms*2e-9))).
		Plus(request.TableCost(backtestTable, backtests, 2*backtests*paths*w.StepSeconds()))
}

// futuresCost prices the risks under the plans, and the years. horizon is 0 if today's population is not known.
func (e *estimator) futuresCost(request family.Request, w workload, horizon int) family.Cost {
	yearlyDraw := 4e-8 * w.years * w.Values
	seconds := func(load plans.FutureLoad, steps int) float64 {
		stepping := load.Simulated*(w.StepSeconds()+5e-8) + load.Events*1e-8
		drawing := load.Yearly*yearlyDraw + load.Simulated*w.StepSeconds()
		return w.futures*float64(steps)*stepping + w.draws*drawing + load.Changes*w.Terms*1e-8
	}
	var cost family.Cost
	if horizon > 0 && request.Wants(criterionTable) {
		horizon = max(horizon, viability.NewCriterion(e.options.ViabilityOptions, 0).Steps())
		cost.Seconds = e.load.Own.Exact * w.draws * w.DrawSeconds(horizon)
	}
	cost.Seconds += seconds(e.load.Own, horizon)
	if e.load.Own.Yearly > 0 {
		runs := min(w.futures, galtonwatsonfit.GrowthRuns)
		cost.Seconds += runs*(yearlyDraw+galtonwatson.RunSteps*(1e-8+1e-9*w.Terms)) + 25*yearlyDraw
	}
	if e.load.Own.Yearly > 0 || w.draws == 1 {
		// The answer's parameters list every year.
		cost.Cells = 3 * w.years * w.Values
	}
	others, steps := e.load.Scenarios, float64(e.options.Horizon)
	medians := others.Exact * steps * float64(w.MedianPaths(e.options.Draws, int(others.Exact*steps))) * w.StepSeconds()
	exact := min(1, others.Exact) * w.draws * w.DrawSeconds(e.options.Horizon)
	return cost.Plus(request.TableCost(scenariosTable, others.Exact+others.Simulated, seconds(others, e.options.Horizon)+medians+exact))
}
