package popcounts

import (
	"math"
	"slices"
	"strings"

	"progeny/internal/table"
	"progeny/internal/table/meaning"
)

var concerns = []table.Concern{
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
	{
		Sign:   table.Sign{What: "seems to show a change in how the counts were made", Shows: showsMethods, Splits: true},
		Effect: "That would be taken for a change in the population.",
	},
	{
		Sign:   table.Sign{What: "marks some rows as not being counts", Shows: marksModelled, Splits: true},
		Effect: "Projected or interpolated values are too smooth, and would hide the risk.",
	},
	{
		Sign:   table.Sign{What: "seems to count individuals that were added", Shows: showsReleases},
		Effect: "They would be taken for the population's own growth.", Remedy: "keep only the times after the last were added",
	},
	{
		Sign:   table.Sign{What: "seems to hold the population's size", Shows: outranksSampleSize},
		Effect: "The column used as count may be the number of samples.", Remedy: "name the right one in columns.count",
	},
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
	named := meaning.Mentions(f.Name(table.Spare), "species", "series") ||
		(means.Has(meaning.Place) && means.Within(meaning.Place|meaning.Identifier))
	return named && !means.Has(meaning.Counting) && f.Distinct(table.Spare) > f.Distinct()
}

// showsEffort takes a column that is called effort at its word. One that only may be effort must vary widely.
func showsEffort(f *table.Frame) bool {
	name := f.Name(table.Spare)
	if f.Means(countRole).Has(meaning.Rate|meaning.Identifier) || meaning.Mentions(f.Name(countRole), "cpue", "per") ||
		meaning.Mentions(name, "per") {
		return false
	}
	if meaning.Mentions(name, "effort", "trapnights") {
		return f.Distinct(table.Spare) > f.Distinct()
	}
	if !meaning.Mentions(name, "hours", "nights", "traps", "hauls", "observers", "participants", "surveyed", "searched", "sampled", "surveys",
		"visits", "routes", "transects", "plots", "quadrats", "sites") ||
		meaning.Mentions(name, "date", "day", "year", "sunshine", "occupied") {
		return false
	}
	effort, err := f.Numbers(table.Spare)
	return err == nil && variesWidely(effort) && f.Distinct(table.Spare) > f.Distinct()
}

// variesWidely reports that the highest value is over half as large again as the lowest above 0.
func variesWidely(values []float64) bool {
	positive := slices.DeleteFunc(slices.Clone(values), func(value float64) bool { return !(value > 0) || math.IsInf(value, 0) })
	return len(positive) > 0 && slices.Max(positive) > 1.5*slices.Min(positive)
}

func showsMethods(f *table.Frame) bool {
	if !meaning.Mentions(f.Name(table.Spare), "method", "methods", "methode", "metodo", "protocol", "technique", "gear", "unit", "units") {
		return false
	}
	// A blank is no other method: it often stands beside a year with no count.
	labels, err := f.Labels(table.Spare)
	blanks := 0
	if slices.Contains(labels.Codes, -1) {
		blanks = f.Distinct()
	}
	return err == nil && f.Distinct(table.Spare) > f.Distinct()+blanks && f.Distinct(timeRole) == f.Rows()
}

func marksModelled(f *table.Frame) bool {
	const mostLabels = 6
	if !f.Means(table.Spare).Within(meaning.Status|meaning.Other) || f.Distinct(table.Spare) > mostLabels*f.Distinct() {
		return false
	}
	labels, err := f.Labels(table.Spare)
	return err == nil && slices.ContainsFunc(labels.Names, func(label string) bool {
		return slices.Contains([]string{"projected", "projection", "forecast", "interpolated", "extrapolated", "imputed"}, strings.ToLower(label))
	})
}

func showsReleases(f *table.Frame) bool {
	named := meaning.Mentions(f.Name(table.Spare), "released", "releases", "stocked", "translocated", "reintroduced")
	if !named || f.Means(table.Spare).Has(meaning.Calendar) {
		return false
	}
	added, err := f.Numbers(table.Spare)
	return err == nil && slices.ContainsFunc(added, func(count float64) bool { return count > 0 })
}

// outranksSampleSize knows an estimate beside a column n that is not in proportion to it.
func outranksSampleSize(f *table.Frame) bool {
	name := f.Name(table.Spare)
	if f.Given(countRole) || !strings.EqualFold(f.Name(countRole), "n") || meaning.Mentions(name, "se", "sd", "cv", "log", "ln") ||
		!meaning.Mentions(name, "density", "abundance", "estimate", "cpue", "count") && !strings.EqualFold(name, "mean") {
		return false
	}
	ratios, err := f.Numbers(table.Spare)
	counts, countsErr := f.Numbers(countRole)
	if err != nil || countsErr != nil {
		return false
	}
	ratios = slices.Clone(ratios)
	for row := range ratios {
		ratios[row] /= counts[row]
	}
	return variesWidely(ratios)
}
