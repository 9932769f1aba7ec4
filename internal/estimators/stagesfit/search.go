package stagesfit

import (
	"cmp"
	"slices"

	"progeny/internal/work/progress"
)

// The grid from which the search starts. No value is in both lists, since at
// a = k the two kinds of initial seed cannot be told apart.
var (
	survivalGrid = []float64{0, 0.06, 0.17, 0.32, 0.5, 0.68, 0.86, 1}
	ratioGrid    = []float64{1e-4, 0.025, 0.1, 0.24, 0.42, 0.75, 1.4, 3, 6.5, 15, MaxBankRatio}
)

const (
	// mostClimbs is how many peaks of the grid are climbed from.
	mostClimbs = 6
	// hopeless is how far below the best log-likelihood a crest is no longer climbed from.
	hopeless = 20
)

// place is a point without its derivatives.
type place struct {
	at   vector
	loss float64
}

func byLoss(a, b place) int { return cmp.Compare(a.loss, b.loss) }

// side tells which of the two kinds of initial seed gives more rosettes a year
// on. The likelihood has a crease where they swap, and often a peak on each side.
func side(at *vector) int {
	if at[survival] > at[ratio] {
		return 1
	}
	return 0
}

// search returns the maximum of the likelihood, and the places that it visited, best first.
func (c *climber) search(start vector) (best point, visited []place) {
	grid := c.scan(start)
	crests := c.ridges(grid)
	starts := peaks(grid)
	best = point{jet: jet{value: inf}}
	climbFrom := func(from vector) {
		top := c.climb(from, exact)
		if visited = append(visited, place{top.at, top.value}); top.value < best.value-exact {
			best = top
		}
	}
	stage := progress.Begin(c.ctx, "maximising the likelihood", len(starts)+len(crests))
	for _, from := range starts {
		climbFrom(from.at)
		stage.Add(1)
	}
	// A fixed term ties the others so tightly that a high peak can hide between low crests.
	tied := slices.Contains(c.free[:], false)
	for _, from := range crests {
		if (c.free[survival] || c.free[ratio]) && (tied || from.loss < best.value+hopeless) {
			climbFrom(from.at)
		}
		stage.Add(1)
	}
	var mirrored []vector
	for _, top := range visited {
		seen := slices.ContainsFunc(mirrored, func(other vector) bool { return beside(&top.at, &other) })
		if across, ok := c.mirrored(top.at); ok && !seen && top.loss < best.value+hopeless {
			mirrored = append(mirrored, top.at)
			climbFrom(across)
		}
	}
	for _, from := range append(c.besideCrease(&best), c.lastingBank(&best)...) {
		climbFrom(from)
	}
	visited = append(visited, crests...)
	slices.SortStableFunc(visited, byLoss)
	return best, visited
}

// ridges returns the crest of the likelihood over k at each a of the grid, on
// each side. A ridge is often too narrow for the grid's own points to show it.
func (c *climber) ridges(grid [][]place) (crests []place) {
	if !c.free[survival] || !c.free[ratio] {
		return slices.Concat(grid...)
	}
	alongRatio := *c
	alongRatio.free[survival] = false
	for _, row := range grid {
		for _, from := range peaks([][]place{row}) {
			top := alongRatio.climb(from.at, rough/10)
			crests = append(crests, place{top.at, top.value})
		}
	}
	return crests
}

// axis returns the grid of a coordinate, within its bounds.
func (c *climber) axis(start *vector, i int, grid []float64) []float64 {
	if !c.free[i] {
		return []float64{start[i]}
	}
	inside, _ := slices.BinarySearch(grid, c.upper[i])
	return append(grid[:inside:inside], c.upper[i])
}

// ratioAxis returns the grid of k. A fixed term that k multiplies can call for any large k.
func (c *climber) ratioAxis(start *vector) []float64 {
	if c.free[perPlant] && c.free[immigrant] && c.free[initialNew] {
		return c.axis(start, ratio, ratioGrid)
	}
	return c.axis(start, ratio, slices.Insert(slices.Clone(ratioGrid), len(ratioGrid)-1, 45, 150, 500, 2000))
}

// scan solves the concave problem at each point of the grid.
func (c *climber) scan(start vector) [][]place {
	survivals, ratios := c.axis(&start, survival, survivalGrid), c.ratioAxis(&start)
	stage := progress.Begin(c.ctx, "scanning the seed bank's rates", len(survivals)*len(ratios))
	grid := make([][]place, len(survivals))
	at := c.guess(c.moved(start, survivals[0], ratios[0]))
	for i, a := range survivals {
		grid[i] = make([]place, len(ratios))
		for j, k := range ratios {
			if i > 0 {
				at = grid[i-1][j].at
			}
			p := c.relax(c.moved(at, a, k), rough)
			at, grid[i][j] = p.at, place{p.at, p.value}
			stage.Add(1)
		}
	}
	return grid
}

// peaks returns the best points of the grid that no neighbour on the same side beats.
func peaks(grid [][]place) []place {
	var found []place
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
	return found[:min(len(found), mostClimbs)]
}
