package mbt

import (
	"math"
	"slices"

	"progeny/internal/estimators/mbtfit/lifetable"
	"progeny/internal/table"
)

// countsCohort is the sign of a cohort's survivors under any name: they fall by just the deaths beside them.
func countsCohort(f *table.Frame) bool {
	alive, err := f.Numbers(table.Spare)
	deaths, _ := f.Numbers("deaths")
	return err == nil && !hasAny(f, sureRoles...) && fallsBy(alive, deaths)
}

func fallsBy(alive, deaths []float64) bool {
	const fewestClasses = 3 // one fall may match by chance
	if len(alive) < fewestClasses || deaths == nil {
		return false
	}
	for class, next := range alive[1:] {
		if alive[class]-deaths[class] != next {
			return false
		}
	}
	return alive[1] < alive[0]
}

// readCohort takes a population that falls by just its deaths for those alive at the start of each class, and not in its middle.
func (p *published) readCohort() error {
	alive, deaths := p.columns["exposure"], p.columns["deaths"]
	if hasAny(p.frame, sureRoles...) || p.frame.Given("exposure") || !fallsBy(alive, deaths) {
		return nil
	}
	p.remark("exposure", "the survivors to each age, since it falls by the deaths")
	p.columns["deaths"] = nil
	return p.addSource("exposure", lifetable.Survivors, alive)
}

// checkLosses refuses a head count that falls by more than its deaths, since the rest left alive. Deaths on another scale show nothing.
func (p *published) checkLosses() error {
	alive, deaths := p.columns["lx"], p.columns["deaths"]
	if alive == nil || deaths == nil || p.columns["exposure"] != nil || len(p.Sources) > 1 || slices.ContainsFunc(alive, fractional) {
		return nil
	}
	const rounding, usualRadix = 1, 1000
	if called(p.frame, "lx", "lx") || math.Mod(alive[0], usualRadix) == 0 {
		return nil // scaled, whereas the deaths may be those seen
	}
	short := -1
	for class, next := range alive[1:] {
		if others := alive[class] - next - deaths[class]; others < -rounding {
			return nil
		} else if others > rounding && short < 0 {
			short = class
		}
	}
	if short < 0 {
		return nil
	}
	return p.frame.Refuse(p.rows[short], "deaths", "At age %g there are %g deaths, but %s falls by %g. If the others left alive, give the chance of dying as qx, "+
		"or a row for each life; if they died, list this column in ignore.", p.Ages[short], deaths[short], p.name("lx"), alive[short]-alive[short+1])
}

// totalsMx reports that the fertility is an ecologist's Fx: the offspring of the whole class, in proportion to lₓmₓ.
func (p *published) totalsMx() bool {
	alive, each, totals := p.columns["lx"], p.columns["mx"], p.columns["fertility"]
	if alive == nil || totals == nil || p.frame.Given("fertility") {
		return false
	}
	var sum, expected, apart float64
	for class, total := range totals {
		if product := alive[class] * each[class]; !math.IsNaN(total + product) {
			sum, expected = sum+total, expected+product
		}
	}
	for class, total := range totals {
		if gap := math.Abs(total/sum - alive[class]*each[class]/expected); gap > 0 {
			apart += gap
		}
	}
	const rounding = 0.1
	return sum > 0 && expected > 0 && apart < rounding
}
