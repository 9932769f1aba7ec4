package epidemic

import (
	"slices"

	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/families/family"
)

// warnOfOptions names the options that had no effect.
func (r *reporter) warnOfOptions() {
	switch {
	case r.result.Given && r.options.Horizon == 0:
		r.WarnIgnored(family.NothingFitted, "method", "window", "phase_starts", "prior", "dispersion")
	case r.result.Given:
		r.WarnIgnored(family.NothingFitted, "method", "window", "phase_starts", "prior")
	case r.smooth():
		r.WarnIgnored("the method smooth learns how R changes and how the counts vary, and draws nothing",
			"window", "phase_starts", "prior", "dispersion", "draws")
	case r.result.Method != epidemicfit.Bayes:
		r.WarnIgnored("the method is not bayes (it is used only for that row of the table estimators)", "prior")
	}
	if r.result.Method != epidemicfit.Perron {
		r.WarnIgnored("only a fit by the method perron is bootstrapped", "resamples")
	}
	const noForecast = "no forecast was asked for: that takes horizon, and forecast among the tables"
	switch {
	case r.options.Horizon == 0 && r.smooth():
		r.WarnIgnored(noForecast, "quantiles", "seasonal")
	case r.options.Horizon == 0:
		r.WarnIgnored(noForecast, "draws", "quantiles")
	case !r.forecasts():
		r.WarnIgnored(noForecast, "horizon")
	}
	if !r.smooth() {
		r.WarnIgnored("only the method smooth uses the season", "seasonal")
	}
	if r.given() {
		r.WarnIgnored("given parameters are taken as exact", "serial_interval.mean_std_error", "serial_interval.sd_std_error")
	}
	if r.list != nil {
		r.WarnIgnored("in a line list, a step without a row has no cases", "missing", "corrections")
	} else if !r.delayed() {
		r.WarnIgnored("counts need it only beside reporting_delay", "as_of")
	}
}

// warnOfSteps warns of these steps, if there are any. format takes their number and the first.
func (r *reporter) warnOfSteps(code string, steps []int, format string) {
	if len(steps) > 0 {
		r.WarnRows(r.frame, code, r.calendar.RowsAt(steps), format, family.Count(len(steps), "step", "steps"), r.calendar.Name(steps[0]))
	}
}

func (r *reporter) warnOfSources() {
	unexplained, unlikely := r.result.Suspect()
	r.warnOfSteps(warnUnexplained, unexplained,
		"At %s (the first is %s) there are cases that no earlier case could have caused. They count as imported: they infect others, but do not raise R. "+
			"If they are local, lengthen the serial interval.")
	r.warnOfSteps(warnUnlikely, unlikely,
		"At %s (the first is %s) there are cases so soon or so long after the others that the serial interval barely reaches them. They inflate R and the dispersion. "+
			"Move them to an imported column, or, if they are the outbreak's first, leave them unexplained with a larger history.")
}

func (r *reporter) warnOfData() {
	if !r.smooth() {
		r.warnOfSources()
	}
	r.Warnings = append(r.Warnings, r.notes...)
	r.warnOfDelay()
	gaps := r.result.Gaps()
	if r.cases.opening > 0 {
		gaps = slices.DeleteFunc(gaps, func(step int) bool { return step < r.cases.opening })
	}
	r.warnOfSteps(warnFilled, gaps,
		"At %s (the first is %s) the count is unknown, and its expected value stands in for it. If those cases were reported later instead, set missing to \"accumulate\".")
	if r.imported.unknown > 0 && !r.accumulates() {
		r.Warn(warnFilled, "At %s the imported cases are unknown. The model has no expected value for them, so they count as 0; give them if you can.",
			family.Count(r.imported.unknown, "step", "steps"))
	}
	unitStated := r.weights.serial != nil && r.weights.serial.Unit != ""
	if r.calendar.Step.Assumed && (!unitStated || r.options.Missing == "zero") {
		r.Warn(warnStep, "The times show steps of %s, so lags, window and horizon count such steps. If the steps are shorter, with rows missing, give step.",
			r.calendar.Step)
	}
}
