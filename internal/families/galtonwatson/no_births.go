package galtonwatson

import (
	"context"
	"math"
	"slices"

	"progeny/api"
)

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
