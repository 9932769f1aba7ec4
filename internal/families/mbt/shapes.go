package mbt

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"progeny/internal/table"
	"progeny/internal/table/meaning"
)

var (
	countsOffspring = table.Sign{What: "seems to count offspring", Shows: func(f *table.Frame) bool {
		_, err := f.Counts(table.Spare)
		named := speaksOf(f, meaning.Offspring, meaning.Sex|meaning.Stage|meaning.Total)
		return err == nil && (named || (leftOver(f) && !table.AliveOrDead.Shows(f)))
	}}
	holdsFertility = table.Sign{What: "seems to hold fertility", Shows: func(f *table.Frame) bool {
		named := speaksOf(f, meaning.Offspring, meaning.Rate|meaning.Sex|meaning.Age|meaning.Calendar|meaning.Individual)
		return !f.Has("births") && (named || (hasAny(f, "mortality", "qx") && !f.Has("mx") && leftOver(f))) && within(f, 0, math.Inf(1))
	}}
	holdsMortality = table.Sign{What: "seems to hold mortality", Shows: func(f *table.Frame) bool {
		dying := f.Means(table.Spare).Has(meaning.Deaths) || mentions(f, table.Spare, "death", "dying", "mort")
		named := dying && symbol(f.Name(table.Spare)) == ""
		given := hasAny(f, sureRoles...) || (f.Has("deaths") && f.Has("exposure"))
		return !given && (named || (f.Has("fertility") && called(f, table.Spare, "q", "d"))) && within(f, 0, 1)
	}}
	holdsSurvivors = table.Sign{What: "seems to hold lx", Shows: func(f *table.Frame) bool {
		return bySymbol("l", sureRoles...).Shows(f) || countsCohort(f)
	}}
	// talliesAges knows a table of frequencies by its ages, which rise in equal steps as those of single lives do not.
	talliesAges = table.Sign{What: "seems to count the lives that ended at each age", Shows: func(f *table.Frame) bool {
		_, err := f.Counts(table.Spare)
		return err == nil && !f.Has("individual") && evenSteps(f, "exit")
	}}
	explainsExits = table.Sign{What: "seems to say how each life ended", Shows: func(f *table.Frame) bool {
		if !mentions(f, table.Spare, "cause", "reason", "outcome", "disposition") {
			return false
		}
		labels, err := f.Labels(table.Spare)
		return err == nil && (slices.Contains(labels.Codes, -1) || !mentions(f, table.Spare, "cause", "death"))
	}}
	namesFates = table.Sign{What: "tells the living from the dead", Shows: func(f *table.Frame) bool {
		return lacksFates(f) && (table.AliveOrDead.Shows(f) || called(f, table.Spare, departType)) && fatesInWords(f, table.Spare) != nil
	}}
)

// symbols finds the life table's own notation within a longer name, as in 5qx, qx_female or "Number of survivors l(x)".
var symbols = regexp.MustCompile(`(?:^|[^A-Za-z])n?([A-Za-z])[( ]?x\b`)

// symbol returns the letter of the one symbol in a name, or nothing.
func symbol(name string) string {
	if found := symbols.FindAllStringSubmatch(strings.ReplaceAll(name, "_", " "), 2); len(found) == 1 {
		return found[0][1]
	}
	return ""
}

// bySymbol is the sign of a column with this letter's symbol, while none of these roles is filled.
func bySymbol(letter string, unless ...string) *table.Sign {
	return &table.Sign{What: "seems to hold " + letter + "x", Shows: func(f *table.Frame) bool {
		return !hasAny(f, unless...) && symbol(f.Name(table.Spare)) == letter && within(f, 0, math.Inf(1))
	}}
}

// timesOf is the sign of a column of times whose name has one of these words. The first says what they are.
func timesOf(words ...string) table.Sign {
	return table.Sign{What: "seems to give times of " + words[0], Shows: func(f *table.Frame) bool {
		if !mentions(f, table.Spare, words...) || mentions(f, table.Spare, "breeding", "birth", "brood", "egg") {
			return false
		}
		_, axis, err := f.SomeTimes(table.Spare)
		return err == nil && (axis.Dates || f.Means(table.Spare).Has(meaning.Calendar|meaning.Age))
	}}
}

func mentions(f *table.Frame, role string, words ...string) bool {
	return slices.ContainsFunc(meaning.Words(f.Name(role)), func(word string) bool { return slices.Contains(words, word) })
}

func speaksOf(f *table.Frame, main, beside meaning.Set) bool {
	return f.Means(table.Spare).Has(main) && f.Means(table.Spare).Within(main|beside)
}

// leftOver reports that the spare column is the only one, and that its name says nothing against a number of offspring.
func leftOver(f *table.Frame) bool {
	means := f.Means(table.Spare)
	lifeTable := f.Layout() == ratesLayout && called(f, table.Spare, "ax", "nax", "tx", "kx", "vx", "n", "width", "interval")
	return (means == 0 || means == meaning.Counting) && !lifeTable && len(f.Input().Ignored) == 0
}

func within(f *table.Frame, least, most float64) bool {
	values, err := f.Numbers(table.Spare)
	return err == nil && !slices.ContainsFunc(values, func(value float64) bool { return value < least || value > most })
}

func evenSteps(f *table.Frame, role string) bool {
	const fewestRows = 5
	values, err := f.Numbers(role)
	if err != nil || len(values) < fewestRows {
		return false
	}
	step := values[1] - values[0]
	for row, next := range values[1:] {
		if !(math.Abs(next-values[row]-step) < 1e-6*step) {
			return false
		}
	}
	return true
}

func givesMortality(f *table.Frame) string {
	if hasAny(f, mortalityRoles...) {
		return ""
	}
	return "As a life table, this has no column for mortality. Add qx, px, lx, death_rate, mortality, or deaths with exposure; or name one in columns."
}

func recordsEvents(f *table.Frame) string {
	if hasAny(f, "offspring", "died", "survived") {
		return ""
	}
	return "As life histories, this has no column for offspring or died. Add one, or name it in columns."
}

// singleRows reports that no individual has a second row, although the ages differ. Annuals all have one age.
func singleRows(f *table.Frame) bool {
	if table.Recurs("individual", "single")(f) == "" {
		return false
	}
	if who, err := f.Labels("individual"); err != nil || slices.Contains(who.Codes, -1) {
		return false
	}
	ages, err := f.Numbers("age")
	return err == nil && slices.ContainsFunc(ages, func(age float64) bool { return age != ages[0] })
}

func individualsRecur(f *table.Frame) string {
	if f.Given("age") || !singleRows(f) {
		return ""
	}
	return "No individual has a second row, so these are not life histories. " +
		"If each was watched through just one age class, name the column of ages in columns.age."
}

// agesEndLives takes a plain age for the end of a life only where every row is a death, or has an entry.
func agesEndLives(f *table.Frame) string {
	if f.Given("exit") || !called(f, "exit", "age") || f.Has("entry") {
		return ""
	}
	if died, _ := readFates(f); died != nil && !slices.ContainsFunc(died, func(flag float64) bool { return flag != 1 }) {
		return ""
	}
	return "If each row is a whole life, and its age is that at death or when last seen, name that column in columns.exit."
}

func datesEndLives(f *table.Frame) string {
	if exitsAreAges(f) {
		return "The exits seem to be ages, and not times as the births are. List the column of births in ignore."
	}
	if hasAny(f, "exit", "death") || diedHoldsTimes(f) {
		return ""
	}
	return "The lives have a birth but no end. Add the column exit, for when each died or was last seen, or name it in columns.exit."
}

// exitsAreAges reports small numbers beside births that are dates or years.
func exitsAreAges(f *table.Frame) bool {
	const oldestAge = 1000
	births, calendar, err := f.SomeTimes("birth")
	exits, axis, _ := f.SomeTimes("exit")
	large := func(time float64) bool { return time > oldestAge }
	small := exits != nil && !axis.Dates && !slices.ContainsFunc(exits, large)
	return err == nil && small && (calendar.Dates || slices.ContainsFunc(births, large))
}

func oneRowEach(f *table.Frame) string {
	if !f.Has("individual") || table.Recurs("individual", "single")(f) != "" {
		return ""
	}
	return "An individual has several rows, so these are not whole lives. Give each one row; if groups reuse the same names, split them with by."
}
