package mbt

import (
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/inference"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	"progeny/internal/table"
)

// Below these, intervals cover less often than they should.
const (
	fewestDeaths    = 100
	fewestAtAge     = 50
	fewestOffspring = 30
)

func (r *result) warn(report *family.Report) {
	report.Warnings = slices.Clone(r.warnings)
	if math.IsInf(r.score.LogLikelihood, -1) {
		report.Warn(api.WarnImpossibleData, "Under these parameters some life is impossible, or has a class with a chance below 1e-300, "+
			"so there is no log-likelihood. Look for a birth or a death where its rate is 0.")
	}
	if r.interval == inference.Bootstrap {
		r.warnOfResamples(report)
	}
	r.warnOfDispersion(report)
	if r.fitted != nil {
		r.warnOfSearch(report)
		r.warnOfSample(report)
		r.warnOfSparseAges(report)
		r.warnOfUnseenAges(report)
		r.warnOfPoorFit(report)
		r.warnOfPhases(report)
		r.warnOfCoarseClasses(report)
	}
	_, byBirths := r.tree.GrowthRate()
	if !byBirths && r.values[mbtfit.GrowthRate].Known() && r.values[mbtfit.NetReproduction].Value > 0 {
		report.Warn(warnPastBreeding, "growth_rate is the rate at which those past breeding die out, since they outlast the rest. "+
			"The breeding population shrinks faster than that; see net_reproduction.")
	}
	r.warnOfIgnoredOptions(report)
}

func (r *result) warnOfSearch(report *family.Report) {
	if !report.Fit.Converged {
		report.Warn(api.WarnNotConverged, "The search was still improving when it stopped, so a better fit may exist. Try fewer phases or more starts.")
	}
	candidates, chosen := r.fitted.Candidates, r.fitted.Best.Chain.Phases()
	if len(candidates) < 2 {
		return
	}
	if chosen == slices.Max(r.search.Phases) && chosen < maxPhases {
		report.Warn(warnMostPhases, "The most phases tried, %d, fitted best. Add larger numbers to phases to see whether they fit better still.",
			chosen)
	}
	unscored := slices.ContainsFunc(candidates, func(c mbtfit.Candidate) bool { return !api.Number(c.HeldOut).Defined() })
	if r.fitted.ByDefault {
		report.Warn(warnUnranked, "With every number of phases, some held-out data were impossible under the fit to the rest. "+
			"So AIC chose, or for the method rates the fewest phases. More data would help.")
	} else if unscored && r.search.HoldsOut() {
		report.Warn(warnUnranked, "With some numbers of phases, held-out data were impossible under the fit to the rest. "+
			"They have no score in the table selection, and could not be chosen.")
	}
}

func (r *result) warnOfSample(report *family.Report) {
	total := mbtfit.Total(r.data.Tallies)
	if r.data.HasLives() && (total.Deaths < fewestDeaths || total.Offspring < fewestOffspring) {
		report.Warn(api.WarnSmallSample, "The lives hold %s and %.0f offspring. With fewer than %d deaths or %d offspring, too few phases are often chosen and the curves' bands are too narrow. "+
			"Follow more individuals, or for longer.", family.Count(int(total.Deaths), "death",
			"deaths"), total.Offspring, fewestDeaths, fewestOffspring)
	}
	if weak := report.WeakTerms(termNames[:2]...); len(weak) > 0 {
		report.Warn(api.WarnWeaklyIdentified, "The standard error of %s is above half the estimate. Follow more individuals until they die, or fit fewer phases.",
			family.List(weak))
	}
	switch {
	case r.data.HasLives() && total.Deaths == 0:
		report.Warn(api.WarnBoundary, "No death is recorded, so every death rate is estimated as 0 and the terms assume that nobody dies. "+
			"Mark each death with died = 1 on the individual's last row, or with -1 at the end of its life vector.")
	case math.IsInf(r.values[mbtfit.LifeExpectancy].Value, 1):
		report.Warn(api.WarnBoundary, "The last phase has a death rate of 0, because too few of the oldest were seen to die. So life_expectancy is unbounded, "+
			"and the other terms assume that some live for ever. Fit fewer phases, or follow the oldest for longer.")
	case r.fitted.TailClosed && r.search.Method == mbtfit.Regression:
		report.Warn(api.WarnBoundary, "The squares are least if the very oldest never die. weighted_squares is that minimum, but the terms, tables and parameters "+
			"give them at least the mean death rate: see weighted_squares_at_parameters. Data on older ages would help.")
	case r.fitted.TailClosed:
		report.Warn(api.WarnBoundary, "The likelihood is highest if the very oldest never die, because none of them was seen to. log_likelihood is that maximum, "+
			"but the terms, tables and parameters credit them with half a death: see log_likelihood_at_parameters. life_expectancy has no upper limit. Following the oldest for longer would help.")
	case r.values[mbtfit.NetReproduction].Value == 0:
		report.Warn(api.WarnBoundary, "No offspring were seen, so every birth rate is estimated as 0. More individuals would show how low fertility is.")
	case r.fitted.AtUpperBound():
		report.Warn(api.WarnBoundary, "A rate is as high as a fit allows, %d events a class: its phase is over in an instant, as when young are born in litters "+
			"or die at birth. The curves are hardly affected, but do not interpret that rate.", mbtfit.FastestRate)
	}
}

// warnOfSparseAges names the age from which the bands lean on the model more than on the data.
func (r *result) warnOfSparseAges(report *family.Report) {
	if len(r.spans) == 0 || r.interval == inference.NoInterval {
		return
	}
	class := len(r.data.Tallies)
	for class > 0 && r.data.Tallies[class-1].Followed < fewestAtAge {
		class--
	}
	age := table.Tidy(float64(class) * r.classLength)
	if class > 0 && class < len(r.data.Tallies) && r.spans[len(r.spans)-1].Age >= age {
		report.Warn(warnSparseAges, "From age %s on, fewer than %d individuals were followed. There the curves mostly continue the trend of younger ages, "+
			"and their bands miss the truth more often than they should.", family.Round(age), fewestAtAge)
	}
}

func (r *result) warnOfResamples(report *family.Report) {
	if r.failedResamples > 0 {
		report.Warn(warnResamples, "%d of the %d resamples could not be fitted, and the intervals leave them out. More individuals would help.",
			r.failedResamples, r.options.Resamples)
	}
	report.WarnFewDraws("resamples", r.options.Resamples)
}

func (r *result) warnOfIgnoredOptions(report *family.Report) {
	fits := r.fitted != nil
	likelihood := fits && r.search.Method == mbtfit.Likelihood
	isFor := func(option, purpose string, used bool) {
		if !used {
			report.WarnIgnored("it is for "+purpose, option)
		}
	}
	isFor("phases", "a fit", fits)
	isFor("starts", "a fit", fits)
	isFor("interval", "a fit", fits || r.options.Interval == "none")
	isFor("criterion", "a fit by likelihood", likelihood || (fits && r.options.Criterion == "cv"))
	isFor("folds", "a fit by likelihood with the criterion cv or msil", likelihood && r.search.HoldsOut())
	isFor("msil", "the criterion msil", fits && r.search.Criterion == mbtfit.MSIL)
	isFor("resamples", "the interval bootstrap", r.interval == inference.Bootstrap)
	isFor("class_length", "lives; in a table of rates the ages give the widths", r.data == nil || r.data.HasLives())
	isFor("ages", "the table curves", r.request.Wants(curvesTable))
	isFor("times", "the table population", r.request.Wants(populationTable))
}
