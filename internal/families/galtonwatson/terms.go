package galtonwatson

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
)

func (a *analysis) addFit() {
	draws, population := 0.0, math.NaN()
	if a.observedGrowth = math.NaN(); !a.model.Certain() {
		draws, a.timeFit = float64(a.settings.Draws), a.model.TimeFit()
		if a.Fit.N > 0 && !a.birthsUnrecorded() {
			a.observedGrowth = a.model.ObservedGrowth()
		}
	}
	if a.settings.Population != nil {
		population = floats.Sum(a.settings.Population)
	}
	a.Fit.Extra.Set("draws", draws)
	a.Fit.Extra.Set("population", population)
	a.Fit.Extra.Set("observed_growth_factor", a.observedGrowth)
	a.Fit.Extra.Set("dispersion", a.timeFit.ChiSquare/cmp.Or(a.timeFit.Degrees, math.NaN()))
}

func (a *analysis) addTerms() {
	result := a.result
	a.Add(
		term(termGrowth, result.Growth), term(termViability, result.Viability), term(termNet, result.NetReproduction),
		term(termGeneration, result.GenerationTime), term(termDamping, result.Damping),
	)
	if a.settings.Population != nil {
		a.Add(term(termRisk, result.Risk),
			api.NewEstimate(termTime, result.Time.Median).WithInterval(api.IntervalPredictive, result.Time.Lower, result.Time.Upper))
	}
}

func term(name string, summary galtonwatsonfit.Summary) api.Estimate {
	estimate := api.NewEstimate(name, summary.Estimate).WithError(summary.SD)
	if !math.IsNaN(summary.Lower) {
		estimate = estimate.WithInterval(api.IntervalCredible, summary.Lower, summary.Upper)
	}
	if !math.IsNaN(summary.MCError) {
		estimate = estimate.WithMCError(summary.MCError)
	}
	return estimate
}

// withoutBirths reports a fitted census that has no law of offspring.
func (a *analysis) withoutBirths() bool {
	return !a.model.Certain() && a.records.census &&
		!slices.ContainsFunc(a.model.drafts, func(d *draft) bool { return d.component != fateComponent })
}

// birthsUnrecorded reports that individuals joined a census in which nobody has offspring.
func (a *analysis) birthsUnrecorded() bool {
	return a.withoutBirths() && a.ledger != nil && a.ledger.arrivals > 0
}

const shareRecruits = "Add a column offspring, and name the recruits' stage in newborn. If their parents are unknown, share each step's recruits " +
	"among the individuals of the step before, in proportion to fruits or another sign of breeding; fractions are allowed."

// reportSurvivalOnly gives the fates, which are known, and no term, since each depends on births.
func (a *analysis) reportSurvivalOnly(ctx context.Context) error {
	for _, described := range terms {
		a.Add(api.NewEstimate(described.Name, math.NaN()))
	}
	a.Warn(warnNoReproduction, "At least %.0f individuals joined the census after it began, but no row records them as offspring. Without births the model would predict "+
		"certain extinction, so growth and risk are not given, and mean_matrix holds survival only. %s", a.ledger.arrivals, shareRecruits)
	a.Warn(api.WarnNotIdentifiable, "Every term depends on births, so all are null until the census has offspring.")
	a.Summary = "These data cannot say whether the population will survive: recruits appear, but with no known parent. Only survival and the moves between stages are estimated."
	a.central = a.model.AtMean()
	return a.addTables(ctx)
}
