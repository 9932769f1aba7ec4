package mbt

import (
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
)

func (j *job) warnOfIgnoredOptions(report *family.Report, resampled bool) {
	fits := j.given == nil && !j.byTable
	likelihood := fits && j.search.Method == mbtfit.Likelihood
	isFor := func(option, purpose string, used bool) {
		if !used {
			report.WarnIgnored("it is for "+purpose, option)
		}
	}
	isFor("phases", "a fit of phases", fits)
	isFor("starts", "a fit of phases", fits)
	isFor("interval", "a fit", j.given == nil || j.options.Interval == "none")
	isFor("criterion", "a fit by likelihood", likelihood || (fits && j.options.Criterion == "cv"))
	isFor("folds", "a fit by likelihood with the criterion cv or msil", likelihood && j.search.HoldsOut())
	isFor("msil", "the criterion msil", fits && j.search.Criterion == mbtfit.MSIL)
	isFor("resamples", "the interval bootstrap", resampled)
	isFor("class_length", "lives with ages; in a table of rates the ages give the widths", j.tabulated == nil && !j.dated)
	isFor("births", "offspring by age", j.buildLives == nil && j.hasFertility)
	isFor("fertility_scale", "data with fertility", j.hasFertility)
	isFor("ages", "the table curves", j.request.Wants(curvesTable))
	isFor("times", "the table population", j.request.Wants(populationTable))
}
