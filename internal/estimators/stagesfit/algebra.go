package stagesfit

import "math"

// size is the most unknowns in any one problem. At this size fixed arrays are
// many times quicker than gonum's matrices, and allocate nothing.
const size = 6

type (
	vector [size]float64
	matrix [size]vector
	// mask picks coordinates.
	mask [size]bool
)

func (v *vector) dot(other *vector) (sum float64) {
	for i := range v {
		sum += v[i] * other[i]
	}
	return sum
}

// add adds weight × other.
func (v *vector) add(weight float64, other *vector) {
	for i := range v {
		v[i] += weight * other[i]
	}
}

func (m *matrix) times(v *vector) (product vector) {
	for i := range m {
		product[i] = m[i].dot(v)
	}
	return product
}

// addBoth adds u·vᵀ + v·uᵀ, times weight.
func (m *matrix) addBoth(weight float64, u, v *vector) {
	for i := range m {
		ui, vi, row := weight*u[i], weight*v[i], &m[i]
		for j := range row {
			row[j] += ui*v[j] + vi*u[j]
		}
	}
}

// addPair adds value at (i, j) and at (j, i).
func (m *matrix) addPair(i, j int, value float64) {
	m[i][j] += value
	m[j][i] += value
}

// jet is a function's value with its gradient and Hessian.
type jet struct {
	value float64
	slope vector
	curve matrix
}

// multiply multiplies j by the coordinate i of the point at.
func (j *jet) multiply(at *vector, i int) {
	factor := at[i]
	for r := range j.curve {
		for c := range j.curve[r] {
			j.curve[r][c] *= factor
		}
	}
	for c := range j.slope {
		j.curve.addPair(i, c, j.slope[c])
		j.slope[c] *= factor
	}
	j.slope[i] += j.value
	j.value *= factor
}

// addCoordinate adds the coordinate i of the point at.
func (j *jet) addCoordinate(at *vector, i int) {
	j.value += at[i]
	j.slope[i]++
}

// addProduct adds the product of two coordinates of the point at.
func (j *jet) addProduct(at *vector, first, second int) {
	j.value += at[first] * at[second]
	j.slope[first] += at[second]
	j.slope[second] += at[first]
	j.curve.addPair(first, second, 1)
}

// add adds weight × other.
func (j *jet) add(weight float64, other *jet) {
	j.value += weight * other.value
	j.slope.add(weight, &other.slope)
	for i := range j.curve {
		j.curve[i].add(weight, &other.curve[i])
	}
}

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
		if c.pivots[r] = pivot; !(pivot > diagonal*ridge/4) {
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
