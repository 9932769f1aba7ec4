package epidemic

import (
	"math"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/problem"
	"progeny/internal/table"
)

// substeps returns the number of lags in a step. It is above 1 where the renewal equation must run by day.
func (w weights) substeps(step table.Step) int {
	if !w.inDays() || (w.gamma() && *w.serial.Mean > step.Days()) {
		return 1
	}
	return int(min(max(1, math.Round(step.Days())), maxSubsteps+1))
}

// unitAssumed reports that mean and sd are taken in the unit that numbered steps are named for.
func (w weights) unitAssumed(calendar *table.Calendar) bool {
	return w.gamma() && w.serial.Unit == "" && !calendar.Axis.Dates && calendar.Step.Length == 1 && !calendar.Step.Daily()
}

// checkUnit keeps a serial interval in days from being read as one in weeks.
func (w weights) checkUnit(calendar *table.Calendar) error {
	// A month is near enough to 30 days.
	const slack = 0.02
	at, step := w.pointer+"/serial_interval/unit", calendar.Step
	switch {
	case w.serial == nil || step.Daily() || w.serial.Unit == "steps" || w.unitAssumed(calendar):
	case w.gamma() && w.serial.Unit == "":
		return problem.Option(at, `One step of these data is %s, but serial intervals are usually quoted in days, and mixing the two gives a wrong R. `+
			`Say what mean and sd are in: set unit to "steps", or to "days" to have them converted.`, step)
	case !w.gamma() && w.inDays() && !(math.Abs(math.Round(step.Days())/step.Days()-1) < slack):
		return problem.Option(at, `One step of these data is %s, which is no whole number of days, so pmf cannot be by day. `+
			`Give the probability of each lag in steps, with unit "steps".`, step)
	}
	return nil
}

// meanOf returns the mean of probabilities from lag 0.
func meanOf(pmf []float64) (mean float64) {
	for lag, p := range pmf {
		mean += float64(lag) * p
	}
	return mean
}

// warnOfUnits covers distributions with no unit that were taken in steps, and may be in days.
func (r *reporter) warnOfUnits() {
	// Few diseases have a generation of two weeks or more, and few have one of under two days.
	const dailyMean = 2
	step, serial, delay := r.calendar.Step, r.weights.serial, r.options.ReportingDelay
	long := step.Days() > 1
	switch {
	case r.weights.unitAssumed(r.calendar):
		r.Warn(warnUnit, `The time column counts %ss, so the mean serial interval was taken as %s. If mean and sd are in days, R is wrong: `+
			`set serial_interval.unit to "days". Set it to "steps" to confirm.`, step.Unit, step.Words(*serial.Mean, family.Round))
	case long && serial != nil && serial.Unit == "" && meanOf(serial.PMF) >= dailyMean:
		r.Warn(warnUnit, `One step is %s, so pmf gives a mean serial interval of %s. If pmf is by day, R is wrong: `+
			`set serial_interval.unit to "days". Set it to "steps" to confirm.`, step, step.Words(meanOf(serial.PMF), family.Round))
	}
	if delay == nil || delay.Unit != "" || step.Daily() {
		return
	}
	mean, severity := meanOf(delay.PMF), api.Note
	if delay.Mean != nil {
		mean = *delay.Mean
	}
	// Beside a serial interval in days, a mean that is given may well be in days too.
	if mean >= dailyMean || !long || (delay.Mean != nil && mean >= 1 && r.weights.inDays()) {
		severity = api.Serious
	}
	r.WarnAs(severity, warnUnit, `One step is %s, so the mean reporting delay was taken as %s. If it is in days, `+
		`set reporting_delay.unit to "days". Set it to "steps" to confirm.`, step, step.Words(mean, family.Round))
}
