package stages

import (
	"math"
	"slices"

	"progeny/api"
	"progeny/internal/estimators/stagesfit"
	"progeny/internal/models/stages"
)

// yearTotals sums rosettes over the populations, for each year from the survey's first.
type yearTotals struct {
	survey *stages.Survey
	first  float64
	years  []yearTotal
}

type yearTotal struct {
	populations, observed, expected float64
	// An origin that is not known is NaN.
	bank, local, immigrant float64
}

func newYearTotals(survey *stages.Survey) *yearTotals {
	first := slices.Min(survey.Year)
	return &yearTotals{survey, first, make([]yearTotal, int(slices.Max(survey.Year)-first)+1)}
}

func (t *yearTotals) add(row int, expected float64, origins stages.Origins) {
	total := &t.years[int(t.survey.Year[row]-t.first)]
	total.populations++
	total.observed += t.survey.Rosettes[row]
	total.expected += expected
	total.bank += origins.Bank
	total.local += origins.Local
	total.immigrant += origins.Immigrant
}

func (t *yearTotals) table() *api.Table {
	rows := fittedTable.New()
	for i, total := range t.years {
		n, rest := total.populations, total.expected
		if n == 0 {
			continue
		}
		for _, part := range [...]float64{total.bank, total.local, total.immigrant} {
			if !math.IsNaN(part) {
				rest -= part
			}
		}
		if math.Abs(rest) < 1e-9*total.expected {
			rest = 0
		}
		rows.Append(t.first+float64(i), n, total.observed/n, total.expected/n, total.bank/n, total.local/n, total.immigrant/n, rest/n)
	}
	return rows
}

// fittedByModel is the table for a whole model. pooled says that its split of
// the first year's rosettes is arbitrary.
func fittedByModel(survey *stages.Survey, model *stages.Model, pooled bool) *api.Table {
	totals := newYearTotals(survey)
	for row, origins := range model.Expected(survey) {
		expected := origins.Total()
		if pooled && origins.Initial > 0 {
			origins.Bank = math.NaN()
		}
		totals.add(row, expected, origins)
	}
	return totals.table()
}

// fittedOf is the table for a fit, with as much of the split as its terms determine.
func fittedOf(survey *stages.Survey, fit *stagesfit.Fit) *api.Table {
	if fit.Values != nil {
		model := stages.NewModel(fit.Values)
		return fittedByModel(survey, &model, fit.Values.Has(stages.Baseline0))
	}
	totals := newYearTotals(survey)
	perPlant, immigrant, initialOld := rosetteTerms(fit)
	for population := range survey.Populations() {
		first, end := survey.Unbroken(population)
		for row := first; row < end; row++ {
			if !counted(survey.Rosettes[row]) {
				continue
			}
			expected, origins := math.NaN(), stages.Origins{Bank: initialOld}
			if fit.Expected != nil {
				expected = fit.Expected[row]
			}
			if row > first {
				if origins.Immigrant = immigrant; survey.Mature[row-1] > 0 {
					origins.Local = perPlant * survey.Mature[row-1]
				}
				origins.Bank = expected - origins.Local - origins.Immigrant
			}
			totals.add(row, expected, origins)
		}
	}
	return totals.table()
}

// rosetteTerms returns b′m, b′u and bσ, or NaN for those that the fit lacks.
func rosetteTerms(fit *stagesfit.Fit) (perPlant, immigrant, initialOld float64) {
	value := func(term stages.Term) float64 {
		if estimate, ok := fit.Terms[term]; ok {
			return estimate.Value
		}
		return math.NaN()
	}
	return value(stages.RosettesPerPlant), value(stages.ImmigrantRosettes), value(stages.InitialOldRosettes)
}
