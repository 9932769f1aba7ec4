package epidemic

import (
	"fmt"

	"progeny/internal/estimators/epidemicfit"
	"progeny/internal/families/family"
)

// warnOfDoubts covers the slips that give a precise and wrong R, which no interval shows.
// It returns a sentence for the summary, or nothing.
func (r *reporter) warnOfDoubts() (doubt string) {
	if r.weights.unitAssumed(r.calendar) {
		mean := r.calendar.Step.Words(*r.weights.serial.Mean, family.Round)
		doubt = fmt.Sprintf("That takes the mean serial interval as %s; if it is in days, set its unit.", mean)
		r.Warn(warnUnit, `The time column counts %ss, so the mean serial interval was taken as %s. If mean and sd are in days, R is wrong: `+
			`set serial_interval.unit to "days". Set it to "steps" to confirm.`, r.calendar.Step.Unit, mean)
	}
	switch {
	case r.result.LooksCumulative():
		doubt = "The counts never fall; if they are running totals and not new cases, this is wrong."
		r.Warn(warnCumulative, "The counts never fall, so they may be running totals. The model needs the new cases of each step: "+
			"if these are totals, send their differences, or name the column of new cases in columns.cases.")
	case r.result.StartsMidOutbreak():
		doubt = "The data seem to begin in mid-outbreak, and then this is too high: set history."
		r.Warn(warnMidOutbreak, "The first counts are more than the rows before them can explain, as when the data begin in mid-outbreak. "+
			"Cases before the first row are taken as 0, so theta then reads too high. Set history to %d, or add the earlier counts. "+
			"If the outbreak did begin here, theta has probably fallen since: use window or phase_starts.",
			r.result.Kernel.LagQuantile(0.99))
	}
	return doubt
}

// warnOfOptions names the options that had no effect.
func (r *reporter) warnOfOptions() {
	switch {
	case r.result.Given && r.options.Horizon == 0:
		r.WarnIgnored(family.NothingFitted, "method", "window", "phase_starts", "prior", "dispersion")
	case r.result.Given:
		r.WarnIgnored(family.NothingFitted, "method", "window", "phase_starts", "prior")
	case r.result.Method != epidemicfit.Bayes:
		r.WarnIgnored("the method is not bayes (it is used only for that row of the table estimators)", "prior")
	}
	if r.result.Method != epidemicfit.Perron {
		r.WarnIgnored("only a fit by the method perron is bootstrapped", "resamples")
	}
	const noForecast = "no forecast was asked for: that takes horizon, and forecast among the tables"
	if r.options.Horizon == 0 {
		r.WarnIgnored(noForecast, "draws")
	} else if !r.request.Wants(forecastTable) {
		r.WarnIgnored(noForecast, "horizon")
	}
}

func (r *reporter) warnOfData() {
	warnOfSteps := func(code string, steps []int, format string) {
		if len(steps) > 0 {
			r.WarnRows(r.frame, code, r.calendar.RowsAt(steps), format,
				family.Count(len(steps), "step", "steps"), r.calendar.Name(steps[0]))
		}
	}
	unexplained, unlikely := r.result.Suspect()
	warnOfSteps(warnUnexplained, unexplained,
		"At %s (the first is %s) there are cases that no earlier case could have caused. They count as imported: they infect others, but do not raise theta. "+
			"If they are local, lengthen the serial interval.")
	warnOfSteps(warnUnlikely, unlikely,
		"At %s (the first is %s) there are cases so soon or so long after the others that the serial interval barely reaches them. They inflate theta and the dispersion. "+
			"Move them to an imported column, or, if they are the outbreak's first, leave them unexplained with a larger history.")
	warnOfSteps(warnFilled, r.result.Gaps(),
		"At %s (the first is %s) the count is unknown, and its expected value stands in for it. If those cases were reported later instead, theta reads too high.")
	if r.imported.unknown > 0 {
		r.Warn(warnFilled, "At %s the imported cases are unknown. The model has no expected value for them, so they count as 0; give them if you can.",
			family.Count(r.imported.unknown, "step", "steps"))
	}
	unitStated := r.weights.serial != nil && r.weights.serial.Unit != ""
	if r.calendar.Step.Assumed && (!unitStated || r.options.Missing == "zero") {
		r.Warn(warnStep, "The times show steps of %s, so lags, window and horizon count such steps. If the steps are shorter, with rows missing, give step.",
			r.calendar.Step)
	}
}
