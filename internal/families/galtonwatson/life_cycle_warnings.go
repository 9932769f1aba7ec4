package galtonwatson

import (
	"slices"

	"progeny/api"
	"progeny/internal/families/galtonwatson/building"
	"progeny/internal/families/galtonwatson/typelist"
)

// warnOfMissingLinks finds breeders that no newborn can become, which the data's silence makes certain.
func (a *reporter) warnOfMissingLinks() {
	m := a.model
	reached := m.ReachedByNewborn()
	var cut []string
	for _, d := range m.Specs {
		if name := m.TypeList.Quoted(d.From); d.Breeds() && !reached[d.From] && !slices.Contains(cut, name) {
			cut = append(cut, name)
		}
	}
	if cut == nil {
		return
	}
	mend := "set max_offspring to 1 in laws for the step that was never seen, or add a row for it with 1 offspring and a count of 0"
	switch {
	case a.matrix != nil:
		mend = "give that entry a small value above 0"
	case a.records.Census:
		mend = "add a row with that stage and fate and a count of 0, or in histories merge the stage with the one before"
	}
	a.Warn(warnMissingLink, "No newborn can ever become %s, which breeds: a step of the life cycle was never seen, and so is taken to be impossible. "+
		"Growth is then too low and the risk too high. To allow it, %s.", typelist.Listed(cut), mend)
}

// warnOfUnknownBreeders finds stages whose offspring are all empty, and which were therefore taken not to breed.
func (a *reporter) warnOfUnknownBreeders() {
	m := a.model
	afterBreeding := m.ReachedBySurvivors()
	for _, kind := range a.records.Broods {
		stages, zerosWritten := kind.UnknownBreeders()
		var names []string
		severity := api.Note
		for _, stage := range stages {
			if slices.ContainsFunc(m.Specs, func(d *building.Spec) bool { return d.From == stage && d.To == kind.Newborn && d.Breeds() }) {
				continue
			}
			names = append(names, m.TypeList.Quoted(stage))
			switch {
			case stage == a.records.Newborn:
			case zerosWritten || afterBreeding[stage]:
				severity = api.Serious
			case severity == api.Note:
				severity = api.Caution
			}
		}
		if names != nil {
			a.WarnAs(severity, warnOffspringUnknown, "The offspring of %s are all empty, and were taken as none. If that is right, write 0. "+
				`If not, fertility is too low: give the counts, or a prior in laws with from and "component": "offspring".`, typelist.Listed(names))
		}
	}
}
