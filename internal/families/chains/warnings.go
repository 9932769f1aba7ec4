package chains

import (
	"math"

	"progeny/api"
	"progeny/internal/estimators/chainsfit"
	"progeny/internal/families/family"
	"progeny/internal/numeric/prob"
)

func (r *reporter) warn() {
	r.Warnings = append(r.Warnings, r.warnings...)
	switch {
	case r.frame == nil:
		r.WarnIgnored("there are no data", "unlinked_cases", "min_size")
	case r.frame.Layout() == offspringLayout:
		r.WarnIgnored("offspring counts do not show chains", "min_size")
	}
	if r.given() {
		r.WarnIgnored(family.NothingFitted, "distribution", "serial_interval_distribution", "as_of")
		if r.frame != nil && !r.Fit.LogLikelihood.Defined() {
			r.Warn(api.WarnImpossibleData, "At R = 0 nobody is infected, and the data say otherwise. Check parameters.")
		}
		return
	}
	r.warnOfMissingZeros()
	r.warnOfFit()
	if r.serial != nil {
		r.warnOfSerial()
		return
	}
	r.WarnIgnored("a serial interval needs "+string(needsOnsets), "serial_interval_distribution", "as_of")
	if r.frame.Has("infectee_onset") || r.frame.Has("infector_onset") {
		r.WarnAs(api.Note, api.WarnNotIdentifiable, "There is no serial interval, which needs %s.", needsOnsets)
	}
}

func (r *reporter) warnOfMissingZeros() {
	// While R is at most 1, over a third of chains are lone cases, so nine without one have a chance under 2%.
	const telling = 9
	lone := chainsfit.Chain{Size: 1, IndexCases: 1}
	switch layout := r.frame.Layout(); {
	case r.request.Given("unlinked_cases"):
	case layout == offspringLayout && r.sample.Offspring[0] == 0:
		r.Warn(warnNoZeros, "Every case infected somebody, so those who did not were probably left out, which overstates R and k. "+
			"Give their number in unlinked_cases, even if it is 0. If these are the sizes of chains, call the column size.")
	case r.options.MinSize > 1:
	case layout == pairsLayout && r.listsLoneCases:
		r.WarnAs(api.Note, warnUnlinked, "The table's cases that are linked to nobody were taken to be all such cases. "+
			"Leaving any out overstates R: give their number in unlinked_cases.")
	case layout == pairsLayout:
		r.Warn(warnUnlinked, "Pairs leave out the cases that are linked to nobody, which overstates R. "+
			"Give their number in unlinked_cases, or if it is not known, set min_size to 2.")
	case r.sample.Seen[1] > 0 && r.sample.Finished[lone]+r.sample.Ongoing[lone] == 0:
		severity := api.Serious
		if r.sample.Seen[1] < telling {
			severity = api.Caution
		}
		r.WarnAs(severity, warnNoZeros, "No chain is a lone case, so those may have been left out, which overstates R and k. "+
			"Set min_size to the least size that is reported, or give the lone cases in unlinked_cases.")
	}
}

func (r *reporter) warnOfFit() {
	const fewest = 30
	fitsK, general := r.fit.Distribution == chainsfit.NegativeBinomial, r.fit.Candidates[0]
	switch {
	case r.fit.Undetermined:
		r.Warn(api.WarnNotIdentifiable, "These data do not determine R and k, and give only bounds. "+
			`Add small chains and finished ones, or fix k with the distribution "geometric" or "poisson".`)
	case r.fit.NoSpread && fitsK:
		r.Warn(api.WarnBoundary, "The data show no transmission beyond the least possible, so the upper bounds assume k = %v. "+
			"With more superspreading than that, R could be higher.", chainsfit.AssumedK)
	case fitsK && math.IsInf(r.fit.K.Value, 1):
		r.WarnAs(api.Note, api.WarnBoundary, "The data are no more varied than Poisson offspring, so k is infinite and has only a lower bound.")
	case fitsK && r.fit.K.Lower == 0:
		r.Warn(api.WarnWeaklyIdentified, "The data set no lower bound on k. More chains, and above all the small ones, would help.")
	case !fitsK && general.Model.K < r.fit.Model.K && general.LogLikelihood-r.fit.LogLikelihood > prob.ProfileDrop(0.99):
		r.Warn(api.WarnOverdispersed, "The data vary more than %s offspring do, so the intervals are too narrow. "+
			`Use the distribution "negative-binomial".`, r.fit.Distribution)
	}
	if r.observations() < fewest {
		r.Warn(api.WarnSmallSample, "With under %d cases or chains the intervals are rough. Superspreading is easily missed in so few.", fewest)
	}
}

func (r *reporter) warnOfSerial() {
	switch {
	case !r.serial.Mean.Known() || math.IsInf(r.serial.Mean.Upper, 1):
		r.Warn(api.WarnNotIdentifiable, "The pairs set no upper bound on the serial interval. They are too few, or too near as_of.")
	case r.serial.Mean.Upper < 0:
		r.Warn(warnOutlying, "Infectees mostly fell ill before their infectors. Check that the columns of cases, or of onsets, are not swapped.")
	case r.serial.SD.Value == 0:
		r.Warn(api.WarnBoundary, "The serial intervals differ by no more than whole days make them, so their SD is estimated as 0.")
	case r.intervals.Lags.Total() < 10:
		r.Warn(api.WarnSmallSample, "With under 10 dated pairs the serial interval's intervals are too narrow.")
	}
	if forEpidemic(r.serial) == nil {
		r.WarnAs(api.Note, api.WarnBoundary, "fit.serial_interval is null, since the family epidemic needs a mean above one day, known to within half.")
	}
	// The last onset stands in for as_of, but the last few cases of a finished outbreak are always near that.
	unseen, tolerated, remedy := r.serial.Unseen(r.waited), 0.1, ""
	if r.options.AsOf == nil {
		tolerated, remedy = max(0.2, 6/r.waited.Total()), " Give as_of, the last day of the data, to correct the serial interval."
	}
	if unseen > tolerated {
		r.Warn(warnRecent, "R reads low, because many cases are recent: about %s of their offspring would not yet have fallen ill. "+
			"For R, send the offspring counts of the earlier cases, or use the family epidemic.%s", family.Percent(unseen), remedy)
	}
}
