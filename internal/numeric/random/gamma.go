package random

import "math"

// Gamma draws from the gamma distribution with this shape and scale 1, by the method of
// Marsaglia and Tsang (2000). Shape 0 gives 0.
func (s *Stream) Gamma(shape float64) float64 {
	switch {
	case math.IsNaN(shape) || shape < 0:
		return math.NaN()
	case shape == 0 || math.IsInf(shape, 1):
		return shape
	case shape < 1:
		return math.Exp(s.LogGamma(shape))
	}
	d := shape - 1.0/3
	c := 1 / math.Sqrt(9*d)
	for {
		x := s.NormFloat64()
		t := c * x
		if t <= -1 {
			continue
		}
		// excess is (1 + t)³ − 1, kept apart from the 1 for huge shapes.
		excess := t * (3 + t*(3+t))
		u := s.Open()
		if u < 1-0.0331*x*x*x*x || math.Log(u) < x*x/2+d*(3*math.Log1p(t)-excess) {
			return d * (1 + t) * (1 + t) * (1 + t)
		}
	}
}

// LogGamma draws the logarithm of a gamma variable, which stays finite at
// shapes so small that the variable itself underflows.
func (s *Stream) LogGamma(shape float64) float64 {
	if shape > 0 && shape < 1 {
		return math.Log(s.Gamma(shape+1)) + max(math.Log(s.Open())/shape, -math.MaxFloat64)
	}
	return math.Log(s.Gamma(shape))
}

// Dirichlet draws probabilities into out. At least one shape must be above 0.
func (s *Stream) Dirichlet(shapes, out []float64) {
	largest := 0.0
	for _, shape := range shapes {
		largest = max(largest, shape)
	}
	if largest >= 1 {
		for i, shape := range shapes {
			out[i] = s.Gamma(shape)
		}
	} else {
		// Every gamma draw may underflow, so scale them in logs.
		top := math.Inf(-1)
		for i, shape := range shapes {
			out[i] = s.LogGamma(shape)
			top = max(top, out[i])
		}
		for i := range shapes {
			out[i] = math.Exp(out[i] - top)
		}
	}
	total := 0.0
	for i := range shapes {
		total += out[i]
	}
	for i := range shapes {
		out[i] /= total
	}
}

// Beta draws from the beta distribution with shapes a and b.
func (s *Stream) Beta(a, b float64) float64 {
	var parts [2]float64
	s.Dirichlet([]float64{a, b}, parts[:])
	return parts[0]
}
