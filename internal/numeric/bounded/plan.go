package bounded

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// planner finds a step that lowers a search's quadratic model inside the box.
// Apart from step, its vectors are indexed by position in free.
type planner struct {
	step []float64

	free           []int
	factor         []float64 // Cholesky's, of the free variables' curvature
	walked, target []float64
	pinned         []int
	responses      []float64 // for each pinned variable, how the others follow it
}

func newPlanner(n int) planner {
	return planner{
		step: make([]float64, n), free: make([]int, 0, n), factor: make([]float64, n*n),
		walked: make([]float64, n), target: make([]float64, n), pinned: make([]int, 0, n), responses: make([]float64, n*n),
	}
}

// plan sets p.step and returns the slope along it, or NaN if rounding has
// spoilt the curvature. It walks towards the model's minimum, and at each bound
// that it meets it pins that variable and aims anew.
func (p *planner) plan(s *Search, lower, upper []float64) float64 {
	p.free, p.pinned = p.free[:0], p.pinned[:0]
	for i, x := range s.X {
		if (x > lower[i] || s.gradient[i] < 0) && (x < upper[i] || s.gradient[i] > 0) {
			p.free = append(p.free, i)
		}
	}
	if !p.factorise(s) {
		return math.NaN()
	}
	walked, target := p.walked[:len(p.free)], p.target[:len(p.free)]
	for a, i := range p.free {
		walked[a], target[a] = 0, -s.gradient[i]
	}
	p.solve(target)
	for range p.free {
		share, blocked, wall := 1.0, -1, 0.0
		for a, i := range p.free {
			if end := min(max(target[a], lower[i]-s.X[i]), upper[i]-s.X[i]); end != target[a] {
				if reach := (end - walked[a]) / (target[a] - walked[a]); reach <= share {
					share, blocked, wall = reach, a, end
				}
			}
		}
		for a := range walked {
			walked[a] += share * (target[a] - walked[a])
		}
		if blocked < 0 {
			break
		}
		walked[blocked] = wall
		p.pin(blocked, walked, target)
	}
	clear(p.step)
	for a, i := range p.free {
		p.step[i] = walked[a]
	}
	return floats.Dot(p.step, s.gradient)
}

// pin holds one more variable where it has walked to, and moves target to the
// minimum under that constraint. It costs one solve and no new factorisation.
func (p *planner) pin(variable int, walked, target []float64) {
	m := len(p.free)
	response := p.responses[len(p.pinned)*m:][:m]
	clear(response)
	response[variable] = 1
	p.solve(response)
	for k, earlier := range p.pinned {
		other := p.responses[k*m:][:m]
		floats.AddScaled(response, -response[earlier]/other[earlier], other)
	}
	floats.AddScaled(target, (walked[variable]-target[variable])/response[variable], response)
	p.pinned = append(p.pinned, variable)
	for _, a := range p.pinned {
		target[a] = walked[a]
	}
}

// factorise stores the reciprocals of the factor's diagonal. It is written out
// because gonum's allocates, and starts goroutines for large matrices.
func (p *planner) factorise(s *Search) bool {
	n, m := len(s.X), len(p.free)
	for a, i := range p.free {
		row, curvature := p.factor[a*m:][:a+1], s.hessian[i*n:]
		for b, j := range p.free[:a] {
			above := p.factor[b*m:][:b+1]
			row[b] = (curvature[j] - dot(above[:b], row)) * above[b]
		}
		pivot := curvature[i]*(1+1e-13) - dot(row[:a], row)
		if !(pivot > 0) {
			return false
		}
		row[a] = 1 / math.Sqrt(pivot)
	}
	return true
}

func (p *planner) solve(v []float64) {
	m := len(v)
	for a := range v {
		v[a] = (v[a] - dot(p.factor[a*m:][:a], v)) * p.factor[a*m+a]
	}
	for a := m - 1; a >= 0; a-- {
		v[a] *= p.factor[a*m+a]
		floats.AddScaled(v[:a], -v[a], p.factor[a*m:][:a])
	}
}

// dot multiplies a by the start of b.
func dot(a, b []float64) float64 { return floats.Dot(a, b[:len(a)]) }
