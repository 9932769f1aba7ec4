package galtonwatson

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/family"
)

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
	a.Summary = "These data cannot say whether the population will survive: recruits appear, but with no known parent. Only survival and the moves between stages are estimated."
	a.central = a.model.AtMean()
	return a.addTables(ctx)
}

func (a *analysis) summary() string {
	growth, _ := a.Term(termGrowth)
	factor := family.Phrase(growth, a.request.Level, family.Round)
	var first string
	switch {
	case a.withoutBirths():
		return fmt.Sprintf("The census records no offspring, so it cannot say whether the population is viable. The individuals already there dwindle by a factor of %s a step.", factor)
	case a.model.Certain() && growth.Estimate > 1:
		first = fmt.Sprintf("At these parameters the population can grow, by a factor of %s a step.", factor)
	case a.model.Certain():
		first = fmt.Sprintf("At these parameters the population cannot grow: its growth factor is %s a step.", factor)
	case a.Fit.N == 0:
		first = fmt.Sprintf("With no individual observed, the prior alone gives a growth factor of %s a step.", factor)
	default:
		first = fmt.Sprintf("The growth factor is %s a step, and the probability that the population can grow is %s.", factor, a.chance(a.result.Viability.Estimate))
	}
	return first + " " + a.outlook()
}

// chance words a probability from draws, which can never show certainty.
func (a *analysis) chance(probability float64) string {
	if a.model.Certain() {
		return family.Percent(probability)
	}
	unseen := 3 / float64(a.settings.Draws)
	switch {
	case unseen > 0.001 && probability < unseen:
		return "under " + family.Percent(unseen)
	case unseen > 0.001 && probability > 1-unseen:
		return "over " + family.Percent(1-unseen)
	}
	return family.Percent(min(max(probability, 1e-9), 1-1e-9))
}

func (a *analysis) outlook() string {
	if a.settings.Population == nil {
		if release := a.release(); release != "" {
			return "A release of " + release + "; give population for the risk to those there now."
		}
		return "Give population for its risk and time of extinction."
	}
	size := floats.Sum(a.settings.Population)
	if size == 0 {
		return "No individual is left today, so it is already extinct."
	}
	risk, _ := a.Term(termRisk)
	words := a.chance(float64(risk.Estimate))
	if a.chance(float64(risk.Lower)) != a.chance(float64(risk.Upper)) && risk.Lower.Defined() {
		words = family.Phrase(risk, a.request.Level, a.chance)
	}
	sentence := fmt.Sprintf("From %s today, the risk that it ever dies out is %s", individuals(size), words)
	if time, _ := a.Term(termTime); time.Estimate.Defined() {
		if time.Upper.Defined() {
			return fmt.Sprintf("%s, and the median number of steps to extinction is %s.", sentence, family.Phrase(time, a.request.Level, family.Round))
		}
		return fmt.Sprintf("%s, with an even chance of that within %s.", sentence, family.Count(int(time.Estimate), "step", "steps"))
	}
	if float64(risk.Estimate) > 0.5 {
		return fmt.Sprintf("%s, and %s within %s.", sentence, a.chance(1-a.result.Survival[a.settings.Horizon].Chance), family.Count(a.settings.Horizon, "step", "steps"))
	}
	if release := a.release(); release != "" && float64(risk.Estimate) >= a.request.Risk {
		return sentence + "; starting from " + release + "."
	}
	return sentence + "."
}

// release words the smallest safe group of founders, if there is one.
func (a *analysis) release() string {
	best := floats.MinIdx(a.founders)
	if math.IsInf(a.founders[best], 1) {
		return ""
	}
	group := individuals(a.founders[best])
	if len(a.founders) > 1 {
		group += " of the type " + a.model.types.quoted(best)
	}
	return fmt.Sprintf("%s would keep the risk of extinction under %s", group, family.Level(a.request.Risk))
}

func individuals(count float64) string {
	if count == 1 {
		return "1 individual"
	}
	return family.Round(count) + " individuals"
}
