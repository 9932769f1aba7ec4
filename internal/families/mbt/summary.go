package mbt

import (
	"fmt"
	"strings"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
)

func (r *result) summary(report *family.Report) string {
	if r.fitted.LeftTruncated() {
		return fmt.Sprintf("Nobody was observed before age %s, so a newborn's prospects are unknown. The curves give mortality and fertility from that age on.",
			family.Round(r.data.FirstAge()))
	}
	life, offspring := report.Estimates[mbtfit.LifeExpectancy], report.Estimates[mbtfit.NetReproduction]
	opening := "With these parameters"
	if r.fitted != nil {
		opening = "By a model with " + family.Count(r.fitted.Best.Chain.Phases(), "phase", "phases")
	}
	first := fmt.Sprintf("%s, a newborn lives to age %s on average and has %s offspring.", opening, r.phrase(life), r.phrase(offspring))
	switch {
	case r.fitted.SingleClass():
		first = fmt.Sprintf("Every newborn dies within its first class, and has %s offspring on average.", r.phrase(offspring))
	case !life.Estimate.Defined() && r.fitted == nil:
		first = opening + ", a life has no finite mean length."
	case !life.Estimate.Defined():
		return "Too few deaths were seen among the oldest to say how long a life lasts, and so whether the population grows. " +
			"The curves hold only for the ages observed."
	}
	return first + " " + r.outlook(report) + r.reservation(report) + "."
}

func (r *result) phrase(term api.Estimate) string {
	return family.Phrase(term, r.request.Level, family.Round)
}

// outlook says whether the population grows, as firmly as the intervals allow.
func (r *result) outlook(report *family.Report) string {
	offspring, growth := r.values[mbtfit.NetReproduction], r.values[mbtfit.GrowthRate]
	extinction := report.Estimates[mbtfit.Extinction]
	risk := "the chance that a newborn's family dies out is " + family.Phrase(extinction, r.request.Level, family.Percent)
	switch {
	case offspring.Upper < 1:
		return "The population declines, and every family dies out"
	case !(growth.Lower <= 0) && offspring.Lower > 1:
		return "The population grows, and " + risk
	case extinction.Upper < 1:
		// The terms' intervals are on different scales, and near the threshold they can disagree.
		return "The population probably grows, though the data do not rule out a decline and with it certain extinction"
	case extinction.Interval != api.IntervalNone:
		return "The data do not show whether the population grows or declines: " + risk
	case r.fitted == nil:
		return strings.ToUpper(risk[:1]) + risk[1:]
	default:
		return "At these estimates, whose uncertainty is not known, " + risk
	}
}

// reservation names the gravest warning that bears on the summary.
func (r *result) reservation(report *family.Report) string {
	for _, caveat := range [...]struct{ code, words string }{
		{warnClassLength, "; but check class_length first"},
		{api.WarnNotConverged, "; but the fit did not converge"},
		{warnPoorFit, "; but the model fits poorly"},
		{api.WarnSmallSample, "; but the sample is small"},
		{warnExtrapolated, "; but much of this rests on ages that were not observed"},
		{api.WarnOverdispersed, "; but the intervals may be too narrow"},
	} {
		if r.fitted == nil || !report.Warned(caveat.code) {
			continue
		}
		if caveat.code != warnPoorFit {
			return caveat.words
		}
		observed, _ := r.data.Totals(r.tree)
		return fmt.Sprintf("%s: over the ages observed, the data themselves give a life of %s and %s offspring",
			caveat.words, family.Round(observed.Time), family.Round(observed.Offspring))
	}
	return ""
}
