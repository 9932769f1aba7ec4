package mbt

import (
	"fmt"
	"math"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
	model "progeny/internal/models/mbt"
)

func (r *result) warnOfUnseenAges(report *family.Report) {
	first, last := r.data.FirstAge(), r.data.LastAge()
	if r.fitted.LeftTruncated() {
		report.Warn(api.WarnNotIdentifiable, "Nothing is known of mortality before age %s, so nothing can be said of a newborn or a family. "+
			"Add the youngest classes, or count age from 0 at the first class and offspring when they reach it.", family.Round(first))
		return
	}
	if first > 0 {
		report.WarnAs(api.Serious, warnExtrapolated, "Nothing is known of mortality before age %s. The terms assume that the young have the same rates as the rest, "+
			"which is seldom so. Add the youngest classes.", family.Round(first))
	}
	if time, offspring := r.tree.SharesAfter(last); max(time, offspring) > toleratedShare {
		report.Warn(warnExtrapolated, "In the fitted model %s of the time lived and %s of the births come after age %s, where the data end. "+
			"The terms and their intervals assume that the last phases go on unchanged. Follow individuals for longer.",
			family.Percent(time), family.Percent(offspring), family.Round(last))
	} else if oldest := highest(r.options.Ages); oldest > last && len(r.spans) > 0 {
		report.WarnAs(api.Note, warnExtrapolated, "The curves go on to age %s, but the data end at %s. Beyond that they only continue the last phases.",
			family.Round(oldest), family.Round(last))
	}
}

func (r *result) warnOfPoorFit(report *family.Report) {
	misfit := r.fitted.Misfit
	seen, fitted := misfit.Observed, misfit.Fitted
	both := fmt.Sprintf("over the ages observed, the data give a life of %s and %s offspring, but the model gives %s and %s",
		family.Round(seen.Time), family.Round(seen.Offspring), family.Round(fitted.Time), family.Round(fitted.Offspring))
	if !math.IsNaN(seen.GrowthRate+fitted.GrowthRate) && r.data.FirstAge() == 0 && seen.Offspring > 0 {
		both += fmt.Sprintf(", and the growth rates are %s and %s", family.Round(seen.GrowthRate), family.Round(fitted.GrowthRate))
	}
	const remedy = "Trust the terms that start with observed, use the method life-table, or fit more phases."
	switch {
	case r.replaced:
		report.Warn(warnPoorFit, "No chain of phases fitted, so the terms are the life table's own, and only the tables and parameters are the model's. "+
			"Compare them: %s. The method life-table gives the data's own curves too.", both)
	case misfit.Grade == mbtfit.FarOff:
		report.WarnAs(api.Serious, warnPoorFit, "The model contradicts the data: %s. %s", both, remedy)
	case misfit.Grade == mbtfit.TermsOff:
		report.Warn(warnPoorFit, "The model fits poorly: %s. %s", both, remedy)
	case misfit.Grade == mbtfit.CurvesOff:
		report.Warn(warnPoorFit, "The model's curves miss the data's rates at many ages, though its terms are near the data's own. "+
			"Read the observed rates in curves, use the method life-table, or fit more phases.")
	}
	if r.fitted.Balanced {
		report.Warn(warnBalanced, "The plain sum of squares fitted poorly, so errors in mortality and in fertility were weighted to count alike.")
	}
}

func (r *result) warnOfPhases(report *family.Report) {
	phases := r.fitted.Best.Chain.Phases()
	if r.search.Method == mbtfit.Regression && !r.replaced && r.values[mbtfit.NetReproduction].Value > 1 {
		report.Warn(warnRatesOnly, "Rates show only the mean offspring at each age. The chance of extinction also depends on how unevenly offspring "+
			"are shared among parents, so it is only a rough guide here. A likelihood fit to life histories measures that.")
	}
	if rates := model.RateCount(phases); r.search.Method == mbtfit.Regression && rates > r.data.Observations() {
		report.WarnAs(api.Note, api.WarnNotIdentifiable, "The model has %d rates and the data give %d, so the rates of single phases are not determined. "+
			"Read the curves and the terms, or fit fewer phases.", rates, r.data.Observations())
	} else if phases > 1 && r.request.Wants(phasesTable) {
		report.Warn(warnHidden, "The phases are hidden, and quite different rates can give nearly the same curves. "+
			"Read the curves and the terms; do not take the table phases for stages of life.")
	}
}

// warnOfCoarseClasses marks growth so fast that it depends on when, within the
// first class, the births and deaths fall. The data do not show that.
func (r *result) warnOfCoarseClasses(report *family.Report) {
	if r.fitted.SingleClass() {
		report.Warn(api.WarnNotIdentifiable, "Nobody outlived the first class, so the data do not show how fast anything happens: "+
			"not life_expectancy, growth_rate, the rates of the phases or the table population. Use shorter classes.")
	} else if growth := r.values[mbtfit.GrowthRate].Value * r.data.Classes[0].Width; growth > 1 {
		report.Warn(warnCoarse, "The model has newborns breeding within their first class, and a growth rate of %s a class. "+
			"growth_rate and family sizes then depend on timing inside the class, which the data do not show. Use shorter classes.",
			family.Round(growth))
	}
}

func (r *result) warnOfDispersion(report *family.Report) {
	switch {
	case !r.pearson.Overdispersed() || report.Warned(api.WarnImpossibleData):
	case r.fitted == nil:
		report.Warn(api.WarnOverdispersed, "The counts of offspring stray from these parameters %s times as much as chance allows. "+
			"Check the rates and class_length, or remove parameters to fit the data.", family.Round(r.pearson.Dispersion()))
	case r.search.Method == mbtfit.Likelihood:
		report.Warn(api.WarnOverdispersed, "The counts of offspring vary %s times as much as the model allows, so delta intervals are too narrow and "+
			"extinction may be likelier than it seems. Fit more phases, or use the interval bootstrap.",
			family.Round(r.pearson.Dispersion()))
	}
}
