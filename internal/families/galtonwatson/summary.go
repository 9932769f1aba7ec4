package galtonwatson

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"progeny/internal/estimators/galtonwatsonfit"
	"progeny/internal/families/family"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/families/viability"
)

func (a *reporter) summary() string {
	growth, _ := a.Term(termGrowth)
	factor := family.Phrase(growth, a.options.Level, family.Round)
	var first string
	switch {
	case a.withoutBirths():
		return fmt.Sprintf("The census records no offspring, so it cannot say whether the population is viable. Each step, the individuals already there dwindle by a factor of %s.", factor)
	case a.model.Certain() && a.future.Years:
		first = fmt.Sprintf("The growth factor at the mean rates is %s a step.", factor)
	case a.matrix != nil:
		first = fmt.Sprintf("The matrix, which carries no sampling error, has a growth factor of %s a step.", factor)
	case a.model.Certain() && growth.Estimate > 1:
		first = fmt.Sprintf("At these parameters the population can grow, by a factor of %s a step.", factor)
	case a.model.Certain():
		first = fmt.Sprintf("At these parameters the population cannot grow: its growth factor is %s a step.", factor)
	case a.Fit.N == 0:
		first = fmt.Sprintf("With no individual observed, the prior alone gives a growth factor of %s.", factor)
	case !a.future.Plain():
		first = fmt.Sprintf("The growth factor at the mean rates is %s.", factor)
	default:
		first = fmt.Sprintf("The growth factor for one step is %s, and the probability that the population can grow is %s.",
			factor, a.chance(a.result.Viability.Value))
	}
	return first + a.yearsSentence() + " " + a.prospect()
}

// chance words a probability from draws, which can never show certainty.
func (a *reporter) chance(probability float64) string {
	if a.model.Certain() {
		return family.Percent(probability)
	}
	return a.drawnChance(probability)
}

func (a *reporter) drawnChance(probability float64) string {
	unseen := 3 / float64(a.settings.Draws)
	switch {
	case unseen > 0.001 && probability < unseen:
		return "under " + family.Percent(unseen)
	case unseen > 0.001 && probability > 1-unseen:
		return "over " + family.Percent(1-unseen)
	}
	return family.Percent(min(max(probability, 1e-9), 1-1e-9))
}

func (a *reporter) prospect() string {
	if a.today.Counts == nil && !a.future.Plain() {
		return "Give population for its risk."
	}
	if a.today.Counts == nil {
		if release := a.release(); release != "" {
			return "A release of " + release + "; give population for the risk to those there now."
		}
		return "Give population for its risk and time of extinction."
	}
	size := floats.Sum(a.today.Counts)
	if a.today.Short && size == 0 {
		return "Nobody is known to be left, but some fates at the last time are unknown: give population for the risk."
	}
	if a.nobodyToday() {
		return "There is no individual today: give population for the risk."
	}
	if !a.future.Exact() {
		return a.riskSentence()
	}
	risk, _ := a.Term(termRisk)
	if risk.Estimate == 0 && a.model.CanDieOut(a.today.Counts) {
		risk.Estimate = math.SmallestNonzeroFloat64
	}
	words := a.chance(float64(risk.Estimate))
	if a.chance(float64(risk.Lower)) != a.chance(float64(risk.Upper)) && risk.Lower.Defined() {
		words = family.Phrase(risk, a.options.Level, a.chance)
	}
	today := typelist.Individuals(size) + " today"
	if a.today.Short {
		today = "the " + typelist.Individuals(size) + " known to be left (there may be more)"
	}
	sentence := fmt.Sprintf("From %s, the risk that it ever dies out is %s", today, words)
	if time, _ := a.Term(termTime); time.Estimate.Defined() {
		if time.Upper.Defined() {
			return fmt.Sprintf("%s, and the median number of steps to extinction is %s.",
				sentence, family.Phrase(time, a.options.Level, family.Round))
		}
		return fmt.Sprintf("%s, with an even chance of that within %s.", sentence, family.Count(int(time.Estimate), "step", "steps"))
	}
	if float64(risk.Estimate) > 0.5 {
		return fmt.Sprintf("%s, and %s within %s.",
			sentence, a.chance(1-a.result.Survival[a.settings.Horizon].Chance), family.Count(a.settings.Horizon, "step", "steps"))
	}
	if release := a.release(); release != "" && float64(risk.Estimate) >= a.options.Risk {
		return sentence + "; a start with " + release + "."
	}
	return sentence + "."
}

// release words the smallest safe group of founders, if there is one.
func (a *reporter) release() string {
	best := floats.MinIdx(a.result.Founders)
	if math.IsInf(a.result.Founders[best], 1) {
		return ""
	}
	group := typelist.Individuals(a.result.Founders[best])
	if len(a.result.Founders) > 1 {
		group += " of the type " + a.model.TypeList.Quoted(best)
	}
	return fmt.Sprintf("%s would keep the risk of extinction under %s", group, family.Level(a.options.Risk))
}

// finding is the summary's main numbers, without a verdict.
func (a *reporter) finding() string {
	growth, _ := a.Term(termGrowth)
	finding := fmt.Sprintf("The growth factor for one step is %s.", family.Phrase(growth, a.options.Level, family.Round))
	if a.today.Counts != nil && !a.nobodyToday() && !a.withoutBirths() {
		finding += " " + a.riskSentence()
	}
	return finding
}

// riskOf words the risk at the horizon of a future.
func (a *reporter) riskOf(future *galtonwatsonfit.Future, curve viability.Curve) string {
	risk := curve.Probability[a.options.Horizon]
	if future.Exact() {
		return a.chance(risk)
	}
	return a.drawnChance(risk)
}

func (a *reporter) riskSentence() string {
	loss, counted := "dying out", ""
	if a.future.Threshold >= 1 {
		loss = "falling to " + family.Round(math.Floor(a.future.Threshold)) + " or fewer"
	} else if a.future.Counted != nil {
		loss = "having none"
	}
	if a.future.Counted != nil {
		counted = " of the counted types"
	}
	return fmt.Sprintf("From %s%s today, the risk of %s within %s is %s.", typelist.Individuals(a.future.Count(a.today.Counts)), counted,
		loss, family.Count(a.options.Horizon, "step", "steps"), a.riskOf(&a.future, a.risk))
}

// yearsSentence is empty without good and bad years.
func (a *reporter) yearsSentence() string {
	growth, given := a.Term(termStochastic)
	if !given {
		return ""
	}
	return fmt.Sprintf(" With good and bad years, the long-run factor is %s.", family.Phrase(growth, a.options.Level, family.Round))
}
