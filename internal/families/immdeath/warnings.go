package immdeath

import (
	"math"

	"progeny/api"
	"progeny/internal/estimators/immdeathfit"
	"progeny/internal/families/family"
	"progeny/internal/table/meaning"
)

// warnOfFit says where the maximum lies on an edge, or is too weak to rely on.
func (f *fit) warnOfFit(r *family.Report) {
	known := f.asked.options
	noArrivals := f.Arrival.Value == 0 && known.KnownArrival == nil
	noDeaths := f.Death.Value == 0 && known.KnownDeath == nil
	switch {
	case f.misses != nil && f.misses.Unidentified && !f.misses.Runaway:
		r.Warn(api.WarnNotIdentifiable, "Many detections fit these counts equally well, each with its own rates. Add repeat visits or censuses, or give a known detection.")
		return
	case f.misses != nil && f.misses.Runaway:
		r.Warn(api.WarnNotIdentifiable, "The fit runs away to ever more individuals that are ever more seldom seen, as when repeat counts are no more alike than any others. "+
			"Check that nobody comes or goes between the visits of a census, or give a known detection.")
		return
	case f.Flat:
		r.Warn(api.WarnNotIdentifiable, "Every death rate fits these data equally well, because they never follow anybody from one census to the next. Add censuses, or give a known rate in fixed.")
	case f.Independent && known.KnownArrival != nil:
		r.Warn(api.WarnNotIdentifiable, "Nobody is found although individuals arrive, so the death rate has only a lower bound. Check the fixed arrival rate, or count at shorter gaps.")
	case f.Independent:
		r.Warn(api.WarnNotIdentifiable, "Each census looks independent of the one before, so the data show the equilibrium but only lower bounds of the rates. Count at shorter gaps, or give a known rate in fixed.")
	case noDeaths && f.survey.tracked && f.survey.suspectsDead(noArrivals):
		r.WarnAs(api.Serious, api.WarnBoundary, "Nobody ever died, so the rows may not all be living individuals. "+
			"If the table keeps its dead, name the column that marks them in columns.status; if nobody did die, use the death rate's upper bound.")
	case noArrivals && noDeaths:
		r.Warn(api.WarnBoundary, "Nothing changes, so both rates are estimated as 0 and have no standard errors. Use their upper bounds; a longer survey would lower them.")
	case noDeaths && f.survey.tracked:
		r.Warn(api.WarnBoundary, "Nobody died, so the death rate is estimated as 0 and has no standard error. Use its upper bound; and if the table lists dead individuals, name the column that marks them in columns.status.")
	case noDeaths:
		r.Warn(api.WarnBoundary, "The counts are best explained with no deaths, so the death rate is estimated as 0 and has no standard error. Use its upper bound; and check that the counts are not running totals.")
	case noArrivals:
		r.Warn(api.WarnBoundary, "The data are best explained with no arrivals, so the arrival rate is estimated as 0 and has no standard error. Use its upper bound.")
	}
	f.warnOfWeakness(r)
	if f.Split {
		r.Warn(warnMaxima, "Separate ranges of the death rate fit nearly equally well, and the intervals span them all. See the table profile; censuses at other gaps would tell them apart.")
	}
	if !f.Converged {
		r.Warn(api.WarnNotConverged, "A search stopped before it had settled, so the estimates or their bounds may be inexact. Check the times and counts for extreme values.")
	}
	if f.misses != nil {
		f.warnOfDetection(r)
	} else {
		f.warnOfSmallSample(r)
	}
}

// suspectsDead reports a table without deaths that is too large for that to be likely, or whose "individuals" may be plots.
func (s *survey) suspectsDead(noArrivals bool) bool {
	const manySurvivals = 50
	survivals := 0.0
	for _, t := range s.data.Transitions {
		survivals += t.Survivors
	}
	return !s.frame.Has("status") && (survivals >= manySurvivals || (noArrivals && len(s.frame.Input().Ignored) > 0))
}

func (f *fit) warnOfWeakness(r *family.Report) {
	mend := "More censuses or series would help, and tracking individuals would help most."
	if f.survey.tracked {
		mend = "A longer survey or more individuals would help."
	}
	if f.Flat || f.Independent {
		return
	}
	if math.IsInf(f.Death.Upper, 1) {
		r.Warn(warnUnbounded, "Complete turnover between censuses fits nearly as well, so the death rate has no upper bound. %s", mend)
	}
	if weak := r.WeakTerms(termArrival, termDeath); len(weak) > 0 {
		r.Warn(api.WarnWeaklyIdentified, "The standard error of %s is above half the estimate, so go by the interval. %s", family.List(weak), mend)
	}
}

// Below these numbers the intervals cover too seldom; docs/validation has the measurements.
const fewTransitions, fewEvents = 20, 10

func (f *fit) fewGaps() bool {
	return !f.survey.tracked && f.Free == 2 && len(f.survey.ends) < fewTransitions
}

func (f *fit) warnOfSmallSample(r *family.Report) {
	switch {
	case f.fewGaps():
		r.Warn(api.WarnSmallSample, "With only %s, the intervals may be too narrow. About %d would mend that, and so would tracking individuals.",
			family.Count(len(f.survey.ends), "gap between censuses", "gaps between censuses"), fewTransitions)
	case math.Round(f.Events) < fewEvents && !f.OnBoundary:
		r.Warn(api.WarnSmallSample, "A rate rests on only about %s, so the intervals may be too narrow. About %d would mend that.",
			family.Count(max(1, int(math.Round(f.Events))), "arrival or death", "arrivals or deaths"), fewEvents)
	}
}

func (f *fit) warnOfGiven(r *family.Report) {
	r.WarnIgnored(family.NothingFitted, "fixed")
	if f.misses != nil {
		return
	}
	rows, cause := f.survey.impossible(f.asked.options)
	r.WarnRows(f.survey.frame, api.WarnImpossibleData, rows, "%s So the data have probability 0, and no log-likelihood; give a rate above 0.", cause)
}

// impossible reports data that a given rate of 0 rules out.
func (f *fit) impossible() bool {
	rows, _ := f.survey.impossible(f.asked.options)
	return len(rows) > 0 && f.misses == nil
}

// warnOfNarrowForecast speaks up when the rates' uncertainty would widen an interval by more than a tenth.
func (f *fit) warnOfNarrowForecast(r *family.Report) {
	switch widening := immdeathfit.Widening(f.forecasts); {
	case len(f.forecasts) == 0 || f.Free == 0 || f.Flat || (f.misses != nil && f.misses.Unidentified):
	case f.OnBoundary || math.IsNaN(widening):
		r.Warn(warnNarrow, "The forecast takes the estimates as known, but other rates fit nearly as well. Try the ends of their intervals as parameters.")
	case widening > 1.1:
		r.Warn(warnNarrow, "The forecast takes the estimates as known, so its intervals are too narrow. With their uncertainty, which is in mean_std_error, they would be up to %s times as wide.", family.Round(widening))
	}
}

func (f *fit) warnOfResiduals(r *family.Report) {
	switch {
	case f.Residuals.Breeding:
		mend := ""
		if len(f.survey.seriesNames) > 1 {
			mend = " If the series only differ in size, fit each with by."
		}
		r.Warn(warnBreeding, "The counts grow faster the more there are, as in a population that breeds, but this model has arrivals at a constant rate. Use the family population-counts.%s", mend)
	case f.Residuals.Trend:
		r.Warn(warnTrend, "The counts rise or fall over time in a way that these constant rates cannot explain. Fit a shorter period; or, for a population that breeds, use the family population-counts.")
	case f.survey.yearlyTotals():
		r.Warn(warnMayBreed, "This model has no births, so if these are the yearly totals of a population that breeds, use the family population-counts. "+
			"If it is kept up by arrivals, confirm the column in columns.count.")
	}
	if dispersion := f.Residuals.Dispersion(); f.Residuals.Overdispersed() && !f.impossible() {
		r.WarnAs(f.dispersionSeverity(dispersion), api.WarnOverdispersed, "The data vary %s times as much as the model allows. %s", family.Round(dispersion), f.dispersionAdvice(dispersion))
	}
	if f.Residuals.Autocorrelated() {
		r.Warn(warnAutocorrelated, "Successive residuals are correlated (%s), which the model does not allow, so the rates may be far out. "+
			"Look in the table fitted for a trend, a season or counting errors, and check that the counts are not scaled. If they miss individuals, check detection.",
			family.Round(f.Residuals.Autocorrelation))
	}
}

// yearlyTotals reports one series of counts by year, under a name such as pairs or bears.
func (s *survey) yearlyTotals() bool {
	return s.frame.Guessed("count") && !s.misses && s.seriesNames == nil && meaning.UnitOf(s.frame.Name("time")) == meaning.Year
}

// dispersionSeverity is serious where extra variation moves the estimates themselves. It moves a fitted detection soonest.
func (f *fit) dispersionSeverity(dispersion float64) api.Severity {
	gross := 3.0
	if f.misses != nil && f.asked.missing.KnownDetection == nil {
		gross = max(1.5, 1+5*math.Sqrt(2/f.Residuals.Degrees))
	}
	if dispersion > gross && f.Free > 0 && !f.survey.tracked && f.Residuals.Degrees >= 2*immdeathfit.LeastForRobust {
		return api.Serious
	}
	return api.Caution
}

func (f *fit) dispersionAdvice(dispersion float64) string {
	switch {
	case f.misses != nil && f.Free > 0:
		return "Sites or visits may differ, which biases the detection and the numbers present. Fit alike sites together, with by."
	case f.Free == 0:
		return "The given rates may be wrong, or arrivals may come in groups; a forecast will be too narrow."
	case len(f.survey.ends) < immdeathfit.LeastForRobust:
		return "The rates may differ between gaps: take the intervals to be about " + family.Round(math.Sqrt(dispersion)) + " times as wide."
	case f.survey.tracked:
		return "The intervals and any forecast are too narrow: use robust_std_error."
	default:
		return "The intervals and any forecast are too narrow: use robust_std_error. Extra variation also passes for turnover, so both rates may be too high."
	}
}
