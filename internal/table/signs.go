package table

import (
	"slices"
	"strings"

	"progeny/internal/table/cell"
	"progeny/internal/table/meaning"
)

// The signs that families share.
var (
	BothSexes     = Sign{What: "holds both sexes", Shows: showsSexes, Splits: true}
	AliveOrDead   = Sign{What: "seems to tell the living from the dead", Shows: showsStatus, Splits: true}
	SurvivalRates = Sign{What: "seems to hold survival or mortality", Shows: showsSurvival}
	MoreOffspring = Sign{What: "seems to count offspring", Shows: showsOffspring}
	RepeatVisits  = Sign{What: "tells apart repeat visits at one time", Shows: showsVisits, Splits: true}
	Abundances    = Sign{What: "seems to count individuals", Shows: showsAbundance}
)

// fewValues returns the distinct cells that are not missing, or nil if there are more than a category has.
func (c *column) fewValues() []cell.Cell {
	const most = 12
	if len(c.parts) == 1 && c.Column == c.parts[0].Column {
		return c.parts[0].fewValues()
	}
	return c.few.get(func() (values []cell.Cell) {
		for row := 0; row < c.Len() && !c.sheet.stopped(row); row++ {
			value := cell.Cell{Text: c.Cell(row).Text}
			if slices.Contains(values, value) || value.Missing() {
				continue
			}
			if len(values) == most {
				return nil
			}
			values = append(values, value)
		}
		return values
	})
}

// kinds returns a column's few labels in lower case, without those that say "unknown".
func (c *column) kinds() (labels []string) {
	for _, value := range c.fewValues() {
		if label := strings.ToLower(value.Label()); !meaning.Unknown(label) && !slices.Contains(labels, label) {
			labels = append(labels, label)
		}
	}
	return labels
}

// speaksOf reports whether the name has one of these meanings, and no other but those beside.
func (c *column) speaksOf(main, beside meaning.Set) bool {
	return c.means.Has(main) && c.means.Within(main|beside)
}

// isCode reports whether a label is too short to speak for itself.
func isCode(label string) bool { return len(label) <= 2 }

func showsSexes(f *Frame) bool {
	c := f.column(Spare)
	// The sex of the offspring or of the observer is not that of the rows.
	if c.means.Has(meaning.Sex|meaning.Offspring|meaning.Other) && !c.speaksOf(meaning.Sex, identifying) {
		return false
	}
	const mostKinds = 4
	labels, sexes, others, spelt := c.kinds(), map[bool]bool{}, 0, false
	for _, label := range labels {
		if female, known := meaning.Female(label); known {
			sexes[female], spelt = true, spelt || !isCode(label)
		} else {
			others++
		}
	}
	if !c.means.Has(meaning.Sex) {
		return len(sexes) == 2 && (spelt || (others == 0 && c.means == 0))
	}
	return len(sexes) == 2 || (others > 0 && len(labels) >= 2 && len(labels) <= mostKinds)
}

func showsStatus(f *Frame) bool {
	c := f.column(Spare)
	named := c.speaksOf(meaning.Status, identifying|meaning.Stage) || c.speaksOf(meaning.Survival|meaning.Deaths, 0)
	labels := c.kinds()
	alive, dead, coded, flags := false, false, true, true
	for _, label := range labels {
		living, known := meaning.Vital(label)
		if known && !living && !isCode(label) {
			return true
		}
		_, isFlag := cell.Cell{Text: label}.Flag()
		alive, dead = alive || (known && living), dead || (known && !living)
		coded, flags = coded && isCode(label), flags && isFlag
	}
	switch {
	case len(labels) < 2:
		return false
	case named:
		return flags || (c.means.Has(meaning.Status) && (coded || alive))
	}
	// A and D are alive and dead, but not among the plots A, B, C and D.
	return alive && dead && c.means.Within(meaning.Identifier) && !slices.Contains(labels, "b") && !slices.Contains(labels, "c")
}

func showsSurvival(f *Frame) bool {
	c := f.column(Spare)
	return c.speaksOf(meaning.Survival|meaning.Deaths, meaning.Rate|meaning.Stage|meaning.Sex|meaning.Individual) && c.resembles(Number)
}

func showsOffspring(f *Frame) bool {
	c := f.column(Spare)
	return c.speaksOf(meaning.Offspring, meaning.Sex|meaning.Stage) && f.addsNumbers(0)
}

func showsAbundance(f *Frame) bool {
	c := f.column(Spare)
	return c.speaksOf(meaning.Abundance|meaning.Population, meaning.Total|meaning.Status) && c.couldBe(Count) && f.addsNumbers(1)
}

// addsNumbers reports whether the spare column has a number above least, and is no copy of a role's column.
func (f *Frame) addsNumbers(least float64) bool {
	c := f.column(Spare)
	for role, used := range f.roles {
		if role != Spare && !c.differs(used) {
			return false
		}
	}
	return c.resembles(Number) && slices.ContainsFunc(c.asNumbers().values,
		func(value float64) bool { return value > least && value != bad })
}

func showsVisits(f *Frame) bool {
	roles := f.placingRoles()
	return f.column(Spare).speaksOf(meaning.Visit, meaning.Identifier) && f.Distinct(append(roles, Spare)...) > f.Distinct(roles...)
}
