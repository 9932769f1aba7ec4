package mbt

import (
	"context"
	"math"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
)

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

// warnOfPoorFit compares the life table's totals. For lives, the gap must also
// be beyond chance. For a table, any gap counts that turns decline into growth or back.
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
	reversed := !a.data.HasLives() && (observed.Offspring-1)*(fitted.Offspring-1) < 0
	if reversed || differs(observed.Time, fitted.Time, total.Deaths) || differs(observed.Offspring, fitted.Offspring, total.Offspring) {
		a.report.Warn(warnPoorFit, "Over the ages observed, the data give a life of %s and %s offspring, but the model gives %s and %s. "+
			"Trust the data's figures: life_expectancy, net_reproduction, growth and extinction all share the model's error. More phases can follow sharper changes with age.",
			family.Round(observed.Time), family.Round(observed.Offspring), family.Round(fitted.Time), family.Round(fitted.Offspring))
	}
}

func (a *analysis) warnOfPhases() {
	phases := a.fitted.Best.Chain.Phases()
	if a.fitting.Method == mbtfit.Regression && a.values[mbtfit.NetReproduction].Estimate > 1 {
		a.report.Warn(warnRatesOnly, "Rates show only the mean offspring at each age. The chance of extinction also depends on how unevenly offspring "+
			"are shared among parents, so it is only a rough guide here. A likelihood fit to life histories measures that.")
	}
	if rates := model.RateCount(phases); a.fitting.Method == mbtfit.Regression && rates > a.data.Observations() {
		a.report.Warn(api.WarnNotIdentifiable, "The model has %d rates and the data give %d, so the rates of single phases are not determined. "+
			"Read the curves and the terms, or fit fewer phases.", rates, a.data.Observations())
	} else if phases > 1 && family.Asks(&a.request.EstimateRequest, phasesTable) {
		a.report.Warn(warnHidden, "The phases are hidden, and quite different rates can give nearly the same curves. "+
			"Read the curves and the terms; do not take the table phases for stages of life.")
	}
}

// warnOfCoarseClasses marks growth so fast that it depends on when, within the
// first class, the births and deaths fall. The data do not show that.
func (a *analysis) warnOfCoarseClasses() {
	if a.singleClass() {
		a.report.Warn(api.WarnNotIdentifiable, "Nobody outlived the first class, so the data do not show how fast anything happens: "+
			"not life_expectancy, growth_rate, the rates of the phases or the table population. Use shorter classes.")
	} else if growth := a.values[mbtfit.GrowthRate].Estimate * a.data.Classes[0].Width; growth > 1 {
		a.report.Warn(warnCoarse, "The model has newborns breeding within their first class, and a growth rate of %s a class. "+
			"growth_rate and family sizes then depend on timing inside the class, which the data do not show. Use shorter classes.", family.Round(growth))
	}
}

func (a *analysis) checkDispersion(ctx context.Context) error {
	if !a.data.HasLives() {
		return nil
	}
	fit, err := a.data.Pearson(ctx, a.tree)
	a.report.Fit.Extra.Set("dispersion", fit.Dispersion())
	switch {
	case !fit.Overdispersed() || a.report.Warned(api.WarnImpossibleData):
	case a.fitted == nil:
		a.report.Warn(api.WarnOverdispersed, "The counts of offspring stray from these parameters %s times as much as chance allows. "+
			"Check the rates and class_length, or remove parameters to fit the data.", family.Round(fit.Dispersion()))
	case a.fitting.Method == mbtfit.Likelihood:
		a.report.Warn(api.WarnOverdispersed, "The counts of offspring vary %s times as much as the model allows, so delta intervals are too narrow and "+
			"extinction may be likelier than it seems. Fit more phases, or use the interval bootstrap.", family.Round(fit.Dispersion()))
	}
	return err
}
