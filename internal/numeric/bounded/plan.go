package bounded

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// planner finds a step that lowers a search's quadratic model inside the box.
// Apart from step, its vectors are indexed by position in free.
type planner struct {
	step []float64

	free            []int
	factor          []float64 // Cholesky's, of the free variables' Hessian
	current, target []float64
	active          []int
	inverseColumns  []float64 // for each active bound, a column of the inverse Hessian: how the others follow its variable
}

func newPlanner(n int) planner {
	return planner{
		step: make([]float64, n), free: make([]int, 0, n), factor: make([]float64, n*n),
		current: make([]float64, n), target: make([]float64, n), active: make([]int, 0, n), inverseColumns: make([]float64, n*n),
	}
}

// plan sets p.step and returns the directional derivative along it, or NaN if rounding has
// spoilt the Hessian. It is an active-set method: it moves towards the model's
// minimum, and at each bound that it meets it fixes that variable and aims anew.
func (p *planner) plan(s *Search, lower, upper []float64) float64 {
	p.free, p.active = p.free[:0], p.active[:0]
	for i, x := range s.X {
		if (x > lower[i] || s.gradient[i] < 0) && (x < upper[i] || s.gradient[i] > 0) {
			p.free = append(p.free, i)
		}
	}
	if !p.factorise(s) {
		return math.NaN()
	}
	current, target := p.current[:len(p.free)], p.target[:len(p.free)]
	for a, i := range p.free {
		current[a], target[a] = 0, -s.gradient[i]
	}
	p.solve(target)
	for range p.free {
		share, blocking, bound := 1.0, -1, 0.0
		for a, i := range p.free {
			if end := min(max(target[a], lower[i]-s.X[i]), upper[i]-s.X[i]); end != target[a] {
				if reach := (end - current[a]) / (target[a] - current[a]); reach <= share {
					share, blocking, bound = reach, a, end
				}
			}
		}
		for a := range current {
			current[a] += share * (target[a] - current[a])
		}
		if blocking < 0 {
			break
		}
		current[blocking] = bound
		p.activate(blocking, current, target)
	}
	clear(p.step)
	for a, i := range p.free {
		p.step[i] = current[a]
	}
	return floats.Dot(p.step, s.gradient)
}

// activate holds one more variable at its current value, and moves target to the
// minimum under that constraint. It costs one solve and no new factorisation.
func (p *planner) activate(variable int, current, target []float64) {
	m := len(p.free)
	column := p.inverseColumns[len(p.active)*m:][:m]
	clear(column)
	column[variable] = 1
	p.solve(column)
	for k, earlier := range p.active {
		other := p.inverseColumns[k*m:][:m]
		floats.AddScaled(column, -column[earlier]/other[earlier], other)
	}
	floats.AddScaled(target, (current[variable]-target[variable])/column[variable], column)
	p.active = append(p.active, variable)
	for _, a := range p.active {
		target[a] = current[a]
	}
}

// factorise stores the reciprocals of the factor's diagonal. It is written out
// because gonum's allocates, and starts goroutines for large matrices.
func (p *planner) factorise(s *Search) bool {
	n, m := len(s.X), len(p.free)
	for a, i := range p.free {
		row, hessian := p.factor[a*m:][:a+1], s.hessian[i*n:]
		for b, j := range p.free[:a] {
			above := p.factor[b*m:][:b+1]
			row[b] = (hessian[j] - dot(above[:b], row)) * above[b]
		}
		pivot := hessian[i]*(1+1e-13) - dot(row[:a], row)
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
