package epidemic

import (
	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/estimators/epidemicfit/smooth"
	"progeny/internal/families/family"
)

// Rough costs, in seconds.
const (
	perWeight   = 0.5e-9 // one term of a pressure
	perDraw     = 70e-9
	perCell     = 100e-9
	perSearch   = 400e-9 // one step's share of a root and its interval
	perQuantile = 30e-6  // one of a smooth forecast or nowcast
)

func (s *series) cost() family.Cost {
	n, lags, ahead := float64(s.calendar.Len()), s.lags, float64(s.options.Horizon)
	parts := float64(s.substeps)
	// Each node of an uncertain serial interval or delay builds the pressures anew.
	builds := float64(1 + s.nodes())
	cost := family.Cost{Seconds: builds * (15e-6 + lags*200e-9 + n*parts*(150e-9+lags*perWeight))}
	if s.kernel == nil {
		cost.Seconds += builds * lags * 300e-9
	}
	// The cells leave out the optional columns, which most answers lack.
	if s.request.Wants(fittedTable) {
		cost.Cells += n * float64(len(fittedTable.Columns)-1)
	}
	if s.request.Wants(windowsTable) {
		cost.Cells += (n - float64(s.history+s.window()) + 1) * float64(len(windowsTable.Columns)-1)
	}
	cost = cost.Plus(s.request.TableCost(trendTable, n, 0)).Plus(s.request.TableCost(forecastTable, ahead, 0)).
		Plus(s.request.TableCost(quantilesTable, ahead*float64(len(s.options.Quantiles)), 0)).Plus(s.nowcastCost())
	if s.forecasts() {
		cost.Seconds += s.forecastSeconds()
	}
	switch {
	case s.smooth():
		cost.Seconds += 1e-9 * smooth.Work(s.calendar.Len(), s.substeps, int(lags), 2*s.weights.uncertainties(), s.options.Horizon)
	case !s.given():
		cost.Seconds += s.fitSeconds(n)
	}
	cost.Seconds += cost.Cells * perCell
	return cost
}

// nodes counts the refits that carry the doubts beside the counts.
func (s *series) nodes() int {
	if s.learnsDelay() {
		return 2*s.weights.uncertainties() + 2
	}
	return 2 * s.weights.uncertainties()
}

func (s *series) nowcastCost() family.Cost {
	if !s.delayed() {
		return family.Cost{}
	}
	n := s.calendar.Len()
	incomplete := min(float64(n), s.delaySteps())
	cost := s.request.TableCost(nowcastTable, incomplete, 0)
	cost.Seconds += incomplete*2*perQuantile + s.delayLags()*300e-9
	if !s.smooth() {
		tail := min(n, int(incomplete+s.lags/2)+epidemicfit.NowcastLead)
		cost.Seconds += 1e-9 * smooth.Work(tail, s.substeps, int(s.lags), 0, 0)
	}
	return cost
}

func (s *series) forecastSeconds() float64 {
	if s.smooth() {
		return float64(s.options.Horizon*(3+len(s.options.Quantiles))) * perQuantile
	}
	drawn := float64((s.options.Horizon + s.cases.trailing) * s.substeps)
	means := drawn * drawn * (20e-9 + min(s.lags, drawn)*perWeight) / 2
	return drawn*float64(s.options.Draws)*(2*perDraw+s.lags*perWeight) + float64(1+s.nodes())*means
}

func (s *series) fitSeconds(n float64) float64 {
	// perStep is what one step of a span adds to its estimate and interval.
	perStep, perSpan := 0.0, 1e-6
	switch method, resamples := epidemicfit.Method(s.options.Method), float64(s.options.Resamples); {
	case method == epidemicfit.Perron:
		perStep = resamples * float64(s.substeps) * (perDraw + s.lags*perWeight)
		perSpan += resamples * (100e-9 + s.lags*10e-9)
	case method == epidemicfit.ConditionedCLSE || (method == epidemicfit.MLE && len(s.weights.b) > 0):
		perStep = perSearch
	case s.dispersed():
		perStep = 5e-9
	}
	refills := s.cases.unknown > 0 && s.substeps == 1 && !s.delayed()
	if refills {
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
		if s.request.Wants(windowsTable) || s.request.Wants(fittedTable) || refills || s.nodes() > 0 {
			windows = n - last + 1
		}
		seconds += windows * (last*perStep + perSpan)
	}
	if s.options.Method != "perron" || refills {
		seconds *= 1 + float64(s.nodes())/2
	}
	return seconds + s.request.TableCost(estimatorsTable, 5, 10e-6+last*perSearch).Seconds
}
