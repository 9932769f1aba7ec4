package galtonwatson

import (
	"slices"

	"progeny/api"
	"progeny/internal/models/galtonwatson"
)

// breeds reports that a distribution can leave newborn.
func (d *spec) breeds() bool {
	return (d.role == galtonwatson.Birth || d.component == jointComponent) && d.to != noType && (d.most > 0 || d.form == galtonwatson.Poisson)
}

// reachedByNewborn marks the types to which the newborn can lead.
func (m *model) reachedByNewborn() []bool {
	born := make([]float64, m.Types)
	for _, d := range m.specs {
		if d.breeds() {
			born[d.to] = 1
		}
	}
	return m.Reaches(born)
}

// warnOfMissingLinks finds breeders that no newborn can become, which the data's silence makes certain.
func (a *reporter) warnOfMissingLinks() {
	m := a.model
	reached := m.reachedByNewborn()
	var cut []string
	for _, d := range m.specs {
		if name := m.types.quoted(d.from); d.breeds() && !reached[d.from] && !slices.Contains(cut, name) {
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
	case a.records.census:
		mend = "add a row with that stage and fate and a count of 0, or in histories merge the stage with the one before"
	}
	a.Warn(warnMissingLink, "No newborn can ever become %s, which breeds: a step of the life cycle was never seen, and so is taken to be impossible. "+
		"Growth is then too low and the risk too high. To allow it, %s.", listed(cut), mend)
}

// warnOfUnknownBreeders finds stages whose offspring are all empty, and which were therefore taken not to breed.
func (a *reporter) warnOfUnknownBreeders() {
	m := a.model
	afterBreeding := m.reachedBySurvivors()
	for _, kind := range a.records.broods {
		stages, zerosWritten := kind.unknownBreeders()
		var names []string
		severity := api.Note
		for _, stage := range stages {
			if slices.ContainsFunc(m.specs, func(d *spec) bool { return d.from == stage && d.to == kind.newborn && d.breeds() }) {
				continue
			}
			names = append(names, m.types.quoted(stage))
			switch {
			case stage == a.records.newborn:
			case zerosWritten || afterBreeding[stage]:
				severity = api.Serious
			case severity == api.Note:
				severity = api.Caution
			}
		}
		if names != nil {
			a.WarnAs(severity, warnOffspringUnknown, "The offspring of %s are all empty, and were taken as none. If that is right, write 0. "+
				`If not, fertility is too low: give the counts, or a prior in laws with from and "component": "offspring".`, listed(names))
		}
	}
}

// reachedBySurvivors marks the stages of a census in which a breeder may be a step later.
func (m *model) reachedBySurvivors() []bool {
	breeders, reached := make([]bool, m.Types), make([]bool, m.Types)
	for _, d := range m.specs {
		breeders[d.from] = breeders[d.from] || d.breeds()
	}
	for _, d := range m.specs {
		for _, seen := range d.pairs {
			if breeders[d.from] && seen.fate != galtonwatson.Dead {
				reached[seen.fate] = true
			}
		}
	}
	return reached
}
