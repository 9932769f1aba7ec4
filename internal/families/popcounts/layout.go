package popcounts

import (
	"math"
	"slices"
	"strings"

	"progeny/internal/problem"
	"progeny/internal/table"
	"progeny/internal/table/meaning"
)

const timeRole, countRole = "time", "count"

var totalsLayout = table.Layout{
	Name: "totals", About: "One row for each time that the population was counted.", Of: "population totals", Series: countRole,
	Roles: []table.Role{
		surveyTime(),
		{
			Name: countRole, About: "The total, or an index in proportion to it. Empty if there was no survey.", Kind: table.Number, Required: true,
			Synonyms: []string{
				"counts", "n", "abundance", "population", "population_size", "number", "total", "pairs", "breeding_pairs", "breeding_females",
				"estimate", "mean_count", "density", "population_density", "biomass", "abundance_index", "population_index", "index",
			},
			Means: meaning.Abundance | meaning.Sex, MeansNot: meaning.Rate | meaning.Measurement | meaning.Identifier | meaning.Other,
		},
	},
	Shapes:  []table.Shape{holdsTotals},
	Typical: looksYearly,
	Concerns: []table.Concern{
		{
			Sign: table.Sign{What: "seems to say what each row is of", Shows: classifiesRows}, Refuse: true,
			When:   func(f *table.Frame) bool { return !f.Has(timeRole) },
			Effect: "With no time column, the rows would be taken for one population at successive times.",
		},
		{
			Sign: table.Sign{What: "seems to give the time, though not as numbers or dates", Shows: namesTimes}, Role: timeRole,
			Effect: "The rows would be taken as evenly spaced and in order.", Remedy: "write each as a year such as 2005",
		},
		{
			Sign:   table.Sign{What: "seems to tell apart places or kinds", Shows: namesSeries, Splits: true},
			When:   func(f *table.Frame) bool { return f.Distinct(timeRole) == f.Rows() },
			Effect: "A difference between them would be taken for a change in one population.",
		},
		{
			Sign:   table.Sign{What: "seems to hold a survey effort that varies", Shows: showsEffort},
			Effect: "A change of effort would be taken for a change in the population.", Remedy: "divide the counts by it",
		},
		{Sign: table.TotalOf(countRole), Effect: "The risk would be that of a part of the population.", Remedy: "name it in columns.count"},
	},
}

func surveyTime() table.Role {
	role := table.TimeRole("Years, other numbers or dates, with any gaps; 1, 2, … if absent.")
	role.Synonyms = append(role.Synonyms, "yr", "survey_year", "census_year", "sample_year")
	return role
}

func mentions(name string, words ...string) bool {
	return slices.ContainsFunc(meaning.Words(name), func(word string) bool { return slices.Contains(words, word) })
}

// holdsTotals keeps out what the synonyms total and index would let in: running sums, and the rows' own numbers.
func holdsTotals(f *table.Frame) string {
	name := f.Name(countRole)
	if !f.Given(countRole) && (mentions(name, "cum", "cumul", "cumsum", "cumulative") || (strings.EqualFold(name, "index") && numbersRows(f))) {
		return "The column " + problem.Quote(name) + " does not seem to be a population's size. If it is, name it in columns.count."
	}
	return ""
}

func numbersRows(f *table.Frame) bool {
	values, err := f.Numbers(countRole)
	for row, value := range values {
		if value != values[0]+float64(row) {
			return false
		}
	}
	return err == nil
}

func classifiesRows(f *table.Frame) bool {
	const kinds = meaning.Age | meaning.Stage | meaning.Offspring | meaning.Individual | meaning.Place
	return f.Means(table.Spare).Has(kinds) && f.Distinct(table.Spare) > f.Distinct()
}

func namesTimes(f *table.Frame) bool {
	return f.Means(table.Spare).Has(meaning.Calendar) && f.Distinct(table.Spare) > f.Distinct()
}

func namesSeries(f *table.Frame) bool {
	means := f.Means(table.Spare)
	named := mentions(f.Name(table.Spare), "species", "series") || (means.Has(meaning.Place) && means.Within(meaning.Place|meaning.Identifier))
	return named && !means.Has(meaning.Counting) && f.Distinct(table.Spare) > f.Distinct()
}

func showsEffort(f *table.Frame) bool {
	return mentions(f.Name(table.Spare), "effort", "trapnights") && !f.Means(countRole).Has(meaning.Rate|meaning.Identifier) &&
		!mentions(f.Name(countRole), "cpue", "per") && f.Distinct(table.Spare) > f.Distinct()
}

// inYears reports whether the times are dates or calendar years.
func inYears(f *table.Frame, times []float64, axis table.Axis) bool {
	const earliest, latest = 1500, 2200
	return axis.Dates || mentions(f.Name(timeRole), "year", "years", "yr") ||
		(len(times) > 0 && axis.Unit == "" && slices.Min(times) >= earliest && slices.Max(times) <= latest)
}

// looksYearly reports that the times are years, or dates most of a year apart.
func looksYearly(f *table.Frame) bool {
	const halfYear = 182
	times, axis, err := f.Times(timeRole)
	if err != nil || len(times) == 0 || !inYears(f, times, axis) {
		return false
	}
	return !axis.Dates || len(times) == 1 || math.Abs(times[1]-times[0]) >= halfYear
}
