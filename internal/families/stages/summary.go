package stages

import (
	"fmt"

	"progeny/api"
	"progeny/internal/estimators/stagesfit"
	"progeny/internal/families/family"
	"progeny/internal/models/stages"
)

// summarise answers whether the plant persists by itself, and how long its seed lasts.
func summarise(report *family.Report, fit *stagesfit.Fit, level float64) {
	growth, _ := report.Term(name(stages.GrowthFactor))
	var first string
	conclusion := ", so " + verdict(growth)
	switch {
	case growth.Estimate.Defined():
		first = fmt.Sprintf("Without immigration a population would change by a factor of %s a year",
			family.Phrase(growth, level, family.Round))
	case growth.Lower.Defined() && growth.Upper.Defined():
		first = fmt.Sprintf("The counts only bound the yearly growth factor without immigration, between %s and %s (%s interval)",
			family.Round(float64(growth.Lower)), family.Round(float64(growth.Upper)), family.Level(level))
	case growth.Lower > 0:
		first = fmt.Sprintf("The counts show only that the yearly growth factor without immigration is at least %s (%s interval)",
			family.Round(float64(growth.Lower)), family.Level(level))
	default:
		first, conclusion = "These counts cannot tell whether the plant persists without immigration", ""
	}
	report.Finding = first + "."
	report.Summary = first + conclusion + ". " + secondSentence(report, fit, level)
}

func verdict(growth api.Estimate) string {
	lower, upper := growth.Lower, growth.Upper
	if growth.Interval == api.IntervalNone {
		lower, upper = growth.Estimate, growth.Estimate
	}
	switch {
	case lower > 1:
		return "the plant can persist by itself"
	case upper < 1:
		return "the plant would die out without seed from outside"
	default:
		return "it is open whether the plant can persist by itself"
	}
}

func secondSentence(report *family.Report, fit *stagesfit.Fit, level float64) string {
	survival, _ := report.Term(name(stages.OldSeedSurvival))
	switch status := fit.Terms[stages.OldSeedSurvival].Status; {
	case status == stagesfit.Fixed:
		return fmt.Sprintf("This takes as known that %s of the seed bank lasts another year.", family.Percent(float64(survival.Estimate)))
	case !survival.Estimate.Defined() && report.Method == methodHidden && fit.Years < 4:
		return fmt.Sprintf("Survival in the seed bank takes %s of counts.", family.Count(4-fit.Years, "more year", "more years"))
	case !survival.Estimate.Defined() || survival.Estimate < 0 || survival.Estimate > 1 || survival.Upper-survival.Lower > 0.9:
		return "How long seed lasts in the bank is not known from this survey."
	default:
		survival.Lower, survival.Upper = max(survival.Lower, 0), min(survival.Upper, 1)
		return fmt.Sprintf("Of the seed bank, %s is still there a year later.", family.Phrase(survival, level, family.Percent))
	}
}

func summariseGiven(report *family.Report) {
	growth, _ := report.Term(name(stages.GrowthFactor))
	change := fmt.Sprintf("At the given values, a population without immigration changes by a factor of %s a year",
		family.Round(float64(growth.Estimate)))
	report.Finding, report.Summary = change+".", change+", so "+verdict(growth)+"."
}
