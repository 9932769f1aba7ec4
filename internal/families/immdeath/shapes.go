package immdeath

import (
	"slices"
	"strings"

	"progeny/internal/table"
	"progeny/internal/table/meaning"
)

// censusKey returns the roles that place a row at one census of one series, with some more.
func censusKey(f *table.Frame, more ...string) []string {
	if f.Has("census") {
		return append(more, "series", "census")
	}
	return append(more, "series", "time")
}

func countsOverTime(f *table.Frame) string {
	if !f.Has("time") && f.Guessed("count") && f.Means("count").Has(meaning.Offspring) {
		return "Numbers of offspring with no times seem to be broods, not censuses. If they are censuses, name their column in columns.count."
	}
	if !f.Has("time") && f.Guessed("count") && countsAreTags(f) {
		return "The numbers seem to name individuals, not to count them. Give each individual a row at each census, with its time; " +
			"if they are counts, name their column in columns.count."
	}
	return ""
}

// countsAreTags knows tags by that name, or by a name such as tree over many numbers in order.
func countsAreTags(f *table.Frame) bool {
	const many = 10
	if means := f.Means("count"); !means.Has(meaning.Individual) || !means.Within(meaning.Individual|meaning.Identifier) {
		return false
	}
	numbers, _ := f.Counts("count")
	return slices.Contains(meaning.Words(f.Name("count")), "tag") || (len(numbers) >= many && slices.IsSorted(numbers))
}

func repeatsVisits(f *table.Frame) string {
	// The cells of columns such as visit1 and visit2 are called value.
	name := f.Name("count")
	switch {
	case !f.Has("time") && !f.Has("census"):
		return "Repeat visits need the time of their census. Add a column of years or dates, or name it in columns.time."
	case f.Form() == table.Wide && name != "y" && name != "value" && !meaning.Of(name).Has(meaning.Abundance|meaning.Counting):
		return "The numbered columns do not seem to be visits. If they are, call them visit1, visit2 and so on."
	case !f.Given("visit") && f.Distinct(censusKey(f, "visit")...) == f.Distinct(censusKey(f)...):
		return "No census has two visits. Name the column of visits in columns.visit if it is one."
	}
	return ""
}

// namesIndividuals asks for evidence that a column with a vague name, such as id, does not just number the rows.
func namesIndividuals(f *table.Frame) string {
	if f.Given("individual") || strings.EqualFold(f.Name("individual"), "individual") {
		return ""
	}
	const mend = " Name your column of counts in columns.count, or that of the tags in columns.individual."
	named := f.Means("individual").Has(meaning.Individual) && !f.Guessed("individual")
	again := table.Recurs("individual", "No name occurs twice, so nobody can be followed from one census to the next."+mend)(f)
	if f.Distinct(censusKey(f)...) == f.Rows() && !f.Has("x") && (!named || again != "") {
		return "Each time has one row, so the rows do not seem to be individuals." + mend
	}
	if named {
		return ""
	}
	return again
}

var (
	stems = table.Sign{What: "tells apart rows that share a tag at one census", Shows: func(f *table.Frame) bool {
		means := f.Means(table.Spare)
		return means.Has(meaning.Individual) && means.Within(meaning.Individual|meaning.Identifier) &&
			f.Distinct(censusKey(f, "individual", table.Spare)...) > f.Distinct(censusKey(f, "individual")...)
	}}
	unevenPlots = table.Sign{What: "names plots, not all of which are in every census", Shows: func(f *table.Frame) bool {
		hinted := slices.ContainsFunc(meaning.Words(f.Name(table.Spare)), func(word string) bool {
			return slices.Contains(seriesRole.Hints, word)
		})
		if !hinted || !f.Means(table.Spare).Within(meaning.Place|meaning.Identifier|meaning.Population|meaning.Visit) {
			return false
		}
		// Among many small quadrats, a few are empty by chance.
		const mostEmpty = 0.02
		all := float64(f.Distinct(table.Spare) * f.Distinct(censusKey(f)...))
		return all-float64(f.Distinct(censusKey(f, table.Spare)...)) > mostEmpty*all
	}}
	censusDates = table.Sign{What: "seems to hold the dates of the censuses", Shows: func(f *table.Frame) bool {
		if !strings.EqualFold(f.Name("time"), "census") || f.Given("time") || !f.Means(table.Spare).Within(meaning.Calendar) {
			return false
		}
		numbers, own, _ := f.Times("time")
		_, axis, _ := f.SomeTimes(table.Spare)
		const firstYear = 1000
		return numbers != nil && !own.Dates && numbers[0] < firstYear && (axis.Dates || f.Means(table.Spare).Has(meaning.Calendar))
	}}
	classes = table.Sign{What: "seems to sort individuals into classes", Shows: func(f *table.Frame) bool {
		const kinds = meaning.Offspring | meaning.Age | meaning.Stage
		return !f.Has("time") && f.Means(table.Spare).Has(kinds) && f.Means(table.Spare).Within(kinds)
	}}
	numberedVisits = table.Sign{What: "seems to number repeat visits", Shows: func(f *table.Frame) bool {
		if means := f.Means(table.Spare); !means.Has(meaning.Visit) || !means.Within(meaning.Visit|meaning.Identifier) {
			return false
		}
		kinds := f.Distinct("series", table.Spare)
		return kinds > f.Distinct("series") && 2*kinds <= f.Rows()
	}}
)
