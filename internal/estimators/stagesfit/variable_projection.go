package stagesfit

import "math"

// nonlinear reports whether a or k is free.
func (o *optimizer) nonlinear() bool { return o.free[survival] || o.free[ratio] }

// maximise returns the local maximum of the likelihood that start leads to. It takes trust-region
// Newton steps in a and k alone, and solves for the linear terms after each.
func (o *optimizer) maximise(start vector, tolerance float64) point {
	const maxRadius = 0.25
	p, radius := o.maximiseLinear(start, tolerance), maxRadius
	for range 200 {
		if !o.nonlinear() || !p.feasible() || (o.knownMode != nil && sameBasin(&p.at, o.knownMode)) {
			return p
		}
		model := o.project(&p)
		target, gain := model.step(radius)
		negligible := tolerance + o.roundoff(&p)
		if gain <= negligible {
			return p
		}
		next, length := o.maximiseLinear(model.fullPoint(&target), tolerance), 1.0
		for !(next.value < p.value-armijo*length*gain) {
			length /= 3
			if !(length*gain > negligible) || length < 1e-12 {
				return p
			}
			shorter := interpolate(&model.at, &target, length)
			next = o.maximiseLinear(model.fullPoint(&shorter), tolerance)
		}
		p, radius = next, min(2*radius, maxRadius)
		if length < 1 {
			radius = 2 * length * max(math.Abs(target[survival]-model.at[survival]), math.Abs(target[ratio]-model.at[ratio]))
		}
	}
	p.converged = false
	return p
}

// reduced is the quadratic model of the loss near a point, in a and q = k/(1 + k) alone,
// with the linear terms at their best. In q the range of k is finite, and the
// loss is smooth at both of its ends.
type reduced struct {
	optimizer *optimizer
	origin    vector
	// at, gradient, hessian and limits use q in place of k.
	at, gradient vector
	hessian      matrix
	limits       box
	// sensitivity is how the best linear terms move with a and with q.
	sensitivity [2]vector
}

func toUnit(k float64) float64 { return k / (1 + k) }

// project eliminates the linear terms that are off their bounds, by a Schur complement.
func (o *optimizer) project(p *point) reduced {
	var factored cholesky
	factored.factor(&p.hessian, o.fixing(survival, ratio).inactive(&p.at, &p.gradient))
	k := p.at[ratio]
	result := reduced{optimizer: o, origin: p.at, at: vector{p.at[survival], toUnit(k)}, limits: box{
		lower: vector{o.lower[survival], toUnit(o.lower[ratio])},
		upper: vector{o.upper[survival], toUnit(o.upper[ratio])},
		free:  mask{o.free[survival], o.free[ratio]},
	}}
	jacobian := [2]float64{1, (1 + k) * (1 + k)}
	for i := range 2 {
		response := factored.solve(&p.hessian[i])
		result.sensitivity[i].add(-jacobian[i], &response)
		result.gradient[i] = jacobian[i] * (p.gradient[i] - response.dot(&p.gradient))
		for j := range 2 {
			result.hessian[i][j] = jacobian[i] * jacobian[j] * (p.hessian[i][j] - response.dot(&p.hessian[j]))
		}
	}
	result.hessian[ratio][ratio] += 2 * (1 + k) * result.gradient[ratio]
	return result
}

// step returns where Newton's method would go within radius, and what it expects to gain.
func (p *reduced) step(radius float64) (target vector, gain float64) {
	limits := p.limits
	limits.free = limits.inactive(&p.at, &p.gradient)
	hessian := p.hessian
	for i := range 2 {
		limits.lower[i], limits.upper[i] = max(limits.lower[i], p.at[i]-radius), min(limits.upper[i], p.at[i]+radius)
		hessian[i][i] = max(math.Abs(hessian[i][i]), 1e-9)
	}
	if limits.free[survival] && limits.free[ratio] {
		makeConvex(&hessian, &p.hessian)
	}
	return limits.minimiseQuadratic(p.at, &p.gradient, &hessian)
}

// makeConvex sets the 2×2 matrix hessian, whose diagonal holds positive scales, to
// exact with its scaled eigenvalues replaced by their absolute values.
func makeConvex(hessian, exact *matrix) {
	first, second := hessian[0][0], hessian[1][1]
	mixed := math.Sqrt(first * second)
	x, y, z := exact[0][0]/first, exact[0][1]/mixed, exact[1][1]/second
	// |M| = (M² + |det M|·I) / (|λ₁| + |λ₂|).
	determinant := math.Abs(x*z - y*y)
	sizes := math.Sqrt(x*x + 2*y*y + z*z + 2*determinant)
	if !(sizes > 1e-6) {
		hessian[0][1], hessian[1][0] = 0, 0
		return
	}
	hessian[0][0] = first * ((x*x+y*y+determinant)/sizes + 1e-12)
	hessian[1][1] = second * ((z*z+y*y+determinant)/sizes + 1e-12)
	hessian[0][1] = mixed * y * (x + z) / sizes
	hessian[1][0] = hessian[0][1]
}

// fullPoint returns the point with this a and q, with the linear terms extrapolated.
func (p *reduced) fullPoint(rates *vector) vector {
	at := p.origin
	for i := range 2 {
		at.add(rates[i]-p.at[i], &p.sensitivity[i])
	}
	at[survival] = rates[survival]
	switch q := rates[ratio]; {
	case q == p.at[ratio]:
	case q >= p.limits.upper[ratio]:
		at[ratio] = p.optimizer.upper[ratio]
	default:
		at[ratio] = q / (1 - q)
	}
	return p.optimizer.clamp(at)
}
