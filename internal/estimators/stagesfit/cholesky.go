package stagesfit

import "math"

// cholesky is the LDLᵀ factor of some rows and columns of a symmetric matrix.
type cholesky struct {
	index  [size]int
	n      int
	lower  matrix
	pivots vector
}

// factor adds the least ridge that makes the picked part positive definite, so
// a direction that the data leave flat gets a finite step.
func (c *cholesky) factor(m *matrix, picked mask) {
	c.n = 0
	for i, in := range picked {
		if in {
			c.index[c.n] = i
			c.n++
		}
	}
	for ridge := 1e-13; !c.try(m, ridge) && ridge < 1e6; {
		ridge *= 100
	}
}

func (c *cholesky) try(m *matrix, ridge float64) bool {
	for r, i := range c.index[:c.n] {
		diagonal := max(math.Abs(m[i][i]), 1e-280)
		pivot := diagonal * (1 + ridge)
		for s, j := range c.index[:r] {
			sum := m[i][j]
			for t := range s {
				sum -= c.lower[r][t] * c.lower[s][t] * c.pivots[t]
			}
			c.lower[r][s] = sum / c.pivots[s]
			pivot -= c.lower[r][s] * sum
		}
		c.pivots[r] = pivot
		if !(pivot > diagonal*ridge/4) {
			return false
		}
	}
	return true
}

// solve returns m⁻¹·v on the picked coordinates, and 0 on the others.
func (c *cholesky) solve(v *vector) (solution vector) {
	var packed vector
	for r, i := range c.index[:c.n] {
		packed[r] = v[i]
		for s := range r {
			packed[r] -= c.lower[r][s] * packed[s]
		}
	}
	for r := c.n - 1; r >= 0; r-- {
		packed[r] /= c.pivots[r]
		for s := r + 1; s < c.n; s++ {
			packed[r] -= c.lower[s][r] * packed[s]
		}
		solution[c.index[r]] = packed[r]
	}
	return solution
}
