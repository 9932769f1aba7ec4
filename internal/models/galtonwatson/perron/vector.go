package perron

import (
	"math"
	"slices"
)

// tied is how close, relatively, two classes' radii must be to count as equal.
const tied = 1e-11

// Dominant reports whether a class has the largest radius, after Radius.
func (s *Solver) Dominant(c int) bool { return s.Radii[c] >= slices.Max(s.Radii)*(1-tied) }

// Simple reports whether just one class has the largest radius, after Radius.
// Only then is the dominant eigenvalue a smooth function of the matrix.
func (s *Solver) Simple() bool {
	count := 0
	for c := range s.Classes {
		if s.Dominant(c) {
			count++
		}
	}
	return count == 1
}

// Vector writes a non-negative v with Mv = λv, for the matrix that Radius last
// met. It reports false if v is not unique up to scale, or is beyond the range
// of floating point.
func (s *Solver) Vector(matrix, v []float64) bool {
	source := s.onlySource()
	if source < 0 || !s.refine(s.Classes[source], matrix, s.Radii[source]) {
		return false
	}
	clear(v)
	for _, i := range s.Classes[source].Members {
		v[i] = s.own[i]
	}
	for _, class := range s.Classes[source+1:] {
		b, fed := s.x[:len(class.Members)], false
		clear(b)
		for _, k := range class.Leaving {
			b[s.Place[s.Cells[k].Row]] += matrix[k] * v[s.Cells[k].Col]
			fed = fed || v[s.Cells[k].Col] > 0
		}
		if !fed {
			continue
		}
		if !s.Factor(class, s.Radii[source], matrix) {
			return false
		}
		s.Solve(class, b)
		for place, i := range class.Members {
			v[i] = b[place]
		}
	}
	return slices.Max(v) <= math.MaxFloat64
}

// onlySource returns the dominant class that no other dominant class leads to,
// or −1 if there are several: each has an eigenvector of its own (Victory 1985).
func (s *Solver) onlySource() int {
	source, fed := -1, s.marks
	clear(fed)
	least := slices.Max(s.Radii) * (1 - tied)
	for c, class := range slices.Backward(s.Classes) {
		dominant := s.Radii[c] >= least
		if dominant && !fed[c] {
			if source >= 0 {
				return -1
			}
			source = c
		}
		if dominant || fed[c] {
			for _, k := range class.Leaving {
				fed[s.ClassOf[s.Cells[k].Col]] = true
			}
		}
	}
	return source
}

// refine finishes a class's own vector, which lags when the radius was found by bisection.
func (s *Solver) refine(class *Class, matrix []float64, radius float64) bool {
	if len(class.Members) == 1 {
		return true
	}
	x := s.x[:len(class.Members)]
	for place, i := range class.Members {
		x[place] = s.own[i]
	}
	for step := range 30 {
		if low, high := s.bracket(class, matrix, x); high-low <= 1e-12*high {
			for place, i := range class.Members {
				s.own[i] = x[place]
			}
			return true
		}
		if step == 0 && !s.Factor(class, radius*(1+1e-12), matrix) {
			break
		}
		s.iterate(class, x)
	}
	return false
}
