package mbt

import (
	"cmp"

	"progeny/internal/estimators/inference"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
)

func (j *job) cost() family.Cost {
	size, classes, ages := j.size, cmp.Or(j.size.Classes, defaultClasses), 0
	if j.request.Wants(curvesTable) {
		ages = cmp.Or(len(j.options.Ages), classes)
	}
	cost := family.Cost{Seconds: j.buildSeconds, Cells: float64(ages*len(curvesTable.Columns) + 400)}
	cost.Seconds += mbtfit.PlainSeconds(size, ages)
	if j.byTable && j.interval == inference.Bootstrap {
		cost.Seconds += float64(j.options.Resamples) * mbtfit.PlainSeconds(size, ages)
	}
	if j.byTable {
		return cost
	}
	phases := j.search.LikelyPhases()
	if j.given == nil {
		cost.Seconds += j.search.FitSeconds(size)
	} else {
		phases = j.given.Phases()
		cost.Seconds += mbtfit.ScoreSeconds(j.given, size, j.classLength)
	}
	switch j.interval {
	case inference.Delta:
		cost.Seconds += j.search.DeltaSeconds(size, ages)
	case inference.Bootstrap:
		cost.Seconds += j.search.BootstrapSeconds(size, ages, j.options.Resamples)
	}
	cost.Seconds += mbtfit.MeasureSeconds(phases, ages+size.Classes)
	times := float64(cmp.Or(len(j.options.Times), min(classes, defaultClasses)+1))
	return cost.Plus(j.request.TableCost(populationTable, times, (100+times)*(1e-5+1.5e-7*float64(phases*phases))))
}
