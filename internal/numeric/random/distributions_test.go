package random

import (
	"math"
	"sort"
	"testing"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

const draws = 200_000

// cuts are the probabilities at which a distribution is split into cells, out to tails that hold about 20 draws.
var cuts = []float64{1e-4, 1e-3, 0.01, 0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95, 0.99, 0.999, 0.9999}

// checkCells makes a χ² test of draws against a distribution function, in the cells that end at edges.
func checkCells(t *testing.T, edges []float64, cdf func(float64) float64, draw func() float64) {
	t.Helper()
	var kept, expected []float64
	below := 0.0
	for _, edge := range edges {
		if p := cdf(edge); (p-below)*draws >= 8 && (1-p)*draws >= 8 {
			kept, expected, below = append(kept, edge), append(expected, (p-below)*draws), p
		}
	}
	expected = append(expected, (1-below)*draws)
	if len(kept) == 0 {
		t.Fatal("the distribution has only one cell")
	}
	seen := make([]float64, len(expected))
	for range draws {
		x := draw()
		if math.IsNaN(x) {
			t.Fatal("drew NaN")
		}
		seen[sort.SearchFloat64s(kept, x)]++
	}
	chiSquare := 0.0
	for i := range seen {
		chiSquare += (seen[i] - expected[i]) * (seen[i] - expected[i]) / expected[i]
	}
	if p := (distuv.ChiSquared{K: float64(len(kept))}).Survival(chiSquare); !(p > 1e-4) {
		t.Errorf("p = %g: saw %v, expected %.0f", p, seen, expected)
	}
}

// checkCounts is checkCells for a distribution of counts, with a cell for each count where they are few.
func checkCounts(t *testing.T, mean, variance float64, cdf func(float64) float64, draw func() float64) {
	t.Helper()
	var edges []float64
	sd := math.Sqrt(variance)
	for k := max(0, math.Floor(mean-6*sd)); k <= mean+12*sd+1; k += max(1, math.Floor(sd/8)) {
		edges = append(edges, k)
	}
	odd := 0.0
	checkCells(t, edges, cdf, func() float64 {
		k := draw()
		if k < 0 || k != math.Trunc(k) {
			t.Fatalf("%v is not a count", k)
		}
		odd += math.Mod(k, 2)
		return k
	})
	if mean > 100 && sd > 10 && math.Abs(odd/draws-0.5) > 0.005 {
		t.Errorf("%v of the counts are odd", odd/draws)
	}
}

// normalCDF stands for the distribution of a count so large that its skewness cannot be seen.
func normalCDF(mean, variance float64) func(float64) float64 {
	return func(k float64) float64 { return distuv.UnitNormal.CDF((k - mean + 0.5) / math.Sqrt(variance)) }
}

func poissonCDF(mean float64) func(float64) float64 {
	if mean > 1e7 {
		return normalCDF(mean, mean)
	}
	return func(k float64) float64 { return mathext.GammaIncRegComp(k+1, mean) }
}
