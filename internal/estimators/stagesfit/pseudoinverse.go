package stagesfit

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// flatEigenvalue is where an eigenvalue of a matrix with unit diagonal can no
// longer be told from the rounding of its sums.
const flatEigenvalue = 1e-12

// pseudoinverse is the generalised inverse of an information matrix. It also knows
// the directions in which the data say nothing.
type pseudoinverse struct {
	free        mask
	scale       vector
	eigenvalues vector
	directions  matrix
	rank        int
}

func invert(information *matrix, free mask) *pseudoinverse {
	result := &pseudoinverse{free: free}
	for i := range information {
		if diagonal := information[i][i]; free[i] && diagonal > 0 && !math.IsInf(diagonal, 1) {
			result.scale[i] = 1 / math.Sqrt(diagonal)
		}
	}
	scaled := mat.NewSymDense(size, nil)
	for i := range size {
		for j := range i + 1 {
			if entry := information[i][j] * result.scale[i] * result.scale[j]; math.Abs(entry) < 2 {
				scaled.SetSym(i, j, entry)
			}
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(scaled, true) {
		return &pseudoinverse{free: free}
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	eigen.Values(result.eigenvalues[:])
	for k, eigenvalue := range result.eigenvalues {
		mat.Col(result.directions[k][:], k, &vectors)
		if eigenvalue > flatEigenvalue {
			result.rank++
		}
	}
	return result
}

// weights returns information⁻¹·gradient for a quantity with this gradient, and
// whether the data determine it: whether no flat direction changes it.
func (v *pseudoinverse) weights(gradient *vector) (weights vector, determined bool) {
	var scaled vector
	for i, free := range v.free {
		if free && v.scale[i] == 0 && gradient[i] != 0 {
			return weights, false
		}
		scaled[i] = gradient[i] * v.scale[i]
	}
	inNullSpace := 0.0
	for k, eigenvalue := range v.eigenvalues {
		if part := v.directions[k].dot(&scaled); eigenvalue > flatEigenvalue {
			weights.add(part/eigenvalue, &v.directions[k])
		} else {
			inNullSpace += part * part
		}
	}
	for i := range weights {
		weights[i] *= v.scale[i]
	}
	return weights, inNullSpace <= 1e-14*scaled.dot(&scaled)
}
