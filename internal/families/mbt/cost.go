package mbt

import (
	"math"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	"progeny/internal/table"
)

// Cost implements family.LegacyEstimator. It takes the rows for life histories of a usual shape.
func (e *estimator) Cost(rows int) family.Cost {
	if e.vectors != nil {
		return e.cost(true, e.vectors.Size())
	}
	return e.cost(true, mbtfit.Size{Records: rows, MostOffspring: 6, Classes: min(rows, 15), Widths: 1})
}

// FrameCost implements family.FrameCoster: the layout, the largest brood and
// the oldest age matter more than the number of rows.
func (e *estimator) FrameCost(frame *table.Frame) family.Cost {
	if frame == nil {
		return e.Cost(0)
	}
	if frame.Layout() == ratesLayout {
		classes, _, err := readRates(frame)
		if err != nil {
			return family.Cost{}
		}
		return e.cost(false, (&mbtfit.Data{Classes: classes}).Size())
	}
	// Faulty columns cost nothing, since Estimate refuses them at once.
	ages, _ := frame.Numbers("age")
	offspring, _ := frame.Counts("offspring")
	brood, classes := highest(offspring), highest(ages)/e.classLength+1
	if ages == nil || offspring == nil || brood > maxOffspring || classes > maxClasses+1 {
		return family.Cost{}
	}
	return e.cost(true, mbtfit.Size{Records: frame.Rows(), MostOffspring: int(brood), Classes: int(classes), Widths: 1})
}

// highest ignores missing values.
func highest(values []float64) (most float64) {
	for _, value := range values {
		if value > most {
			most = value
		}
	}
	return most
}

func (e *estimator) cost(lives bool, size mbtfit.Size) family.Cost {
	options, ages := e.options(lives, size.Classes), size.Classes
	if ages == 0 {
		ages = defaultClasses
	}
	times := min(ages, defaultClasses) + 1
	if len(e.request.Ages) > 0 {
		ages = len(e.request.Ages)
	}
	if len(e.request.Times) > 0 {
		times = len(e.request.Times)
	}
	if !e.wants(curvesTable) {
		ages = 0
	}
	cost := family.Cost{Seconds: 2e-7 * float64(size.Records), Cells: float64(ages*len(curvesTable.Columns) + 400)}
	phases := options.LikelyPhases()
	if e.given == nil {
		cost.Seconds += options.FitSeconds(size)
	} else if phases = e.given.Phases(); size.Records > 0 {
		cost.Seconds += 1e-9 * (0.4*e.given.LawWork(e.classLength, size.MostOffspring) + float64(size.Records*(50+phases*phases)))
	}
	switch e.interval(lives) {
	case api.IntervalDelta:
		cost.Seconds += options.DeltaSeconds(size, ages)
	case api.IntervalBootstrap:
		cost.Seconds += options.BootstrapSeconds(size, ages, e.request.Resamples)
	}
	cost.Seconds += mbtfit.MeasureSeconds(phases, ages+size.Classes)
	if family.Asks(&e.request.EstimateRequest, populationTable) {
		cost = cost.Plus(family.Cost{Seconds: float64(100+times) * (1e-5 + 1.5e-7*math.Pow(float64(phases), 2)), Cells: 3 * float64(times)})
	}
	return cost
}
