package smooth

// The entries of the state.
const (
	// logTheta is the log of θ over the kernel's centre, and trend its rate of change in a generation.
	logTheta = iota
	trend
	// logScale is the log of the factor by which the recent infectious cases are in error.
	logScale
)

// vector and matrix are arrays, so that the filter allocates nothing.
type (
	vector [3]float64
	matrix [3]vector
)

func (v *vector) dot(w *vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// plus returns v + cw.
func (v *vector) plus(c float64, w *vector) vector {
	return vector{v[0] + c*w[0], v[1] + c*w[1], v[2] + c*w[2]}
}

func (m *matrix) times(v *vector) vector { return vector{m[0].dot(v), m[1].dot(v), m[2].dot(v)} }

func (m *matrix) transposed() matrix {
	return matrix{{m[0][0], m[1][0], m[2][0]}, {m[0][1], m[1][1], m[2][1]}, {m[0][2], m[1][2], m[2][2]}}
}

// addOuter adds cvwᵀ.
func (m *matrix) addOuter(c float64, v, w *vector) {
	for i := range m {
		scaled := c * v[i]
		m[i][0] += scaled * w[0]
		m[i][1] += scaled * w[1]
		m[i][2] += scaled * w[2]
	}
}

// transform replaces a symmetric m by tmtᵀ.
func (m *matrix) transform(t *matrix) {
	var half matrix
	for i := range half {
		half[i][0], half[i][1], half[i][2] = m[0].dot(&t[i]), m[1].dot(&t[i]), m[2].dot(&t[i])
	}
	for i := range m {
		for j := i; j < len(m); j++ {
			entry := half[i].dot(&t[j])
			m[i][j], m[j][i] = entry, entry
		}
	}
}

// quadratic returns vᵀmv.
func (m *matrix) quadratic(v *vector) float64 {
	product := m.times(v)
	return v.dot(&product)
}

// normal is the mean and variance of a scalar.
type normal struct{ mean, variance float64 }

// moments gathers the mean and variance of a mixture.
type moments struct{ weight, mean, squares float64 }

func (m *moments) add(weight float64, part normal) {
	m.weight += weight
	distance := part.mean - m.mean
	m.mean += weight / m.weight * distance
	m.squares += weight * (part.variance + distance*(part.mean-m.mean))
}

func (m moments) normal() normal { return normal{m.mean, m.squares / m.weight} }
