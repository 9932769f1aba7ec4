package random

import (
	"math"

	"progeny/internal/numeric/prob"
)

// Binomial draws the successes in n trials, in a time that does not grow with n.
func (s *Stream) Binomial(n, p float64) float64 {
	switch {
	case !(n >= 0 && p >= 0 && p <= 1):
		return math.NaN()
	case n > MaxCount:
		return math.Inf(1)
	case p > 0.5:
		return n - s.Binomial(n, 1-p)
	case n == 0 || p == 0:
		return 0
	case n*p < inversionMean:
		return s.invertBinomial(n, p)
	}
	// Transformed rejection, BTRS of Hörmann (1993).
	q := 1 - p
	whole := math.Floor(n * p)
	fraction := math.FMA(n, p, -whole)
	sd := math.Sqrt(n * p * q)
	b := 1.15 + 2.53*sd
	a := -0.0873 + 0.0248*b + 0.01*p
	squeeze := 0.92 - 4.2/b
	for {
		u, v := s.Open()-0.5, s.Open()
		edge := 0.5 - math.Abs(u)
		k := whole + math.Floor((2*a/edge+b)*u+fraction+0.5)
		if k < 0 || k > n {
			continue
		}
		if edge >= 0.07 && v <= squeeze {
			return k
		}
		logRatio := prob.BinomialLog(k, n, p, q) - prob.BinomialLog(math.Floor((n+1)*p), n, p, q)
		if math.Log(v*(2.83+5.1/b)*sd/(a/(edge*edge)+b)) <= logRatio {
			return k
		}
	}
}

func (s *Stream) invertBinomial(n, p float64) float64 {
	odds, none := p/(1-p), noSuccess(n, p)
	for {
		u := s.Open()
		for k, mass := 0.0, none; mass > 0; k++ {
			if u <= mass {
				return k
			}
			u -= mass
			mass *= odds * (n - k) / (k + 1)
		}
	}
}

// noSuccess returns (1 − p)ⁿ. Squaring is quicker than Exp and Log1p, and for few trials is right to 13 digits.
func noSuccess(n, p float64) float64 {
	if n > 512 {
		return math.Exp(n * math.Log1p(-p))
	}
	// Indexing by the bit avoids a branch that cannot be predicted.
	power, factors := 1.0, [2]float64{1, 1 - p}
	for bits := int(n); bits > 0; bits >>= 1 {
		power *= factors[bits&1]
		factors[1] *= factors[1]
	}
	return power
}

// Multinomial shares n among outcomes in proportion to weights, into counts.
// An outcome of weight 0 never gets any.
func (s *Stream) Multinomial(n float64, weights, counts []float64) {
	// counts first holds the tail sums: subtracting from a total would lose rare outcomes.
	tail := 0.0
	for i := len(weights) - 1; i >= 0; i-- {
		tail += weights[i]
		counts[i] = tail
	}
	for i, weight := range weights {
		switch {
		case n == 0 || weight == 0:
			counts[i] = 0
		case i+1 < len(weights) && counts[i+1] < weight:
			// The rest may be too rare to show in 1 − p, so draw it instead.
			counts[i] = n - s.Binomial(n, counts[i+1]/counts[i])
		default:
			counts[i] = s.Binomial(n, weight/counts[i])
		}
		n -= counts[i]
	}
}
