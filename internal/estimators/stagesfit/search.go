package stagesfit

import (
	"cmp"
	"slices"

	"progeny/internal/progress"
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

// besideCrease returns the peaks with all of the first year's seed of one kind.
// Such a peak can lie so near to a = k that any other climb steps over it, but
// with the other kind held at 0 the likelihood has no crease.
func (c *climber) besideCrease(best *point) (found []vector) {
	at := best.at
	total := at[initialOld] + at[initialNew]
	if c.freeBaselines || !c.free[initialOld] || !c.free[initialNew] || !(total > 0) || (!c.free[survival] && !c.free[ratio]) {
		return nil
	}
	carried := (at[survival]*at[initialOld] + at[ratio]*at[initialNew]) / total
	start := at
	for i := range 2 {
		if c.free[i] {
			start[i] = carried
		}
	}
	start = c.clamp(start)
	for _, absent := range [...]int{initialOld, initialNew} {
		face, from := *c, c.moved(at, start[survival], start[ratio])
		from[initialOld], from[initialNew] = total, total
		face.free[absent], from[absent] = false, 0
		if top := face.climb(from, near); top.value < best.value+hopeless {
			found = append(found, top.at)
		}
	}
	return found
}

// lastingBank returns the peak at which the first seeds are all old, and nearly
// all survive. At a = 1 and k = 0 they cannot be told from immigrants, so a climb
// from the grid may begin with none, and then sees no slope in a.
func (c *climber) lastingBank(best *point) []vector {
	if c.freeBaselines || !c.free[survival] || !c.free[initialOld] || !c.free[initialNew] {
		return nil
	}
	face, from := *c, best.at
	from[survival], from[initialOld] = c.upper[survival], from[initialOld]+from[initialNew]
	face.free[initialNew], from[initialNew] = false, 0
	if top := face.climb(from, near); top.value < best.value {
		return []vector{top.at}
	}
	return nil
}

// outskirts returns starts for the rivals of a peak that a grid is apt to miss:
// across the crease, beside it, at either end of k's range, and at the top of a's.
func (c *climber) outskirts(peak *point) []vector {
	starts := c.besideCrease(peak)
	if across, ok := c.mirrored(peak.at); ok {
		starts = append(starts, across)
	}
	if c.free[ratio] {
		for _, k := range [...]float64{0, c.upper[ratio]} {
			if edge := c.relax(c.moved(peak.at, peak.at[survival], k), rough); edge.value < peak.value+hopeless/4 {
				starts = append(starts, edge.at)
			}
		}
	}
	if c.free[ratio] && !c.free[initialNew] {
		// b′τ and k then no longer trade off, which leaves narrow peaks anywhere along k.
		alongRatio := *c
		alongRatio.free[survival], alongRatio.known = false, &peak.at
		for _, k := range c.ratioAxis(&peak.at) {
			if from := c.relax(c.moved(peak.at, peak.at[survival], k), rough); from.value < peak.value+10*hopeless {
				top := alongRatio.climb(from.at, rough)
				if top.value < peak.value+1 && !slices.ContainsFunc(starts, func(other vector) bool { return beside(&top.at, &other) }) {
					starts = append(starts, top.at)
				}
			}
		}
	}
	return append(starts, c.atFullSurvival(peak)...)
}

// atFullSurvival returns starts at which old seeds never die. At k = 0 a climb sees
// no slope in a, nor in k if the first seeds are taken for old ones.
func (c *climber) atFullSurvival(peak *point) (starts []vector) {
	if !c.free[survival] {
		return nil
	}
	lasting, k := *c, peak.at[ratio]
	if lasting.free[survival] = false; c.free[ratio] {
		k = min(0.03, c.upper[ratio])
	}
	from := c.moved(peak.at, c.upper[survival], k)
	try := func() {
		if top := lasting.climb(from, rough/10); top.value < peak.value+hopeless/4 {
			starts = append(starts, top.at)
		}
	}
	if try(); len(starts) > 0 && !c.freeBaselines && c.free[initialOld] && c.free[initialNew] {
		lasting.free[initialOld], from[initialOld], from[initialNew] = false, 0, from[initialOld]+from[initialNew]
		try()
	}
	return starts
}

// mirrored returns the image of a point across the crease a = k. The two initial
// terms swap roles there, so a peak on one side often has a twin on the other.
func (c *climber) mirrored(at vector) (vector, bool) {
	a, k := at[ratio], at[survival]
	switch {
	case c.freeBaselines || (!c.free[survival] && !c.free[ratio]):
		return at, false
	case !c.free[survival]:
		a, k = at[survival], 2*at[survival]-at[ratio]
	case !c.free[ratio]:
		a, k = 2*at[ratio]-at[survival], at[ratio]
	}
	inside := c.clamp(vector{a, k})
	image := c.moved(at, inside[survival], inside[ratio])
	if c.free[initialOld] && c.free[initialNew] {
		image[initialOld], image[initialNew] = at[initialNew], at[initialOld]
	}
	return image, side(&image) != side(&at)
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
