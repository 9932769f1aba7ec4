package mbt

import (
	"context"
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
	"progeny/internal/numeric/prob"
)

// Below these, intervals cover less often than they should.
const (
	fewestDeaths    = 50
	fewestOffspring = 30
)

func (a *analysis) warn() {
	if a.fitted != nil {
		a.warnOfSearch()
		a.warnOfSample()
		a.warnOfUnseenAges()
		a.warnOfPoorFit()
		a.warnOfPhases()
		a.warnOfCoarseClasses()
	}
	if _, byBirths := a.tree.GrowthRate(); !byBirths && !a.unanchored && a.values[mbtfit.NetReproduction].Estimate > 0 {
		a.report.Warn(warnPastBreeding, "growth_rate is the rate at which those past breeding die out, since they outlast the rest. "+
			"The breeding population shrinks faster than that; see net_reproduction.")
	}
	a.warnOfIgnoredOptions()
}

func (a *analysis) warnOfSearch() {
	if !a.fitted.Best.Converged {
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
		a.report.Warn(api.WarnSmallSample, "The lives hold %s and %.0f offspring. With fewer than %d deaths or %d offspring, intervals are often too narrow. "+
			"Follow more individuals, or for longer.", family.Count(int(total.Deaths), "death", "deaths"), total.Offspring, fewestDeaths, fewestOffspring)
	}
	if weak := a.report.WeakTerms(termNames[:2]...); len(weak) > 0 {
		a.report.Warn(api.WarnWeaklyIdentified, "The standard error of %s is above half the estimate. Follow more individuals until they die, or fit fewer phases.", family.List(weak))
	}
	switch {
	case math.IsInf(a.values[mbtfit.LifeExpectancy].Estimate, 1):
		a.report.Warn(api.WarnBoundary, "The last phase has a death rate of 0, because too few of the oldest were seen to die. So life_expectancy is unbounded, "+
			"and the other terms assume that some live for ever. Fit fewer phases, or follow the oldest for longer.")
	case a.fitted.TailClosed && a.fitting.Method == mbtfit.Regression:
		a.report.Warn(api.WarnBoundary, "The squares are least if the very oldest never die. The result gives them at least the mean death rate, "+
			"so its weighted_squares is a little above that in the table selection. Data on older ages would help.")
	case a.fitted.TailClosed:
		a.report.Warn(api.WarnBoundary, "The likelihood is highest if the very oldest never die, because none of them was seen to. The result credits them with half a death, "+
			"so its log-likelihood is a little below that in the table selection, and life_expectancy has no upper limit. Following the oldest for longer would help.")
	case a.values[mbtfit.NetReproduction].Estimate == 0:
		a.report.Warn(api.WarnBoundary, "No offspring were seen, so every birth rate is estimated as 0. More individuals would show how low fertility is.")
	case a.fitted.Instant():
		a.report.Warn(api.WarnBoundary, "A rate is as high as a fit allows, %d events a class: its phase is over in an instant, as when young are born in litters "+
			"or die at birth. The curves are hardly affected, but do not interpret that rate.", mbtfit.FastestRate)
	}
}

func (a *analysis) warnOfUnseenAges() {
	first, last := a.data.FirstAge(), a.data.LastAge()
	if a.unanchored {
		a.report.Warn(api.WarnNotIdentifiable, "Nothing is known of mortality before age %s, so nothing can be said of a newborn or a family. "+
			"Add the youngest classes, or count age from 0 at the first class and offspring when they reach it.", family.Round(first))
		return
	}
	if first > 0 {
		a.report.Warn(warnExtrapolated, "Nothing is known of mortality before age %s. The terms assume that the young have the same rates as the rest, "+
			"which is seldom so. Add the youngest classes.", family.Round(first))
	}
	const tolerated = 0.1
	if time, offspring := a.tree.SharesAfter(last); max(time, offspring) > tolerated {
		a.report.Warn(warnExtrapolated, "In the fitted model %s of the time lived and %s of the births come after age %s, where the data end. "+
			"The terms and their intervals assume that the last phases go on unchanged. Follow individuals for longer.",
			family.Percent(time), family.Percent(offspring), family.Round(last))
	} else if oldest := highest(a.request.Ages); oldest > last && len(a.spans) > 0 {
		a.report.Warn(warnExtrapolated, "The curves go on to age %s, but the data end at %s. Beyond that they only continue the last phases.", family.Round(oldest), family.Round(last))
	}
}

// warnOfPoorFit compares the life table's totals. For lives, the gap must also be beyond chance.
func (a *analysis) warnOfPoorFit() {
	observed, fitted := a.data.Totals(a.tree)
	total := mbtfit.Total(a.data.Tallies)
	differs := func(observed, fitted, events float64) bool {
		tolerated := 0.05
		if a.data.HasLives() {
			tolerated = max(tolerated, 3/math.Sqrt(min(events, total.Deaths)))
		}
		return math.Abs(fitted-observed) > tolerated*observed+1e-9
	}
	if differs(observed.Time, fitted.Time, total.Deaths) || differs(observed.Offspring, fitted.Offspring, total.Offspring) {
		a.report.Warn(warnPoorFit, "Over the ages observed, the data give a life of %s and %s offspring, but the model gives %s and %s. The terms share this error. "+
			"More phases can follow sharper changes with age.",
			family.Round(observed.Time), family.Round(observed.Offspring), family.Round(fitted.Time), family.Round(fitted.Offspring))
	}
}

func (a *analysis) warnOfPhases() {
	phases := a.fitted.Best.Chain.Phases()
	if a.fitting.Method == mbtfit.Regression && a.values[mbtfit.NetReproduction].Estimate > 1 {
		a.report.Warn(api.WarnWeaklyIdentified, "Rates show only the mean offspring at each age. The chance of extinction also depends on how unevenly offspring "+
			"are shared among parents, so it is only a rough guide here. A likelihood fit to life histories measures that.")
	}
	if rates := model.RateCount(phases); a.fitting.Method == mbtfit.Regression && rates > a.data.Observations() {
		a.report.Warn(api.WarnNotIdentifiable, "The model has %d rates and the data give %d, so the rates of single phases are not determined. "+
			"Read the curves and the terms, or fit fewer phases.", rates, a.data.Observations())
	} else if phases > 1 && a.asks(phasesTable) {
		a.report.Warn(warnHidden, "The phases are hidden, and quite different rates can give nearly the same curves. "+
			"Read the curves and the terms; do not take the table phases for stages of life.")
	}
}

// warnOfCoarseClasses marks growth so fast that it depends on when, within the
// first class, the births and deaths fall. The data do not show that.
func (a *analysis) warnOfCoarseClasses() {
	if growth := a.values[mbtfit.GrowthRate].Estimate * a.data.Classes[0].Width; growth > 1 {
		a.report.Warn(warnCoarse, "The model has newborns breeding within their first class, and the population multiplying by %s in that time. "+
			"growth_rate and family sizes then depend on timing inside the class, which the data do not show. Use shorter classes.", family.Round(math.Exp(growth)))
	}
}

func (a *analysis) warnOfResamples(failed int) {
	// Each end of an interval should rest on at least this many resamples.
	const inTail = 2
	used, needed := a.request.Resamples-failed, math.Ceil(2*inTail/(1-a.request.Level)-1e-9)
	if failed > 0 {
		a.report.Warn(warnResamples, "%d of the %d resamples could not be fitted, and the intervals leave them out. More individuals would help.", failed, a.request.Resamples)
	} else if float64(used) < needed {
		a.report.Warn(warnResamples, "%d resamples are too few to place the ends of a %s interval. Use at least %.0f.", used, family.Level(a.request.Level), needed)
	}
}

func (a *analysis) checkDispersion(ctx context.Context) error {
	if !a.data.HasLives() {
		return nil
	}
	chiSquare, counts, err := a.data.Pearson(ctx, a.tree)
	a.report.Fit.Extra.Set("dispersion", chiSquare/counts)
	if a.fitted != nil && a.fitting.Method == mbtfit.Likelihood && prob.Overdispersed(chiSquare, counts) {
		a.report.Warn(api.WarnOverdispersed, "The counts of offspring vary %s times as much as the model allows, so delta intervals are too narrow and "+
			"extinction may be likelier than it seems. Fit more phases, or use the interval bootstrap.", family.Round(chiSquare/counts))
	}
	return err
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
		{"times", len(r.Times) > 0, a.asks(populationTable), "the table population"},
	} {
		if option.given && !option.used {
			a.report.Warn(warnIgnored, "The option %s has no effect here: it is for %s.", option.name, option.needs)
		}
	}
}
