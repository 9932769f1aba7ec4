package epidemic

import (
	"context"

	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/families/family"
	"progeny/internal/table"
)

// Rough costs, in seconds.
const (
	perWeight = 0.5e-9 // one term of a pressure
	perDraw   = 70e-9
	perCell   = 100e-9
	perSearch = 400e-9 // one step's share of a root and its interval
)

// FrameCost implements family.FrameCoster: filling in the missing days can make
// a large job of a small table.
func (e *estimator) FrameCost(data *table.Frame) family.Cost {
	if e.request.Missing != "refuse" && data.Rows() > 0 {
		// A fault is reported when the fit meets it again.
		if line, err := readTimeline(context.Background(), data, e.request); err == nil {
			return e.Cost(len(line.times))
		}
	}
	return e.Cost(data.Rows())
}

// Cost implements family.LegacyEstimator.
func (e *estimator) Cost(rows int) family.Cost {
	n, lags := float64(rows), 50.0
	if e.kernel != nil {
		lags = float64(e.kernel.Lags())
	}
	cost := family.Cost{Seconds: 15e-6 + lags*200e-9 + n*(150e-9+lags*perWeight)}
	if e.wants(fittedTable) {
		cost.Cells += n * float64(len(fittedTable.Columns)-1)
	}
	if e.request.Horizon > 0 && e.wants(forecastTable) {
		steps := float64(e.request.Horizon)
		cost.Seconds += steps*float64(e.request.Draws)*(2*perDraw+lags*perWeight) + steps*steps*(20e-9+min(lags, steps)*perWeight)/2
		cost.Cells += steps * float64(len(forecastTable.Columns))
	}
	if !e.given() {
		cost = cost.Plus(e.fitCost(n, lags))
	}
	cost.Seconds += cost.Cells * perCell
	return cost
}

func (e *estimator) fitCost(n, lags float64) family.Cost {
	// perStep is what one step of a span adds to its estimate and interval.
	perStep, perSpan := 0.0, 1e-6
	searches := e.options.Method == epidemicfit.ConditionedCLSE || (e.options.Method == epidemicfit.MLE && len(e.weights.b) > 0)
	switch {
	case e.options.Method == epidemicfit.Perron:
		perStep = float64(e.request.Resamples) * (perDraw + lags*perWeight)
		perSpan += float64(e.request.Resamples) * (100e-9 + lags*10e-9)
	case searches:
		perStep = perSearch
	case e.options.Dispersed:
		perStep = 5e-9
	}
	if e.request.Missing == "expected" {
		// The gaps are not yet known; this allows for some in each span.
		perStep += 40 * (30e-9 + lags*perWeight)
	}
	var cost family.Cost
	last := n
	if e.hasPhases() || !e.hasWindows() {
		cost.Seconds += n*perStep + float64(len(e.request.PhaseStarts)+1)*perSpan
	}
	if e.hasWindows() {
		last = min(n, float64(*e.request.Window))
		windows := n - last + 1
		switch {
		case e.wants(windowsTable):
			cost.Cells += windows * float64(len(windowsTable.Columns)-1)
		case !e.wants(fittedTable) && e.request.Missing != "expected":
			windows = 1
		}
		cost.Seconds += windows * (last*perStep + perSpan)
	}
	if family.Asks(&e.request.EstimateRequest, estimatorsTable) {
		cost.Seconds += 10e-6 + last*perSearch
	}
	return cost
}
