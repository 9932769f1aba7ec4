package mbt

import (
	"math"

	"progeny/api"
	"progeny/internal/estimators/mbtfit"
	"progeny/internal/estimators/mbtfit/lifetable"
	"progeny/internal/families/family"
)

// The shares of a life that may rest on an assumption without a caution, and without a serious warning.
const (
	toleratedShare = 0.1
	gravestShare   = 0.5
)

func (r *plainResult) warn(report *family.Report) {
	if first := r.plain.FirstAge(); first > 0 {
		report.Warn(api.WarnNotIdentifiable, "Nothing is known of mortality before age %s, so nothing can be said of a newborn or a family. "+
			"The table curves has remaining_life. For more, add the youngest ages, or count age from 0 at the first.", family.Round(first))
	}
	if r.tabulated != nil {
		r.warnOfEnding(report)
	} else {
		r.warnOfIndividuals(report)
	}
	if r.resampled {
		r.warnOfResamples(report)
	}
	if first := r.plain.Table.Classes[0]; r.plain.Table.Pulse && first.Age == 0 && first.Offspring > 0 {
		severity := api.Caution
		if first.Offspring > toleratedShare*r.values[mbtfit.NetReproduction].Value {
			severity = api.Serious
		}
		report.WarnAs(severity, warnCoarse, "With births at the start of each class, those at age 0 have newborns breeding as they are born. "+
			"Enter each brood at its mother's age then, which is 1 for a first birthday, or set births to continuous.")
	} else if growth := r.values[mbtfit.GrowthRate].Value * first.Width; growth > 1 && first.Offspring > 0 {
		report.Warn(warnCoarse, "Growth is so fast that it depends on when the births fall inside the first class. "+
			"The data do not show that, so use shorter classes.")
	} else if excess := r.plain.Table.EvenDeathsExcess(); excess > r.values[mbtfit.LifeExpectancy].StdError/2 && r.lives == nil {
		report.Warn(warnCoarse, "Life expectancy may be about %s too high, since deaths are taken to fall evenly through each class. "+
			"Its interval does not allow for that. Use shorter classes, or a row for each life with its exact age.", family.Round(excess))
	}
	r.warnOfBroods(report)
	if r.values[mbtfit.NetReproduction].Value == 0 {
		report.Warn(api.WarnBoundary, "No offspring are recorded. If they were not counted, remove the column or leave it empty.")
	}
}

// warnOfBroods says what the chance of extinction assumes. Whole lives need no assumption, since they show their own offspring.
func (r *plainResult) warnOfBroods(report *family.Report) {
	// Deaths within a class spread its counts somewhat, even when births are Poisson.
	const tolerated = 1.5
	if r.lives != nil || !(r.values[mbtfit.NetReproduction].Value > 1) {
		return
	}
	if broods := mbtfit.BroodDispersion(r.data.Tallies); broods.Overdispersed() && broods.Dispersion() > tolerated {
		report.Warn(api.WarnOverdispersed, "Broods vary %s times as much as the Poisson broods that are assumed, so extinction is likelier than it seems. "+
			"A fit by likelihood, or a row for each life with all its offspring, allows for that.", family.Round(broods.Dispersion()))
	}
	// The assumption can be worth a few points, which only a narrow interval hides.
	const narrow = 0.1
	severity, extinction := api.Note, r.values[mbtfit.Extinction]
	if extinction.Upper-extinction.Lower < narrow {
		severity = api.Caution
	}
	report.WarnAs(severity, warnRatesOnly, "The chance of extinction assumes Poisson broods, and mothers that are all alike. "+
		"It is higher if offspring are shared more unevenly, and its interval does not allow for that.")
}

func (r *plainResult) warnOfEnding(report *family.Report) {
	table := r.plain.Table
	last := len(table.Classes) - 1
	age := family.Round(table.Classes[last].Age)
	inLast, _ := table.SharesFrom(last)
	switch ending, reaching := r.tabulated.Ending, table.Survival()[last]; {
	case r.endsWithBreeding():
		report.Warn(api.WarnNotIdentifiable, "The table ends at age %s with most of life still to come, so it gives no life expectancy. "+
			"Add the older ages, or write the last as %[1]s+ if it is open.", age)
	case ending == lifetable.Continued || math.IsInf(r.values[mbtfit.LifeExpectancy].Value, 1):
		r.warnOfUnseenAges(report, "Add the older ages, or write the last as "+age+"+ if it is open.")
	case ending == lifetable.Extrapolated && inLast > toleratedShare/5:
		report.WarnAs(shareSeverity(inLast), warnExtrapolated, "The open class from age %s has no death rate, so its %s of the time lived comes from the trend of the classes before. "+
			"Add the column death_rate or ex.", age, family.Percent(inLast))
	case ending == lifetable.CutOff && reaching > toleratedShare:
		report.WarnAs(shareSeverity(reaching), warnExtrapolated, "The table ends at age %s with %s still alive, and they were all taken to die in that class. "+
			"Add the older ages, or a last row with 0 survivors; write %[1]s+ if the class is open.", age, family.Percent(reaching))
	}
}

func shareSeverity(share float64) api.Severity {
	switch {
	case share > gravestShare:
		return api.Serious
	case share > toleratedShare:
		return api.Caution
	}
	return api.Note
}

func (r *plainResult) warnOfUnseenAges(report *family.Report, remedy string) {
	time, offspring := r.plain.TimeBeyond, r.plain.OffspringBeyond
	share := family.Percent(time) + " of the time lived"
	if offspring > time {
		share = family.Percent(offspring) + " of the births"
	}
	if max(time, offspring) > toleratedShare {
		report.WarnAs(shareSeverity(max(time, offspring)), warnExtrapolated,
			"The data end before the lives do, and %s comes from supposing that the rates of the oldest go on for ever. %s", share, remedy)
	}
}

func (r *plainResult) warnOfIndividuals(report *family.Report) {
	var deaths, offspring float64
	if r.lives != nil {
		deaths, offspring = float64(r.lives.Deaths), r.lives.Offspring
		r.warnOfRisk(report)
	} else {
		total := mbtfit.Total(r.data.Tallies)
		deaths, offspring = total.Deaths, total.Offspring
		r.warnOfThinClasses(report)
	}
	if deaths == 0 {
		report.WarnAs(api.Serious, api.WarnBoundary, "No death is recorded, so the terms assume that nobody dies. Mark each death with died = 1.")
		return
	}
	r.warnOfUnseenAges(report, "Follow individuals for longer.")
	if deaths < fewestDeaths {
		report.Warn(api.WarnSmallSample, "With only %s, the intervals may be too narrow. Follow more individuals, or for longer.",
			family.Count(int(deaths), "death", "deaths"))
	} else if offspring > 0 && offspring < fewestOffspring {
		report.Warn(api.WarnSmallSample, "With only %.0f offspring, the intervals may be too narrow. Follow more individuals, or for longer.", offspring)
	}
}

func (r *plainResult) warnOfRisk(report *family.Report) {
	risk := r.lives.Risk()
	if risk.Loss > toleratedShare {
		report.WarnAs(api.Serious, warnFewAtRisk, "At age %s only %.0f of the lives had entered, so a death there cuts survival for all who entered later. "+
			"Raise the early entries to an age at which more were watched, and read remaining_life.", family.Round(risk.Thin), risk.AtRisk)
	}
	if gap := risk.Gap; gap.Width > 0 {
		report.WarnAs(shareSeverity(5*gap.Width/(gap.Age+gap.Width)), warnFewAtRisk, "Nobody was watched between the ages %s and %s, and no deaths are assumed there. "+
			"Add lives that span those ages, or read remaining_life from after them.", family.Round(gap.Age), family.Round(gap.Age+gap.Width))
	}
}

// warnOfThinClasses names the first class that many reach, but of which the histories say nothing or too little.
func (r *plainResult) warnOfThinClasses(report *family.Report) {
	const few = 5
	alive, first := r.plain.Table.Survival(), int(math.Round(r.plain.FirstAge()/r.classLength))
	counted, later := mbtfit.Total(r.data.Tallies).Counted > 0, 0.0
	thin, empty := -1, -1
	for i := min(len(r.data.Tallies)-first, len(alive)-1) - 1; i >= 0; i-- {
		tally := r.data.Tallies[first+i]
		if tally.Followed < few && later > 2*tally.Followed && alive[i]-alive[i+1] > toleratedShare && tally.Deaths > 0 {
			thin = first + i
		}
		if alive[i] > toleratedShare && ((tally.Followed == 0 && later > 0) || (counted && tally.Counted == 0)) {
			empty = first + i
		}
		later = max(later, tally.Followed)
	}
	if thin >= 0 {
		report.WarnAs(api.Serious, warnFewAtRisk, "At age %s only %.0f were followed, so a death there cuts survival for all who entered later. "+
			"Fit phases, or leave out the rows before an age at which more were followed.",
			family.Round(float64(thin)*r.classLength), r.data.Tallies[thin].Followed)
	}
	if empty >= 0 {
		report.Warn(warnMissingRates, "No fate or no count of offspring is known at age %s, so its rate comes from the ages beside it. "+
			"Where an empty cell means none, write 0.", family.Round(float64(empty)*r.classLength))
	}
}
