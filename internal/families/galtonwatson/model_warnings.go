package galtonwatson

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/family"
	"progeny/internal/families/galtonwatson/building"
	"progeny/internal/numeric/prob"
)

// warnOfModel gives the reason for each null, and says where a number needs care.
func (a *reporter) warnOfModel() {
	a.warnOfPrior()
	a.warnOfMatrix()
	a.warnOfRatios()
	if len(a.WeakTerms(termGrowth)) > 0 {
		a.Warn(api.WarnWeaklyIdentified, "The posterior SD of growth_factor is more than half its estimate. More individuals, or a prior from another study, would help.")
	}
	if !a.model.Certain() {
		a.WarnFewDraws("draws", a.settings.Draws)
	}
	if a.today.Counts == nil || a.nobodyToday() {
		return
	}
	if growth := a.result.Central.GrowthFrom(a.today.Counts); growth < a.result.Central.Growth && floats.Sum(a.today.Counts) > 0 {
		a.WarnAs(api.Caution, warnReducible, "Today's population never leads to the types that set growth_factor and viability_probability. Its own growth factor is %s at the mean matrix. "+
			"The risk and the projection allow for this.", family.Round(growth))
	}
	if !a.future.Plain() {
		return
	}
	low, high := prob.Tails(a.options.Level)
	time, risk := a.result.Time, a.result.Risk.Value
	if (math.IsInf(time.Lower, 1) && risk > low) || (math.IsInf(time.Value, 1) && risk > 0.5) ||
		(math.IsInf(time.Upper, 1) && risk > high) {
		a.Warn(warnBeyondHorizon, "Part of extinction_time is null because it lies past the horizon of %s, by when the risk is %s. Raise horizon.",
			family.Count(a.settings.Horizon, "step", "steps"), a.chance(1-a.result.Survival[a.settings.Horizon].Chance))
	}
}

func (a *reporter) warnOfPrior() {
	m := a.model
	if m.Certain() {
		return
	}
	var reasons []string
	if names := m.NamesWhere(func(l int, _ *building.Spec) bool { return m.Evidence[l].Individuals() == 0 }); names != "" {
		reasons = append(reasons, fmt.Sprintf("There are no data for %s, only the prior.", names))
	}
	dominated := func(l int, _ *building.Spec) bool { return m.Evidence[l].Individuals() > 0 && m.PriorDominates(l) }
	if names := m.NamesWhere(dominated); names != "" {
		reasons = append(reasons, fmt.Sprintf("The prior moves the mean of %s by over half a posterior SD.", names))
	}
	if shift := a.result.PriorShift(a.observedGrowth); shift > 0.5 || (reasons != nil && shift > 0.05) {
		reasons = append(reasons, fmt.Sprintf("At the mean matrix the growth factor is %s with the prior, and %s without.",
			family.Round(a.result.Central.Growth), family.Round(a.observedGrowth)))
	}
	if reasons != nil {
		a.Warn(api.WarnPriorDominated, "%s More individuals would help, or a prior of your own in laws; for a long tail of rare broods, a lighter prior or a Poisson distribution.", strings.Join(reasons, " "))
	}
}

func (a *reporter) warnOfMatrix() {
	eigen := a.result.Eigen
	switch {
	case a.result.Central.Growth == 0:
		a.Warn(warnUndefined, "No type ever leads back to itself, so λ is 0 and what is measured against it, such as elasticity, is null. Add the distributions of births.")
	case !eigen.Simple:
		a.Warn(warnReducible, "Separate sets of types have the same growth factor, so sensitivity and elasticity are null, and so are stable_share and reproductive_value "+
			"where they depend on the start. Analyse each set by itself for those.")
	case math.IsNaN(eigen.Shares[0]) || math.IsNaN(eigen.Values[0]):
		a.Warn(warnUndefined, "The entries of the mean matrix differ by too many orders of magnitude for its eigenvectors, so those and the sensitivities are null.")
	default:
		if names := a.model.TypesAtZero(eigen.Values); names != "" {
			a.Warn(warnReducible, "The types that set the growth factor are never reached from %s, whose reproductive value is therefore 0. "+
				"The paper's bounds on survival are then null; the exact curve is not affected.", names)
		}
		if names := a.model.TypesAtZero(eigen.Shares); names != "" {
			a.Warn(warnReducible, "The types that set the growth factor never lead to %s, whose stable share is therefore 0. "+
				"If the breeders are among these, growth_factor is not theirs: go by net_reproduction and the projection.", names)
		}
	}
	if eigen.Period > 1 {
		a.Warn(warnPeriodic, "The life cycle always takes a multiple of %d steps, so the structure cycles for ever: damping_ratio is 1, and stable_share is an average over the cycle.", eigen.Period)
	}
}

func (a *reporter) warnOfRatios() {
	if !a.model.Separated && len(a.model.Specs) > 1 {
		a.Warn(warnNotSeparated, "Births cannot be told from survival, so net_reproduction, generation_time and mean_parent_age are null. "+
			"Name the type of the young in newborn, or give each distribution its kind, or each outcome its fate.")
	}
	for _, ratio := range []struct {
		name string
		galtonwatsonfit.Ratio
		applies bool
		reason  string
	}{
		{termNet, a.result.NetReproduction, a.model.Separated, "a type that breeds never dies"},
		{termGeneration, a.result.GenerationTime, a.model.Separated, "net_reproduction is 0 or infinite"},
		{termParentAge, a.result.ParentAge, a.model.Separated && a.result.GenerationTime.Known(), "no type renews itself by births"},
		{termDamping, a.result.Damping, a.model.Types > 1 && a.result.Central.Growth > 0, "every other eigenvalue is 0, so the structure settles at once"},
	} {
		switch {
		case !ratio.applies:
		case !api.Number(ratio.Value).Defined():
			a.Warn(warnUndefined, "%s is null: %s.", ratio.name, ratio.reason)
		case ratio.Median:
			a.Warn(warnHeavyTail, "The posterior of %s has so long a tail that its mean is unstable, so its estimate is the median. Its interval holds as it is.", ratio.name)
		}
	}
}
