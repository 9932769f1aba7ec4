package mbt

import (
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
)

// Below these, intervals cover less often than they should.
const (
	fewestDeaths    = 100
	fewestAtAge     = 50
	fewestOffspring = 30
)

func (a *analysis) warn() {
	if a.fitted != nil {
		a.warnOfSearch()
		a.warnOfSample()
		a.warnOfSparseAges()
		a.warnOfUnseenAges()
		a.warnOfPoorFit()
		a.warnOfPhases()
		a.warnOfCoarseClasses()
	}
	if _, byBirths := a.tree.GrowthRate(); !byBirths && a.report.Estimates[mbtfit.GrowthRate].Estimate.Defined() && a.values[mbtfit.NetReproduction].Estimate > 0 {
		a.report.Warn(warnPastBreeding, "growth_rate is the rate at which those past breeding die out, since they outlast the rest. "+
			"The breeding population shrinks faster than that; see net_reproduction.")
	}
	a.warnOfIgnoredOptions()
}

func (a *analysis) warnOfSearch() {
	if !a.report.Fit.Converged {
		a.report.Warn(api.WarnNotConverged, "The search was still improving when it stopped, so a better fit may exist. Try fewer phases or more starts.")
	}
	candidates, chosen := a.fitted.Candidates, a.fitted.Best.Chain.Phases()
	if len(candidates) < 2 {
		return
	}
	if chosen == slices.Max(a.fitting.Phases) && chosen < maxPhases {
		a.report.Warn(warnMostPhases, "The most phases tried, %d, fitted best. Add larger numbers to phases to see whether they fit better still.", chosen)
	}
	unscored := slices.ContainsFunc(candidates, func(c mbtfit.Candidate) bool { return !api.Number(c.HeldOut).Defined() })
	if a.fitted.ByDefault {
		a.report.Warn(warnUnranked, "With every number of phases, some held-out data were impossible under the fit to the rest. "+
			"So AIC chose, or for the method rates the fewest phases. More data would help.")
	} else if unscored && a.fitting.HoldsOut() {
		a.report.Warn(warnUnranked, "With some numbers of phases, held-out data were impossible under the fit to the rest. "+
			"They have no score in the table selection, and could not be chosen.")
	}
}

func (a *analysis) warnOfSample() {
	total := mbtfit.Total(a.data.Tallies)
	if a.data.HasLives() && (total.Deaths < fewestDeaths || total.Offspring < fewestOffspring) {
		a.report.Warn(api.WarnSmallSample, "The lives hold %s and %.0f offspring. With fewer than %d deaths or %d offspring, too few phases are often chosen and the curves' bands are too narrow. "+
			"Follow more individuals, or for longer.", family.Count(int(total.Deaths), "death", "deaths"), total.Offspring, fewestDeaths, fewestOffspring)
	}
	if weak := a.report.WeakTerms(termNames[:2]...); len(weak) > 0 {
		a.report.Warn(api.WarnWeaklyIdentified, "The standard error of %s is above half the estimate. Follow more individuals until they die, or fit fewer phases.", family.List(weak))
	}
	switch {
	case a.data.HasLives() && total.Deaths == 0:
		a.report.Warn(api.WarnBoundary, "No death is recorded, so every death rate is estimated as 0 and the terms assume that nobody dies. "+
			"Mark each death with died = 1 on the individual's last row, or with -1 at the end of its life vector.")
	case math.IsInf(a.values[mbtfit.LifeExpectancy].Estimate, 1):
		a.report.Warn(api.WarnBoundary, "The last phase has a death rate of 0, because too few of the oldest were seen to die. So life_expectancy is unbounded, "+
			"and the other terms assume that some live for ever. Fit fewer phases, or follow the oldest for longer.")
	case a.fitted.TailClosed && a.fitting.Method == mbtfit.Regression:
		a.report.Warn(api.WarnBoundary, "The squares are least if the very oldest never die. weighted_squares is that minimum, but the terms, tables and parameters "+
			"give them at least the mean death rate: see weighted_squares_at_parameters. Data on older ages would help.")
	case a.fitted.TailClosed:
		a.report.Warn(api.WarnBoundary, "The likelihood is highest if the very oldest never die, because none of them was seen to. log_likelihood is that maximum, "+
			"but the terms, tables and parameters credit them with half a death: see log_likelihood_at_parameters. life_expectancy has no upper limit. Following the oldest for longer would help.")
	case a.values[mbtfit.NetReproduction].Estimate == 0:
		a.report.Warn(api.WarnBoundary, "No offspring were seen, so every birth rate is estimated as 0. More individuals would show how low fertility is.")
	case a.fitted.Instant():
		a.report.Warn(api.WarnBoundary, "A rate is as high as a fit allows, %d events a class: its phase is over in an instant, as when young are born in litters "+
			"or die at birth. The curves are hardly affected, but do not interpret that rate.", mbtfit.FastestRate)
	}
}

// warnOfSparseAges names the age from which the bands lean on the model more than on the data.
func (a *analysis) warnOfSparseAges() {
	if len(a.spans) == 0 || a.interval(a.data.HasLives()) == api.IntervalNone {
		return
	}
	class := len(a.data.Tallies)
	for class > 0 && a.data.Tallies[class-1].Followed < fewestAtAge {
		class--
	}
	if age := family.Tidy(float64(class) * a.classLength); class > 0 && class < len(a.data.Tallies) && a.spans[len(a.spans)-1].Age >= age {
		a.report.Warn(warnSparseAges, "From age %s on, fewer than %d individuals were followed. There the curves mostly continue the trend of younger ages, "+
			"and their bands miss the truth more often than they should.", family.Round(age), fewestAtAge)
	}
}

func (a *analysis) warnOfResamples(failed int) {
	if failed > 0 {
		a.report.Warn(warnResamples, "%d of the %d resamples could not be fitted, and the intervals leave them out. More individuals would help.", failed, a.request.Resamples)
	}
	a.report.WarnFewDraws("resamples", a.request.Resamples)
}

func (a *analysis) warnOfIgnoredOptions() {
	r, fits := a.request, a.fitted != nil
	likelihood := fits && a.fitting.Method == mbtfit.Likelihood
	for _, option := range [...]struct {
		name        string
		given, used bool
		needs       string
	}{
		{"phases", len(r.Phases) > 0, fits, "a fit"},
		{"starts", r.Starts != defaultStarts, fits, "a fit"},
		{"interval", r.Interval != "" && r.Interval != "none", fits, "a fit"},
		{"criterion", r.Criterion != "", likelihood || (fits && r.Criterion == "cv"), "a fit by likelihood"},
		{"folds", r.Folds != defaultFolds, likelihood && a.fitting.HoldsOut(), "a fit by likelihood with the criterion cv or msil"},
		{"msil", r.MSIL != nil, a.fitting.Criterion == mbtfit.MSIL, "the criterion msil"},
		{"resamples", r.Resamples != defaultResamples, fits && r.Interval == "bootstrap", "the interval bootstrap"},
		{"class_length", r.ClassLength != nil, a.data == nil || a.data.HasLives(), "lives; in a table of rates the ages give the widths"},
		{"ages", len(r.Ages) > 0, a.wants(curvesTable), "the table curves"},
		{"times", len(r.Times) > 0, family.Asks(&a.request.EstimateRequest, populationTable), "the table population"},
	} {
		a.report.WarnIgnored("it is for "+option.needs, family.If(option.given && !option.used, option.name))
	}
}
