package mbt

import (
	"slices"

	"progeny/api"
	"progeny/internal/estimators/mbtfit/lifetable"
	"progeny/internal/families/family"
	"progeny/internal/table/meaning"
)

// warnOfSons doubts a human fertility that is not scaled to daughters. Births and asfr count both sexes by custom.
func (p *published) warnOfSons(offspring float64) {
	const daughters = 0.488
	scale, customary := p.options.FertilityScale, called(p.frame, p.fertilityRole, "births", "asfr")
	// Nothing in the numbers tells 1.9 children from 1.9 daughters, so the doubt is raised where that decides growth.
	decides := offspring > 1 && daughters*offspring < 1
	mayBe := (decides || (offspring > 1 && !p.yearlyRates())) && !p.frame.Means(p.fertilityRole).Has(meaning.Sex) &&
		!mentions(p.frame, p.fertilityRole, "daughters")
	if (scale != nil && *scale != 0.001) || (!customary && !mayBe) {
		return
	}
	severity := api.Caution
	// The manual defines fertility as daughters, so a column of that name is taken at its word.
	if decides && !called(p.frame, p.fertilityRole, "fertility") {
		severity = api.Serious
	}
	p.warnings = append(p.warnings, api.Warning{Code: warnSons, Severity: severity, Message: "If " + p.name(p.fertilityRole) +
		" counts sons too, the offspring are about twice the daughters on whom growth depends. " +
		"Multiply fertility_scale by 0.488 to count daughters, or set it to 1 if only they are counted."})
}

// warnOfYearlyMx doubts a human mx that is too low for whole classes: demographers give it by the year, and ecologists by the class.
func (p *published) warnOfYearlyMx(offspring float64) {
	const mostIfYearly = 0.8 // four daughters, over classes of five years
	width := p.Widths[slices.IndexFunc(p.Fertility, func(fertility float64) bool { return fertility > 0 })]
	if width > 1 && offspring < mostIfYearly && p.options.FertilityScale == nil {
		p.warnings = append(p.warnings, api.Warning{Code: warnFertilityUnit, Message: "The column " + p.name(p.fertilityRole) +
			" was read as the offspring in a whole class, and gives only " + family.Round(offspring) + " in a life. If it is for each year, " +
			"set fertility_scale to " + family.Round(width) + " and births to continuous; if not, set fertility_scale to 1."})
	}
}

// warnOfTotals doubts a column such as Fx or offspring beside a head count, where it is far likelier as the whole class's than as one mother's.
func (p *published) warnOfTotals(offspring float64) {
	const usualMost, usualLeast = 10, 0.1
	alive := p.columns["lx"]
	unsure := called(p.frame, "fertility", "fx") || (p.frame.Guessed("fertility") && !mentions(p.frame, "fertility", "per", "rate", "mean"))
	if p.fertilityRole != "fertility" || p.frame.Given("fertility") || !unsure || alive == nil || alive[0] <= 1 || offspring < usualMost {
		return
	}
	asTotals := 0.0
	for _, total := range p.Fertility {
		if total > 0 {
			asTotals += total / alive[0]
		}
	}
	if asTotals > usualLeast {
		p.warnings = append(p.warnings, api.Warning{Code: warnFertilityUnit, Message: "The column " + p.name("fertility") +
			" was read as the offspring of one mother. If it is those of the whole class, a life has " + family.Round(asTotals) +
			": divide it by " + p.name("lx") + " and call it mx. If not, name it in columns.fertility."})
	}
}

// warnOfTiming gives R₀ by a pulse, where that differs much from R₀ by births through the class.
func (p *published) warnOfTiming(offspring float64) {
	if p.Pulse || p.Per != lifetable.PerTimeLived || p.countsBirths() || p.options.Births != "" {
		return
	}
	pulsed := p.Schedule
	pulsed.Pulse, pulsed.Per = true, lifetable.PerYearBegun
	if other := pulsed.Tabulate().Table.NetReproduction(); other > 1.05*offspring {
		p.warnings = append(p.warnings, api.Warning{Code: warnBirthsAssumed, Message: "Births were taken to fall all through each class; " +
			"if they come at its start, as for yearly breeders, a life has " + family.Round(other) + " offspring. Set births to pulse or continuous."})
	}
}
