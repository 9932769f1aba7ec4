package immdeathfit

import (
	"math"

	"progeny/internal/numeric/solve"
)

// region is the set of rates whose log-likelihood reaches a level. A profile
// interval is its shadow on one term, which stays right when the set is in
// pieces or runs off to an edge.
type region struct {
	*ridge
	level  float64
	pieces []piece
}

// piece is the ridge's nodes through one connected part of a region.
type piece struct {
	nodes []point
	// An end is a tip of the region, unless it is open towards 0 or infinity.
	openBelow, openAbove bool
}

func (r *ridge) region(top, drop float64) *region {
	g := &region{ridge: r, level: top - drop}
	for i, node := range r.nodes {
		if !(node.logLikelihood >= g.level) {
			continue
		}
		if i == 0 {
			g.pieces = append(g.pieces, piece{openBelow: true})
		} else if before := r.nodes[i-1]; !(before.logLikelihood >= g.level) {
			g.pieces = append(g.pieces, piece{nodes: []point{g.tip(node, before, top)}})
		}
		current := &g.pieces[len(g.pieces)-1]
		current.nodes = append(current.nodes, node)
		if i == len(r.nodes)-1 {
			current.openAbove = true
		} else if after := r.nodes[i+1]; !(after.logLikelihood >= g.level) {
			current.nodes = append(current.nodes, g.tip(node, after, top))
		}
	}
	return g
}

// tip returns where the ridge leaves the region, between a node in it and one outside.
func (g *region) tip(in, out point, top float64) point {
	excess := func(p point) float64 { return math.Sqrt(max(top-p.logLikelihood, 0)) - math.Sqrt(top-g.level) }
	g.last = in
	found, width := in, math.Log(out.death/in.death)
	solve.Root(func(offset float64) float64 {
		p := g.at(in.death * math.Exp(offset))
		if math.Abs(excess(p)) <= math.Abs(excess(found)) {
			found = p
		}
		if math.Abs(p.logLikelihood-g.level) < g.noise(top) {
			found = p
			return 0
		}
		return excess(p)
	}, 0, width, excess(in), excess(out), 1e-14)
	return found
}

func (g *region) openBelow() bool { return g.pieces[0].openBelow }
func (g *region) openAbove() bool { return g.pieces[len(g.pieces)-1].openAbove }

// ends returns the region's nodes of lowest and highest death rate.
func (g *region) ends() (lowest, highest point) {
	last := g.pieces[len(g.pieces)-1].nodes
	return g.pieces[0].nodes[0], last[len(last)-1]
}

func (g *region) deathBounds() (lower, upper float64) {
	lowest, highest := g.ends()
	lower, upper = lowest.death, highest.death
	if g.openBelow() {
		lower = 0
	}
	if g.openAbove() {
		upper = math.Inf(1)
	}
	return lower, upper
}

// measure is a term that grows in proportion to the arrival rate.
type measure struct {
	of func(p point) float64
	// drift is the slope of the log-likelihood in the death rate, with the term
	// held still. Along the region's border it is 0 where the term is extreme.
	drift func(p point) float64
}

var (
	arrivalMeasure = measure{
		of:    func(p point) float64 { return p.arrival },
		drift: func(p point) float64 { return p.M - p.L },
	}
	equilibriumMeasure = measure{
		of:    func(p point) float64 { return p.arrival / p.death },
		drift: func(p point) float64 { return p.M },
	}
)

// bounds returns the extremes of the arrival rate and of the equilibrium on one side.
func (g *region) bounds(side float64) (arrival, equilibrium float64) {
	arrival, equilibrium = math.Inf(-int(side)), math.Inf(-int(side))
	for _, part := range g.pieces {
		border := make([]point, len(part.nodes))
		for i, node := range part.nodes {
			if border[i] = node; !part.isTip(i) {
				border[i] = g.arrivalBound(node, side, g.level)
			}
		}
		arrival = further(side, arrival, g.extreme(part, border, side, arrivalMeasure))
		equilibrium = further(side, equilibrium, g.extreme(part, border, side, equilibriumMeasure))
	}
	// The nodes at the edges only stand for 0 and infinity: take the limits.
	if side == above && g.openAbove() {
		arrival = math.Inf(1)
	}
	if side == above && g.openBelow() && !g.stationary {
		equilibrium = math.Inf(1)
	}
	if side == below && g.openBelow() && g.stationary {
		arrival = 0
	}
	return arrival, equilibrium
}

func (p piece) isTip(i int) bool {
	return (i == 0 && !p.openBelow) || (i == len(p.nodes)-1 && !p.openAbove)
}

func further(side, a, b float64) float64 { return side * max(side*a, side*b) }

// extreme follows one side of a piece's border to the furthest value of a term.
func (g *region) extreme(part piece, border []point, side float64, term measure) float64 {
	best := term.of(border[0])
	for _, p := range border {
		best = further(side, best, term.of(p))
	}
	for i := 1; i < len(border) && (side == above || best > 0); i++ {
		from, to, start := border[i-1], border[i], part.nodes[i-1]
		if !(term.drift(from) > 0 && term.drift(to) < 0) || term.drift(from)-term.drift(to) < 1e-7 {
			continue
		}
		// The border leaves a tip like a square root, so approach one by squares.
		power := 1.0
		if part.isTip(i) {
			from, to, power = to, from, 2
		} else if part.isTip(i - 1) {
			power = 2
		}
		g.last = start
		solve.Root(func(u float64) float64 {
			death := from.death * math.Pow(to.death/from.death, math.Pow(u, power))
			p := g.arrivalBound(g.at(death), side, g.level)
			if p.logLikelihood >= g.level-1e-3 {
				best = further(side, best, term.of(p))
			}
			if side == below && best == 0 {
				return 0
			}
			return term.drift(p)
		}, 0, 1, term.drift(from), term.drift(to), 1e-3)
	}
	return best
}
