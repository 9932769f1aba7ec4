package galtonwatsonfit

import (
	"math"

	"progeny/internal/models/galtonwatson"
	"progeny/internal/numeric/prob"
)

// leastExpected is the expected count from which a cell's term is near enough to χ².
const leastExpected = 5

// mostCells bounds the numbers of offspring that are told apart.
const mostCells = 1000

// cell is how many individuals had one outcome, beside its chance.
type cell struct{ Count, Chance float64 }

// cellFit is Pearson's test of exclusive outcomes against given chances. The
// chance that the cells leave is that of outcomes that nobody had. Rare
// neighbours are pooled, since one of them seen would swamp the sum.
func cellFit(cells []cell) prob.Pearson {
	n, rest := 0.0, 1.0
	for _, each := range cells {
		n, rest = n+each.Count, rest-each.Chance
	}
	fit := prob.Pearson{Degrees: -1}
	var pool cell
	for _, each := range append(cells[:len(cells):len(cells)], cell{Chance: max(rest, 0)}) {
		pool = cell{pool.Count + each.Count, pool.Chance + each.Chance}
		if expected := n * pool.Chance; expected >= leastExpected {
			fit.Add(pool.Count-expected, expected)
			pool = cell{}
		}
	}
	if pool.Count > 0 || pool.Chance > 1e-12 {
		// Too few are expected here, so the variance is taken at its safe least.
		fit.Add(pool.Count-n*pool.Chance, leastExpected)
	}
	if fit.Degrees < 1 {
		return prob.Pearson{}
	}
	return fit
}

// broodFit tests numbers of offspring against a given brood, within the fate
// that it goes with.
func broodFit(brood galtonwatson.Brood, seen []Observation) prob.Pearson {
	logTotal, poissonMean := brood.LogProbability(math.NaN()), brood.PoissonMean
	most, whole := 0.0, true
	for _, observation := range seen {
		most, whole = max(most, observation.Outcome), whole && observation.Outcome == math.Trunc(observation.Outcome)
	}
	onlyPoisson := math.Abs(brood.LogProbability(0)-logTotal+poissonMean) <= 1e-9*(1+poissonMean)
	switch {
	case onlyPoisson && (poissonMean >= leastExpected || !whole):
		return poissonFit(poissonMean, seen)
	case !whole:
		return prob.Pearson{}
	}
	last := int(min(most, mostCells))
	cells, rest := make([]cell, last+1), 1.0
	for k := range last {
		cells[k].Chance = math.Exp(brood.LogProbability(float64(k)) - logTotal)
		rest -= cells[k].Chance
	}
	cells[last].Chance = max(rest, 0)
	if last < mostCells {
		cells[last].Chance = math.Exp(brood.LogProbability(most) - logTotal)
	}
	for _, observation := range seen {
		cells[int(min(observation.Outcome, mostCells))].Count += observation.Count
	}
	return cellFit(cells)
}

// poissonFit has a term for each individual. The variance is at least 1, so that a rare birth does not swamp the sum.
func poissonFit(mean float64, seen []Observation) (fit prob.Pearson) {
	for _, observation := range seen {
		fit.ChiSquare += observation.Count * (observation.Outcome - mean) * (observation.Outcome - mean) / max(mean, 1)
		fit.Degrees += observation.Count
	}
	return fit
}
