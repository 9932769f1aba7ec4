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
	if r.fitted != nil {
		r.warnOfPoorFit(report)
		r.warnOfSearch(report)
		r.warnOfPhases(report)
	}
	if r.replaced {
		r.own.warn(report)
	} else {
		r.warnOfTerms(report)
	}
	r.warnOfIgnoredOptions(report, r.resampled || (r.replaced && r.own.resampled))
}

// warnOfTerms gives the warnings that bear on the model's terms.
func (r *result) warnOfTerms(report *family.Report) {
	if r.resampled {
		r.warnOfResamples(report)
	}
	r.warnOfDispersion(report)
	if r.fitted != nil {
		r.warnOfSample(report)
		r.warnOfSparseAges(report)
		r.warnOfUnseenAges(report)
		r.warnOfCoarseClasses(report)
	}
	_, byBirths := r.tree.GrowthRate()
	if !byBirths && r.values[mbtfit.GrowthRate].Known() && r.values[mbtfit.NetReproduction].Value > 0 {
		report.Warn(warnPastBreeding, "The growth rate is that at which those past breeding die out, since they outlast the rest. "+
			"The breeding population shrinks faster than that; see net_reproduction.")
	}
}

func (r *result) warnOfSearch(report *family.Report) {
	if !report.Fit.Converged {
		severity := api.Serious
		if r.replaced || r.fitted.Misfit.Grade == mbtfit.Fits {
			severity = api.Caution // the terms agree with the data's own
		}
		report.WarnAs(severity, api.WarnNotConverged, "The search was still improving when it stopped, so a better fit may exist. Try fewer phases or more starts.")
	}
	candidates, chosen := r.fitted.Candidates, r.fitted.Best.Chain.Phases()
	if len(candidates) < 2 {
		return
	}
	if chosen == slices.Max(r.fitted.Phases) && chosen < maxPhases && !r.replaced {
		report.Warn(warnMostPhases, "The most phases tried, %d, fitted best. Add larger numbers to phases to see whether they fit better still.",
			chosen)
	}
	unscored := slices.ContainsFunc(candidates, func(c mbtfit.Candidate) bool { return !api.Number(c.HeldOut).Defined() })
	if r.fitted.ByDefault {
		report.Warn(warnUnranked, "With every number of phases, some held-out data were impossible under the fit to the rest. "+
			"So AIC chose, or for the method rates the fewest phases. More data would help.")
	} else if unscored && r.fitted.HoldsOut() {
		report.Warn(warnUnranked, "With some numbers of phases, held-out data were impossible under the fit to the rest. "+
			"They have no score in the table selection, and could not be chosen.")
	}
}

func (r *result) warnOfSample(report *family.Report) {
	total := mbtfit.Total(r.data.Tallies)
	if r.data.HasLives() && (total.Deaths < fewestDeaths || total.Offspring < fewestOffspring) {
		report.Warn(api.WarnSmallSample, "The sample is small, with %s and %.0f offspring. With fewer than %d deaths or %d offspring, too few phases are often chosen and the curves' bands are too narrow. "+
			"Follow more individuals, or for longer.", family.Count(int(total.Deaths), "death",
			"deaths"), total.Offspring, fewestDeaths, fewestOffspring)
	}
	if weak := report.WeakTerms(termNames[:2]...); len(weak) > 0 {
		report.Warn(api.WarnWeaklyIdentified, "The standard error of %s is above half the estimate. Follow more individuals until they die, or fit fewer phases.",
			family.List(weak))
	}
	switch {
	case r.data.HasLives() && total.Deaths == 0:
		report.WarnAs(api.Serious, api.WarnBoundary, "No death is recorded, so every death rate is estimated as 0 and the terms assume that nobody dies. "+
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
		report.WarnAs(api.Note, api.WarnBoundary, "A rate is as high as a fit allows, %d events a class: its phase is over in an instant, as when young are born in litters "+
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

func (m *measured) warnOfResamples(report *family.Report) {
	if m.failedResamples > 0 {
		report.Warn(warnResamples, "%d of the %d resamples gave no answer, and the intervals leave them out. More individuals would help.",
			m.failedResamples, m.options.Resamples)
	}
	report.WarnFewDraws("resamples", m.options.Resamples)
}
