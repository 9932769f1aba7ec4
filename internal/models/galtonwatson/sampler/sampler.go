// Package sampler draws the numbers of individuals in a forecast, where millions of draws are averaged.
//
// A count whose variance is under 9 is drawn exactly. Any other is the Cornish-Fisher expansion of
// one normal draw, with Sheppard's correction; for a Poisson count that is the expansion of Giles
// (2016). Its distribution function is within 0.0005 of the exact one, and nearer as the
// variance grows. It is several times quicker than rejection, holds at any size, and rises with its
// mean on the same random numbers, which sharpens the comparison of two plans.
//
// Small risks lie in the lower tail, which the expansion overstates when the mean is small: by half
// at a chance of 0.0001. There a binomial or Poisson count is found by exact inversion instead.
package sampler

import (
	"math"

	"progeny/internal/numeric/prob"
	"progeny/internal/numeric/random"
)

// leastVariance is the variance from which the expansion is used.
const leastVariance = 9

// expansion returns the count at the standard normal quantile z. third and fourth are those cumulants over the variance.
func expansion(z, mean, variance, third, fourth float64) float64 {
	square := z * z
	correction := z * (3*fourth*(square-3) - third*third*(4*square-10) - 3) * (1.0 / 72)
	return math.Floor(mean + 0.5 + third*(square-1)*(1.0/6) + (z*variance+correction)/math.Sqrt(variance))
}

// Below the normal quantile lowTail, a count whose mean is under smallMean is inverted exactly.
const (
	lowTail   = -2
	smallMean = 40
)

// invert returns the count at the standard normal quantile z, where the chance of k is (a + b/k) times that of k − 1 (Panjer 1981).
func invert(z, none, a, b float64) (k float64) {
	u := math.Erfc(-z/math.Sqrt2) / 2
	for mass := none; u > mass; mass *= a + b/k {
		u -= mass
		k++
	}
	return k
}

func poissonAt(z, mean float64) float64 {
	if z < lowTail && mean < smallMean {
		return invert(z, math.Exp(-mean), 0, mean)
	}
	return within(expansion(z, mean, mean, 1, 1), math.MaxFloat64)
}

func binomialAt(z, n, p float64) float64 {
	if z < lowTail && n*p < smallMean {
		odds := p / (1 - p)
		return invert(z, math.Exp(n*math.Log1p(-p)), -odds, (n+1)*odds)
	}
	spread := p * (1 - p)
	return within(expansion(z, n*p, n*spread, 1-2*p, 1-6*spread), n)
}

// within is quicker than min and max, which look for NaN.
func within(count, most float64) float64 {
	switch {
	case count < 0:
		return 0
	case count > most:
		return most
	}
	return count
}

// Poisson draws a Poisson count.
func Poisson(stream *random.Stream, mean float64) float64 {
	if mean < leastVariance {
		return stream.Poisson(mean)
	}
	return poissonAt(stream.NormFloat64(), mean)
}

// Binomial draws how many of n individuals are kept, each with the chance p.
func Binomial(stream *random.Stream, n, p float64) float64 {
	const fewTrials = 96
	switch {
	case n*p*(1-p) >= leastVariance:
		return binomialAt(stream.NormFloat64(), n, p)
	case p >= 1:
		return n
	case n == 0 || p <= 0:
		return 0
	case n <= fewTrials:
		return float64(stream.Trials(int(n), p))
	case n < random.MaxCount:
		return stream.Binomial(n, p)
	case p > 0.5:
		return n - stream.Poisson(n*(1-p))
	}
	return stream.Poisson(n * p)
}

// Hypergeometric draws how many of the marked individuals are among those taken at random from a total.
func Hypergeometric(stream *random.Stream, total, marked, taken float64) float64 {
	switch {
	case marked <= 0 || taken <= 0:
		return 0
	case marked >= total:
		return taken
	case total >= random.MaxCount:
		return Binomial(stream, taken, marked/total)
	}
	p, f := marked/total, taken/total
	a, b := p*(1-p), f*(1-f)
	switch variance := a * b * total * total / (total - 1); {
	case variance >= leastVariance:
		return within(expansion(stream.NormFloat64(), p*taken, variance, (1-2*p)*(1-2*f), 1-6*a-6*b+30*a*b), min(marked, taken))
	case p > 0.5:
		return taken - Hypergeometric(stream, total, total-marked, taken)
	case f > 0.5:
		return marked - Hypergeometric(stream, total, marked, total-taken)
	}
	return invertHypergeometric(stream, total, min(marked, taken), max(marked, taken))
}

// invertHypergeometric walks up from 0. Neither few nor many is over half the total.
func invertHypergeometric(stream *random.Stream, total, few, many float64) float64 {
	const longestProduct = 100
	none := 1.0
	if few <= longestProduct {
		for i := 0.0; i < few; i++ {
			none *= (total - many - i) / (total - i)
		}
	} else {
		f := many / total
		none = math.Exp(few*math.Log1p(-f) + prob.BinomialLog(many, total-few, f, 1-f) - prob.BinomialLog(many, total, f, 1-f))
	}
	u := stream.Open()
	for k, mass := 0.0, none; k < few; k++ {
		if u <= mass {
			return k
		}
		u -= mass
		mass *= (few - k) * (many - k) / ((k + 1) * (total - few - many + k + 1))
	}
	return few
}
