package immdeathfit

import (
	"math"

	"progeny/internal/numeric/solve"
)

// confidenceSet is the set of rates whose log-likelihood reaches a level. A profile
// interval is its projection on one term, which stays right when the set is in
// pieces or runs off to an edge.
type confidenceSet struct {
	*profiler
	level  float64
	pieces []piece
}

// piece is the profile's nodes through one connected part of a confidence set.
type piece struct {
	nodes []point
	// An end is an endpoint of the set, unless it is open towards 0 or infinity.
	openBelow, openAbove bool
}

func (r *profiler) confidenceSet(top, drop float64) *confidenceSet {
	set := &confidenceSet{profiler: r, level: top - drop}
	for i, node := range r.nodes {
		if !(node.logLikelihood >= set.level) {
			continue
		}
		if i == 0 {
			set.pieces = append(set.pieces, piece{openBelow: true})
		} else if before := r.nodes[i-1]; !(before.logLikelihood >= set.level) {
			set.pieces = append(set.pieces, piece{nodes: []point{set.endpoint(node, before, top)}})
		}
		current := &set.pieces[len(set.pieces)-1]
		current.nodes = append(current.nodes, node)
		if i == len(r.nodes)-1 {
			current.openAbove = true
		} else if after := r.nodes[i+1]; !(after.logLikelihood >= set.level) {
			current.nodes = append(current.nodes, set.endpoint(node, after, top))
		}
	}
	return set
}

// endpoint returns where the profile leaves the set, between a node in it and one outside.
func (set *confidenceSet) endpoint(in, out point, top float64) point {
	excess := func(p point) float64 { return math.Sqrt(max(top-p.logLikelihood, 0)) - math.Sqrt(top-set.level) }
	set.last = in
	found, width := in, math.Log(out.death/in.death)
	solve.Root(func(offset float64) float64 {
		p := set.at(in.death * math.Exp(offset))
		if math.Abs(excess(p)) <= math.Abs(excess(found)) {
			found = p
		}
		if math.Abs(p.logLikelihood-set.level) < set.noise(top) {
			found = p
			return 0
		}
		return excess(p)
	}, 0, width, excess(in), excess(out), 1e-14)
	return found
}

func (set *confidenceSet) openBelow() bool { return set.pieces[0].openBelow }
func (set *confidenceSet) openAbove() bool { return set.pieces[len(set.pieces)-1].openAbove }

// ends returns the set's nodes of lowest and highest death rate.
func (set *confidenceSet) ends() (lowest, highest point) {
	last := set.pieces[len(set.pieces)-1].nodes
	return set.pieces[0].nodes[0], last[len(last)-1]
}

func (set *confidenceSet) deathBounds() (lower, upper float64) {
	lowest, highest := set.ends()
	lower, upper = lowest.death, highest.death
	if set.openBelow() {
		lower = 0
	}
	if set.openAbove() {
		upper = math.Inf(1)
	}
	return lower, upper
}

// functional is a term that grows in proportion to the arrival rate.
type functional struct {
	of func(p point) float64
	// score is the derivative of the log-likelihood in the death rate, with the term
	// held still. Along the set's contour it is 0 where the term is extreme.
	score func(p point) float64
}

var (
	arrivalFunctional = functional{
		of:    func(p point) float64 { return p.arrival },
		score: func(p point) float64 { return p.M - p.L },
	}
	equilibriumFunctional = functional{
		of:    func(p point) float64 { return p.arrival / p.death },
		score: func(p point) float64 { return p.M },
	}
)

// bounds returns the extremes of the arrival rate and of the equilibrium on one side.
func (set *confidenceSet) bounds(side float64) (arrival, equilibrium float64) {
	arrival, equilibrium = math.Inf(-int(side)), math.Inf(-int(side))
	for _, part := range set.pieces {
		contour := make([]point, len(part.nodes))
		for i, node := range part.nodes {
			contour[i] = node
			if !part.isEndpoint(i) {
				contour[i] = set.arrivalBound(node, side, set.level)
			}
		}
		arrival = further(side, arrival, set.extreme(part, contour, side, arrivalFunctional))
		equilibrium = further(side, equilibrium, set.extreme(part, contour, side, equilibriumFunctional))
	}
	// The nodes at the edges only stand for 0 and infinity: take the limits.
	if side == above && set.openAbove() {
		arrival = math.Inf(1)
	}
	if side == above && set.openBelow() && !set.stationary {
		equilibrium = math.Inf(1)
	}
	if side == below && set.openBelow() && set.stationary {
		arrival = 0
	}
	return arrival, equilibrium
}

func (p piece) isEndpoint(i int) bool {
	return (i == 0 && !p.openBelow) || (i == len(p.nodes)-1 && !p.openAbove)
}

func further(side, a, b float64) float64 { return side * max(side*a, side*b) }

// extreme follows one side of a piece's contour to the furthest value of a term.
func (set *confidenceSet) extreme(part piece, contour []point, side float64, term functional) float64 {
	best := term.of(contour[0])
	for _, p := range contour {
		best = further(side, best, term.of(p))
	}
	for i := 1; i < len(contour) && (side == above || best > 0); i++ {
		from, to, start := contour[i-1], contour[i], part.nodes[i-1]
		if !(term.score(from) > 0 && term.score(to) < 0) || term.score(from)-term.score(to) < 1e-7 {
			continue
		}
		// The contour leaves an endpoint like a square root, so backtrack one by squares.
		power := 1.0
		if part.isEndpoint(i) {
			from, to, power = to, from, 2
		} else if part.isEndpoint(i - 1) {
			power = 2
		}
		set.last = start
		solve.Root(func(u float64) float64 {
			death := from.death * math.Pow(to.death/from.death, math.Pow(u, power))
			p := set.arrivalBound(set.at(death), side, set.level)
			if p.logLikelihood >= set.level-1e-3 {
				best = further(side, best, term.of(p))
			}
			if side == below && best == 0 {
				return 0
			}
			return term.score(p)
		}, 0, 1, term.score(from), term.score(to), 1e-3)
	}
	return best
}
