package random

import (
	"math"

	"progeny/internal/numeric/prob"
)

// Below this mean, inversion is quicker than rejection.
const inversionMean = 10

// Poisson draws a Poisson count in a time that does not grow with the mean.
func (s *Stream) Poisson(mean float64) float64 {
	switch {
	case math.IsNaN(mean) || mean < 0:
		return math.NaN()
	case mean == 0:
		return 0
	case mean < inversionMean:
		return s.invertPoisson(mean, 0, math.Exp(-mean))
	case mean >= MaxCount:
		return math.Inf(1)
	}
	// Transformed rejection, PTRS of Hörmann (1993). The whole part of the mean
	// is added last, so that rounding cannot favour even counts.
	whole, fraction := math.Modf(mean)
	b := 0.931 + 2.53*math.Sqrt(mean)
	a := -0.059 + 0.02483*b
	squeeze := 0.9277 - 3.6224/(b-2)
	for {
		u, v := s.Open()-0.5, s.Open()
		edge := 0.5 - math.Abs(u)
		k := whole + math.Floor((2*a/edge+b)*u+fraction+0.43)
		if k < 0 || (edge < 0.013 && v > edge) {
			continue
		}
		if (edge >= 0.07 && v <= squeeze) ||
			math.Log(v*(1.1239+1.1328/(b-3.4))/(a/(edge*edge)+b)) <= prob.PoissonLog(k, mean) {
			if k >= MaxCount {
				return math.Inf(1)
			}
			return k
		}
	}
}

// PositivePoisson draws a Poisson count given that it is not 0. The mean is
// that of the distribution before conditioning, and must be above 0.
func (s *Stream) PositivePoisson(mean float64) float64 {
	if !(mean > 0) {
		return math.NaN()
	}
	if mean < 1 {
		return s.invertPoisson(mean, 1, mean/math.Expm1(mean))
	}
	for {
		if k := s.Poisson(mean); k != 0 {
			return k
		}
	}
}

// invertPoisson walks up from the count first, whose probability is given.
func (s *Stream) invertPoisson(mean, first, probability float64) float64 {
	for {
		u := s.Open()
		// Rounding can leave u above the whole sum; then draw again.
		for k, p := first, probability; p > 0; p *= mean / k {
			if u <= p {
				return k
			}
			u -= p
			k++
		}
	}
}

// NegativeBinomial draws a count with this mean and variance, as a gamma
// mixture of Poissons. A variance at or below the mean gives a Poisson count.
func (s *Stream) NegativeBinomial(mean, variance float64) float64 {
	if mean <= 0 || variance <= mean {
		return s.Poisson(mean)
	}
	if math.IsInf(variance, 1) {
		return variance
	}
	scale := (variance - mean) / mean
	return s.Poisson(s.Gamma(mean/scale) * scale)
}
