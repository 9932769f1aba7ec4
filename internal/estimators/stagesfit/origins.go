package stagesfit

import (
	"context"
	"math"
	"slices"

	"progeny/internal/models/stages"
)

// YearTotal sums one year's rosettes over the populations that have a term in eq. 4.19.
type YearTotal struct {
	Year, Populations, Observed, Expected float64
	// An origin that the fit does not determine is NaN.
	Bank, Local, Immigrant float64
}

// Unattributed returns the expected rosettes that have no known origin.
func (t YearTotal) Unattributed() float64 {
	rest := t.Expected
	for _, part := range [...]float64{t.Bank, t.Local, t.Immigrant} {
		if !math.IsNaN(part) {
			rest -= part
		}
	}
	if math.Abs(rest) < 1e-9*t.Expected {
		return 0
	}
	return rest
}

// RosettesByYear returns the totals of the years that have any, in order. It stops early when ctx ends.
func (f *Fit) RosettesByYear(ctx context.Context, survey *stages.Survey) []YearTotal {
	first := slices.Min(survey.Year)
	totals := make([]YearTotal, int(slices.Max(survey.Year)-first)+1)
	f.eachExpected(ctx, survey, func(row int, expected float64, origins stages.Origins) {
		total := &totals[int(survey.Year[row]-first)]
		total.Year = survey.Year[row]
		total.Populations++
		total.Observed += survey.Rosettes[row]
		total.Expected += expected
		total.Bank += origins.Bank
		total.Local += origins.Local
		total.Immigrant += origins.Immigrant
	})
	return slices.DeleteFunc(totals, func(total YearTotal) bool { return total.Populations == 0 })
}

// eachExpected visits each row of eq. 4.19, with as much of its split by origin as the fit determines.
func (f *Fit) eachExpected(ctx context.Context, survey *stages.Survey, visit func(row int, expected float64, origins stages.Origins)) {
	if f.Values != nil {
		model, pooled := stages.NewModel(f.Values), f.Values.Has(stages.Baseline0)
		for row, origins := range model.Expected(ctx, survey) {
			expected := origins.Total()
			if pooled && origins.Initial > 0 {
				origins.Bank = nan
			}
			visit(row, expected, origins)
		}
		return
	}
	perPlant, immigrant := f.value(stages.RosettesPerPlant), f.value(stages.ImmigrantRosettes)
	initialOld := f.value(stages.InitialOldRosettes)
	for row, age := range survey.UnbrokenRows(ctx) {
		expected, origins := nan, stages.Origins{Bank: initialOld}
		if f.expected != nil {
			expected = f.expected[row]
		}
		if age > 0 {
			origins.Immigrant = immigrant
			if plants := survey.Mature[row-1]; plants > 0 {
				origins.Local = perPlant * plants
			}
			origins.Bank = expected - origins.Local - origins.Immigrant
		}
		if !math.IsNaN(survey.Rosettes[row]) {
			visit(row, expected, origins)
		}
	}
}
