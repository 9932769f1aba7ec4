package stagesfit

import (
	"cmp"
	"math"
	"slices"

	"progeny/internal/work/progress"
)

// MaxBankRatio stands for an infinite a′b/b′, which is b′ = 0: every seed waits
// at least a year in the bank.
const MaxBankRatio = 1e4

// The grid from which the search starts. No value is in both lists, since at
// a = k the two kinds of initial seed cannot be told apart.
var (
	survivalGrid = []float64{0, 0.06, 0.17, 0.32, 0.5, 0.68, 0.86, 1}
	ratioGrid    = []float64{1e-4, 0.025, 0.1, 0.24, 0.42, 0.75, 1.4, 3, 6.5, 15, MaxBankRatio}
)

const (
	// maxGridStarts is how many local maxima of the grid are used as starts.
	maxGridStarts = 6
	// discardGap is how far below the best log-likelihood a start is no longer tried.
	discardGap = 20
)

// candidate is a point without its derivatives.
type candidate struct {
	at   vector
	loss float64
}

func (p point) candidate() candidate { return candidate{p.at, p.value} }

func byLoss(a, b candidate) int { return cmp.Compare(a.loss, b.loss) }

// side is 1 where a > k, so that old initial seed gives more rosettes a year on than
// new. The likelihood is not smooth across a = k, and often has a mode on each side.
func side(at *vector) int {
	if at[survival] > at[ratio] {
		return 1
	}
	return 0
}

// sameBasin reports two points so close in a and k that they would lead to the same mode.
func sameBasin(x, y *vector) bool {
	q, other := toUnit(x[ratio]), toUnit(y[ratio])
	return side(x) == side(y) && math.Abs(x[survival]-y[survival]) < 0.04 && math.Abs(q-other) <= 0.002+0.2*min(q, other, 1-q, 1-other)
}

func inBasinOfAny(at vector, others []vector) bool {
	return slices.ContainsFunc(others, func(other vector) bool { return sameBasin(&at, &other) })
}

// globalMaximum returns the maximum of the likelihood, and the candidates that it visited, best first.
func (o *optimizer) globalMaximum(start vector) (best point, visited []candidate) {
	grid := o.evaluateGrid(start)
	starts, alongRatio := gridMaxima(grid), o.maximaAlongRatio(grid)
	best = point{jet: jet{value: inf}}
	try := func(from vector) {
		mode := o.maximise(from, tightTolerance)
		visited = append(visited, mode.candidate())
		if mode.value < best.value-tightTolerance {
			best = mode
		}
	}
	stage := progress.Begin(o.ctx, "maximising the likelihood", len(starts)+len(alongRatio))
	for _, from := range starts {
		try(from.at)
		stage.Add(1)
	}
	// A fixed term ties the others so tightly that a high mode can lie between poor starts.
	anyFixed := slices.Contains(o.free[:], false)
	for _, from := range alongRatio {
		if o.nonlinear() && (anyFixed || from.loss < best.value+discardGap) {
			try(from.at)
		}
		stage.Add(1)
	}
	var reflected []vector
	for _, mode := range visited {
		if image, ok := o.reflect(mode.at); ok && !inBasinOfAny(mode.at, reflected) && mode.loss < best.value+discardGap {
			reflected = append(reflected, mode.at)
			try(image)
		}
	}
	for _, from := range append(o.singleOriginStarts(best.candidate()), o.oldSeedStarts(best.candidate())...) {
		try(from)
	}
	visited = append(visited, alongRatio...)
	slices.SortStableFunc(visited, byLoss)
	return best, visited
}

// maximaAlongRatio returns the local maxima over k at each a of the grid. A ridge
// of the likelihood is often too narrow for the grid's own points to show it.
func (o *optimizer) maximaAlongRatio(grid [][]candidate) (maxima []candidate) {
	if !o.free[survival] || !o.free[ratio] {
		return slices.Concat(grid...)
	}
	for _, row := range grid {
		for _, from := range gridMaxima([][]candidate{row}) {
			maxima = append(maxima, o.fixing(survival).maximise(from.at, looseTolerance/10).candidate())
		}
	}
	return maxima
}

// axis returns the grid of a coordinate, within its bounds.
func (o *optimizer) axis(start *vector, i int, grid []float64) []float64 {
	if !o.free[i] {
		return []float64{start[i]}
	}
	inside, _ := slices.BinarySearch(grid, o.upper[i])
	return append(grid[:inside:inside], o.upper[i])
}

// ratioAxis returns the grid of k. A fixed term that k multiplies can call for any large k.
func (o *optimizer) ratioAxis(start *vector) []float64 {
	if o.free[perPlant] && o.free[immigrant] && o.free[initialNew] {
		return o.axis(start, ratio, ratioGrid)
	}
	return o.axis(start, ratio, slices.Insert(slices.Clone(ratioGrid), len(ratioGrid)-1, 45, 150, 500, 2000))
}

// evaluateGrid finds the best linear terms at each a and k of the grid, each from those of a neighbour.
func (o *optimizer) evaluateGrid(start vector) [][]candidate {
	survivals, ratios := o.axis(&start, survival, survivalGrid), o.ratioAxis(&start)
	stage := progress.Begin(o.ctx, "scanning the seed bank's rates", len(survivals)*len(ratios))
	grid := make([][]candidate, len(survivals))
	at := o.guess(o.withBankRates(start, survivals[0], ratios[0]))
	for i, a := range survivals {
		grid[i] = make([]candidate, len(ratios))
		for j, k := range ratios {
			if i > 0 {
				at = grid[i-1][j].at
			}
			grid[i][j] = o.maximiseLinear(o.withBankRates(at, a, k), looseTolerance).candidate()
			at = grid[i][j].at
			stage.Add(1)
		}
	}
	return grid
}

// withBankRates returns at with another a and k, and with the terms that k multiplies
// rescaled so that a new seed gives about as many rosettes as before.
func (o *optimizer) withBankRates(at vector, a, k float64) vector {
	for i := range at {
		if o.scalesWithGermination(i) {
			at[i] *= (1 + at[ratio]) / (1 + k)
		}
	}
	at[survival], at[ratio] = a, k
	return at
}

// scalesWithGermination reports a free coordinate that has b′ as a factor.
func (o *optimizer) scalesWithGermination(i int) bool {
	return (i == perPlant || (!o.freeBaselines && (i == immigrant || i == initialNew))) && o.free[i]
}

// gridMaxima returns the best points of the grid that no neighbour on the same side beats.
func gridMaxima(grid [][]candidate) (found []candidate) {
	for i, row := range grid {
		for j, here := range row {
			beaten := !(here.loss < inf)
			for _, offset := range [...][2]int{{-1, 0}, {1, 0}, {0, -1}, {0, 1}} {
				if r, s := i+offset[0], j+offset[1]; r >= 0 && r < len(grid) && s >= 0 && s < len(row) {
					other := &grid[r][s]
					beaten = beaten || (other.loss < here.loss && side(&other.at) == side(&here.at))
				}
			}
			if !beaten {
				found = append(found, here)
			}
		}
	}
	slices.SortStableFunc(found, byLoss)
	return found[:min(len(found), maxGridStarts)]
}
