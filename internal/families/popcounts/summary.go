package popcounts

import (
	"fmt"
	"math"
	"strings"

	"progeny/internal/estimators/popcountsfit"
	"progeny/internal/families/family"
)

func (r *reporter) summarise() {
	r.Finding = strings.Join(append(r.termSentences(), r.riskSentence()), " ")
	r.Summary = strings.TrimSpace(r.verdict() + " " + r.Finding)
}

func (r *reporter) verdict() string {
	const clearWeight = 0.9
	growth := r.result.Growth
	switch {
	case r.now == 0:
		return "The population has died out."
	case r.given != nil || !growth.Known() || r.result.Noiseless:
		return ""
	case r.Method == string(popcountsfit.Average) && r.result.Weight(popcountsfit.Gompertz) > clearWeight:
		return "The population seems to be drawn back to a level."
	case growth.Upper < 0:
		return "The population is declining."
	case growth.Lower > 0:
		return "The population is growing."
	case r.result.Decline > clearWeight:
		return "The population is probably declining, with a chance of " + family.Percent(r.result.Decline) + "."
	default:
		return "The counts do not settle whether the lasting trend is up or down."
	}
}

func (r *reporter) termSentences() []string {
	var sentences []string
	capacity, _ := r.Term("carrying_capacity")
	level, weight := family.Phrase(capacity, r.options.Level, family.Round), r.result.Weight(popcountsfit.Gompertz)
	opening := "The trend is"
	switch {
	case !capacity.Estimate.Defined():
	case r.Method != string(popcountsfit.Average):
		sentences = append(sentences, "The model returns to a level of "+level+".")
	case weight > 0.5:
		sentences = append(sentences, fmt.Sprintf("A return to a level of %s has %s of the weight.", level, family.Percent(weight)))
		opening = "If there is a lasting trend instead, it is"
	}
	if growth, _ := r.Term("growth_rate"); growth.Estimate.Defined() {
		sentences = append(sentences, fmt.Sprintf("%s %s each %s.", opening, family.Phrase(growth, r.options.Level, change), r.unit))
	}
	return sentences
}

// change writes a growth rate as the change in one unit of time, such as -4.1%.
func change(rate float64) string {
	percent := 100 * math.Expm1(rate)
	if size := math.Abs(percent); size >= 1e4 || (size > 0 && size < 0.05) {
		return fmt.Sprintf("%+.2g%%", percent)
	}
	return fmt.Sprintf("%+.1f%%", percent)
}

func (r *reporter) riskSentence() string {
	event := "falling to " + family.Round(r.threshold) + " or fewer"
	if r.threshold == 0 {
		event = "dying out"
	}
	// Draws cannot show that something is certain.
	risk, least := r.risk.Probability[r.options.Horizon], max(0.001, 3/float64(r.draws))
	chance := family.Percent(risk)
	switch {
	case risk == 0:
		chance = "under " + family.Percent(least)
	case risk == 1 && r.risk.Probability[0] < 1:
		chance = "over " + family.Percent(1-least)
	}
	return fmt.Sprintf("The chance of %s within %s is %s.", event, r.duration(float64(r.options.Horizon)), chance)
}
