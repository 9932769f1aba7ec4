package perron

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"
)

type eigenSpace struct{ dense, real, imaginary, scale, tau, work []float64 }

// Damping returns λ over the next largest modulus of an eigenvalue, for the
// matrix that Radius last met. It is 1 for a periodic matrix, infinite if every
// other eigenvalue is 0, and NaN if there is no other or λ is 0.
func (s *Solver) Damping(matrix []float64) float64 {
	radius := slices.Max(s.Radii)
	top := slices.Index(s.Radii, radius)
	switch {
	case s.Size == 1 || radius == 0:
		return math.NaN()
	case s.Classes[top].Period > 1 || !s.Simple():
		return 1
	}
	second := s.secondModulus(s.Classes[top], matrix)
	if second < 1e-12*radius {
		second = 0 // rounding, where the matrix has rank one
	}
	for c, other := range s.Radii {
		if c != top {
			second = max(second, other)
		}
	}
	return max(1, radius/second)
}

// secondModulus calls LAPACK's unblocked routines, which neither allocate nor start goroutines.
func (s *Solver) secondModulus(class *Class, matrix []float64) float64 {
	n := len(class.Members)
	if n == 1 {
		return 0
	}
	if s.eigen == nil {
		vector := func() []float64 { return make([]float64, len(s.x)) }
		s.eigen = &eigenSpace{make([]float64, len(s.lu)), vector(), vector(), vector(), vector(), vector()}
	}
	e, routines := s.eigen, gonum.Implementation{}
	dense := e.dense[:n*n]
	clear(dense)
	for at, k := range class.Inside {
		dense[class.slots[at]] = matrix[k]
	}
	routines.Dgebal(lapack.Scale, n, dense, n, e.scale[:n])
	routines.Dgehd2(n, 0, n-1, dense, n, e.tau[:n-1], e.work)
	for i := 2; i < n; i++ {
		clear(dense[i*n : i*n+i-1])
	}
	moduli := e.real[:n]
	if unconverged := routines.Dlahqr(false, false, n, 0, n-1, dense, n, moduli, e.imaginary[:n], 0, n-1, nil, 1); unconverged > 0 {
		return math.NaN()
	}
	for i := range moduli {
		moduli[i] = math.Hypot(moduli[i], e.imaginary[i])
	}
	slices.Sort(moduli)
	return moduli[n-2]
}
