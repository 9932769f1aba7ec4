package galtonwatson

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"progeny/api"
	"progeny/internal/families/family"
	"progeny/internal/families/galtonwatson/building"
	"progeny/internal/families/galtonwatson/reading"
	"progeny/internal/families/galtonwatson/typelist"
	"progeny/internal/models/galtonwatson"
)

// warnOfData says where the data, or the way that they were read, may mislead.
func (a *reporter) warnOfData() {
	a.warnOfIgnoredOptions()
	if !a.model.Certain() {
		a.warnOfCensus()
		a.warnOfDistributions()
		a.warnOfDispersion()
	}
	if a.given == nil {
		a.warnOfMissingLinks()
	}
	if a.ledger != nil {
		a.warnOfImbalance()
	}
	a.warnOfTypes()
}

func (a *reporter) warnOfIgnoredOptions() {
	switch {
	case a.matrix != nil:
		a.WarnIgnored("a matrix is not fitted. Send a census for that", "method", "laws", "joint", "dead")
		return
	case a.given != nil:
		ignored := []string{"method", "laws", "joint"}
		if !slices.Equal(a.options.Types, a.options.Parameters.Types) {
			ignored = append(ignored, "types")
		}
		if a.records == nil {
			ignored = append(ignored, "dead", "offspring_columns")
		}
		a.WarnIgnored(family.NothingFitted, ignored...)
	case len(a.options.OffspringColumns) > 0 && a.records.Offspring == nil:
		a.WarnIgnored("offspring_columns gives the type of all the offspring", "newborn")
	}
	a.WarnIgnored("the data are no matrix", "birth_entries")
}

func (a *reporter) warnOfCensus() {
	if a.withoutBirths() {
		a.Warn(warnNoReproduction, "The census records no offspring, so every number describes only the individuals already there, who must die out. %s", shareRecruits)
	} else if a.records.Census {
		a.warnOfUnknownBreeders()
	}
}

// warnOfImbalance allows a tenth of the counts, and the chance of sexing, before it warns.
func (a *reporter) warnOfImbalance() {
	book := a.ledger
	if total := max(floats.Sum(book.Left), floats.Sum(book.Counted)); book.Unexplained <= 0.1*total+math.Sqrt(total) {
		return
	}
	worst := 0
	for i := range book.Left {
		if math.Abs(book.Left[i]-book.Counted[i]) > math.Abs(book.Left[worst]-book.Counted[worst]) {
			worst = i
		}
	}
	severity := api.Serious
	if a.options.Population != nil {
		severity = api.Caution
	}
	a.WarnAs(severity, warnUnbalanced, "What each time's rows left is not what the next time counted. Over all steps they left %s of the type %s, and %s were counted. "+
		"If the whole population was followed, offspring must be the newborn alive at the next count (not seeds or fruits), and newborn their type; otherwise the growth factor is wrong. "+
		"If the rows are a sample, give population.",
		family.Round(book.Left[worst]), a.model.TypeList.Quoted(worst), family.Round(book.Counted[worst]))
}

func (a *reporter) warnOfDistributions() {
	m := a.model
	warn := func(code, format string, test func(l int, d *building.Spec) bool) {
		if names := m.NamesWhere(test); names != "" {
			a.Warn(code, format, names)
		}
	}
	warn(api.WarnBoundary, "No offspring are listed under %s, so none are taken to be possible, with no uncertainty. Set max_offspring in laws if some could be.",
		func(_ int, d *building.Spec) bool {
			return d.BarrenByDefault()
		})
	warn(warnPoisson, "The broods under %s are too large to give each size its own probability, so they were fitted as Poisson. Set distribution in laws to confirm it.",
		func(_ int, d *building.Spec) bool {
			return d.PoissonByDefault()
		})
	warn(warnPriorLightened, "The default prior over the many outcomes of %s would have moved the growth factor by over a posterior SD, so it was given a total weight of 1. "+
		"Set prior or distribution in laws to choose otherwise.", func(_ int, d *building.Spec) bool { return d.Lightened })
	most, broods := make([]float64, m.Types), make([]float64, m.Types)
	for l, d := range m.Specs {
		most[d.From] = max(most[d.From], m.Evidence[l].Individuals())
		broods[d.From] += d.Most
		if !d.Single() {
			broods[d.From] = math.Inf(1)
		}
	}
	if !a.records.Census && slices.Max(broods) == 1 {
		a.Warn(api.WarnBoundary, "No individual is listed as leaving more than one, so the model cannot grow whatever the counts. Add the births, or set max_offspring in laws if more are possible.")
	}
	warn(warnZerosMissing, "No row of %s has 0 offspring, though more individuals of the type appear under another distribution. Add the rows of those that left none, or growth will be too high.",
		func(l int, d *building.Spec) bool {
			return !a.records.Census && len(d.Rows) > 0 && m.Evidence[l].Individuals() < most[d.From] &&
				!slices.ContainsFunc(d.Rows, func(row *reading.Record) bool { return row.Offspring == 0 })
		})
	if a.Fit.N > 0 && a.Fit.N < smallSample {
		hint := ""
		if frame := a.records.Frame; !frame.Has("count") && len(frame.Input().Ignored) > 0 {
			hint = " Each row was read as one individual; if a column says how many it stands for, name it in columns.count."
		}
		a.Warn(api.WarnSmallSample, "The data follow only %s through a step, so the intervals lean on the prior and may miss more often than their level says. At least %d, over all steps, would help.%s",
			typelist.Individuals(float64(a.Fit.N)), smallSample, hint)
	}
}

// smallSample is the individuals below which the flat prior can spoil the coverage of intervals.
const smallSample = 50

func (a *reporter) warnOfDispersion() {
	m := a.model
	names := m.NamesWhere(func(l int, _ *building.Spec) bool { return m.PoissonFit(l).Overdispersed() })
	if names != "" {
		a.Warn(api.WarnOverdispersed, "Offspring under %s vary more between individuals than a Poisson distribution allows, so the intervals are too narrow and the risk too low. "+
			"A categorical distribution of whole numbers, or finer types, would help.", names)
	}
}

func (a *reporter) warnOfTypes() {
	m := a.model
	var deadEnds, doubled []string
	for i, own := range building.ByParent(m.Specs, m.Types) {
		if len(own) == 0 {
			deadEnds = append(deadEnds, m.TypeList.Quoted(i))
		}
		// Without known births, one of two such distributions may well be the births.
		fates := building.PossibleFates(own)
		if len(fates) > 1 && slices.ContainsFunc(fates, func(d *building.Spec) bool { return d.To != fates[0].To }) &&
			slices.ContainsFunc(m.Specs, func(d *building.Spec) bool { return d.Role == galtonwatson.Birth }) {
			doubled = append(doubled, m.TypeList.Quoted(i))
		}
	}
	if a.given == nil && len(a.options.Types) == 0 {
		if pairs := m.TypeList.Lookalikes(); pairs != "" {
			a.Warn(warnSimilarTypes, "The data have %s, which were fitted as separate types. Spell each type one way, or list both in types if they do differ.", pairs)
		}
	}
	if deadEnds != nil {
		severity := api.Serious
		if a.given != nil {
			severity = api.Caution
		}
		a.WarnAs(severity, reading.WarnDeadEnd, "No distribution starts from %s, so such individuals always die after one step and leave nothing. Check the spelling, or add their distributions.", typelist.Listed(deadEnds))
	}
	if doubled != nil {
		a.Warn(warnIndependentFates, "Several distributions of 0 or 1 offspring start from %s, and are taken as independent, so one individual can do both. "+
			"If they are fates that exclude each other, such as staying and growing, the risk is too high: send a census, or a distribution with outcomes.", typelist.Listed(doubled))
	}
}
