package stagesfit

import (
	"cmp"
	"math"
	"slices"

	"progeny/internal/numeric/prob"
)

// yearTest asks whether residuals share their sign within calendar years, which
// independent populations with constant rates would not.
type yearTest map[float64]*[2]float64

func (t yearTest) record(year, residual float64) {
	sums := t[year]
	if sums == nil {
		sums = new([2]float64)
		t[year] = sums
	}
	sums[0] += residual
	sums[1] += residual * residual
}

// rejects applies Bonferroni's rule at a level of 1e-4, which leaves room for
// the skewness of counts.
func (t yearTest) rejects() bool {
	z := prob.Z(1 - 1e-4/float64(max(len(t), 1)))
	for _, sums := range t {
		if math.Abs(sums[0]) > z*math.Sqrt(max(sums[1], 10)) {
			return true
		}
	}
	return false
}

// populationTest asks whether populations stay on one side of the fit from year
// to year. Under the model a residual has mean 0 given the past, whatever its
// variance, and so has its product with the population's earlier residuals.
type populationTest []struct{ earlier, products float64 }

// record takes each population's residuals in order of year. They must be
// weighted as the fit weighted them, or its own error would show as a pattern.
func (t populationTest) record(population int, residual float64) {
	t[population].products += residual * t[population].earlier
	t[population].earlier += residual
}

// rejects is one-sided, at a level of 1e-3, with the variance taken over populations.
func (t populationTest) rejects() bool {
	var sum, squares float64
	for _, population := range t {
		sum += population.products
		squares += population.products * population.products
	}
	return sum > prob.Z(1-2e-3)*math.Sqrt(max(squares, 1))
}

// mostDispersed returns the first of the statistics with the greatest excess.
func mostDispersed(all ...prob.Pearson) prob.Pearson {
	return slices.MaxFunc(all, func(a, b prob.Pearson) int { return cmp.Compare(a.Excess(), b.Excess()) })
}
