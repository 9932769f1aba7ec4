package stagesfit

import "math"

// plane is the loss near a point as a function of a and q = k/(1 + k) alone,
// with the linear terms at their best. In q the range of k is finite, and the
// loss is smooth at both of its ends.
type plane struct {
	climber *climber
	origin  vector
	// at, slope, curve and limits use q in place of k.
	at, slope vector
	curve     matrix
	limits    box
	// drift is how the best linear terms move with a and with q.
	drift [2]vector
}

func bounded(k float64) float64 { return k / (1 + k) }

// project eliminates the linear terms that are off their bounds, by a Schur complement.
func (c *climber) project(p *point) plane {
	linear := c.linearBox()
	var factored cholesky
	factored.factor(&p.curve, linear.loose(&p.at, &p.slope))
	k := p.at[ratio]
	result := plane{climber: c, origin: p.at, at: vector{p.at[survival], bounded(k)}, limits: box{
		lower: vector{c.lower[survival], bounded(c.lower[ratio])},
		upper: vector{c.upper[survival], bounded(c.upper[ratio])},
		free:  mask{c.free[survival], c.free[ratio]},
	}}
	stretch := [2]float64{1, (1 + k) * (1 + k)}
	for i := range 2 {
		response := factored.solve(&p.curve[i])
		result.drift[i].add(-stretch[i], &response)
		result.slope[i] = stretch[i] * (p.slope[i] - response.dot(&p.slope))
		for j := range 2 {
			result.curve[i][j] = stretch[i] * stretch[j] * (p.curve[i][j] - response.dot(&p.curve[j]))
		}
	}
	result.curve[ratio][ratio] += 2 * (1 + k) * result.slope[ratio]
	return result
}

// step returns where Newton's method would go within radius, and what it expects to gain.
func (p *plane) step(radius float64) (target vector, gain float64) {
	limits := p.limits
	limits.free = limits.loose(&p.at, &p.slope)
	curve := p.curve
	for i := range 2 {
		limits.lower[i], limits.upper[i] = max(limits.lower[i], p.at[i]-radius), min(limits.upper[i], p.at[i]+radius)
		curve[i][i] = max(math.Abs(curve[i][i]), 1e-9)
	}
	if limits.free[survival] && limits.free[ratio] {
		makeConvex(&curve, &p.curve)
	}
	return limits.minimum(p.at, &p.slope, &curve)
}

// makeConvex sets the 2×2 matrix curve, whose diagonal holds positive scales, to
// exact with its scaled eigenvalues replaced by their sizes.
func makeConvex(curve, exact *matrix) {
	first, second := curve[0][0], curve[1][1]
	mixed := math.Sqrt(first * second)
	x, y, z := exact[0][0]/first, exact[0][1]/mixed, exact[1][1]/second
	// |M| = (M² + |det M|·I) / (|λ₁| + |λ₂|).
	determinant := math.Abs(x*z - y*y)
	sizes := math.Sqrt(x*x + 2*y*y + z*z + 2*determinant)
	if !(sizes > 1e-6) {
		curve[0][1], curve[1][0] = 0, 0
		return
	}
	curve[0][0] = first * ((x*x+y*y+determinant)/sizes + 1e-12)
	curve[1][1] = second * ((z*z+y*y+determinant)/sizes + 1e-12)
	curve[0][1] = mixed * y * (x + z) / sizes
	curve[1][0] = curve[0][1]
}

// lift returns the point above a place in the plane, with the linear terms extrapolated.
func (p *plane) lift(place *vector) vector {
	at := p.origin
	for i := range 2 {
		at.add(place[i]-p.at[i], &p.drift[i])
	}
	at[survival] = place[survival]
	switch q := place[ratio]; {
	case q == p.at[ratio]:
	case q >= p.limits.upper[ratio]:
		at[ratio] = p.climber.upper[ratio]
	default:
		at[ratio] = q / (1 - q)
	}
	return p.climber.clamp(at)
}
