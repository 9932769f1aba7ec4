package epidemic

import (
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/families/family"
)

// Rough costs, in seconds.
const (
	perWeight = 0.5e-9 // one term of a pressure
	perDraw   = 70e-9
	perCell   = 100e-9
	perSearch = 400e-9 // one step's share of a root and its interval
)

func (s *series) cost() family.Cost {
	n, lags, ahead := float64(s.calendar.Len()), s.lags, float64(s.options.Horizon)
	cost := family.Cost{Seconds: 15e-6 + lags*200e-9 + n*(150e-9+lags*perWeight)}
	if s.kernel == nil {
		cost.Seconds += lags * 300e-9
	}
	// The cells leave out the optional columns, which most answers lack.
	if s.request.Wants(fittedTable) {
		cost.Cells += n * float64(len(fittedTable.Columns)-1)
	}
	if s.request.Wants(windowsTable) {
		cost.Cells += (n - float64(s.history+s.window()) + 1) * float64(len(windowsTable.Columns)-1)
	}
	drawn := ahead + float64(s.cases.trailing)
	forecast := drawn*float64(s.options.Draws)*(2*perDraw+lags*perWeight) + drawn*drawn*(20e-9+min(lags, drawn)*perWeight)/2
	cost = cost.Plus(s.request.TableCost(forecastTable, ahead, forecast))
	if !s.given() {
		cost.Seconds += s.fitSeconds(n)
	}
	cost.Seconds += cost.Cells * perCell
	return cost
}

func (s *series) fitSeconds(n float64) float64 {
	// perStep is what one step of a span adds to its estimate and interval.
	perStep, perSpan := 0.0, 1e-6
	switch method, resamples := epidemicfit.Method(s.options.Method), float64(s.options.Resamples); {
	case method == epidemicfit.Perron:
		perStep = resamples * (perDraw + s.lags*perWeight)
		perSpan += resamples * (100e-9 + s.lags*10e-9)
	case method == epidemicfit.ConditionedCLSE || (method == epidemicfit.MLE && len(s.weights.b) > 0):
		perStep = perSearch
	case s.dispersed():
		perStep = 5e-9
	}
	if s.cases.unknown > 0 {
		// Each candidate θ fills the gaps anew.
		perStep += 40 * (30e-9 + s.lags*perWeight)
	}
	seconds, last := 0.0, n
	if s.window() == 0 || s.request.Wants(phasesTable) {
		seconds += n*perStep + float64(len(s.options.PhaseStarts)+1)*perSpan
	}
	if s.window() > 0 {
		last = float64(s.window())
		windows := 1.0
		if s.request.Wants(windowsTable) || s.request.Wants(fittedTable) || s.cases.unknown > 0 {
			windows = n - last + 1
		}
		seconds += windows * (last*perStep + perSpan)
	}
	return seconds + s.request.TableCost(estimatorsTable, 5, 10e-6+last*perSearch).Seconds
}
