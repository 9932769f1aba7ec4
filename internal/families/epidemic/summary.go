package epidemic

import (
	"fmt"

	"progeny/api"
	"progeny/internal/families/family"
	model "progeny/internal/models/epidemic"
)

// summary answers whether the outbreak is growing, in a sentence or two.
func (a *analysis) summary() string {
	if a.given() {
		return a.givenSummary()
	}
	fit := &a.result.Last
	when := a.line.between(fit.From, fit.To-1)
	reproduction, _ := a.report.Term("reproduction_number")
	value := family.Phrase(reproduction, a.request.Level, family.Round)
	switch {
	case !fit.Determined():
		return fmt.Sprintf("The counts %s say nothing about the reproduction number, because no earlier case could have infected anybody then.%s", when, a.endSentence())
	case a.priorDominated(fit):
		return fmt.Sprintf("The counts %s say little about the reproduction number: the estimate, %s, mostly repeats the prior.%s", when, value, a.endSentence())
	}
	finding := fmt.Sprintf("The reproduction number %s is %s", when, value)
	if a.doubt != "" {
		return finding + ". " + a.doubt
	}
	if !a.options.Dispersed && a.result.Pooled.Pearson().Overdispersed() {
		// The verdict must not rest on an interval that is known to be too narrow.
		return finding + ". The counts vary more than the model allows, so the true uncertainty is wider." + a.endSentence()
	}
	doubling, _ := a.report.Term("doubling_time")
	switch {
	case !reproduction.Lower.Defined():
		return finding + ", but the data cannot say how uncertain that is."
	case a.ended():
		return finding + "." + a.endSentence()
	case model.Critical(float64(reproduction.Estimate)):
	case reproduction.Lower > 1:
		return fmt.Sprintf("%s, so the outbreak is growing. At that rate cases double every %s.", finding, a.duration(doubling))
	case reproduction.Upper < 1 && reproduction.Estimate > 0:
		return fmt.Sprintf("%s, so the outbreak is shrinking. At that rate cases halve every %s.", finding, a.duration(doubling))
	case reproduction.Upper < 1:
		return finding + ", so the outbreak is shrinking."
	}
	return finding + ". The interval holds 1, so the data cannot say whether the outbreak is growing or shrinking."
}

// duration writes a doubling or halving time, with its interval if it has one.
func (a *analysis) duration(doubling api.Estimate) string {
	value, near, far := float64(doubling.Estimate), float64(doubling.Lower), float64(doubling.Upper)
	if value < 0 {
		value, near, far = -value, -far, -near
	}
	text := a.line.words(value, family.Round)
	if doubling.Lower.Defined() && doubling.Upper.Defined() {
		text += fmt.Sprintf(" (%s to %s)", a.line.words(near, family.Round), a.line.words(far, family.Round))
	}
	return text
}

// ended reports that no case so far can still infect.
func (a *analysis) ended() bool {
	pendingA, pendingB := a.kernel.Pending(a.data.Infectious())
	return pendingA+pendingB == 0 && a.data.Unseen() == 0
}

func (a *analysis) endSentence() string {
	if a.ended() {
		return " No known case can still infect anybody."
	}
	return ""
}

func (a *analysis) givenSummary() string {
	reproduction := a.kernel.Reproduction(a.result.Last.Theta)
	doubling, _ := a.report.Term("doubling_time")
	text := "At the given parameters the reproduction number is " + family.Round(reproduction)
	switch {
	case model.Critical(reproduction):
		text += ", so on average cases neither grow nor shrink."
	case reproduction == 0:
		text += ", so no case causes another."
	case reproduction > 1:
		text += ", so cases double every " + a.duration(doubling) + "."
	default:
		text += ", so cases halve every " + a.duration(doubling) + "."
	}
	if extinction, ok := a.report.Term("extinction_probability"); ok {
		text += fmt.Sprintf(" The chance that the outbreak ends by itself is %s.", family.Percent(max(float64(extinction.Estimate), 1e-300)))
	}
	return text
}
