package mbt

import (
	"fmt"
	"strings"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/families/family"
)

func (r *result) summarise(report *family.Report) {
	finding, complete := r.finding(report)
	report.Finding, report.Summary = finding, finding
	if complete {
		report.Summary += " " + r.outlook(report) + "."
	}
}

// finding gives the main numbers, and reports whether they allow a word on growth.
func (r *result) finding(report *family.Report) (_ string, complete bool) {
	if r.fitted.LeftTruncated() {
		return fmt.Sprintf("Nobody was observed before age %s. The curves give mortality, fertility and the remaining life from that age on.",
			family.Round(r.data.FirstAge())), false
	}
	life, offspring := report.Estimates[mbtfit.LifeExpectancy], report.Estimates[mbtfit.NetReproduction]
	opening := "With these parameters"
	if r.fitted != nil {
		opening = "By a model with " + family.Count(r.fitted.Best.Chain.Phases(), "phase", "phases")
	}
	switch {
	case r.fitted.SingleClass():
		return fmt.Sprintf("Every newborn dies within its first class, and has %s offspring on average.", r.phrase(offspring)), true
	case !life.Estimate.Defined() && r.fitted == nil:
		return opening + ", a life has no finite mean length.", true
	case !life.Estimate.Defined():
		return "Too few deaths were seen among the oldest to say how long a life lasts, and so whether the population grows. " +
			"The curves hold only for the ages observed.", false
	}
	return fmt.Sprintf("%s, a newborn lives to age %s on average and has %s offspring.", opening, r.phrase(life), r.phrase(offspring)), true
}

func (m *measured) phrase(term api.Estimate) string {
	return family.Phrase(term, m.request.Level, family.Round)
}

// outlook says whether the population grows, as firmly as the intervals allow.
func (m *measured) outlook(report *family.Report) string {
	offspring, growth := m.values[mbtfit.NetReproduction], m.values[mbtfit.GrowthRate]
	extinction := report.Estimates[mbtfit.Extinction]
	risk := "the chance that a newborn's family dies out is " + family.Phrase(extinction, m.request.Level, family.Percent)
	switch {
	case offspring.Upper < 1:
		return "The population declines, and every family dies out"
	case !(growth.Lower <= 0) && offspring.Lower > 1:
		return "The population grows, and " + risk
	case extinction.Upper < 1:
		// The terms' intervals are on different scales, and near the threshold they can disagree.
		return "The population probably grows, though the data do not rule out a decline and with it certain extinction"
	case extinction.Interval != api.IntervalNone:
		return "The data do not show whether the population grows or declines: " + risk
	case m.given != nil:
		return strings.ToUpper(risk[:1]) + risk[1:]
	default:
		return "At these estimates, whose uncertainty is not known, " + risk
	}
}
