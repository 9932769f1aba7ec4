package missed

import "math"

// node is one unknown of a series: N at an even place, and its survivors at an odd one.
// Its own part of the log density at x is weight·x + power·log x! − Σ log (x − count)!.
type node struct {
	weight, power float64
	counts        []float64
	least         float64
	// score is the derivative in x of the complete-data score.
	score vector

	// diagonal is the curvature at the mode with the other unknowns held, and variance is with them free.
	slope, diagonal, pivot, move, variance float64

	window
	// backward is the probability of all that follows, and posterior that of x, at each point of the window.
	backward, posterior []float64
	// The posterior mean is least + excess.
	excess, posteriorVariance float64
}

// link joins a node to the next. It holds their difference d, the deaths or the
// newcomers, whose part of the log density is weight·d − log d!.
type link struct {
	weight float64
	// sign is that of the later node in d.
	sign float64
	// tilt is the slope at the mode. It is moved from the link to its nodes, which leaves
	// their product as it is, and keeps each of them far from overflow.
	tilt, curvature float64
	window
}

// chain is the unknowns of one series under one model.
type chain struct {
	nodes []node
	links []link
	// mode belongs to the series, and starts the next search for it.
	mode  []float64
	arena []float64
}

func (c *chain) difference(i int) float64 { return c.links[i].sign * (c.mode[i+1] - c.mode[i]) }

// barrier weighs a logarithm that keeps the mode off the edge of the support, where its slope is infinite.
const barrier = 0.05

// start puts the mode inside the support.
func (c *chain) start(detection float64) {
	for i := 0; i < len(c.nodes); i += 2 {
		c.mode[i] = c.nodes[i].least/detection + 1
		if i > 0 {
			c.mode[i-1] = min(c.mode[i-2], c.mode[i]) / 2
		}
	}
}

// findMode maximises the log density with x·log x − x for log x!, which is concave. It reports success.
func (c *chain) findMode() bool {
	const mostSteps, closeEnough = 300, 0.01
	for range mostSteps {
		c.differentiate()
		decrement, share := c.solve(), c.feasibleShare()
		for i := range c.links {
			l := &c.links[i]
			l.tilt -= l.curvature * l.sign * (c.nodes[i+1].move - c.nodes[i].move)
		}
		for i := range c.nodes {
			c.mode[i] += share * c.nodes[i].move
		}
		if !(decrement >= closeEnough) {
			return decrement >= 0
		}
	}
	return false
}

func (c *chain) differentiate() {
	for i := range c.nodes {
		n, x := &c.nodes[i], c.mode[i]
		room := 1 / (x - n.least)
		n.slope, n.diagonal = n.weight+n.power*math.Log(x)+barrier*room, barrier*room*room-n.power/x
		for _, count := range n.counts {
			n.slope -= math.Log(x - count)
			n.diagonal += 1 / (x - count)
		}
	}
	for i := range c.links {
		l, d := &c.links[i], c.difference(i)
		l.tilt, l.curvature = l.weight-math.Log(d)+barrier/d, (1+barrier/d)/d
		before, after := &c.nodes[i], &c.nodes[i+1]
		before.slope, before.diagonal = before.slope-l.sign*l.tilt, before.diagonal+l.curvature
		after.slope, after.diagonal = after.slope+l.sign*l.tilt, after.diagonal+l.curvature
	}
}

// solve finds Newton's step and the variances from the tridiagonal Hessian, and returns twice the gain that the step promises.
func (c *chain) solve() (decrement float64) {
	for i := range c.nodes {
		n := &c.nodes[i]
		n.pivot, n.move = n.diagonal, n.slope
		if i > 0 {
			ratio := c.links[i-1].curvature / c.nodes[i-1].pivot
			n.pivot -= ratio * c.links[i-1].curvature
			n.move += ratio * c.nodes[i-1].move
		}
	}
	for i := len(c.nodes) - 1; i >= 0; i-- {
		n := &c.nodes[i]
		n.variance = 1 / n.pivot
		decrement += n.move * n.move * n.variance
		n.move *= n.variance
		if i < len(c.links) {
			ratio := c.links[i].curvature * n.variance
			n.move += ratio * c.nodes[i+1].move
			n.variance += ratio * ratio * c.nodes[i+1].variance
		}
	}
	return decrement
}

// feasibleShare returns how much of the step leaves every unknown and difference well inside its support.
func (c *chain) feasibleShare() float64 {
	const most = 0.8
	worst := most
	for i := range c.nodes {
		worst = max(worst, -c.nodes[i].move/(c.mode[i]-c.nodes[i].least))
	}
	for i := range c.links {
		worst = max(worst, c.links[i].sign*(c.nodes[i].move-c.nodes[i+1].move)/c.difference(i))
	}
	return most / worst
}
