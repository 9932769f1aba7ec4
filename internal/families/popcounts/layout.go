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
				"popvalue", "Brutpaare",
			},
			Means: meaning.Abundance | meaning.Sex, MeansNot: meaning.Rate | meaning.Measurement | meaning.Identifier | meaning.Other,
		},
	},
	Shapes:   []table.Shape{holdsTotals, countsTheLiving},
	Typical:  looksYearly,
	Concerns: concerns,
}

func surveyTime() table.Role {
	role := table.TimeRole("Years, other numbers or dates, with any gaps; 1, 2, … if absent.")
	role.Synonyms = append(role.Synonyms, "yr", "survey_year", "census_year", "sample_year")
	return role
}

// holdsTotals keeps out what is only worked out from a population's size, and the rows' own numbers under the name index.
func holdsTotals(f *table.Frame) string {
	name := f.Name(countRole)
	derived := meaning.Mentions(name, "cum", "cumul", "cumsum", "cumulative",
		"log", "ln", "logn", "lnn", "lambda", "growth", "change", "anomaly")
	if !f.Given(countRole) && (derived || (strings.EqualFold(name, "index") && numbersRows(f))) {
		return "The column " + problem.Quote(name) + " does not seem to be a population's size. If it is, name it in columns.count."
	}
	return ""
}

// countsTheLiving keeps what was taken from a population, which follows effort and quotas too, from being guessed to be its size.
func countsTheLiving(f *table.Frame) string {
	name := f.Name(countRole)
	taken := meaning.Mentions(name, "harvest", "harvests", "harvested", "catch", "catches", "caught", "bag", "bags", "bagged",
		"kill", "kills", "killed", "cull", "culls", "culled", "shot", "hunted", "landings", "landed", "offtake", "removals", "removed",
		"bycatch", "roadkill", "quota", "pelts", "strecke", "jagdstrecke", "abschuss", "prelevements")
	// A catch per unit of effort is an index, and a count before or after the harvest is a count.
	if f.Given(countRole) || !taken || meaning.Mentions(name, "effort", "cpue", "index", "pre", "post", "before", "after") {
		return ""
	}
	return "The column " + problem.Quote(name) + " seems to count those taken from the population, which follows effort and quotas as well as its size. " +
		"Give counts of the living, or the catch per unit of effort; if this is a steady share of the population, name it in columns.count."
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

const earliestYear, latestYear = 1500, 2200

// inYears reports whether the times are dates or calendar years.
func inYears(f *table.Frame, times []float64, axis table.Axis) bool {
	return axis.Dates || meaning.Mentions(f.Name(timeRole), "year", "years", "yr") ||
		(len(times) > 0 && axis.Unit == "" && slices.Min(times) >= earliestYear && slices.Max(times) <= latestYear)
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
