package epidemic

import (
	"fmt"
	"math"
	"strings"

	"progeny/api"
	"progeny/internal/families/family"
	model "progeny/internal/models/epidemic"
)

// finding gives the main number, and no verdict.
func (r *reporter) finding() string {
	if r.result.Given {
		return "At the given parameters the reproduction number is " + family.Round(r.terms.Reproduction.Value) + "."
	}
	fit := &r.result.Last
	when := r.during(fit.Span)
	reproduction, _ := r.Term("reproduction_number")
	value := family.Phrase(reproduction, r.options.Level, family.Round)
	switch {
	case !fit.Determined() && r.result.Unreported(fit.Span):
		return fmt.Sprintf("There are no counts %s, so nothing is known of the reproduction number then.", when)
	case !fit.Determined():
		return fmt.Sprintf("The counts %s say nothing about the reproduction number, because no earlier case could have infected anybody then.",
			when)
	case r.result.PriorDominated(fit):
		return fmt.Sprintf("The counts %s say little about the reproduction number: the estimate, %s, mostly repeats the prior.", when, value)
	}
	return fmt.Sprintf("The reproduction number %s is %s.", when, value)
}

// summary answers whether the outbreak is growing, in a sentence or two.
func (r *reporter) summary() string {
	if r.result.Given {
		return r.givenSummary() + r.nowcastSentence()
	}
	return r.verdict() + r.nowcastSentence()
}

func (r *reporter) verdict() string {
	fit, finding := &r.result.Last, strings.TrimSuffix(r.finding(), ".")
	reproduction, _ := r.Term("reproduction_number")
	switch {
	case !fit.Determined() || r.result.PriorDominated(fit) || r.overdispersed():
		// A verdict must not rest on an interval that is known to be too narrow.
		return finding + "." + r.endSentence()
	case !reproduction.Lower.Defined():
		return finding + ", but the data cannot say how uncertain that is."
	case r.result.Ended():
		return finding + "." + r.endSentence()
	case model.Critical(float64(reproduction.Estimate)):
	case reproduction.Lower > 1:
		return fmt.Sprintf("%s, so the outbreak is growing. At that rate cases double every %s.", finding, r.doublingTime())
	case reproduction.Upper < 1 && reproduction.Estimate > 0:
		return fmt.Sprintf("%s, so the outbreak is shrinking. At that rate cases halve every %s.", finding, r.doublingTime())
	case reproduction.Upper < 1:
		return finding + ", so the outbreak is shrinking."
	}
	if r.smooth() {
		return fmt.Sprintf("%s. The interval holds 1, and the chance that the outbreak is growing is %s.", finding,
			family.Percent(min(max(r.growingProbability(), 1e-9), 1-1e-9)))
	}
	return finding + ". The interval holds 1, so the data cannot say whether the outbreak is growing or shrinking."
}

// doublingTime writes the doubling or halving time, with its interval if it has one.
func (r *reporter) doublingTime() string {
	doubling, step := r.terms.DoublingTime, r.calendar.Step
	value, near, far := doubling.Value, doubling.Lower, doubling.Upper
	if value < 0 {
		value, near, far = -value, -far, -near
	}
	text := step.Words(value, family.Round)
	if api.Number(near).Defined() && api.Number(far).Defined() {
		text += fmt.Sprintf(" (%s to %s)", step.Words(near, family.Round), step.Words(far, family.Round))
	}
	return text
}

func (r *reporter) nowcastSentence() string {
	nowcast, unreported := r.result.Nowcast, 0.0
	for i, complete := range nowcast.Steps {
		if reported := r.result.Cases[nowcast.From+i]; complete.Value > reported {
			unreported += complete.Value - reported
		}
	}
	if unreported < 1.5 {
		return ""
	}
	return fmt.Sprintf(" That allows for about %s cases that are still to be reported.", family.Round(math.Round(unreported)))
}

func (r *reporter) endSentence() string {
	if r.result.Ended() {
		return " No known case can still infect anybody."
	}
	return ""
}

func (r *reporter) givenSummary() string {
	reproduction := r.terms.Reproduction.Value
	text := strings.TrimSuffix(r.finding(), ".")
	switch {
	case model.Critical(reproduction):
		text += ", so on average cases neither grow nor shrink."
	case reproduction == 0:
		text += ", so no case causes another."
	case reproduction > 1:
		text += ", so cases double every " + r.doublingTime() + "."
	default:
		text += ", so cases halve every " + r.doublingTime() + "."
	}
	if r.result.Len() > 0 {
		text += fmt.Sprintf(" The chance that the outbreak ends by itself is %s.", family.Percent(max(r.terms.Extinction.Value, 1e-300)))
	}
	return text
}
