package stagesfit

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

// interpolate returns the point that is a share of the way from one point to another.
func interpolate(from, to *vector, share float64) (at vector) {
	for i := range at {
		at[i] = from[i] + share*(to[i]-from[i])
	}
	return at
}

func (m *matrix) times(v *vector) (product vector) {
	for i := range m {
		product[i] = m[i].dot(v)
	}
	return product
}

// addSymmetricOuter adds u·vᵀ + v·uᵀ, times weight.
func (m *matrix) addSymmetricOuter(weight float64, u, v *vector) {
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
	value    float64
	gradient vector
	hessian  matrix
}

// multiply multiplies j by the coordinate i of the point at.
func (j *jet) multiply(at *vector, i int) {
	factor := at[i]
	for r := range j.hessian {
		for c := range j.hessian[r] {
			j.hessian[r][c] *= factor
		}
	}
	for c := range j.gradient {
		j.hessian.addPair(i, c, j.gradient[c])
		j.gradient[c] *= factor
	}
	j.gradient[i] += j.value
	j.value *= factor
}

// addCoordinate adds the coordinate i of the point at.
func (j *jet) addCoordinate(at *vector, i int) {
	j.value += at[i]
	j.gradient[i]++
}

// addProduct adds the product of two coordinates of the point at.
func (j *jet) addProduct(at *vector, first, second int) {
	j.value += at[first] * at[second]
	j.gradient[first] += at[second]
	j.gradient[second] += at[first]
	j.hessian.addPair(first, second, 1)
}

// add adds weight × other.
func (j *jet) add(weight float64, other *jet) {
	j.value += weight * other.value
	j.gradient.add(weight, &other.gradient)
	for i := range j.hessian {
		j.hessian[i].add(weight, &other.hessian[i])
	}
}
